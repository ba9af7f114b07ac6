"""Processor time per item, for comparing two programs in one run."""

import time
from collections.abc import Callable


def microseconds(work: Callable[[], object], items: int, repeats: int = 5) -> float:
    """The best of `repeats` runs of `work`, per item, after one run to warm up."""
    work()
    best = float("inf")
    for _ in range(repeats):
        start = time.process_time()
        work()
        best = min(best, time.process_time() - start)
    return best / items * 1e6
