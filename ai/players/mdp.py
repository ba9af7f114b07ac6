"""`mdp`: the whole method of Kurita and Hoki."""

from collections.abc import Sequence
from operator import attrgetter

from msgspec.structs import replace

from ai.evaluator.models import Models, models_for
from ai.evaluator.reasons import advice_from
from ai.evaluator.targets import targets
from ai.mdp.judgement import Judgement
from ai.mdp.payoffs import Payoffs, key_of
from ai.mdp.reasons import with_push_or_fold
from ai.players.bot import Bot
from ai.players.evaluator import Evaluator
from game.engine.actions import Action
from game.engine.advice import Advice
from game.engine.legal import turn_decision
from game.engine.position import parse_position
from game.engine.view import View
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules


class Mdp(Bot):
    """`effort` multiplies the budget of work. With no rivals there is nothing to model, and the evaluator plays."""

    def __init__(
        self,
        rules: Rules,
        seed: int = 0,
        seat: int = 0,
        *,
        epsilon: float = 0.0,
        effort: float = 1.0,
        models: Models | None = None,
    ) -> None:
        super().__init__(rules, seed, seat, epsilon=epsilon)
        self._effort, self._models = effort, models or models_for(rules)
        self._alone = Evaluator(rules, effort=effort, models=models) if rules.players == 1 else None
        self._payoffs: dict[int, tuple[object, Payoffs]] = {}

    def judge(self, view: View, legal: Sequence[Action], *, explains: bool = False) -> Judgement:
        known = self._payoffs.get(view.seat)
        if known is None or known[0] != key_of(view):
            self._payoffs[view.seat] = known = key_of(view), Payoffs(view, self._models)
        return Judgement(view, legal, self._models, known[1], self._effort, explains=explains)

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        if self._alone:
            return self._alone.best(view, legal)
        return max(self.judge(view, legal).lines, key=attrgetter("value")).action

    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        return replace(self.weigh(view, legal), targets=targets(view))  # last: it overwrites the listed hands

    def weigh(self, view: View, legal: Sequence[Action]) -> Advice:
        if self._alone:
            return self._alone.weigh(view, legal)
        judgement = self.judge(view, legal, explains=True)
        advice = advice_from(view, judgement, self._models)
        return with_push_or_fold(advice, judgement, for_place=bool(view.rules.match.placement))

    @classmethod
    def warm_up(cls) -> None:
        super().warm_up()
        view = parse_position("2347m456p1479s12z+5z", load_rules("riichi"))
        bot = cls(view.rules)
        bot.advise(view, turn_decision(view, bot.scorer).legal)
