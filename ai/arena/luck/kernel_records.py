"""The records that the luck kernels work on. Beside each go the four hands, as the scorer's `HAND` records."""

import numpy as np

from game.rulebook.kernel_layout import FACT_BITS
from game.tiles import KINDS, TILES

FACES = len(TILES) - 1
"""Every tile that a wall can hold, told apart as far as the rules do."""

RIICHI, DEALER = FACT_BITS["riichi"], FACT_BITS["dealer"]
DECLARED = RIICHI | FACT_BITS["double-riichi"]

# What chance decides at a position: a tile that is drawn or turned up, or a bot's random discard or answer to one.
DRAW, INDICATOR, DISCARD, ANSWER = range(4)

# An outcome is a tile, a kind to discard, or one of these answers; for a chow, add the claimed tile's place in it.
PASSES, PUNGS, CHOWS = range(3)
UNFORCED = KINDS
"""As a discard or an answer: whatever a player in a hurry would do."""

# What a win moves: to the winner on a self-draw, to the winner on a discard, and from the discarder.
ON_DRAW, ON_DISCARD, FROM_DISCARDER = range(3)

POSITION = np.dtype(
    [
        ("pool", "i8", FACES),  # the tiles that have not yet been seen by anyone
        ("event", "i8"),
        ("outcomes", "u1", FACES),  # those that are to be valued
        ("seat", "i8"),  # who gets the tile, or chooses
        ("discarder", "i8"),  # for an answer: who has just discarded,
        ("offer", "i8"),  # and what kind
        ("plays_on", "?"),  # whether that seat then discards, as it does not while a deal's flowers are replaced
        ("left", "i8"),  # draws, any at hand included
        ("dealer", "i8"),
        ("pot", "f8"),  # the stakes on the table
        ("discarded", "i8", 4),  # the kinds that bar a seat's win on a discard, under the rules' own terms
        ("passed", "i8", 4),
    ],
    align=True,
)

TERMS = np.dtype(
    [
        ("seats", "i8"),
        ("sets", "i8"),
        ("shapes", "i8", 6),  # by number of melds
        ("chows", "?"),
        ("has_minimum", "?"),
        ("declares_until", "i8"),  # the fewest draws left with which a ready hand is declared
        ("stake", "f8"),
        ("ready_payment", "f8"),
        ("unit", "f8"),  # what a typical win brings in
    ],
    align=True,
)

NOTE = np.dtype(
    [
        # What is known of one hand between its turns. Masks are of kinds. These are given:
        ("unseen", "u1", KINDS),  # as the seat counts them
        ("wall", "u1", KINDS),
        ("discarded", "i8"),
        ("passed", "i8"),
        # These follow from the hand's shape:
        ("missing", "i8"),
        ("useful", "i8"),
        ("draws", "i8"),  # the draws that help; for a ready hand, those that win
        ("pungs", "i8"),  # the discards that it claims from anyone; for a ready hand, those that it may win on
        ("chows", "i8"),
        ("spare", "i8"),  # what it can give up and be no further from a win
        ("next", "i8"),  # the one of those that goes first
        ("near", "i8"),  # the kinds within reach of a tile that it holds
        ("single", "i8"),  # the useful kinds that it holds once; as a wait, such a tile is soon changed
        ("then", "f8"),  # one step from ready: how many tiles of the wall it will wait on, on average
        ("then_unseen", "f8"),
        ("steps", "u1", (KINDS, 3)),  # and by useful kind: its weight, the discard that follows, and one of the waits
        # And these from the scorer:
        ("then_wins", "f8"),  # the share of those steps that lead to a valid hand
        ("pays", "f4", (KINDS, 3)),
    ],
    align=True,
)

CASE = np.dtype(
    [
        # A table between two turns.
        ("first", "i8"),  # the next seat to draw, or OVER
        ("left", "i8"),
        ("wall", "u1", KINDS),
        ("hands", "i8", 4),  # where each seat's hand and note are
        ("paid", "f8", 4),  # the points that changed hands on the way here
    ],
    align=True,
)
OVER = -1
