"""A `View` as planes and facts. A plane has a figure for each kind of tile; a fact is one figure for the whole table.

Seats are counted from the one that looks, so the same position is the same from any chair.
"""

import numpy as np

from ai.evaluator.rivals import bits
from ai.evaluator.safety import let_pass, proven_safe
from ai.evaluator.tells import CLASS_KINDS
from game.engine.view import View
from game.jit import Array
from game.tiles import (
    DRAGON_KINDS,
    FIRST_ANIMAL,
    FIRST_BONUS,
    FIRST_HONOUR,
    KINDS,
    Tile,
    indicated_by,
    mask_of,
)

SEATS = ("own", "next", "opposite", "previous")
_EARLY = 6
_FADING = 0.8
"""What is left of a discard's recency after a round."""

_COUNTED = ("held 1", "held 2", "held 3", "held 4", "unseen", "none unseen", "one unseen", "dora", "indicator")
_MARKED = (
    *("honour", "terminal", "two or eight", "three or seven", "middle", "dragon"),
    *("drawn", "offer", "red held", "round wind", "passed win", "passed pung"),
    *(f"{seat} {name}" for name in ("let pass", "proven safe") for seat in SEATS[1:]),
)
_BY_SEAT = ("river", "from the hand", "recent", "early", "claimed", "ready tile", "chows", "pungs", "red shown", "wind")
_RIVER, _FROM_HAND, _RECENT, _IN_EARLY, _CLAIMED, _READY_TILE, _CHOWS, _PUNGS, _RED, _WIND = range(len(_BY_SEAT))
_WEIGHED = ("river", "let pass", "sets")
PLANES = (
    *_COUNTED,
    *_MARKED,
    *(f"{seat} {name}" for seat in SEATS for name in _BY_SEAT),
    *(f"threats' {name}" for name in _WEIGHED),
)
_LET_PASS = slice(_MARKED.index("next let pass"), _MARKED.index("next proven safe"))
_LEVELS = np.arange(1, 5)[:, None]

_SEAT_FACTS = (
    *("sets", "claimed sets", "kongs", "discards", "unchanged", "ready", "double ready", "ippatsu"),
    *("bonus tiles", "fitting bonus tiles", "lead", "deals", "on turn"),
)
FACTS = (
    *("turns left", "last turns", "last tile", "claim", "kong on offer", "after a kong", "after a bonus tile"),
    *("rounds left", "repeats", "streak", "sticks"),
    *(f"{seat} {name}" for seat in SEATS for name in _SEAT_FACTS),
)


def planes_of(view: View) -> Array:
    """A row for each of `PLANES`, by kind."""
    seats = [(view.seat + step) % 4 for step in range(4)]
    held, unseen = np.frombuffer(view.counts(), np.uint8), np.frombuffer(view.unseen(), np.uint8)
    counted = np.zeros((len(_COUNTED), KINDS), np.float32)
    counted[:4], counted[4], counted[5], counted[6] = held >= _LEVELS, unseen / 4, unseen == 0, unseen == 1
    for tile in view.indicators:
        if tile.kind < KINDS:
            counted[7, indicated_by(tile).kind] += 1
            counted[8, tile.kind] += 1
    marked = bits(
        [
            *(*CLASS_KINDS, DRAGON_KINDS),
            *(_mark(view.drawn), _mark(view.offer.tile if view.offer else None)),
            mask_of(tile for tile in view.hand if tile.is_red),
            *(1 << FIRST_HONOUR + view.round_wind, view.passed_wins, view.passed_pungs),
            *(marks(view, seat) for marks in (let_pass, proven_safe) for seat in seats[1:]),
        ]
    )
    shown = np.zeros((4, len(_BY_SEAT), KINDS), np.float32)
    latest = max((river[-1].order for river in view.rivers if river), default=0)
    for planes, seat in zip(shown, seats, strict=True):
        _show(view, seat, planes, latest)
    threats = np.array([(len(view.melds[seat]) + 0.5) / 4 + bool(view.ready[seat]) for seat in seats[1:]], np.float32)
    weighed = threats @ np.array([shown[1:, _RIVER] > 0, marked[_LET_PASS], shown[1:, _CHOWS] + shown[1:, _PUNGS]])
    return np.concatenate([counted, marked, shown.reshape(-1, KINDS), weighed])


def _mark(tile: Tile | None) -> int:
    return 1 << tile.kind if tile and tile.kind < KINDS else 0


def _show(view: View, seat: int, planes: Array, latest: int) -> None:
    """What lies in front of one seat."""
    for place, each in enumerate(view.rivers[seat]):
        kind = each.tile.kind
        planes[_RIVER, kind] += 1
        planes[_RECENT, kind] = _FADING ** ((latest - each.order) / 4)
        if not each.just_drawn:
            planes[_FROM_HAND, kind] = 1
        if place < _EARLY:
            planes[_IN_EARLY, kind] = 1
        if each.claimed:
            planes[_CLAIMED, kind] = 1
        if each.ready:
            planes[_READY_TILE, kind] = 1
        if each.tile.is_red:
            planes[_RED, kind] -= 1
    for meld in view.melds[seat]:
        for tile in meld.tiles:
            if tile.kind < KINDS:
                planes[(_CHOWS if meld.kind == "chow" else _PUNGS), tile.kind] += 1 if meld.kind == "chow" else 1 / 3
                planes[_RED, tile.kind] += tile.is_red
    planes[_WIND, FIRST_HONOUR + view.wind(seat)] = 1


def own_tiles(planes: Array) -> Array:
    """By kind, the seat's concealed and declared tiles. The last axis of `planes` starts with `PLANES`."""
    chows, pungs = planes[..., PLANES.index("own chows")], planes[..., PLANES.index("own pungs")]
    return np.rint(planes[..., :4].sum(axis=-1) + chows + 3 * pungs)


def facts_of(view: View, plain: float) -> list[float]:
    """Each of `FACTS`. `plain` is what an ordinary win brings in."""
    standing, turns = view.standing, view.left / view.rules.players
    facts: list[float] = [
        *(min(turns, 30) / 10 - 1, max(0.0, 1 - turns / 5), not view.left),
        *(view.offer is not None, view.offer is not None and view.offer.kind != "discard"),
        *("kong" in view.replacements, "bonus" in view.replacements),
        min(standing.round + 1 - view.rules.match.rounds, 0) / 4,
        *(min(count, 6) / 3 for count in (standing.repeats, standing.streak, view.sticks)),
    ]
    mean = sum(view.scores) / 4
    for step in range(4):
        seat = (view.seat + step) % 4
        melds, river, bonus = view.melds[seat], view.rivers[seat], view.bonus[seat]
        unchanged = next((back for back, each in enumerate(reversed(river)) if not each.just_drawn), len(river))
        fitting = sum(tile >= FIRST_ANIMAL or (tile - FIRST_BONUS) % 4 == view.wind(seat) for tile in bonus)
        facts += [
            *(len(melds) / 2, sum(meld.is_claimed for meld in melds) / 2, sum(meld.is_kong for meld in melds)),
            *(min(len(river), 30) / 10, min(unchanged, 6) / 3),
            *(bool(view.ready[seat]), view.ready[seat] == "double-riichi", view.ippatsu[seat]),
            *(len(bonus) / 3, fitting / 2, max(-2.0, min((view.scores[seat] - mean) / plain / 5, 2.0))),
            *(seat == standing.dealer, seat == (view.offer.seat if view.offer else view.turn)),
        ]
    return facts
