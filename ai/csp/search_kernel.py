"""Loh's local search.

The concealed tiles lie in a row, three to a triplet. The last triplet has two and the imaginary tile, which makes it
the pair. Each triplet has a constraint: a mask of the pungs (the pairs, for the last), and above them of the chows,
that it may become. A hand's *fit* is how many of its tiles are in no conflict with those.
"""

import numpy as np

from ai.players.chance_kernel import below
from game.jit import Array, inner, kernel
from game.rulebook.kernel_layout import CHOW_SHIFT
from game.tiles import ALL_KINDS

RESHUFFLES = 5
"""The search ends when so many in a row have not raised the best fit."""
BLANK = 40
"""Stands for the tile that a hand lacks between turns. It fits nowhere."""
IMAGINARY = 41
START, SWAP, RESHUFFLE = range(3)
MAX_TILES = 17
MAX_TRIPLETS = 6

STEP = np.dtype([("tiles", "u1", MAX_TILES), ("kind", "u1"), ("fit", "u1"), ("moved", "u1", 2)])
BEST = np.dtype(
    [("tiles", "u1", MAX_TILES), ("constraints", "i8", MAX_TRIPLETS), ("fit", "i8"), ("seed", "i8")], align=True
)


@inner
def _best_in(once: int, twice: int, thrice: int, constraint: int) -> int:
    """The histogram method. The masks are the bins with one, two and three tiles or more.

    No chow of a constraint starts above a 7 or at an honour, which does the work of the paper's empty dividing bins.
    """
    pungs, chows = constraint & ALL_KINDS, constraint >> CHOW_SHIFT
    second, third = once >> 1, once >> 2
    threes = thrice & pungs | once & second & third & chows
    twos = twice & pungs | (once & second | third & (once | second)) & chows
    ones = once & pungs | (once | second | third) & chows
    return (threes != 0) + (twos != 0) + (ones != 0)


@inner
def _fit_of(one: int, two: int, three: int, constraint: int) -> int:
    first, second, third = 1 << one, 1 << two, 1 << three
    twice = first & second | third & (first | second)
    return _best_in(first | second | third, twice, first & second & third, constraint)


@inner
def _triplet_fit(tiles: Array, size: int, constraints: Array, triplet: int) -> int:
    start = 3 * triplet
    third = tiles[start + 2] if start + 2 < size else IMAGINARY
    return _fit_of(tiles[start], tiles[start + 1], third, constraints[triplet])


@inner
def _exchange(tiles: Array, size: int, one: int, other: int) -> None:
    """Swap two places; done twice, it changes nothing. Place `size` is the imaginary tile's.

    The triplet that gets the imaginary tile becomes the pair, so its other two tiles change places with the old pair.
    """
    if other < size:
        tiles[one], tiles[other] = tiles[other], tiles[one]
        return
    for step in range(1, 3):
        place, last = one - one % 3 + (one + step) % 3, size - step
        tiles[place], tiles[last] = tiles[last], tiles[place]


@inner
def _note(steps: Array, count: int, tiles: Array, size: int, kind: int, fit: int, one: int, other: int) -> int:
    if count >= len(steps):
        return count
    step = steps[count]
    for place in range(size):
        step.tiles[place] = tiles[place]
    step.kind, step.fit, step.moved[0], step.moved[1] = kind, fit, one, other
    return count + 1


@inner
def _climb(tiles: Array, size: int, constraints: Array, kind: int, steps: Array, count: int) -> tuple[int, int]:
    """Make every swap that raises the fit, until none does. Returns the fit, and how many steps are now noted."""
    fit = 0
    for triplet in range(size // 3 + 1):
        fit += _triplet_fit(tiles, size, constraints, triplet)
    count, rising = _note(steps, count, tiles, size, kind, fit, BLANK, BLANK), True
    while rising:
        rising = False
        for one in range(size - 2):
            first = one // 3
            for second in range(first + 1, size // 3 + 1):
                before = _triplet_fit(tiles, size, constraints, first) + _triplet_fit(tiles, size, constraints, second)
                for other in range(3 * second, 3 * second + 3):
                    moved, taken = tiles[one], tiles[other] if other < size else IMAGINARY
                    _exchange(tiles, size, one, other)
                    now = _triplet_fit(tiles, size, constraints, first) + _triplet_fit(tiles, size, constraints, second)
                    if now > before:
                        fit, before, rising = fit + now - before, now, True
                        count = _note(steps, count, tiles, size, SWAP, fit, moved, taken)
                    else:
                        _exchange(tiles, size, one, other)
    return fit, count


@inner
def _search(hand: Array, constraints: Array, seed: int, ceiling: int, steps: Array, kept: Array) -> tuple[int, int]:
    """The best fit, whose row is left in `kept`, and the number of steps noted. It stops early at `ceiling`."""
    tiles, size = hand.copy(), len(hand)
    best, idle, count, kind = -1, 0, 0, START
    while idle < RESHUFFLES and best < ceiling:
        fit, count = _climb(tiles, size, constraints, kind, steps, count)
        idle, kind = idle + 1, RESHUFFLE
        if fit > best:
            best, idle = fit, 0
            for place in range(size):
                kept[place] = tiles[place]
        for place in range(size - 1, 0, -1):
            seed, other = below(seed, place + 1)
            tiles[place], tiles[other] = tiles[other], tiles[place]
    return best, count


@inner
def _place_melds(masks: Array, sets: int, claimable: int, melds: Array, way: int, constraints: Array) -> bool:
    """Put the melds in the slots that the digits of `way` name, and leave the other slots in `constraints`.

    False if a meld conflicts with its slot, or an earlier way is the same. A row of `melds` is its group and whether
    it is claimed.
    """
    taken = 0
    for meld in range(len(melds)):
        slot, way = way % sets, way // sets
        if taken >> slot & 1 or not masks[slot] >> melds[meld, 0] & 1 or melds[meld, 1] > claimable >> slot & 1:
            return False
        has_twin = slot > 0 and masks[slot - 1] == masks[slot] and not (claimable ^ claimable << 1) >> slot & 1
        if has_twin and not taken >> slot - 1 & 1:
            return False
        taken |= 1 << slot
    free = 0
    for slot in range(sets + 1):
        if not taken >> slot & 1:
            constraints[free] = masks[slot]
            free += 1
    return True


@kernel
def score_types(
    plans: Array, spans: Array, hand: Array, melds: Array, seed: int, only_best: bool, steps: Array, found: Array
) -> None:
    """For each hand type, whose plans are a row of `spans`, write its best fit to `found`; -1 if a meld rules it out.

    A plan that cannot beat the type's best so far is skipped, and with `only_best`, one that cannot beat any earlier
    type. Each plan has a seed of its own, so skipping changes no answer. `steps` must be empty.
    """
    once = twice = thrice = 0
    for tile in hand:
        bit = 1 << tile
        once, twice, thrice = once | bit, twice | once & bit, thrice | twice & bit
    constraints, kept = np.zeros(MAX_TRIPLETS, np.int64), hand.copy()
    triplets, bar = len(hand) // 3 + 1, -1
    for row in range(len(spans)):
        best = found[row]
        best.fit, bar = -1, bar if only_best else -1
        for place in range(spans[row, 0], spans[row, 1]):
            plan, usable = plans[place], 0
            for tile in hand:
                usable += plan.kinds >> tile & 1
            for way in range(plan.sets ** len(melds) if usable > bar else 0):
                if not _place_melds(plan.masks, plan.sets, plan.claimable, melds, way, constraints):
                    continue
                ceiling = _best_in(once, twice, 0, constraints[triplets - 1])
                for triplet in range(triplets - 1):
                    ceiling += _best_in(once, twice, thrice, constraints[triplet])
                ceiling, own_seed = min(ceiling, usable), seed + (place << 32) + (way << 48)
                fit = _search(hand, constraints, own_seed, ceiling, steps, kept)[0] if ceiling > bar else -1
                if fit > bar:
                    bar = best.fit = fit
                    best.seed = own_seed
                    for index in range(len(hand)):
                        best.tiles[index] = kept[index]
                    for index in range(triplets):
                        best.constraints[index] = constraints[index]


@kernel
def retrace(hand: Array, constraints: Array, seed: int, steps: Array) -> int:
    """Run one search again, to its last reshuffle, noting each step. Returns how many there are."""
    return _search(hand, constraints, seed, MAX_TILES + 1, steps, hand.copy())[1]
