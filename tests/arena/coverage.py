"""How often the arena's intervals hold a difference that is known exactly.

A stock of walls is played once. Runs then draw their walls from it, so the truth is the mean over the stock.
"""

import random

from msgspec.structs import replace

from ai.arena.bout import play_fixture
from ai.arena.series import Series


def stock_of_walls(plan):
    """For each wall, its results in each seating."""
    series = Series(plan)
    results = [play_fixture(series.conditions, fixture) for fixture in series.upcoming()]
    for result in results:
        for seat in result.seats:
            seat.times.clear()
    size = len(series.orders)
    return [results[start : start + size] for start in range(0, len(results), size)]


def lead_over(plan, walls):
    series = Series(replace(plan, games=sum(map(len, walls))))
    for wall in walls:
        for result in wall:
            series.add(result)
            series.state.done += 1
    return series.state.leads[0].adjusted.estimate


def coverage(plan, stock, walls, runs):
    truth, rng = lead_over(plan, stock).mean, random.Random(1)
    estimates = (lead_over(plan, rng.choices(stock, k=walls)) for _ in range(runs))
    return sum(abs(mean - truth) <= ci for mean, ci in estimates) / runs
