"""`csp`: the hand evaluator of Loh as a player. It aims for the most likely hand, and discards an unused tile."""

import zlib
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ai.csp.evaluation import Scored, evaluate
from ai.csp.hand_types import hand_types, value_of
from ai.evaluator.catalogue import ANY_HAND
from ai.players.bot import Bot, best_first
from ai.players.greedy import SPARENESS, Line, lines
from ai.players.moves import copies_of, hand_after, melds_after
from game.engine.actions import WIN, Abort, Action, Call, DeclareWin, Discard
from game.engine.advice import Advice, Option, Target, Term
from game.engine.view import View
from game.language import mark, tr
from game.rulebook.names import local
from game.rulebook.schema import Rules
from game.tiles import Meld, format_tiles
from game.words.advice import progress_sentence

_TRACED = 6
"""For how many of the best types the steps are given."""


class _Choice(NamedTuple):
    action: Action
    aim: Scored
    terms: dict[str, float]

    @property
    def value(self) -> float:
        return sum(self.terms.values())


class Csp(Bot):
    def __init__(self, rules: Rules, seed: int = 0, seat: int = 0, *, epsilon: float = 0.0) -> None:
        super().__init__(rules, seed, seat, epsilon=epsilon)
        self._salt = self.random.getrandbits(32)

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        return WIN if WIN in legal else max(self._choices(view, legal), key=lambda choice: choice.value).action

    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        scores, unseen = self.scores(view), view.unseen()
        choices = list(self._choices(view, legal))
        options = map(partial(_explained, view.rules, unseen), choices, lines(self.scorer, view, legal))
        aim = self._most_likely(view, view.counts(), view.own_melds)
        traced = [aim, *(each for each in scores[:_TRACED] if each.name != aim.name)]
        return Advice(
            unit=mark("tiles that fit"),
            options=best_first(options),
            targets=tuple(_target(view.rules, each) for each in scores),
            steps=tuple(step for each in traced for step in each.steps()),
        )

    def scores(self, view: View) -> list[Scored]:
        """Every hand type that the melds allow, best first."""
        types, counts = hand_types(view), view.counts()
        return evaluate(types, range(len(types.names)), counts, view.own_melds, self._seed(counts), only_best=False)

    def _choices(self, view: View, legal: Sequence[Action]) -> Iterator[_Choice]:
        aim = self._most_likely(view, view.counts(), view.own_melds)
        unused = {tile.kind for tile in aim.split().spare}
        for action in legal:
            terms: dict[str, float] = {mark("Tiles that fit"): aim.fit}
            if isinstance(action, Discard):
                terms |= {
                    mark("Breaks a triplet"): -(action.tile.kind not in unused),
                    mark("Spare tile"): SPARENESS[action.tile],
                }
                terms |= {mark("Declares ready"): 0.25} if action.ready else {}
            elif isinstance(action, Call):
                after = self._most_likely(view, hand_after(view, action).counts, melds_after(view, action))
                habit = {mark("Opens the hand"): -0.5} if view.offer else {mark("Extra draw"): 0.5}
                yield _Choice(action, after, {mark("Tiles that fit"): after.fit, **habit})
                continue
            elif isinstance(action, DeclareWin):
                terms = {mark("Tiles that fit"): view.rules.tiles.hand + 1, mark("Wins"): 1}
            elif isinstance(action, Abort):
                terms = {mark("Gives up the hand"): 0}
            yield _Choice(action, aim, terms)

    def _most_likely(self, view: View, counts: bytearray, melds: tuple[Meld, ...]) -> Scored:
        """Among the types that reach the minimum, if the melds leave any. Between equals, the most valuable."""
        types, seed = hand_types(view), self._seed(counts)
        found = evaluate(types, types.may_win(view, melds), counts, melds, seed, only_best=True)
        return (found or evaluate(types, [types.names.index(ANY_HAND)], counts, melds, seed, only_best=True))[0]

    def _seed(self, counts: bytearray) -> int:
        """It follows from the hand, so that asking twice gives the same answer."""
        return zlib.crc32(counts, self._salt)


def _target(rules: Rules, scored: Scored) -> Target:
    value = value_of(rules, scored.name, is_open=any(meld.is_claimed for meld in scored.melds))
    size = rules.tiles.hand + 1
    return Target(name=scored.name, fit=scored.fit, size=size, bound="about", value=value, nearest=(scored.split(),))


def _explained(rules: Rules, unseen: bytearray, choice: _Choice, line: Line) -> Option:
    action, split, useful = choice.action, choice.aim.split(), copies_of(line.useful, unseen)
    hand = local(rules, choice.aim.name) if choice.aim.name in rules.patterns else tr(choice.aim.name)
    size, unused = rules.tiles.hand + 1, format_tiles(split.spare) or tr("none")
    reasons = [
        tr("The most likely hand is {hand}: {fit} of its {size} tiles fit.", hand=hand, fit=choice.aim.fit, size=size)
    ]
    if isinstance(action, Discard):
        if choice.terms["Breaks a triplet"]:
            reasons.append(tr("{tile} is part of it; the unused tiles are {unused}.", tile=action.tile, unused=unused))
        else:
            reasons.append(tr("{tile} is in none of its triplets.", tile=action.tile))
    reasons = (
        [tr("Takes every win.")]
        if isinstance(action, DeclareWin)
        else [*reasons, progress_sentence(line.shanten, useful)]
    )
    return Option(
        action=action,
        value=choice.value,
        terms=tuple(Term(name, value) for name, value in choice.terms.items() if value),
        reasons=tuple(reasons),
        shanten=line.shanten,
        useful=useful,
        split=None if isinstance(action, DeclareWin) else split,
    )
