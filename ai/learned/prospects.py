"""What each legal move leaves: how far a win is, which tiles help, and the scoring hands that stay within reach.

The evaluator lists and scores those hands. Its search, its reading of the rivals and its values are not used.
"""

from collections.abc import Sequence
from typing import NamedTuple, get_args

import numpy as np

from ai.evaluator.judgement import ends
from ai.evaluator.rivals import bits
from ai.evaluator.search import Effort, Listed, estimate_choices, latest_appraisal
from ai.evaluator.situation import Situation, choices_of
from ai.evaluator.situation_records import CHOICE, MISSING, TARGET, USEFUL
from ai.learned import prospects_kernel as sums_of
from ai.players.moves import hand_after
from game.engine.actions import Abort, Action, Call, DeclareWin, Discard, Pass
from game.engine.view import View
from game.jit import Array
from game.tiles import KINDS, MeldKind

_EFFORT = Effort(hands=110, odds=0.06, crowding=0.55)
"""Spelt out, since models are trained on what it lists."""
_NO_WAY = 9
_TINY = 1e-30
_LOG_RANGE = 6.0

_TYPES = ("discard", "ready", *get_args(MeldKind), "win", "pass", "abort", "gives a red five", "opens the hand")
_COMPARED = (
    "odds",
    "promise",
    "breadth",
    "waits' worth",
    "nearest promise",
    "promise one further",
    "promise two further",
    "useful copies",
    "shape's useful copies",
)
_FIGURES = (
    "shanten",
    "extra shanten",
    "missing",
    "extra missing",
    "waiting",
    "one from waiting",
    "no way to win",
    "useful",
    "shape's useful",
    "waits",
    "claimable waits",
    "waits' income",
    "pace",
    "share of pace",
    "worth",
    "won on a discard",
    "won concealed",
)
MOVE_FIGURES = (*_TYPES, *(f"{form} of {name}" for form in ("share", "log share") for name in _COMPARED), *_FIGURES)
PLANES = ("useful", "shape's useful", "wanted", "kept promise", "breaks the nearest hands", "raises shanten")
FACTS = ("shanten", "missing", "waiting", "one from waiting", "pace", "worth", "useful")
_SUMMARY = [_FIGURES.index(name) for name in FACTS]
_BY_DISCARD = [MOVE_FIGURES.index(name) for name in ("share of promise", "extra missing", "extra shanten")]


class Outcome(NamedTuple):
    """After a move, and the discard of `then` if it calls for one: the tiles `missing` to a hand that may win, the
    mask of those that are `useful`, and the row of the listed hand that promises most. Without one, `missing` is 0."""

    then: int | None
    missing: int
    useful: int
    aim: int


class Prospects:
    """`moves` has a row of `MOVE_FIGURES` for each legal action, and `planes` one for each of `PLANES`, by kind."""

    def __init__(self, view: View, legal: Sequence[Action]) -> None:
        situation = Situation(view, speed=False)
        actions = legal or [Pass()]
        options = [choices_of(view, action) for action in actions]
        distinct = {choice: row for row, choice in enumerate(dict.fromkeys(each for some in options for each in some))}
        choices = np.array(list(distinct), CHOICE)
        _, valued = estimate_choices(situation, choices, _EFFORT)
        self.listed = valued.listed
        sums, wanted = _add_up(situation, choices, valued.listed)
        promises = sums[:, sums_of.PROMISE].tolist()
        chosen = [max(some, key=lambda choice: promises[distinct[choice]]) for some in options]
        rows = [distinct[choice] for choice in chosen]
        answers = valued.answers[rows][:, (MISSING, USEFUL, TARGET)].astype(np.int64).tolist()
        self.outcomes = [
            Outcome(choice.dropped if choice.taken >= 0 else None, *answer)
            for choice, answer in zip(chosen, answers, strict=True)
        ]
        shantens, masks = zip(*_shapes_after(view, situation, actions, self.outcomes), strict=True)
        useful = bits([[each.useful for each in self.outcomes], masks])
        missing = np.array([each.missing or _NO_WAY for each in self.outcomes])
        compared, figures = _figures(sums[rows], missing, np.array(shantens), useful @ situation.unseen)

        self.moves = np.concatenate([[_type_of(view, situation, action) for action in actions], compared, figures], 1)
        self.moves[[ends(view, action) for action in actions], len(_TYPES) :] = 0
        self.moves = self.moves[: len(legal)]  # with none, a pass stood in for the hand as it is
        best = max(range(len(rows)), key=lambda move: promises[rows[move]])
        self.facts: list[float] = figures[best, _SUMMARY].tolist()
        self.planes = np.zeros((len(PLANES), KINDS))
        self.planes[:2], self.planes[2] = useful[:, best], np.sqrt(wanted[rows[best]] / (promises[rows[best]] + _TINY))
        if discards := {action.tile.kind: move for move, action in enumerate(legal) if isinstance(action, Discard)}:
            self.planes[3:, list(discards)] = self.moves[list(discards.values())][:, _BY_DISCARD].T


def _add_up(situation: Situation, choices: Array, listed: Listed) -> tuple[Array, Array]:
    appraisal, kept = latest_appraisal(), np.flatnonzero(listed.promise)
    sums, wanted = np.zeros((len(choices), sums_of.COLUMNS)), np.zeros((len(choices), KINDS))
    sums_of.add_up(
        listed.hands.take(kept),
        appraisal["weight"][kept],
        appraisal["claims"][kept],
        appraisal["worth"][kept] / situation.plain,
        situation.record,
        choices,
        _EFFORT.odds,
        sums,
        wanted,
        np.zeros((len(choices), KINDS, 2)),
    )
    return sums, wanted


def _shapes_after(
    view: View, situation: Situation, actions: Sequence[Action], outcomes: Sequence[Outcome]
) -> list[tuple[int, int]]:
    """Shanten, and the mask of the tiles that lower it."""
    shapes, found = situation.scorer.shapes, []
    by_discard = shapes.after_each_discard(view.counts(), len(view.own_melds)) if not view.offer else {}
    for action, outcome in zip(actions, outcomes, strict=True):
        if isinstance(action, Discard):
            found.append(by_discard[action.tile.kind])
        else:
            counts, melds, _ = hand_after(view, action)
            if outcome.then is not None:
                counts[outcome.then] -= 1
            found.append((shapes.shanten(counts, melds), shapes.useful(counts, melds)))
    return found


def _figures(sums: Array, missing: Array, shanten: Array, copies: Array) -> tuple[Array, Array]:
    """Each of `_COMPARED` as a share of the best move's and as the log of that; then `_FIGURES`."""
    nearest = int(missing.min())
    odds, promise = sums[:, sums_of.ODDS] + _TINY, sums[:, sums_of.PROMISE] + _TINY
    first = sums_of.AT_DISTANCE + min(nearest, sums_of.FARTHEST)
    columns = [sums_of.ODDS, sums_of.PROMISE, sums_of.BREADTH, sums_of.WAITS_WORTH, first, first + 1, first + 2]
    amounts = np.column_stack(
        [sums[:, columns], copies[0] * (missing == nearest), copies[1] * (shanten == shanten.min())]
    )
    shares = (amounts + _TINY) / (amounts.max(axis=0) + _TINY)
    compared = np.concatenate([shares - 1, np.maximum(np.log(shares), -_LOG_RANGE) / 2], 1)
    pace = odds ** (1 / nearest) / _EFFORT.odds
    figures = [
        shanten / 2,
        np.minimum(shanten - shanten.min(), 2),
        missing / 3,
        np.minimum(missing - nearest, 2),
        missing == 1,
        missing == 2,
        missing == _NO_WAY,
        np.sqrt(copies[0]) / 3,
        np.sqrt(copies[1]) / 4,
        np.sqrt(sums[:, sums_of.WAITS]) / 2,
        np.sqrt(sums[:, sums_of.CLAIMABLE_WAITS]) / 2,
        np.log1p(sums[:, sums_of.WAITS_WORTH]) / 2,
        np.log1p(pace) - 1.5,
        2 * (pace / pace.max() - 1),
        np.log(promise / odds),
        sums[:, sums_of.BY_DISCARD] / promise,
        sums[:, sums_of.CONCEALED] / promise,
    ]
    return compared, np.array(figures).T


def _type_of(view: View, situation: Situation, action: Action) -> list[bool]:
    if isinstance(action, Discard):
        name, red, opens = "ready" if action.ready else "discard", action.tile.is_red, False
    elif isinstance(action, Call):
        name, red, opens = action.kind, False, view.offer is not None and not situation.is_open
    else:
        name, red, opens = {DeclareWin: "win", Pass: "pass", Abort: "abort"}[type(action)], False, False
    return [*(name == each for each in _TYPES[:-2]), red, opens]
