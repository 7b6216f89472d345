"""Creates files where there are none yet: all of them, or none."""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack
from pathlib import Path

from kingpost.cli.output import OutputError, make_folders, remove
from kingpost.interrupts import uninterrupted
from kingpost.project.wording import listed


def create_all(folder: Path, contents: Mapping[str, bytes]) -> None:
    """Overwrites nothing, and follows no symbolic link from the folder down."""
    target = folder
    try:
        if obstacles := list(dict.fromkeys(_obstacles(folder, contents))):
            raise OutputError(f"{listed(obstacles)}; nothing was written")
        with uninterrupted(), ExitStack() as undo:
            for name, content in contents.items():
                target = folder / name
                make_folders(target.parent, undo)
                with target.open("xb") as file:
                    undo.callback(remove, target)
                    file.write(content)
            undo.pop_all()
    except OSError as error:
        raise OutputError(f"cannot write {target}: {error.strerror}; nothing was written") from None


def _obstacles(folder: Path, names: Iterable[str]) -> Iterator[str]:
    for name in names:
        for parent in (folder / part for part in reversed(Path(name).parents)):
            if parent.is_symlink() or (parent.exists() and not parent.is_dir()):
                yield f"{parent} is {'a symbolic link' if parent.is_symlink() else 'not a folder'}"
                break
        else:
            if os.path.lexists(folder / name):
                yield f"{folder / name} exists"
