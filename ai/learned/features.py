"""What the network is given: planes of 4x9 cells, facts, and a row of figures for each legal move.

The rows of a plane are the three suits, then the honours; its last two cells stay empty.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ai.evaluator.catalogue import catalogue_for
from ai.learned import planes, prospects
from ai.learned.prospects import Prospects
from game.engine.actions import Action, Call, DeclareWin, Discard
from game.engine.view import View
from game.jit import Array
from game.tiles import KINDS

ROWS, RANKS = 4, 9
CELLS = ROWS * RANKS
_NO_TILE = CELLS - 1

PLANES = (*planes.PLANES, *prospects.PLANES)
FACTS = (*planes.FACTS, *prospects.FACTS)
MOVE_FIGURES = prospects.MOVE_FIGURES


class Positions(NamedTuple):
    """Decisions, as `planes` [position, cell, plane] and `facts` [position, fact], and all their moves, in order.

    A move has a row of figures in `moves`, the cell of its tile in `cells`, and its position in `owners`.
    """

    planes: Array
    facts: Array
    moves: Array
    cells: Array
    owners: Array

    @property
    def size(self) -> int:
        return len(self.facts)

    def starts(self) -> Array:
        """The row of each position's first move, then one past the last row."""
        return np.searchsorted(self.owners, np.arange(self.size + 1))

    def take(self, rows: Array) -> tuple["Positions", Array]:
        """Those positions, and the rows of their moves."""
        first = np.searchsorted(self.owners, rows)
        counts = np.searchsorted(self.owners, rows, "right") - first
        owners = np.repeat(np.arange(len(rows)), counts)
        moves = np.arange(len(owners)) + (first - np.cumsum(counts) + counts)[owners]
        return Positions(self.planes[rows], self.facts[rows], self.moves[moves], self.cells[moves], owners), moves

    def compact(self) -> "Positions":
        """In half the room, for keeping and sending."""
        planes, facts, moves = (each.astype(np.float16) for each in self[:3])
        return self._replace(planes=planes, facts=facts, moves=moves)


def joined(parts: Sequence[Positions]) -> Positions:
    if not parts:
        planes, facts = np.zeros((0, CELLS, len(PLANES))), np.zeros((0, len(FACTS)))
        return Positions(planes, facts, np.zeros((0, len(MOVE_FIGURES))), np.zeros(0, np.int64), np.zeros(0, np.int64))
    offsets = np.cumsum([0, *(part.size for part in parts)])
    moved = [part._replace(owners=part.owners + offset) for part, offset in zip(parts, offsets, strict=False)]
    return Positions(*map(np.concatenate, zip(*moved, strict=True)))


def position_of(view: View, legal: Sequence[Action], ahead: Prospects | None = None) -> Positions:
    """One decision. `ahead` are its prospects, if the caller has them already."""
    ahead = ahead or Prospects(view, legal)
    facts = [*planes.facts_of(view, catalogue_for(view.rules).plain), *ahead.facts]
    return Positions(
        planes=on_cells(np.concatenate([planes.planes_of(view), ahead.planes]))[None],
        facts=np.array([facts], np.float32),
        moves=ahead.moves.astype(np.float32),
        cells=np.array([_cell_of(view, action) for action in legal], np.int64),
        owners=np.zeros(len(legal), np.int64),
    )


def on_cells(by_kind: Array) -> Array:
    """From [plane, kind] to [cell, plane]."""
    cells = np.zeros((CELLS, len(by_kind)), np.float32)
    cells[:KINDS] = by_kind.T
    return cells


def _cell_of(view: View, action: Action) -> int:
    if isinstance(action, Discard):
        return action.tile.kind
    if view.offer:
        return min(view.offer.tile.kind, _NO_TILE)
    if isinstance(action, Call):
        return action.tiles[0].kind
    return min(view.drawn.kind, _NO_TILE) if view.drawn and isinstance(action, DeclareWin) else _NO_TILE
