"""What each way of ending the hand is worth to a seat, tabulated once for the scores on the table."""

import itertools
from functools import lru_cache

import numpy as np

from ai.evaluator.catalogue import catalogue_for, with_hidden_extras
from ai.evaluator.models import Models
from ai.evaluator.situation_records import FU_STEPS
from ai.mdp.placement import Placing
from game.engine import match
from game.engine.endings import ready_payments
from game.engine.events import NoWinner
from game.engine.view import View
from game.engine.wins import present_changes
from game.jit import Array
from game.rulebook.derived import per_rules
from game.rulebook.schema import Rules
from game.scoring.payments import settle
from game.scoring.results import Terms
from game.scoring.scorer import scorer_for
from game.tiles import TILES

DEALT_IN, SELF_DRAWN, FROM_ANOTHER = range(3)
_SPREAD = ((0.35, 0.3), (0.9, 0.4), (1.78, 0.3))
"""A rival's hand costs each of these shares of what is expected, with each of these chances."""
_COSTS = 2 ** np.arange(-4, 6.5, 0.5)
"""The expected costs that are tabulated, where an ordinary win is 1."""
_READINESS = np.array(list(itertools.product((False, True), repeat=4)))


class _Ladder:
    """The scores that pay differently, from the least up. `rungs` gives each one's, by [total, fu step]."""

    def __init__(self, rules: Rules) -> None:
        self._rules, catalogue = rules, catalogue_for(rules)
        incomes = np.concatenate([catalogue.incomes(dealer=dealer)[0] for dealer in (False, True)])
        _, first, rungs = np.unique(incomes.reshape(4, -1).T, axis=0, return_index=True, return_inverse=True)
        self.rungs = rungs.reshape(-1, FU_STEPS)
        self._scores = [catalogue.score_at(*divmod(int(place), FU_STEPS)) for place in first]
        self.changes = lru_cache(maxsize=8)(self._changes)

    def _changes(self, streak: int, repeats: int) -> Array:
        """By [winner, discarder, rung, seat], where seat 0 deals and a winner's own tile is a self-draw."""
        table = np.empty((4, 4, len(self._scores), 4))
        for winner, payer in itertools.product(range(4), repeat=2):
            terms = Terms(winner=winner, discarder=None if payer == winner else payer, streak=streak, repeats=repeats)
            table[winner, payer] = [settle(self._rules, score, terms).changes for score in self._scores]
        return table


_ladder_for = per_rules(_Ladder)


def key_of(view: View) -> object:
    """All that `Payoffs` reads of a view."""
    return view.seat, view.standing, view.scores, view.sticks, bool(view.ready[view.seat]), len(view.indicators)


class Payoffs:
    """Tables are first by stance. In the declared one the seat has paid its stake, if it had not already."""

    def __init__(self, view: View, models: Models) -> None:
        rules, standing, seat = view.rules, view.standing, view.seat
        self._rules, self._seat, self._dealer, self._plain = rules, seat, standing.dealer, catalogue_for(rules).plain
        self._placing, self._stake = Placing(rules, standing, seat, models), rules.ready.stake if rules.ready else 0
        self._rivals = [(seat + step) % 4 for step in (1, 2, 3)]
        ladder = _ladder_for(rules)
        changes = np.roll(ladder.changes(standing.streak, standing.repeats), standing.dealer, axis=(0, 1, 3))
        self._tables = [(np.array(view.scores, float), view.sticks)]
        if rules.ready and not view.ready[seat]:
            self._tables.append((self._tables[0][0] - self._stake * np.eye(4)[seat], view.sticks + 1))
        stances = [0, -1]
        worths = np.array([[self._won(w, changes[w], *table) for w in range(4)] for table in self._tables])[stances]
        own = np.stack([worths[:, seat, self._rivals].mean(axis=1), worths[:, seat, seat]], axis=1)
        self.wins = own[:, :, ladder.rungs]
        """Laid out as incomes are."""
        if rules.indicators and rules.indicators.hidden:
            self.wins[1] = with_hidden_extras(self.wins[1], len(view.indicators))
        counters = 3 * rules.payments.per_repeat * standing.repeats
        self._by_income = np.maximum.accumulate(changes[seat, self._rivals[0], :, seat] - counters), own[0, 0]
        self._losses = np.array([self._rival_wins(rival, changes, worths, counters) for rival in self._rivals])
        self._washouts = np.array([self._drawn(*table) for table in self._tables])[stances]

    def income(self, points: Array) -> Array:
        """The payoff of an own win that brings in so many points, before stakes and counters."""
        incomes, worths = self._by_income
        return np.interp(points, incomes, worths) + np.maximum(points - incomes[-1], 0)

    def rival_wins(self, costs: Array) -> Array:
        """By [rival, each of its expected `costs` of dealing in, stance, how it wins]."""
        grid = self._plain * _COSTS
        above = np.clip(np.searchsorted(grid, costs), 1, len(grid) - 1)
        share = np.clip((costs - grid[above - 1]) / (grid[above] - grid[above - 1]), 0, 1)[..., None, None]
        rivals = np.arange(3)[:, None]
        return (1 - share) * self._losses[rivals, above - 1] + share * self._losses[rivals, above]

    def washout(self, rivals_ready: list[float]) -> Array:
        """By [stance, the seat's own readiness]."""
        chances = np.where(_READINESS[:, self._rivals], rivals_ready, 1 - np.array(rivals_ready)).prod(axis=1)
        own = _READINESS[:, self._seat]
        return self._washouts @ np.column_stack([chances * ~own, chances * own])

    def win_now(self, view: View) -> float:
        """A win by flowers has no winning tile in the view, and is taken for an ordinary one."""
        changes = present_changes(view, scorer_for(view.rules))
        if changes is None:
            return float(self.income(np.array(self._plain)))
        return float(self._won(view.seat, np.array(changes), *self._tables[0]))

    def abort(self) -> float:
        scores, sticks = self._tables[0]
        stays = match.dealer_stays(self._rules, self._dealer, (), NoWinner("nine-terminals"), paid=False)
        return float(self._placing.after(scores[None], sticks, stays=stays, aborted=True)[0])

    def _won(self, winner: int, changes: Array, scores: Array, sticks: int) -> Array:
        after = scores + changes + sticks * self._stake * np.eye(4)[winner]
        stays = match.dealer_stays(self._rules, self._dealer, [winner], None, paid=False)
        return self._placing.after(after.reshape(-1, 4), 0, stays=stays).reshape(changes.shape[:-1])

    def _rival_wins(self, rival: int, changes: Array, worths: Array, counters: int) -> Array:
        """By [each of `_COSTS`, stance, how it wins]."""
        costs = np.maximum.accumulate(-changes[rival, self._seat, :, self._seat] - counters)
        others = [seat for seat in self._rivals if seat != rival]
        ways = worths[:, rival, self._seat], worths[:, rival, rival], worths[:, rival, others].mean(axis=1)
        shares, chances = np.array(_SPREAD).T
        spread = self._plain * np.outer(_COSTS, shares)
        table = [[np.interp(spread, costs, way[stance]) @ chances for way in ways] for stance in range(2)]
        return np.moveaxis(np.array(table), 2, 0)

    def _drawn(self, scores: Array, sticks: int) -> Array:
        """By the rows of `_READINESS`."""
        rules, patterns = self._rules, _READINESS.tolist()
        after = scores + np.array([ready_payments(rules.draws.ready_payment, ready) for ready in patterns])
        ends = (NoWinner("exhausted", waits=tuple(TILES[:each] for each in ready)) for ready in patterns)
        stays = [match.dealer_stays(rules, self._dealer, (), end, paid=False) for end in ends]
        return np.where(stays, *(self._placing.after(after, sticks, stays=each) for each in (True, False)))
