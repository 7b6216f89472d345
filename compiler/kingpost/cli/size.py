"""kingpost size"""

import typer


def size() -> None:
    """Not available in this version."""
    raise typer.Exit(2)
