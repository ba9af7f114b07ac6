"""Reads the rivals: how likely each is ready, the suit it collects, and each tile's chance and cost of dealing in."""

import math
from typing import NamedTuple

import numpy as np

from ai.evaluator.catalogue import catalogue_for
from ai.evaluator.models import Models, linear, logistic
from ai.evaluator.safety import proven_safe
from ai.evaluator.tells import Sight, Tells
from game.engine.view import View
from game.engine.walls import draws_in_a_hand
from game.jit import Array
from game.tiles import KINDS

_STAYS_CONCEALED = 0.96
"""The chance that a concealed hand makes no claim in a round."""


class Reading(NamedTuple):
    """One rival. `flush` is the chance of `suit`, the likeliest of `suits`; `safe` are the kinds proven safe."""

    tells: Tells
    ready: float
    suits: tuple[float, ...]
    suit: int
    flush: float
    safe: int


class Readings:
    """All rivals. Arrays are by [rival, kind]: `waits` is the chance of a win if ready, and `chances` all in all."""

    def __init__(self, view: View, unseen: bytearray, models: Models) -> None:
        self.models, self.sight = models, Sight(view, unseen)
        drawn = draws_in_a_hand(view.rules) - view.left - sum(map(len, view.bonus))
        self._turn = max(drawn, 0) // 4
        seats = [(view.seat + step) % 4 for step in range(1, view.rules.players)]
        self.rivals = [self._read(view, seat) for seat in seats]
        self.waits = self.chances = self.costs = np.zeros((0, KINDS))
        if not seats:
            return
        weight, plain = models.waits.get, catalogue_for(view.rules).plain
        features = [each.tells.of_waits(each.suit, each.flush) for each in self.rivals]
        weights = np.array([[[weight(name, 0.0) * value for name, _, value in row]] for row in features], np.float32)
        masks = [[*(kinds for _, kinds, _ in row), each.safe] for row, each in zip(features, self.rivals, strict=True)]
        marks = bits(masks)
        self.waits = (1 - marks[:, -1]) / (1 + np.exp(-(weights @ marks[:, :-1])[:, 0].astype(float)))
        self.chances = np.array([[each.ready] for each in self.rivals]) * self.waits
        costs = [[plain * math.exp(linear(models.cost, each.tells.of_cost(each.flush)))] for each in self.rivals]
        self.costs = np.array(costs) * (1 + math.expm1(models.cost.get("dora", 0.0)) * bits(self.sight.dora))

    def _read(self, view: View, seat: int) -> Reading:
        tells = Tells(view, seat, self.sight)
        suits = [logistic(self.models.suit, features) for features in tells.of_suits()]
        if (total := sum(suits)) > 1:
            suits = [chance / total for chance in suits]
        suit = suits.index(flush := max(suits))
        if tells.declared:
            ready = 1.0
        elif not (tells.river or tells.melds) and self._turn > 1:  # a typed position that leaves the rivers out
            ready = self.models.pace.ready_by_turn[: self._turn + 1][-1]
        else:
            ready = logistic(self.models.ready, tells.of_readiness(suit, flush))
        return Reading(tells, ready, tuple(suits), suit, flush, proven_safe(view, seat))

    def ahead(self, rounds: Array) -> tuple[Array, Array]:
        """By [each of `rounds` from now, rival]: that it has got ready in silence, and that it declares just then."""
        pace, turns = self.models.pace, self._turn + rounds
        declared = any(each.tells.declared for each in self.rivals)
        curve, rate = pace.ready_by_turn, pace.wariness if declared else 1.0
        now = curve[min(self._turn, len(curve) - 1)]
        growth = rate * (np.interp(turns, range(len(curve)), curve) - now) / max(1 - now, 0.1)
        chances = np.interp(turns, range(len(pace.declares_by_turn)), pace.declares_by_turn)
        chances *= rate * _STAYS_CONCEALED**rounds
        silent = np.outer(growth, [1 - each.ready for each in self.rivals])
        return silent, np.outer(chances, [each.tells.may_declare for each in self.rivals])

    def hazards(self) -> list[float]:
        """The chance in a round that each rival wins if it is ready, other than on the seat's own discard."""
        return [self.models.pace.wins_per_ready[each.tells.declared] for each in self.rivals]


def bits(masks: object) -> Array:
    """Masks of kinds, in lists of any depth, as an array with one more axis."""
    packed = np.array(masks, "<u8")[..., None].view(np.uint8)
    return np.unpackbits(packed, axis=-1, count=KINDS, bitorder="little").astype(np.float32)
