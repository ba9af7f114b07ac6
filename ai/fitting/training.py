"""The games that models are fitted and checked on."""

from collections.abc import Callable
from dataclasses import dataclass

from ai.arena.executor import Executor
from ai.arena.fixtures import derived_seed, encoded
from ai.evaluator.models import Models
from ai.fitting.calibration import Band, calibration
from ai.fitting.notes import Notes
from ai.fitting.observing import observe
from ai.fitting.regression import fit_models
from game.rulebook.schema import Rules

_REPORT_EVERY = 200


@dataclass(frozen=True)
class Games:
    """So many `hands` with `player` in every seat."""

    rules: Rules
    player: str
    hands: int
    seed: int
    executor: Executor
    say: Callable[[str], None]

    def train(self) -> Models:
        """The evaluator plays a short round on guesses. Its models play the hands that the result is fitted on."""
        first = fit_models(self.rules, self._play(Models(), "evaluator", "first", self.hands // 8 + 1), "", self.seed)
        return fit_models(self.rules, self._play(first, self.player, "fit", self.hands), self.player, self.seed)

    def check(self, models: Models) -> dict[str, list[Band]]:
        return calibration(self._play(models, self.player, "check", self.hands))

    def _play(self, models: Models, player: str, series: str, hands: int) -> list[Notes]:
        text, notes = encoded(self.rules), []
        tasks = ((text, models, player, derived_seed(f"{series}/{self.seed}", hand)) for hand in range(hands))
        for each in self.executor.map(observe, tasks):
            notes.append(each)
            if len(notes) % _REPORT_EVERY == 0:
                self.say(f"{len(notes):,} of {hands:,} hands")
        return notes
