"""Standard output and error: what may be printed on them, and what happens when nobody reads them."""

import errno
import io
import os
import re
import sys
from typing import Any, TextIO

# Control characters but for tab and line feed, and those that turn the direction of writing.
_STEERING = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """A project's text must not steer the terminal, nor begin a line that seems to be ours."""
    return "".join(character if character.isprintable() else " " for character in text)


def harmless(lines: str) -> str:
    """For text that is laid out already."""
    return _STEERING.sub(" ", lines)


def print_error(message: str) -> None:
    print(harmless(f"kingpost: error: {message}"), file=sys.stderr)


class _Outlet(io.FileIO):
    """A reader that has left, as `head` does, must change neither the files written nor the exit status."""

    failure: OSError | None = None  # any other, such as a full disk

    def write(self, content: Any, /) -> int:
        try:
            return super().write(content)
        except OSError as error:
            if error.errno not in (errno.EPIPE, errno.EINVAL):  # the second is how Windows says the first
                self.failure = error
            return len(content)


def guard_streams() -> None:
    sys.stdout, sys.stderr = _guarded(sys.stdout, "replace"), _guarded(sys.stderr, "backslashreplace")


def output_failure() -> OSError | None:
    """Why some of standard output was lost, if it was."""
    sys.stdout.flush()
    outlet = getattr(sys.stdout.buffer, "raw", None)
    return outlet.failure if isinstance(outlet, _Outlet) else None


def _guarded(stream: TextIO | None, errors: str) -> TextIO:
    if stream is not None and stream.isatty():
        return stream
    outlet = _Outlet(os.devnull, "w") if stream is None else _Outlet(stream.fileno(), "w", closefd=False)
    return io.TextIOWrapper(io.BufferedWriter(outlet), stream.encoding if stream else None, errors, line_buffering=True)
