"""The evaluator's sense of risk, with the fold MDP in place of its rule of thumb."""

from collections.abc import Sequence

import numpy as np

from ai.evaluator.exposure import Exposure
from ai.evaluator.rivals import Readings
from ai.evaluator.situation import Situation
from ai.mdp.fold_kernel import RELIEF, fold_all
from ai.mdp.kernel_records import FOLD
from game.engine.view import View
from game.jit import new_record
from game.tiles import KINDS, Tile


class FoldExposure(Exposure):
    """Each decision is between a whole push and a whole fold, so a push is charged for every tile that it draws."""

    wary = 1.0

    def __init__(self, view: View, situation: Situation, readings: Readings) -> None:
        super().__init__(view, situation, readings)
        self._held, self._fold, share = situation.held, new_record(FOLD), readings.models.pace.fold_share
        fold = self._fold[0]
        fold["risk"][:KINDS], fold["pay"][:KINDS] = share * np.array(self._risks), -share * np.array(self._losses)
        fold["beyond"] = share * self._turn[0], -share * self._turn[1]
        fold["safe_payoff"], fold["relief"] = -self.bystander_loss, RELIEF

    def folding(self, discard: int, melded: Sequence[Tile]) -> tuple[float, float]:
        held, out = self._held.copy(), np.empty((1, 2))
        for tile in melded:
            held[tile.kind] -= 1
        hand = held.copy()
        if discard >= 0:
            hand[discard] -= 1
        fold_all(self._fold, held, hand[None], self._turns, out)
        return float(out[0, 0]), -float(out[0, 1])
