"""`random`: any legal action, each as likely as the next."""

from collections.abc import Sequence

from ai.players.bot import Bot, best_first
from game.engine.actions import Action
from game.engine.advice import Advice, Option, Term
from game.engine.view import View


class RandomBot(Bot):
    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        pick = self.best(view, legal)
        picked = Option(action=pick, value=1.0, terms=(Term("Drawn by lot", 1.0),), reasons=("Drawn by lot.",))
        options = (picked if action is pick else Option(action=action, value=0.0) for action in legal)
        return Advice(unit="lot", options=best_first(options))

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        return self.random.choice(legal)
