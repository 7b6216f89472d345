"""kingpost explain"""

import typer


def explain() -> None:
    """Not available in this version."""
    raise typer.Exit(2)
