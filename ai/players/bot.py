"""What all bots share: a bot is an advisor that takes its own top line."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from random import Random

from ai.players.moves import steady_moves
from game.engine.actions import Action
from game.engine.advice import Advice, Option
from game.engine.legal import claim_decision, turn_decision
from game.engine.view import Offer, View
from game.engine.wins import future_win
from game.notation import parse_tiles
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules
from game.scoring.scorer import scorer_for


class Bot(ABC):
    """A subclass writes `advise`, and takes its own options as keywords.

    With the chance `epsilon` a move is picked at random among those that do not raise shanten; a win is never let go
    that way. Random choices follow from `seed` and `seat`.
    """

    def __init__(self, rules: Rules, seed: int = 0, seat: int = 0, *, epsilon: float = 0.0) -> None:
        self.rules = rules
        self.scorer = scorer_for(rules)
        self.shapes = self.scorer.shapes
        self.seed = seed
        self.epsilon = epsilon
        self.random = Random(f"{seed}/{seat}")
        self.gambled = False
        """Whether `epsilon` made the latest choice."""

    @abstractmethod
    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        """Judge each of `legal`, knowing only `view`."""

    def weigh(self, view: View, legal: Sequence[Action]) -> Advice:
        """The same for a review, which needs no targets. Override it only to skip them."""
        return self.advise(view, legal)

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        """The top line of `advise`. Override it only to skip the explaining."""
        return self.advise(view, legal).options[0].action

    def choose(self, view: View, legal: Sequence[Action]) -> Action:
        self.gambled = len(legal) > 1 and self.epsilon > 0 and self.random.random() < self.epsilon
        if len(legal) == 1:
            return legal[0]
        if self.gambled:
            return self.random.choice(steady_moves(view, legal, self.shapes))
        return self.best(view, legal)

    @classmethod
    def warm_up(cls) -> None:
        """Call each of the bot's kernels once. Extend it for any that advice on a discard and on a claim miss."""
        rules, hand = load_rules("riichi"), parse_tiles("23478m4569p1234s1z")
        turn = View(rules=rules, hand=hand, drawn=hand[-1], left=60)
        claim = View(rules=rules, hand=hand[:-1], offer=Offer(3, hand[1]), left=60)
        bot = cls(rules)
        bot.scorer.score(future_win(turn, hand[:-1], hand[-1]))
        bot.advise(turn, turn_decision(turn, bot.scorer).legal)
        bot.advise(claim, claim_decision(claim, bot.scorer).legal)


def best_first(options: Iterable[Option]) -> tuple[Option, ...]:
    """Equal values keep their order, so the top line is the one that `max` would pick."""
    return tuple(sorted(options, key=lambda option: -option.value))
