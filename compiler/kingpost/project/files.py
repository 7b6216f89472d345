"""The one way to read a file of a project, which keeps the reading inside its folder."""

import posixpath
import stat
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path, PurePosixPath, PureWindowsPath

from kingpost import limits
from kingpost.project.diagnostics import Location
from kingpost.project.encoding import encoding_of
from kingpost.project.wording import closest, quoted

_RECORD: ContextVar[dict[str, bytes] | None] = ContextVar("record", default=None)


class FileRefused(Exception):
    """The file cannot or may not be read; the message names it and says why."""


class Unreadable(Exception):
    """Something in a file stops the reading of all of it."""

    def __init__(self, location: Location, message: str) -> None:
        super().__init__(message)
        self.location = location


@contextmanager
def recording() -> Iterator[dict[str, bytes]]:
    """Collects by name every file that is read meanwhile: these, and no others, are a project's inputs."""
    record: dict[str, bytes] = {}
    token = _RECORD.set(record)
    try:
        yield record
    finally:
        _RECORD.reset(token)


def read_bytes(folder: Path, name: str) -> bytes:
    if not name or not name.isprintable():
        raise FileRefused(f"{quoted(name)} is not a file name")
    if PureWindowsPath(name).anchor:
        raise FileRefused(f"{quoted(name)} is an absolute path; name a file inside the project folder")
    if "\\" in name:
        raise FileRefused(f"{quoted(name)} has a backslash; separate folders with /")
    try:
        root = folder.resolve()
        path = (root / name).resolve()
        if not path.is_relative_to(root):
            raise FileRefused(f"{quoted(name)} leads outside the project folder; copy the file into it")
        # Messages, the fingerprint and attachments know a file by its plain name.
        if path != (root / plain_name(name)).resolve():
            raise FileRefused(f"{quoted(name)} has .. after a symbolic link; name the file directly")
        content = _read_regular_file(path, name)
    except RuntimeError:
        raise FileRefused(f"{quoted(name)} is a loop of symbolic links") from None
    except UnicodeEncodeError:
        raise FileRefused(f"{quoted(name)} cannot be opened in this system's locale; use a UTF-8 locale") from None
    except OSError as error:
        raise FileRefused(f"{quoted(name)} cannot be read: {error.strerror}") from None
    if (record := _RECORD.get()) is not None:
        _add_to(record, plain_name(name), content)
    return content


def _add_to(record: dict[str, bytes], name: str, content: bytes) -> None:
    if name not in record:
        if len(record) >= limits.PROJECT_FILES:
            raise FileRefused(f"{quoted(name)} is beyond the limit of {limits.PROJECT_FILES} files in a project")
        if len(content) + sum(map(len, record.values())) > limits.PROJECT_BYTES:
            most = f"{limits.PROJECT_BYTES // limits.MB} MB"
            raise FileRefused(f"with {quoted(name)} the project's files are larger than the limit of {most}")
    record[name] = content


def _read_regular_file(path: Path, name: str) -> bytes:
    if not path.exists():
        neighbours = sorted(entry.name for entry in path.parent.iterdir()) if path.parent.is_dir() else []
        match = closest(path.name, neighbours)
        hint = f"; did you mean {quoted(posixpath.join(posixpath.dirname(name), match))}?" if match else ""
        raise FileRefused(f"{quoted(name)} does not exist{hint}")
    # Asked before opening, because opening a pipe would wait for ever.
    if not stat.S_ISREG(path.stat().st_mode):
        raise FileRefused(f"{quoted(name)} is not a regular file")
    most = most_bytes(name)
    with path.open("rb") as file:
        content = file.read(most + 1)
    if len(content) > most:
        raise FileRefused(f"{quoted(name)} is larger than the limit of {most // limits.MB} MB")
    return content


def most_bytes(name: str) -> int:
    """A revision lists every verification, so it is far larger than the input that it records."""
    return limits.REVISION_BYTES if PurePosixPath(name).match("revisions/*.json") else limits.FILE_BYTES


def plain_name(name: str) -> str:
    """The name under which messages show a file."""
    return posixpath.normpath(name)


def read_text(folder: Path, name: str) -> str:
    return text_of(name, read_bytes(folder, name))


def text_of(name: str, content: bytes) -> str:
    """Every line end becomes a line feed."""
    encoding = encoding_of(content)
    try:
        text = content.decode(encoding)
    except UnicodeDecodeError as error:
        readable = content[: error.start].decode(encoding, "replace")
        raise _not_text(name, readable, "mixes encodings or has one that is not known") from None
    if "\0" in text:
        raise _not_text(name, text[: text.index("\0")], "is not text, as it holds a NUL character")
    return _with_line_feeds(text.lstrip("\ufeff").removesuffix("\x1a"))  # DOS ends a file with Ctrl-Z


def _with_line_feeds(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _not_text(name: str, readable: str, fault: str) -> Unreadable:
    location = Location(plain_name(name), _with_line_feeds(readable).count("\n") + 1)
    return Unreadable(location, f"the file {fault}; save it with the encoding UTF-8")
