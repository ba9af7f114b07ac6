"""Has the C library give large blocks back to the system."""

import ctypes
import sys

_TRIM_THRESHOLD, _MMAP_THRESHOLD = -1, -3
"""Their numbers for glibc's `mallopt`."""


def return_large_blocks() -> None:
    """Call it before any thread starts.

    Each thread that searches has some 200 MB of zeroed records, and touches little of them. Once it has freed a large
    block, glibc serves others of that size from its heaps, where it clears every page and never lets go of them.
    A threshold that has been set stays where it is.
    """
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_MMAP_THRESHOLD, 1 << 20)
        mallopt(_TRIM_THRESHOLD, 4 << 20)
