"""Reads frames: their geometry, supports, design rules and loads."""
