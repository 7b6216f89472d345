"""Settings of the whole process for a command that calculates once and ends. None of them changes a result."""

import atexit
import ctypes
import gc
import importlib.util
import sys

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # of glibc's malloc.h
_LARGEST_ON_THE_HEAP = 32 << 20  # bytes; the most that glibc allows


def tune_for_one_run() -> None:
    # It keeps nearly all that it makes until it ends, so looking for garbage only costs a sixth of the time.
    gc.disable()
    atexit.register(gc.freeze)
    _reuse_freed_memory()


def _reuse_freed_memory() -> None:
    """glibc would hand the pages of each large array back to the system, and fetch new ones for the next."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, _LARGEST_ON_THE_HEAP)
        mallopt(_M_TRIM_THRESHOLD, 8 * _LARGEST_ON_THE_HEAP)


def put_off_unused_imports() -> None:
    """SciPy's import touches every name in NumPy, and so loads parts that are seldom or never called."""
    import numpy

    for name in ("f2py", "fft", "polynomial", "testing"):
        if f"numpy.{name}" not in sys.modules and (spec := importlib.util.find_spec(f"numpy.{name}")) and spec.loader:
            spec.loader = importlib.util.LazyLoader(spec.loader)
            module = sys.modules[spec.name] = importlib.util.module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)
