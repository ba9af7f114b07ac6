"""Sentences in which tile notation, such as `25m1p`, is drawn as tiles."""

from functools import cache, lru_cache
from itertools import groupby

from pygame import FRect

from game.text import plain
from game.tiles import Tile
from game.ui.kit import theme
from game.ui.kit.canvas import Canvas
from game.ui.kit.lettering import unbreakables
from game.words.prose import pieces_of

_TILE = 20
_TILE_LINE = 30
_Piece = str | Tile


def draw_prose(canvas: Canvas, text: str, area: FRect, size: int = theme.CAPTION, colour: str = theme.TEXT) -> float:
    """Wrapped, from the top of `area`. Returns the height."""
    y = area.y
    for pieces in _lines(canvas.scale, text, area.width, size):
        x, height = area.x, _height(pieces, size)
        for is_text, run in groupby(pieces, lambda piece: isinstance(piece, str)):
            if is_text:
                words = "".join(map(str, run))
                canvas.text(words.rstrip(" "), (x, y + height / 2), size, colour, width=area.width)
                x += canvas.measure(words, size)
            else:
                tiles = [piece for piece in run if isinstance(piece, Tile)]
                x = canvas.tiles(tiles, (x + 1, y + height / 2 - _TILE * 2 / 3), _TILE).right + 1
        y += height
    return y - area.y


def _height(pieces: list[_Piece], size: int) -> float:
    return max(size * theme.LINE_HEIGHT, _TILE_LINE * any(isinstance(piece, Tile) for piece in pieces))


@lru_cache(maxsize=256)
def _lines(scale: float, text: str, width: float, size: int) -> list[list[_Piece]]:
    canvas = Canvas()
    canvas.scale = scale

    @cache
    def length(pieces: tuple[_Piece, ...]) -> float:
        return sum(canvas.snap(_TILE) if isinstance(each, Tile) else canvas.measure(each, size) for each in pieces)

    lines: list[list[_Piece]] = [[]]
    used = 0.0
    for word in _words(text):
        for part in [word] if length(word) <= width else [(piece,) for piece in word]:
            if lines[-1] and used + length(part) > width - 4 + length((" ",)) * str(part[-1]).endswith(" "):
                lines.append([])
                used = 0
            lines[-1] += part
            used += length(part)
    return lines


@lru_cache(maxsize=512)
def _words(text: str) -> tuple[tuple[_Piece, ...], ...]:
    return tuple(map(pieces_of, unbreakables(" ".join(plain(text).split()))))
