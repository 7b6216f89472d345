"""The preview from its start until it is interrupted."""

import threading
from collections.abc import Callable
from pathlib import Path

from kingpost.preview.changes import Watcher
from kingpost.preview.compiler import Compiler
from kingpost.preview.server import PreviewServer
from kingpost.preview.state import State


def serve(server: PreviewServer, folder: Path, language: str | None, tell: Callable[[State], None]) -> None:
    """`tell` hears how each compilation ended."""
    watcher = Watcher(folder)
    watcher.follow(["project.toml"])

    def post(state: State) -> None:
        watcher.follow(state.inputs)
        server.board.post(state)
        if state.phase != "compiling":
            tell(state)

    compiler = Compiler(folder, language, post)
    threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
    try:
        for changed in watcher.ticks():
            if changed:
                compiler.request()
            compiler.abandon_outdated_work()
    finally:
        compiler.stop()
        server.shutdown()
