"""Sets what the searches foretold of a seat's own hand beside how the hand ended."""

from collections.abc import Mapping
from typing import NamedTuple

from ai.evaluator.judgement import Judgement, Line
from ai.evaluator.tells import Features
from ai.fitting.notes import Notebook
from ai.mdp.defence import FoldExposure
from ai.mdp.judgement import CHANCES
from game.engine.actions import Discard
from game.engine.table import Table
from game.engine.view import View

OUTCOMES = "ends in a win", "ends in a deal-in", "ends in a draw", "ends in another's win"
"""The names of the forecasts, in the order of `CHANCES`."""
_CLEAR_THREAT = 0.9


class _Moment(NamedTuple):
    """A seat's discard, with so many of its `discards` before it and `turns` after."""

    seat: int
    discards: int
    turns: int


class ProspectWatch:
    def __init__(self, book: Notebook) -> None:
        self._book = book
        self._attacks: list[tuple[int, Features, float]] = []
        self._inferences: list[tuple[_Moment, Mapping[str, Features]]] = []
        self._outcomes: list[tuple[int, list[float]]] = []
        self._folding: set[int] = set()

    def of_evaluator(self, view: View, judgement: Judgement, line: Line) -> None:
        if judgement.winning and not line.folds:
            self._attacks.append((view.seat, judgement.winning, line.chance))

    def of_inference(self, view: View, asked: Mapping[str, Features]) -> None:
        self._inferences.append((_Moment(view.seat, len(view.rivers[view.seat]), view.left // 4), asked))

    def of_outcomes(self, view: View, line: Line) -> None:
        figures = {figure.name: figure.value for figure in line.figures}
        self._outcomes.append((view.seat, [figures.get(name, 0.0) for name in CHANCES]))

    def of_folding(self, view: View, judgement: Judgement, line: Line) -> None:
        """As a fold begins, what the fold MDP foretells; and while it lasts, the risk of each discard."""
        readings = judgement.readings
        if not (line.folds and readings and isinstance(line.action, Discard)):
            self._folding.discard(view.seat)
        elif view.seat in self._folding:
            self._book.add("fold", float(readings.chances[:, line.action.tile.kind].sum()), 0)
        elif max(each.ready for each in readings.rivals) >= _CLEAR_THREAT:
            self._folding.add(view.seat)
            risk, _ = FoldExposure(view, judgement.situation, readings).folding(line.action.tile.kind, ())
            self._book.add("fold", 0, risk / readings.models.pace.fold_share)

    def close(self, table: Table) -> None:
        winners, losers = {win.seat for win in table.wins}, {win.discarder for win in table.wins}
        for seat, features, chance in self._attacks:
            self._book.case("winning", features, seat in winners)
            self._book.forecasts["winning"].append((chance, seat in winners))
        for seat, chances in self._outcomes:
            happened = 0 if seat in winners else 1 if seat in losers else 3 if winners else 2
            for place, (name, chance) in enumerate(zip(OUTCOMES, chances, strict=True)):
                self._book.forecasts[name].append((chance, place == happened))
        for moment, asked in self._inferences:
            later = len(table.rivers[moment.seat]) - moment.discards - 1
            if later or moment.seat not in losers:  # the discard itself is Eq 4's business
                self._note_factors(table, moment, asked, later)

    def _note_factors(self, table: Table, moment: _Moment, asked: Mapping[str, Features], later: int) -> None:
        """Each of Eq 18's factors is conditional on those before it."""
        won, draw = any(win.seat == moment.seat for win in table.wins), table.no_winner
        self._book.case("winning", asked["winning"], won)
        if won or (draw and draw.is_abort):
            return
        self._book.case("horizon", asked["horizon"], min(later / moment.turns, 1) if moment.turns else 1)
        self._book.case("washout", asked["washout"], draw is not None)
        if draw:
            self._book.case("tenpai", asked["tenpai"], bool(draw.waits[moment.seat]))
        else:
            self._book.case("losing", asked["losing"], any(win.discarder == moment.seat for win in table.wins))
