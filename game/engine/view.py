"""What one seat can see."""

from typing import Literal, TypeAlias

from msgspec import Struct

from game.engine.events import (
    Answered,
    BarLifted,
    Dealt,
    Declined,
    Drew,
    Event,
    Melded,
    Refused,
    Source,
    Standing,
    WallBuilt,
)
from game.rulebook.schema import Rules
from game.tiles import HIDDEN, KINDS, TILES, Meld, Tile, count_kinds

Readiness: TypeAlias = Literal["", "riichi", "double-riichi"]
"""Empty until a seat declares ready; then the fact that its win will have."""

FACE_DOWN = Meld("concealed-kong", (HIDDEN,) * 4)
_PRIVATE = frozenset({WallBuilt, Answered, Declined, BarLifted, Refused})
_KIND = [tile.kind for tile in TILES]
_FOUR_LESS = bytes(max(0, 4 - count) for count in range(256))


class RiverTile(Struct, frozen=True):
    """A discard. `order` counts all the hand's discards from 0. One that was `claimed` now lies in a meld."""

    tile: Tile
    order: int = 0
    just_drawn: bool = False
    ready: bool = False
    claimed: bool = False


class Offer(Struct, frozen=True):
    """A tile of `seat` that the others may claim: a discard, or the tile of a kong."""

    seat: int
    tile: Tile
    kind: Literal["discard", "added-kong", "concealed-kong"] = "discard"


class View(Struct, frozen=True, kw_only=True):
    """All that `seat` knows. A field that covers the whole table is a tuple by seat."""

    rules: Rules
    seat: int = 0
    hand: tuple[Tile, ...]
    """The concealed tiles in order, `drawn` among them."""
    drawn: Tile | None = None
    replacements: tuple[Source, ...] = ()
    """What the seat has drawn replacements for in this turn."""
    offer: Offer | None = None
    turn: int = 0
    left: int
    """How many more draws the hand has, for all seats together."""
    standing: Standing = Standing()
    """The match as it stood at the deal."""
    east: int = 0
    scores: tuple[int, ...] = (0, 0, 0, 0)
    sticks: int = 0
    melds: tuple[tuple[Meld, ...], ...] = ((), (), (), ())
    rivers: tuple[tuple[RiverTile, ...], ...] = ((), (), (), ())
    bonus: tuple[tuple[Tile, ...], ...] = ((), (), (), ())
    ready: tuple[Readiness, ...] = ("", "", "", "")
    ippatsu: tuple[bool, ...] = (False, False, False, False)
    indicators: tuple[Tile, ...] = ()
    passed_wins: int = 0
    """A mask of the kinds that the seat let go, and that still count against it."""
    passed_pungs: int = 0
    seen: tuple[Tile, ...] = ()
    """In a position that was typed in: more tiles that are known to be gone."""
    events: tuple[Event, ...] = ()
    """The hand so far, as this seat saw it."""

    @property
    def own_melds(self) -> tuple[Meld, ...]:
        return self.melds[self.seat]

    @property
    def round_wind(self) -> int:
        return self.standing.round % 4

    def wind(self, seat: int) -> int:
        """The wind of `seat`, 0 for East."""
        return (seat - self.east) % 4

    def counts(self) -> bytearray:
        """The concealed tiles by kind, in a new array."""
        return count_kinds(self.hand)

    def exposed(self) -> bytearray:
        """By kind, the tiles that lie in the rivers and in claimed sets."""
        return self._on_the_table(concealed_kongs=False)[:KINDS]

    def unseen(self) -> bytearray:
        """By kind, the copies that may still be in the wall or in another hand."""
        gone = self._on_the_table(concealed_kongs=True)
        for tile in self.hand + self.indicators + self.seen:
            gone[_KIND[tile]] += 1
        return gone[:KINDS].translate(_FOUR_LESS)

    def _on_the_table(self, *, concealed_kongs: bool) -> bytearray:
        counts = bytearray(len(TILES))
        for river in self.rivers:
            for each in river:
                if not each.claimed:
                    counts[_KIND[each.tile]] += 1
        for melds in self.melds:
            for meld in melds:
                if concealed_kongs or meld.is_claimed:
                    for tile in meld.tiles:
                        counts[_KIND[tile]] += 1
        return counts


def as_others_see(event: Event, rules: Rules) -> Event | None:
    """What all but the event's own seat see of it, or `None` if that is nothing."""
    if type(event) is Drew:
        return Drew(event.seat, HIDDEN, event.left, event.source)
    if isinstance(event, Dealt):
        return Dealt(event.seat, (HIDDEN,) * len(event.tiles))
    if isinstance(event, Melded):
        face_down = rules.claims.face_down_kongs and not event.meld.is_claimed
        return Melded(event.seat, FACE_DOWN, event.left) if face_down else event
    return None if type(event) in _PRIVATE else event
