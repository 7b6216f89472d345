"""kingpost new"""

import typer


def new() -> None:
    """Not available in this version."""
    raise typer.Exit(2)
