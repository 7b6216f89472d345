"""kingpost schema"""

import typer


def schema() -> None:
    """Not available in this version."""
    raise typer.Exit(2)
