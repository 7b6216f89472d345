"""Input that can be calculated, but is probably not what its author meant."""
