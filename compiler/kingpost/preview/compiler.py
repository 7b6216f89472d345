"""Keeps a warm process that compiles, and passes on only what it says about the folder's latest change.

In a process of its own a long analysis cannot hold up the mark on the page, can be abandoned, and can run out of
memory without ending the server.
"""

import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from kingpost.preview.state import State

# -P keeps the working directory, which may be the project's, off the module path.
WORKER = [sys.executable, "-P", "-m", "kingpost.preview.worker"]
PATIENCE = 5.0  # seconds to wait for an outdated step to end; a new process costs about as much


class Compiler:
    def __init__(self, folder: Path, language: str | None, post: Callable[[State], None]) -> None:
        self._command, self._post = [*WORKER, str(folder), language or ""], post
        self._lock = threading.RLock()
        self._process: subprocess.Popen[bytes] | None = None
        self._latest = 0
        self._busy = False  # in the middle of a compilation, by its last word
        self._outdated_since: float | None = None

    def request(self) -> None:
        with self._lock:
            self._latest += 1
            self._post(State("compiling", "Reading the project"))
            if self._busy and self._outdated_since is None:
                self._outdated_since = time.monotonic()
            try:
                self._process = self._process or self._start()
            except OSError as error:
                self._post(State("broken", f"The calculation cannot be started: {error.strerror}"))
                return
            assert self._process.stdin
            with suppress(OSError):  # it has just ended, which `_listen` reports
                self._process.stdin.write(b"%d\n" % self._latest)
                self._process.stdin.flush()

    def abandon_outdated_work(self) -> None:
        with self._lock:
            if self._outdated_since is not None and time.monotonic() - self._outdated_since > PATIENCE:
                self.stop()
                self.request()

    def stop(self) -> None:
        with self._lock:
            process, self._process = self._process, None
            self._busy, self._outdated_since = False, None
            if process and process.stdin:
                process.kill()
                process.wait()
                with suppress(OSError):
                    process.stdin.close()

    def _start(self) -> subprocess.Popen[bytes]:
        """In a group of its own, so that Ctrl-C reaches the server alone."""
        process = subprocess.Popen(
            self._command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NEW_PROCESS_GROUP", 0),
        )
        threading.Thread(target=self._listen, args=(process,), daemon=True).start()
        return process

    def _listen(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdout
        with process.stdout, suppress(EOFError, pickle.UnpicklingError):
            while True:
                number, state = pickle.load(process.stdout)
                with self._lock:
                    if process is self._process and number == self._latest:
                        self._busy, self._outdated_since = state.phase == "compiling", None
                        self._post(state)
        with self._lock:
            if process is self._process:
                self.stop()
                self._post(State("broken", "The calculation ended abruptly, perhaps for lack of memory. Save to retry"))
