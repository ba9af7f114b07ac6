"""What follows from an `Advice`, whoever gave it: which choices are as good as the best, and which are dangerous."""

import math
from collections.abc import Sequence
from typing import Literal

from game.engine.actions import Discard
from game.engine.advice import Advice, Danger, Option

Band = Literal["safe", "low", "medium", "high"]
Standing = Literal["best", "near", "behind"]

MEDIUM_FROM, HIGH_FROM = 0.05, 0.10
_NEAR = 0.01
_THREAT = 0.2


def useful_count(option: Option) -> int:
    return sum(option.useful.values())


def term_pairs(first: Option, second: Option) -> dict[str, tuple[float, float]]:
    """Each term that either has, with its value in both."""
    ones, others = ({term.name: term.value for term in option.terms} for option in (first, second))
    return {name: (ones.get(name, 0), others.get(name, 0)) for name in ones | others}


def standing(advice: Advice, option: Option) -> Standing:
    """Units differ between advisors, so a gap is judged against the error bars and the terms that cause it."""
    best = advice.options[0]
    if option is best:
        return "best"
    differing = [abs(value) for pair in term_pairs(best, option).values() if pair[0] != pair[1] for value in pair]
    as_fast = (option.shanten, useful_count(option)) == (best.shanten, useful_count(best))
    scale = max([*differing, abs(best.value) * as_fast])
    allowed = max(_NEAR * scale, math.hypot(best.error or 0, option.error or 0))
    return "near" if best.value - option.value <= allowed else "behind"


def disagree(first: Advice, second: Advice) -> bool:
    """Whether neither finds the other's best choice about as good as its own."""

    def accepts(advice: Advice, other: Advice) -> bool:
        wanted = other.options[0].action
        return any(each.action == wanted and standing(advice, each) != "behind" for each in advice.options)

    return bool(first.options and second.options) and not accepts(first, second) and not accepts(second, first)


def band(dangers: Sequence[Danger], chance: float) -> Band:
    """Only the rules can make a tile safe; a model's zero is merely low."""
    if all(danger.safe for danger in dangers):
        return "safe"
    return "low" if chance < MEDIUM_FROM else "medium" if chance <= HIGH_FROM else "high"


def weighty(advice: Advice, option: Option) -> list[Danger]:
    """The dangers that deserve a reason: those of rivals who may well be ready, or else the greatest."""
    threats = {rival.seat for rival in advice.rivals if rival.ready >= _THREAT}
    greatest = sorted(option.dangers, key=lambda danger: -danger.chance)[:1]
    return [danger for danger in option.dangers if danger.seat in threats] or greatest


def dilemma(advice: Advice) -> tuple[Option, Option] | None:
    """The fastest discard and the safest, if the first is risky and the second much less so."""
    discards = [each for each in advice.options if isinstance(each.action, Discard) and each.dangers]
    if not discards:
        return None

    def slowness(option: Option) -> tuple[int, int]:
        return option.shanten or 0, -useful_count(option)

    fastest = min(discards, key=lambda option: (slowness(option), option.risk))
    safest = min(discards, key=lambda option: (option.risk, slowness(option)))
    return (fastest, safest) if fastest.risk >= max(MEDIUM_FROM, 2 * safest.risk) else None
