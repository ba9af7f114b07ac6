"""For each pattern, how many tiles of a complete hand with it are already there, and the nearest such hands."""

from collections.abc import Iterator

import numpy as np

from ai.evaluator.catalogue import ANY_HAND, catalogue_for
from ai.evaluator.listing import groups_of, new_listing, split_of, unit_prices
from ai.evaluator.listing_kernel import widen
from game.engine.advice import Split, Target
from game.engine.view import View
from game.engine.wins import future_win, without
from game.jit import Array
from game.rulebook.schema import Fact
from game.scoring.results import Win
from game.scoring.scorer import scorer_for
from game.tiles import count_kinds

NEAREST = 3
_CANDIDATES = 24
_WORK = 200_000


def targets(view: View) -> tuple[Target, ...]:
    """Nearest first, and of those the most valuable. A pattern that the melds rule out is left out.

    A kong counts as three tiles. Distances ignore which tiles are gone, but `nearest` puts the likeliest hands first.
    """
    catalogue, held = catalogue_for(view.rules), np.frombuffer(view.counts(), np.uint8)
    melded = np.frombuffer(count_kinds(tile for meld in view.own_melds for tile in meld.tiles), np.uint8)
    prices, unseen = unit_prices(held, 4 - held - melded), np.frombuffer(view.unseen(), np.uint8)
    found = (_target(view, name, held, prices, unseen) for name in (ANY_HAND, *catalogue.patterns))
    return tuple(sorted(filter(None, found), key=lambda each: (-each.fit, each.name != ANY_HAND, -(each.value or 0))))


def _target(view: View, name: str, held: Array, prices: Array, unseen: Array) -> Target | None:
    catalogue, size = catalogue_for(view.rules), view.rules.tiles.hand + 1
    planned = catalogue.planned(name, view.wind(view.seat), view.round_wind)
    if (planned.free and name != ANY_HAND) or not len(planned.plans):
        return None
    listings = new_listing(held, view.own_melds, prices, room=_CANDIDATES, work=_WORK)
    listing = listings[0]
    listing["handicap"][: len(planned.plans)] = 0
    widen(scorer_for(view.rules).tables, planned.plans, listings, 1, 0.0)
    hands = listing["found"][: listing["count"]]
    if not len(hands) and listing["work"] > 0:
        return None
    wanted = np.maximum(hands["counts"].astype(int) - held, 0)
    odds = np.where(wanted > unseen, 0, (unseen / 4) ** wanted).prod(axis=1)
    likeliest = np.argsort(-odds, kind="stable")[:NEAREST]
    splits = [split_of(groups_of(hands[row]), view.hand, view.own_melds) for row in likeliest]
    proven = splits if planned.exact else [split for split in splits if _has_pattern(view, split, name)]
    return Target(
        name=name,
        fit=size - round(listing["limit"]),
        size=size,
        bound="exact" if proven else "at most",
        value=_value(view, name),
        nearest=tuple(proven or splits),
    )


def _value(view: View, name: str) -> int | None:
    catalogue = catalogue_for(view.rules)
    if (pattern := catalogue.patterns.get(name)) is None:
        return None
    return catalogue.units(pattern, is_open=any(meld.is_claimed for meld in view.own_melds))


def _has_pattern(view: View, split: Split, name: str) -> bool:
    return any(scorer_for(view.rules).holds(win, name) for win in wins_of(view, split))


def wins_of(view: View, split: Split, *facts: Fact) -> Iterator[Win]:
    """The hand of `split`, won on each of its missing tiles in turn: first drawn, then claimed."""
    tiles = [tile for part in split.parts if not part.declared for tile in (*part.tiles, *part.missing)]
    for tile in dict.fromkeys(split.missing or tiles):
        yield future_win(view, without(tiles, tile), tile, ["self-draw", *facts])
        if view.rules.players > 1:
            yield future_win(view, without(tiles, tile), tile, facts)
