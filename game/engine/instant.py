"""Payments made on the spot, for kongs and for bonus tiles."""

from collections.abc import Iterator

from game.engine.events import Dealt, Drew, Paid
from game.engine.table import Table
from game.tiles import ANIMALS, FLOWERS, Meld, Tile

_BONUS_SETS = (FLOWERS[:4], FLOWERS[4:], ANIMALS)


def for_kong(table: Table, seat: int, kong: Meld) -> Iterator[Paid]:
    rates = table.rules.instant_payments
    if rates is None:
        return
    if not kong.is_claimed:
        if rates.concealed_kong:
            yield Paid(seat, "concealed-kong", _from_each(seat, rates.concealed_kong))
    elif rates.kong and rates.discarder_pays_kong and kong.kind == "kong":
        changes = tuple(3 * rates.kong * ((other == seat) - (other == kong.source)) for other in range(4))
        yield Paid(seat, "kong", changes)
    elif rates.kong:
        yield Paid(seat, "kong", _from_each(seat, rates.kong))


def for_bonus_tile(table: Table, seat: int, tile: Tile) -> Iterator[Paid]:
    """`tile` has just been set aside."""
    rates = table.rules.instant_payments
    if rates is None:
        return
    shown = set(table.bonus[seat])
    for pair in (ANIMALS[:2], ANIMALS[2:], FLOWERS[table.wind(seat) :: 4]):
        if tile in pair and shown.issuperset(pair):
            if rates.dealt_bite and _first_tiles(table, seat).issuperset(pair):
                yield Paid(seat, "dealt-bite", _from_each(seat, rates.dealt_bite))
            elif rates.bite:
                yield Paid(seat, "bite", _from_each(seat, rates.bite))
    if rates.bonus_set and any(tile in four and shown.issuperset(four) for four in _BONUS_SETS):
        yield Paid(seat, "bonus-set", _from_each(seat, rates.bonus_set))


def _first_tiles(table: Table, seat: int) -> set[Tile]:
    """The seat's deal, with the dealer's extra tile."""
    tiles = {tile for event in table.events if isinstance(event, Dealt) and event.seat == seat for tile in event.tiles}
    extra = next(event for event in table.events if isinstance(event, Drew))
    return tiles | {extra.tile} if extra.seat == seat else tiles


def _from_each(seat: int, points: int) -> tuple[int, ...]:
    return tuple(3 * points if other == seat else -points for other in range(4))
