"""Runs the kernels in turn: list the hands worth having, score them, then value each choice."""

import threading
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cache
from typing import NamedTuple

import numpy as np

from ai.evaluator import paths_kernel, worth_kernel
from ai.evaluator.listing import COPIES, new_listing
from ai.evaluator.listing_kernel import widen
from ai.evaluator.listing_records import MAX_FOUND, NEVER
from ai.evaluator.memo import score_hands
from ai.evaluator.paths_kernel import GRAPH, MAX_NODES, MAX_TARGETS, MAX_WINS
from ai.evaluator.situation import Choice, Situation, choices_of
from ai.evaluator.situation_records import ANSWER_COLUMNS, CHOICE, MISSING, VALUE
from ai.evaluator.worth_kernel import APPRAISAL
from game.engine.actions import Action
from game.engine.view import View
from game.jit import Array, Record, new_record
from game.scoring.kernel_records import HAND

_STRIDE = 0.5
_WORK_PER_HAND = 400
_BRANCHING, _BRANCHING_ALONE = 2.6, 2.0
"""About how many times more hands lie on the way to a target for each tile that it lacks."""
_UNSEARCHED = 0.8
"""A choice that leaves the searched paths gets its estimate, marked down by this much."""


@dataclass(frozen=True)
class Effort:
    """A budget of work: about so many `hands` are scored, and `nodes` searched if a win is `within` so many tiles."""

    hands: int = 110
    nodes: int = 256
    within: int = 2
    odds: float = 0.06
    """The weight of a missing tile with four copies unseen. The lower it is, the less a longer way counts."""
    tempo: float = 0.7
    crowding: float = 0.55

    def times(self, factor: float) -> "Effort":
        within = self.within + (factor >= 4) - (factor < 0.5)
        return replace(self, hands=round(self.hands * factor**0.5), nodes=round(self.nodes * factor), within=within)


class Listed(NamedTuple):
    """`FOUND` records, and what each promises. They last until the thread's next listing."""

    hands: Array
    promise: Array


class Valued(NamedTuple):
    """`answers` has a row for each choice. `searched` is how many hands the search visited; 0 for an estimate."""

    answers: Array
    listed: Listed
    searched: int


class _Desk(threading.local):
    """A thread's own records. The system gives them memory only as far as they are used."""

    def __init__(self) -> None:
        self.appraisal = new_record(APPRAISAL)
        self.graph = new_record(GRAPH)
        self.hands = np.zeros(max(3 * MAX_FOUND, MAX_WINS), HAND)


_desk = _Desk()


def value_actions(
    view: View, situation: Situation, actions: Iterable[Action], effort: Effort
) -> tuple[list[tuple[Action, Choice, list[float]]], Valued]:
    """Each action with its choice and that one's answer. A chow or a pung comes once for each discard after it."""
    moves = [(action, choice) for action in actions for choice in choices_of(view, action)]
    distinct = list(dict.fromkeys(choice for _, choice in moves)) or [Choice()]
    valued = value_choices(situation, np.array(distinct, CHOICE), effort)
    answers = dict(zip(distinct, valued.answers.tolist(), strict=True))
    return [(action, choice, answers[choice]) for action, choice in moves], valued


def value_choices(situation: Situation, choices: Array, effort: Effort) -> Valued:
    """Value each of `choices`, an array of `CHOICE` with no two alike."""
    listings, listed = _list(situation, effort)
    distance, answers = _estimate(situation, choices, listings)
    if distance > effort.within + situation.alone:  # with no claims to follow, a search is cheaper
        return Valued(answers, listed, 0)
    exact = _search(situation, choices, listings, listed, effort.nodes * max(distance, 1) // 2)
    estimates, values = answers[:, VALUE], exact[:, VALUE]
    best = values.argmax()
    if situation.speed:
        floor = estimates * (values[best] / min(estimates.max(), -1.0)) / _UNSEARCHED
    else:
        answers[:, :3] *= _UNSEARCHED * max(values[best], 0) / max(estimates.max(), 1e-9)
        floor = estimates
    kept = (values >= floor) | ((answers[:, MISSING] > 0) & (answers[:, MISSING] <= distance)) | (choices["ready"] > 0)
    answers[:, VALUE] = floor
    answers[kept, :3] = exact[kept]
    return Valued(answers, listed, int(_desk.graph[0]["node_count"]))


def estimate_choices(situation: Situation, choices: Array, effort: Effort) -> tuple[int, Valued]:
    """The same with no search, and how many tiles the nearest listed hand that may win lacks; 0 if there is none."""
    listings, listed = _list(situation, effort)
    distance, answers = _estimate(situation, choices, listings)
    return distance, Valued(answers, listed, 0)


def latest_appraisal() -> Record:
    """The `APPRAISAL` of this thread's latest listing."""
    return _desk.appraisal[0]


def _estimate(situation: Situation, choices: Array, listings: Array) -> tuple[int, Array]:
    answers = np.zeros((len(choices), ANSWER_COLUMNS))
    return worth_kernel.estimate(listings, _desk.appraisal, situation.record, choices, answers), answers


@cache
def _prices(odds: float) -> Array:
    """By [held, unseen, copy]: minus the log of the odds of getting that copy, once the earlier ones are there."""
    held, unseen, copy = np.meshgrid(COPIES, COPIES, COPIES, indexing="ij")
    beyond = copy - held
    price = -np.log(odds * np.maximum(unseen - beyond, 1) / 4 / np.maximum(beyond + 1, 1))
    return np.where(beyond < 0, 0.0, np.where((beyond < unseen) & (copy < 4), price, NEVER))


def _list(situation: Situation, effort: Effort) -> tuple[Array, Listed]:
    """The complete hands that promise most, by the odds of their missing tiles and by what they are worth."""
    desk, plans, wanted = _desk, situation.plans, effort.hands
    prices = _prices(effort.odds)[situation.held, situation.unseen]
    listings = new_listing(
        situation.held, situation.melds, prices, room=MAX_FOUND, work=_WORK_PER_HAND * wanted + 50_000
    )
    listing, appraisal = listings[0], desk.appraisal[0]
    appraisal["plain"], appraisal["unit_price"] = situation.plain, -np.log(effort.odds)
    appraisal["tempo"], appraisal["crowding"] = effort.tempo, effort.crowding
    appraisal["listed"] = appraisal["tried"] = appraisal["valid"] = 0
    appraisal["plan_tried"][: len(plans)] = appraisal["plan_worth"][: len(plans)] = 0
    _score(situation, listings, 0)
    more, listed, valid = True, 0, 0
    while more and valid < 0.7 * wanted and appraisal["tried"] < (3 * wanted if valid else 3 * wanted + 500):
        quota = 0.7 * wanted - valid if situation.any_wins else min(0.7 * wanted - valid, max(8, listed))
        more = widen(situation.scorer.tables, plans, listings, listed + int(quota) + 1, _STRIDE)
        room = max(3 * wanted // 2 - valid, 16) * (4 if situation.any_wins else 1)
        _score(situation, listings, worth_kernel.ask(listings, *_asking(situation), room))
        listed, valid = int(listing["count"]), int(appraisal["valid"])
    if not situation.any_wins:
        _score(situation, listings, worth_kernel.ask(listings, *_asking(situation), 0))
    return listings, Listed(listing["found"][:listed], appraisal["promise"][:listed])


def _asking(situation: Situation) -> tuple[Array, Array, Array, Array]:
    return _desk.appraisal, situation.record, situation.base, _desk.hands


def _score(situation: Situation, listings: Array, rows: int) -> None:
    hands = _scored(situation, rows)
    worth_kernel.hear(listings, _desk.appraisal, situation.record, situation.plans, situation.incomes, hands)


def _scored(situation: Situation, rows: int) -> Array:
    hands = _desk.hands[:rows]
    if not situation.any_wins:
        score_hands(situation.rules, hands)
    return hands


def _search(situation: Situation, choices: Array, listings: Array, listed: Listed, nodes: int) -> Array:
    """Aim at as many of the best hands as the budget is likely to hold, and at half as many if it does not."""
    graphs, graph = _desk.graph, _desk.graph[0]
    graph["budget"] = min(MAX_NODES, 1 << max(2 * nodes, 256).bit_length())
    order = np.argsort(-listed.promise, kind="stable")[: min(np.count_nonzero(listed.promise), MAX_TARGETS)]
    sizes = np.cumsum(
        (_BRANCHING_ALONE if situation.alone else _BRANCHING) ** listed.hands["missing"][order].astype(float)
    )
    count = int(np.searchsorted(sizes, 4 * nodes))
    while True:
        paths_kernel.aim(graphs, listings, _desk.appraisal, order[:count])
        if paths_kernel.grow(situation.scorer.tables, graphs, situation.record, situation.base, choices, _desk.hands):
            break
        count //= 2
    wins = _scored(situation, int(graph["win_count"]))
    values = np.zeros((graph["node_count"], 2 if situation.speed else situation.turns + 2, 3), np.float32)
    answers = np.empty((len(choices), 2, 3))
    paths_kernel.sweep(graphs, situation.record, situation.incomes, wins, values, answers)
    return answers[np.arange(len(choices)), choices["ahead"]]
