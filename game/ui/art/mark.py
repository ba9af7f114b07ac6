"""The game's mark, in pixels."""

import pygame

from game.art.birds import roundel
from game.art.svg import place
from game.ui.art.cache import PICTURES
from game.ui.art.raster import render


def emblem(size: int) -> pygame.Surface:
    """A sparrow in a gold-rimmed roundel, `size` pixels square, on a transparent ground."""
    size = max(1, size)
    return PICTURES.get(("emblem", size), lambda: render(place(roundel(size >= 64), scale=size / 100), (size, size)))
