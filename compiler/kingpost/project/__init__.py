"""Reads a project folder into a typed, validated Project."""
