"""A finished tile: body, artwork and corner mark put together."""

import pygame

from game.art.inks import TileStyle, Tint, choose_inks
from game.art.slab import face_size
from game.art.svg import Size, place
from game.tiles import FIRST_DRAGON, HIDDEN, Tile
from game.ui.art import body, faces
from game.ui.art.cache import PICTURES
from game.ui.art.index import corner_mark, mark_inset
from game.ui.art.raster import render

_DEFAULT_STYLE = TileStyle()
_ORNAMENT_FROM = 40
_SUPERSAMPLE_BELOW = 56


def tile_image(
    tile: Tile,
    size: Size,
    angle: int = 0,
    tint: Tint = "plain",
    dora: bool = False,
    style: TileStyle = _DEFAULT_STYLE,
) -> pygame.Surface:
    """`tile` as a shared surface of `size` pixels with straight alpha; `HIDDEN` gives the back.

    `angle` is a multiple of 90 degrees, counter-clockwise. It turns the artwork alone: light, thickness and the
    corner mark keep their screen direction. `size` should be 3:4 for an upright tile and 4:3 for one on its side.
    """
    if angle % 90:
        raise ValueError(f"a tile turns by multiples of 90 degrees, not {angle}")
    angle %= 360
    size = (max(1, size[0]), max(1, size[1]))
    if tile == HIDDEN:
        return PICTURES.get(("back", size, tint), lambda: body.back(size, tint))
    return PICTURES.get((tile, size, angle, tint, dora, style), lambda: _face_up(tile, size, angle, tint, dora, style))


def _face_up(tile: Tile, size: Size, angle: int, tint: Tint, dora: bool, style: TileStyle) -> pygame.Surface:
    inks = choose_inks(tint, style.high_contrast, min(size) < _ORNAMENT_FROM)
    image = body.blank(size, inks.paper, style.high_contrast, dora).copy()
    mark = corner_mark(tile, size, inks, style.indices)
    mark_place = None if mark is None else mark.get_rect(topleft=mark_inset(size))
    if not (style.blank_white and tile == FIRST_DRAGON):
        _engrave(image, faces.fitted(tile, inks, size, angle, mark_place), face_size(size), carved=not inks.bold)
    if mark is not None:
        image.blit(mark, mark_inset(size))
    return image


def _engrave(image: pygame.Surface, markup: str, face: Size, carved: bool) -> None:
    """Put artwork on the face. If it is `carved`, the lower lip of each cut catches the light."""
    if min(face) < _SUPERSAMPLE_BELOW:
        # The rasteriser flattens curves to a fixed fraction of a pixel, which would show corners on small dots.
        large = render(place(markup, scale=2), (2 * face[0], 2 * face[1]))
        art = pygame.transform.smoothscale(large.premul_alpha(), face)
    else:
        art = render(markup, face).premul_alpha()
    depth = max(1, round(min(face) / 110))
    if carved:
        lip = pygame.Surface(face, pygame.SRCALPHA)
        pygame.surfarray.pixels2d(lip)[:] = (pygame.surfarray.pixels2d(art) >> 25) * 0x01010101
        image.blit(lip, (0, depth), special_flags=pygame.BLEND_PREMULTIPLIED)
    image.blit(art, special_flags=pygame.BLEND_PREMULTIPLIED)
