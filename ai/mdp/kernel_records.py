"""The records that the MDPs' kernels share.

Time goes in *steps* from 1: a round of the rivals' discards, then the seat's draw or claim, then its discard. The step
after the last draw has only its round. A *stance* is silent or declared. A *regime* is the table as it stands, or
`ALARMED` once one more rival has declared.

A *ledger* is a row of numbers about the rest of a hand: its value, the chance of each outcome, and from `PAYS` on each
chance times that outcome's payoff. The pays add up to the value.
"""

import numpy as np

from game.tiles import KINDS

SILENT, DECLARED = range(2)
AS_NOW, ALARMED = range(2)
VALUE, WIN, LOSE, OTHER, TENPAI, NOTEN = range(6)
PAYS = 5
"""Add it to an outcome to get the column of its pay."""
LEDGER = 11

MAX_TURNS = 30
MAX_HANDS = 1 << 15
MAX_WAITS = 1 << 17
MAX_EDGES = KINDS * MAX_HANDS
FOLD_HORIZON = 8
"""A fold is followed for this many discards at most."""
AGAIN = KINDS
"""Add it to a kind for the risk of a copy that follows one which has passed."""
REFUSED = -1e30
"""The payoff of a win that cannot be had, or is not worth having."""

FOLD = np.dtype(
    [
        ("risk", "f8", 2 * KINDS),
        ("pay", "f8", 2 * KINDS),  # the risk times the payoff of dealing in
        ("beyond", "f8", 2),  # the same two for each discard once the hand's own tiles are spent
        ("safe_payoff", "f8"),  # when the fold succeeds
        ("relief", "f8"),  # the paper's alpha
        ("urgency", "f8", (2 * KINDS, 5)),  # Eq 12, by how many copies are held
        ("order", "i8", KINDS),
        ("result", "f8", (FOLD_HORIZON + 1, 2)),  # the chance and the pay of dealing in, by the discards to be made
    ],
    align=True,
)

_STEPS = MAX_TURNS + 3
TIMELINE = np.dtype(
    [
        ("turns", "i8"),  # the seat's draws
        ("regimes", "i8"),
        ("share", "f8", _STEPS),  # how much of a whole round the step has
        ("alarm", "f8", (_STEPS, 2)),  # that one more rival declares as the round begins, by stance
        ("deterrence", "f8", (_STEPS, 2)),  # the share of hazard and risk that is left for a declared hand, by regime
        ("hazard", "f8", (_STEPS, 2)),  # that a rival wins in the round, by regime
        ("other", "f8", (_STEPS, 2, 2)),  # the payoff if one does, by regime and stance
        ("risk", "f8", (_STEPS, 2, 2 * KINDS)),  # of the step's discard, by regime
        ("pay", "f8", (_STEPS, 2, 2, 2 * KINDS)),  # that times the payoff of dealing in, by regime and stance
        ("may_declare", "u1", _STEPS),
        ("washout", "f8", (2, 2)),  # the payoff of a drawn hand, by stance and readiness
        ("draws", "f8", KINDS),  # the chance of drawing each kind
        ("win_odds", "f8", (2, 2, KINDS)),  # how many times likelier a tile is discarded in a round, by regime, stance
        ("claim_odds", "f8", KINDS),  # the same for one rival, and a tile to be claimed for a set
        ("known", FOLD),  # folding against the rivals that may be ready now
        ("unknown", FOLD),  # and against one that gets ready later
        ("leak", "f8", (_STEPS, 2, 2)),  # the chance and pay of an ordinary folding hand's discard to such rivals
        # Worked out by `look_ahead`, each from the start of a step.
        ("idle", "f8", (_STEPS, 2, LEDGER)),  # of a seat that neither wins nor deals in
        ("leaks", "f8", (_STEPS, 2, 2)),
    ],
    align=True,
)

HAND = np.dtype(
    [
        ("counts", "u1", KINDS),  # with the sets claimed on the way
        ("loose", "u1", KINDS),  # without them
        ("meld_kinds", "u1", 5),
        ("meld_flags", "u1", 5),
        ("melds", "i1"),
        ("is_open", "?"),
        ("key", "i8"),
        ("wins_drawn", "i8"),  # the kinds on which it wins in silence, as masks
        ("wins_claimed", "i8"),
    ],
    align=True,
)
STATE = np.dtype(
    [
        # Each list ends where that of the next hand starts.
        ("first_wait", "i4"),
        ("first_draw", "i4"),
        ("first_claim", "i4"),
        ("depth", "i1"),  # the tiles gained
        ("ready", "?"),
        ("declares", "?"),
        ("ron", "f8", (2, 2)),  # the chance of a win on a discard in a whole round, by regime and stance
        ("ron_payoff", "f8", (2, 2)),
        ("exposure", "f8"),  # how badly it would fold against a later threat
        ("fold", "f4", (FOLD_HORIZON + 1, 2)),  # as `FOLD.result`, against the present ones
    ],
    align=True,
)
"""What the sweeps read of a hand."""
WAIT = np.dtype(
    [("kind", "i8"), ("chance", "f8"), ("payoff", "f8", (2, 2)), ("rows", "i4", (2, 2))],  # by stance and self-draw
    align=True,
)
DRAW = np.dtype([("fork", "i4"), ("kind", "u1"), ("copies", "u1")], align=True)
CLAIM = np.dtype([("chance", "f8"), ("forks", "i4", 3), ("barred", "i8", 3), ("ways", "i8")], align=True)
DISCARD = np.dtype([("hand", "i4"), ("kind", "u1"), ("risk", "u1")], align=True)
"""`risk` is the place of the discard in a timeline's risks."""

GRAPH = np.dtype(
    [
        ("budget", "i8"),  # the hands after which no more targets are taken up; set by the caller
        ("slots", "i8"),
        ("hand_count", "i8"),
        ("fork_count", "i8"),
        ("wanted", "i8"),  # the kinds that some hand has gained
        ("roots", "i8", KINDS),
        ("hands", HAND, MAX_HANDS),
        ("states", STATE, MAX_HANDS + 1),
        ("waits", WAIT, MAX_WAITS),
        ("draws", DRAW, MAX_EDGES),
        ("claims", CLAIM, 8 * MAX_HANDS),
        # A fork is a hand with one tile too many. Every exchange leads through one, so its best discard is found once.
        ("fork_keys", "i8", MAX_EDGES),
        ("fork_depths", "i1", MAX_EDGES),
        ("first_discard", "i4", MAX_EDGES + 1),
        ("discards", DISCARD, MAX_EDGES),
        # Scratch space.
        ("places", "i4", 1 << 22),
        ("sizes", "i4", MAX_EDGES),
        ("numbers", "i4", MAX_EDGES),
        ("forks_of", "i4", (MAX_HANDS, KINDS)),
    ],
    align=True,
)
