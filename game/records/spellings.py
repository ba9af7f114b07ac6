"""How other programs spell tiles."""

from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

from game import text
from game.errors import RecordError
from game.notation import parse_tiles
from game.tiles import HIDDEN, Tile

_Word = TypeVar("_Word", str, int)


class Spelling(Generic[_Word]):
    """One format's words for tiles. Reading ignores letter case; both ways raise `RecordError`.

    >>> MJAI.read("5MR"), BOTZONE.write(MJAI.read("C"))
    (0m, 'J1')
    """

    def __init__(self, name: str, words: Mapping[Tile, _Word]) -> None:
        self._name = name
        self._words: dict[Tile, _Word] = dict(words)
        self._tiles = {str(word).lower(): tile for tile, word in words.items()}

    def read(self, word: object) -> Tile:
        tile = self._tiles.get(str(word).strip().lower()) if isinstance(word, str | int) else None
        if tile is None:
            raise RecordError(f"'{text.plain(str(word), 20)}' is not a tile in {self._name}")
        return tile

    def write(self, tile: Tile) -> _Word:
        if tile not in self._words:
            raise RecordError(f"{self._name} has no word for {tile.name}")
        return self._words[tile]

    def read_all(self, words: Iterable[object]) -> tuple[Tile, ...]:
        return tuple(map(self.read, words))

    def write_all(self, tiles: Iterable[Tile]) -> list[_Word]:
        return list(map(self.write, tiles))


def _paired(tiles: str, words: Iterable[_Word]) -> dict[Tile, _Word]:
    return dict(zip(parse_tiles(tiles), words, strict=True))


_SUITS = "123456789m123456789p123456789s"
_RANKS = range(1, 10)

MJAI = Spelling(
    "mjai",
    _paired(_SUITS, [f"{rank}{suit}" for suit in "mps" for rank in _RANKS])
    | _paired("1234567z0m0p0s", [*"ESWNPFC", "5mr", "5pr", "5sr"])
    | {HIDDEN: "?"},
)
BOTZONE = Spelling(
    "Botzone",
    _paired(_SUITS, [f"{suit}{rank}" for suit in "WBT" for rank in _RANKS])
    | _paired("1234765z", ["F1", "F2", "F3", "F4", "J1", "J2", "J3"])
    | _paired("12345678f", [f"H{rank}" for rank in range(1, 9)]),
)
TENHOU6 = Spelling(
    "tenhou6",
    _paired(_SUITS, [suit + rank for suit in (10, 20, 30) for rank in _RANKS])
    | _paired("1234567z0m0p0s", [*range(41, 48), 51, 52, 53]),
)
