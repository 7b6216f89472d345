"""The frame solver: arrays in, arrays out."""
