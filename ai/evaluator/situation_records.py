"""The records that the evaluator's kernels share: what a seat knows, and the hands that its choices leave."""

import numpy as np

from game.tiles import KINDS

MAX_TURNS = 126
MAX_TOTAL = 127
FU_STEPS = 12
"""Incomes are by [declared ready, self-drawn, total, fu step]. Fu 20, 25, 30, 40... are steps 0, 1, 2, 3..."""

SITUATION = np.dtype(
    [
        ("held", "u1", KINDS),
        ("unseen", "u1", KINDS),
        ("reds", "u1", 3),  # concealed red fives, by suit
        ("pool", "f8"),  # all the unseen tiles
        ("sets", "i8"),
        ("shapes", "i8", 6),  # those still possible, by the number of melds
        ("is_open", "?"),
        ("declared", "?"),  # the hand is declared ready already
        ("declares", "?"),  # a concealed hand will declare once it is ready
        ("any_wins", "?"),  # every complete hand is worth 1, so none need be scored
        ("speed", "?"),  # values are minus the expected draws
        ("furiten", "i8"),  # a wait among these kinds bars every claimed win; 0 where there is no such rule
        ("has_furiten", "?"),
        ("barred", "i8"),  # kinds that cannot be claimed for a win
        ("chows", "?"),
        # How often one rival lets a given unseen tile go in a turn, where drawing it is 1.
        ("claim_odds", "f8", KINDS),
        ("win_odds", "f8", (2, KINDS)),  # by whether the hand is declared
        ("bonus", "f8"),  # what any win gains beside its income
        ("stake", "f8"),
        ("commitment", "f8"),  # what it costs that a declared hand cannot defend
        ("ready_payment", "f8"),
        ("consolation", "f8"),  # the worth of a complete shape that cannot win
        ("turns", "i8"),
        ("lead", "f8"),  # for a choice that is `ahead`: the share of a round that passes before the seat draws
        ("survival", "f8", (2, MAX_TURNS + 2)),  # that no rival wins in a round, by [declared, turns left]
    ],
    align=True,
)

CHOICE = np.dtype(
    [
        # What is done to the hand; -1 for nothing.
        ("taken", "i8"),
        ("dropped", "i8"),
        ("group", "i8"),  # the set that is declared
        ("flags", "i8"),  # its flags, as the scorer has them
        ("grown", "i8"),  # the meld that becomes a kong
        ("ready", "i8"),
        ("ahead", "i8"),  # the seat draws before it next discards
    ],
    align=True,
)

VALUE, WIN_CHANCE, READY_CHANCE, MISSING, TARGET, USEFUL = range(6)
"""The columns of the answers, which have a row for each choice. `READY_CHANCE` is that of being ready at a drawn hand,
`MISSING` the distance to the nearest hands that may win, `USEFUL` the mask of the tiles that those lack, and `TARGET`
the one of them that promises most."""
ANSWER_COLUMNS = 6
DEAD = 150.0
"""The expected draws of a hand with no way to win."""
