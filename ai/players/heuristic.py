"""`heuristic`: heads for the nearest legal win, calls only toward one, declares ready, and folds to a clear threat."""

from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ai.evaluator.aims import aim_of, progress_of, view_after
from ai.evaluator.safety import proven_safe
from ai.evaluator.search import Effort, Listed, list_hands
from ai.evaluator.situation import Choice, Situation, choices_of
from ai.evaluator.targets import targets
from ai.evaluator.worth_kernel import OPEN_DRAWN
from ai.players.bot import Bot, best_first
from ai.players.greedy import SPARENESS
from ai.players.wording import then_discard
from game.engine.actions import Abort, Action, Call, DeclareWin, Discard
from game.engine.advice import Advice, Option, Term
from game.engine.view import View
from game.rulebook import kernel_layout as k
from game.tiles import FIRST_HONOUR, mask_of

STEP = 1000
"""What one tile nearer to a legal win is worth. A useful tile is worth 1."""
_NO_WAY = 12
_EFFORT = Effort(hands=48, odds=0.02)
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
        return Advice(unit="points", options=options, targets=targets(view))

    def _explained(self, view: View, line: _Line, listed: Listed) -> Option:
        names = [name for name, value in line.terms if value]
        reasons, split = [_HABITS[name] for name in names if name in _HABITS] + then_discard(line.then), None
        after = view_after(view, line.action, line.then)
        if line.aim >= 0 and (aim := aim_of(view, after, listed.hands[line.aim])):
            split = aim.split
            reasons.append(aim.sentence)
        elif line.missing:
            reasons.append("Leaves the shortest ways to a legal win.")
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
    "Wins": "Takes every win.",
    "Gives up the hand": "Calls off a deal that is this poor.",
    "Opens the hand": "Claims a tile only if that brings a legal win nearer.",
    "Extra draw": "Makes any kong that costs it no ground.",
    "Declares ready": "Always declares ready.",
    "Danger": "A rival is a clear threat and this hand is not ready, so the safest tile goes.",
    "Exposes itself": "Makes no call while it is folding.",
}


def _lines(view: View, legal: Sequence[Action]) -> tuple[list[_Line], Listed]:
    situation = Situation(view, speed=True)
    listed = list_hands(situation, _EFFORT)
    reach = _Reach(situation, listed)
    lines = [_line(view, action, reach) for action in legal]
    threats = [seat for seat in range(4) if seat != view.seat and _is_threat(view, seat)]
    if threats and all(line.missing > 1 for line in lines):
        lines = [_folding(view, line, threats, situation.unseen.tolist()) for line in lines]
    return lines, listed


class _Reach:
    """The listed hands that may win, and how near each choice leaves them."""

    def __init__(self, situation: Situation, listed: Listed) -> None:
        self._rows = np.flatnonzero(listed.promise)
        hands = listed.hands[self._rows]
        self._short = hands["counts"].astype(np.int8) - situation.held.astype(np.int8)
        self._missing, self._sets = hands["missing"], hands["sets"]
        self._wins_open = listed.worth[self._rows, OPEN_DRAWN:].any(axis=1)
        self._unseen = situation.unseen.astype(int)

    def after(self, choice: Choice) -> tuple[int, int, int]:
        """The tiles missing, the unseen copies of those that help, and the row of one of the nearest hands."""
        short, missing = self._short, self._missing
        if choice.taken >= 0:
            missing, short = missing - (short[:, choice.taken] > 0), short.copy()
            short[:, choice.taken] -= 1
        if choice.dropped >= 0:
            missing = missing + (short[:, choice.dropped] >= 0)
        if choice.group >= 0:
            fits = self._sets >> choice.group & 1 & (self._wins_open if choice.flags & k.CLAIMED else 1)
            missing = np.where(fits, missing, _NO_WAY)
        least = int(missing.min(initial=_NO_WAY))
        if least == _NO_WAY:
            return _NO_WAY, 0, -1
        nearest = missing == least
        helps = (short[nearest] > 0).any(axis=0)
        return max(least, 1), int(helps @ self._unseen), int(self._rows[nearest.argmax()])


def _line(view: View, action: Action, reach: _Reach) -> _Line:
    if isinstance(action, DeclareWin | Abort):
        terms = (("Wins", float(STEP)),) if isinstance(action, DeclareWin) else (("Gives up the hand", -3.0 * STEP),)
        return _Line(terms[0][1], action, terms, 0 if isinstance(action, DeclareWin) else _NO_WAY)
    lines = []
    for choice in choices_of(view, action):
        missing, copies, aim = reach.after(choice)
        parts = [("Tiles to a legal win", -float(STEP * missing)), ("Useful tiles", float(copies))]
        if isinstance(action, Discard):
            parts += [("Spare tile", SPARENESS[action.tile]), ("Declares ready", 0.5 * action.ready)]
        elif isinstance(action, Call):
            parts.append(("Opens the hand", -STEP / 2) if view.offer else ("Extra draw", STEP / 2))
        then = choice.dropped if choice.taken >= 0 else None
        lines.append(_Line(sum(value for _, value in parts), action, tuple(parts), missing, aim, then))
    return max(lines, key=attrgetter("value"))


def _is_threat(view: View, seat: int) -> bool:
    """Only where the discarder pays more than the others is there anything to fold against."""
    shares, sets = view.rules.payments.shares, view.rules.tiles.hand // 3
    shown = len(view.melds[seat]) >= sets - _SHOWN_SETS_OF_A_THREAT and len(view.rivers[seat]) >= 10
    return shares.discarder > shares.others and bool(view.ready[seat] or shown)


def _folding(view: View, line: _Line, threats: list[int], unseen: list[int]) -> _Line:
    if isinstance(line.action, Discard):
        kind = line.action.tile.kind
        term = "Danger", -10.0 * STEP * sum(_danger(view, seat, kind, unseen[kind]) for seat in threats)
    elif isinstance(line.action, Call):
        term = "Exposes itself", -1000.0 * STEP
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
