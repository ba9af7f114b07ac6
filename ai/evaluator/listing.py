"""Sets up the listing of a seat's complete hands, and turns one into a `Split`."""

import threading

import numpy as np

from ai.evaluator.listing_records import CHOW, LISTING, NEVER, PAIR, SINGLE
from game.engine.advice import Part, Split
from game.jit import Array, Record, new_record
from game.tiles import TILES, Meld, Tile, in_order

COPIES = np.arange(5)


class _Desk(threading.local):
    def __init__(self) -> None:
        self.listing = new_record(LISTING)


_desk = _Desk()


def group_of(meld: Meld) -> int:
    return meld.lowest + (CHOW if meld.kind == "chow" else 0)


def new_listing(held: Array, melds: tuple[Meld, ...], prices: Array, *, room: int, work: int) -> Array:
    """This thread's `LISTING`, made ready for a new question."""
    listing = _desk.listing[0]
    listing["held"], listing["prices"], listing["melds"] = held, prices, len(melds)
    if melds:
        listing["meld_groups"][: len(melds)] = [group_of(meld) for meld in melds]
    listing["claimed"] = sum(meld.is_claimed << place for place, meld in enumerate(melds))
    listing["room"], listing["work"], listing["begun"] = room, work, False
    return _desk.listing


def unit_prices(held: Array, obtainable: Array) -> Array:
    """Each missing tile costs 1, while any of the `obtainable` copies of its kind is left."""
    beyond = COPIES - held[:, None].astype(int)
    return np.where(beyond < 0, 0.0, np.where(beyond < obtainable[:, None], 1.0, NEVER))


def groups_of(found: Record) -> list[int]:
    return list(found["groups"][: found["size"]].tolist())


def split_of(groups: list[int], hand: tuple[Tile, ...], melds: tuple[Meld, ...]) -> Split:
    """The tiles of `hand` laid out as `groups`."""
    spare = sorted(hand, key=lambda tile: not tile.is_red)

    def part(kinds: list[int]) -> tuple[tuple[Tile, ...], tuple[Tile, ...]]:
        held, missing = [], []
        for kind in kinds:
            if tile := next((tile for tile in spare if tile.kind == kind), None):
                spare.remove(tile)
                held.append(tile)
            else:
                missing.append(TILES[kind])
        return in_order(held), tuple(missing)

    groups = sorted(groups, key=lambda group: (group >> 6, (group & 63) % CHOW))
    parts = []
    for group in groups:
        if CHOW <= group < PAIR:
            parts.append(Part("chow", *part([group - CHOW + step for step in range(3)])))
        elif group < SINGLE:
            parts.append(Part("pung", *part([group] * 3)) if group < CHOW else Part("pair", *part([group - PAIR] * 2)))
    if singles := [group - SINGLE for group in groups if group >= SINGLE]:
        parts.insert(0, Part("knitted" if parts else "loose", *part(singles)))
    for meld in melds:
        parts.append(Part("kong" if meld.is_kong else "chow" if meld.kind == "chow" else "pung", meld.tiles, (), True))
    return Split(tuple(parts), in_order(spare))
