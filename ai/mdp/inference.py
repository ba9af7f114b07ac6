"""The second way to infer a value, Eq 17-19: regressions on what the win, tenpai and fold MDPs give."""

import math

import numpy as np

from ai.evaluator.models import logistic, logit
from ai.evaluator.rivals import Readings
from ai.evaluator.tells import Features
from ai.mdp.kernel_records import AS_NOW, DECLARED, LEDGER, LOSE, NOTEN, OTHER, PAYS, SILENT, TENPAI, VALUE, WIN
from game.jit import Array

_USUAL_TENPAI = 0.4


class Inference:
    """For one start, which has `sets` declared. `folds` are the ledgers of folding each of its hands.

    `horizon` is the share of its draws that a hand gets if it does not win, and `missed` its payoff then, by stance.
    """

    def __init__(self, timeline: Array, readings: Readings, folds: Array, sets: int) -> None:
        self._line, self._models, self._folds, self._sets = timeline[0], readings.models, folds, sets
        self._idle = self._line["idle"][1, AS_NOW]
        self._declared = sum(each.tells.declared for each in readings.rivals)
        silent = 1 - math.prod(1 - each.ready for each in readings.rivals if not each.tells.declared)
        pressure = {"base": 1, "declared": self._declared, "others ready": silent}
        self.asked: dict[str, Features] = {
            "horizon": pressure | {"odds": logit(self._lasting())},
            "washout": pressure | {"odds": logit(self._idle[NOTEN])},
        }
        self.horizon = logistic(self._models.horizon, self.asked["horizon"])
        self._washout = logistic(self._models.washout, self.asked["washout"])
        none, usual = np.zeros(len(folds)), np.full(len(folds), _USUAL_TENPAI)
        missed, washouts = self.ledgers(none, none, usual)[:, VALUE].mean(), self._line["washout"]
        self.missed = np.array([missed, missed + washouts[DECLARED, 1] - washouts[SILENT, 1]])

    def features(self, row: int, tenpai: float) -> dict[str, Features]:
        """What is asked about the hand in `row`, by model."""
        lose = self._folds[row, LOSE] / max(1 - self._idle[NOTEN], 1e-3)
        return {
            "tenpai": {"base": 1, "odds": logit(tenpai), "declared": self._declared},
            "losing": {"base": 1, "odds": logit(lose), "sets": self._sets},
        }

    def ledgers(self, wins: Array, payoffs: Array, tenpais: Array) -> Array:
        """Eq 18, from each hand's chance of a win, the payoff of that, and its chance in the tenpai MDP."""
        asked = [self.features(row, tenpai) for row, tenpai in enumerate(tenpais.tolist())]
        ready = np.array([logistic(self._models.tenpai, each["tenpai"]) for each in asked])
        lose = np.array([logistic(self._models.losing, each["losing"]) for each in asked])
        drawn, ended = (1 - wins) * self._washout, (1 - wins) * (1 - self._washout)
        out = np.empty((len(wins), LEDGER))
        other = self._idle[OTHER + PAYS] / max(self._idle[OTHER], 1e-9)
        loss = self._folds[:, LOSE + PAYS].sum() / max(self._folds[:, LOSE].sum(), 1e-12)
        noten, tenpai = self._line["washout"][SILENT]
        for outcome, chance, payoff in (
            (WIN, wins, payoffs),
            (LOSE, ended * lose, loss),
            (OTHER, ended * (1 - lose), other),
            (TENPAI, drawn * ready, tenpai),
            (NOTEN, drawn * (1 - ready), noten),
        ):
            out[:, outcome], out[:, outcome + PAYS] = chance, chance * payoff
        out[:, VALUE] = out[:, WIN + PAYS :].sum(axis=1)
        return out

    def _lasting(self) -> float:
        """The share of the draws that come before a rival wins, by the hazards alone."""
        turns = int(self._line["turns"])
        return float(survival(self._line)[:turns].cumprod().mean()) if turns else 1.0


def survival(line: Array) -> Array:
    """For each step of a timeline: the chance that no rival wins in it, if none has before."""
    steps = slice(1, line["turns"] + 2)
    calm, alarmed, chances = 1.0, 0.0, []
    for (quiet, loud), alarm in zip(line["hazard"][steps].tolist(), line["alarm"][steps, SILENT].tolist(), strict=True):
        before = calm + alarmed
        calm, alarmed = calm * (1 - alarm) * (1 - quiet), (alarmed + calm * alarm) * (1 - loud)
        chances.append((calm + alarmed) / before)
    return np.array(chances)
