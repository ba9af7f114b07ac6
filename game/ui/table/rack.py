"""A hand as it stands on the screen. Each tile keeps its number while it is held, so that it can be seen to move."""

from collections import Counter
from collections.abc import Iterable
from itertools import count
from typing import NamedTuple

from game.tiles import Tile

_NUMBERS = count()


class Held(NamedTuple):
    number: int
    tile: Tile


class Rack:
    """`held` runs from left to right, and ends with `drawn` if there is one. It sorts itself until `move` is used."""

    def __init__(self) -> None:
        self.held: list[Held] = []
        self.drawn: Held | None = None
        self.arranged = False

    def follow(self, tiles: Iterable[Tile], drawn: Tile | None, leaving: Held | None = None) -> None:
        """Come to hold `tiles`. Where one of several alike must go, `leaving` is the one."""
        wanted = Counter(tiles)
        kept = set()
        for each in sorted(self.held, key=lambda each: each == leaving):
            if wanted[each.tile]:
                wanted[each.tile] -= 1
                kept.add(each)
        self.held = [each for each in self.held if each in kept]
        self.held += [Held(next(_NUMBERS), tile) for tile in wanted.elements()]
        self.drawn = max((each for each in self.held if each.tile == drawn), default=None)
        self.held.sort(key=lambda each: (each == self.drawn, 0 if self.arranged else each.tile.order))

    def move(self, held: Held, place: int) -> None:
        """Put a tile where the player wants it. The drawn tile stays apart."""
        if held in self.held and held != self.drawn:
            place = min(max(place, 0), len(self.held) - 1 - (self.drawn is not None))
            self.arranged |= place != self.held.index(held)
            self.held.remove(held)
            self.held.insert(place, held)

    def sort(self) -> None:
        self.arranged = False
        self.held.sort(key=lambda each: (each == self.drawn, each.tile.order))
