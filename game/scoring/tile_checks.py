"""Checks on typed winds and tiles that scoring and typed positions share. They load no kernel."""

from collections import Counter
from collections.abc import Sequence

from game import text
from game.errors import HandError
from game.language import stored
from game.notation import parse_tiles
from game.rulebook.schema import Rules
from game.tiles import ANIMALS, MAX_INDICATORS, WIND_NAMES, WINDS, Tile


def parse_wind(word: str) -> int:
    """`E` or `East` is 0, and so on."""
    for wind, names in enumerate(zip(WINDS, WIND_NAMES, "東南西北", "东南西北", strict=True)):
        if text.find_name(word, names):
            return wind
    raise HandError(stored("{typed} is not a wind; write E, S, W or N", typed=repr(text.plain(word, 40))))


def check_indicators(rules: Rules, indicators: Sequence[Tile]) -> None:
    if indicators and not rules.indicators:
        raise HandError(stored("{rules} has no dora", rules=rules.name))
    if len(indicators) > MAX_INDICATORS:
        raise HandError(
            stored(
                "{count} dora indicators: a hand has at most {max_indicators}",
                count=len(indicators),
                max_indicators=MAX_INDICATORS,
            )
        )
    for tile in indicators:
        if tile.is_bonus:
            raise HandError(stored("{tile} cannot be a dora indicator", tile=tile))


def check_tile_set(rules: Rules, tiles: Sequence[Tile]) -> None:
    """Refuse tiles that `rules` do not play with. Where they have no red fives at all, a red five is just a five."""
    reds = Counter(parse_tiles(rules.tiles.red_fives))
    for tile, copies in Counter(tiles).items():
        if tile.is_bonus and not (rules.tiles.animals if tile in ANIMALS else rules.tiles.flowers):
            if tile in ANIMALS:
                raise HandError(stored("{tile} is an animal, and {rules} has none", tile=tile, rules=rules.name))
            raise HandError(stored("{tile} is a flower, and {rules} has none", tile=tile, rules=rules.name))
        if tile.is_red and reds and copies > reds[tile]:
            raise HandError(
                stored(
                    "{copies:d} of the red five {tile}: {rules} has {most}",
                    copies=copies,
                    tile=tile,
                    rules=rules.name,
                    most=reds[tile] or stored("none"),
                )
            )
