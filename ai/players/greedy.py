"""`greedy`: the lowest shanten, then the most useful tiles. It calls whenever that lowers shanten."""

from collections.abc import Sequence
from operator import attrgetter

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ai.players import greedy_kernel
from ai.players.bot import Bot, best_first
from ai.players.moves import copies_of, discard_kinds, hand_after
from game.engine.actions import Abort, Action, Call, DeclareWin, Discard, Pass
from game.engine.advice import Advice, Option, Term
from game.engine.view import View
from game.jit import Array
from game.language import mark, tr
from game.scoring.scorer import Scorer
from game.shapes.distance import Shapes
from game.tiles import FIRST_HONOUR, TILES, Tile, tiles_in
from game.words.advice import progress_sentence, then_discard

STEP = 1000
"""What one shanten is worth. A useful tile is worth 1, and there are never 500 of those."""


def _spareness(tile: Tile) -> float:
    """Between equal discards: honours go first, then tiles nearer the end of their suit, and a red five last."""
    return 0.0 if tile.is_red else 0.06 if tile >= FIRST_HONOUR else 0.01 * (1 + abs(tile % 9 - 4))


SPARENESS = tuple(map(_spareness, TILES))
_READY = 0.5
_VALUE = attrgetter("value")


class Line(Struct, frozen=True, gc=False):
    """An action, and the hand that it leaves once `then` is discarded too. `extra` is a rule of thumb."""

    value: float
    action: Action
    shanten: int
    copies: int
    useful: int
    extra: float
    then: int | None = None

    def discarding(self, kind: int, shapes: Shapes, view: View) -> "Line":
        """The line of the same chow or pung, with `kind` as the discard that follows it."""
        counts, melds, _ = hand_after(view, self.action)
        counts[kind] -= 1
        return replace(self, shanten=shapes.shanten(counts, melds), useful=shapes.useful(counts, melds), then=kind)


class Greedy(Bot):
    def best(self, view: View, legal: Sequence[Action]) -> Action:
        return max(lines(self.scorer, view, legal, every=False), key=_VALUE).action

    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        unseen = view.unseen()
        options = (_explained(line, unseen) for line in lines(self.scorer, view, legal))
        return Advice(unit=mark("rating"), options=best_first(options))


def lines(scorer: Scorer, view: View, legal: Sequence[Action], *, every: bool = True) -> list[Line]:
    """Greedy's view of each of `legal`, in order. Without `every`, discards that cannot be the best are left out."""
    unseen, table = view.unseen(), np.empty((greedy_kernel.ROWS, 3), np.int64)
    found = []
    if discards := discard_kinds(legal):
        rows = _weigh(scorer, view.counts(), len(view.own_melds), discards, unseen, every, table)
    for action in legal:
        if type(action) is not Discard:
            found.append(_other_line(scorer, view, action, unseen))
        elif rows >> action.tile.kind & 1:
            missing, copies, useful = table[action.tile.kind].tolist()
            extra = SPARENESS[action.tile] + _READY * action.ready
            found.append(Line(STEP * (1 - missing) + copies + extra, action, missing - 1, copies, useful, extra))
    return found


def _other_line(scorer: Scorer, view: View, action: Action, unseen: bytearray) -> Line:
    if type(action) is DeclareWin:
        return Line(STEP, action, -1, 0, 0, 0.0)
    after, table = hand_after(view, action), np.empty((greedy_kernel.ROWS, 3), np.int64)
    rows = _weigh(scorer, *after, unseen, False, table)
    row = max(tiles_in(rows), key=SPARENESS.__getitem__) if rows & rows - 1 else rows.bit_length() - 1
    missing, copies, useful = table[row].tolist()
    shanten = max(missing - 1, 0)  # a complete hand that does not take the win is only ready
    extra = 0.0 if type(action) is Pass else STEP / 2 if type(action) is Call and not view.offer else -STEP / 2
    return Line(
        copies + extra - STEP * shanten, action, shanten, copies, useful, extra, row if after.discards else None
    )


def _weigh(
    scorer: Scorer, counts: bytearray, melds: int, discards: int, unseen: bytearray, every: bool, table: Array
) -> int:
    sets, shapes = scorer.shapes.sets - melds, scorer.shapes.possible[melds]
    return greedy_kernel.weigh(scorer.tables, counts, unseen, sets, shapes, discards, every, table)


def _explained(line: Line, unseen: bytearray) -> Option:
    action, useful = line.action, copies_of(line.useful, unseen)
    terms = [Term(mark("Shanten"), -STEP * line.shanten), Term(mark("Useful tiles"), line.copies)]
    reasons = (
        [tr("Takes every win.")]
        if line.shanten < 0
        else [*then_discard(line.then), progress_sentence(line.shanten, useful)]
    )
    if isinstance(action, Discard):
        terms.append(Term(mark("Spare tile"), SPARENESS[action.tile]))
        if action.ready:
            terms.append(Term(mark("Declares ready"), _READY))
            reasons.append(tr("Always declares ready."))
    elif line.extra:
        name, reason = _HABITS["abort" if isinstance(action, Abort) else "claim" if line.extra < 0 else "kong"]
        terms.append(Term(name, line.extra))
        reasons.append(tr(reason))
    return Option(
        action=action, value=line.value, terms=tuple(terms), reasons=tuple(reasons), shanten=line.shanten, useful=useful
    )


_HABITS = {
    "abort": (mark("Gives up the hand"), mark("Plays every hand out.")),
    "claim": (mark("Opens the hand"), mark("Claims a tile only if that lowers shanten.")),
    "kong": (mark("Extra draw"), mark("Makes any kong that does not raise shanten.")),
}
