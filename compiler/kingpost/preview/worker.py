"""The process that compiles. It reads numbered requests, and answers each with pickled states under that number."""

import gc
import os
import pickle
import sys
import threading
from contextlib import suppress
from pathlib import Path
from queue import SimpleQueue
from typing import BinaryIO

from kingpost.preview.compilation import compiled
from kingpost.preview.state import State


class _Superseded(BaseException):
    """No Exception, so that nothing on the way takes it for a fault."""


def work(folder: Path, language: str | None) -> None:
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # whatever a library prints must stay out of the answers
    requests: SimpleQueue[int] = SimpleQueue()
    threading.Thread(target=_listen, args=(requests,), daemon=True).start()
    gc.freeze()  # the libraries stay for good, so the collector need not visit them
    gc.set_threshold(50_000)
    while True:
        with suppress(_Superseded):
            _answer(folder, language, requests, answers)


def _answer(folder: Path, language: str | None, requests: SimpleQueue[int], answers: BinaryIO) -> None:
    number = requests.get()

    def send(state: State) -> None:
        if not requests.empty():
            raise _Superseded
        pickle.dump((number, state), answers)
        answers.flush()

    send(compiled(folder, language, lambda step: send(State("compiling", step))))


def _listen(requests: SimpleQueue[int]) -> None:
    for line in sys.stdin:
        requests.put(int(line))
    os._exit(0)  # the server is gone, however it ended


if __name__ == "__main__":
    work(Path(sys.argv[1]), sys.argv[2] or None)
