"""What is counted in a game."""

from collections import deque
from collections.abc import Sequence

from msgspec import Struct, field

from game.engine.events import Discarded, Drew, Event, Layout, Melded, WallBuilt
from game.engine.players import Fault
from game.engine.table import Table
from game.rulebook.schema import Rules
from game.tiles import Tile


class SeatResult(Struct):
    """Sums over a game's hands. `actions` are turns, whether they began with a draw or a claim.

    `rank` is 0 unless a whole match was played. `times` hold a `statistics.time_bin` for each decision.
    """

    score: int = 0
    luck: float = 0.0
    rank: float = 0.0
    wins: int = 0
    deal_ins: int = 0
    opened: int = 0
    declared: int = 0
    discards: int = 0
    claims: int = 0
    actions: int = 0
    times: list[int] = field(default_factory=list)
    faults: Sequence[Fault] = ()


class Result(Struct):
    """`reshuffles` say how many draws were left at each one. `record` is the saved game, if that was asked for."""

    seats: list[SeatResult]
    hands: int = 0
    draws: int = 0
    consistent_draws: int = 0
    reshuffled_hands: int = 0
    reshuffles: list[int] = field(default_factory=list)
    record: bytes = b""

    def count_hand(self, events: Sequence[Event], table: Table) -> None:
        """`events` are those of the hand that has just ended on `table`, from the building of its wall."""
        self.hands += 1
        for seat, result in enumerate(self.seats):
            result.score = table.scores[seat] - table.rules.match.start
            result.discards += len(table.rivers[seat])
            result.opened += any(meld.is_claimed for meld in table.melds[seat])
            result.declared += bool(table.ready[seat])
        for win in table.wins:
            self.seats[win.seat].wins += 1
        if table.wins and table.wins[0].discarder is not None:
            self.seats[table.wins[0].discarder].deal_ins += 1
        reshuffles = len(self.reshuffles)
        self._count_turns(events, table.rules, table.standing.dealer)
        self.reshuffled_hands += len(self.reshuffles) > reshuffles

    def _count_turns(self, events: Sequence[Event], rules: Rules, dealer: int) -> None:
        opening = events[0]
        assert isinstance(opening, WallBuilt)
        due = _draws_if_nobody_claims(opening.layout, rules.players, dealer)
        replaces_in_turn = opening.layout.kind == "duplicate" and rules.wall.replacements == "front"
        for event in events:
            if type(event) is Discarded:
                continue
            if type(event) is Drew:
                tiles = due[event.seat]
                if event.source == "wall":
                    self.seats[event.seat].actions += 1
                    self.draws += 1
                    self.consistent_draws += bool(tiles) and tiles.popleft() == event.tile
                elif replaces_in_turn and tiles:
                    tiles.popleft()
            elif type(event) is Melded and event.meld.kind in ("chow", "pung", "kong"):
                self.seats[event.seat].actions += 1
                self.seats[event.seat].claims += 1
                if due[event.seat]:
                    due[event.seat].popleft()
            elif type(event) is WallBuilt and event is not opening:
                self.reshuffles.append(event.layout.left)


def _draws_if_nobody_claims(layout: Layout, seats: int, dealer: int) -> list[deque[Tile]]:
    if layout.kind == "plain":
        return [deque(layout.fronts[0][(seat - dealer) % seats :: seats]) for seat in range(seats)]
    return [deque(front) for front in layout.fronts]


def shared_ranks(scores: Sequence[float]) -> list[float]:
    """1 for the highest. Equal scores share their places.

    >>> shared_ranks([3, -1, -1, -1])
    [1.0, 3.0, 3.0, 3.0]
    """
    return [sum(other > score for other in scores) + (scores.count(score) + 1) / 2 for score in scores]
