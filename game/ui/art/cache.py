"""A cache of surfaces that is bounded by memory, not by count."""

from collections import OrderedDict
from collections.abc import Callable, Hashable

import pygame

_ENTRY_BYTES = 600  # the key and the surface's own structures, which outweigh a tiny picture


class SurfaceCache:
    """Keeps the most recently used surfaces, up to `limit` bytes in all."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.used = 0
        self._surfaces: OrderedDict[Hashable, pygame.Surface] = OrderedDict()

    def get(self, key: Hashable, draw: Callable[[], pygame.Surface]) -> pygame.Surface:
        """The surface kept under `key`, drawn first if there is none."""
        surface = self._surfaces.get(key)
        if surface is not None:
            self._surfaces.move_to_end(key)
            return surface
        surface = self._surfaces[key] = draw()
        self.used += _bytes(surface)
        while self.used > self.limit:
            self.used -= _bytes(self._surfaces.popitem(last=False)[1])
        return surface


def _bytes(surface: pygame.Surface) -> int:
    return surface.get_pitch() * surface.get_height() + _ENTRY_BYTES


PICTURES = SurfaceCache(36_000_000)
