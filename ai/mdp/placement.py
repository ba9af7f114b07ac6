"""What it is worth to a seat that the next hand starts with some scores: Eq 1, with the payoffs of the rules.

Where the rules pay for places, the 24 finishing orders have a softmax on the scores. Elsewhere only points count.
"""

import itertools
import math
from collections.abc import Sequence

import numpy as np
from msgspec.structs import replace

from ai.evaluator.catalogue import catalogue_for
from ai.evaluator.models import Models
from game.engine import match
from game.engine.events import Standing
from game.jit import Array
from game.rulebook.schema import Rules

PLACES = np.array(list(itertools.permutations(range(4))))
"""By [finishing order, seat]: the seat's place, from 0."""
MERITS = 1.5 - PLACES


def deals_left(rules: Rules, standing: Standing, *, passes: bool = False) -> Array:
    """How many turns each seat has as the dealer, this one included unless it `passes`. Overtime counts as one."""
    position = 4 * standing.round + standing.dealer + passes
    return np.bincount(np.arange(position, max(4 * rules.match.rounds, position + 1)) % 4, minlength=4)


def expected_scores(scores: Array, deals: Array, deal_worth: float) -> Array:
    """What the dealer gains, the other three lose."""
    return scores + deal_worth * 4 / 3 * (deals - deals.mean())


def order_chances(leads: Array, firmness: float) -> Array:
    """By [row of `leads`, finishing order]."""
    logits = firmness * leads @ MERITS.T
    odds = np.exp(logits - logits.max(axis=1, keepdims=True))
    return odds / odds.sum(axis=1, keepdims=True)


def firmness_with(table: Sequence[float], deals: int) -> float:
    """Past the table's end, the spread of what is still to come grows as the root of its length."""
    return table[min(deals, len(table)) - 1] * math.sqrt(min(len(table) / deals, 1))


class Placing:
    """Values are in points: as a match begins, one more point is worth 1, and the position at the deal is worth 0."""

    def __init__(self, rules: Rules, standing: Standing, seat: int, models: Models) -> None:
        self._rules, self._standing, self._seat = rules, standing, seat
        self._plain, self._firmness = catalogue_for(rules).plain, models.placement
        self._deal_worth = models.pace.deal_worth * self._plain
        self._stake = rules.ready.stake if rules.ready else 0
        self._prizes = np.zeros(4)
        if bonuses := rules.match.placement:
            self._prizes[1:] = 1000 * np.array(bonuses[1:]) - rules.match.placement_from
            self._prizes[0] = -self._prizes.sum() - 4 * rules.match.start
        step = self._plain * np.array([[0, 0, 0, 0], [1, -1 / 3, -1 / 3, -1 / 3]])
        even = self._expected(step, np.full(4, rules.match.rounds), 0)
        self._scale = self._plain / max(even[1] - even[0], self._plain)
        dealt = np.array([standing.scores]) + standing.sticks * self._stake / 4
        self._zero = self._expected(dealt, deals_left(rules, standing), seat)[0]

    def after(self, scores: Array, sticks: int, *, stays: bool, aborted: bool = False) -> Array:
        """The worth of ending this hand with each row of `scores`, and so many `sticks` left on the table."""
        deals, table = deals_left(self._rules, self._standing, passes=not stays), sticks * self._stake
        worths = self._expected(scores + table / 4, deals, self._seat)
        if len(over := self._endings(scores, stays, aborted)):
            order = np.argsort(-scores[over], axis=1, kind="stable")
            places = np.argmax(order == self._seat, axis=1)
            worths[over] = scores[over, self._seat] + self._prizes[places] + table * (places == 0)
        return self._scale * (worths - self._zero)

    def _endings(self, scores: Array, stays: bool, aborted: bool) -> list[int]:
        """The rows with which the match is over."""
        rules, now = self._rules, self._standing
        near = deals_left(rules, now).sum() == 1 or now.hand >= rules.match.max_hands
        rows = range(len(scores)) if near else np.flatnonzero(scores.min(axis=1) < 0) if rules.match.bust else ()
        standings = ((int(row), replace(now, scores=scores[row].tolist())) for row in rows)
        return [row for row, standing in standings if match.is_over(rules, standing, stays, aborted)]

    def _expected(self, scores: Array, deals: Array, seat: int) -> Array:
        scores = expected_scores(scores, deals, self._deal_worth)
        if not self._prizes.any():
            return scores[:, seat]
        chances = order_chances(scores / self._plain, firmness_with(self._firmness, int(deals.sum())))
        return scores[:, seat] + chances @ self._prizes[PLACES[:, seat]]
