"""The two records that the scoring kernel works on: a hand with its answer, and the scratch space."""

import numpy as np

from game.rulebook.kernel_layout import MAX_DEPTH, MAX_GROUPS, MAX_PATTERNS
from game.shapes.kernel_shapes import MAX_SPLITS
from game.tiles import KINDS

MAX_MELDS = 5
MAX_READINGS = MAX_SPLITS + 2

BY_FLOWERS = -1
"""As `HAND.tile`: the win is by bonus tiles alone."""
SHOWN_ONLY = -2
"""As `HAND.tile`: there is no win; count the melds and bonus tiles as they stand."""

HAND = np.dtype(
    [
        ("counts", "u1", KINDS),  # concealed tiles, the winning one included
        ("dora", "u1", KINDS),  # how many indicators point to each kind
        ("hidden_dora", "u1", KINDS),
        ("meld_kinds", "u1", MAX_MELDS),  # the lowest kind of each meld
        ("meld_flags", "u1", MAX_MELDS),  # CHOW or PUNG, with KONG and CLAIMED as they apply
        ("melds", "i8"),
        ("tile", "i8"),  # the winning kind
        ("bonus", "i8"),  # as `language.bonus_bits`
        ("seat", "i8"),
        ("round", "i8"),
        ("facts", "i8"),  # of FACT_BITS; the kernel adds `discard`, `concealed` and `flowers-in-play`
        ("red_fives", "i8"),
        # The answer.
        ("complete", "i8"),
        ("valid", "i8"),
        ("total", "i8"),
        ("fu", "i8"),
        ("limits", "i8"),
        ("base_points", "i8"),  # under fu and han; otherwise 0
    ],
    align=True,
)

# What a pattern used, as one mask: places among the groups, then bonus tiles, then kinds.
USED_GROUPS = (1 << MAX_GROUPS) - 1
USED_BONUS_SHIFT = MAX_GROUPS
USED_KINDS_SHIFT = USED_BONUS_SHIFT + 12
STRUCK = -1

WORK = np.dtype(
    [
        # Set by the caller; all zero is the usual.
        ("explain", "?"),  # leave the best reading here, rather than the last one tried
        ("ignored", "u1", MAX_PATTERNS),
        ("matched", "?"),  # set, and never cleared, when any pattern counts in any reading
        # The hand.
        ("held", "u1", KINDS),  # melds included
        ("copies", "i8", 5),  # the kinds held at least so many times
        ("kongs", "i8"),
        ("knit", "i8"),
        ("hand_facts", "i8"),
        ("waits", "i8"),  # how many, or -1 until a pattern asks
        ("found", "i8", MAX_SPLITS),
        ("readings", "i8"),
        ("reading_shapes", "i8", MAX_READINGS),
        ("reading_splits", "i8", MAX_READINGS),
        ("best_reading", "i8"),
        ("best_place", "i8"),
        # The reading being scored. Its concealed groups come first, then the melds in their order.
        ("shape", "i8"),
        ("facts", "i8"),
        ("groups", "i8"),
        ("kinds", "i8", MAX_GROUPS),
        ("flags", "i8", MAX_GROUPS),
        ("sets", "i8"),
        ("chows", "i8"),
        ("pungs", "i8"),
        # Matching patterns against it.
        ("candidates", "i8", MAX_PATTERNS),
        ("taken", "i8", MAX_PATTERNS),  # what other patterns have absorbed from each, or STRUCK
        ("joined", "i8", MAX_GROUPS),  # under account-once: the groups that each is already tied to
        ("used", "i8"),
        ("joining", "i8"),
        ("saved_used", "i8", MAX_DEPTH),  # those two as they were before each open branch of a condition
        ("saved_joining", "i8", MAX_DEPTH),
        ("fitting", "i8", MAX_GROUPS),
        ("untried", "i8", MAX_GROUPS),
        ("blocked", "i8", MAX_GROUPS),
        ("picked", "i8", MAX_GROUPS),
        # What it scores.
        ("hits", "i8"),
        ("hit_patterns", "i2", MAX_PATTERNS),
        ("hit_times", "i2", MAX_PATTERNS),
        ("hit_values", "i4", MAX_PATTERNS),
        ("hit_used", "i8", MAX_PATTERNS),
        ("sum", "i8"),
        ("qualifying", "i8"),  # the part of the sum that counts toward the minimum
        ("limits", "i8"),
        ("wins_ties", "?"),
        ("fu", "i8"),
        ("group_fu", "i8", MAX_GROUPS),
        ("wait_fu", "i8"),
        ("win_fu", "i8"),
    ],
    align=True,
)
