"""The chapters of the engineer's own calculations."""
