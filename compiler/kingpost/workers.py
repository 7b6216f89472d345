"""Runs jobs in worker processes that import nothing from the working directory, and leave nothing behind."""

import multiprocessing
import os
import signal
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from kingpost.interrupts import uninterrupted

T = TypeVar("T")

CAN_COPY = sys.platform == "linux"  # Windows cannot fork, and the system libraries of macOS do not survive it
_inherited: list[Callable[[], Any]] = []


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def in_processes(jobs: Sequence[Callable[[], T]]) -> Iterator[list[Future[T]]]:
    """The jobs must be fit for pickling. Where the block is left by an exception, those still running are ended."""
    with _in_pool(jobs, cores(), "spawn", ()) as futures:
        yield futures


@contextmanager
def in_copies(jobs: Sequence[Callable[[], T]], most: int) -> Iterator[list[Future[T]]]:
    """Likewise in copies of this process, which share all that it holds, so only results are pickled. See CAN_COPY."""
    with _in_pool([partial(_inherited_job, index) for index in range(len(jobs))], most, "fork", jobs) as futures:
        yield futures


def _inherited_job(index: int) -> Any:
    return _inherited[index]()


@contextmanager
def _in_pool(
    jobs: Sequence[Callable[[], T]], most: int, start: str, inherited: Sequence[Callable[[], Any]]
) -> Iterator[list[Future[T]]]:
    others = set(multiprocessing.active_children())
    with tempfile.TemporaryDirectory(prefix="kingpost-", ignore_cleanup_errors=True) as scratch, _safe_path():
        context = multiprocessing.get_context(start)
        pool = ProcessPoolExecutor(min(len(jobs), most), context, _begin, (scratch, inherited))
        try:
            with uninterrupted(), _ctrl_c_held_back():
                futures = [pool.submit(job) for job in jobs]
            yield futures
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            raise
        finally:
            with uninterrupted():
                pool.shutdown(cancel_futures=True)


@contextmanager
def _safe_path() -> Iterator[None]:
    """A worker starts as `python -c`, which would look for modules in the working directory first."""
    before = os.environ.get("PYTHONSAFEPATH")
    os.environ["PYTHONSAFEPATH"] = "1"
    try:
        yield
    finally:
        if before is None:
            del os.environ["PYTHONSAFEPATH"]
        else:
            os.environ["PYTHONSAFEPATH"] = before


@contextmanager
def _ctrl_c_held_back() -> Iterator[None]:
    """Workers inherit this, so that Ctrl-C finds none of them in the middle of its imports."""
    _mask(blocked=True)
    try:
        yield
    finally:
        _mask(blocked=False)


def _mask(blocked: bool) -> None:
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_BLOCK if blocked else signal.SIG_UNBLOCK, [signal.SIGINT])


def _begin(scratch: str, inherited: Sequence[Callable[[], Any]]) -> None:
    """A worker ends without a word, so its temporary files go where the parent will remove them."""
    tempfile.tempdir = scratch
    _inherited[:] = inherited
    for number in signal.valid_signals():
        if callable(signal.getsignal(number)):
            signal.signal(number, signal.SIG_DFL)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    _mask(blocked=False)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os.kill(os.getpid(), signal.SIGTERM)
