"""Puts games in the library, and reads it as History does."""

import os
from dataclasses import replace
from datetime import UTC, datetime

from msgspec import structs

from game import folders
from game.records import save
from game.records.index import Index, Query
from tests.records.games import played

PERSON_FIRST = ("human", "greedy", "greedy", "greedy")
DAY = 86_400


def game_of(rules="riichi", seed=0, hands=1000, players=PERSON_FIRST, names=(), **fields):
    """A short match, or its first `hands`."""
    length = {"riichi": "One hand", "taiwanese": "One hand", "mcr": "4 hands"}.get(rules)
    game = played(rules, seed, hands, **({"Length": length} if length else {}))
    return replace(game, setup=structs.replace(game.setup, players=players, names=names), **fields)


def put(name, game, when=1e9):
    """A file of the library, begun and last written at `when`. `game` may be its bytes."""
    if not isinstance(game, bytes):
        game = save.encode(replace(game, started=datetime.fromtimestamp(when, UTC).isoformat()))
    path = folders.saves() / f"{name}{save.SUFFIX}"
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(game)
    os.utime(path, (when, when))
    return path


def refreshed(index=None):
    index = index or Index()
    for _ in index.refresh():
        pass
    return index


def listed(index, **query):
    return [each.path.stem for each in index.page(Query(**query))]
