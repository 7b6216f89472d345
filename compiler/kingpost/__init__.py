"""Kingpost compiles a project folder into a structural calculation report."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from kingpost.project.diagnostics import ProjectError
from kingpost.version import __version__

if TYPE_CHECKING:
    from kingpost.positions.results import Results

__all__ = ["ProjectError", "__version__", "compile_project"]


def compile_project(path: str | PathLike[str]) -> Results:
    """Read, analyse and verify the project in a folder. Writes nothing; raises ProjectError for bad input."""
    # Imported here, so that importing the package loads no numerical library.
    from kingpost.pipeline import calculate

    return calculate(Path(path))
