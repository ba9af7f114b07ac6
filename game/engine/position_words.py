"""The words of a position's text, and the notations for rivers and melds within them."""

import re
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from msgspec.structs import replace

from game.engine.view import FACE_DOWN, RiverTile
from game.errors import HandError, SparrowError
from game.language import stored
from game.notation import parse_hand, parse_tile, parse_tiles
from game.scoring.tile_checks import parse_wind
from game.text import find_name, plain, suggestion
from game.tiles import WINDS, Meld, Tile, format_tiles

MAX_LENGTH = 10_000

_SETTINGS = "rules options seat round dealer dora bonus seen turn left offer from order scores sticks repeats streak"
_SETTINGS += " passed-wins passed-pungs replacements"
_SEAT_SETTINGS = ("river", "melds", "called", "bonus")
_SEAT_FLAGS = ("ready", "double-ready", "ippatsu")
_FLAGS = ("robbing", "just-claimed", *(f"{wind}.{flag}" for wind in WINDS for flag in _SEAT_FLAGS))
_KEYS = (*_SETTINGS.split(), *(f"{wind}.{key}" for wind in WINDS for key in _SEAT_SETTINGS), *_FLAGS)

_WORD = re.compile(r"[^\d]*=.*|[a-z][a-z._-]{2,}", re.IGNORECASE)
_MARKS = {"just_drawn": "~", "ready": "*", "claimed": "^"}
_FACE_DOWN = "(?)"
_T = TypeVar("_T")


class PositionError(HandError):
    """A word that cannot be read. `span` is its place in the text, if it stands there."""

    def __init__(self, message: str, span: tuple[int, int] | None) -> None:
        super().__init__(message)
        self.span = span


class Words:
    """Text split into the `hand` and the words after it. `settings` stand in for words with the same keys."""

    def __init__(self, text: str, settings: Mapping[str, str]) -> None:
        if len(text) > MAX_LENGTH:
            raise HandError(
                stored(
                    "the text has {count:,} characters; a position has at most {max_length:,}",
                    count=len(text),
                    max_length=MAX_LENGTH,
                )
            )
        self.hand = ""
        self._values: dict[str, str] = {}
        self._spans: dict[str, tuple[int, int]] = {}
        for token in re.finditer(r"\S+", text):
            word = unicodedata.normalize("NFKC", token[0])
            if _WORD.fullmatch(word):
                self._add(word, token.span())
            else:
                self.hand += token[0]
        for key, value in settings.items():
            self._values[key] = value
            self._spans.pop(key, None)

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def read(self, key: str, parse: Callable[[str], _T], default: _T) -> _T:
        try:
            return parse(self._values[key]) if key in self else default
        except SparrowError as error:
            raise PositionError(stored("{key}: {error}", key=key, error=error), self._spans.get(key)) from None

    def tiles(self, key: str) -> tuple[Tile, ...]:
        return self.read(key, parse_tiles, ())

    def number(self, key: str, low: int, high: int, default: int) -> int:
        return self.read(key, lambda word: parse_number(word, low, high), default)

    def _add(self, word: str, span: tuple[int, int]) -> None:
        typed, equals, value = word.partition("=")
        key = find_name(typed, _KEYS)
        if key is None:
            raise PositionError(
                stored(
                    "{typed} is not a word of a position; {suggestion}",
                    typed=repr(plain(typed, 40)),
                    suggestion=suggestion(typed, _KEYS),
                ),
                span,
            )
        if key in self:
            raise PositionError(stored("{key} is given twice", key=key), span)
        if bool(equals) == (key in _FLAGS):
            raise PositionError(
                stored("{key} takes no value", key=key)
                if equals
                else stored("{key} needs a value: {key}=...", key=key),
                span,
            )
        self._values[key], self._spans[key] = value, span


def parse_number(word: str, low: int, high: int) -> int:
    if not re.fullmatch(r"[-+]?[0-9]{1,10}", word) or not low <= int(word) <= high:
        raise HandError(
            stored(
                "expected a whole number from {low:,} to {high:,}, not {typed}",
                low=low,
                high=high,
                typed=repr(plain(word, 40)),
            )
        )
    return int(word)


def parse_river(text: str) -> tuple[RiverTile, ...]:
    """Discards in order. A mark follows its tile: `~` just drawn, `*` declared ready, `^` claimed."""
    river: list[RiverTile] = []
    for tiles, marks in re.findall(r"([^~*^]*)([~*^]*)", text):
        river += map(RiverTile, parse_tiles(tiles))
        if marks and not river:
            raise HandError(stored("{typed} must follow the tile that it marks", typed=repr(marks[0])))
        if marks:
            river[-1] = replace(river[-1], **{name: mark in marks for name, mark in _MARKS.items()})
    return tuple(river)


def format_river(river: Sequence[RiverTile]) -> str:
    text, run = "", list[Tile]()
    for each in river:
        run.append(each.tile)
        if marks := "".join(mark for name, mark in _MARKS.items() if getattr(each, name)):
            text, run = text + format_tiles(run) + marks, []
    return text + format_tiles(run)


def parse_melds(text: str) -> tuple[Meld, ...]:
    """Sets as in a hand, with `(?)` for a kong that lies face down."""
    melds: list[Meld] = []
    for part in text.split(_FACE_DOWN):
        hand = parse_hand(part)
        if hand.concealed or hand.bonus or hand.win:
            raise HandError(stored("write each set in brackets, as in [789s](2222p)"))
        melds += [*hand.melds, FACE_DOWN]
    return tuple(melds[:-1])


def format_melds(melds: Sequence[Meld]) -> str:
    return "".join(_FACE_DOWN if meld == FACE_DOWN else str(meld) for meld in melds)


def with_called(melds: Sequence[Meld], text: str) -> tuple[Meld, ...]:
    """Say which tile each claimed set took, and from whom: `7sE,5zW+`. A `+` marks a kong that was once a pung."""
    entries = text.split(",")
    places = [place for place, meld in enumerate(melds) if meld.is_claimed]
    if len(entries) != len(places):
        raise HandError(
            stored(
                "expected an entry such as 7sE for each claimed set, and there are {count} of those", count=len(places)
            )
        )
    told = list(melds)
    for place, entry in zip(places, entries, strict=True):
        meld, bare = melds[place], entry.removesuffix("+")
        if not bare:
            continue
        tile, source = parse_tile(bare[:2]), parse_wind(bare[2:])
        if tile not in meld.tiles or (bare != entry and not meld.is_kong):
            raise HandError(stored("{typed} does not fit {meld}", typed=plain(entry, 40), meld=meld))
        told[place] = replace(meld, kind=meld.kind if bare == entry else "added-kong", called=tile, source=source)
    return tuple(told)


def format_called(melds: Sequence[Meld], wind_of: Callable[[int], int]) -> str:
    entries = [
        "" if meld.source is None else f"{meld.called}{WINDS[wind_of(meld.source)]}{'+' * (meld.kind == 'added-kong')}"
        for meld in melds
        if meld.is_claimed
    ]
    return ",".join(entries) if any(entries) else ""
