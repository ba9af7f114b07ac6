"""Notices of caches that were found damaged. Any thread may report one; the window or the command shows it."""

from collections import deque
from collections.abc import Iterator

from game.language import mark, tr

KERNELS = mark("The compiled code was damaged, so it is being made again.")
INDEX = mark("The list of games was damaged, so it is being rebuilt from your saves.")
REVIEW = mark("A stored review was damaged, so it will be made again.")

_waiting: deque[str] = deque()


def report(notice: str) -> None:
    if notice not in _waiting.copy():
        _waiting.append(notice)


def notices() -> Iterator[str]:
    """Those not yet shown, translated. For one thread only."""
    while _waiting:
        yield tr(_waiting.popleft())
