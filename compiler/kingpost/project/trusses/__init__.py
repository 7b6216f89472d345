"""Generates roof trusses as plane frames."""
