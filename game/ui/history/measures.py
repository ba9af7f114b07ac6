"""The names of the statistics, and how their figures are written."""

from collections.abc import Callable
from typing import NamedTuple

from game.language import mark, tr, tr_count
from game.records.statistics import Figure, Measure
from game.ui.history import words
from game.words.advice import amount
from game.words.table import hand_count


class Wording(NamedTuple):
    """`sample` words the number of things that were counted to get the figure."""

    label: str
    sample: Callable[[int], str]
    about: str


def _wins(count: int) -> str:
    return tr_count("{count:,} win", "{count:,} wins", count)


def _decisions(count: int) -> str:
    return tr_count("{count:,} decision", "{count:,} decisions", count)


WORDINGS: dict[Measure, Wording] = {
    "place": Wording(mark("Mean place"), words.games, mark("Over finished matches. Among equal players it is 2.5.")),
    "points": Wording(
        mark("Points per hand"), hand_count, mark("All that you gained or lost in a hand, stakes included.")
    ),
    "wins": Wording(mark("Win rate"), hand_count, mark("The share of hands that you won.")),
    "deal-ins": Wording(
        mark("Deal-in rate"), hand_count, mark("The share of hands that another player won on your tile.")
    ),
    "calls": Wording(
        mark("Call rate"), hand_count, mark("The share of hands in which you claimed a discard for a set.")
    ),
    "value": Wording(mark("Mean win"), _wins, mark("The points that the others paid for a win of yours.")),
    "loss": Wording(
        mark("Loss per decision"),
        _decisions,
        mark("What a choice cost against the reviewer's best, in reviewed games."),
    ),
}
RATES: tuple[Measure, ...] = ("wins", "deal-ins", "calls")


def figure_text(measure: Measure, value: float, like: float | None = None) -> str:
    """With as many decimals as a figure of the size `like` needs."""
    size = abs(value if like is None else like)
    if measure in RATES:
        return f"{value:.1%}" if like is None else f"{value:.0%}"
    places = 2 if measure == "place" else 0 if size >= 100 else 1 if size >= 10 else 2 if size >= 0.1 or not size else 3
    return amount(value, places, sign=measure == "points")


def interval_text(measure: Measure, figure: Figure) -> str:
    if figure.interval is None:
        return ""
    low, high = (figure_text(measure, end, max(map(abs, figure.interval))) for end in figure.interval)
    return tr("{first} to {last}", first=low, last=high)


def sample_text(measure: Measure, figure: Figure | None) -> str:
    return WORDINGS[measure].sample(figure.samples if figure else 0)
