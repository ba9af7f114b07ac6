"""The tile as a thing: its blank body, its back and its shadow in pixels, always lit from the top of the screen."""

import numpy as np
import pygame

from game.art import slab
from game.art.inks import Tint
from game.art.svg import Size
from game.ui.art.cache import PICTURES
from game.ui.art.raster import render


def blank(size: Size, paper: str, high_contrast: bool, dora: bool) -> pygame.Surface:
    """A face-up tile of the colour `paper`, with no artwork."""

    key = ("blank", size, paper, high_contrast, dora)
    return PICTURES.get(key, lambda: _finish(slab.blank(size, paper, high_contrast, dora), size))


def back(size: Size, tint: Tint) -> pygame.Surface:
    """A face-down tile."""
    return _finish(slab.back(size, tint), size)


def tile_shadow(size: Size) -> tuple[pygame.Surface, tuple[int, int]]:
    """The shadow of a tile of `size`, and its offset from the tile's top left. Draw all shadows before any tile."""
    blur = max(1.5, 0.06 * min(size))
    margin = int(1.5 * blur) + 2
    image = PICTURES.get(("shadow", size), lambda: _shadow(size, blur, margin))
    return image, (-margin, round(0.04 * max(size)) - margin)


def _shadow(size: Size, blur: float, margin: int) -> pygame.Surface:
    radius = 0.11 * min(size) + blur
    beyond_x, beyond_y = (
        np.maximum(np.abs(np.arange(length + 2 * margin) + 0.5 - margin - length / 2) - length / 2 + radius, 0)
        for length in size
    )
    outside = np.hypot(beyond_x[:, None], beyond_y) - radius
    cover = np.clip(0.5 - outside / (3 * blur), 0, 1)
    image = pygame.Surface(cover.shape, pygame.SRCALPHA)
    pygame.surfarray.pixels_alpha(image)[:] = np.rint(0.3 * 255 * cover * cover * (3 - 2 * cover))
    return image


def _finish(markup: str, size: Size) -> pygame.Surface:
    image = render(markup, size)
    # Clear pixels take the outline's colour, so that scaling or turning the tile bleeds no black into its edge.
    pygame.surfarray.pixels3d(image)[pygame.surfarray.pixels_alpha(image) == 0] = pygame.Color(slab.OUTLINE)[:3]
    return image
