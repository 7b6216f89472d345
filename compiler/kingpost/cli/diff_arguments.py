"""Completes what `kingpost diff` is asked to compare: the project's folder, and the sides that were left out."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from kingpost.cli.run import CommandError
from kingpost.history.git import GitError, merge_base

WORKING_TREE = "working tree"
_RANGE = re.compile(r"(?P<old>.*[^./\\])\.\.(?P<since_fork>\.)?(?P<new>[^./\\].*)?")


class Comparison(NamedTuple):
    project: Path  # whose git revisions and issued revisions are meant
    old: str
    new: str | None  # None: that folder as it is


def is_project(folder: Path | str) -> bool:
    return os.path.lexists(Path(folder, "project.toml"))


def comparison_of(old: str, new: str | None, project: Path | None) -> Comparison:
    folder = project or _project_of(old, new)
    if new is None and not os.path.lexists(old) and (ends := _RANGE.fullmatch(old)):
        old, new = ends["old"], ends["new"] or "HEAD"
        try:
            return Comparison(folder, merge_base(folder, old, new) if ends["since_fork"] else old, new)
        except GitError as fault:
            raise CommandError(str(fault)) from None
    if new is None and not is_project(folder):
        place = f"{folder} has no project.toml" if project else "the current directory has no project.toml"
        raise CommandError(f"{place}; name the project's folder with --project")
    # Compared with itself a folder would never differ, so `diff roof` means what it does to git.
    own = map(os.path.realpath, (folder, folder / "project.toml"))
    is_itself = new is None and os.path.lexists(old) and os.path.realpath(old) in own
    return Comparison(folder, "HEAD" if is_itself else old, new)


def _project_of(old: str, new: str | None) -> Path:
    """In `diff v1 roof`, v1 is a revision of that folder; `diff roof/revisions/A.json` means that folder too."""
    named = [Path(name) for name in (new, old) if name and os.path.lexists(name)]
    around = [folder for path in named if path.suffix in (".json", ".toml") for folder in path.parents]
    return next((folder for folder in (Path(), *named, *around) if is_project(folder)), Path())
