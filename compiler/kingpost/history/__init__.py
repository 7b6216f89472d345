"""What is kept of a calculation."""
