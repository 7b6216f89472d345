"""kingpost diff"""

import typer


def diff() -> None:
    """Not available in this version."""
    raise typer.Exit(2)
