"""`random`: any legal action, each as likely as the next."""

from collections.abc import Sequence

from ai.players.bot import Bot, best_first
from ai.players.greedy import lines
from ai.players.moves import copies_of
from game.engine.actions import Action
from game.engine.advice import Advice, Option, Term
from game.engine.view import View
from game.language import mark, tr


class RandomBot(Bot):
    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        pick, unseen = self.best(view, legal) if legal else None, view.unseen()
        options = (
            Option(
                action=line.action,
                value=float(line.action == pick),
                terms=(Term(mark("Drawn by lot"), float(line.action == pick)),),
                reasons=(tr("Drawn by lot.") if line.action == pick else tr("Not drawn."),),
                shanten=line.shanten,
                useful=copies_of(line.useful, unseen),
            )
            for line in lines(self.scorer, view, legal)
        )
        return Advice(unit=mark("lot"), options=best_first(options))

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        return self.random.choice(legal)
