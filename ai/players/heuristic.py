"""`heuristic`: heads for the nearest legal win, calls only toward one, declares ready, and folds to a clear threat."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from ai.evaluator.aims import aim_of, progress_of, view_after
from ai.evaluator.safety import proven_safe
from ai.evaluator.search import Effort, Listed, value_actions
from ai.evaluator.situation import Choice, Situation
from ai.evaluator.situation_records import MISSING, TARGET, USEFUL
from ai.evaluator.targets import targets
from ai.players.bot import Bot, best_first
from ai.players.greedy import SPARENESS
from game.engine.actions import Abort, Action, Call, DeclareWin, Discard
from game.engine.advice import Advice, Option, Term
from game.engine.view import View
from game.language import mark, tr
from game.tiles import FIRST_HONOUR, mask_of, tiles_in
from game.words.advice import then_discard

STEP = 1000
"""What one tile nearer to a legal win is worth. A useful tile is worth 1."""
_NO_WAY = 12
_WORTH_PLAYING = 3
"""A deal that may be called off is played only within so many tiles of a win."""
_EFFORT = Effort(hands=48, within=-1, odds=0.02)
_SHOWN_SETS_OF_A_THREAT = 1
"""A rival with all but this many sets on the table is a clear threat."""


class _Line(NamedTuple):
    """An action, the tiles then `missing` to a legal win, and the row of the listed hand that it aims at."""

    value: float
    action: Action
    terms: tuple[tuple[str, float], ...]
    missing: int = 0
    aim: int = -1
    then: int | None = None


class Heuristic(Bot):
    def best(self, view: View, legal: Sequence[Action]) -> Action:
        return max(_lines(view, legal)[0], key=attrgetter("value")).action

    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        lines, listed = _lines(view, legal)
        options = best_first(self._explained(view, line, listed) for line in lines)
        return Advice(unit=mark("rating"), options=options, targets=targets(view))

    def _explained(self, view: View, line: _Line, listed: Listed) -> Option:
        names = [name for name, value in line.terms if value]
        reasons, split = [tr(_HABITS[name]) for name in names if name in _HABITS] + then_discard(line.then), None
        after = view_after(view, line.action, line.then)
        if line.aim >= 0 and (aim := aim_of(view, after, listed.hands[line.aim])):
            split = aim.split
            reasons.append(aim.sentence)
        elif line.missing:
            reasons.append(tr("Leaves the shortest ways to a legal win."))
        shanten, useful = progress_of(after, view.unseen())
        return Option(
            action=line.action,
            value=line.value,
            terms=tuple(Term(name, value) for name, value in line.terms if value),
            reasons=tuple(reasons),
            shanten=shanten,
            useful=useful,
            split=split,
        )


_HABITS = {
    mark("Wins"): mark("Takes every win."),
    mark("Gives up the hand"): mark("Calls off a deal that is this poor."),
    mark("Opens the hand"): mark("Claims a tile only if that brings a legal win nearer."),
    mark("Extra draw"): mark("Makes any kong that costs it no ground."),
    mark("Declares ready"): mark("Always declares ready."),
    mark("Danger"): mark("A rival is a clear threat and this hand is not ready, so the safest tile goes."),
    mark("Exposes itself"): mark("Makes no call while it is folding."),
}


def _lines(view: View, legal: Sequence[Action]) -> tuple[list[_Line], Listed]:
    situation = Situation(view, speed=True)
    moves, valued = value_actions(view, situation, legal, _EFFORT)
    unseen, best = situation.unseen.tolist(), dict[Action, _Line]()
    for action, choice, answer in moves:
        line = _line(view, action, choice, answer, unseen)
        if action not in best or line.value > best[action].value:
            best[action] = line
    lines = list(best.values())
    threats = [seat for seat in range(4) if seat != view.seat and _is_threat(view, seat)]
    if threats and all(line.missing > 1 for line in lines):
        lines = [_folding(view, line, threats, unseen) for line in lines]
    return lines, valued.listed


def _line(view: View, action: Action, choice: Choice, answer: list[float], unseen: list[int]) -> _Line:
    if isinstance(action, DeclareWin):
        return _Line(STEP, action, ((mark("Wins"), STEP),))
    if isinstance(action, Abort):
        return _Line(-_WORTH_PLAYING * STEP, action, ((mark("Gives up the hand"), -_WORTH_PLAYING * STEP),), _NO_WAY)
    missing, aim, useful = int(answer[MISSING]) or _NO_WAY, int(answer[TARGET]), int(answer[USEFUL])
    terms: list[tuple[str, float]] = [
        (mark("Tiles to a legal win"), -STEP * missing),
        (mark("Useful tiles"), sum([unseen[tile] for tile in tiles_in(useful)])),
    ]
    if isinstance(action, Discard):
        terms += [(mark("Spare tile"), SPARENESS[action.tile]), (mark("Declares ready"), 0.5 * action.ready)]
    elif isinstance(action, Call):
        terms.append((mark("Opens the hand"), -STEP / 2) if view.offer else (mark("Extra draw"), STEP / 2))
    then = choice.dropped if choice.taken >= 0 else None
    return _Line(sum([value for _, value in terms]), action, tuple(terms), missing, aim, then)


def _is_threat(view: View, seat: int) -> bool:
    """Only where the discarder pays more than the others is there anything to fold against."""
    shares, sets = view.rules.payments.shares, view.rules.tiles.hand // 3
    shown = len(view.melds[seat]) >= sets - _SHOWN_SETS_OF_A_THREAT and len(view.rivers[seat]) >= 10
    return shares.discarder > shares.others and bool(view.ready[seat] or shown)


def _folding(view: View, line: _Line, threats: list[int], unseen: list[int]) -> _Line:
    if isinstance(line.action, Discard):
        kind = line.action.tile.kind
        term = mark("Danger"), -10.0 * STEP * sum(_danger(view, seat, kind, unseen[kind]) for seat in threats)
    elif isinstance(line.action, Call):
        term = mark("Exposes itself"), -1000.0 * STEP
    else:
        return line
    return line._replace(value=line.value + term[1], terms=(*line.terms, term))


def _danger(view: View, seat: int, kind: int, unseen: int) -> int:
    """A rank: 0 is proven safe. Then come the rival's own discards and honours, then tiles from the ends inward."""
    if proven_safe(view, seat) >> kind & 1:
        return 0
    if mask_of(each.tile for each in view.rivers[seat]) >> kind & 1:
        return 1
    return 1 + min(unseen, 2) if kind >= FIRST_HONOUR else 3 + min(kind % 9, 8 - kind % 9, 2)
