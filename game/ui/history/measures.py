"""The names of the statistics, and how their figures are written."""

from typing import NamedTuple

from game.records.statistics import Figure, Measure
from game.rulebook.wording import counted
from game.words.advice import amount


class Wording(NamedTuple):
    """`sample` is what is counted to get the figure."""

    label: str
    sample: str
    about: str


WORDINGS: dict[Measure, Wording] = {
    "place": Wording("Mean place", "game", "Over finished matches. Among equal players it is 2.5."),
    "points": Wording("Points per hand", "hand", "All that you gained or lost in a hand, stakes included."),
    "wins": Wording("Win rate", "hand", "The share of hands that you won."),
    "deal-ins": Wording("Deal-in rate", "hand", "The share of hands that another player won on your tile."),
    "calls": Wording("Call rate", "hand", "The share of hands in which you claimed a discard for a set."),
    "value": Wording("Mean win", "win", "The points that the others paid for a win of yours."),
    "loss": Wording(
        "Loss per decision", "decision", "What a choice cost against the reviewer's best, in reviewed games."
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
    return f"{low} to {high}"


def sample_text(measure: Measure, figure: Figure | None) -> str:
    return counted(figure.samples if figure else 0, WORDINGS[measure].sample)
