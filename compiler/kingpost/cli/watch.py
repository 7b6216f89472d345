"""kingpost watch"""

import typer


def watch() -> None:
    """Not available in this version."""
    raise typer.Exit(2)
