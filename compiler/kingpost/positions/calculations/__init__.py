"""Evaluates and judges the engineer's own calculations."""
