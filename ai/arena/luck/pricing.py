"""Asks the scorer which waits are valid wins, and what they pay."""

import numpy as np

from ai.arena.luck import kernel_records as k
from game.jit import Array, new_record
from game.rulebook.kernel_layout import SELF_DRAW
from game.rulebook.schema import Rules
from game.scoring.kernel_records import WORK
from game.scoring.payments import settle
from game.scoring.results import Score, Terms
from game.scoring.score_kernel import score_all
from game.scoring.scorer import scorer_for
from game.tiles import ALL_KINDS, KINDS

PLAIN_FU = 30
_MAX_TOTAL = 127
_FU_STEP, _MAX_FU_STEPS = 5, 22
_HAN_WITH_FU = 5
_HIDDEN_DORA = 0.4
"""About how many a declared hand finds."""


class Pricer:
    def __init__(self, rules: Rules) -> None:
        self._scorer = scorer_for(rules)
        self._furiten = rules.bars.furiten
        self._has_minimum = rules.minimum > 0
        self._hidden_dora = _HIDDEN_DORA if rules.indicators and rules.indicators.hidden else 0.0
        self._pays = _pay_table(rules)

    def price(self, hands: Array, notes: Array) -> None:
        """Finish notes that have what follows from shape."""
        ready = notes["missing"] == 1
        waits = np.where(ready, notes["useful"], 0)
        barred = notes["discarded"] | notes["passed"]
        if self._furiten:
            barred[(notes["passed"] | waits & barred) != 0] = ALL_KINDS
        notes["draws"][ready] = self._wins(hands, notes, waits, SELF_DRAW, slice(k.ON_DRAW, k.ON_DISCARD))[ready]
        notes["pungs"][ready] = self._wins(hands, notes, waits & ~barred, 0, slice(k.ON_DISCARD, None))[ready]
        if self._has_minimum:
            self._price_next_steps(hands, notes)

    def _wins(self, hands: Array, notes: Array, waits: Array, facts: int, roles: slice) -> Array:
        """Note what each of `waits` pays, and return those that are valid."""
        waiting = np.flatnonzero(waits)
        among, kinds = np.nonzero(waits[waiting, None] >> np.arange(KINDS) & 1)
        rows = waiting[among]
        asked = hands[rows]
        asked["facts"] |= facts
        self._score(asked, kinds)
        dealer, total = (asked["facts"] & k.DEALER != 0).astype(int), np.minimum(asked["total"], _MAX_TOTAL - 1)
        fu = np.minimum(asked["fu"] // _FU_STEP, _MAX_FU_STEPS)
        more = (self._hidden_dora * (asked["facts"] & k.DECLARED != 0) * (asked["limits"] == 0))[:, None]
        pays = (1 - more) * self._pays[dealer, total, fu] + more * self._pays[dealer, total + 1, fu]
        notes["pays"][rows, kinds, roles] = pays[:, roles]
        valid = np.zeros(len(notes), np.int64)
        np.bitwise_or.at(valid, rows, asked["valid"] << kinds)
        return valid

    def _price_next_steps(self, hands: Array, notes: Array) -> None:
        rows, kinds = np.nonzero(notes["steps"][:, :, 0])
        weights, gone, waits = notes["steps"][rows, kinds].T
        asked, each = hands[rows], np.arange(len(rows))
        asked["counts"][each, kinds] += 1
        asked["counts"][each, gone] -= 1
        self._score(asked, waits)
        winning, every = (np.bincount(rows, part, len(notes)) for part in (weights * asked["valid"], weights))
        notes["then_wins"] = winning / np.maximum(1, every)

    def _score(self, asked: Array, kinds: Array) -> None:
        asked["counts"][np.arange(len(asked)), kinds] += 1
        asked["tile"] = kinds
        score_all(self._scorer.tables, self._scorer.book.record, asked, new_record(WORK))


def pays(rules: Rules, total: int, fu: int = PLAIN_FU, dealer: int = 0) -> tuple[int, int, int]:
    """By `ON_DRAW`, `ON_DISCARD` and `FROM_DISCARDER`."""
    score, winner = Score(valid=True, total=total, fu=fu), 1 - dealer
    drawn, claimed = (settle(rules, score, Terms(winner=winner, discarder=seat)).changes for seat in (None, 2))
    return drawn[winner], claimed[winner], -claimed[2]


def _pay_table(rules: Rules) -> Array:
    """By whether the dealer wins, by total, and by fu."""
    table = np.zeros((2, _MAX_TOTAL + 1, _MAX_FU_STEPS + 1, 3))
    for dealer, total in np.ndindex(2, _MAX_TOTAL + 1):
        table[dealer, total] = pays(rules, total, PLAIN_FU, dealer)
        if rules.scoring.combine == "fu-and-han" and total < _HAN_WITH_FU:
            for step in range(20 // _FU_STEP, _MAX_FU_STEPS + 1):
                table[dealer, total, step] = pays(rules, total, step * _FU_STEP, dealer)
    return table
