"""The records of the kernel that lists complete hands.

A *group* is a number: a pung is its kind, a chow `CHOW` + its lowest kind, a pair `PAIR` + its kind, and a single tile
`SINGLE` + its kind. So `group >> 6` is its *family* (sets, pairs or singles), and `group & 63` its bit in a mask.
"""

import numpy as np

from game.rulebook.kernel_layout import CHOW_SHIFT
from game.tiles import KINDS

CHOW, PAIR, SINGLE = CHOW_SHIFT, 64, 128
MAX_SLOTS = 17
MAX_PLANS = 4096
MAX_FOUND = 8192
NEVER = 1e6
"""The price of a tile that cannot be had."""

KEYS = np.random.default_rng(34).integers(1, 1 << 56, 512)
"""A hand's key is the sum of those of its tiles. The rest of these are for what else a search tells apart."""

PLAN = np.dtype(
    [
        ("masks", "i8", MAX_SLOTS),  # the groups that each slot takes; sets come first, and equal slots lie together
        ("families", "u1", MAX_SLOTS),
        ("slots", "i8"),
        ("sets", "i8"),
        ("claimable", "i8"),  # the slots that a claimed set may fill
        ("kinds", "i8"),  # all that its groups can hold
        ("copies", "i8"),  # the most of one kind
        ("standard", "?"),  # sets and a pair
        ("promise", "f8"),  # a guess at what its hands bring in, where a plain win is 1
    ],
    align=True,
)

FOUND = np.dtype(
    [
        ("counts", "u1", KINDS),  # the tiles beside the melds
        ("groups", "u1", MAX_SLOTS),
        ("size", "i1"),  # how many groups
        ("missing", "i1"),
        ("plan", "i4"),
        ("price", "f4"),
        ("key", "i8"),
        ("lacks", "i8"),  # the kinds that are missing
        ("sets", "i8"),  # those of any of its splits, as a mask
    ],
    align=True,
)

LISTING = np.dtype(
    [
        # The question.
        ("held", "u1", KINDS),
        ("prices", "f8", (KINDS, 5)),  # of a hand's first, second... copy of a kind; 0 for one that is held
        ("melds", "i8"),
        ("meld_groups", "i8", 5),
        ("claimed", "i8"),  # which of the melds
        ("room", "i8"),  # the most hands to list
        ("work", "i8"),  # the groups that may still be tried
        ("begun", "?"),
        # How far the listing has come.
        ("limit", "f8"),
        ("count", "i8"),
        ("frontier", "f8", MAX_PLANS),  # no hand of the plan that is not yet listed costs less
        ("handicap", "f8", MAX_PLANS),  # added to the plan's prices when they are held against the limit
        ("places", "i2", 4 * MAX_FOUND),  # a hash table of the hands found
        # By family, the groups from the cheapest up.
        ("order", "i8", (3, 64)),
        ("alone", "f8", (3, 64)),  # the price with no other group competing for its tiles
        ("cheapest", "f8"),  # of a missing tile
        # The hand being built, slot by slot.
        ("used", "u1", KINDS),
        ("rest", "u1", KINDS),
        ("masks", "i8", MAX_SLOTS),
        ("families", "i8", MAX_SLOTS),
        ("alike", "i8", MAX_SLOTS),  # how many equal slots follow
        ("tail", "f8", MAX_SLOTS),  # the least that the slots after those cost
        ("next", "i8", MAX_SLOTS),
        ("picked", "i8", MAX_SLOTS),
        ("spent", "f8", MAX_SLOTS),
        ("found", FOUND, MAX_FOUND),
    ],
    align=True,
)
