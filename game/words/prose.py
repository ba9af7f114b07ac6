"""Finds the tile notation in a sentence, so that it can be drawn as tiles."""

import re

from game.errors import HandError
from game.notation import parse_tiles
from game.tiles import Tile

_NOTATION = re.compile(r"(?<![\w.])((?:[0-9]+[mpsz])+)(?!\w)", re.ASCII)


def pieces_of(text: str) -> tuple[str | Tile, ...]:
    """The tiles, and the text between them.

    >>> pieces_of("Waits on 25m, not 9z.")
    ('Waits on ', 2m, 5m, ', not ', '9z', '.')
    """
    return tuple(piece for part in _NOTATION.split(text) if part for piece in _pieces(part))


def _pieces(part: str) -> tuple[str | Tile, ...]:
    try:
        return parse_tiles(part) if _NOTATION.fullmatch(part) else (part,)
    except HandError:
        return (part,)
