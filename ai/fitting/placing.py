"""Fits the model of the final order, on matches that are put together from the endings of single hands."""

from collections import defaultdict
from collections.abc import Sequence
from random import Random

import numpy as np
from msgspec.structs import replace

from ai.evaluator.catalogue import catalogue_for
from ai.fitting.notes import Ending
from ai.mdp.placement import MERITS, deals_left, expected_scores, order_chances
from game.engine import match
from game.engine.events import Standing
from game.jit import Array
from game.rulebook.schema import Rules

_MATCHES_A_HAND = 2
_PRIOR_HANDS = 200
"""The dealer's gain is pulled toward 0 as if by so many hands, since it is small beside the luck of one."""


def deal_worth(rules: Rules, endings: Sequence[Ending]) -> float:
    """What a turn as the dealer gains in all, where an ordinary win is 1."""
    gain = sum(each.changes[0] - sum(each.changes) / 4 for each in endings)
    return gain / (sum(not each.stays for each in endings) + _PRIOR_HANDS) / catalogue_for(rules).plain


def firmness_table(rules: Rules, endings: Sequence[Ending], worth: float) -> tuple[float, ...]:
    """`Models.placement`. Empty if the endings are too few to move any score."""
    plain, chance, cases = catalogue_for(rules).plain, Random(0), defaultdict(list)
    for _ in range(_MATCHES_A_HAND * len(endings)):
        standings, final = _a_match(rules, endings, chance)
        merits = 1.5 - np.argsort(match.ranking(final))
        for standing in standings:
            deals = deals_left(rules, standing)
            leads = expected_scores(np.array(standing.scores), deals, worth * plain) / plain
            cases[int(deals.sum())].append((leads, merits))
    table: list[float] = []
    while len(table) + 1 in cases and (
        firmness := _likeliest(*map(np.array, zip(*cases[len(table) + 1], strict=True)))
    ):
        table.append(firmness)
    return tuple(table[:-1])  # as a match begins, there is no lead to learn from


def _a_match(rules: Rules, endings: Sequence[Ending], chance: Random) -> tuple[list[Standing], tuple[int, ...]]:
    """The standing before each hand, and the final scores."""
    standings = [match.first_standing(rules)]
    while True:
        now, ending = standings[-1], chance.choice(endings)
        scores = tuple(score + ending.changes[(seat - now.dealer) % 4] for seat, score in enumerate(now.scores))
        now = replace(now, scores=scores)
        if match.is_over(rules, now, ending.stays, aborted=False):
            return standings, scores
        standings.append(match.next_standing(rules, now, ending.stays, ending.drawn))


def _likeliest(leads: Array, merits: Array) -> float:
    """The firmness under which the final orders are likeliest, by bisection on the slope. 0 if there is none."""
    seen, fits, low, high = (leads * merits).sum(), leads @ MERITS.T, 1e-3, 100.0
    for _ in range(20):
        middle = (low * high) ** 0.5
        low, high = (middle, high) if (order_chances(leads, middle) * fits).sum() < seen else (low, middle)
    return round(low, 4) if low > 1e-3 else 0.0
