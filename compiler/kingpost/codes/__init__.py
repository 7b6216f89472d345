"""Design codes: clauses by standard, and national profiles and catalogues as data."""
