"""Finds the moments of a hand that chance decides, and what was true just before each.

Whatever the wall and whatever the players do, a tile that comes is equally likely to be any that nobody has yet seen. A
position is made only from earlier events, so nothing that judges it can know which tile came.
"""

import hashlib
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ai.arena.luck import kernel_records as k
from game.engine.actions import Action, Call, Discard, Pass
from game.engine.events import Dealt, Drew, Event, IndicatorShown
from game.engine.table import Table
from game.engine.view import Offer
from game.engine.walls import full_set
from game.errors import RecordError
from game.jit import Array
from game.rulebook.schema import Fact, Rules
from game.scoring.kernel_records import HAND
from game.scoring.results import Win
from game.scoring.scorer import Scorer
from game.tiles import FIRST_BONUS, FIRST_HONOUR, FIRST_RED, HIDDEN, KINDS, TILES, Tile, mask_of

OTHER_DEALS = 64
"""The deal is compared with so many others, since there are too many to try them all."""


class Positions(NamedTuple):
    """`POSITION` records, and four `HAND` records for each."""

    tables: Array
    hands: Array


class Gamble(NamedTuple):
    """A decision at which a bot, with the chance `epsilon`, picks any one of `moves`. It comes before event `place`.

    `picked` is `None` if the bot then made its own move instead.
    """

    place: int
    seat: int
    epsilon: float
    moves: Sequence[Action]
    picked: Action | None


class Chances(NamedTuple):
    """`deals` has the real deal first. Each of `turns` comes before the event at its place in `places`.

    `surprises` are by position and outcome: 1 for what came, less the chance that each had. `scores` are those at each
    position. `unseen` and `table` are as the events leave them.
    """

    deals: Positions
    turns: Positions
    surprises: Array
    places: list[int]
    scores: list[tuple[int, ...]]
    unseen: Array
    table: Table


def chances_in(rules: Rules, events: Sequence[Event], gambles: Sequence[Gamble] = ()) -> Chances:
    """`events` are one hand's, with no tile hidden."""
    table, every = Table(rules), np.bincount(full_set(rules), minlength=k.FACES)
    pool, hands = every.copy(), _Hands(table)
    tables, held, surprises, places, scores = [], [], [], [], []
    dealt: dict[int, tuple[Tile, ...]] = {}
    deals, gambles_at = None, {gamble.place: gamble for gamble in gambles}
    for place, event in enumerate(events):
        chance = None
        if place in gambles_at:  # an indicator that waited for this move then goes uncorrected, which is no bias
            chance = _gamble(table, gambles_at[place])
        elif isinstance(event, Drew | IndicatorShown):
            chance = _tile(table, event, pool)
        if chance:
            tables.append((pool.copy(), *chance[0], *_bars(table, chance[0])))
            surprises.append(chance[1])
            held.append(hands.packed())
            places.append(place)
            scores.append(table.scores)
        if isinstance(event, Drew | IndicatorShown | Dealt):
            _see(pool, event.tiles if isinstance(event, Dealt) else [event.tile])
        table.apply(event)
        if isinstance(event, Dealt):
            dealt[event.seat] = event.tiles
            if len(dealt) == rules.players:
                deals = _deals(table, [dealt[seat] for seat in sorted(dealt)], every, hands.packed())
    if deals is None:
        raise RecordError("luck cannot be measured in a hand that was not dealt")
    turns = Positions(np.array(tables, k.POSITION), _hand_records(b"".join(held)))
    return Chances(deals, turns, np.reshape(surprises, (-1, k.FACES)), places, scores, pool, table)


def by_kind(counts: Array) -> Array:
    """Counts of tiles, along the last axis, with red fives among the plain ones and without bonus tiles."""
    kinds = counts[..., :KINDS].copy()
    kinds[..., 4:FIRST_HONOUR:9] += counts[..., FIRST_RED:FIRST_BONUS]
    return kinds


def _see(pool: Array, tiles: Sequence[Tile]) -> None:
    for tile in tiles:
        if tile is HIDDEN:
            raise RecordError("luck cannot be measured in a record that hides some of the tiles")
        if not pool[tile]:
            raise RecordError(f"luck cannot be measured in a record with one {tile} too many")
        pool[tile] -= 1


def _hand_records(packed: bytes) -> Array:
    return np.frombuffer(bytearray(packed), HAND).reshape(-1, 4)


class _Chance(NamedTuple):
    """The fields of `POSITION` that say what is to be decided."""

    event: int
    outcomes: Array
    seat: int
    discarder: int
    offer: int
    plays_on: bool
    left: int


def _tile(table: Table, event: Drew | IndicatorShown, pool: Array) -> tuple[_Chance, Array]:
    """Of `event`, the position has only what was settled before its tile was known."""
    surprise = (np.arange(k.FACES) == event.tile) - pool / max(1, pool.sum())
    if isinstance(event, IndicatorShown):
        return _Chance(k.INDICATOR, pool > 0, table.turn, 0, 0, False, table.left), surprise
    seat = event.seat
    is_whole = len(table.hands[seat]) + 3 * len(table.melds[seat]) == table.rules.tiles.hand
    plays_on = is_whole and (event.source == "wall" or seat == table.turn)
    return _Chance(k.DRAW, pool > 0, seat, 0, 0, plays_on, event.left + 1), surprise


def _gamble(table: Table, gamble: Gamble) -> tuple[_Chance, Array]:
    """The bot's own move is valued as `UNFORCED`, whatever it was, so that it need not be known when it is not made."""
    offer = table.offer
    chances = np.zeros(k.FACES)
    np.add.at(chances, [_outcome(move, offer) for move in gamble.moves], gamble.epsilon / len(gamble.moves))
    outcomes = chances > 0
    chances[k.UNFORCED] += 1 - gamble.epsilon
    outcomes[k.UNFORCED] = True
    surprise = (np.arange(k.FACES) == _outcome(gamble.picked, offer)) - chances
    event, discarder, kind = (k.ANSWER, offer.seat, offer.tile.kind) if offer else (k.DISCARD, 0, 0)
    return _Chance(event, outcomes, gamble.seat, discarder, kind, False, table.left), surprise


def _outcome(move: Action | None, offer: Offer | None) -> int:
    if offer is None:
        return move.tile.kind if isinstance(move, Discard) else k.UNFORCED
    if isinstance(move, Call):
        return k.CHOWS + sum(tile.kind < offer.tile.kind for tile in move.tiles) if move.kind == "chow" else k.PUNGS
    return k.PASSES if isinstance(move, Pass) else k.UNFORCED


def _bars(table: Table, chance: _Chance) -> tuple[object, ...]:
    """The last fields of `POSITION`. A seat that is about to discard is soon free of the wins that it passed."""
    rules, bars = table.rules, table.rules.bars
    start = 0 if bars.furiten or bars.own_discards == "all" else -1 if bars.own_discards == "latest" else None
    discarded = [0 if start is None else mask_of(each.tile for each in river[start:]) for river in table.rivers]
    passed = [mask if table.ready[seat] or seat != chance.seat else 0 for seat, mask in enumerate(table.passed_wins)]
    return table.standing.dealer, table.sticks * rules.ready.stake if rules.ready else 0, discarded, passed


def _deals(table: Table, dealt: Sequence[Sequence[Tile]], every: Array, packed: bytes) -> Positions:
    """The other deals follow from this one by a hash, which makes them as good as independent of it."""
    seats, size = len(dealt), len(dealt[0])
    seed = hashlib.sha256(bytes(tile for hand in dealt for tile in hand)).digest()
    walls = np.tile(np.repeat(np.arange(k.FACES), every), (1 + OTHER_DEALS, 1))
    tiles = np.random.default_rng(list(seed)).permuted(walls, axis=1)[:, : seats * size].reshape(-1, seats, size)
    tiles[0] = dealt
    counts = (tiles[..., None] == np.arange(k.FACES)).sum(axis=2)
    hands = _hand_records(packed * len(tiles))
    hands["counts"][:, :seats] = by_kind(counts)
    hands["red_fives"][:, :seats] = counts[..., FIRST_RED:FIRST_BONUS].sum(axis=2)
    hands["bonus"][:, :seats] = counts[..., FIRST_BONUS:] @ (1 << np.arange(k.FACES - FIRST_BONUS))
    tables = np.zeros(len(tiles), k.POSITION)
    tables["pool"] = every - counts.sum(axis=1)
    tables["seat"] = tables["dealer"] = table.standing.dealer
    tables["left"] = table.left
    return Positions(tables, hands)


class _Hands:
    """A table's hands as the scorer takes them, packed again only when they change."""

    def __init__(self, table: Table) -> None:
        self._table = table
        self._known: list[tuple[object, bytes]] = [(None, b"")] * 4

    def packed(self) -> bytes:
        table = self._table
        for seat in range(4):
            state = (*table.hands[seat], table.melds[seat], table.bonus[seat], table.ready[seat], table.indicators)
            if state != self._known[seat][0]:
                self._known[seat] = state, self._pack(seat)
        return b"".join(packed for _, packed in self._known)

    def _pack(self, seat: int) -> bytes:
        table, hand = self._table, self._table.hands[seat]
        facts: list[Fact] = ["dealer"] * (seat == table.standing.dealer)
        if ready := table.ready[seat]:
            facts.append(ready)
        win = Win(
            concealed=tuple(hand),
            tile=TILES[0],
            melds=table.melds[seat],
            bonus=(*table.bonus[seat], *(tile for tile in hand if tile.is_bonus)),
            seat=table.wind(seat),
            round=table.standing.round % 4,
            facts=frozenset(facts),
            indicators=table.indicators,
        )
        record = Scorer.pack(win)
        record["counts"][0, 0] -= 1  # a `Win` needs a winning tile, and this hand has none yet
        return bytes(record.tobytes())
