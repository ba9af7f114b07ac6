"""What another program's record says happened, in one form for all formats. Nothing here has been judged.

A field that is `None` is one that the record does not state. `line` is 0 in a format that has no lines to speak of.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct

from game.engine.actions import Action, Call
from game.engine.events import DrawReason, Piles, Won
from game.errors import RecordError
from game.rulebook.schema import Rules
from game.tiles import Tile, format_tiles

MAX_HANDS = 1000
MAX_MOVES = 1000

Points: TypeAlias = Annotated[int, Meta(ge=-1_000_000_000, le=1_000_000_000)]
Scores: TypeAlias = Annotated[tuple[Points, ...], Meta(min_length=4, max_length=4)]
Count: TypeAlias = Annotated[int, Meta(ge=0, le=10_000)]
Listing: TypeAlias = dict[str, int | str]
"""The patterns of a win, each with the figure that the format gives for it."""


class _Move(Struct, frozen=True, kw_only=True):
    line: int = 0


class Draw(_Move, frozen=True):
    seat: int
    tile: Tile

    def __str__(self) -> str:
        return f"seat {self.seat} draws {self.tile}"


class Flower(_Move, frozen=True):
    seat: int
    tile: Tile

    def __str__(self) -> str:
        return f"seat {self.seat} sets {self.tile} aside"


class Play(_Move, frozen=True):
    seat: int
    tile: Tile
    just_drawn: bool | None = None
    ready: bool = False

    def __str__(self) -> str:
        return f"seat {self.seat} {'declares ready with' if self.ready else 'discards'} {self.tile}"


class Claim(_Move, frozen=True):
    """Any set. Only one made from a discard has `called` and `source`. `lost` are the claims that it beat, by seat."""

    seat: int
    call: Call
    called: Tile | None = None
    source: int | None = None
    lost: Mapping[int, Action] = {}

    def __str__(self) -> str:
        made = f"seat {self.seat} makes a {self.call.kind.replace('-', ' ')} with {format_tiles(self.call.tiles)}"
        return made.replace(" a a", " an a") + (f" and {self.called} from seat {self.source}" if self.called else "")


class Stake(_Move, frozen=True):
    seat: int
    scores: Scores | None = None

    def __str__(self) -> str:
        return f"seat {self.seat} pays its stake"


class Victory(_Move, frozen=True):
    """`points` leave out counters and stakes, and `changes` include them. `scores` are those that result."""

    seat: int
    discarder: int | None
    tile: Tile | None = None
    concealed: tuple[Tile, ...] | None = None
    patterns: Listing | None = None
    total: int | None = None
    fu: int | None = None
    limit: str | None = None
    points: int | None = None
    liable: int | None = None
    changes: Scores | None = None
    scores: Scores | None = None
    lost: Mapping[int, Action] = {}

    def __str__(self) -> str:
        return f"seat {self.seat} wins " + ("by self-draw" if self.discarder is None else f"from seat {self.discarder}")


class NoVictory(_Move, frozen=True):
    reason: DrawReason | None = None
    ready: tuple[int, ...] | None = None
    changes: Scores | None = None
    scores: Scores | None = None

    def __str__(self) -> str:
        return "nobody wins"


class Flaw(_Move, frozen=True):
    """The record contradicts itself here, in a way that only its reader can see."""

    what: str

    def __str__(self) -> str:
        return self.what


Move: TypeAlias = Draw | Flower | Play | Claim | Stake | Victory | NoVictory | Flaw


class HandRecord(Struct, kw_only=True):
    """`walls` are each seat's own tiles after the deal, in the order of drawing, where the record gives them all."""

    round: int
    dealer: int
    repeats: int | None = None
    sticks: int | None = None
    scores: Scores | None = None
    deal: Piles
    walls: Piles | None = None
    indicators: list[Tile] = []
    hidden_indicators: tuple[Tile, ...] = ()
    moves: list[Move] = []

    def add(self, move: Move) -> None:
        if len(self.moves) == MAX_MOVES:
            raise RecordError(f"a hand passes the limit of {MAX_MOVES:,} events")
        self.moves.append(move)

    @property
    def has_result(self) -> bool:
        return any(isinstance(move, Victory | NoVictory) for move in reversed(self.moves))

    def tiles(self) -> Iterator[tuple[int, Tile]]:
        """Each tile that comes to light, and the number of the event that shows it: 0 for the deal."""
        yield from ((0, tile) for pile in self.deal for tile in pile)
        yield from ((0, tile) for tile in (*self.indicators, *self.hidden_indicators))
        if self.walls:
            yield from ((0, tile) for pile in self.walls for tile in pile)
        else:
            yield from ((number, move.tile) for number, move in enumerate(self.moves, 1) if isinstance(move, Draw))


class Transcript(Struct, kw_only=True):
    """One game. `rules` has more than one entry where the record leaves a switch unstated, the likeliest first.

    A `whole` game starts at the first deal of a match. Its `ending` is `final` if the record says that the match is
    over, `open` in an excerpt, and `missing` where the format's closing mark is absent.
    """

    rules: tuple[Rules, ...]
    listing: Callable[[Rules, Won], Listing]
    """Lists the engine's patterns as this format would."""
    hands: list[HandRecord]
    title: str = ""
    names: tuple[str, ...] = ()
    whole: bool = False
    ending: Literal["final", "open", "missing"] = "open"
    scores: Scores | None = None
    results: tuple[float, ...] | None = None


def add_hand(hands: list[HandRecord], hand: HandRecord) -> None:
    if len(hands) == MAX_HANDS:
        raise RecordError(f"a game passes the limit of {MAX_HANDS:,} hands")
    if hands and not hands[-1].has_result:
        hands[-1].add(Flaw("the next hand begins, but this one has no result"))
    hands.append(hand)
