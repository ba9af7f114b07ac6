"""The experiments of Chen, Lai and Lai (2023): solo games, and races between two players on the same deal and draws."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import NormalDist

from msgspec import Struct, field

from ai.arena.checkpoint import key_of
from ai.arena.fixtures import Conditions, Fixture, derived_seed, encoded
from ai.arena.results import Result
from ai.arena.running import Progress, Run
from ai.arena.sheets import Sheet, figure, percent
from ai.arena.tally import count
from game import text
from game.estimates import Ratio
from game.rulebook.schema import Rules

PAPER_PLAYERS = tuple(f"shaping:weight={weight}" for weight in (0, 0.75, 1, 1.2, 1.4, 1.6))
_NEVER = 1000
_LOSERS = 3
"""A solo win is paid by three imaginary losers, and a race by one."""


class _Games(Struct):
    """Of the games that a player won: how many took each number of discards, and how many had each score."""

    discards: dict[int, int] = {}
    scores: dict[int, int] = {}


class _Races(Struct):
    """As the second of the two players sees them."""

    winnings: Ratio = field(default_factory=Ratio)
    won: int = 0
    lost: int = 0


class SoloState(Progress):
    """`open_wall` holds the discards and the prize of each player that has played the present wall."""

    games: list[_Games]
    races: list[_Races]
    open_wall: list[tuple[int, int]] = field(default_factory=list)


class PlayerFigures(Struct):
    """`discards` are those to a win, over the games won. `scores` gives the share of wins with each score."""

    name: str
    completed: float
    discards: float | None
    discards_ci: float | None
    deviation: float | None
    fewest: int | None
    most: int | None
    scores: dict[int, float]


class RaceFigures(Struct):
    """`winnings` are the second player's for each race, in stakes. `p` is one-tailed: that it gains nothing."""

    players: tuple[str, str]
    won: int
    lost: int
    winnings: float | None
    winnings_ci: float | None
    t: float | None
    p: float | None


class SoloFigures(Struct):
    games: int
    seconds: float
    players: list[PlayerFigures]
    races: list[RaceFigures]


class SoloStudy(Run[SoloState]):
    """Each player plays the same `games` walls. The first to finish a wall takes its prize; a tie pays nothing."""

    def __init__(self, rules: Rules, players: Sequence[str], games: int, seed: int = 0) -> None:
        self.players, self.seed = tuple(players), seed
        self.conditions = Conditions(rules=encoded(rules))
        self.total = games * len(players)
        self.key = key_of("solo", rules.id, *players, games, seed)
        self.state = SoloState([_Games() for _ in players], [_Races() for _ in combinations(players, 2)])

    def upcoming(self) -> Iterator[Fixture]:
        for game in range(self.state.done, self.total):
            wall, player = divmod(game, len(self.players))
            yield Fixture(derived_seed(self.seed, "solo", wall), "plain", (self.players[player],))

    def add(self, result: Result) -> None:
        state, seat = self.state, result.seats[0]
        prize = seat.score // _LOSERS
        if seat.wins:
            count(state.games[len(state.open_wall)].discards, seat.discards)
            count(state.games[len(state.open_wall)].scores, prize.bit_length() - 1)  # the prize is 2 to the score
        state.open_wall.append((seat.discards if seat.wins else _NEVER, prize))
        if len(state.open_wall) == len(self.players):
            for races, (first, second) in zip(state.races, combinations(state.open_wall, 2), strict=True):
                won, lost = second[0] < first[0], first[0] < second[0]
                races.winnings.add(won * second[1] - lost * first[1])
                races.won, races.lost = races.won + won, races.lost + lost
            state.open_wall = []

    def figures(self) -> SoloFigures:
        state, games = self.state, self.state.done // len(self.players)
        return SoloFigures(
            games,
            state.seconds,
            [_player_figures(name, each, games) for name, each in zip(self.players, state.games, strict=True)],
            [_race_figures(pair, each) for pair, each in zip(combinations(self.players, 2), state.races, strict=True)],
        )


def _player_figures(name: str, games: _Games, played: int) -> PlayerFigures:
    discards = Ratio()
    for number, times in games.discards.items():
        for _ in range(times):
            discards.add(number)
    wins = discards.walls
    deviation = math.sqrt(discards.variance * wins) if wins > 1 else None
    span = min(games.discards, default=None), max(games.discards, default=None)
    scores = {score: times / wins for score, times in sorted(games.scores.items())}
    return PlayerFigures(name, wins / played, *discards.estimate, deviation, *span, scores)


def _race_figures(players: tuple[str, str], races: _Races) -> RaceFigures:
    winnings, t, p = races.winnings, None, None
    if winnings.walls > 1 and winnings.variance:
        t = winnings.mean / math.sqrt(winnings.variance)
        p = upper_tail(t, winnings.walls - 1)
    return RaceFigures(players, races.won, races.lost, *winnings.estimate, t, p)


def upper_tail(t: float, degrees: int) -> float:
    """The chance that Student's t exceeds `t`, by Fisher's approximation: within 0.001 from 20 degrees up."""
    return NormalDist().cdf(-t * (1 - 1 / (4 * degrees)) / math.sqrt(1 + t * t / (2 * degrees)))


def solo_sheets(figures: SoloFigures) -> list[Sheet]:
    rows = [
        [
            text.plain(each.name),
            percent(each.completed, 2),
            figure(each.discards, each.discards_ci),
            figure(each.deviation),
            "–" if each.most is None else f"{each.fewest}–{each.most}",
            *(percent(each.scores.get(score, 0)) for score in (1, 2, 3)),
            percent(sum(share for score, share in each.scores.items() if score > 3)),
        ]
        for each in figures.players
    ]
    columns = ["Player", "Completed", "Discards", "Deviation", "Range", "Score 1", "2", "3", "More"]
    note = "The paper has 34.6 discards for weight 0, with a deviation of 18.2 and a range of 3–114."
    sheets = [Sheet("Discards to a win", columns, rows, note)]
    return [*sheets, _race_sheet(figures.races)] if figures.races else sheets


def _race_sheet(races: Sequence[RaceFigures]) -> Sheet:
    rows = [
        [
            *map(text.plain, race.players),
            f"{race.won:,}",
            f"{race.lost:,}",
            figure(race.winnings, race.winnings_ci, sign=True),
            figure(race.t, sign=True),
            "–" if race.p is None else f"{race.p:.4f}",
        ]
        for race in races
    ]
    note = "Player 2's winnings for each race, in stakes. p is one-tailed. The paper has t = 2.87 for 1.2 against 0."
    return Sheet("Races", ["Player 1", "Player 2", "Won", "Lost", "Winnings", "t", "p"], rows, note, (0, 1))
