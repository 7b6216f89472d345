"""The formula engine: each clause is one expression, evaluated on arrays and printed for one case."""
