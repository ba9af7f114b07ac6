"""`simcat`: Monte Carlo under the optimistic strategy, after the SIMCAT of Chen and others (2022).

Every action is tried on the same simulated draws. Each draw is kept, and a simulation is won once the tiles hold a
complete hand, if the hand has lasted that long.
"""

import zlib
from collections.abc import Iterator, Sequence
from math import sqrt
from typing import NamedTuple

import numpy as np

from ai.players.bot import Bot, best_first
from ai.players.greedy import Line, lines
from ai.players.greedy_kernel import AS_IT_IS, ROWS
from ai.players.minimum import winning_share
from ai.players.moves import After, copies_of, discard_kinds, hand_after
from ai.players.simcat_kernel import count_wins, deal_futures
from game.engine.actions import WIN, Action, Call, DeclareWin, Discard, Pass
from game.engine.advice import Advice, Option, Term
from game.engine.view import View
from game.jit import Array
from game.language import mark, tr
from game.rulebook.schema import Rules
from game.tiles import tiles_in
from game.words.advice import progress_sentence, then_discard
from game.words.table import sentence

SIMULATIONS = 1000
HORIZON = 24
"""The most draws that one simulation takes."""
LASTING = 0.8
"""The chance that a hand lasts for one more round of draws."""

_WEIGHTS = LASTING ** np.arange(HORIZON + 1)
_TIE = 1e-10
_SPANS = ((1, 3), (4, 6), (7, 12), (13, HORIZON))


class _Trial(NamedTuple):
    """`wins[n]` simulations were won with draw n, and each of those counts `weights[n]`."""

    line: Line
    rate: float
    wins: Array = None
    weights: Array = None
    share: float = 1.0

    @property
    def value(self) -> float:
        return self.rate * self.share + _TIE * self.line.value


class Simcat(Bot):
    def __init__(
        self, rules: Rules, seed: int = 0, seat: int = 0, *, epsilon: float = 0.0, simulations: int = SIMULATIONS
    ) -> None:
        super().__init__(rules, seed, seat, epsilon=epsilon)
        self.simulations = simulations
        self._salt = self.random.getrandbits(32)

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        return WIN if WIN in legal else max(self._trials(view, legal), key=lambda trial: trial.value).line.action

    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        unseen = view.unseen()
        options = (self._explained(trial, unseen) for trial in self._trials(view, legal))
        return Advice(unit=mark("optimistic win rate"), options=best_first(options))

    def _trials(self, view: View, legal: Sequence[Action]) -> Iterator[_Trial]:
        futures = self._futures(view)
        if discards := discard_kinds(legal):
            after = After(view.counts(), len(view.own_melds), discards)
            by_discard, per_win = self._simulate(view, after, futures, view.rules.players - 1)
            rates = (by_discard @ per_win).tolist()
        for line in lines(self.scorer, view, legal):
            action = line.action
            if isinstance(action, Discard):
                yield _Trial(line, rates[action.tile.kind], by_discard[action.tile.kind], per_win)
            elif isinstance(action, Call) or (isinstance(action, Pass) and view.offer):
                yield self._claim_trial(view, line, futures)
            else:
                yield _Trial(line, float(isinstance(action, DeclareWin)))

    def _claim_trial(self, view: View, line: Line, futures: Array) -> _Trial:
        after = hand_after(view, line.action)
        if view.offer and isinstance(line.action, Pass):
            wait = (view.seat - view.offer.seat - 1) % 4
        else:
            wait = view.rules.players - 1 if after.discards else 0  # a kong's replacement comes at once
        wins, per_win = self._simulate(view, after, futures, wait)
        rates, row = (wins @ per_win).tolist(), AS_IT_IS
        if after.discards:
            held = [tile for tile in tiles_in(after.discards) if after.counts[tile]]
            row = max(held, key=lambda tile: (rates[tile], tile == line.then))
            line = line.discarding(row, self.shapes, view)
        return _Trial(line, rates[row], wins[row], per_win, winning_share(self.scorer, view, line.action))

    def _futures(self, view: View) -> Array:
        """They follow from the position, so that asking twice gives the same answer."""
        unseen = view.unseen()
        draws = min(HORIZON, view.left // view.rules.players + 1, sum(unseen))
        futures = np.empty((self.simulations, draws), np.uint8)
        deal_futures(unseen, zlib.crc32(unseen + view.counts(), self._salt), futures)
        return futures

    def _simulate(self, view: View, after: After, futures: Array, wait: int) -> tuple[Array, Array]:
        """Wins by discard and draw, and what one on each draw counts, if others take `wait` draws before our next."""
        players, wins = view.rules.players, np.zeros((ROWS, HORIZON + 1))
        draws = np.ascontiguousarray(futures[:, : (view.left - wait + players - 1) // players])
        sets, shapes = self.shapes.sets - after.melds, self.shapes.possible[after.melds]
        count_wins(self.scorer.tables, after.counts, sets, shapes, after.discards, draws, wins)
        return wins, _WEIGHTS * (LASTING ** ((wait + 1) / players - 1) / self.simulations)

    def _explained(self, trial: _Trial, unseen: bytearray) -> Option:
        line, useful, error = trial.line, copies_of(trial.line.useful, unseen), None
        if trial.wins is None:
            won = isinstance(line.action, DeclareWin)
            terms = [Term(mark("Wins now") if won else mark("No win"), trial.rate)]
            reasons = [tr("Takes every win.") if won else tr("Gives up the chance to win.")]
        else:
            parts, count = trial.wins * trial.weights, self.simulations
            terms = [
                Term(tr("Won in draws {low}-{high}", low=low, high=high), float(parts[low : high + 1].sum()))
                for low, high in _SPANS
            ]
            variance = (float(parts @ trial.weights) * count - trial.rate**2) / (count - 1)
            error = 1.96 * sqrt(max(0.0, variance)) * trial.share
            reasons = [*then_discard(line.then), _outcome(trial.wins, count), progress_sentence(line.shanten, useful)]
        if trial.share < 1:
            terms.append(Term(mark("Hands below the minimum"), trial.rate * (trial.share - 1)))
            reasons.append(tr("Some of the nearest complete hands would not reach the minimum."))
        terms.append(Term(mark("Tie-break by useful tiles"), _TIE * line.value))
        return Option(
            action=line.action,
            value=trial.value,
            terms=tuple(terms),
            reasons=tuple(reasons),
            shanten=line.shanten,
            useful=useful,
            error=error,
        )


def _outcome(wins: Array, simulations: int) -> str:
    won = int(wins.sum())
    told = tr(
        "Keeping every draw, {won:,} of {simulations:,} simulations complete the hand", won=won, simulations=simulations
    )
    draws = wins @ np.arange(len(wins)) / max(won, 1)
    return tr("{told}, in {draws:.1f} draws on average.", told=told, draws=draws) if won else sentence(told)
