"""The experiments of Tang, Chen and Wu (2025): a bot against its weakened self, on the plain and the stable wall.

Six cells of games serve all seven tables. They advance together, so a study that is stopped is a smaller study.
"""

from collections.abc import Iterator

from msgspec import Struct, field

from ai.arena.checkpoint import key_of
from ai.arena.fixtures import Conditions, Fixture, derived_seed, encoded
from ai.arena.results import Result
from ai.arena.running import Progress, Run
from ai.arena.tally import count
from game.errors import SparrowError
from game.estimates import Ratio
from game.rulebook.schema import Rules, WallKind

EPSILONS = (1.0, 0.5, 0.2)
WALLS: tuple[WallKind, ...] = ("plain", "stable")
CELLS = tuple((wall, epsilon) for wall in WALLS for epsilon in EPSILONS)
BLOCK = 500
"""Hands in the shorter of Table 7's matches."""
_SEATINGS = 2


class Cell(Struct):
    """Each histogram maps a number to how often it came up. `won` and `decided` are by block of hands.

    A wall's outcome is `3 * won + decided` over its two hands, where `won` counts the stronger team's wins.
    """

    hands: int = 0
    actions: dict[int, int] = {}
    claims: dict[int, int] = {}
    reshuffles: dict[int, int] = {}
    left_at_first_reshuffle: dict[int, int] = {}
    left_at_reshuffles: dict[int, int] = {}
    wall_outcomes: dict[int, int] = {}
    won: list[int] = []
    decided: list[int] = []
    consistent: Ratio = field(default_factory=Ratio)
    open_wall: tuple[int, int, int] = (0, 0, 0)
    """The outcome, consistent draws and draws of a wall's first hand."""

    def add(self, result: Result, turn: int) -> None:
        for seat in result.seats:
            count(self.actions, seat.actions)
            count(self.claims, seat.claims)
        count(self.reshuffles, len(result.reshuffles))
        for left in result.reshuffles:
            count(self.left_at_reshuffles, left)
        if result.reshuffles:
            count(self.left_at_first_reshuffle, result.reshuffles[0])
        if self.hands % BLOCK == 0:
            self.won.append(0)
            self.decided.append(0)
        won, decided = any(seat.wins for seat in result.seats[turn::2]), any(seat.wins for seat in result.seats)
        self.won[-1] += won
        self.decided[-1] += decided
        self.hands += 1
        outcome = 3 * won + decided
        if turn == 0:
            self.open_wall = outcome, result.consistent_draws, result.draws
        else:
            count(self.wall_outcomes, self.open_wall[0] + outcome)
            self.consistent.add(self.open_wall[1] + result.consistent_draws, self.open_wall[2] + result.draws)


class StudyState(Progress):
    cells: list[Cell]


class Study(Run[StudyState]):
    """`hands` for each cell. Partners sit opposite, and each wall is played again with the teams' seats changed."""

    def __init__(self, rules: Rules, player: str, hands: int, seed: int = 0) -> None:
        if hands % _SEATINGS:
            raise SparrowError(f"each wall is played twice, so the study takes an even number of hands, not {hands}")
        self.player, self.seed = player, seed
        self.conditions = Conditions(rules=encoded(rules))
        self.total = hands * len(CELLS)
        self.key = key_of("study", rules.id, player, hands, seed)
        self.state = StudyState([Cell() for _ in CELLS])

    def weakened(self, epsilon: float) -> str:
        return f"{self.player}{',' if ':' in self.player else ':'}epsilon={epsilon:g}"

    def upcoming(self) -> Iterator[Fixture]:
        for game in range(self.state.done, self.total):
            wall, cell, turn = _place(game)
            kind, epsilon = CELLS[cell]
            teams = (self.player, self.weakened(epsilon))
            yield Fixture(derived_seed(self.seed, "study", cell, wall), kind, (teams[turn], teams[1 - turn]) * 2)

    def add(self, result: Result) -> None:
        _, cell, turn = _place(self.state.done)
        self.state.cells[cell].add(result, turn)


def _place(game: int) -> tuple[int, int, int]:
    """The wall, the cell and the seating of a game."""
    pair, turn = divmod(game, _SEATINGS)
    return *divmod(pair, len(CELLS)), turn
