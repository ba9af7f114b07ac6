"""Plays a hand with one of our bots in every seat, and sets what each seat could see beside what was true."""

from functools import lru_cache
from operator import attrgetter

import msgspec

from ai.evaluator.models import Models
from ai.evaluator.rivals import Readings
from ai.fitting.notes import Ending, Notebook, Notes
from ai.fitting.prospects import ProspectWatch
from ai.fitting.rivals import RivalWatch
from ai.players.evaluator import Evaluator
from ai.players.mdp import Mdp
from ai.players.mdp_fold import MdpFold
from game.engine.actions import Action, Discard
from game.engine.game import Game
from game.engine.view import View
from game.rulebook.schema import Rules

_SAMPLE = 4
"""Where another bot plays, the MDP player judges one in so many of a seat's discards."""


def observe(task: tuple[bytes, Models, str, int]) -> Notes:
    """Play the hand of a seed, with the bot of that name, under rules encoded as JSON."""
    encoded, models, player, seed = task
    return _Observer(_rules(encoded), models, player, seed).play()


@lru_cache(maxsize=2)
def _rules(encoded: bytes) -> Rules:
    return msgspec.json.decode(encoded, type=Rules)


class _Observer:
    def __init__(self, rules: Rules, models: Models, player: str, seed: int) -> None:
        self._game, self._book, self._mdp_plays = Game(rules, seed), Notebook(), player == "mdp"
        self._mdp = Mdp(rules, models=models)
        self._evaluator = (Evaluator if player == "evaluator" else MdpFold)(rules, models=models)
        self._game.next_hand()
        self._rivals, self._prospects = RivalWatch(self._game, models, self._book), ProspectWatch(self._book)

    def play(self) -> Notes:
        game = self._game
        while decision := game.decision:
            view = game.view(decision.seat)
            action, readings = self._decide(view, decision.legal)
            if isinstance(action, Discard):
                self._rivals.look(view, action, readings)
            game.act(action)
        table, start = game.table, game.table.standing
        self._rivals.close()
        self._prospects.close(table)
        stays = table.next_standing is not None and table.next_standing.dealer == start.dealer
        changes = tuple(after - before for before, after in zip(start.scores, table.scores, strict=True))
        return self._book.close(Ending(changes, stays, not table.wins))

    def _decide(self, view: View, legal: tuple[Action, ...]) -> tuple[Action, Readings | None]:
        if len(legal) == 1:
            return legal[0], None
        quick = self._evaluator.judge(view, legal)
        line = attack = max(quick.lines, key=attrgetter("value"))
        sampled = not view.offer and (len(view.rivers[view.seat]) + view.seat + self._game.seed) % _SAMPLE == 0
        deep = self._mdp.judge(view, legal, explains=self._mdp_plays) if self._mdp_plays or sampled else None
        if deep and self._mdp_plays:
            line = max(deep.lines, key=attrgetter("value"))
        if isinstance(line.action, Discard):
            self._prospects.of_evaluator(view, quick, attack)
            self._prospects.of_folding(view, quick, line)
            if deep and self._mdp_plays:
                self._prospects.of_outcomes(view, line)
            if deep and deep.method != "inclusive" and deep.lines:
                self._prospects.of_inference(view, deep.asked)
        return line.action, quick.readings
