"""What the rules alone say of a position. All of this loads the kernels, so it is no work for a frame."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from msgspec.structs import replace

from game.engine.actions import Action, Decision
from game.engine.position import decision_in
from game.engine.view import View
from game.engine.wins import present_terms, present_win
from game.errors import HandError
from game.rulebook.facts import Fact
from game.rulebook.schema import Rules
from game.scoring.payments import settle
from game.scoring.results import Score, Settlement, Win
from game.tiles import Tile, tiles_in
from game.ui.lab import edits

if TYPE_CHECKING:
    from game.engine.outlook import Wait

OF_THE_FIRST_TURN: frozenset[Fact] = frozenset({"first-turn", "first-discard"})
_OF_DECLARING: frozenset[Fact] = frozenset({"riichi", "double-riichi", "ippatsu"})


@dataclass(frozen=True)
class Scoring:
    """A complete hand under one variant. It has a `settlement` if it wins."""

    rules: Rules
    win: Win
    score: Score
    settlement: Settlement | None


@dataclass(frozen=True)
class Facts:
    """`useful` and `waits` are those of a hand between turns.

    A typed hand is in its first turn unless it says otherwise, and is rarely meant to be. So `scorings` leave that out,
    and `first_turn_scorings` are given as well where it makes a difference.
    """

    shanten: int
    decision: Decision | None
    useful: dict[Tile, int]
    waits: "tuple[Wait, ...]"
    scorings: tuple[Scoring, ...]
    first_turn_scorings: tuple[Scoring, ...]

    @property
    def legal(self) -> tuple[Action, ...]:
        return self.decision.legal if self.decision else ()


def facts_of(view: View, variants: Sequence[Rules]) -> Facts:
    """The hand has all its tiles, or all but the drawn one."""
    from game.engine.outlook import outlook

    standing, full = outlook(view), edits.is_full(view)
    usual = first = tuple[Scoring, ...]()
    if view.drawn or view.offer:
        win = present_win(view)
        usual = tuple(_scorings(view, replace(win, facts=win.facts - OF_THE_FIRST_TURN), variants))
        if usual and win.facts & OF_THE_FIRST_TURN and edits.turn_of(view) == 1:
            first = tuple(_scorings(view, win, variants))
    differs = first and [each.score for each in first] != [each.score for each in usual]
    useful = {} if full else _useful(view)
    return Facts(standing.shanten, decision_in(view), useful, standing.waits, usual, first if differs else ())


def _useful(view: View) -> dict[Tile, int]:
    from game.scoring.scorer import scorer_for

    mask, unseen = scorer_for(view.rules).shapes.useful(view.counts(), len(view.own_melds)), view.unseen()
    return {tile: unseen[tile] for tile in tiles_in(mask)}


def _scorings(view: View, win: Win, variants: Sequence[Rules]) -> Iterator[Scoring]:
    """The position's own rules first, and the others only if the hand is complete under those."""
    from game.scoring.scorer import scorer_for
    from game.scoring.typed import check_win

    terms = present_terms(view)
    for rules in (view.rules, *(each for each in variants if each.id != view.rules.id)):
        own = replace(
            win,
            indicators=win.indicators if rules.indicators else (),
            facts=win.facts if rules.ready else win.facts - _OF_DECLARING,
        )
        try:
            if rules is not view.rules:
                check_win(rules, own)
        except HandError:
            continue
        if rules.players > 1 or terms.discarder is None:
            score = scorer_for(rules).score(own)
            if score.complete:
                yield Scoring(rules, own, score, settle(rules, score, terms) if score.valid else None)
            elif rules is view.rules:
                return
