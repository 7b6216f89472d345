"""Reads a project out of git's objects.

Only plumbing runs, so the work tree and the index stay as they are, and no hook, filter or transport is started.
"""

import os
import subprocess
from contextlib import suppress
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from kingpost.project.files import most_bytes
from kingpost.project.wording import quoted

_LINK = "120000"
_BATCH_BYTES = 50_000_000
# Inside a hook these would put another repository in place of the project's own.
_OF_A_HOOK = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")
# A partial clone fetches what it lacks, by whatever command its configuration names. Older versions heed the second.
_OFFLINE = {"GIT_NO_LAZY_FETCH": "1", "GIT_ALLOW_PROTOCOL": ""}


class GitError(Exception):
    pass


class NoRevision(GitError):
    """The name means nothing to git here, and may mean something else."""


class _Blob(NamedTuple):
    path: Path
    mode: str
    id: str
    size: int


def copy_revision(project: Path, revision: str, target: Path) -> None:
    """Make `target` what the project folder was at the revision. REVISION:PATH names another folder, or a file."""
    place = _nearest_folder(project)
    try:
        prefix = os.fsdecode(_git(place, "rev-parse", "--show-prefix")).removesuffix("\n")
    except GitError as fault:
        raise NoRevision(str(fault)) from None
    found: str | None = _known(place, revision)
    if _object(place, f"{found}^{{commit}}"):
        inside = Path(prefix, project.resolve().relative_to(place)).as_posix()
        found = _object(place, f"{found}:{'' if inside == '.' else inside}")
    elif blob := _object(place, f"{found}^{{blob}}"):
        target.write_bytes(_git(place, "cat-file", "blob", blob))
        return
    if found is None or not _object(place, f"{found}:project.toml"):
        if ":" in revision:
            raise GitError(f"{revision} has no project.toml")
        advice = f"if it lay elsewhere then, write {revision}:PATH"
        if not (project / "project.toml").exists():
            advice = "name the project's folder with --project"
        raise GitError(f"{revision} has no project.toml in {project.resolve()}; {advice}")
    _write(place, _blobs(place, found, target))


def merge_base(project: Path, one: str, other: str) -> str:
    """The commit at which two branches parted, by its short id."""
    place = _nearest_folder(project)
    _git(place, "rev-parse", "--git-dir")  # for its error outside a repository
    ends = _known(place, one), _known(place, other)
    try:
        base = _git(place, "merge-base", *ends).decode().strip()
    except GitError:
        raise GitError(f"{one} and {other} have no commit in common; a shallow clone may lack it") from None
    return _git(place, "rev-parse", "--short=12", base).decode().strip()


def _nearest_folder(project: Path) -> Path:
    """The project's own may have been deleted since."""
    return next(one for one in (project.resolve(), *project.resolve().parents) if one.is_dir())


def _known(place: Path, revision: str) -> str:
    if found := _object(place, revision):
        return found
    if not _git(place, "rev-list", "--all", "--max-count=1"):
        raise NoRevision("the repository has no commit yet")
    raise NoRevision(f"git knows no revision {quoted(revision)}")


def _git(place: Path, *arguments: str, given: bytes = b"") -> bytes:
    environment = {name: value for name, value in os.environ.items() if name not in _OF_A_HOOK} | _OFFLINE
    command = ["git", "--no-optional-locks", "-c", "core.fsmonitor=false", *arguments]
    try:
        done = subprocess.run(command, cwd=place, env=environment, input=given, capture_output=True, check=False)
    except OSError as error:
        raise GitError(f"git cannot be run: {error.strerror}") from None
    if done.returncode:
        first = done.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise GitError(f"git says: {first.removeprefix('fatal: ')}")
    return done.stdout


def _object(place: Path, name: str) -> str | None:
    if name.startswith(("-", "^")):
        return None
    try:
        return _git(place, "rev-parse", "--verify", "--quiet", name).decode().strip()
    except GitError:
        return None


def _blobs(place: Path, tree: str, target: Path) -> list[_Blob]:
    found = []
    for entry in _git(place, "ls-tree", "-r", "-z", "--long", "--full-tree", tree).split(b"\0")[:-1]:
        facts, _, name = os.fsdecode(entry).partition("\t")
        mode, kind, blob, size = facts.split()
        # The reader refuses such names too, so no input is lost.
        leaves = PureWindowsPath(name).anchor or ".." in PureWindowsPath(name).parts
        if kind == "blob" and not leaves:
            if not size.isdigit():
                raise GitError(f"the repository lacks the content of {quoted(name)}")
            found.append(_Blob(target / name, mode, blob, int(size)))
    return found


def _write(place: Path, blobs: list[_Blob]) -> None:
    """All folders are made first and no name is written twice, so nothing is ever written through a link.

    A link that leads out of the project is refused when it is read, as in any folder.
    """
    for blob in blobs:
        blob.path.parent.mkdir(parents=True, exist_ok=True)
    batches: list[list[_Blob]] = [[]]
    room = _BATCH_BYTES
    for blob in blobs:
        if blob.size > (most := most_bytes(blob.path.as_posix())):  # never read, so its size is all that matters
            with suppress(FileExistsError), blob.path.open("xb") as file:
                file.truncate(most + 1)
            continue
        if blob.size > room:
            batches.append([])
            room = _BATCH_BYTES
        batches[-1].append(blob)
        room -= blob.size
    for batch in batches:
        contents, end = _git(place, "cat-file", "--batch", given="".join(f"{one.id}\n" for one in batch).encode()), -1
        for blob in batch:
            start = contents.index(b"\n", end + 1) + 1
            end = start + blob.size
            _create(blob, contents[start:end])


def _create(blob: _Blob, content: bytes) -> None:
    if blob.mode == _LINK:
        with suppress(OSError, ValueError):  # where there are no links, the reader says which file it misses
            blob.path.symlink_to(os.fsdecode(content))
    else:
        with blob.path.open("xb") as file:
            file.write(content)
