"""What a condition implies about a reading's outline, so that the scorer can pass over most patterns untried."""

import operator
from functools import reduce

from game.rulebook import kernel_layout as k
from game.rulebook import language
from game.rulebook.language import Measure, Slot
from game.rulebook.schema import Condition
from game.tiles import DRAGON_KINDS, HONOURS, SUITS, WIND_KINDS


def outline_needed(condition: Condition) -> int:
    """The outline bits that every matching reading has."""
    needs = 0
    if condition.groups:
        needs |= _common([_of_groups(slots) for slots in language.group_choices(condition.groups)])
    for phrase, wanted in condition.count.items():
        least, _ = language.number_range(wanted)
        needs |= _common([_of_count(measure, least) for measure in language.measures(phrase)])
    for listed in filter(None, (condition.holds, condition.held)):
        needs |= _common([_of_tiles(kinds) for kinds in language.tile_sets(listed)])
    return needs | _common([outline_needed(choice) for choice in condition.any])


def outline_barred(condition: Condition) -> int:
    """The outline bits that no matching reading has."""
    if condition.only is None:
        return 0
    return _common([_of_tiles(-1) & ~_of_tiles(kinds) for kinds in language.tile_sets(condition.only)])


def _common(outlines: list[int]) -> int:
    return reduce(operator.and_, outlines) if outlines else 0


def _of_tiles(kinds: int) -> int:
    ranks = (kinds | kinds >> 9 | kinds >> 18) & SUITS[0]
    suits = sum(bool(kinds & suit) for suit in SUITS)
    return ranks << k.RANKS_SHIFT | k.HAS_HONOURS * bool(kinds & HONOURS) | k.HAS_TWO_SUITS * (suits > 1)


def _of_count(measure: Measure, least: int) -> int:
    if measure.what == k.GROUPS:
        return _of_groups((measure.slot,) * least)
    counts_tiles = measure.what in (k.TILES, k.KINDS_HELD)
    return k.HAS_HONOURS if counts_tiles and least and not measure.slot.kinds & ~HONOURS else 0


def _of_groups(slots: tuple[Slot, ...]) -> int:
    chows = min(4, sum(slot.types == k.CHOW for slot in slots))
    pungs = [slot for slot in slots if slot.types == k.PUNG]
    needs = ((1 << chows) - 1) << k.CHOWS_SHIFT | ((1 << min(4, len(pungs))) - 1) << k.PUNGS_SHIFT
    for pung in pungs:
        needs |= k.HAS_KONG * bool(pung.qualities & k.KONG)
        needs |= k.HAS_WIND_PUNG * (not pung.kinds & ~WIND_KINDS) | k.HAS_DRAGON_PUNG * (not pung.kinds & ~DRAGON_KINDS)
    return needs
