"""Builds the bounded set of hands for one start, and solves the MDPs over it."""

import threading

import numpy as np

from ai.evaluator.memo import score_hands
from ai.evaluator.search import Listed, latest_appraisal
from ai.evaluator.situation import Situation
from ai.evaluator.worth_kernel import OPEN_DRAWN
from ai.mdp import edges_kernel, hands_kernel, inclusive_kernel, solitary_kernel, wins_kernel
from ai.mdp.kernel_records import GRAPH, LEDGER, MAX_WAITS
from game.jit import Array, new_record
from game.scoring.kernel_records import HAND

_SILENT_DEPTH = 1
"""Further off than this, a hand that may declare is taken to do so, which halves the scoring."""


class _Desk(threading.local):
    """A thread's own records. The system gives them memory only as far as they are used."""

    def __init__(self) -> None:
        self.graph, self.way = new_record(GRAPH), new_record(hands_kernel.WAY)
        self.sweep, self.solitary = new_record(inclusive_kernel.SWEEP), new_record(solitary_kernel.SOLITARY)
        self.wins = np.zeros(MAX_WAITS, HAND)


_desk = _Desk()


class HandGraph:
    """The hands on the way to those just `listed`, about `budget` at most. It lasts until the thread makes another.

    Its roots are the hands left by each of the `first` discards; -1 stands for none.
    """

    def __init__(self, situation: Situation, listed: Listed, first: Array, budget: int) -> None:
        self._situation, self._roots, self.record = situation, len(first), _desk.graph
        order = np.argsort(-listed.promise, kind="stable")[: np.count_nonzero(listed.promise)]
        opens = latest_appraisal()["worth"][order, OPEN_DRAWN:].any(axis=1)
        self.record[0]["budget"] = budget
        targets = listed.hands[order], listed.promise[order], opens
        hands_kernel.gather(self.record, _desk.way, situation.record, situation.base, first, *targets)

    def connect(self, timeline: Array, payoffs: Array, least: float) -> None:
        """Score the wins and join the hands. A win whose payoff is below `least` is declined."""
        situation, scorer = self._situation, self._situation.scorer
        depth = _SILENT_DEPTH if timeline[0]["may_declare"][4] else hands_kernel.MAX_MISSING
        rows = wins_kernel.ask(scorer.tables, self.record, situation.record, situation.base, depth, _desk.wins)
        score_hands(situation.rules, _desk.wins[:rows])
        wins_kernel.hear(self.record, timeline, payoffs, least, _desk.wins)
        edges_kernel.connect(self.record, situation.record, timeline, situation.rules.claims.swap_calling)

    def inclusive(self, timeline: Array, *, explains: bool) -> Array:
        """Ledgers by [root, stance]. Unless it `explains`, they hold the value alone."""
        ledgers = np.zeros((self._roots, 2, LEDGER))
        _desk.sweep[0]["explains"] = explains
        inclusive_kernel.sweep(self.record, _desk.sweep, self._situation.record, timeline, ledgers)
        return ledgers

    def solitary(self, timeline: Array, turns: int, missed: Array) -> Array:
        """By [root, stance]: the win MDP's value and its chance of a win, and the tenpai MDP's chance."""
        figures, pool = np.zeros((self._roots, 2, 3)), self._situation.record[0]["pool"]
        solitary_kernel.sweep_alone(self.record, _desk.solitary, timeline, pool, turns, missed, figures)
        return figures
