"""The rivals as the MDPs see them: chances that change from step to step, and the payoffs that go with them.

Each rival is three *sources* of threat: as it is now, as a hand that gets ready in silence, and as one that declares.
"""

import math
from typing import NamedTuple

import numpy as np

from ai.evaluator.catalogue import catalogue_for
from ai.evaluator.models import linear, logistic
from ai.evaluator.rivals import Reading, Readings, bits
from ai.evaluator.tells import CLASS_OF, Features
from ai.mdp.fold_kernel import RELIEF, UNKNOWN_RISK, look_ahead
from ai.mdp.kernel_records import ALARMED, AS_NOW, MAX_TURNS, SILENT, TIMELINE
from ai.mdp.payoffs import DEALT_IN, FROM_ANOTHER, SELF_DRAWN, Payoffs
from game.engine.view import View
from game.jit import Array, new_record
from game.tiles import KINDS

_PRESENT, _SILENT, _DECLARING = range(3)
_MAX_CHANCE = 0.6
_LEAKS = np.repeat((0.0, 0.35, 0.12), 3)
"""By source: the share of a drawn tile's risk that a folding hand still runs. A declarer shows what to avoid."""
_DORA_KEPT = 0.5
"""A rival that is free to choose keeps this share of the dora that it would let go as plain tiles."""
_CLAIMED_FIRST = 0.85
"""A tile to claim counts for this much, since another may have come before it in the same round."""


class Span(NamedTuple):
    """The seat has `turns` draws. The `lead` of a round passes before the first, and its `tail` after the last."""

    turns: int
    lead: float
    tail: float
    left: int
    """The draws of all seats that remain after the first."""


def span_of(left: int, waiting: int) -> Span:
    """With `left` draws in the wall, `waiting` rivals draw before the seat does."""
    turns, tail = divmod(left - waiting + 3, 4)
    if not turns:
        return Span(0, 0.0, left / 3, 0)
    return Span(min(turns, MAX_TURNS), waiting / 3, tail / 3, left - waiting - 1)


def ending_features(reading: Reading, view: View) -> Features:
    """For whether a silent rival is ready when the hand is drawn."""
    turns = min(view.left / 40, 1.5)
    return {
        "base": 1,
        "ready": reading.ready,
        "sets": len(reading.tells.melds),
        "declared": any(view.ready),
        "turns": turns,
        "turns, declared": turns * any(view.ready),
    }


class Threats:
    """`risks` and `pays` are by kind, of a discard made now."""

    def __init__(self, view: View, readings: Readings, payoffs: Payoffs, unseen: Array) -> None:
        self._view, self._readings, self._pace = view, readings, readings.models.pace
        pace, rivals = self._pace, readings.rivals
        self._draws = unseen / max(unseen.sum(), 1)
        self._ready = np.array([each.ready for each in rivals])
        shapes = readings.waits / np.maximum(readings.waits @ self._draws, 1e-3)[:, None]
        waits = np.concatenate([readings.waits, pace.hits[0] * shapes, pace.hits[1] * shapes])
        self._shape = shapes.mean(axis=0)
        worths = payoffs.rival_wins(self._costs()).reshape(3, 3, 2, 2, 3).swapaxes(0, 1).reshape(9, 2, 2, 3)
        losses = worths[:, bits(readings.sight.dora).astype(int), :, DEALT_IN].transpose(1, 2, 0)
        again = np.repeat((0.0, 1.0, 1.0), 3)[:, None]
        self._waits = np.concatenate([waits, again * waits], axis=1)
        self._pays = (self._waits[:, None] * np.tile(losses, 2)).reshape(9, -1)
        stances = [*(int(each.tells.declared) for each in rivals), 0, 0, 0, 1, 1, 1]
        self._rates, drawn = np.array(pace.wins_per_ready)[stances], np.array(pace.self_draws)[stances, None]
        self._others = drawn * worths[:, 0, :, SELF_DRAWN] + (1 - drawn) * worths[:, 0, :, FROM_ANOTHER]
        model = readings.models.ends_ready
        ends = [1.0 if each.tells.declared else logistic(model, ending_features(each, view)) for each in rivals]
        self._washout = payoffs.washout(ends)
        self.risks, self.pays = self._ready @ self._waits[:3, :KINDS], self._ready @ self._pays[:3, :KINDS]
        self._timelines: dict[Span, Array] = {}

    def timeline(self, span: Span) -> Array:
        if span not in self._timelines:
            self._timelines[span] = timelines = new_record(TIMELINE)
            self._lay_out(timelines[0], span)
            self._set_folds(timelines[0])
            self._set_odds(timelines[0])
            look_ahead(timelines)
        return self._timelines[span]

    def blind_loss(self, payoff: float) -> float:
        """What letting go a tile at random takes now from a hand that is worth `payoff`."""
        return float((self.risks * payoff - self.pays) @ self._draws)

    def _costs(self) -> Array:
        """By rival: for each source, the cost of dealing in with a plain tile and with a dora."""
        model, plain = self._readings.models.cost, catalogue_for(self._view.rules).plain
        futures: tuple[Features, ...] = ({}, {"concealed": 0}, {"declared": 1, "concealed": 1})
        tells = [each.tells.of_cost(each.flush) for each in self._readings.rivals]
        logs = [[linear(model, features | future) for future in futures] for features in tells]
        return plain * (np.exp(logs)[:, :, None] * (1, math.exp(model.get("dora", 0.0)))).reshape(3, 6)

    def _lay_out(self, line: Array, span: Span) -> None:
        steps, ready = span.turns + 2, self._view.rules.ready
        share = np.ones(steps)
        share[0], share[1], share[-1] = 0, span.lead, span.tail
        silent, declares = self._readings.ahead(share.cumsum())
        present = np.empty((steps, 2, 9))
        present[:, :, :3], present[:, AS_NOW, 3:6], present[:, AS_NOW, 6:] = self._ready, silent, 0
        present[:, ALARMED, 3:6] = silent * self._pace.wariness
        present[:, ALARMED, 6:] = declares.sum(axis=0) / max(declares.sum(), 1e-9)
        lefts = span.left - 4 * (np.arange(steps) - 1)
        in_time = lefts >= ready.draws_left if ready and not ready.first_turn_only else np.zeros(steps, bool)
        alarms = share * in_time * declares.sum(axis=1)
        wary = 1.0 if any(self._view.ready[each.tells.seat] for each in self._readings.rivals) else self._pace.wariness
        wins = present * self._rates
        hazards = wins.sum(axis=2) + 1e-12

        line["turns"], line["regimes"], line["washout"] = span.turns, 1 + alarms.any(), self._washout
        line["share"][:steps], line["may_declare"][:steps] = share, in_time
        line["alarm"][:steps] = -np.expm1(-np.outer(alarms, (1, wary)))
        line["hazard"][:steps] = np.minimum(share[:, None] * hazards, _MAX_CHANCE)
        line["other"][:steps] = wins @ self._others / hazards[..., None]
        line["deterrence"][:steps] = 1
        line["deterrence"][:steps, AS_NOW] -= (1 - wary) * wins[:, AS_NOW, 3:].sum(axis=1) / hazards[:, AS_NOW]
        line["risk"][:steps] = present @ self._waits
        line["pay"][:steps] = (present @ self._pays).reshape(steps, 2, 2, -1)
        drawn = np.column_stack([self._waits[:, :KINDS] @ self._draws, self._pays[:, :KINDS] @ self._draws])
        line["leak"][:steps] = present * _LEAKS @ drawn

    def _set_folds(self, line: Array) -> None:
        known, unknown, share = line["known"], line["unknown"], self._pace.fold_share
        known["relief"] = unknown["relief"] = RELIEF
        known["risk"][:KINDS], known["pay"][:KINDS] = share * self.risks, share * self.pays
        known["beyond"] = share * self.risks @ self._draws, share * self.pays @ self._draws
        unknown["risk"][:KINDS], unknown["pay"][:KINDS] = UNKNOWN_RISK * self._shape, -UNKNOWN_RISK * self._shape
        unknown["beyond"] = UNKNOWN_RISK, -UNKNOWN_RISK

    def _set_odds(self, line: Array) -> None:
        """A declared rival lets go whatever it draws. The others grow careful once anybody has declared."""
        pace, declared = self._pace, sum(each.tells.declared for each in self._readings.rivals)
        odds = np.array((pace.silent_odds, pace.declared_odds, pace.claim_odds))[:, CLASS_OF]
        careless, careful, claims = odds * (1 - _DORA_KEPT * bits(self._readings.sight.dora))
        for regime in (AS_NOW, ALARMED):
            bound = min(declared + regime, 3)
            line["win_odds"][regime] = bound + (3 - bound) * careful
        if not declared:
            line["win_odds"][AS_NOW, SILENT] = 3 * careless
        line["draws"], line["claim_odds"] = self._draws, _CLAIMED_FIRST * claims
