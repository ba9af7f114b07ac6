"""What the scorer is asked, and what it answers. Saves hold the answers, so a new field needs a default."""

from typing import Literal

from msgspec import Struct

from game.rulebook.schema import Fact
from game.tiles import Meld, Tile


class Win(Struct, frozen=True, kw_only=True):
    """Tiles to score, and how the last one came. `concealed` and `bonus` leave out `tile`, the winning tile.

    `tile` is a flower in a flower win. `seat` and `round` are winds, 0 for East. The scorer works out the facts
    `discard` (no `self-draw`), `concealed` and `flowers-in-play` by itself.
    """

    concealed: tuple[Tile, ...]
    tile: Tile
    melds: tuple[Meld, ...] = ()
    bonus: tuple[Tile, ...] = ()
    seat: int = 0
    round: int = 0
    facts: frozenset[Fact] = frozenset()
    indicators: tuple[Tile, ...] = ()
    hidden_indicators: tuple[Tile, ...] = ()


class Group(Struct, frozen=True, omit_defaults=True):
    """A part of the reading that was scored. The group that is `winning` includes the winning tile.

    `loose` holds tiles that form no set, as in thirteen orphans. `declared` groups are the hand's melds.
    """

    kind: Literal["chow", "pung", "kong", "pair", "knitted", "loose"]
    tiles: tuple[Tile, ...]
    declared: bool = False
    winning: bool = False


class Scored(Struct, frozen=True, omit_defaults=True):
    """A pattern that counts. `value` is for all its `times` together.

    `groups` (places in `Score.groups`) and `tiles` say what made it; with neither, it is the hand as a whole.
    """

    name: str
    value: int
    times: int = 1
    groups: tuple[int, ...] = ()
    tiles: tuple[Tile, ...] = ()


class Score(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The best reading of a hand. One that is `complete` but not `valid` still says what it counts, and a `reason`.

    `total` is in the rules' unit, after any cap. `limits` is how many limit hands it is worth; 0 for an ordinary hand.
    """

    valid: bool
    complete: bool = True
    reason: str = ""
    total: int = 0
    limits: int = 0
    shape: str = "standard"
    patterns: tuple[Scored, ...] = ()
    groups: tuple[Group, ...] = ()
    fu: int | None = None
    fu_parts: tuple[tuple[str, int], ...] = ()


class Terms(Struct, frozen=True, kw_only=True):
    """Who is party to a win, as seats. `discarder` is `None` on a self-draw.

    `streak` is how often the dealer has stayed, and `repeats` how many counters this winner is paid for. A `liable`
    seat pays everything, or half if `halved`; it pays for the counters too.
    """

    winner: int
    discarder: int | None
    dealer: int = 0
    streak: int = 0
    repeats: int = 0
    liable: int | None = None
    halved: bool = False


class Settlement(Struct, frozen=True, omit_defaults=True):
    """Each seat's gain or loss, without stakes on the table.

    `working` is the sum from the hand's total to the payments, in short plain lines that name no seat. `title` names
    a step of the scale that the hand reached, such as "Mangan" or "Limit".
    """

    changes: tuple[int, ...]
    working: tuple[str, ...] = ()
    title: str = ""
