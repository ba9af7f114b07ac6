"""Plays a hand while noting the dice of bots that have an `epsilon`, which no record shows."""

from collections.abc import Sequence
from typing import Any

from ai.arena.luck.adjustment import Luck, hand_luck
from ai.arena.luck.chances import Gamble
from ai.arena.luck.judge import Judge
from ai.players.moves import steady_moves
from game.engine.actions import WIN, Action
from game.engine.game import Game, play_hand
from game.engine.players import Player, is_guest
from game.engine.view import View


def play_hand_for_luck(game: Game, players: Sequence[Player], judge: Judge | None = None) -> Luck:
    gambles: list[Gamble] = []
    play_hand(game, [_Watched(player, game, gambles) if _gambles(player) else player for player in players])
    return hand_luck(game.rules, game.table.events, gambles, judge)


def _gambles(player: object) -> bool:
    return not is_guest(player) and hasattr(player, "gambled") and getattr(player, "epsilon", 0) > 0


class _Watched:
    def __init__(self, bot: Any, game: Game, gambles: list[Gamble]) -> None:
        self._bot = bot
        self._game = game
        self._gambles = gambles

    def choose(self, view: View, legal: Sequence[Action]) -> Action:
        bot = self._bot
        action: Action = bot.choose(view, legal)
        if len(legal) > 1 and WIN not in legal and not view.ready[view.seat]:
            moves, place = steady_moves(view, legal, bot.shapes), len(self._game.table.events)
            self._gambles.append(Gamble(place, view.seat, bot.epsilon, moves, action if bot.gambled else None))
        return action
