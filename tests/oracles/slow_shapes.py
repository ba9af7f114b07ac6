"""Distances and splits worked out the obvious way, as oracles for the kernels. `counts` are tiles by kind."""

import itertools
from functools import cache

ORPHANS = (0, 8, 9, 17, 18, 26, *range(27, 34))
KNITS = [
    [9 * suit + start + step for suit, start in enumerate(starts) for step in (0, 3, 6)]
    for starts in itertools.permutations(range(3))
]


def starts_a_chow(kind):
    return kind < 27 and kind % 9 < 7


def missing_to_sets(counts, sets, beside=()):
    """The fewest tiles missing to `sets` sets, a pair and the tiles `beside`, with no five alike among them all."""

    @cache
    def fewest(kind, sets, pairs, ending, passing):
        if kind == 34:
            return 99 if sets or pairs else 0
        options = [99]
        for chows, pungs, pair in itertools.product(range(5 if starts_a_chow(kind) else 1), (0, 1), range(pairs + 1)):
            needed = ending + passing + chows + 3 * pungs + 2 * pair + (kind in beside)
            if needed <= 4 and chows + pungs <= sets:
                rest = fewest(kind + 1, sets - chows - pungs, pairs - pair, passing, chows)
                options.append(max(0, needed - counts[kind]) + rest)
        return min(options)

    return fewest(0, sets, 1, 0, 0)


def _missing_to_pairs(counts, kinds, twins):
    costs = [max(0, 2 - counts[kind]) for kind in kinds]
    costs += [min(2, 4 - counts[kind]) for kind in kinds if twins]
    return sum(sorted(costs)[:7])


def shanten(counts, sets, special=(), *, melds=0, twins=False):
    options = [missing_to_sets(counts, sets - melds)]
    if "knitted-straight" in special and sets - melds >= 3:
        options += [missing_to_sets(counts, sets - melds - 3, knit) for knit in KNITS]
    special = () if melds else special
    if "seven-pairs" in special:
        options.append(_missing_to_pairs(counts, range(34), twins))
    if "pairs-and-pung" in special:
        for pung in range(34):
            options.append(max(0, 3 - counts[pung]) + _missing_to_pairs(counts, set(range(34)) - {pung}, True))
    if "thirteen-orphans" in special:
        options += [sum(max(0, 1 + (kind == pair) - counts[kind]) for kind in ORPHANS) for pair in ORPHANS]
    if "honours-and-knitted" in special:
        options += [sum(sorted(not counts[kind] for kind in (*knit, *range(27, 34)))[:14]) for knit in KNITS]
    return min(options) - 1


def splits(kinds):
    """Every way to read a sorted list of kinds as sets and one pair: sorted tuples of groups, each a tuple of kinds."""
    return sorted({tuple(sorted(groups)) for groups in _groupings(list(kinds), 1)})


def _groupings(kinds, pairs):
    if not kinds:
        if not pairs:
            yield ()
        return
    low = kinds[0]
    for group in [(low,) * 3] + [(low,) * 2] * pairs + [(low, low + 1, low + 2)] * starts_a_chow(low):
        rest = without(kinds, group)
        if rest is not None:
            for others in _groupings(rest, pairs - (len(group) == 2)):
                yield (group, *others)


def without(kinds, taken):
    """`kinds` less `taken`, or `None` if they are not all there."""
    rest = list(kinds)
    for kind in taken:
        if kind not in rest:
            return None
        rest.remove(kind)
    return rest
