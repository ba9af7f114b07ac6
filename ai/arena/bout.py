"""Plays the games of the arena. This is what a worker runs."""

import time
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

import msgspec

from ai.arena.fixtures import Batch, Conditions, Fixture, derived_seed
from ai.arena.results import Result, SeatResult, shared_ranks
from ai.arena.timing import time_bin
from ai.roster import Bots
from game.engine.actions import Action
from game.engine.game import Game, play_hand
from game.engine.players import Player, Setup, close_all, faults_of
from game.engine.view import View
from game.records import save
from game.rulebook.schema import Rules


class _Timed:
    """A player, and how long each of its decisions took."""

    def __init__(self, player: Player) -> None:
        self._player = player
        self.nanoseconds: list[int] = []
        # A closure, since every attribute of a class with `__getattr__` is slow to reach.
        choose, note, clock = player.choose, self.nanoseconds.append, time.perf_counter_ns

        def timed(view: View, legal: Sequence[Action]) -> Action:
            start = clock()
            action = choose(view, legal)
            note(clock() - start)
            return action

        self.choose = timed

    def __getattr__(self, name: str) -> Any:
        return getattr(self._player, name)


def play_batch(batch: Batch) -> tuple[list[Result], float]:
    """The results, and the seconds that they took."""
    start = time.perf_counter()
    results = [play_fixture(batch.conditions, fixture) for fixture in batch.fixtures]
    return results, time.perf_counter() - start


def play_fixture(conditions: Conditions, fixture: Fixture) -> Result:
    """The result follows from the arguments alone: each game has new players."""
    game = Game(decoded_rules(conditions.rules), fixture.seed, fixture.wall)
    roster = Bots().trusting(fixture.players)
    seed = derived_seed(fixture.seed, "players")  # a player that knew the wall's seed would know the wall
    players: list[Player] = []
    try:
        for seat, spec in enumerate(fixture.players):
            players.append(roster.player(spec, game.rules, seed, seat))
        result = _play(game, [_Timed(player) for player in players], conditions)
    finally:
        close_all(players)
    for counted, player in zip(result.seats, players, strict=True):
        counted.faults = tuple(faults_of(player))
    if conditions.keep_records:
        setup = Setup(
            rules=game.rules, seed=fixture.seed, wall=fixture.wall, players=fixture.players, names=fixture.names
        )
        result.record = save.encode(save.Save(setup, game.steps))
    return result


def _play(game: Game, players: Sequence[_Timed], conditions: Conditions) -> Result:
    result = Result([SeatResult() for _ in players])
    while not result.hands or (conditions.whole_matches and not game.finished):
        first = len(game.steps)
        if conditions.luck:
            from ai.arena.luck.watching import play_hand_for_luck

            for counted, luck in zip(result.seats, play_hand_for_luck(game, players).total, strict=False):
                counted.luck += luck
        else:
            play_hand(game, players)
        result.count_hand([game.steps[first].events[0], *game.table.events], game.table)
    for counted, player in zip(result.seats, players, strict=True):
        counted.times = list(map(time_bin, player.nanoseconds))
    if conditions.whole_matches and (end := game.table.match_end):
        # Rules with a placement bonus break ties themselves. Elsewhere, to favour the first seat would bias ranks.
        merits = [-end.order.index(seat) for seat in range(4)] if end.results else end.scores[: len(players)]
        for counted, rank in zip(result.seats, shared_ranks(merits), strict=True):
            counted.rank = rank
    return result


@lru_cache(maxsize=8)
def decoded_rules(encoded: bytes) -> Rules:
    """The same object for every batch, since compiled tables are cached by identity."""
    return msgspec.json.decode(encoded, type=Rules)
