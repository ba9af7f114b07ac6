"""Which artwork a tile bears, and which corner index."""

from functools import lru_cache

from game.art import characters, suits
from game.art.birds import bamboo_bird
from game.art.bonus import BONUS_PICTURES
from game.art.inks import Inks
from game.tiles import FIRST_BONUS, FIRST_DRAGON, FIRST_HONOUR

ONE_OF_DOTS, ONE_OF_BAMBOO = 9, 18
_DRAGONS = (characters.white_dragon, characters.green_dragon, characters.red_dragon)
_HONOURS = ("E", "S", "W", "N", "Wh", "G", "R")


@lru_cache(maxsize=512)
def artwork(kind: int, inks: Inks, red: bool = False) -> str:
    """The markup of a face on the `CANVAS`. `kind` is a `Tile.kind`."""
    if kind >= FIRST_BONUS:
        return BONUS_PICTURES[kind - FIRST_BONUS](inks)
    if kind >= FIRST_DRAGON:
        return _DRAGONS[kind - FIRST_DRAGON](inks)
    if kind >= FIRST_HONOUR:
        return characters.wind(kind - FIRST_HONOUR, inks)
    if kind == ONE_OF_BAMBOO:
        return bamboo_bird(inks)
    return (characters.character, suits.dots, suits.bamboo)[kind // 9](kind % 9 + 1, inks, red)


def index_of(kind: int) -> str:
    """The rank or letter of one of the 34 kinds."""
    return str(kind % 9 + 1) if kind < FIRST_HONOUR else _HONOURS[kind - FIRST_HONOUR]
