"""What a loss amounts to: which gaps are ties, and how much earns each grade."""

import math

from msgspec import Struct

from ai.review.reasons import about_as_good
from game.engine.actions import WIN, Action
from game.engine.advice import Advice, Option
from game.engine.reading import term_pairs
from game.engine.review import Grade, Judged, Kind, Thresholds
from game.rulebook.schema import Rules
from game.scoring.payments import ordinary_win

_OF_A_WIN = Thresholds(1 / 40, 1 / 16, 1 / 6)
"""For values in the rules' points, as shares of an ordinary win."""
BY_UNIT = {
    "rating": Thresholds(4, 12, 500),  # a useful tile is 1, and a step toward ready 1,000
    "draws": Thresholds(0.3, 1, 2.5),
    "optimistic win rate": Thresholds(0.01, 0.03, 0.08),
    "tiles that fit": Thresholds(0.2, 0.9, 1.9),
    "percent": Thresholds(60, 85, 97),  # of a network's preference
    "lot": Thresholds(1, 2, 3),
    "Q-value": Thresholds(0.1, 0.3, 0.8),
}
_PRECISION = 0.01
"""No advisor knows a term more closely than this share of it."""


class Finding(Struct, frozen=True, kw_only=True):
    """A decision before it is graded, as the cache keeps it. `offset` counts steps from the hand's deal."""

    offset: int
    turn: int
    played: Action
    kind: Kind
    reason: str
    advice: Advice


class Mark(Struct, frozen=True, array_like=True):
    """An action's `loss`, the part of it that is `telling`, and how much of that is `forgone` by letting a win go."""

    loss: float
    telling: float
    forgone: float
    wins: bool

    def grade(self, thresholds: Thresholds) -> Grade | None:
        """A win is certain, and what follows a pass is only an estimate. So the grades lean toward taking it."""
        if thresholds.grade(self.forgone):
            return "blunder"
        grade = thresholds.grade(self.telling)
        return "slip" if grade and self.wins else grade


def thresholds_for(rules: Rules, unit: str) -> Thresholds:
    """A unit that has no scale of its own is taken for the rules' points."""
    return BY_UNIT.get(unit) or scaled(_OF_A_WIN, ordinary_win(rules))


def scaled(thresholds: Thresholds, factor: float) -> Thresholds:
    """To two significant digits, so that the figures that a player reads are those that apply."""
    levels = thresholds.slip, thresholds.mistake, thresholds.blunder
    return Thresholds(*(float(f"{level * factor:.2g}") for level in levels))


def mark_of(advice: Advice, option: Option) -> Mark:
    """A loss is not telling if it is lost in the sampling, or among large terms."""
    best = advice.options[0]
    differing = [abs(value) for pair in term_pairs(best, option).values() if pair[0] != pair[1] for value in pair]
    blur = max(math.hypot(best.error or 0, option.error or 0), _PRECISION * max(differing, default=0))
    loss = best.value - option.value
    telling = loss if loss > blur else 0.0
    forgone = next((each.value - option.value for each in advice.options if each.action == WIN), 0.0)
    return Mark(loss, telling, min(forgone, telling), option.action == WIN)


def graded(rules: Rules, finding: Finding, thresholds: Thresholds, hand: int, deal: int) -> Judged:
    """`deal` is the index of the step that dealt the hand."""
    advice, best = finding.advice, finding.advice.options[0]
    grades = {option.action: mark_of(advice, option).grade(thresholds) for option in advice.options}
    played = next(option for option in advice.options if option.action == finding.played)
    is_near = played is not best and grades[played.action] is None
    return Judged(
        step=deal + finding.offset,
        hand=hand,
        turn=finding.turn,
        played=played.action,
        best=best.action,
        loss=best.value - played.value,
        grade=grades[played.action],
        kind=finding.kind,
        reason=about_as_good(rules, best.action) if is_near else finding.reason,
        grades=grades,
        advice=advice,
    )
