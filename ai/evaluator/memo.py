"""Scores the hands of a search with the one scorer, each only once."""

import threading

import numpy as np

from ai.evaluator.memo_kernel import SLOTS, WORDS, recall, remember
from game.jit import Array, new_record
from game.rulebook.derived import per_rules
from game.rulebook.schema import Rules
from game.scoring.kernel_records import HAND, WORK
from game.scoring.score_kernel import score_all
from game.scoring.scorer import scorer_for

_BATCH = 4096


class _Desk(threading.local):
    def __init__(self) -> None:
        self.unknown, self.notes, self.work = np.zeros(_BATCH, HAND), np.zeros((_BATCH, 2), np.int64), new_record(WORK)


_desk = _Desk()


@per_rules
def _table_for(_: Rules) -> Array:
    return np.zeros(SLOTS, np.int64)


def score_hands(rules: Rules, hands: Array) -> None:
    """Set `valid`, `total` and `fu` in each `HAND`."""
    table, scorer, desk = _table_for(rules), scorer_for(rules), _desk
    for first in range(0, len(hands), _BATCH):
        batch = hands[first : first + _BATCH]
        unknown = desk.unknown[
            : recall(table, batch, batch.view(np.int64).reshape(-1, WORDS), desk.unknown, desk.notes)
        ]
        score_all(scorer.tables, scorer.book.record, unknown, desk.work)
        remember(table, batch, unknown, desk.notes)
