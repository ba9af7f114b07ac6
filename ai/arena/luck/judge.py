"""The value function: what each seat can expect from a position, with every hand in view."""

from typing import NamedTuple, Protocol

import numpy as np

from ai.arena.luck import kernel_records as k
from ai.arena.luck.chances import Positions, by_kind
from ai.arena.luck.features_kernel import WIDTH, describe
from ai.arena.luck.network import Pass, Weights
from ai.arena.luck.notes_kernel import take_notes
from ai.arena.luck.pricing import Pricer, pays
from ai.arena.luck.turn_kernel import look_ahead
from game.jit import Array, new_record
from game.rulebook.schema import Rules
from game.scoring.kernel_records import HAND
from game.scoring.scorer import scorer_for

_NEVER = 1000


class Judge(Protocol):
    """Any judge gives an unbiased adjustment; a good one gives a sharp one. Values are points, by seat."""

    def as_it_stands(self, positions: Positions) -> Array:
        """By position."""

    def after_each(self, positions: Positions) -> Array:
        """By position and outcome. Only those that the position marks as its `outcomes` matter."""


class Cases(NamedTuple):
    """`CASE` records, and the hands and notes that they point to."""

    tables: Array
    hands: Array
    notes: Array


class Describer:
    """Turns positions under some rules into features. `typical` is how far an ordinary win is above the minimum."""

    def __init__(self, rules: Rules, typical: int) -> None:
        scorer = scorer_for(rules)
        self.unit = float(max(1, pays(rules, rules.minimum + typical)[k.ON_DISCARD]))
        self._tools = scorer.tables, _terms(rules, scorer.shapes.possible, self.unit)
        self._pricer = Pricer(rules)

    def as_they_stand(self, positions: Positions) -> Cases:
        tables, hands = positions
        cases, notes = np.zeros(len(tables), k.CASE), np.zeros(hands.shape, k.NOTE)
        cases["first"], cases["left"], cases["wall"] = tables["seat"], tables["left"], by_kind(tables["pool"])
        cases["hands"] = np.arange(hands.size).reshape(hands.shape)
        notes["unseen"] = (cases["wall"] + hands["counts"].sum(axis=1))[:, None] - hands["counts"]
        notes["wall"] = cases["wall"][:, None]
        notes["discarded"], notes["passed"] = tables["discarded"], tables["passed"]
        made = Cases(cases, hands.ravel(), notes.ravel())
        self._note(made.hands, made.notes)
        return made

    def after_each(self, positions: Positions) -> Cases:
        now = self.as_they_stand(positions)
        cases, given = np.zeros(np.count_nonzero(positions.tables["outcomes"]), k.CASE), len(now.hands)
        hands, notes = np.zeros(given + 4 * len(cases), HAND), np.zeros(given + 4 * len(cases), k.NOTE)
        hands[:given], notes[:given] = now.hands, now.notes
        used = look_ahead(*self._tools, positions.tables, now.tables, hands, notes, cases)
        self._note(hands[given:used], notes[given:used])
        return Cases(cases, hands[:used], notes[:used])

    def features(self, cases: Cases) -> Array:
        """Of those that are not over."""
        going_on = cases.tables[cases.tables["first"] != k.OVER]
        features = np.zeros((len(going_on), 4, WIDTH), np.float32)
        describe(self._tools[1], going_on, cases.hands, cases.notes, features)
        return features

    def _note(self, hands: Array, notes: Array) -> None:
        take_notes(*self._tools, hands, notes)
        self._pricer.price(hands, notes)


class NetworkJudge:
    def __init__(self, rules: Rules, weights: Weights, typical: int) -> None:
        self._describer = Describer(rules, typical)
        self.unit = self._describer.unit
        self._weights = weights
        self._seats = rules.players

    def as_it_stands(self, positions: Positions) -> Array:
        return self._values(self._describer.as_they_stand(positions))

    def after_each(self, positions: Positions) -> Array:
        outcomes = positions.tables["outcomes"] > 0
        values = np.zeros((*outcomes.shape, 4))
        values[outcomes] = self._values(self._describer.after_each(positions))
        return values

    def _values(self, cases: Cases) -> Array:
        firsts, values = cases.tables["first"], cases.tables["paid"].copy()
        going_on = firsts != k.OVER
        gains = Pass(self._weights, self._describer.features(cases), self._seats).gains
        orders = (np.arange(4) - firsts[going_on, None]) % 4
        values[going_on] += self.unit * np.take_along_axis(gains, orders, axis=1)
        return values


def _terms(rules: Rules, shapes: list[int], unit: float) -> Array:
    record = new_record(k.TERMS)
    terms, ready = record[0], rules.ready
    terms["seats"], terms["sets"], terms["shapes"] = rules.players, rules.tiles.hand // 3, shapes
    terms["chows"], terms["has_minimum"] = rules.claims.chows, rules.minimum > 0
    terms["declares_until"] = ready.draws_left if ready and not ready.first_turn_only else _NEVER
    terms["stake"], terms["ready_payment"], terms["unit"] = ready.stake if ready else 0, rules.draws.ready_payment, unit
    return record
