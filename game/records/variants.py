"""The built-in rules under which other programs' records were played, and the switches that a record can state."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from game import folders, text
from game.notation import parse_tiles
from game.records.transcript import HandRecord
from game.rulebook.loader import RuleFile
from game.rulebook.schema import Rules
from game.tiles import FIRST_RED, TILES

OPTIONS_KEY = "sparrow_options"
"""Under this key, which other programs ignore, mjai and tenhou6 carry the switches that they have no word for."""

_EAST, _SOUTH, _ONE_HAND = "East only", "East and South", "One hand"
_MCR_LENGTHS = {1: _ONE_HAND, 4: "4 hands", 8: "8 hands"}


@cache
def _file(name: str) -> RuleFile:
    return RuleFile(folders.BUILT_IN_RULES / f"{name}.yaml")


@lru_cache(maxsize=64)
def _chosen(name: str, options: tuple[tuple[str, str], ...]) -> Rules:
    return _file(name).choose(dict(options))


def riichi(
    hands: Sequence[HandRecord],
    *,
    east_only: bool | None,
    red_fives: bool | None,
    open_tanyao: bool = True,
    options: Mapping[str, str],
) -> tuple[Rules, ...]:
    """Tenhou's rules: both lengths if the record does not say which, and the red fives that its tiles call for."""
    stated = {"red fives": _red_fives(hands, red_fives), "open tanyao": "On" if open_tanyao else "Off"}
    stated |= {text.folded(name[:100]): choice[:100] for name, choice in options.items()}
    lengths = [_SOUTH, _EAST] if east_only is None else [_EAST if east_only else _SOUTH]
    return tuple(dict.fromkeys(_chosen("riichi", tuple(({"length": each} | stated).items())) for each in lengths))


def riichi_options(rules: Rules) -> dict[str, dict[str, str]]:
    """What to add to a record, so that the switches set in `rules` are set again when it is read."""
    known = _file("riichi").options
    options = {name: choice for name, choice in rules.chosen.items() if name in known and choice in known[name].choices}
    return {OPTIONS_KEY: options} if options else {}


def mcr(*, hands: int, one_wall: bool, flowers: bool) -> Rules:
    """Chinese Official in a match of so many `hands`: the table game, or else the competition's."""
    length = (("Length", _MCR_LENGTHS.get(hands, "16 hands")),)
    if one_wall or flowers:
        return _chosen("mcr", (*length, ("Flowers", "On" if flowers else "Off")))
    return _chosen("mcr-competition", length)


@cache
def fan_names() -> dict[str, str]:
    """Our name for each fan, by its Chinese or English name as `text.folded` gives it."""
    patterns = _file("mcr").rules.patterns
    return {text.folded(word): name for name, pattern in patterns.items() for word in (name, pattern.native)}


def red_fives_by_suit(rules: Rules) -> list[int]:
    reds = parse_tiles(rules.tiles.red_fives)
    return [reds.count(TILES[FIRST_RED + suit]) for suit in range(3)]


def _red_fives(hands: Sequence[HandRecord], stated: bool | None) -> str:
    seen = {
        (str(tile), copies)
        for hand in hands
        for tile, copies in Counter(tile for _, tile in hand.tiles() if tile.kind in (4, 13, 22)).items()
    }
    any_red = any(name.startswith("0") for name, _ in seen)
    if stated is False or (stated is None and not any_red and any(copies == 4 for _, copies in seen)):
        return "None"
    return "Four" if ("0p", 2) in seen and ("5p", 3) not in seen else "Three"
