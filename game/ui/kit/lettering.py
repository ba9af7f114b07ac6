"""Text in real pixels: measured, shortened, wrapped and drawn, each only once."""

import re
from functools import lru_cache

import pygame

from game.language import in_use
from game.text import plain
from game.ui.art.cache import SurfaceCache
from game.ui.fonts import font

ELLIPSIS = "..."
"""The font's own ellipsis sits at mid-height, as Japanese has it."""

CONDENSES = 1.3
"""A label up to this many times too long for its place is drawn narrower, and only a longer one is shortened."""

_WIDE = "\u2e80-\u9fff\uff00-\uffef"
_OPENING, _CLOSING = "(（「『“", ",.:;!?)%、。，．：；！？）」』”・…ー々ぁぃぅぇぉっゃゅょァィゥェォッャュョ"
_BREAK = re.compile(f"(?<= )(?! )|(?:(?<=[{_WIDE}])|(?=[{_WIDE}]))(?<![{_OPENING}])(?![ {_CLOSING}])")
_DRAWN = SurfaceCache(8_000_000)


def forget_widths() -> None:
    """Some signs, such as `·`, are wider in one language than in another."""
    for cached in (text_width, shortened, wrapped):
        cached.cache_clear()


def text_image(text: str, size: int, bold: bool, colour: str) -> pygame.Surface:
    """One line that is not blank. Its middle is the middle of a capital letter, near enough."""

    def draw() -> pygame.Surface:
        if not text_width(text, size, bold):
            return pygame.Surface((0, 0))
        return font(size, bold).render(plain(text, 400), True, colour)

    return _DRAWN.get((text, size, bold, colour, in_use().language), draw)


def condensed_image(text: str, size: int, bold: bool, colour: str, width: int) -> pygame.Surface:
    def draw() -> pygame.Surface:
        image = text_image(text, size, bold, colour)
        return pygame.transform.smoothscale(image, (width, image.height))

    return _DRAWN.get((text, size, bold, colour, in_use().language, width), draw)


@lru_cache(maxsize=8192)
def text_width(text: str, size: int, bold: bool) -> int:
    return font(size, bold).size(plain(text, 400))[0]


@lru_cache(maxsize=2048)
def shortened(text: str, size: int, bold: bool, width: int) -> str:
    """`text`, or as much of it as fits in `width` with an ellipsis."""
    if text_width(text, size, bold) <= width:
        return text
    return (
        text[: _fitting(text, size, bold, width - text_width(ELLIPSIS, size, bold))].rstrip(" ,;:.、。，；：")
        + ELLIPSIS
    )


@lru_cache(maxsize=2048)
def wrapped(text: str, size: int, bold: bool, width: int) -> tuple[str, ...]:
    """Lines no wider than `width`, broken between `unbreakables` where there are several."""
    lines = []
    for rest in text.split("\n"):
        while text_width(rest, size, bold) > width and len(rest) > 1:
            end = max(1, _fitting(rest, size, bold, width))
            breaks = [found.start() for found in _BREAK.finditer(rest, 1, end + 2)]
            end = max((at for at in breaks if len(rest[:at].rstrip(" ")) <= end and at <= end + 1), default=end)
            lines.append(rest[:end].rstrip(" "))
            rest = rest[end:].lstrip(" ")
        lines.append(rest)
    return tuple(lines)


def unbreakables(text: str) -> list[str]:
    """Words with the spaces after them. Chinese and Japanese break between any two signs, but not at all punctuation.

    >>> unbreakables("Wait on 25m：「白」です。")
    ['Wait ', 'on ', '25m：', '「白」', 'で', 'す。']
    """
    return [part for part in _BREAK.split(text) if part]


def _fitting(text: str, size: int, bold: bool, width: int) -> int:
    """How many characters fit in `width`."""
    face = font(size, bold)
    text = plain(text, 400)
    low, high = 0, len(text)
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if face.size(text[:middle])[0] <= width else (low, middle - 1)
    return low
