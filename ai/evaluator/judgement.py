"""Gives each legal action its value: expected score, or minus the expected draws, as terms that add up to it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ai.evaluator.catalogue import catalogue_for
from ai.evaluator.exposure import Exposure
from ai.evaluator.models import Models, logistic, logit
from ai.evaluator.rivals import Readings
from ai.evaluator.search import Effort, value_actions
from ai.evaluator.situation import Choice, Situation
from ai.evaluator.situation_records import MISSING, WIN_CHANCE
from ai.evaluator.tells import Features
from ai.players.greedy import SPARENESS
from game.engine.actions import WIN, Abort, Action, Call, DeclareWin, Discard
from game.engine.advice import Figure
from game.engine.view import View
from game.engine.wins import present_changes
from game.jit import Record
from game.language import mark
from game.rulebook.schema import Rules
from game.tiles import FIRST_HONOUR, Tile

WINNING, READY_AT_DRAW, UNREADY_AT_DRAW, STAKE, NOW, LATER, RIVALS_WIN, KONG, DRAWS, HABIT = (
    mark("Winning"),
    mark("Ready at a drawn hand"),
    mark("Not ready at a drawn hand"),
    mark("Stake"),
    mark("Dealing in now"),
    mark("Dealing in later"),
    mark("Paying for others' wins"),
    mark("Kong"),
    mark("Expected draws"),
    mark("Tie-break"),
)
_RED_SHARE = 0.72
"""What a hand is worth without one of its red fives."""
_LONE_HONOUR = (0.015, 0.05)
"""The share of a far hand's worth that lies in one tile of a scoring pung: with no minimum to reach, and with one."""
_COMEBACK = 0.1
"""How much of its chance a hand keeps while it folds."""
_NEW_INDICATOR = 0.15
"""How much a new indicator adds to any hand."""
_A_NEW_DEAL = 30.0
"""About the draws that a fresh hand needs."""
_READY_SHARE = 0.87
"""Being ready at a drawn hand gains about this share of the payment, whoever else is."""


class Line(NamedTuple):
    """An action, judged. `then` is the discard that follows a call, and `aim` a row of the listed hands, or -1.

    `missing` counts the tiles to the nearest listed hand that may win, and `useful` is the mask of those tiles.
    """

    value: float
    action: Action
    terms: dict[str, float]
    chance: float = 0.0
    then: int | None = None
    missing: int = 0
    useful: int = 0
    aim: int = -1
    folds: bool = False
    figures: tuple[Figure, ...] = ()


class Judgement:
    """The `lines` of one decision, in the order of `legal`. `readings` is `None` for a player that races."""

    def __init__(
        self,
        view: View,
        legal: Sequence[Action],
        models: Models,
        effort: Effort,
        *,
        speed: bool,
        exposure: type[Exposure] = Exposure,
    ) -> None:
        self._view, self._models = view, models
        self.situation = situation = Situation(view, speed=speed)
        self.readings = None if speed else Readings(view, bytearray(situation.unseen), models)
        self._exposure = exposure(view, situation, self.readings) if self.readings else None
        self._set_the_pace(declines=WIN in legal)
        self.winning: Features = {}
        """What the model of that name was asked."""
        best = {action: self._ending(action) for action in legal if ends(view, action)}
        if others := [action for action in legal if action not in best]:
            moves, self.valued = value_actions(view, situation, others, effort)
            self._scale = 1.0 if speed else self._correction(max(answer for _, _, answer in moves))
            for action, choice, answer in moves:
                line = self._line(action, choice, answer)
                if action not in best or line.value > best[action].value:
                    best[action] = line
        self.lines = [best[action] for action in legal]

    def aim(self, line: Line) -> tuple[View, Record]:
        """The complete hand that `line` aims at, and the view for which that was listed."""
        return self._view, self.valued.listed.hands[line.aim]

    def _set_the_pace(self, *, declines: bool) -> None:
        rules, record, turns = self._view.rules, self.situation.record[0], self.situation.turns
        if rules.players == 1:
            return
        self.situation.expect(rules, self._models.pace, declines=declines)
        if not self._exposure:
            return
        record["survival"][:, : turns + 2] = self._exposure.survival
        record["bonus"] = self._exposure.bystander_loss + self._on_the_table()
        record["commitment"] = self._exposure.commitment
        record["ready_payment"] = payment = _READY_SHARE * rules.draws.ready_payment
        record["consolation"] = payment / 4 if turns <= 4 else 0

    def _on_the_table(self) -> int:
        return self._stakes() + 3 * self._view.rules.payments.per_repeat * self._view.standing.repeats

    def _stakes(self) -> int:
        ready = self._view.rules.ready
        return self._view.sticks * ready.stake if ready else 0

    def _correction(self, best: list[float]) -> float:
        """One factor for the whole decision, so that it changes no order among the ways to attack.

        It allows for what the search leaves out, above all that a hand which is not ready may yet have to fold.
        """
        chance = best[WIN_CHANCE]
        if not self.readings or not self.readings.rivals or chance <= 0:
            return 1.0
        kind = "far" if not self.valued.searched else "ready" if best[MISSING] == 1 else "near"
        self.winning = winning_features(kind, chance, self.readings)
        return logistic(self._models.winning, self.winning) / min(max(chance, 1e-3), 0.97)

    def _ending(self, action: Action) -> Line:
        if self.situation.speed:
            terms = {DRAWS: 0.0 if isinstance(action, DeclareWin) else -_A_NEW_DEAL}
        elif isinstance(action, DeclareWin):
            terms = {WINNING: self._income()}
        else:
            terms = {}
        return Line(sum(terms.values()), action, terms, chance=float(isinstance(action, DeclareWin)))

    def _income(self) -> float:
        """A win by flowers has no winning tile in the view, and is taken for an ordinary one."""
        view = self._view
        changes = present_changes(view, self.situation.scorer)
        return float(changes[view.seat] + self._stakes()) if changes else self.situation.plain

    def _line(self, action: Action, choice: Choice, answer: list[float]) -> Line:
        value, chance, ready, missing, aim, useful = answer
        habit, folds = SPARENESS[action.tile] + choice.ready / 8 if isinstance(action, Discard) else 0.0, False
        if self._exposure:
            terms, chance, folds = self._terms(self._exposure, action, choice, value, chance, ready)
            terms[HABIT] = habit * self.situation.plain / 5000
        else:
            terms = {DRAWS: value, HABIT: habit / 1000 - 0.01 * isinstance(action, Call)}
        then = choice.dropped if choice.taken >= 0 else None
        return Line(sum(terms.values()), action, terms, chance, then, int(missing), int(useful), int(aim), folds)

    def _terms(
        self, exposure: Exposure, action: Action, choice: Choice, value: float, chance: float, ready: float
    ) -> tuple[dict[str, float], float, bool]:
        """The terms, the chance of a win, and whether the hand then folds."""
        rules, bystander = self._view.rules, exposure.bystander_loss
        stake = rules.ready.stake if rules.ready and choice.ready else 0
        payment = ready * _READY_SHARE * rules.draws.ready_payment
        gain = max(value - payment - chance * bystander + stake * (1 - chance), 0.0)
        scale = min(self._scale, 0.99 / max(chance, 1e-9))
        if isinstance(action, Discard) and action.tile.kind >= FIRST_HONOUR:
            scale *= self._unlisted(action)  # an honour takes wins with it, and a red five only value
        else:
            gain *= self._unlisted(action)
        gain, chance, payment = gain * scale, chance * scale, payment * min(scale, 1)
        discard = choice.dropped if not choice.ahead else -1
        bound = bool(choice.ready or self._view.ready[self._view.seat])
        risk, loss = exposure.now(discard)
        later_risk, later_loss = exposure.pushing(chance, declared=bound, ahead=bool(choice.ahead))
        folds = False
        saved = later_loss - later_risk * bystander - (1 - _COMEBACK) * (gain + payment + chance * bystander)
        if saved > 0 and not bound:
            fold_risk, fold_loss = exposure.folding(discard, action.tiles if isinstance(action, Call) else ())
            if saved > fold_loss - fold_risk * bystander:
                folds, later_risk, later_loss = True, fold_risk, fold_loss
                gain, chance, payment = _COMEBACK * gain, _COMEBACK * chance, _COMEBACK * payment
        passes = 1 - risk
        terms = {
            WINNING: passes * gain,
            READY_AT_DRAW: passes * payment,
            STAKE: -passes * stake * (1 - chance),
            NOW: -loss,
            LATER: -passes * later_loss,
            RIVALS_WIN: -passes * (1 - chance - later_risk) * bystander,
        }
        if isinstance(action, Call) and choice.ahead:
            terms[KONG] = kong_worth(rules, action, gain - exposure.at_stake, exposure.now(action.tiles[0].kind)[1])
        return terms, passes * chance, folds

    def _unlisted(self, action: Action) -> float:
        """A factor for what the listed hands miss. They do not know a red five on offer."""
        if isinstance(action, Discard):
            return discard_factor(self._view, self.situation, action.tile, far=not self.valued.searched)
        offer = self._view.offer
        return 1 / _RED_SHARE if isinstance(action, Call) and offer and offer.tile.is_red else 1.0


def winning_features(kind: str, chance: float, readings: Readings) -> Features:
    """For the model that corrects the `chance` of a win that a search of that `kind` gave."""
    return {kind: 1, f"{kind} odds": logit(chance), f"{kind} threat": sum(each.ready for each in readings.rivals)}


def discard_factor(view: View, situation: Situation, tile: Tile, *, far: bool) -> float:
    """What a discard costs that the listed hands do not show, as a share of the hand's worth that is left.

    They keep red fives to the last, and those of a `far` hand are too few to hold the pung of a lone honour.
    """
    kind = tile.kind
    if kind >= FIRST_HONOUR and far and situation.held[kind] == 1:
        patterns = catalogue_for(view.rules).scoring_pungs(view.wind(view.seat), view.round_wind)[kind]
        share = _LONE_HONOUR[view.rules.minimum > 0] * math.comb(int(situation.unseen[kind]), 2) / 3
        return 1 - share * min(patterns, 2)
    return _RED_SHARE if tile.is_red and kind in view.hand else 1.0


def kong_worth(rules: Rules, call: Call, balance: float, robbery: float) -> float:
    """What a kong brings beside its draw: payments on the spot, an indicator for all, and the risk of robbery.

    `balance` is what the seat's own win is likely to gain, less what the rivals' are likely to cost.
    """
    worth = -robbery if call.kind == "added-kong" else 0.0
    if instant := rules.instant_payments:
        worth += 3 * (instant.concealed_kong if call.kind == "concealed-kong" else instant.kong)
    return worth + (_NEW_INDICATOR * balance if rules.indicators and rules.indicators.kongs else 0.0)


def ends(view: View, action: Action) -> bool:
    """Whether nothing is left to search: a win, an abort, or a pass that is not of another's tile."""
    return isinstance(action, DeclareWin | Abort) or not (isinstance(action, Discard | Call) or view.offer)
