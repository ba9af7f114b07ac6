"""The words of the pattern language: sets of tiles, groups, and things that can be counted."""

import itertools
import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from game import text, tiles
from game.errors import HandError
from game.notation import parse_tiles
from game.rulebook import kernel_layout as k
from game.rulebook.document import error_at

_NAMED_SETS = {
    "honours": tiles.HONOURS,
    "honors": tiles.HONOURS,
    "winds": tiles.WIND_KINDS,
    "dragons": tiles.DRAGON_KINDS,
    "terminals": tiles.TERMINALS,
    "simples": tiles.ALL_KINDS & ~tiles.ORPHANS,
    "suits": tiles.ALL_KINDS & ~tiles.HONOURS,
}
_GROUP_TYPES = {
    "chow": (k.CHOW, 0),
    "pung": (k.PUNG, 0),
    "kong": (k.PUNG, k.KONG),
    "pair": (k.PAIR, 0),
    "set": (k.CHOW | k.PUNG, 0),
    "group": (k.CHOW | k.PUNG | k.PAIR, 0),
}
_QUALITIES = {"concealed": k.CONCEALED, "exposed": k.EXPOSED, "claimed": k.CLAIMED, "winning": k.WINNING}
_WINDS = {"seat": k.SEAT_WIND, "round": k.ROUND_WIND}
_TILE_MEASURES = {"tile": k.TILES, "kind": k.KINDS_HELD, "winning-tile": k.WINNING_TILE}
_PLAIN_MEASURES = {
    "suit": k.SUITS_HELD,
    "wait": k.WAITS,
    "four-alike": k.FOUR_ALIKE,
    "held-copy": k.HELD_COPIES,
    "melded-copy": k.MELDED_COPIES,
    "flower-set": k.FLOWER_SETS,
    "seat-flower": k.SEAT_FLOWERS,
    "dora": k.DORA,
    "hidden-dora": k.HIDDEN_DORA,
    "red-five": k.RED_FIVES,
}
_BONUS_SETS = {"bonus": k.FLOWER_BITS | k.ANIMAL_BITS, "flower": k.FLOWER_BITS, "animal": k.ANIMAL_BITS}
_RUN = re.compile(r"(n(?:[+-][1-8])?|(?:[1-9]-[1-9]|[1-9])+)([mpszxyw])")
_RUNS = re.compile(f"(?:{_RUN.pattern})+")
_SUIT_VARIABLES = "xyw"

Binding = dict[str, int]
"""A value for each variable: a rank for `n`, and a suit (0-2) for `x`, `y` and `w`."""


class Slot(NamedTuple):
    """Describes a group: one of `types`, all of `qualities`, and named by one of `kinds`."""

    types: int
    qualities: int
    kinds: int


class Measure(NamedTuple):
    """Something counted: `what` is a code of the layout, and `slot` says which groups or tiles."""

    what: int
    slot: Slot


def bindings(phrases: Sequence[str]) -> Iterator[Binding]:
    """Every way to fill in the variables of `phrases`. Different suit variables are different suits."""
    runs = [run for phrase in phrases for word in _words(phrase) for run in _runs(word) or []]
    suits = sorted({suit for _, suit in runs if suit in _SUIT_VARIABLES})
    ranks = range(1, 10) if any(rank.startswith("n") for rank, _ in runs) else [0]
    for rank, chosen in itertools.product(ranks, itertools.permutations(range(3), len(suits))):
        yield {"n": rank, **dict(zip(suits, chosen, strict=True))}


def tile_lists(phrase: str) -> list[tuple[int, ...]]:
    """The kinds that `phrase` lists, once for each way to fill in its variables."""
    found = (_kinds(_words(phrase), binding, phrase) for binding in bindings([phrase]))
    return list(dict.fromkeys(tuple(sorted(kinds)) for kinds in found if kinds))


def tile_sets(phrase: str) -> list[int]:
    """As `tile_lists`, as masks."""
    return [_mask(kinds) for kinds in tile_lists(phrase)]


def slot(phrase: str, binding: Binding) -> Slot:
    """A group such as `concealed pung 7z`. Its `kinds` are empty where the binding names no real group."""
    words = _words(phrase)
    qualities = 0
    while words and words[0] in _QUALITIES:
        qualities |= _QUALITIES[words.pop(0)]
    if not words or words[0] not in _GROUP_TYPES:
        word = words[0] if words else ""
        raise error_at(phrase, f"'{word}' is not a group; {text.suggestion(word, [*_GROUP_TYPES, *_QUALITIES])}")
    types, implied = _GROUP_TYPES[words.pop(0)]
    if len(words) == 1 and words[0] in _WINDS:
        return Slot(types, qualities | implied | _WINDS[words[0]], tiles.WIND_KINDS if types != k.CHOW else 0)
    kinds = _mask(_kinds(words, binding, phrase)) if words else tiles.ALL_KINDS
    return Slot(types, qualities | implied, kinds & tiles.CHOW_STARTS if types == k.CHOW else kinds)


@lru_cache(maxsize=4096)
def _cached_choices(phrases: tuple[str, ...]) -> tuple[tuple[Slot, ...], ...]:
    filled = (tuple(sorted(slot(phrase, way) for phrase in phrases)) for way in bindings(phrases))
    return tuple(dict.fromkeys(slots for slots in filled if all(each.kinds for each in slots)))


def group_choices(phrases: tuple[str, ...]) -> tuple[tuple[Slot, ...], ...]:
    """Each distinct way to fill in the variables of a `groups` key."""
    if len(phrases) > k.MAX_GROUPS:
        raise error_at(phrases[0], f"it can never match: no hand has {len(phrases)} groups")
    return _cached_choices(phrases)


def measures(phrase: str) -> list[Measure]:
    """What `phrase` counts, once for each way to fill in its variables."""
    head, *rest = _words(phrase) or [""]
    if head in _PLAIN_MEASURES and not rest:
        return [Measure(_PLAIN_MEASURES[head], Slot(0, 0, 0))]
    if head in _BONUS_SETS:
        return [Measure(k.BONUS_TILES, Slot(0, 0, _BONUS_SETS[head] & _bonus_mask(rest, phrase)))]
    if head in _TILE_MEASURES:
        masks = [_mask(_kinds(rest, way, phrase)) for way in bindings([phrase])] if rest else [tiles.ALL_KINDS]
        return [Measure(_TILE_MEASURES[head], Slot(0, 0, mask)) for mask in dict.fromkeys(masks) if mask]
    if head in _GROUP_TYPES or head in _QUALITIES:
        slots = dict.fromkeys(slot(phrase, binding) for binding in bindings([phrase]))
        return [Measure(k.GROUPS, each) for each in slots if each.kinds]
    known = [*_PLAIN_MEASURES, *_BONUS_SETS, *_TILE_MEASURES, *_GROUP_TYPES]
    raise error_at(phrase, f"'{phrase}' cannot be counted; {text.suggestion(head, known)}")


def number_range(phrase: str) -> tuple[int, int]:
    """`2`, `2+` or `1-3`, as lowest and highest."""
    found = re.fullmatch(r"([0-9]{1,2})(?:(\+)|-([0-9]{1,2}))?", phrase.replace(" ", ""))
    if not found:
        raise error_at(phrase, f"'{phrase}' is not a count; write 2, 2+ or 1-3")
    low = int(found[1])
    return low, 99 if found[2] else int(found[3] or low)


def _words(phrase: str) -> list[str]:
    return phrase.lower().replace(",", " ").split()


def _runs(word: str) -> list[tuple[str, str]] | None:
    return _RUN.findall(word) if _RUNS.fullmatch(word) else None


def _kinds(words: list[str], binding: Binding, phrase: str) -> list[int]:
    """Empty if the binding shifts a rank out of its suit."""
    kinds: list[int] = []
    for word in words:
        if word in _NAMED_SETS:
            kinds += tiles.tiles_in(_NAMED_SETS[word])
            continue
        runs = _runs(word)
        if runs is None:
            hint = text.suggestion(word, _NAMED_SETS) if word.isalpha() else "write tiles like 19m, 2-8x or N+1y"
            raise error_at(phrase, f"'{word}' is not a set of tiles; {hint}")
        for ranks, letter in runs:
            suit = binding[letter] if letter in _SUIT_VARIABLES else "mpsz".index(letter)
            for rank in _ranks(ranks, binding):
                if 1 <= rank <= (7 if letter == "z" else 9):
                    kinds.append(9 * suit + rank - 1)
                elif ranks.startswith("n"):
                    return []
                else:
                    raise error_at(phrase, f"there is no tile {rank}{letter}")
    return kinds


def _ranks(ranks: str, binding: Binding) -> list[int]:
    if ranks.startswith("n"):
        return [binding["n"] + int(ranks[1:] or 0)]
    spans = re.findall(r"([1-9])(?:-([1-9]))?", ranks)
    return [rank for low, high in spans for rank in range(int(low), int(high or low) + 1)]


def _mask(kinds: Sequence[int]) -> int:
    return sum(1 << kind for kind in set(kinds))


def _bonus_mask(words: list[str], phrase: str) -> int:
    try:
        listed = parse_tiles("".join(words))
    except HandError as error:
        raise error_at(phrase, str(error)) from None
    return bonus_bits([tile for tile in listed if tile.is_bonus]) if listed else -1


def bonus_bits(bonus: Sequence[tiles.Tile]) -> int:
    """Bonus tiles as the scorer's mask: flowers, then animals."""
    return _mask([tile - tiles.FIRST_BONUS for tile in bonus])
