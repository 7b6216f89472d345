"""Writes a command's files so that a failure leaves the earlier ones whole."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path


class OutputError(Exception):
    pass


def write_all(folder: Path, contents: Mapping[str, bytes]) -> list[Path]:
    """Every file is written under a temporary name before the first one takes its place."""
    staged = {folder / name: folder / f".{name}.{os.getpid()}.part" for name in contents}
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for target, temporary in staged.items():
            with temporary.open("xb") as file:
                file.write(contents[target.name])
        for target, temporary in staged.items():
            temporary.replace(target)
    except OSError as error:
        raise OutputError(f"cannot write {target}: {error.strerror}") from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()
    return list(staged)
