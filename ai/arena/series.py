"""The same players over many walls: what `sparrow arena` plays."""

import itertools
import math
from collections.abc import Iterator, Sequence

from msgspec import Struct, field

from ai.arena.checkpoint import key_of
from ai.arena.fixtures import Conditions, Fixture, Seating, derived_seed, encoded, seatings
from ai.arena.results import Result
from ai.arena.running import Progress, Run
from ai.arena.tally import Tally
from game.errors import SparrowError
from game.estimates import Estimate, Ratio
from game.rulebook.schema import Rules, WallKind
from game.rulebook.wording import counted

TRACE_POINTS = 100
_SEATINGS = {"fixed": ", fixed seats", "rotate": ", rotated seats", "all": ", every seating"}


class Plan(Struct, frozen=True, kw_only=True):
    """`games` are single hands, each the first of a new match, unless `whole_matches`.

    `players` are by seat; one or two are repeated round the table. Under rules for one, each plays every wall.
    """

    rules: Rules
    players: tuple[str, ...]
    games: int
    whole_matches: bool = False
    wall: WallKind | None = None
    seating: Seating = "fixed"
    seed: int = 0
    luck: bool = False


class Lead(Struct):
    """By how much player `first` outscores player `second`, per seat and hand."""

    first: int
    second: int
    score: Ratio = field(default_factory=Ratio)
    adjusted: Ratio = field(default_factory=Ratio)


class TracePoint(Struct, array_like=True):
    """Each player's score as it stood after so many hands; with luck taken out, where that is done."""

    hands: int
    scores: list[Estimate]


class SeriesState(Progress):
    tally: Tally
    leads: list[Lead]
    trace: list[TracePoint] = field(default_factory=list)


class Series(Run[SeriesState]):
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.wall = plan.wall or plan.rules.wall.kind
        self.names = list(dict.fromkeys(plan.players))
        self.orders = _orders([self.names.index(player) for player in plan.players], plan)
        self.conditions = Conditions(rules=encoded(plan.rules), whole_matches=plan.whole_matches, luck=plan.luck)
        self.total = plan.games
        self.key = key_of("series", plan)
        leads = [Lead(*pair) for pair in itertools.combinations(range(len(self.names)), 2)]
        self.state = SeriesState(Tally.of(len(self.names)), leads)

    @property
    def heading(self) -> str:
        plan, walls = self.plan, math.ceil(self.total / len(self.orders))
        games = counted(self.total, "match", "matches") if plan.whole_matches else counted(self.total, "hand")
        seats = _SEATINGS[plan.seating] if plan.rules.players > 1 else ""
        return f"{plan.rules.name}: {games} on {counted(walls, f'{self.wall} wall')}{seats}, seed {plan.seed}"

    def upcoming(self) -> Iterator[Fixture]:
        tables = [tuple(self.names[player] for player in order) for order in self.orders]
        for game in range(self.state.done, self.total):
            wall, turn = divmod(game, len(tables))
            yield Fixture(derived_seed(self.plan.seed, wall), self.wall, tables[turn])

    def add(self, result: Result) -> None:
        state = self.state
        wall, turn = divmod(state.done, len(self.orders))
        state.tally.add(result, self.orders[turn])
        is_last = state.done + 1 == self.total
        if is_last or turn + 1 == len(self.orders):
            self._close_wall()
            if is_last or (wall + 1) % (self.total // len(self.orders) // TRACE_POINTS + 1) == 0:
                ratios = (player.adjusted if self.plan.luck else player.score for player in state.tally.players)
                state.trace.append(TracePoint(state.tally.hands, [ratio.estimate for ratio in ratios]))

    def _close_wall(self) -> None:
        tally = self.state.tally
        for lead in self.state.leads:
            first, second = tally.players[lead.first].wall, tally.players[lead.second].wall
            if first.hands and second.hands:
                weight = second.hands / first.hands
                lead.score.add(first.score * weight - second.score, second.hands)
                lead.adjusted.add((first.score - first.luck) * weight - (second.score - second.luck), second.hands)
        tally.close_wall()


def _orders(players: Sequence[int], plan: Plan) -> list[tuple[int, ...]]:
    if plan.rules.players == 1 and players:
        return [(player,) for player in dict.fromkeys(players)]
    if len(players) not in (1, 2, 4):
        raise SparrowError(f"a table takes 4 players, or 1 or 2 to repeat round it, but {len(players)} were given")
    return seatings([*players] * (4 // len(players)), plan.seating)
