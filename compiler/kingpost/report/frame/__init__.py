"""The chapter of a frame, and its listings in the annex."""
