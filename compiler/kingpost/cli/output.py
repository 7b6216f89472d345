"""Writes a command's files: all of them, or none, so that a failure leaves the earlier ones as they were."""

import errno
import os
import secrets
import sys
from collections.abc import Collection, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path

from kingpost.interrupts import uninterrupted

_ON_WINDOWS = sys.platform == "win32"
_DEVICES = {"con", "prn", "aux", "nul", *(port + digit for port in ("com", "lpt") for digit in "0123456789¹²³")}


class OutputError(Exception):
    pass


def inside(folder: Path, contents: Mapping[str, bytes]) -> dict[Path, bytes]:
    """The files by their paths. No link in a name may lead a file elsewhere."""
    for parent in dict.fromkeys(parent for name in contents for parent in Path(name).parents):
        if is_redirected(folder, parent):
            raise OutputError(f"{folder / parent} is a symbolic link; nothing was written")
    return {folder / _openable(name): content for name, content in contents.items()}


def is_redirected(folder: Path, name: Path | str) -> bool:
    """By a symbolic link, or by a junction of Windows."""
    expected = Path(os.path.realpath(folder), name)
    return expected.is_symlink() or Path(os.path.realpath(expected)) != expected


def write_all(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    return write_files(inside(folder, contents))


def refuse_file_in_place_of(folder: Path) -> None:
    """Cheap enough to ask before the work."""
    nearest = next((one for one in (folder, *folder.parents) if os.path.lexists(one)), None)
    if nearest and not nearest.is_dir():
        raise OutputError(f"cannot write to {folder}: {'it' if nearest == folder else nearest} is not a folder")


def write_files(files: Mapping[Path, bytes]) -> list[Path]:
    """Each is on the disk under a temporary name before the first takes its place, and each step can be undone."""
    _refuse_twins(files)
    target = Path()
    with uninterrupted(), ExitStack() as temporary:
        try:
            with ExitStack() as undo:
                for target in files:
                    _refuse_obstacle(target)
                staged = {}
                for target, content in files.items():
                    make_folders(target.parent, undo)
                    staged[target] = _stage(target, content, undo)
                for target, part in staged.items():
                    _put_in_place(part, target, undo, temporary)
                undo.pop_all()
        except OSError as error:
            raise OutputError(f"cannot write {target}: {_cause(error, target)}; nothing was written") from None
    return list(files)


def make_folders(folder: Path, undo: ExitStack) -> None:
    for one in (*reversed(folder.parents), folder):
        if not one.is_dir():
            one.mkdir(exist_ok=True)  # another build may be making it too
            undo.callback(remove, one)


def remove(path: Path) -> None:
    with suppress(OSError):
        path.rmdir() if path.is_dir() and not path.is_symlink() else path.unlink()


def _openable(name: str) -> str:
    """On Windows, a table called aux would be written to a device."""
    stem, dot, rest = name.partition(".")
    return f"{stem}_{dot}{rest}" if _ON_WINDOWS and stem.casefold() in _DEVICES else name


def _refuse_obstacle(path: Path) -> None:
    refuse_file_in_place_of(path.parent)
    if path.is_dir() and not path.is_symlink():
        raise OutputError(f"cannot write {path}: it is a folder; nothing was written")


def _refuse_twins(paths: Collection[Path]) -> None:
    first: dict[str, Path] = {}
    for path in paths:
        if (other := first.setdefault(str(path).casefold(), path)) != path:
            raise OutputError(f"{other} and {path.name} differ only in case, so one would overwrite the other")


def _beside(target: Path) -> Path:
    return target.with_name(f".kingpost-{secrets.token_hex(6)}.part")


def _stage(target: Path, content: bytes, undo: ExitStack) -> Path:
    part = _beside(target)
    with part.open("xb") as file:
        undo.callback(remove, part)
        file.write(content)
        file.flush()
        os.fsync(file.fileno())  # a network drive may only now say that it is full
    return part


def _put_in_place(part: Path, target: Path, undo: ExitStack, temporary: ExitStack) -> None:
    if not os.path.lexists(target):
        part.replace(target)
        undo.callback(remove, target)
        return
    earlier = _beside(target)
    if not _linked(target, earlier):
        target.replace(earlier)
    kept = temporary.enter_context(ExitStack())
    kept.callback(remove, earlier)
    undo.callback(_restore, earlier, target, kept)
    part.replace(target)


def _linked(target: Path, twin: Path) -> bool:
    """With a second name, the first never goes missing. Windows could not remove that of a file that is open."""
    if _ON_WINDOWS:
        return False
    try:
        os.link(target, twin, follow_symlinks=False)
    except (OSError, NotImplementedError):
        return False
    return True


def _restore(earlier: Path, target: Path, kept: ExitStack) -> None:
    try:
        earlier.replace(target)
    except OSError as error:
        if os.path.lexists(target) and os.path.samestat(earlier.lstat(), target.lstat()):
            return  # it was never replaced
        kept.pop_all()
        raise OutputError(f"cannot put {target} back: {error.strerror}; the earlier file is now {earlier}") from None


def _cause(error: OSError, target: Path) -> str:
    if error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY) and os.path.lexists(target):
        return f"{error.strerror} (if a viewer or a spreadsheet has it open, close it there)"
    return error.strerror or str(error)
