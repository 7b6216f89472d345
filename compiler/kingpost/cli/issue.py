"""kingpost issue"""

import typer


def issue() -> None:
    """Not available in this version."""
    raise typer.Exit(2)
