"""What the page shows, and the board on which the server's threads wait for it to change."""

import threading
from dataclasses import replace
from typing import Literal

from kingpost.project.diagnostics import Diagnostic
from kingpost.records import record


@record
class Notice:
    diagnostic: Diagnostic
    source: str = ""  # the line that it is about


@record
class State:
    """Only in the phase "current" is the report that of the folder as it is now."""

    phase: Literal["compiling", "current", "wrong", "broken"]
    message: str  # the step in progress, the verdict, or what went wrong
    notices: tuple[Notice, ...] = ()
    details: str = ""  # of an unexpected exception
    report: str | None = None
    status: str = ""  # of the results, as in results.json
    inputs: tuple[str, ...] = ()  # the names of the files that were read, or that have errors


class Board:
    def __init__(self) -> None:
        self._state = State("compiling", "Starting")
        self._changed = threading.Condition()

    def post(self, state: State) -> None:
        """The last report stays until there is a new one, and the last notices until a compilation ends."""
        with self._changed:
            notices = self._state.notices if state.phase == "compiling" else state.notices
            self._state = replace(state, notices=notices, report=state.report or self._state.report)
            self._changed.notify_all()

    def after(self, seen: State | None, timeout: float) -> State:
        """The state as soon as it is another than `seen`, or when the time is up."""
        with self._changed:
            self._changed.wait_for(lambda: self._state is not seen, timeout)
            return self._state
