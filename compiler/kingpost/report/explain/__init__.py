"""One verification in the terminal, with its steps back to the lines of the input."""
