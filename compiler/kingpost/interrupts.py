"""Ctrl-C, and the signals by which a system asks a program to end."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

SIGNALS = tuple(getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name))


class Interrupted(KeyboardInterrupt):
    def __init__(self, number: int) -> None:
        self.number = number


def unwind_on_signals() -> None:
    """Each then ends the program as Ctrl-C does, which clears temporary files and worker processes away."""

    def unwind(number: int, _frame: object) -> None:
        raise Interrupted(number)

    for number in SIGNALS:
        if signal.getsignal(number) == signal.SIG_DFL:  # not under nohup
            signal.signal(number, unwind)


@contextmanager
def uninterrupted() -> Iterator[None]:
    """A signal that arrives meanwhile takes effect at the end."""
    arrived: list[int] = []
    handled = SIGNALS if threading.current_thread() is threading.main_thread() else ()
    before = {number: signal.signal(number, lambda number, _frame: arrived.append(number)) for number in handled}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        for number in arrived:
            signal.raise_signal(number)
