"""Tiles missing to a complete hand. `counts` are the concealed tiles by kind, and `sets` is how many they must form."""

from game.jit import Array, Record, inner, kernel, lowest_bit, popcount
from game.shapes.kernel_masks import held_masks
from game.shapes.kernel_shapes import (
    HONOURS_AND_KNITTED,
    KNITS,
    KNITTED_STRAIGHT,
    PAIRS_AND_PUNG,
    SEVEN_PAIRS,
    STANDARD,
    THIRTEEN_ORPHANS,
    TWIN_PAIRS,
)
from game.tiles import HONOURS, KINDS, ORPHANS

FAR = 99
_LOOSE_SHAPES = SEVEN_PAIRS | THIRTEEN_ORPHANS | HONOURS_AND_KNITTED | KNITTED_STRAIGHT | PAIRS_AND_PUNG


@inner
def missing_to_sets(tables: Record, counts: Array, sets: int) -> int:
    """Tiles missing to `sets` sets and a pair."""
    first = second = third = honours = 0
    for rank in range(9):
        first = first * 5 + counts[rank]
        second = second * 5 + counts[9 + rank]
        third = third * 5 + counts[18 + rank]
    for rank in range(7):
        honours = honours * 5 + counts[27 + rank]
    left = tables.two_suits[tables.suit[first], tables.suit[second]]
    right = tables.suit_and_honours[tables.suit[third], tables.honours[honours]]
    return int(tables.missing[sets, left, right])


@inner
def shift_counts(counts: Array, mask: int, change: int) -> None:
    while mask:
        counts[lowest_bit(mask)] += change
        mask &= mask - 1


@inner
def _missing_to_pairs(wanted: int, pairs: int, singles: int) -> int:
    pairs = min(pairs, wanted)
    return 2 * (wanted - pairs) - min(singles, wanted - pairs)


@inner
def missing_to_win(tables: Record, counts: Array, sets: int, shapes: int) -> int:
    """Tiles missing to the nearest of `shapes`. Give only shapes that the hand's melds leave possible."""
    best = missing_to_sets(tables, counts, sets) if shapes & STANDARD else FAR
    if not shapes & _LOOSE_SHAPES:
        return best
    once, twice, thrice, four = held_masks(counts)
    if shapes & SEVEN_PAIRS:
        if shapes & TWIN_PAIRS:
            best = min(
                best, _missing_to_pairs(7, popcount(twice) + popcount(four), popcount(once ^ twice ^ thrice ^ four))
            )
        else:
            best = min(best, _missing_to_pairs(7, popcount(twice), popcount(once ^ twice)))
    if shapes & THIRTEEN_ORPHANS:
        best = min(best, 14 - popcount(once & ORPHANS) - (twice & ORPHANS != 0))
    if shapes & PAIRS_AND_PUNG:
        for kind in range(KINDS):
            others = ~(1 << kind)
            pairs = popcount(twice & others) + popcount(four & others)
            singles = popcount((once ^ twice ^ thrice ^ four) & others)
            best = min(best, max(0, 3 - counts[kind]) + _missing_to_pairs(7, pairs, singles))
    if shapes & (HONOURS_AND_KNITTED | KNITTED_STRAIGHT):
        for knit in KNITS:
            if shapes & HONOURS_AND_KNITTED:
                best = min(best, max(0, 14 - popcount(once & (knit | HONOURS))))
            gaps = popcount(knit & ~once)
            if shapes & KNITTED_STRAIGHT and gaps < best:
                best = min(best, gaps + _missing_beside_knit(tables, counts, sets - 3, knit, once))
    return best


@inner
def _missing_beside_knit(tables: Record, counts: Array, sets: int, knit: int, held: int) -> int:
    """Tiles missing to the sets and pair that go with a knitted straight."""
    shift_counts(counts, knit & held, -1)
    missing = missing_to_sets(tables, counts, sets)
    shift_counts(counts, knit & held, 1)
    return missing


@inner
def helpful_kinds(tables: Record, counts: Array, sets: int, shapes: int, missing: int) -> int:
    """The kinds that bring the distance below `missing`. A kind held four times is not among them."""
    mask = 0
    for kind in range(KINDS):
        if counts[kind] < 4:
            counts[kind] += 1
            if missing_to_win(tables, counts, sets, shapes) < missing:
                mask |= 1 << kind
            counts[kind] -= 1
    return mask


@kernel
def distance(tables: Array, counts: Array, sets: int, shapes: int) -> int:
    return missing_to_win(tables[0], counts, sets, shapes)


@kernel
def distances(tables: Array, hands: Array, sets: int, shapes: int, out: Array) -> None:
    for row in range(len(hands)):
        out[row] = missing_to_win(tables[0], hands[row], sets, shapes)


@kernel
def useful(tables: Array, counts: Array, sets: int, shapes: int, within: int) -> int:
    """The kinds that lower the distance, or none if more than `within` tiles are missing."""
    missing = missing_to_win(tables[0], counts, sets, shapes)
    return helpful_kinds(tables[0], counts, sets, shapes, missing) if missing <= within else 0


@kernel
def after_each_discard(tables: Array, counts: Array, sets: int, shapes: int, out: Array) -> None:
    """For each kind held, the distance once it is gone and the kinds that then help: `out[kind] = (missing, mask)`."""
    for kind in range(KINDS):
        if counts[kind]:
            counts[kind] -= 1
            out[kind, 0] = missing = missing_to_win(tables[0], counts, sets, shapes)
            out[kind, 1] = helpful_kinds(tables[0], counts, sets, shapes, missing)
            counts[kind] += 1
