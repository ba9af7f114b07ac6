"""Whether a claim leaves a hand that may still win, for the bots whose own method knows only shapes."""

import numpy as np

from ai.players.minimum_kernel import finish_hands
from ai.players.moves import hand_after, melds_after
from game.engine.actions import Action, Call
from game.engine.view import View
from game.engine.wins import future_win
from game.jit import new_record
from game.rulebook.kernel_layout import FACT_BITS
from game.scoring.kernel_records import WORK
from game.scoring.score_kernel import score_all
from game.scoring.scorer import Scorer
from game.tiles import TILES

SAMPLES = 32
_FLOOR = 0.1
"""A hand none of whose nearest ends may win can still change course."""


def winning_share(scorer: Scorer, view: View, action: Action) -> float:
    """Of the nearest complete hands after a claim or a pass, about what share reaches the rules' minimum.

    Half are scored as self-drawn. A concealed hand is taken to declare ready, where it can.
    """
    if not view.rules.minimum or not view.offer:
        return 1.0
    melds = melds_after(view, action)
    hands = np.repeat(scorer.pack(future_win(view, (), TILES[0], melds=melds)), SAMPLES)
    hands["facts"][::2] |= FACT_BITS["self-draw"]
    ready = view.rules.ready
    if ready and not ready.first_turn_only and not any(meld.is_claimed for meld in melds):
        hands["facts"] |= FACT_BITS["riichi"]
    counts, unseen = (np.frombuffer(each, np.uint8) for each in (hand_after(view, action).counts, view.unseen()))
    sets, shapes = scorer.shapes.sets - len(melds), scorer.shapes.possible[len(melds)]
    finish_hands(scorer.tables, counts, unseen, sets, shapes, 1, hands)
    score_all(scorer.tables, scorer.book.record, hands, new_record(WORK))
    return max(_FLOOR, int(hands["valid"].sum()) / SAMPLES)


def opens_in_vain(scorer: Scorer, view: View, call: Call, otherwise: Action) -> bool:
    """Whether `call` more than halves the share of nearest hands that may win."""
    return 2 * winning_share(scorer, view, call) < winning_share(scorer, view, otherwise)
