"""The window's tile art as a style sheet, and the markup that uses it."""

from collections.abc import Iterable
from functools import cache
from html import escape
from itertools import groupby
from urllib.parse import quote

from game.art import slab
from game.art.faces import artwork, index_of
from game.art.inks import Inks
from game.art.svg import CANVAS, box, disc, place
from game.tiles import FIRST_ANIMAL, FIRST_BONUS, HIDDEN, TILES, Tile
from game.words.prose import pieces_of

_SIZE = 60, 80
_INKS = Inks(bold=True)


def picture(markup: str, size: tuple[int, int] = _SIZE) -> str:
    """As a data address."""
    document = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {size[0]} {size[1]}">{markup}</svg>'
    return "data:image/svg+xml," + quote(document.replace('"', "'"), safe=" '=:/,.")


@cache
def style() -> str:
    """A tile is up to three layers: the mark of a dora, its face, and the body that all share."""
    faces = (f'.t{int(tile)}{{--face:url("{picture(_face(tile))}")}}' for tile in TILES if tile is not HIDDEN)
    return (
        f'.t{{--body:url("{picture(slab.blank(_SIZE, _INKS.paper))}")}}'
        f'.t{int(HIDDEN)}{{--body:url("{picture(slab.back(_SIZE))}")}}'
        f'.dora{{--mark:url("{picture(slab.gold_corner(_SIZE))}")}}' + "".join(faces)
    )


def _face(tile: Tile) -> str:
    scale, top = (0.5, 5.5) if tile >= FIRST_ANIMAL else (0.44, 14.5)
    return place(artwork(tile.kind, _INKS, tile.is_red), (_SIZE[0] - scale * CANVAS[0]) / 2 + 1, top, 0, scale) + _mark(
        tile
    )


def _mark(tile: Tile) -> str:
    if tile >= FIRST_ANIMAL:
        return ""
    if tile.is_bonus:
        number = tile - FIRST_BONUS
        badge = disc(11, 11, 7, _INKS.red) if number < 4 else box(4, 4, 14, 14, 2, _INKS.blue)
        return badge + _lettering(str(number % 4 + 1), 7.5, "#FFFFFF")
    if tile.is_red:
        return _lettering("5", 4.5, _INKS.red) + disc(17, 10.5, 3, _INKS.red)
    return _lettering(index_of(tile.kind), 4.5, _INKS.black)


def _lettering(text: str, x: float, colour: str) -> str:
    return (
        f'<text x="{x}" y="15" font-family="sans-serif" font-weight="700" font-size="12" fill="{colour}">{text}</text>'
    )


def tile(each: Tile, *classes: str) -> str:
    return f'<i class="{" ".join(filter(None, ["t", f"t{int(each)}", *classes]))}"></i>'


def group(tiles: Iterable[Tile], inside: str = "") -> str:
    """Tiles side by side, named for a reader who cannot see them. `inside` is their markup, if it is not plain."""
    tiles = list(tiles)
    names = ", ".join(each.name for each in tiles)
    return f'<span class="g" role="img" title="{names}">{inside or "".join(map(tile, tiles))}</span>' if tiles else ""


def prose(sentence: str) -> str:
    """Text, made harmless, with its tile notation drawn."""
    return "".join(
        escape("".join(map(str, run))) if is_text else group(piece for piece in run if isinstance(piece, Tile))
        for is_text, run in groupby(pieces_of(sentence), lambda piece: isinstance(piece, str))
    )
