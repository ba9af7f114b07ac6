"""Tiles and melds.

A *kind* is 0-33: 1-9m, 1-9p, 1-9s, then East, South, West, North, white, green, red. A `Tile` is what lies on the
table: one of the kinds, a red five, a bonus tile, or the back of a tile. Sets of kinds are bit masks.
"""

from collections.abc import Iterable
from typing import Literal

import msgspec

KINDS = 34
FIRST_HONOUR = 27
FIRST_DRAGON = 31
FIRST_RED = 34
FIRST_BONUS = 37
FIRST_ANIMAL = 45
MAX_INDICATORS = 5
WINDS = "ESWN"
WIND_NAMES = ("East", "South", "West", "North")

_NOTATION = (
    [f"{rank}{suit}" for suit in "mps" for rank in range(1, 10)]
    + [f"{rank}z" for rank in range(1, 8)]
    + ["0m", "0p", "0s"]
    + [f"{rank}f" for rank in range(1, 9)]
    + [f"{rank}a" for rank in range(1, 5)]
    + ["?"]
)
_SUIT_NAMES = ("characters", "dots", "bamboo")
_NAMES = (
    [f"{rank} {suit.removesuffix('s') if rank == 1 else suit}" for suit in _SUIT_NAMES for rank in range(1, 10)]
    + [*WIND_NAMES, "white dragon", "green dragon", "red dragon"]
    + [f"red 5 {suit}" for suit in _SUIT_NAMES]
    + ["plum", "orchid", "chrysanthemum", "bamboo flower", "spring", "summer", "autumn", "winter"]
    + ["cat", "mouse", "rooster", "centipede", "a hidden tile"]
)


class Tile(int):
    """A tile; it prints in the one notation, such as `5m`. Take tiles from `TILES` or `BY_NOTATION`."""

    kind: int
    """0-33, the same for a red five as for a plain one. Bonus tiles and `HIDDEN` keep their own number."""
    name: str
    is_red: bool
    is_bonus: bool
    order: int
    """The place of the tile in a sorted hand."""

    def __repr__(self) -> str:
        return _NOTATION[self]

    __str__ = __repr__

    def __bool__(self) -> bool:
        return True  # 1m is number 0, and must not pass for "no tile"

    def __reduce__(self) -> tuple[object, tuple[int]]:
        return _numbered, (int(self),)


def _make(number: int) -> Tile:
    tile = Tile(number)
    tile.is_red = FIRST_RED <= number < FIRST_BONUS
    tile.is_bonus = FIRST_BONUS <= number < len(_NOTATION) - 1
    tile.kind = (number - FIRST_RED) * 9 + 4 if tile.is_red else number
    tile.name = _NAMES[number]
    tile.order = 2 * tile.kind + tile.is_red
    return tile


def _numbered(number: int) -> Tile:
    return TILES[number]


TILES = tuple(_make(number) for number in range(len(_NOTATION)))
BY_NOTATION = {repr(tile): tile for tile in TILES}
HIDDEN = TILES[-1]
FLOWERS = TILES[FIRST_BONUS:FIRST_ANIMAL]
ANIMALS = TILES[FIRST_ANIMAL:-1]

ALL_KINDS = (1 << KINDS) - 1
SUITS = tuple(0x1FF << 9 * suit for suit in range(3))
WIND_KINDS = 0xF << FIRST_HONOUR
DRAGON_KINDS = 0x7 << FIRST_DRAGON
HONOURS = WIND_KINDS | DRAGON_KINDS
TERMINALS = sum(0x101 << 9 * suit for suit in range(3))
ORPHANS = TERMINALS | HONOURS
CHOW_STARTS = sum(0x7F << 9 * suit for suit in range(3))


def mask_of(tiles: Iterable[Tile]) -> int:
    """The kinds of `tiles`, as a mask."""
    mask = 0
    for tile in tiles:
        mask |= 1 << tile.kind
    return mask


def tiles_in(mask: int) -> tuple[Tile, ...]:
    """One plain tile for each kind in `mask`."""
    return tuple(tile for tile in TILES[: mask.bit_length()] if mask >> tile & 1)


def count_kinds(tiles: Iterable[Tile]) -> bytearray:
    """How many of each of the 34 kinds there are. Bonus and hidden tiles are left out."""
    counts = bytearray(KINDS)
    for tile in tiles:
        if tile.kind < KINDS:
            counts[tile.kind] += 1
    return counts


def in_order(tiles: Iterable[Tile]) -> tuple[Tile, ...]:
    return tuple(sorted(tiles, key=lambda tile: tile.order))


def indicated_by(indicator: Tile) -> Tile:
    """The dora that `indicator` points to: the next tile of its suit, of the winds or of the dragons."""
    kind = indicator.kind
    if kind < FIRST_HONOUR:
        first, size = kind - kind % 9, 9
    else:
        first, size = (FIRST_HONOUR, 4) if kind < FIRST_DRAGON else (FIRST_DRAGON, 3)
    return TILES[first + (kind - first + 1) % size]


def dora_of(indicators: Iterable[Tile]) -> list[Tile]:
    """What each of `indicators` points to. A bonus tile, or one that is face down, points to nothing."""
    return [indicated_by(tile) for tile in indicators if tile.kind < KINDS]


def format_tiles(tiles: Iterable[Tile]) -> str:
    """Tiles in the one notation, in the order given: `123m55z`."""
    text = ""
    for tile in tiles:
        word = repr(tile)
        if tile is not HIDDEN and text.endswith(word[-1]):
            text = text[:-1]
        text += word
    return text


MeldKind = Literal["chow", "pung", "kong", "added-kong", "concealed-kong"]


class Meld(msgspec.Struct, frozen=True, omit_defaults=True):
    """A declared set. `called` is the tile taken from seat `source`; an added kong lists the added tile last."""

    kind: MeldKind
    tiles: tuple[Tile, ...]
    called: Tile | None = None
    source: int | None = None

    @property
    def is_kong(self) -> bool:
        return len(self.tiles) == 4

    @property
    def is_claimed(self) -> bool:
        return self.kind != "concealed-kong"

    @property
    def lowest(self) -> int:
        """The lowest kind, which names the set."""
        return min(tile.kind for tile in self.tiles)

    def __str__(self) -> str:
        text = format_tiles(self.tiles)
        return f"[{text}]" if self.is_claimed else f"({text})"
