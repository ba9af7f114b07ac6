"""The upright mark in a face's top left corner: a rank or letter, a red five's pip, a bonus tile's badge."""

from functools import cache

import pygame

from game.art.faces import index_of
from game.art.inks import Inks
from game.art.svg import Size, box, disc
from game.tiles import FIRST_ANIMAL, FIRST_BONUS, Tile
from game.ui.art.raster import render
from game.ui.fonts import font

_MASTER_SIZE = 96


def corner_mark(tile: Tile, size: Size, inks: Inks, indices: bool) -> pygame.Surface | None:
    """The mark for `tile` at `size`, if it has one. Pips and badges bear on the score, so they ignore `indices`."""
    height = max(6 if min(size) < 28 else 7, round(0.112 * max(size)))
    if tile >= FIRST_ANIMAL:
        return None
    if tile.is_bonus:
        return _badge(tile - FIRST_BONUS, height, inks)
    if tile.is_red:
        return _with_pip(_lettering("5", height, inks.red) if indices else None, height, inks, size[0] > size[1])
    if not indices:
        return None
    return _lettering(index_of(tile.kind), height, inks.black)


def mark_inset(size: Size) -> tuple[int, int]:
    """Where the mark's top left goes on a tile of `size`."""
    inset = max(2, round(0.075 * min(size)))
    return inset, inset


@cache
def _master(text: str) -> pygame.Surface:
    """Large white lettering, cropped to its ink. Scaling this spares opening a font for every size of tile."""
    image = font(_MASTER_SIZE, bold=True).render(text, True, "white")
    ink = image.get_bounding_rect(128)
    if text.isdigit():  # equal widths, so that the artwork beside them is the same size all through a suit
        ink.left, ink.width = 0, image.width
    image = image.subsurface(ink).copy()
    image.fill("white", special_flags=pygame.BLEND_RGB_MAX)
    return image


def _lettering(text: str, height: int, colour: str) -> pygame.Surface:
    master = _master(text)
    image = pygame.transform.smoothscale(master, (round(master.width * height / master.height), height))
    image.fill(colour, special_flags=pygame.BLEND_RGB_MULT)
    return image


def _with_pip(digit: pygame.Surface | None, height: int, inks: Inks, sideways: bool) -> pygame.Surface:
    """The pip follows the digit along the tile's short edge, where the artwork leaves room."""
    radius = 0.32 * height
    if digit is None:
        side = int(2 * radius) + 1
        return render(disc(side / 2, side / 2, radius, inks.red), (side, side))
    extra = round(2.6 * radius)
    if sideways:
        image = render(disc(digit.width / 2, height + extra - radius, radius, inks.red), (digit.width, height + extra))
    else:
        image = render(disc(digit.width + extra - radius, height / 2, radius, inks.red), (digit.width + extra, height))
    image.blit(digit)
    return image


def _badge(number: int, height: int, inks: Inks) -> pygame.Surface:
    """Flowers (`number` 0-3) have a red disc, and seasons (4-7) a blue square."""
    side = height + 2 * round(0.27 * height)
    shape = disc(side / 2, side / 2, side / 2, inks.red) if number < 4 else box(0, 0, side, side, side / 7, inks.blue)
    image = render(shape, (side, side))
    digit = _lettering(str(number % 4 + 1), height, "#FFFFFF")
    image.blit(digit, ((side - digit.width) // 2, (side - height) // 2))
    return image
