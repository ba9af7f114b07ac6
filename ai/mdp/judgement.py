"""Gives each legal action its value, by whichever of the paper's methods suits the hand's distance from a win."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from ai.evaluator import judgement as term
from ai.evaluator.judgement import Line, ends, kong_worth, winning_features
from ai.evaluator.models import Models, logistic
from ai.evaluator.rivals import Readings
from ai.evaluator.situation import Situation
from ai.evaluator.situation_records import VALUE as ESTIMATE
from ai.evaluator.tells import Features
from ai.mdp.inference import Inference
from ai.mdp.kernel_records import LEDGER, LOSE, NOTEN, OTHER, PAYS, TENPAI, VALUE, WIN
from ai.mdp.payoffs import Payoffs
from ai.mdp.starts import CHANCE, GAIN, TENPAI_CHANCE, Start, Table, starts_of
from ai.mdp.threats import Threats
from ai.players.greedy import SPARENESS
from game.engine.actions import Abort, Action, Call, DeclareWin
from game.engine.advice import Figure
from game.engine.view import View
from game.jit import Array, Record
from game.language import mark

Method = Literal["inclusive", "solitary", "far"]

CHANCES = mark("Chance to win"), mark("Chance to deal in"), mark("Chance of a draw"), mark("Chance of another's win")
_PAYOFFS = mark("Likely value"), mark("Value of dealing in"), mark("Value of a draw"), mark("Value of another's win")
_OUTCOMES = (WIN,), (LOSE,), (TENPAI, NOTEN), (OTHER,)
FOLDING = mark("Value of folding next")

INCLUSIVE_WITHIN = 3
"""The most tiles that a hand may lack for the inclusive MDP to judge it: two from ready."""
SOLITARY_WITHIN = 4
_POOR_CLAIM = 0.5
"""If no claim promises this share of what passing does, the evaluator's word is enough."""
_THREAT = 0.5
"""How many rivals must be likely to be ready before a hand is said to fold."""
_PUSHES = 2
"""Eq 18 charges a hand nothing for going on. The less it can pay for so many blind discards, the more it folds."""
_HINT = 0.01
"""This share of the evaluator's estimate breaks ties, so that a folding hand keeps what it can."""


class Judgement:
    """The `lines` of one decision, in the order of `legal`. They have their terms and figures only if it `explains`.

    Once they are worked out, `asked` is what the regressions of Eq 18 were asked about the best attack, by model.
    """

    def __init__(
        self, view: View, legal: Sequence[Action], models: Models, payoffs: Payoffs, effort: float, *, explains: bool
    ) -> None:
        self._view, self._effort, self._explains, unseen = view, effort, explains, view.unseen()
        self._legal, self.payoffs, self._declines = legal, payoffs, DeclareWin() in legal
        self.readings = Readings(view, unseen, models)
        self._threats = Threats(view, self.readings, payoffs, np.frombuffer(unseen, np.uint8))
        self.threatened = sum(each.ready for each in self.readings.rivals) >= _THREAT
        table = Table(view, unseen, self.readings, payoffs, self._threats, self._declines)
        self.starts = starts_of(table, [action for action in legal if not ends(view, action)])
        self.situation = self.starts[0].situation if self.starts else Situation(view, speed=False)
        self.asked: dict[str, Features] = {}
        self.method = self._method()
        self._start_of: dict[Action, Start] = {}
        self._judged: list[Line] | None = None

    @property
    def lines(self) -> list[Line]:
        if self._judged is None:
            self._judged = self._judge()
        return self._judged

    def aim(self, line: Line) -> tuple[View, Record]:
        start = self._start_of[line.action]
        return start.view, start.aims[line.aim]

    def _judge(self) -> list[Line]:
        best = {action: self._ending(action) for action in self._legal if ends(self._view, action)}
        folds = [start.folds(far=self.method != "inclusive") for start in self.starts]
        for start, ledgers, folded in zip(self.starts, self._ledgers(folds), folds, strict=True):
            for line in self._lines(start, ledgers, folded):
                if line.action not in best or line.value > best[line.action].value:
                    best[line.action], self._start_of[line.action] = line, start
        return [best[action] for action in self._legal]

    def _method(self) -> Method:
        """One method judges the whole decision. A call that makes the hand nearly ready calls for the inclusive one."""
        if self._view.offer and not self._declines and self._claims_are_poor():
            return "far"
        distances = [start.distance for start in self.starts if start.distance]
        if not distances or self._view.ready[self._view.seat] or min(distances) < INCLUSIVE_WITHIN:
            return "inclusive"
        distance = self.starts[0].distance or min(distances)
        if distance <= INCLUSIVE_WITHIN:
            return "inclusive"
        # The evaluator's estimates rank the discards of one start, but do not compare well between starts.
        return "solitary" if distance <= SOLITARY_WITHIN or len(self.starts) > 1 else "far"

    def _claims_are_poor(self) -> bool:
        passing, *claims = self.starts
        return bool(claims) and max(start.estimate for start in claims) < _POOR_CLAIM * passing.estimate

    def _ledgers(self, folds: list[Array]) -> list[Array]:
        """For each start, once its moves' discards have passed."""
        starts, effort = list(zip(self.starts, folds, strict=True)), self._effort
        if self.method == "inclusive":
            return [start.inclusive(folded, effort, explains=self._explains) for start, folded in starts]
        inferences = [Inference(each.timeline, self.readings, fold, len(each.view.own_melds)) for each, fold in starts]
        pairs = list(zip(self.starts, inferences, strict=True))
        if self.method == "solitary":
            lost = int((1 - inferences[0].horizon) * self.starts[0].span.turns)
            found = [start.solitary(inference, lost, effort) for start, inference in pairs]
            attacks = [
                each * self.starts[0].coverage / start.coverage for each, start in zip(found, self.starts, strict=True)
            ]
        else:
            attacks = [start.estimated(inference, effort) for start, inference in pairs]
        scale = self._correction(inferences[0], attacks[0])
        gain = scale * max(each[:, GAIN].max() for each in attacks)
        price = _PUSHES * self._threats.blind_loss(inferences[0].missed[0]) if self.threatened else 0
        resolve = (gain / price) ** 2 if 0 <= gain < price else 1
        return [
            fold + resolve * (self._inferred(inference, attack, fold, scale) - fold)
            for inference, attack, fold in zip(inferences, attacks, folds, strict=True)
        ]

    def _correction(self, inference: Inference, attacks: Array) -> float:
        """One factor on the chance of a win for the whole decision, so that it changes no order among the attacks."""
        row = int(attacks[:, GAIN].argmax())
        chance, winning = attacks[row, CHANCE], winning_features(self.method, attacks[row, CHANCE], self.readings)
        self.asked = inference.asked | inference.features(row, attacks[row, TENPAI_CHANCE]) | {"winning": winning}
        return logistic(self.readings.models.winning, winning) / max(float(chance), 1e-3)

    def _inferred(self, inference: Inference, attacks: Array, folds: Array, scale: float) -> Array:
        """Eq 17 and 19. Against a threat, folding takes the place of a line that is worth less."""
        payoffs = inference.missed[0] + attacks[:, GAIN] / np.maximum(attacks[:, CHANCE], 1e-9)
        ledgers = inference.ledgers(np.minimum(scale * attacks[:, CHANCE], 0.97), payoffs, attacks[:, TENPAI_CHANCE])
        return np.where(self.threatened & (folds[:, :1] > ledgers[:, :1]), folds, ledgers)

    def _ending(self, action: Action) -> Line:
        if isinstance(action, DeclareWin):
            value = self.payoffs.win_now(self._view)
            return Line(value, action, {term.WINNING: value}, 1.0, figures=_figures(_only(WIN, value)))
        value = self.payoffs.abort() if isinstance(action, Abort) else 0.0
        return Line(value, action, {term.UNREADY_AT_DRAW: value}, figures=_figures(_only(NOTEN, value)))

    def _lines(self, start: Start, ledgers: Array, folds: Array) -> list[Line]:
        """Eq 4: the discard may deal in, and otherwise the hand goes on."""
        plain, discards, lines = self.situation.plain, start.kinds >= 0, []
        risks, pays = discards * self._threats.risks[start.kinds], discards * self._threats.pays[start.kinds]
        ledgers, folded = ledgers * (1 - risks[:, None]), (pays + (1 - risks) * folds[:, VALUE]).tolist()
        hints = _HINT * start.answers[:, ESTIMATE]
        for row, (move, ledger) in enumerate(zip(start.moves, ledgers.tolist(), strict=True)):
            action, value = move.action, float(pays[row]) + ledger[VALUE]
            extras = {term.HABIT: float(hints[row]) + (0 if move.tile is None else SPARENESS[move.tile] * plain / 5000)}
            if isinstance(action, Call) and move.tile is None:
                robbery = -self._threats.pays[action.tiles[0].kind]
                extras[term.KONG] = kong_worth(self._view.rules, action, value, float(robbery))
            line = Line(value + sum(extras.values()), action, extras)
            if self._explains:
                pushes = move.ready or value - folded[row] >= self._threats.blind_loss(value)
                missing, useful, aim = start.progress(row)
                line = _explained(line, ledger, float(risks[row]), float(pays[row]), folded[row])._replace(
                    then=move.tile.kind if isinstance(action, Call) and move.tile is not None else None,
                    folds=self.threatened and not pushes and not self._view.ready[self._view.seat],
                    missing=missing,
                    useful=useful,
                    aim=aim,
                )
            lines.append(line)
        return lines


def _explained(line: Line, ledger: list[float], risk: float, pay: float, folded: float) -> Line:
    terms = {
        term.WINNING: ledger[WIN + PAYS],
        term.READY_AT_DRAW: ledger[TENPAI + PAYS],
        term.UNREADY_AT_DRAW: ledger[NOTEN + PAYS],
        term.NOW: pay,
        term.LATER: ledger[LOSE + PAYS],
        term.RIVALS_WIN: ledger[OTHER + PAYS],
    }
    ledger[LOSE] += risk
    ledger[LOSE + PAYS] += pay
    figures = *_figures(ledger), Figure(FOLDING, folded, "points")
    return line._replace(terms=terms | line.terms, chance=max(ledger[WIN], 0.0), figures=figures)


def _only(outcome: int, payoff: float) -> list[float]:
    ledger = [0.0] * LEDGER
    ledger[outcome], ledger[outcome + PAYS] = 1.0, payoff
    return ledger


def _figures(ledger: list[float]) -> tuple[Figure, ...]:
    figures = []
    for chance_name, payoff_name, outcomes in zip(CHANCES, _PAYOFFS, _OUTCOMES, strict=True):
        chance, pay = (sum(ledger[outcome + shift] for outcome in outcomes) for shift in (0, PAYS))
        if chance > 1e-9:
            figures += [Figure(chance_name, chance, "chance"), Figure(payoff_name, pay / chance, "points")]
    return tuple(figures)
