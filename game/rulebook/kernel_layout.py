"""The tables that patterns compile to, and that the scorer's kernel reads.

A pattern's condition is a little program. Each step tests one thing, then goes to the step named `passed` or `failed`,
until it reaches `ACCEPT` or `REJECT`. The sizes of the tables are the limits on a rule file.
"""

import typing

import numpy as np

from game.rulebook.facts import Fact, WaitName

MAX_PATTERNS = 256
MAX_STEPS = 8192
MAX_CHOICES = 16384
MAX_LINKS = 4096
MAX_GROUPS = 8
MAX_DEPTH = 32

# Facts about a reading, as bits of one integer: the rule language's facts, then its waits.
FACT_BITS = {name: 1 << bit for bit, name in enumerate(typing.get_args(Fact))}
WAIT_BITS = {name: 1 << bit for bit, name in enumerate(typing.get_args(WaitName), len(FACT_BITS))}
SHAPE_SHIFT = 32
"""The reading's shape is in the facts too, shifted this far."""
SELF_DRAW, DISCARD, CONCEALED_HAND = FACT_BITS["self-draw"], FACT_BITS["discard"], FACT_BITS["concealed"]
TWO_SIDED_WAIT, EDGE_WAIT, CLOSED_WAIT, PAIR_WAIT, PUNG_WAIT = WAIT_BITS.values()

# Above the shape is the reading's outline, which `screening` uses: a bit for each of its first four chows and pungs,
# one for each rank that it holds, and these.
CHOWS_SHIFT, PUNGS_SHIFT, RANKS_SHIFT = 40, 44, 48
HAS_HONOURS, HAS_TWO_SUITS, HAS_KONG, HAS_WIND_PUNG, HAS_DRAGON_PUNG = (1 << bit for bit in range(57, 62))

# What a group is, and its qualities.
CHOW, PUNG, PAIR, KONG, CONCEALED, EXPOSED, CLAIMED, WINNING, SEAT_WIND, ROUND_WIND = (1 << bit for bit in range(10))

FLOWER_BITS = 0x0FF
ANIMAL_BITS = 0xF00

# Steps. Any code below `ALL_FACTS` counts something, and passes if the count is from `low` to `high`.
(
    GROUPS,
    TILES,
    KINDS_HELD,
    WINNING_TILE,
    SUITS_HELD,
    WAITS,
    FOUR_ALIKE,
    HELD_COPIES,
    MELDED_COPIES,
    BONUS_TILES,
    FLOWER_SETS,
    SEAT_FLOWERS,
    DORA,
    HIDDEN_DORA,
    RED_FIVES,
    ALL_FACTS,
    ANY_FACT,
    ONLY,
    EVERY,
    COPIES,
    COPIES_BEFORE,
    HAS_GROUPS,
    SAVE_MARKS,
    RESTORE_MARKS,
) = range(24)
ACCEPT, REJECT = -1, -2

SUM, ACCOUNT_ONCE, FU_AND_HAN = range(3)

STEP = np.dtype(
    [
        ("mask", "i8"),
        ("code", "i2"),
        ("types", "i2"),
        ("qualities", "i2"),
        ("low", "i2"),
        ("high", "i2"),
        ("passed", "i2"),
        ("failed", "i2"),
        ("joins", "?"),  # whether account-once applies to the groups that it finds
    ],
    align=True,
)
"""A `HAS_GROUPS` step tries the choices from `low` up to `high`. The marks are saved and restored at depth `low`."""

SLOT = np.dtype([("kinds", "i8"), ("types", "i2"), ("qualities", "i2")], align=True)

CHOICE = np.dtype([("first_slot", "i4"), ("slots", "i4")], align=True)
"""One way to fill in the variables of a `groups` key."""

PATTERN = np.dtype(
    [
        ("needs", "i8"),  # facts that must all hold, tested before the program runs
        ("bars", "i8"),  # facts, shapes among them, of which none may hold
        ("start", "i2"),
        ("each", "i2"),  # the step that says how often it counts, or -1
        ("value", "i2"),
        ("open_value", "i2"),
        ("limits", "i2"),
        ("open_limits", "i2"),
        ("first_link", "i2"),  # in `links`: the patterns that it excludes, then those that it absorbs
        ("excludes", "i2"),
        ("absorbs", "i2"),
        ("extra", "?"),
        ("fallback", "?"),
        ("wins_ties", "?"),
    ],
    align=True,
)

BOOK = np.dtype(
    [
        ("sets", "i8"),
        ("shapes", "i8"),
        ("facts", "i8"),
        ("minimum", "i8"),
        ("limit", "i8"),
        ("combine", "i8"),
        ("double_wind_fu", "i8"),
        ("pattern_count", "i8"),
        ("capped", "?"),
        ("limits_add", "?"),
        ("fifth_copy_waits", "?"),
        ("round_up_to_limit", "?"),
        ("patterns", PATTERN, MAX_PATTERNS),
        ("links", "i2", MAX_LINKS),
        ("steps", STEP, MAX_STEPS),
        ("choice_sets", "i8", MAX_CHOICES),  # the sets that each choice names exactly, for a quick refusal
        ("choices", CHOICE, MAX_CHOICES),
        ("slots", SLOT, 4 * MAX_CHOICES),
    ],
    align=True,
)

CHOW_SHIFT = 34
"""In a mask of sets a pung is the bit of its kind, and a chow is bit `CHOW_SHIFT` + its lowest kind."""
