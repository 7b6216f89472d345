"""Notices when a project folder changes."""

import time
from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from pathlib import Path, PurePath

import watchfiles

_TICK_MS = 200
_QUIET_MS = 20  # the events of one save come closer together than this
_TOOL_FOLDERS = {".git", ".hg", ".svn", ".idea", ".vscode"}
_TEMPORARY = {
    "Vim": ("*.sw[a-px]", "*~", "4913"),
    "Emacs": (".#*", "#*#"),
    "JetBrains": ("*___jb_*___",),
    "office programs": ("~$*", ".~lock.*"),
    "our own output, which would start the next compilation": ("*.log", "nohup.out"),
    "others": ("*.tmp", "*.bak", "*.part", "*.crswap", "*.kate-swp", ".goutputstream-*", ".DS_Store", "Thumbs.db"),
}

_Stamp = tuple[int, ...]


def is_ignored(path: PurePath) -> bool:
    """The path is relative to the project folder."""
    if path.parts[:1] == ("build",) or _TOOL_FOLDERS.intersection(path.parts):
        return True
    return any(fnmatchcase(path.name, pattern) for patterns in _TEMPORARY.values() for pattern in patterns)


class Watcher:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._stamps: dict[str, _Stamp] = {}

    def follow(self, names: Iterable[str]) -> None:
        """These files are also polled: an input may have an ignored name, or lie on a drive that sends no events."""
        for name in names:
            self._stamps.setdefault(name, _stamp(self._folder / name))

    def ticks(self) -> Iterator[bool]:
        """Several times a second, whether to compile. The first is true, and comes once no change can be missed."""
        while True:
            identity = self._identity()
            try:
                yield from self._notified(identity)
            except (OSError, RuntimeError):  # no folder, or no events to be had for it
                yield from self._polled(identity)

    def _notified(self, identity: _Stamp) -> Iterator[bool]:
        """Ends when the folder itself is removed or replaced, because events are tied to the old one."""
        root = self._folder.resolve()
        batches = watchfiles.watch(
            root,
            watch_filter=None,
            debounce=_TICK_MS,
            step=_QUIET_MS,
            rust_timeout=_TICK_MS,
            yield_on_timeout=True,
            ignore_permission_denied=True,
        )
        for index, batch in enumerate(batches):
            paths = [Path(path).relative_to(root) for _, path in batch if Path(path).is_relative_to(root)]
            yield self._inputs_changed() or index == 0 or not all(map(is_ignored, paths))
            if self._identity() != identity or (watchfiles.Change.deleted, str(root)) in batch:
                return

    def _polled(self, identity: _Stamp) -> Iterator[bool]:
        """Until another folder has this name. Without events it sees the inputs, and new files at the top."""
        self.follow(["."])
        yield True
        while self._identity() == identity:
            time.sleep(_TICK_MS / 1000)
            yield self._inputs_changed()
        del self._stamps["."]

    def _inputs_changed(self) -> bool:
        before = dict(self._stamps)  # a copy, since another thread adds names
        now = {name: _stamp(self._folder / name) for name in before}
        self._stamps.update(now)
        return now != before

    def _identity(self) -> _Stamp:
        return _stamp(self._folder)[:2]


def _stamp(path: Path) -> _Stamp:
    try:
        found = path.stat()
    except OSError:
        return ()
    return found.st_dev, found.st_ino, found.st_size, found.st_mtime_ns, found.st_ctime_ns
