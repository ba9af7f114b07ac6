"""Finds the place in a position's text that an error is about."""

import re
import unicodedata
from collections.abc import Iterator

from game.engine.position_words import PositionError
from game.errors import SparrowError
from game.tiles import BY_NOTATION

Span = tuple[int, int]

_TILE_WORDS = re.compile(r"(?<!\S)(?:[^\s=]*\d[^\s=]*|(?:dora|seen|offer|\S*(?:bonus|river|melds))=\S*)(?!\S)")


def locate(text: str, error: SparrowError) -> Span:
    """The word, set or tile that `error` names; failing that, the hand."""
    if isinstance(error, PositionError) and error.span:
        return error.span
    text = "".join(unicodedata.normalize("NFKC", sign).lower()[:1] for sign in text)
    words, message = list(_TILE_WORDS.finditer(text)), str(error)
    hand = [word.span() for word in words if "=" not in word[0]]
    whole = (hand[0][0], hand[-1][1]) if hand else (0, len(text))
    return next(_suspects(text, words, message), whole)


def _suspects(text: str, words: list[re.Match[str]], message: str) -> Iterator[Span]:
    if named := re.match(r"[\[(](\w*)[])]", message):
        sets = re.finditer(r"[\[(]([^][()]*)[])]", text)
        yield from (each.span() for each in sets if set(each[1]) - set(" ,") == set(named[1]))
    if named := re.match(r"'(.)'", message):
        sign = re.escape(named[1])
        stray = {"[": r"\[(?![^][]*\])", "(": r"\((?![^()]*\))"}.get(named[1], rf"(?<!\d){sign}|{sign}(?<![mpszfa])")
        yield from (each.span() for each in re.finditer(stray, text))
    if named := re.match(r"(\d+) has no suit", message):
        yield from (each.span() for each in re.finditer(rf"{named[1]}(?![\d\s]*[mpszfa](?![a-z.]))", text))
    if named := re.search(r"\b\d[mpszfa]\b", message):
        copies = [span for word in words for tile, span in _tiles(word) if _kind(tile) == _kind(named[0])]
        yield from copies[4:5] if "fifth" in message else reversed(copies)
    if "dora" in message:
        yield from (word.span() for word in words if word[0].startswith("dora="))


def _tiles(word: re.Match[str]) -> Iterator[tuple[str, Span]]:
    """Each tile, with the place of its digit."""
    for digit in re.finditer(r"\d(?=[\d,]*([a-z]))", word[0]):
        yield digit[0] + digit[1], (word.start() + digit.start(), word.start() + digit.end())


def _kind(notation: str) -> object:
    return BY_NOTATION[notation].kind if notation in BY_NOTATION else notation
