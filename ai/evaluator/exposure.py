"""What the rivals may cost a seat: with this discard, if it pushes on, and if it folds. Each is a chance and a loss."""

from collections.abc import Sequence

import numpy as np

from ai.evaluator.rivals import Readings
from ai.evaluator.situation import Situation
from game.engine.view import View
from game.tiles import Tile

_MAX_HAZARD = 0.5
_FOLD_STEPS = (0.5, 0.3, 0.18, 0.1)
"""The chance that a folding hand needs its safest tile, its second safest..., as more tiles become safe meanwhile."""


class Exposure:
    wary = 0.7
    """A hand that pushes without declaring still holds back its worst tiles, and so takes this share of the risk."""

    def __init__(self, view: View, situation: Situation, readings: Readings) -> None:
        pace, turns = readings.models.pace, situation.turns
        losses = readings.chances * readings.costs
        risks, losses = np.minimum(readings.chances.sum(axis=0), 1), losses.sum(axis=0)
        draws = situation.unseen / max(situation.unseen.sum(), 1)
        self._risks, self._losses = risks.tolist(), losses.tolist()
        self._turn = float(risks @ draws), float(losses @ draws)
        """Of letting go a tile just drawn."""
        self._safest = sorted((tile.kind for tile in view.hand if not tile.is_bonus), key=self._losses.__getitem__)
        self._turns = turns
        self.bystander_loss = pace.bystander_loss * situation.plain if readings.rivals else 0.0
        silent, declares = readings.ahead(np.arange(turns + 1))
        declares[0] = 0
        silent, declared = silent.sum(axis=1), declares.sum(axis=1).cumsum()
        ready = (sum(each.ready for each in readings.rivals) + silent + declared).tolist()
        present = sum(each.ready * rate for each, rate in zip(readings.rivals, readings.hazards(), strict=True))
        later = (pace.wins_per_ready[0] * silent + pace.wins_per_ready[1] * declared)[::-1]
        self.survival = (1 - np.minimum(present + np.outer((1, pace.wariness), later), _MAX_HAZARD)).tolist()
        """By [declared, turns left]: the chance that no rival wins in that round."""
        self._durations, growth = [], 0.0
        for row in self.survival:
            alive, duration, growth = 1.0, 0.0, 0.0
            for turn in range(turns):
                alive *= row[turns - turn]
                duration += alive
                growth += alive * (ready[turn + 1] - ready[0]) * 0.85**turn
            self._durations.append(duration)
            row.append(row[-1])
        self._newcomers, self.at_stake = (0.0, 0.0), 0.0
        if readings.rivals:
            hit, cost = float((readings.waits @ draws).mean()), float(readings.costs.mean())
            self._newcomers = growth * hit, growth * hit * cost
            """Of never folding against rivals that are not ready yet."""
            self.at_stake = cost * (0.25 + ready[0] / 2)
            """What the rivals' hands are likely to cost."""
        self.commitment = self._newcomers[1] / 2

    def now(self, kind: int) -> tuple[float, float]:
        return (self._risks[kind], self._losses[kind]) if kind >= 0 else (0.0, 0.0)

    def pushing(self, chance: float, *, declared: bool, ahead: bool) -> tuple[float, float]:
        """The likelier the hand is to win, the fewer discards it makes."""
        discards = (self._durations[declared] * (1 - 0.8 * chance) + ahead) * (1.0 if declared else self.wary)
        risk, loss = discards * self._turn[0], discards * self._turn[1]
        if declared:
            risk, loss = risk + self._newcomers[0] / 2, loss + self._newcomers[1] / 2
        return risk / (1 + risk / 2), loss / (1 + risk / 2)

    def folding(self, discard: int, melded: Sequence[Tile]) -> tuple[float, float]:
        """A kind that has passed once costs nothing the second time."""
        gone, last = [discard, *(tile.kind for tile in melded)], discard
        risk = loss = 0.0
        step, steps = 0, min(self._turns, len(_FOLD_STEPS))
        for kind in self._safest:
            if step == steps:
                break
            if kind in gone:
                gone.remove(kind)
                continue
            if kind not in (last, discard):
                risk += _FOLD_STEPS[step] * self._risks[kind]
                loss += _FOLD_STEPS[step] * self._losses[kind]
            step, last = step + 1, kind
        rest = sum(_FOLD_STEPS[step:steps])
        return risk + rest * self._turn[0], loss + rest * self._turn[1]
