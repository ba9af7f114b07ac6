"""What a player can do."""

from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct

from game.tiles import MeldKind, Tile, format_tiles

Seat: TypeAlias = Annotated[int, Meta(ge=0, le=3)]
"""A chair, 0-3 in turn order. It stays the same all match, while the winds move; seat 0 deals first."""


class Discard(Struct, frozen=True, omit_defaults=True, tag="discard"):
    """Let a tile go, and with `ready` declare the hand ready.

    A tile like the one just drawn is taken to be that one, unless `from_hand`. Legal actions never set `from_hand`.
    """

    tile: Tile
    ready: bool = False
    from_hand: bool = False

    def __str__(self) -> str:
        return f"{'ready' if self.ready else 'discard'} {self.tile}"


class Call(Struct, frozen=True, tag="call"):
    """Declare a set. `tiles` are those that come from the hand, in order."""

    kind: MeldKind
    tiles: tuple[Tile, ...]

    def __str__(self) -> str:
        return f"{self.kind} {format_tiles(self.tiles)}"


class DeclareWin(Struct, frozen=True, tag="win"):
    def __str__(self) -> str:
        return "win"


class Pass(Struct, frozen=True, tag="pass"):
    def __str__(self) -> str:
        return "pass"


class Abort(Struct, frozen=True, tag="abort"):
    """Call the hand off, on a deal with nine different terminals and honours."""

    def __str__(self) -> str:
        return "abort"


Action: TypeAlias = Discard | Call | DeclareWin | Pass | Abort

WIN = DeclareWin()
PASS = Pass()
ABORT = Abort()


class Decision(Struct, frozen=True):
    """`seat` must choose one of `legal`: on its own turn, on another's tile, or on a win by flowers.

    `refusal` says why a complete hand is not offered the win.
    """

    seat: int
    kind: Literal["turn", "claim", "flowers"]
    legal: tuple[Action, ...]
    refusal: str = ""
