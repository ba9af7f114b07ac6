"""A decision as *starts*: the hand as it stands, and the hand after each call. Each is searched by itself."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from ai.evaluator.aims import view_after
from ai.evaluator.judgement import discard_factor
from ai.evaluator.rivals import Readings
from ai.evaluator.search import Effort, Valued, estimate_choices, value_choices
from ai.evaluator.situation import Choice, Situation
from ai.evaluator.situation_records import CHOICE, MISSING, READY_CHANCE, TARGET, USEFUL, WIN_CHANCE
from ai.evaluator.situation_records import VALUE as ESTIMATE
from ai.mdp.fold_kernel import fold_ledgers
from ai.mdp.graph import HandGraph
from ai.mdp.inference import Inference, survival
from ai.mdp.kernel_records import AS_NOW, LEDGER, VALUE
from ai.mdp.payoffs import Payoffs
from ai.mdp.solitary_kernel import V_WIN
from ai.mdp.threats import Threats, span_of
from ai.players.moves import hand_after
from game.engine.actions import Action, Call, Discard
from game.engine.view import View
from game.jit import Array
from game.tiles import Tile

GAIN, CHANCE, TENPAI_CHANCE = range(3)
"""The columns of an *attack*: what playing to win adds to not winning, its chance, and that of getting ready."""

_BUDGETS = ((200, 600), (200, 700), (350, 1300), (700, 2500), (700, 3500))
"""By the tiles that the nearest win lacks: how many complete hands are listed, and how many hands the set holds."""
_COVERAGE = (1.0, 1.0, 0.9, 0.8, 0.65)
"""By the same: the share of the chance of a win that the set holds, beside one many times its size."""
_PROBE = Effort(hands=30)
_UNSEARCHED = 0.8
"""A discard that leaves the nearest ways is worth at least its estimate beside the best one, marked down this much."""
_LAST_TURNS = 6
"""From here on a hand that cannot win is still worth getting ready, where the rules pay for that."""
_KEPT_SAFE = 0.25
"""How much of its store of safe tiles a far hand still has when a threat comes."""


class Move(NamedTuple):
    """An `action`, and the `tile` that it discards or that follows it."""

    action: Action
    tile: Tile | None = None
    ready: bool = False


class Table(NamedTuple):
    """What all the starts of a decision share."""

    view: View
    unseen: bytearray
    readings: Readings
    payoffs: Payoffs
    threats: Threats
    declines: bool


def starts_of(table: Table, actions: Sequence[Action]) -> list["Start"]:
    """The hand as it stands comes first."""
    view, starts = table.view, []
    if discards := [Move(each, each.tile, each.ready) for each in actions if isinstance(each, Discard)]:
        starts.append(Start(table, view, discards, 3))
    for action in sorted(actions, key=lambda action: isinstance(action, Call)):
        if isinstance(action, Call):
            after = replace(view_after(view, action), offer=None, drawn=None)
            allowed = hand_after(view, action).discards
            moves = [Move(action, tile) for tile in dict.fromkeys(after.hand) if allowed >> tile.kind & 1]
            starts.append(Start(table, after, moves or [Move(action)], 3 if moves else 0))
        elif view.offer:
            starts.append(Start(table, view, [Move(action)], (view.seat - view.offer.seat - 1) % 4))
    return starts


class Start:
    """`waiting` rivals draw before the seat does. Arrays have a row for each of the `moves`.

    `distance` is how many tiles the nearest hand that may win lacks, or 0 if none was found.
    """

    def __init__(self, table: Table, view: View, moves: list[Move], waiting: int) -> None:
        self._table, self.view, self.moves = table, view, moves
        self.span = span_of(view.left, waiting)
        self.timeline = table.threats.timeline(self.span)
        self.kinds = np.array([-1 if move.tile is None else move.tile.kind for move in moves])
        self._first, self._rows = np.unique(self.kinds, return_inverse=True)
        self._stances = [int(move.ready or bool(view.ready[view.seat])) for move in moves]
        self._choices = np.array([Choice(dropped=kind) for kind in self._first.tolist()], CHOICE)
        self.situation = self._situation()
        self.distance, valued = estimate_choices(self.situation, self._choices, _PROBE)
        self._keep(valued)

    @property
    def estimate(self) -> float:
        """What the evaluator expects the best move to win."""
        return float(self.answers[:, ESTIMATE].max())

    @property
    def coverage(self) -> float:
        return _COVERAGE[min(self.distance, len(_COVERAGE)) - 1] if self.distance else 1.0

    def folds(self, *, far: bool) -> Array:
        """The ledgers of folding once the move's discard has passed."""
        held = self.situation.held
        hands, ledgers = held - np.equal.outer(self.kinds, range(len(held))), np.empty((len(self.moves), LEDGER))
        fold_ledgers(self.timeline, held, hands, _KEPT_SAFE if far else 1.0, ledgers)
        return ledgers

    def inclusive(self, folds: Array, effort: float, *, explains: bool) -> Array:
        """Eq 16: the ledgers once the move's discard has passed."""
        graph = self._graph(effort, float(self.timeline[0]["idle"][1, AS_NOW, VALUE]))
        gains = graph.inclusive(self.timeline, explains=explains)[self._rows, self._stances] - folds
        return folds + self._filled_in(gains, far=False) / self.coverage

    def solitary(self, inference: Inference, lost_turns: int, effort: float) -> Array:
        """Attacks, by the win and tenpai MDPs."""
        graph, turns = self._graph(effort, inference.missed[0]), max(self.span.turns - lost_turns, 0)
        attacks = graph.solitary(self.timeline, turns, inference.missed)[self._rows, self._stances]
        attacks[:, V_WIN] -= inference.missed[0]
        return self._filled_in(attacks, far=True)

    def estimated(self, inference: Inference, effort: float) -> Array:
        """Attacks, as the evaluator has them."""
        self._keep(value_choices(self.situation, self._choices, Effort().times(effort)))
        attacks = self.answers[:, [ESTIMATE, WIN_CHANCE, READY_CHANCE]]
        worths = self._table.payoffs.income(attacks[:, GAIN] / np.maximum(attacks[:, CHANCE], 1e-9))
        attacks[:, GAIN] = attacks[:, CHANCE] * np.maximum(worths - inference.missed[0], 0)
        attacks[:, TENPAI_CHANCE] += attacks[:, CHANCE]
        return attacks * self._factors(far=True)

    def progress(self, row: int) -> tuple[int, int, int]:
        """As `Line` has them: the tiles missing, the useful kinds, and a row of `aims` or -1."""
        missing, useful, target = self.answers[row, [MISSING, USEFUL, TARGET]].tolist()
        return int(missing), int(useful), row if target >= 0 else -1

    def _situation(self) -> Situation:
        table, rules, turns = self._table, self.view.rules, self.span.turns
        situation = Situation(self.view, speed=False, unseen=table.unseen)
        situation.expect(rules, table.readings.models.pace, declines=table.declines)
        record = situation.record[0]
        record["turns"] = situation.turns = turns
        record["survival"][:, : turns + 1] = survival(self.timeline[0])[::-1]
        record["consolation"] = rules.draws.ready_payment / 4 if turns <= _LAST_TURNS else 0
        record["declares"] |= any(move.ready for move in self.moves)
        return situation

    def _keep(self, valued: Valued) -> None:
        self.answers = valued.answers[self._rows]
        targets = self.answers[:, TARGET].astype(int)
        self.aims = valued.listed.hands[np.maximum(targets, 0) if len(valued.listed.hands) else []]

    def _graph(self, effort: float, least: float) -> HandGraph:
        bound = self.view.ready[self.view.seat]
        listed, budget = _BUDGETS[min(self.distance, len(_BUDGETS)) - 1]
        wanted = Effort(hands=round(listed * effort)) if self.distance and not bound else _PROBE
        self.distance, valued = estimate_choices(self.situation, self._choices, wanted)
        self._keep(valued)
        graph = HandGraph(self.situation, valued.listed, self._first, 0 if bound else round(budget * effort))
        graph.connect(self.timeline, self._table.payoffs.wins, least)
        return graph

    def _filled_in(self, gains: Array, *, far: bool) -> Array:
        """The set serves the best discards, and holds too little of what the others leave. Column 0 is the gain."""
        lead, estimates = gains[:, 0].argmax(), self.answers[:, ESTIMATE]
        threat = min(sum(each.ready for each in self._table.readings.rivals), 1.0)
        shares = _UNSEARCHED * np.minimum(estimates / max(estimates.max(), 1e-9), 1) ** (1 + threat)
        floors = np.outer(shares, gains[lead])
        raised = (floors[:, 0] > gains[:, 0]) & (self.answers[:, MISSING] != self.distance)
        raised &= np.equal(self._stances, 0)
        return np.where(raised[:, None], floors, gains) * self._factors(far=far)

    def _factors(self, *, far: bool) -> Array:
        view, situation = self.view, self.situation
        tiles = (move.tile for move in self.moves)
        return np.array([[1.0 if tile is None else discard_factor(view, situation, tile, far=far)] for tile in tiles])
