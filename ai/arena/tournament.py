"""Rounds of duplicate games: Swiss, where the closest in points meet, or a ladder, where tables are drawn by lot."""

from collections.abc import Iterator

from msgspec import Struct, field

from ai.arena.checkpoint import key_of
from ai.arena.fixtures import Conditions, Fixture, derived_seed, encoded, seatings
from ai.arena.results import Result
from ai.arena.running import Progress, Run
from ai.arena.series import TRACE_POINTS
from ai.arena.standings import BYE_POINTS, Standing, draw_tables, settle_table, shuffled
from ai.arena.tally import Tally
from ai.arena.tournament_file import Settings
from game.rulebook.schema import Rules
from game.rulebook.wording import counted


class Milestone(Struct, array_like=True):
    """What ranks each entrant, points or Elo, after so many rounds."""

    rounds: int
    merits: list[float]


class TournamentState(Progress):
    """`tables` and `resting` are those of the round being played, and `sums` the scores at its table in play."""

    tally: Tally
    standings: list[Standing]
    tables: list[tuple[int, ...]] = field(default_factory=list)
    resting: list[int] = field(default_factory=list)
    sums: dict[int, float] = field(default_factory=dict)
    history: list[Milestone] = field(default_factory=list)


class Tournament(Run[TournamentState]):
    """Every table of a round plays the same walls."""

    def __init__(self, settings: Settings, rules: Rules) -> None:
        self.settings, self.rules = settings, rules
        self.names = [str(name) for name in settings.entrants]
        self.players = [str(player) for player in settings.entrants.values()]
        self.conditions = Conditions(rules=encoded(rules), whole_matches=settings.game == "match", luck=settings.luck)
        self.key = key_of("tournament", settings, rules)
        self.state = TournamentState(Tally.of(len(self.names)), [Standing() for _ in self.names])
        self._draw(0)
        self._orders = len(seatings(self.state.tables[0], settings.seating))
        self._per_table = settings.walls * self._orders
        self._per_round = self._per_table * len(self.state.tables)
        self.total = settings.rounds * self._per_round

    @property
    def heading(self) -> str:
        settings = self.settings
        rounds = counted(settings.rounds, "Swiss round" if settings.system == "swiss" else "ladder round")
        each = f"{counted(settings.walls, f'{settings.wall} wall')} in {counted(self._orders, 'seating')}"
        return f"{settings.name}: {self.rules.name}, {rounds} of {each}, seed {settings.seed}"

    def merits(self) -> list[float]:
        return [each.points if self.settings.system == "swiss" else each.elo for each in self.state.standings]

    def ranking(self, round_: int = 0) -> list[int]:
        """The entrants, best first. Ties go to the higher score per hand, and then by lot."""
        merits, tallies = self.merits(), self.state.tally.players
        return sorted(self._lot(round_), key=lambda entrant: (-merits[entrant], -tallies[entrant].adjusted.mean))

    def upcoming(self) -> Iterator[Fixture]:
        round_, first = divmod(self.state.done, self._per_round)
        tables = [seatings(table, self.settings.seating) for table in self.state.tables]
        for game in range(first, self._per_round):
            table, wall, turn = self._place(game)
            seed, order = derived_seed(self.settings.seed, "round", round_, wall), tables[table][turn]
            players, names = (tuple(words[entrant] for entrant in order) for words in (self.players, self.names))
            yield Fixture(seed, self.settings.wall, players, names)

    def add(self, result: Result) -> None:
        state = self.state
        round_, game = divmod(state.done, self._per_round)
        place, _, turn = self._place(game)
        table = state.tables[place]
        order = seatings(table, self.settings.seating)[turn]
        state.tally.add(result, order)
        for entrant, seat in zip(order, result.seats, strict=True):
            state.sums[entrant] = state.sums.get(entrant, 0) + seat.score - seat.luck
        if turn + 1 == self._orders:
            state.tally.close_wall()
        if (game + 1) % self._per_table == 0:
            # Rounded, so that the order of adding cannot part two players who did the same.
            merits = [round(state.sums[entrant] / table.count(entrant), 6) for entrant in table]
            settle_table(state.standings, table, merits)
            state.sums = {}
        if game + 1 == self._per_round:
            self._end_round(round_ + 1)

    def _place(self, game: int) -> tuple[int, int, int]:
        """The table, the wall and the seating of a round's game."""
        table, rest = divmod(game, self._per_table)
        return table, *divmod(rest, self._orders)

    def _end_round(self, played: int) -> None:
        state, rounds = self.state, self.settings.rounds
        for entrant in state.resting:
            state.standings[entrant].byes += 1
            state.standings[entrant].points += BYE_POINTS
        if played == rounds or played % (rounds // TRACE_POINTS + 1) == 0:
            state.history.append(Milestone(played, self.merits()))
        self._draw(played)

    def _draw(self, round_: int) -> None:
        order = self.ranking(round_) if self.settings.system == "swiss" else self._lot(round_)
        byes = [standing.byes for standing in self.state.standings]
        tables, self.state.resting = draw_tables(order, byes, round_)
        # Unless every order is played, the first seat must not always go to the leader.
        lot = shuffled(4, derived_seed(self.settings.seed, "seats", round_)) if len(order) >= 4 else range(4)
        self.state.tables = [tuple(table[seat] for seat in lot) for table in tables]

    def _lot(self, round_: int) -> list[int]:
        return shuffled(len(self.names), derived_seed(self.settings.seed, "lot", round_))
