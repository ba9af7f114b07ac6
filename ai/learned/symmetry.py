"""Relabellings of the tiles that make a new position of a known one, worked out from the rules' patterns.

There are three families: the suits with their ranks either way up, the winds, and the dragons. A relabelling that
spoils a pattern, as swapping suits spoils All Green, is used only on hands that are far from it, before and after.
"""

import itertools
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from ai.evaluator.plans import plan_pattern
from ai.evaluator.rivals import bits
from ai.learned.features import CELLS, RANKS, Positions
from ai.learned.planes import own_tiles
from game.jit import Array
from game.notation import parse_tiles
from game.rulebook import kernel_layout as k
from game.rulebook import language
from game.rulebook.language import Measure, Slot
from game.rulebook.schema import Condition, Pattern, Rules
from game.tiles import CHOW_STARTS, FIRST_DRAGON, FIRST_HONOUR, KINDS, tiles_in

Relabelling: TypeAlias = tuple[int, ...]
"""What each cell becomes."""
SAME: Relabelling = tuple(range(CELLS))
FAR = 6
"""A hand with so many tiles that a pattern has no use for is taken never to reach it."""


class Family(NamedTuple):
    """`relabellings` [n, cell], and which of the `Symmetries.spoilable` tile sets each of them `spoils` [n, set]."""

    relabellings: Array
    spoils: Array


class Symmetries:
    def __init__(self, rules: Rules) -> None:
        families = [[each for each in family if _keeps_the_table(rules, each)] for family in _families()]
        spoilt = {each: spoilt_by(rules, each) for family in families for each in family}
        reach = [(name, kinds) for name in sorted(set().union(*spoilt.values())) for kinds in _reach(rules, name)]
        self.spoilable = bits([kinds for _, kinds in reach]).reshape(-1, KINDS)
        """By kind, all that some form of a pattern can hold, for each pattern that some relabelling spoils."""
        self.families = [
            Family(np.array(family), np.array([[name in spoilt[each] for name, _ in reach] for each in family], bool))
            for family in families
        ]

    def draw(self, tiles: Array, random: np.random.Generator) -> Array:
        """A relabelling at random for each hand of `tiles` [hand, cell], among those that keep its value."""
        drawn = np.tile(SAME, (len(tiles), 1))
        for family in self.families:
            picks = random.integers(len(family.relabellings), size=len(tiles))
            steps = family.relabellings[picks]
            after = np.take_along_axis(tiles, np.argsort(steps), 1)
            allowed = ~((self._near(tiles) | self._near(after)) & family.spoils[picks]).any(axis=1, keepdims=True)
            tiles = np.where(allowed, after, tiles)
            drawn = np.where(allowed, np.take_along_axis(steps, drawn, 1), drawn)
        return drawn

    def varied(self, positions: Positions, random: np.random.Generator) -> Positions:
        """Each position under a relabelling of its own. Its moves keep their order."""
        return relabelled(positions, self.draw(own_tiles(positions.planes), random))

    def _near(self, tiles: Array) -> Array:
        return tiles[:, :KINDS].astype(np.float32) @ (1 - self.spoilable.T) < FAR


def relabelled(positions: Positions, relabellings: Array) -> Positions:
    planes = positions.planes[np.arange(positions.size)[:, None], np.argsort(relabellings)]
    return positions._replace(planes=planes, cells=relabellings[positions.owners, positions.cells])


def spoilt_by(rules: Rules, relabelling: Relabelling) -> set[str]:
    """The patterns that it does not turn into a pattern of the same value, which excludes the same others."""
    patterns, names = rules.patterns, dict[Hashable, list[str]]()
    for name, pattern in patterns.items():
        names.setdefault(_meaning(pattern, SAME), []).append(name)
    images = {}
    for name, pattern in patterns.items():
        if alike := names.get(_meaning(pattern, relabelling)):
            images[name] = name if name in alike else alike[0]

    def strikes_alike(name: str) -> bool:
        before, after = patterns[name], patterns[images[name]]
        pairs = (before.excludes, after.excludes), (before.absorbs, after.absorbs)
        return all(
            {images[each] for each in old if each in images} == {*new} & {*images.values()} for old, new in pairs
        )

    return {name for name in patterns if name not in images or not strikes_alike(name)}


def _families() -> Iterator[list[Relabelling]]:
    orders = itertools.product(itertools.permutations(range(3)), (range(RANKS), range(RANKS)[::-1]))
    yield [
        (*(RANKS * suit + rank for suit in suits for rank in ranks), *SAME[FIRST_HONOUR:]) for suits, ranks in orders
    ]
    for first, end in (FIRST_HONOUR, FIRST_DRAGON), (FIRST_DRAGON, KINDS):
        yield [(*SAME[:first], *order, *SAME[end:]) for order in itertools.permutations(range(first, end))]


def _keeps_the_table(rules: Rules, to: Relabelling) -> bool:
    """The red fives and the tiles that make a player liable must stay as they are."""
    reds = sorted(tile.kind for tile in parse_tiles(rules.tiles.red_fives)) if rules.tiles.red_fives else []
    liable = [each.tiles for each in rules.liability.values()]
    return sorted(to[kind] for kind in reds) == reds and all(_sets(each, to) == _sets(each, SAME) for each in liable)


def _reach(rules: Rules, name: str) -> list[int]:
    plans = (plan_pattern(rules, rules.patterns[name], wind, wind).plans for wind in range(4))
    masks = {int(kinds) for each in plans for kinds in each["kinds"]}
    return sorted(mask for mask in masks if not any(other != mask and not mask & ~other for other in masks))


def _meaning(pattern: Pattern, to: Relabelling) -> Hashable:
    worth = pattern.value, pattern.open, pattern.extra, pattern.fallback, pattern.wins_ties
    return worth, _measures(pattern.each, to) if pattern.each else None, _condition(pattern, to)


def _condition(condition: Condition, to: Relabelling) -> Hashable:
    """A form that is equal for conditions that ask the same of the relabelled tiles, however they are written."""
    choices = language.group_choices(condition.groups) if condition.groups else ()
    return (
        *map(frozenset, (condition.when, condition.unless, condition.shape, condition.wait)),
        *(_sets(condition.only, to), _sets(condition.every, to), _lists(condition.holds, to)),
        _lists(condition.held, to),
        frozenset(tuple(sorted(_slot(slot, to) for slot in slots)) for slots in choices),
        frozenset((_measures(what, to), language.number_range(many)) for what, many in condition.count.items()),
        frozenset(_condition(each, to) for each in condition.any),
        _condition(condition.not_, to) if condition.not_ else None,
    )


def _mask(kinds: int, to: Sequence[int]) -> int:
    return sum(1 << to[kind] for kind in tiles_in(kinds))


def _sets(phrase: str | None, to: Relabelling) -> frozenset[int]:
    return frozenset(_mask(kinds, to) for kinds in (language.tile_sets(phrase) if phrase else ()))


def _lists(phrase: str | None, to: Relabelling) -> frozenset[tuple[int, ...]]:
    lists = language.tile_lists(phrase) if phrase else ()
    return frozenset(tuple(sorted(to[kind] for kind in kinds)) for kinds in lists)


def _slot(slot: Slot, to: Relabelling) -> tuple[int, ...]:
    """A chow goes by its middle tile here, which stays its middle when the ranks are turned round."""
    chows = _mask((slot.kinds & CHOW_STARTS) << 1, to) if slot.types & k.CHOW else 0
    return slot.types, slot.qualities, chows, _mask(slot.kinds, to) if slot.types & ~k.CHOW else 0


def _measures(phrase: str, to: Relabelling) -> frozenset[Hashable]:
    def form(measure: Measure) -> Hashable:
        if measure.what == k.GROUPS:
            return measure.what, _slot(measure.slot, to)
        return measure if measure.what == k.BONUS_TILES else (measure.what, _mask(measure.slot.kinds, to))

    return frozenset(map(form, language.measures(phrase)))
