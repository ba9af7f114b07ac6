"""Who meets whom in a round, and what a table's result does to points and ratings."""

import itertools
import random
from collections.abc import Sequence

from msgspec import Struct, field

from ai.arena.results import shared_ranks
from game.estimates import Ratio

BYE_POINTS = 2.5
"""The mean of 4, 3, 2 and 1."""
FIRST_RATING = 1000.0
ELO_STEP = 24
"""The most that one table can move a rating."""


class Standing(Struct):
    """`earned` is ranking points per table played."""

    points: float = 0.0
    earned: Ratio = field(default_factory=Ratio)
    byes: int = 0
    elo: float = FIRST_RATING


def draw_tables(order: Sequence[int], byes: Sequence[int], round_: int) -> tuple[list[tuple[int, ...]], list[int]]:
    """Seat neighbours in `order` together, and say who is left over: the last of those with the fewest `byes`.

    Two or three entrants fill one table, with the spare seats going to each in turn.
    """
    count = len(order)
    if count < 4:
        return [tuple((round_ + seat) % count for seat in range(4))], []
    resting = sorted(order, key=lambda entrant: (byes[entrant], -order.index(entrant)))[: count % 4]
    playing = [entrant for entrant in order if entrant not in resting]
    return [tuple(playing[start : start + 4]) for start in range(0, len(playing), 4)], resting


def shuffled(count: int, seed: int) -> list[int]:
    return random.Random(seed).sample(range(count), count)


def settle_table(standings: Sequence[Standing], table: Sequence[int], merits: Sequence[float]) -> None:
    """Give 4, 3, 2 and 1 points by the `merits` of the table's seats, shared on a tie, and move the Elo ratings.

    For Elo the table is a game between each two of its entrants.
    """
    points = dict(zip(table, (5 - rank for rank in shared_ranks(merits)), strict=True))
    moves = dict.fromkeys(points, 0.0)
    for first, second in itertools.combinations(points, 2):
        expected = 1 / (1 + 10 ** ((standings[second].elo - standings[first].elo) / 400))
        outcome = 0.5 if points[first] == points[second] else points[first] > points[second]
        move = ELO_STEP * (outcome - expected) / (len(points) - 1)
        moves[first] += move
        moves[second] -= move
    for entrant, earned in points.items():
        standings[entrant].points += earned
        standings[entrant].earned.add(earned)
        standings[entrant].elo += moves[entrant]
