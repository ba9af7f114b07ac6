"""SIMCAT's simulations under the optimistic strategy: keep every draw, and stop once the tiles hold a complete hand."""

import numpy as np

from ai.players.chance_kernel import below
from ai.players.greedy_kernel import AS_IT_IS, shapes_within
from game.jit import Array, Record, inner, kernel, lowest_bit
from game.shapes.distance_kernel import missing_to_win
from game.shapes.kernel_shapes import STANDARD, TWIN_PAIRS
from game.tiles import FIRST_HONOUR, KINDS

# A hand is also kept as its four indexes into the distance tables, so that a draw costs one addition.
_PLACES = np.array([5 ** ((8 if kind < FIRST_HONOUR else 6) - kind % 9) for kind in range(KINDS)])
_SUITS = np.arange(KINDS) // 9


@kernel
def deal_futures(unseen: Array, seed: int, futures: Array) -> None:
    """Fill each row with draws from the `unseen` copies, without replacement. There must be enough of them."""
    pool, size = np.empty(4 * KINDS, np.uint8), 0
    for kind in range(KINDS):
        for _ in range(unseen[kind]):
            pool[size] = kind
            size += 1
    for row in range(futures.shape[0]):
        for turn in range(futures.shape[1]):
            seed, pick = below(seed, size - turn)
            futures[row, turn] = drawn = pool[turn + pick]
            pool[turn + pick] = pool[turn]
            pool[turn] = drawn


@inner
def _add(hand: Array, indexes: Array, kind: int, copies: int) -> None:
    hand[kind] += copies
    indexes[_SUITS[kind]] += copies * _PLACES[kind]


@inner
def _missing_to_sets(tables: Record, first: int, second: int, third: int, honours: int, sets: int) -> int:
    left = tables.two_suits[tables.suit[first], tables.suit[second]]
    return int(tables.missing[sets, left, tables.suit_and_honours[tables.suit[third], tables.honours[honours]]])


@kernel
def count_wins(
    tables: Array, counts: Array, sets: int, shapes: int, discards: int, futures: Array, wins: Array
) -> None:
    """Add to `wins[row, n]` each future whose first n draws, and no fewer, complete the hand that `row` leaves.

    The rows are the held kinds in `discards`, or with none, `AS_IT_IS`. A special shape counts only if no other shape
    is nearer now: with every draw kept, pairs and single honours would otherwise come far too easily.
    """
    table, horizon = tables[0], futures.shape[1]
    special = shapes_within(table, counts, sets, shapes, missing_to_win(table, counts, sets, shapes)) & ~STANDARD
    if special == TWIN_PAIRS:
        special = 0
    hand, indexes = np.zeros(KINDS, np.uint8), np.zeros(4, np.int64)
    rows = 0 if discards else 1 << AS_IT_IS
    for kind in range(KINDS):
        _add(hand, indexes, kind, counts[kind])
        if counts[kind]:
            rows |= discards & 1 << kind
    for future in range(len(futures)):
        waiting, drawn, missing = rows, 0, 1
        while waiting and drawn + max(missing, 1) <= horizon:
            # A draw brings the hand at most one tile nearer, and no discard can finish before the whole hand does.
            for _ in range(max(missing, 1)):
                _add(hand, indexes, futures[future, drawn], 1)
                drawn += 1
            if missing:
                missing = _missing_to_sets(table, indexes[0], indexes[1], indexes[2], indexes[3], sets)
            if missing and special:
                missing = min(missing, missing_to_win(table, hand, sets, special))
            left = 0 if missing else waiting
            while left:
                row = lowest_bit(left)
                left &= left - 1
                if row != AS_IT_IS:
                    _add(hand, indexes, row, -1)
                    short = _missing_to_sets(table, indexes[0], indexes[1], indexes[2], indexes[3], sets)
                    if short and special:
                        short = missing_to_win(table, hand, sets, special)
                    _add(hand, indexes, row, 1)
                    if short:
                        continue
                wins[row, drawn] += 1
                waiting ^= 1 << row
        for turn in range(drawn):
            _add(hand, indexes, futures[future, turn], -1)
