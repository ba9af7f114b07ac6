"""The `Reviewer` that the roster hands out. Making one loads no advisor and reads no file."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path

from ai.review.analysis import GameAnalysis, Judge
from ai.review.cache import Cache, Totals, stamp_of
from ai.review.grading import scaled
from game.engine.events import Step
from game.engine.review import Review, SkillAndLuck, Summary
from game.errors import SparrowError
from game.records.review_key import review_key
from game.rulebook.schema import Rules

STRICTNESS = 0.1, 10.0
"""The least and the greatest."""


class GameReviewer:
    """`advisor` makes the one that is called `by`. `source` is the file of its code, and `models` any that it names."""

    def __init__(
        self,
        by: str,
        advisor: Callable[[Rules], Judge],
        source: Path,
        strictness: float = 1.0,
        models: Sequence[Path] = (),
    ) -> None:
        if not STRICTNESS[0] <= strictness <= STRICTNESS[1]:
            raise SparrowError(f"strictness must be from {STRICTNESS[0]:g} to {STRICTNESS[1]:g}, not {strictness:g}")
        self.by = by
        self._advisor = advisor
        self._strictness = strictness
        self._cache = cache(lambda: Cache(stamp_of(by, source, models)))

    def analyse(self, rules: Rules, steps: Sequence[Step], seat: int) -> GameAnalysis:
        _check_seat(rules, seat)
        return GameAnalysis(
            rules, steps, seat, by=self.by, strictness=self._strictness, advisor=self._advisor, cache=self._cache
        )

    def cached(self, rules: Rules, steps: Sequence[Step], seat: int) -> Review:
        return self.analyse(rules, steps, seat).recall()

    def key(self, rules: Rules, steps: Sequence[Step], seat: int) -> str:
        return review_key(rules, steps, seat)

    def summary(self, key: str) -> Summary | None:
        totals = self._cache().read(key, Totals)
        if totals is None:
            return None
        if totals.thresholds is None:
            return Summary()
        thresholds = scaled(totals.thresholds, 1 / self._strictness)
        return Summary.of_marks(totals.unit, [(mark.loss, mark.grade(thresholds)) for mark in totals.marks])

    def skill_and_luck(self, rules: Rules, steps: Sequence[Step], seat: int) -> SkillAndLuck:
        from ai.review.luck import skill_and_luck  # loads kernels

        _check_seat(rules, seat)
        return skill_and_luck(rules, steps, seat)


def _check_seat(rules: Rules, seat: int) -> None:
    if not 0 <= seat < rules.players:
        seats = "only seat 0" if rules.players == 1 else f"seats 0 to {rules.players - 1}"
        raise SparrowError(f"there is no seat {seat}: this game has {seats}")
