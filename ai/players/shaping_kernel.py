"""The ShangTing score and the bonus of Chen, Lai and Lai (2023), and their change over one discard and one draw."""

import numpy as np

from game.jit import Array, inner, kernel
from game.shapes.distance_kernel import missing_to_win
from game.tiles import FIRST_HONOUR, KINDS

AS_IT_IS = KINDS
ROWS = KINDS + 1
SHANGTING, BONUS = range(2)
DECLARED = 4
"""An array `declared` holds the tiles of each suit that lie in declared sets, then the number of honour sets."""


@inner
def _suit_parts(counts: Array, start: int) -> tuple[int, int, int]:
    """Sets, whether a pair is left over, and tiles. Pungs are taken out first, then chows from the lowest up."""
    sets = pair = tiles = ending = passing = 0
    for kind in range(start, start + 9):
        tiles += counts[kind]
        sets += counts[kind] // 3
        left = counts[kind] % 3 - ending - passing
        chows = min(left, counts[kind + 1] % 3 - passing, counts[kind + 2] % 3) if kind < start + 7 else 0
        sets += chows
        pair |= left - chows == 2
        ending, passing = passing, chows
    return sets, pair, tiles


@inner
def measure(counts: Array, sets: int, declared: Array) -> tuple[int, float]:
    """ShangTing and the unweighted bonus, for tiles that must form `sets` sets and a pair."""
    pungs = honour_pair = 0
    for kind in range(FIRST_HONOUR, KINDS):
        pungs += counts[kind] // 3
        honour_pair |= counts[kind] == 2
    found, pair, most, suited = pungs, honour_pair, 0, 0
    for suit in range(3):
        suit_sets, suit_pair, tiles = _suit_parts(counts, 9 * suit)
        found += suit_sets
        pair |= suit_pair
        most = max(most, tiles + declared[suit])
        suited += tiles + declared[suit]
    bonus = 3 * (pungs + declared[3]) + honour_pair + (3 * most / suited if suited else 0.0)
    return 3 * (found - sets) + 2 * pair - 2, bonus


@kernel
def present(counts: Array, sets: int, declared: Array) -> tuple[int, float]:
    return measure(counts, sets, declared)


@kernel
def look_ahead(
    tables: Array,
    counts: Array,
    unseen: Array,
    declared: Array,
    sets: int,
    shapes: int,
    discards: int,
    sums: Array,
) -> Array:
    """For each held kind in `discards`, or with none `AS_IT_IS`: add up both measures over every unseen draw.

    Draws that complete the hand are left out of `sums`, and are returned as a mask for each row.
    """
    waits = np.zeros(ROWS, np.int64)
    for row in range(ROWS):
        if not (discards >> row & 1 and counts[row] if row < KINDS else discards == 0):
            continue
        if row < KINDS:
            counts[row] -= 1
        is_ready = missing_to_win(tables[0], counts, sets, shapes) == 1
        for kind in range(KINDS):
            if unseen[kind]:
                counts[kind] += 1
                if is_ready and missing_to_win(tables[0], counts, sets, shapes) == 0:
                    waits[row] |= 1 << kind
                else:
                    shangting, bonus = measure(counts, sets, declared)
                    sums[row, SHANGTING] += unseen[kind] * shangting
                    sums[row, BONUS] += unseen[kind] * bonus
                counts[kind] -= 1
        if row < KINDS:
            counts[row] += 1
    return waits
