"""The shapes that a winning hand can take, as bits. A rule file names those that it allows."""

import itertools

STANDARD = 1
SEVEN_PAIRS = 2
THIRTEEN_ORPHANS = 4
HONOURS_AND_KNITTED = 8
KNITTED_STRAIGHT = 16
PAIRS_AND_PUNG = 32
PUNGS_ALONE = 64
FLOWER_WIN = 128
TWIN_PAIRS = 256
"""Not a shape, but a switch on `SEVEN_PAIRS`: four alike may stand as two pairs."""

SHAPE_BITS = {
    "standard": STANDARD,
    "seven-pairs": SEVEN_PAIRS,
    "thirteen-orphans": THIRTEEN_ORPHANS,
    "honours-and-knitted": HONOURS_AND_KNITTED,
    "knitted-straight": KNITTED_STRAIGHT,
    "pairs-and-pung": PAIRS_AND_PUNG,
    "pungs-alone": PUNGS_ALONE,
    "flowers": FLOWER_WIN,
}

MAX_SPLITS = 32
"""More ways than any hand has to split into sets and a pair."""

KNITS = tuple(
    sum(0b1001001 << (9 * suit + start) for suit, start in enumerate(starts))
    for starts in itertools.permutations(range(3))
)
"""The six ways to give 147, 258 and 369 a suit each, as masks."""
