"""Text in real pixels: measured, shortened, wrapped and drawn, each only once."""

from functools import lru_cache

import pygame

from game.text import plain
from game.ui.art.cache import SurfaceCache
from game.ui.fonts import font

ELLIPSIS = "..."
"""The font's own ellipsis sits at mid-height, as Japanese has it."""

_DRAWN = SurfaceCache(8_000_000)


def text_image(text: str, size: int, bold: bool, colour: str) -> pygame.Surface:
    """One line that is not blank. Its middle is the middle of a capital letter, near enough."""

    def draw() -> pygame.Surface:
        if not text_width(text, size, bold):
            return pygame.Surface((0, 0))
        return font(size, bold).render(plain(text, 400), True, colour)

    return _DRAWN.get((text, size, bold, colour), draw)


@lru_cache(maxsize=8192)
def text_width(text: str, size: int, bold: bool) -> int:
    return font(size, bold).size(plain(text, 400))[0]


@lru_cache(maxsize=2048)
def shortened(text: str, size: int, bold: bool, width: int) -> str:
    """`text`, or as much of it as fits in `width` with an ellipsis."""
    if text_width(text, size, bold) <= width:
        return text
    return text[: _fitting(text, size, bold, width - text_width(ELLIPSIS, size, bold))].rstrip(" ,;:.") + ELLIPSIS


@lru_cache(maxsize=2048)
def wrapped(text: str, size: int, bold: bool, width: int) -> tuple[str, ...]:
    """Lines no wider than `width`, broken at spaces where there are any."""
    lines = []
    for rest in text.split("\n"):
        while text_width(rest, size, bold) > width and len(rest) > 1:
            end = max(1, _fitting(rest, size, bold, width))
            space = rest.rfind(" ", 0, end + 1)
            end = space if space > 0 else end
            lines.append(rest[:end])
            rest = rest[end:].lstrip(" ")
        lines.append(rest)
    return tuple(lines)


def _fitting(text: str, size: int, bold: bool, width: int) -> int:
    """How many characters fit in `width`."""
    face = font(size, bold)
    text = plain(text, 400)
    low, high = 0, len(text)
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if face.size(text[:middle])[0] <= width else (low, middle - 1)
    return low
