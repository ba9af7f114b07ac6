"""The cloth on the table."""

from functools import cache

import numpy as np
import pygame
from numpy.typing import NDArray

from game.art.svg import Size

# The colour at the lit centre, in between, and at the rim.
_COLOURS = {
    "green": ("#1E5A4D", "#17493F", "#0F332D"),
    "blue": ("#235279", "#1B4162", "#122C45"),
    "wine": ("#682C3A", "#54222F", "#3A1721"),
    "slate": ("#434E59", "#353E48", "#242B33"),
}
FELTS = tuple(_COLOURS)

# A pixel is one of 256 shades: its distance from the light, up to `_FALL`, plus grain. The grain spans several
# steps of colour, so it also dithers the gradient.
_FALL = 200
_GRAIN = 255 - _FALL
_PATCH = 256


def felt(size: Size, colour: str = "green") -> pygame.Surface:
    """A new opaque surface of felt in one of `FELTS`, lit at the centre. It is not cached: keep it."""
    if colour not in _COLOURS:
        raise ValueError(f"there is no {colour!r} felt; choose from {', '.join(FELTS)}")
    width, height = max(1, size[0]), max(1, size[1])
    shades = np.pad(_grain(), ((0, max(0, height - _PATCH)), (0, max(0, width - _PATCH))), "wrap")[:height, :width]
    shades += _falloff(width)
    shades += _falloff(height)[:, None]
    indexed = pygame.image.frombuffer(np.ascontiguousarray(shades).data, (width, height), "P")
    indexed.set_palette(_palette(colour))
    image = pygame.Surface((width, height), depth=32)
    image.blit(indexed)
    return image


def _falloff(length: int) -> NDArray[np.uint8]:
    shades: NDArray[np.uint8] = (np.linspace(-1, 1, length) ** 2 * (_FALL / 2)).astype(np.uint8)
    return shades


@cache
def _grain() -> NDArray[np.uint8]:
    """A patch of short crossed fibres that repeats without a seam."""
    across, down = np.random.default_rng(0).random((2, _PATCH, _PATCH))
    fibres = across + np.roll(across, 1, axis=1) + down + np.roll(down, 1, axis=0)
    shades: NDArray[np.uint8] = (fibres * (_GRAIN / 4)).astype(np.uint8)
    return shades


@cache
def _palette(colour: str) -> list[list[int]]:
    centre, middle, rim = (np.array(pygame.Color(code)[:3]) for code in _COLOURS[colour])
    stops = np.array([0, 0, 0.35 * _FALL, _FALL, _FALL]) + np.array([0, 0.5, 0.5, 0.5, 1]) * _GRAIN
    colours = np.array([centre * 1.07, centre, middle, rim, rim * 0.9])
    channels = [np.interp(np.arange(256), stops, colours[:, channel]) for channel in range(3)]
    palette: list[list[int]] = np.rint(channels).astype(int).T.tolist()
    return palette
