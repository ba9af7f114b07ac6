"""`mdp-fold`: attacks as the evaluator does, and leaves when and how to defend to the fold MDP."""

from ai.mdp.defence import FoldExposure
from ai.players.evaluator import Evaluator
from game.engine.legal import turn_decision
from game.engine.position import parse_position
from game.rulebook.loader import load_rules


class MdpFold(Evaluator):
    exposure = FoldExposure

    @classmethod
    def warm_up(cls) -> None:
        view = parse_position("147m258p369s1234z+5z S.river=1m9m4p*", load_rules("riichi"))
        bot = cls(view.rules)
        bot.advise(view, turn_decision(view, bot.scorer).legal)
