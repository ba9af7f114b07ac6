"""Where on a tile's face its artwork goes."""

from functools import cache

import pygame

from game.art.faces import ONE_OF_BAMBOO, ONE_OF_DOTS, artwork
from game.art.inks import Inks
from game.art.slab import face_size
from game.art.svg import CANVAS, Size, place
from game.tiles import FIRST_HONOUR, Tile
from game.ui.art.raster import render

_FIT_STEPS = 12


def fitted(tile: Tile, inks: Inks, size: Size, angle: int, mark: pygame.Rect | None) -> str:
    """The artwork of `tile` in pixels, turned by `angle`, as large and central on a tile of `size` as `mark` allows."""
    face = face_size(size)
    sideways = angle % 180 != 0
    span = CANVAS[::-1] if sideways else CANVAS
    margin = max(2.0, 0.085 * min(face))
    whole = pygame.FRect((0, 0), face).inflate(-2 * margin, -2 * margin)
    room = whole
    if mark is not None:
        keep_out = pygame.FRect(0, 0, mark.right + margin / 2.5, mark.bottom + margin / 2.5)
        left, top = (keep_out.right, whole.top) if sideways else (whole.left, keep_out.bottom)
        slack = (margin / 4, 0) if sideways else (0, margin / 4)
        for step in range(_FIT_STEPS + 1):
            share = step / _FIT_STEPS
            x, y = pygame.Vector2(whole.topleft).lerp((left, top), share)
            room = pygame.FRect(x, y, whole.right - x + share * slack[0], whole.bottom - y + share * slack[1])
            if not _touches(_footprint(tile.kind, angle), room, keep_out):
                break
    scale = min(room.width / span[0], room.height / span[1])
    return _centred(artwork(tile.kind, inks, tile.is_red), room.center, angle, scale)


def _centred(markup: str, centre: tuple[float, float], angle: int, scale: float) -> str:
    return place(place(markup, -CANVAS[0] / 2, -CANVAS[1] / 2), *centre, turn=-angle, scale=scale)


def _touches(footprint: pygame.Mask, room: pygame.FRect, corner: pygame.FRect) -> bool:
    """Whether artwork with this footprint, fitted into `room`, would reach the face's `corner`."""
    width, height = footprint.get_size()
    scale = min(room.width / width, room.height / height)
    if scale <= 0:
        return False
    reach_x = int((corner.right - room.centerx) / scale + width / 2) + 1
    reach_y = int((corner.bottom - room.centery) / scale + height / 2) + 1
    if reach_x <= 0 or reach_y <= 0:
        return False
    return footprint.overlap(pygame.Mask((reach_x, reach_y), fill=True), (0, 0)) is not None


@cache
def _footprint(kind: int, angle: int) -> pygame.Mask:
    """Where a face may have ink, at a pixel for each unit of the canvas.

    The characters share one footprint, and so do the canes, so that they line up in a hand.
    """
    size = CANVAS[::-1] if angle % 180 else CANVAS
    if kind < ONE_OF_DOTS:
        markup = '<path d="M27 0H80L91 28V124H11V28L20 8Z"/>'
    elif ONE_OF_BAMBOO < kind < FIRST_HONOUR:
        return pygame.Mask(size, fill=True)
    else:
        markup = artwork(kind, Inks(bold=True))
    return pygame.mask.from_surface(render(_centred(markup, (size[0] / 2, size[1] / 2), angle, 1), size), 16)
