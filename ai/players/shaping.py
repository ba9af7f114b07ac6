"""`shaping`: the depth-1 search of Chen, Lai and Lai (2023), with their reward shaping for solo Mahjong.

An action's Q-value is the mean reward of the next draw: the hand's score if the draw wins, and otherwise the change in
ShangTing plus `weight` times the change in the bonus.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from msgspec import Struct
from msgspec.structs import replace

from ai.players import shaping_kernel
from ai.players.bot import Bot, best_first
from ai.players.greedy import lines
from ai.players.minimum import opens_in_vain
from ai.players.moves import After, copies_of, discard_kinds, hand_after, melds_after, shanten_after
from game.engine.actions import PASS, WIN, Action, Call, DeclareWin, Discard, Pass
from game.engine.advice import Advice, Figure, Option, Term
from game.engine.view import View
from game.engine.wins import future_win
from game.language import mark, tr
from game.rulebook.schema import Fact, Rules
from game.tiles import FIRST_HONOUR, TILES, Meld, tiles_in
from game.words.advice import progress_sentence, then_discard
from game.words.table import sentence

WEIGHT = 1.2
_DECISIVE = 1000.0
"""More than any Q-value: for the choices that the paper's game does not have."""
_NUDGE = 1e-6


class _Q(Struct, frozen=True):
    """The three parts of a Q-value, and a `rule` of ours with its `extra` value."""

    shangting: float = 0.0
    bonus: float = 0.0
    wins: float = 0.0
    then: int | None = None
    rule: str = ""
    extra: float = 0.0

    @property
    def value(self) -> float:
        return round(self.shangting + self.bonus + self.wins, 9) + self.extra  # so that equal sums tie


class Shaping(Bot):
    def __init__(
        self, rules: Rules, seed: int = 0, seat: int = 0, *, epsilon: float = 0.0, weight: float = WEIGHT
    ) -> None:
        super().__init__(rules, seed, seat, epsilon=epsilon)
        self.weight = weight

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        if WIN in legal:
            return WIN
        values = [q.value for q in self._q_values(view, legal)]
        return legal[values.index(max(values))]

    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        unseen, (shangting, bonus) = view.unseen(), self._present(view)
        figures = (Figure(mark("ShangTing now"), shangting), Figure(mark("Bonus now"), bonus))
        options = []
        for line, q in zip(lines(self.scorer, view, legal), self._q_values(view, legal), strict=True):
            if q.then is not None:
                line = line.discarding(q.then, self.shapes, view)
            useful = copies_of(line.useful, unseen)
            parts = {
                mark("ShangTing"): q.shangting,
                mark("Bonus"): q.bonus,
                mark("Winning draws"): q.wins,
                q.rule: q.extra,
            }
            reasons = [sentence(tr(q.rule))] * bool(q.rule)
            if line.shanten >= 0:
                reasons += [*then_discard(q.then), _outcome(q, shangting), progress_sentence(line.shanten, useful)]
            options.append(
                Option(
                    action=line.action,
                    value=q.value,
                    terms=tuple(Term(name, value) for name, value in parts.items() if name),
                    reasons=tuple(reasons),
                    shanten=line.shanten,
                    useful=useful,
                    figures=figures,
                )
            )
        return Advice(unit=mark("Q-value"), options=best_first(options))

    def _q_values(self, view: View, legal: Sequence[Action]) -> Iterator[_Q]:
        if discards := discard_kinds(legal):
            by_discard = self._search(view, After(view.counts(), len(view.own_melds), discards), view.own_melds)
        for action in legal:
            if isinstance(action, Discard):
                q = by_discard[action.tile.kind]
                if action.ready:
                    q = replace(
                        q, rule=mark("Always declares ready"), extra=_DECISIVE / 10 - _NUDGE * action.tile.is_red
                    )
                elif action.tile.is_red:
                    q = replace(q, rule=mark("Keeps a red five over a plain one"), extra=-_NUDGE)
                yield q
            elif isinstance(action, Call):
                yield self._call_value(view, action)
            elif isinstance(action, Pass) and view.offer:
                yield self._search(view, hand_after(view, action), view.own_melds)[shaping_kernel.AS_IT_IS]
            elif isinstance(action, DeclareWin):
                yield _Q(rule=mark("Takes every win"), extra=_DECISIVE)
            else:
                yield _Q(rule=mark("Plays every hand out"), extra=-_DECISIVE)

    def _call_value(self, view: View, call: Call) -> _Q:
        after, melds = hand_after(view, call), melds_after(view, call)
        row, q = max(self._search(view, after, melds).items(), key=lambda item: item[1].value)
        q = replace(q, then=row if after.discards else None)
        if not view.offer:
            return replace(q, rule=mark("A kong brings an extra draw"), extra=3 * _NUDGE)
        if shanten_after(view, call, self.shapes) >= shanten_after(view, PASS, self.shapes):
            return replace(q, rule=mark("Claims a tile only if that lowers shanten"), extra=-_DECISIVE)
        if opens_in_vain(self.scorer, view, call, PASS):
            return replace(q, rule=mark("The hand would then rarely reach the minimum"), extra=-_DECISIVE)
        return replace(q, rule=mark("Passes when a claim is no better"), extra=-_NUDGE)

    def _search(self, view: View, after: After, melds: tuple[Meld, ...]) -> dict[int, _Q]:
        """By the kind discarded, or `AS_IT_IS`."""
        unseen, sums = view.unseen(), np.zeros((shaping_kernel.ROWS, 2))
        sets, shapes = self.shapes.sets - after.melds, self.shapes.possible[after.melds]
        waits = shaping_kernel.look_ahead(
            self.scorer.tables, after.counts, unseen, _declared(melds), sets, shapes, after.discards, sums
        ).tolist()
        (shangting, bonus), copies, totals = self._present(view), sum(unseen), sums.tolist()
        draws = max(1, copies)
        rows = [kind for kind, held in enumerate(after.counts) if held and after.discards >> kind & 1]
        found = {}
        for row in rows or [shaping_kernel.AS_IT_IS]:
            others, wins = copies, 0
            for tile in tiles_in(waits[row]) if waits[row] else ():
                others -= unseen[tile]
                wins += unseen[tile] * self._score(view, after.counts, row, melds, tile)
            gain, bonus_gain = totals[row][0] - others * shangting, totals[row][1] - others * bonus
            found[row] = _Q(gain / draws, self.weight * bonus_gain / draws, wins / draws)
        return found

    def _score(self, view: View, counts: bytearray, discard: int, melds: tuple[Meld, ...], draw: int) -> int:
        """At least 1 for a win, since some rules let a hand win with nothing; 0 for a hand below the minimum."""
        concealed = [TILES[kind] for kind, held in enumerate(counts) for _ in range(held - (kind == discard))]
        facts: list[Fact] = ["self-draw"]
        valid, total, _, _ = self.scorer.value(future_win(view, concealed, TILES[draw], facts, melds))
        return max(1, total) if valid else 0

    def _present(self, view: View) -> tuple[int, float]:
        return shaping_kernel.present(view.counts(), self.shapes.sets - len(view.own_melds), _declared(view.own_melds))


def _declared(melds: Sequence[Meld]) -> bytearray:
    declared = bytearray(shaping_kernel.DECLARED)
    for meld in melds:
        declared[meld.lowest // 9] += 1 if meld.lowest >= FIRST_HONOUR else 3
    return declared


def _outcome(q: _Q, shangting: int) -> str:
    change = tr(
        "ShangTing is {shangting}; the next draw changes it by {other_shangting:+z.3f} on average",
        shangting=shangting,
        other_shangting=q.shangting,
    )
    return tr("{change}, and winning draws add {wins:.3f}.", change=change, wins=q.wins) if q.wins else sentence(change)
