"""Games to review, and advisors whose answers a test decides."""

from functools import cache
from pathlib import Path

from ai.review.reviewer import GameReviewer
from ai.roster import Bots, make_bot
from game.engine.game import Game, play_hand
from tests.engine.staging import rules_named
from tests.records.games import saved


@cache
def played(name="riichi", hands=3, player="greedy:epsilon=0.5", seed=3):
    """`player` sits in seat 0, as a person. Shared between tests, so change only a copy."""
    game = Game(rules_named(name), seed)
    players = [make_bot("greedy" if seat else player, game.rules, seed, seat) for seat in range(4)]
    for _ in range(hands):
        play_hand(game, players)
    return saved(game, ("human", "greedy", "greedy", "greedy")[: game.rules.players])


def reviewed(game, by="", seat=0, strictness=1.0):
    rules = game.rules if isinstance(game, Game) else game.setup.rules
    return Bots().reviewer(by, strictness).analyse(rules, game.steps, seat).run()


class Watched:
    """`greedy`, noting each view that it is asked about."""

    def __init__(self, source=Path(__file__), strictness=1.0, by="watched"):
        self.views = []
        self.reviewer = GameReviewer(by, lambda rules: self, source, strictness)

    def weigh(self, view, legal):
        self.views.append(view)
        return make_bot("greedy", view.rules).advise(view, legal)

    def analyse(self, game, steps=None, seat=0):
        return self.reviewer.analyse(game.setup.rules, game.steps[:steps], seat)

    @property
    def hands(self):
        """Those that it was asked about, in that order."""
        return list(dict.fromkeys(view.standing.hand for view in self.views))
