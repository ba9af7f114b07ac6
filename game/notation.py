"""Reads tiles and hands as people type them: `123m456p11z [789s] (2222p) +1z`."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from game.errors import HandError
from game.language import stored
from game.tiles import BY_NOTATION, CHOW_STARTS, KINDS, TILES, Meld, MeldKind, Tile, format_tiles, in_order

MAX_LENGTH = 1000

# The Unicode block runs winds, dragons from red, characters, bamboo, dots, then plum, orchid, bamboo, chrysanthemum.
_PICTURED = [
    *("1z", "2z", "3z", "4z", "7z", "6z", "5z"),
    *(f"{rank}{suit}" for suit in "msp" for rank in range(1, 10)),
    *("1f", "2f", "4f", "3f", "5f", "6f", "7f", "8f"),
]
_SPELLING: dict[int, str | None] = {0x1F000 + place: word for place, word in enumerate(_PICTURED)}
_SPELLING |= dict.fromkeys(map(ord, ",、\ufe0e\ufe0f\ufeff\u200b"))
_PART = re.compile(r"\[([^][()+]*)\]|\(([^][()+]*)\)|\+([0-9][a-z])|([^][()+]+)")


@dataclass(frozen=True, slots=True)
class Hand:
    """A hand as typed. `concealed` and `bonus` leave out the winning tile."""

    concealed: tuple[Tile, ...]
    melds: tuple[Meld, ...] = ()
    win: Tile | None = None
    bonus: tuple[Tile, ...] = ()

    def tiles(self) -> list[Tile]:
        melded = [tile for meld in self.melds for tile in meld.tiles]
        return [*self.concealed, *melded, *self.bonus, *([self.win] if self.win else [])]

    def __str__(self) -> str:
        melds = "".join(map(str, self.melds))
        return format_tiles(self.concealed + self.bonus) + melds + (f"+{self.win}" if self.win else "")


def parse_tiles(text: str) -> tuple[Tile, ...]:
    """Tiles in the order typed.

    >>> parse_tiles("１２３Ｍ, 0p 🀄")
    (1m, 2m, 3m, 0p, 7z)
    """
    tiles = []
    for digits, letter in re.findall(r"([0-9]*)([^0-9]?)", _tidy(text)):
        if letter and letter not in "mpszfa":
            raise HandError(
                stored(
                    "{typed} is not part of the tile notation; write digits, then m, p, s, z, f or a",
                    typed=repr(letter),
                )
            )
        if letter and not digits:
            raise HandError(stored("{typed} has no digits before it", typed=repr(letter)))
        if digits and not letter:
            raise HandError(stored("{digits} has no suit letter after it", digits=digits))
        for digit in digits:
            if digit + letter not in BY_NOTATION:
                raise HandError(stored("there is no tile {digit}{letter}", digit=digit, letter=letter))
            tiles.append(BY_NOTATION[digit + letter])
    return tuple(tiles)


def parse_tile(text: str) -> Tile:
    tiles = parse_tiles(text)
    if len(tiles) != 1:
        raise HandError(stored("expected one tile, but {typed} has {count}", typed=repr(text), count=len(tiles)))
    return tiles[0]


def parse_hand(text: str) -> Hand:
    """A hand: `[789s]` is a claimed set, `(2222p)` a concealed kong, `+4m` the winning tile."""
    text = _tidy(text)
    loose: list[Tile] = []
    melds = []
    win = None
    place = 0
    while place < len(text):
        part = _PART.match(text, place)
        if part is None:
            if text[place] == "+":
                raise HandError(stored("'+' must be followed by one tile, such as +4m"))
            raise HandError(stored("{typed} has no matching bracket", typed=repr(text[place])))
        claimed, concealed, winning, plain = part.groups()
        if plain is not None:
            loose += parse_tiles(plain)
        elif winning is None:
            melds.append(make_meld(parse_tiles(claimed or concealed or ""), concealed=claimed is None))
        elif win is None:
            win = parse_tile(winning)
        else:
            raise HandError(stored("there are two winning tiles, +{win} and +{winning}", win=win, winning=winning))
        place = part.end()
    bonus = in_order(tile for tile in loose if tile.is_bonus)
    hand = Hand(in_order(tile for tile in loose if not tile.is_bonus), tuple(melds), win, bonus)
    check_copies(hand.tiles())
    return hand


def make_meld(tiles: Iterable[Tile], *, concealed: bool = False) -> Meld:
    """The set that `tiles` form."""
    ordered = in_order(tiles)
    kinds = [tile.kind for tile in ordered]
    alike = len(set(kinds)) == 1 and kinds[0] < KINDS
    kind: MeldKind
    if alike and len(kinds) == 4:
        kind = "concealed-kong" if concealed else "kong"
    elif concealed:
        raise HandError(
            stored("({tiles}) is not a concealed kong, which has four tiles alike", tiles=format_tiles(ordered))
        )
    elif alike and len(kinds) == 3:
        kind = "pung"
    elif kinds and CHOW_STARTS >> kinds[0] & 1 and kinds == [kinds[0], kinds[0] + 1, kinds[0] + 2]:
        kind = "chow"
    else:
        raise HandError(stored("[{tiles}] is not a chow, a pung or a kong", tiles=format_tiles(ordered)))
    return Meld(kind, ordered)


def check_copies(tiles: Iterable[Tile]) -> None:
    """Refuse more copies of a tile than any set holds."""
    for kind, copies in Counter(tile.kind for tile in tiles).items():
        if TILES[kind].is_bonus and copies > 1:
            raise HandError(stored("a second {tile}: there is only one of each bonus tile", tile=TILES[kind]))
        if kind < KINDS and copies > 4:
            raise HandError(stored("a fifth {tile}: there are only four of each tile", tile=TILES[kind]))


def _tidy(text: str) -> str:
    if len(text) > MAX_LENGTH:
        raise HandError(
            stored(
                "the text has {count:,} characters; a hand has at most {max_length:,}",
                count=len(text),
                max_length=MAX_LENGTH,
            )
        )
    return "".join(unicodedata.normalize("NFKC", text).translate(_SPELLING).lower().split())
