"""kingpost verify"""

import typer


def verify() -> None:
    """Not available in this version."""
    raise typer.Exit(2)
