"""Games that are yet to be played: which wall, who sits where, and under what conditions."""

import hashlib
import itertools
from collections.abc import Sequence
from typing import Literal, TypeAlias, TypeVar

import msgspec
from msgspec import Struct

from game.rulebook.schema import WallKind

Seating: TypeAlias = Literal["fixed", "rotate", "all"]
_P = TypeVar("_P")


class Conditions(Struct, frozen=True, kw_only=True):
    """What all the games of a run share. `rules` are encoded, so that a worker needs no rule file."""

    rules: bytes
    whole_matches: bool = False
    luck: bool = False
    keep_records: bool = False


class Fixture(Struct, frozen=True):
    """One game. `seed` decides its walls. `players` are by seat, and so are `names`, where they have their own."""

    seed: int
    wall: WallKind
    players: tuple[str, ...]
    names: tuple[str, ...] = ()


class Batch(Struct, frozen=True):
    conditions: Conditions
    fixtures: tuple[Fixture, ...]


def encoded(value: object) -> bytes:
    return msgspec.json.encode(value, enc_hook=str)


def derived_seed(*parts: int | str) -> int:
    """A seed of 53 bits, so that JSON holds it exactly. Near arguments give unrelated seeds."""
    digest = hashlib.sha256("/".join(map(str, parts)).encode()).digest()
    return int.from_bytes(digest[:8]) >> 11


def seatings(players: Sequence[_P], seating: Seating) -> list[tuple[_P, ...]]:
    """The distinct orders in which each wall is played, the given one first.

    >>> seatings("ABAB", "rotate")
    [('A', 'B', 'A', 'B'), ('B', 'A', 'B', 'A')]
    """
    if seating == "all":
        orders = list(itertools.permutations(players))
    else:
        turns = range(len(players) if seating == "rotate" else 1)
        orders = [(*players[turn:], *players[:turn]) for turn in turns]
    return list(dict.fromkeys(orders))
