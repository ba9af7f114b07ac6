"""The user's results in one variant, each with its sample size and 95% interval."""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias, get_args

from game.engine.review import Summary
from game.estimates import Ratio, wilson
from game.records.index import Listed
from game.records.outline import Outcome

Measure: TypeAlias = Literal["place", "points", "wins", "deal-ins", "calls", "value", "loss"]
MEASURES: tuple[Measure, ...] = get_args(Measure)
_AMONG_FOUR: tuple[Measure, ...] = ("place", "deal-ins", "calls")
_FEWEST = 5


class Played(NamedTuple):
    """A game from the user's seat. It has a `review` once every decision has been judged."""

    listed: Listed
    seat: int
    alone: bool
    place: int | None
    hands: tuple[Outcome, ...]
    review: Summary | None


class Figure(NamedTuple):
    """A mean of so many `samples`. A rate always has an `interval`; any other mean needs five that are independent."""

    mean: float
    samples: int
    interval: tuple[float, float] | None


class Stretch(NamedTuple):
    """The figure of so many consecutive `games`, begun from the time `first` to the time `last`."""

    first: float
    last: float
    games: int
    figure: Figure


@dataclass(frozen=True)
class Statistics:
    """`games` are oldest first. `figures` has every measure that the variant has, as `None` while there is no sample.

    `places` counts the firsts to the fourths, and `patterns` the wins that had each pattern.
    """

    games: tuple[Played, ...]
    figures: dict[Measure, Figure | None]
    trends: dict[Measure, list[Stretch]]
    places: tuple[int, ...]
    patterns: Counter[str]
    loss_unit: str


def own_games(
    games: Iterable[Listed], own_names: Collection[str], review: Callable[[str], Summary | None]
) -> list[Played]:
    """Those that count, oldest first: the user had one seat and finished a hand, and it is no branch of another."""
    found = []
    for listed in games:
        outline = listed.outline
        seat = outline.own_seat(own_names) if outline and not outline.branched else None
        if outline and seat is not None and (tally := outline.tallies[seat]).hands:
            alone = len(outline.players) == 1
            found.append(Played(listed, seat, alone, outline.place(seat), tally.hands, review(tally.review)))
    return sorted(found, key=lambda game: game.listed.when)


def statistics_of(games: Sequence[Played], stretches: int = 12) -> Statistics:
    alone = bool(games) and all(game.alone for game in games)
    measures = [measure for measure in MEASURES if not (alone and measure in _AMONG_FOUR)]
    return Statistics(
        tuple(games),
        {measure: figure(measure, games) for measure in measures},
        {measure: trend(measure, games, stretches) for measure in measures},
        tuple(sum(game.place == place for game in games) for place in (1, 2, 3, 4)),
        Counter(name for game in games for hand in game.hands for name in hand.patterns),
        next((game.review.unit for game in games if game.review and game.review.unit), ""),
    )


def figure(measure: Measure, games: Iterable[Played]) -> Figure | None:
    """Hands are taken to be independent. Decisions are not, so the interval of a loss goes by whole games."""
    ratio = Ratio()
    for game in games:
        for amount, units in _samples(measure, game):
            ratio.add(amount, units)
    mean, half = ratio.estimate
    if mean is None:
        return None
    samples = round(ratio.units)
    if measure in ("wins", "deal-ins", "calls"):
        return Figure(mean, samples, wilson(ratio.amount, samples))
    if not half or ratio.walls < _FEWEST:  # a few samples, or all alike, say little of the spread
        return Figure(mean, samples, None)
    least, most = {"place": (1, 4), "points": (mean - half, mean + half)}.get(measure, (0, mean + half))
    return Figure(mean, samples, (max(least, mean - half), min(most, mean + half)))


def trend(measure: Measure, games: Sequence[Played], most: int) -> list[Stretch]:
    """The games that bear on `measure`, cut into even stretches. Their number and length grow together."""
    games = [game for game in games if _samples(measure, game)]
    parts = min(most, math.ceil(math.sqrt(len(games))))
    cuts = [len(games) * part // parts for part in range(parts + 1)] if parts else []
    return [
        Stretch(games[start].listed.when, games[end - 1].listed.when, end - start, found)
        for start, end in pairwise(cuts)
        if (found := figure(measure, games[start:end]))
    ]


def _samples(measure: Measure, game: Played) -> list[tuple[float, float]]:
    """Each is an amount, and the number of units that it is spread over."""
    match measure:
        case "place":
            return [(game.place, 1)] if game.place else []
        case "points":
            return [(hand.change, 1) for hand in game.hands]
        case "wins":
            return [(hand.ending == "won", 1) for hand in game.hands]
        case "deal-ins":
            return [(hand.ending == "dealt in", 1) for hand in game.hands]
        case "calls":
            return [(hand.called, 1) for hand in game.hands]
        case "value":
            return [(hand.value, 1) for hand in game.hands if hand.ending == "won"]
        case "loss":
            return [(game.review.loss, game.review.decisions)] if game.review and game.review.decisions else []
