"""Keeps memory small without stalling a frame."""

import ctypes
import gc
import sys
from functools import cache

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3
"""Their numbers for glibc's `mallopt`."""
_SWEEP_DUE, _SWEEP_OVERDUE = 10, 200
"""In minor collections since the last full one."""


def return_large_blocks() -> None:
    """Call it before any thread starts.

    Each thread that searches has some 200 MB of zeroed records, and touches little of them. Once it has freed a large
    block, glibc serves others of that size from its heaps, where it clears every page and never lets go of them.
    A threshold that has been set stays where it is.
    """
    _call_glibc("mallopt", _MMAP_THRESHOLD, 1 << 20)
    _call_glibc("mallopt", _TRIM_THRESHOLD, 4 << 20)


@cache
def settle_memory() -> None:
    """Loading the kernels leaves a great many lasting objects, which no sweep need look at again."""
    gc.freeze()


def defer_sweeps() -> None:
    """A full collection takes several frames. Leave it to `sweep_if_due`, unless no lull comes for a long while."""
    gc.set_threshold(*gc.get_threshold()[:2], _SWEEP_OVERDUE)


def sweep_if_due() -> None:
    """For a moment when nothing on the screen moves."""
    if gc.get_count()[2] > _SWEEP_DUE:
        gc.collect()
        _call_glibc("malloc_trim", 0)  # by itself it gives back only the ends of its heaps, not the holes in them


def _call_glibc(name: str, *arguments: int) -> None:
    if sys.platform == "linux" and (function := getattr(ctypes.CDLL(None), name, None)):
        function(*arguments)
