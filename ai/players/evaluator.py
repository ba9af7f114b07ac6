"""`evaluator`: values every action by a search toward the hands that the loaded rules reward, and reads its rivals."""

from collections.abc import Sequence
from operator import attrgetter

from msgspec.structs import replace

from ai.evaluator.exposure import Exposure
from ai.evaluator.judgement import Judgement
from ai.evaluator.models import Models, models_for
from ai.evaluator.reasons import advice_from
from ai.evaluator.search import Effort
from ai.evaluator.targets import targets
from ai.players.bot import Bot
from game.engine.actions import Action
from game.engine.advice import Advice
from game.engine.view import View
from game.rulebook.schema import Rules


class Evaluator(Bot):
    """`goal` is `value` for expected score, or `speed` for the fewest draws. `effort` multiplies the budget of work."""

    exposure: type[Exposure] = Exposure

    def __init__(
        self,
        rules: Rules,
        seed: int = 0,
        seat: int = 0,
        *,
        epsilon: float = 0.0,
        goal: str = "value",
        effort: float = 1.0,
        models: Models | None = None,
    ) -> None:
        super().__init__(rules, seed, seat, epsilon=epsilon)
        self._speed = goal == "speed"
        self._effort = Effort().times(effort)
        self._models = models or models_for(rules)

    def judge(self, view: View, legal: Sequence[Action]) -> Judgement:
        return Judgement(view, legal, self._models, self._effort, speed=self._speed, exposure=self.exposure)

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        return max(self.judge(view, legal).lines, key=attrgetter("value")).action

    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        return replace(self.weigh(view, legal), targets=targets(view))  # last: it overwrites the listed hands

    def weigh(self, view: View, legal: Sequence[Action]) -> Advice:
        return advice_from(view, self.judge(view, legal), self._models)
