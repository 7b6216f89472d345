"""Timber to EN 1995-1-1. NTC 2018 4.4 has the same formulas; its profile gives its factors and clause numbers."""
