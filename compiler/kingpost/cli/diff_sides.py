"""Finds out what a name given to `kingpost diff` stands for, and takes its snapshot."""

import os
import re
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from kingpost import limits
from kingpost.cli.diff_arguments import WORKING_TREE, Comparison, is_project
from kingpost.cli.run import CommandError, Run
from kingpost.cli.terminal import printable
from kingpost.history.git import GitError, NoRevision, copy_revision
from kingpost.history.snapshot import Snapshot, SnapshotError, take_snapshot
from kingpost.pipeline import calculate
from kingpost.project.diagnostics import Location, ProjectError
from kingpost.project.files import Unreadable, text_of
from kingpost.project.wording import quoted


def snapshots_of(asked: Comparison, run: Run) -> tuple[Snapshot, Snapshot]:
    old = _named(asked.old, asked.project, run)
    return old, _at(asked.project, WORKING_TREE, run) if asked.new is None else _named(asked.new, asked.project, run)


def _named(name: str, project: Path, run: Run) -> Snapshot:
    """A path comes before a git revision of that name, and that before an issued revision."""
    exists = os.path.lexists(name)
    if exists and (is_project(name) or not Path(name).is_dir()):
        return _at(Path(name), name, run)
    try:
        with TemporaryDirectory(prefix="kingpost-") as scratch:
            copy_revision(project, name, Path(scratch, "project"))
            return _at(Path(scratch, "project"), name, run, f"{name}{'/' if ':' in name else ':'}")
    except NoRevision as fault:
        issued = project / "revisions" / f"{name}.json"
        if re.fullmatch("[A-Z]+", name) and os.path.lexists(issued):
            return read_snapshot(issued, within=project)
        if name == "HEAD":
            raise CommandError(printable(f"there is no HEAD to compare with: {fault}")) from None
        what = "is a folder without project.toml" if exists else "is no folder, file or issued revision"
        raise CommandError(printable(f"{quoted(name)} {what}, and {fault}")) from None
    except GitError as fault:
        raise CommandError(printable(str(fault))) from None
    except OSError as error:
        raise CommandError(printable(f"{name} cannot be copied to a temporary folder: {error.strerror}")) from None


def read_snapshot(file: Path, name: str = "", within: Path | None = None) -> Snapshot:
    """A file that the user has not named must be a regular one `within` the project."""
    try:
        if within and not (Path(os.path.realpath(file)).is_relative_to(os.path.realpath(within)) and file.is_file()):
            raise SnapshotError("it is no regular file inside the project folder")
        with file.open("rb") as stream:
            return Snapshot.from_json(text_of(file.name, stream.read(limits.PROJECT_BYTES)))
    except OSError as error:
        cause = error.strerror
    except Unreadable:
        cause = "it is no results file or snapshot, as it is not UTF-8 text"
    except SnapshotError as fault:
        cause = str(fault)
    raise CommandError(printable(f"{name or file} cannot be read: {cause}"))


def _at(path: Path, name: str, run: Run, prefix: str = "") -> Snapshot:
    """`prefix` stands before a file's name in an error, where the folder's own path would tell nothing."""
    if path.name == "project.toml":
        path = path.parent
    elif not path.is_dir():
        return read_snapshot(path, name)
    try:
        return take_snapshot(calculate(path, lambda message: run.progress(f"{name}: {message}")))
    except ProjectError as error:
        located = []
        for one in error.diagnostics:
            file = prefix + one.location.file if prefix else str(path / one.location.file)
            located.append(replace(one, location=Location(file, one.location.line)))
        raise ProjectError(located) from None
