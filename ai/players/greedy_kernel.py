"""Shanten and useful tiles after each discard, in one call."""

from game.jit import Array, Record, inner, kernel, lowest_bit
from game.shapes.distance_kernel import FAR, helpful_kinds, missing_to_win
from game.shapes.kernel_shapes import PAIRS_AND_PUNG, STANDARD, TWIN_PAIRS
from game.tiles import KINDS

AS_IT_IS = KINDS
"""The row of the answer for a hand that makes no discard."""
ROWS = KINDS + 1
MISSING, COPIES, USEFUL = range(3)


@inner
def shapes_within(tables: Record, counts: Array, sets: int, shapes: int, limit: int) -> int:
    """Those of `shapes` that lack at most `limit` tiles. Leaving out the rest makes every later distance cheaper."""
    kept = shapes & (STANDARD | TWIN_PAIRS)
    others = shapes & ~STANDARD & (2 * PAIRS_AND_PUNG - 1)
    while others:
        shape = others & -others
        others ^= shape
        if missing_to_win(tables, counts, sets, shape | shapes & TWIN_PAIRS) <= limit:
            kept |= shape
    return kept


@inner
def _count_useful(tables: Record, counts: Array, unseen: Array, sets: int, shapes: int, row: Array) -> None:
    row[USEFUL] = mask = helpful_kinds(tables, counts, sets, shapes, row[MISSING])
    while mask:
        row[COPIES] += unseen[lowest_bit(mask)]
        mask &= mask - 1


@kernel
def weigh(
    tables: Array, counts: Array, unseen: Array, sets: int, shapes: int, discards: int, every: bool, out: Array
) -> int:
    """Fill the row of `out` for each held kind in `discards`, or with none, the row `AS_IT_IS`. Return those rows.

    Unless `every` is set, only the best rows are finished and returned: fewest tiles missing, then most copies.
    """
    table = tables[0]
    out[:] = 0
    if not discards:
        out[AS_IT_IS, MISSING] = missing_to_win(table, counts, sets, shapes)
        _count_useful(table, counts, unseen, sets, shapes, out[AS_IT_IS])
        return 1 << AS_IT_IS
    fewest = FAR
    for kind in range(KINDS):
        if counts[kind] and discards >> kind & 1:
            counts[kind] -= 1
            out[kind, MISSING] = missing = missing_to_win(table, counts, sets, shapes)
            counts[kind] += 1
            fewest = min(fewest, missing)
    limit = fewest + every
    near = shapes_within(table, counts, sets, shapes, limit)
    rows = most = 0
    for kind in range(KINDS):
        if counts[kind] and discards >> kind & 1 and out[kind, MISSING] <= limit:
            counts[kind] -= 1
            _count_useful(table, counts, unseen, sets, near, out[kind])
            counts[kind] += 1
            if not every and out[kind, COPIES] > most:
                rows, most = 0, out[kind, COPIES]
            if out[kind, COPIES] >= most:
                rows |= 1 << kind
    return rows
