"""Response spectrum analysis of a frame."""
