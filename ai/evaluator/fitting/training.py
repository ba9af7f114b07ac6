"""The games that models are fitted and checked on."""

from collections.abc import Callable

from ai.arena.executor import Executor
from ai.arena.fixtures import derived_seed, encoded
from ai.evaluator.fitting.calibration import Band, calibration
from ai.evaluator.fitting.observing import Notes, observe
from ai.evaluator.fitting.regression import fit_models
from ai.evaluator.models import Models
from game.rulebook.schema import Rules

_REPORT_EVERY = 200


def train(rules: Rules, hands: int, seed: int, executor: Executor, say: Callable[[str], None]) -> Models:
    """A first, short round is played with guesses. Its models play the `hands` that the result is fitted on."""
    first = _play(rules, Models(), f"first/{seed}", hands // 8 + 1, executor, say)
    return fit_models(_play(rules, fit_models(first, seed), f"fit/{seed}", hands, executor, say), seed)


def check(
    rules: Rules, models: Models, hands: int, seed: int, executor: Executor, say: Callable[[str], None]
) -> dict[str, list[Band]]:
    return calibration(_play(rules, models, f"check/{seed}", hands, executor, say))


def _play(
    rules: Rules, models: Models, series: str, hands: int, executor: Executor, say: Callable[[str], None]
) -> list[Notes]:
    text, notes = encoded(rules), []
    for each in executor.map(observe, ((text, models, derived_seed(series, hand)) for hand in range(hands))):
        notes.append(each)
        if len(notes) % _REPORT_EVERY == 0:
            say(f"{len(notes):,} of {hands:,} hands")
    return notes
