"""Plane and space frames given by nodes and members."""
