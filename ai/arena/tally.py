"""Adds up results a wall at a time, in constant memory. It can be stored between any two games."""

from collections.abc import Sequence
from typing import TypeVar

from msgspec import Struct, field

from ai.arena.results import Result
from game.estimates import Ratio

_K = TypeVar("_K")


class WallSums(Struct, array_like=True):
    """What one player's seats have gathered on the wall that is being played."""

    games: int = 0
    hands: int = 0
    score: float = 0
    luck: float = 0.0
    rank: float = 0.0
    wins: int = 0
    deal_ins: int = 0
    opened: int = 0
    declared: int = 0
    discards: int = 0


class PlayerTally(Struct):
    score: Ratio = field(default_factory=Ratio)
    adjusted: Ratio = field(default_factory=Ratio)
    rank: Ratio = field(default_factory=Ratio)
    wins: Ratio = field(default_factory=Ratio)
    deal_ins: Ratio = field(default_factory=Ratio)
    opened: Ratio = field(default_factory=Ratio)
    declared: Ratio = field(default_factory=Ratio)
    discards: Ratio = field(default_factory=Ratio)
    times: dict[int, int] = {}
    faults: dict[str, int] = {}
    first_fault: str | None = None
    wall: WallSums = field(default_factory=WallSums)

    def close_wall(self) -> None:
        sums, self.wall = self.wall, WallSums()
        self.score.add(sums.score, sums.hands)
        self.adjusted.add(sums.score - sums.luck, sums.hands)
        self.rank.add(sums.rank, sums.games)
        self.wins.add(sums.wins, sums.hands)
        self.deal_ins.add(sums.deal_ins, sums.hands)
        self.opened.add(sums.opened, sums.hands)
        self.declared.add(sums.declared, sums.hands)
        self.discards.add(sums.discards, sums.hands)


class Tally(Struct):
    players: list[PlayerTally]
    games: int = 0
    hands: int = 0
    seat_hands: int = 0
    draws: int = 0
    consistent_draws: int = 0
    reshuffled_hands: int = 0
    claims: int = 0
    actions: int = 0

    @classmethod
    def of(cls, players: int) -> "Tally":
        return cls([PlayerTally() for _ in range(players)])

    def add(self, result: Result, seating: Sequence[int]) -> None:
        """`seating` says which player had each seat. Call `close_wall` after the last game on a wall."""
        self.games += 1
        self.hands += result.hands
        self.seat_hands += result.hands * len(seating)
        self.draws += result.draws
        self.consistent_draws += result.consistent_draws
        self.reshuffled_hands += result.reshuffled_hands
        for seat, place in zip(result.seats, seating, strict=True):
            self.claims += seat.claims
            self.actions += seat.actions
            player = self.players[place]
            sums = player.wall
            sums.games += 1
            sums.hands += result.hands
            sums.score += seat.score
            sums.luck += seat.luck
            sums.rank += seat.rank
            sums.wins += seat.wins
            sums.deal_ins += seat.deal_ins
            sums.opened += seat.opened
            sums.declared += seat.declared
            sums.discards += seat.discards
            times = player.times
            for each in seat.times:
                times[each] = times.get(each, 0) + 1
            for fault in seat.faults:
                count(player.faults, fault.kind)
                player.first_fault = player.first_fault or fault.detail

    def close_wall(self) -> None:
        for player in self.players:
            if player.wall.games:
                player.close_wall()


def count(counts: dict[_K, int], key: _K) -> None:
    counts[key] = counts.get(key, 0) + 1
