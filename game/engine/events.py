"""What happens in a game. State is what these add up to.

Saves hold them under their tags, so a tag never changes and a new field needs a default.
"""

from typing import Literal, TypeAlias

from msgspec import Struct

from game.engine.actions import Action, Seat
from game.rulebook.schema import Abort, WallKind
from game.scoring.results import Score, Settlement, Win
from game.tiles import Meld, Tile

Source: TypeAlias = Literal["wall", "kong", "bonus"]
"""Why a tile is drawn: in turn, or to replace a kong's tile or a bonus tile."""
DrawReason: TypeAlias = Literal["exhausted", "orphan-discards"] | Abort
Piles: TypeAlias = tuple[tuple[Tile, ...], ...]


class Standing(Struct, frozen=True, kw_only=True):
    """A match between hands. `hand` counts from 1, and `round` from 0 for East.

    `streak` is how often this dealer has stayed, `repeats` the counters on the table, `sticks` the stakes on it.
    """

    hand: int = 1
    round: int = 0
    dealer: Seat = 0
    repeats: int = 0
    streak: int = 0
    sticks: int = 0
    scores: tuple[int, ...] = (0, 0, 0, 0)


class Layout(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """Where every tile lies. `hands` are the deal, by seat, and `left` is how many tiles may be drawn after it.

    A plain wall has one front for all; the others have a front for each seat, and perhaps a rear. `opening` is how
    many seats after the dealer the dice point. `seed` decides any reshuffle.
    """

    kind: WallKind | Literal["scripted"]
    left: int
    hands: Piles = ()
    fronts: Piles
    rears: Piles = ()
    indicators: tuple[Tile, ...] = ()
    hidden_indicators: tuple[Tile, ...] = ()
    opening: Seat = 0
    seed: str = ""


class _Event(Struct, frozen=True, omit_defaults=True):
    pass


class WallBuilt(_Event, frozen=True, tag="wall"):
    """Before each deal, and again at a reshuffle, when the layout has no `hands`. No seat sees it."""

    layout: Layout


class HandStarted(_Event, frozen=True, tag="hand"):
    """`east` is the seat that has the East wind, and `left` how many tiles may be drawn."""

    standing: Standing
    east: Seat
    left: int


class Dealt(_Event, frozen=True, tag="dealt"):
    seat: Seat
    tiles: tuple[Tile, ...]


class Drew(_Event, frozen=True, tag="drew"):
    """`left` is how many more draws the hand has, if nobody claims."""

    seat: Seat
    tile: Tile
    left: int
    source: Source = "wall"


class SetAside(_Event, frozen=True, tag="set-aside"):
    """A flower or an animal left the hand."""

    seat: Seat
    tile: Tile


class Discarded(_Event, frozen=True, tag="discarded"):
    seat: Seat
    tile: Tile
    just_drawn: bool = False
    ready: bool = False


class ReadyAccepted(_Event, frozen=True, tag="ready"):
    """Nobody won on the declaring discard, so the stake goes on the table."""

    seat: Seat
    stake: int


class Melded(_Event, frozen=True, tag="melded"):
    """An added kong takes the place of its pung. A kong that is then robbed is undone by `Won`."""

    seat: Seat
    meld: Meld
    left: int


class IndicatorShown(_Event, frozen=True, tag="indicator"):
    tile: Tile


class Paid(_Event, frozen=True, tag="paid"):
    """An instant payment to `seat`."""

    seat: Seat
    reason: Literal["kong", "concealed-kong", "bite", "dealt-bite", "bonus-set"]
    changes: tuple[int, ...]


class BecameLiable(_Event, frozen=True, tag="liable"):
    """`seat` fed `claimer` a set, and may have to pay for all under the rules' liability `case`."""

    seat: Seat
    claimer: Seat
    case: str


class Answered(_Event, frozen=True, tag="answered"):
    """What a seat said to an offer. It takes effect once every seat has answered. Private."""

    seat: Seat
    action: Action


class Declined(_Event, frozen=True, tag="declined"):
    """A seat let a win or a pung go, where the rules hold that against it. Private."""

    seat: Seat
    tile: Tile
    win: bool = False
    pung: bool = False


class BarLifted(_Event, frozen=True, tag="bar-lifted"):
    """A seat that passed a win has since given up a tile that could not win. Private."""

    seat: Seat


class Refused(_Event, frozen=True, tag="refused"):
    """Another seat's tile would complete this hand, but cannot win it. Private."""

    seat: Seat
    tile: Tile
    reason: str


class FlowerWinOffered(_Event, frozen=True, tag="flower-win"):
    """`seat` may win on the flower `tile`: its own, or that of `payer`."""

    seat: Seat
    tile: Tile
    payer: Seat | None = None


class Stalled(_Event, frozen=True, tag="stalled"):
    """`seat` must draw a tile that the record does not know, so play stops here."""

    seat: Seat


class Won(_Event, frozen=True, tag="won"):
    """One for each winner, nearest the discarder first. `stakes` are the points taken from the table."""

    seat: Seat
    discarder: Seat | None
    win: Win
    score: Score
    settlement: Settlement
    stakes: int = 0
    liable: Seat | None = None

    @property
    def changes(self) -> tuple[int, ...]:
        """Each seat's gain or loss, stakes included."""
        return tuple(change + self.stakes * (seat == self.seat) for seat, change in enumerate(self.settlement.changes))


class NoWinner(_Event, frozen=True, tag="no-winner"):
    """`waits` are by seat, and given when the wall ran out: a seat with any is ready.

    `seats` are those who caused it: by declaring, by all winning at once, or by discarding only orphans.
    """

    reason: DrawReason
    changes: tuple[int, ...] = (0, 0, 0, 0)
    waits: Piles = ((), (), (), ())
    seats: tuple[Seat, ...] = ()

    @property
    def is_abort(self) -> bool:
        return self.reason not in ("exhausted", "orphan-discards")


class HandEnded(_Event, frozen=True, tag="hand-ended"):
    """`standing` is that of the next hand."""

    standing: Standing


class MatchEnded(_Event, frozen=True, tag="match-ended"):
    """`order` lists the seats from first place to last. `results` are by seat, where there is a placement bonus."""

    scores: tuple[int, ...]
    order: tuple[Seat, ...]
    results: tuple[float, ...] = ()


Event: TypeAlias = (
    WallBuilt
    | HandStarted
    | Dealt
    | Drew
    | SetAside
    | Discarded
    | ReadyAccepted
    | Melded
    | IndicatorShown
    | Paid
    | BecameLiable
    | Answered
    | Declined
    | BarLifted
    | Refused
    | FlowerWinOffered
    | Stalled
    | Won
    | NoWinner
    | HandEnded
    | MatchEnded
)


class Step(Struct, frozen=True, omit_defaults=True, tag="step"):
    """An action and all that followed from it. The step that deals a hand has no seat and no action."""

    events: tuple[Event, ...]
    seat: Seat | None = None
    action: Action | None = None
