"""Turns a pattern into *plans*: for each group of a complete hand, a slot that says which groups may stand there.

A hand has the pattern's tiles and groups exactly when it fills one of its plans. Here a slot is one integer, with a
bit for each group of `listing_records`, and `_CLAIMABLE` if a claimed set will do.
"""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

import numpy as np

from ai.evaluator.listing_records import CHOW, MAX_SLOTS, PAIR, PLAN, SINGLE
from game.jit import Array
from game.rulebook import kernel_layout as k
from game.rulebook import language
from game.rulebook.language import Measure, Slot
from game.rulebook.schema import Condition, Pattern, Rules
from game.shapes.kernel_shapes import KNITS
from game.tiles import ALL_KINDS, CHOW_STARTS, FIRST_HONOUR, HONOURS, KINDS, ORPHANS, SUITS, tiles_in

_CLAIMABLE = 1 << 192
_GROUPS = _CLAIMABLE - 1
_FAMILY = (1 << 64) - 1
_ANY_SET = ALL_KINDS | CHOW_STARTS << CHOW | _CLAIMABLE
_ANY_PAIR = ALL_KINDS << PAIR
_ANY_SINGLE = ALL_KINDS << SINGLE
_MAX_DRAFTS = 1024
"""A condition that would need more plans than this is left out, and the pattern's distance becomes a bound."""
_PRUNE_UP_TO = 64

_Draft: TypeAlias = tuple[int, ...]
"""The slots of a plan, in order."""


class _Frame(NamedTuple):
    """The slots of a shape before any pattern narrows them, and the most copies of one kind that it allows."""

    shape: str
    drafts: list[_Draft]
    copies: int = 4


@dataclass(frozen=True)
class Planned:
    """A pattern's `PLAN` records. Unless they are `exact`, some of their hands lack the pattern.

    `main` marks the plans in the pattern's usual shape. It is `free` if any tiles will do, and `by_wind` if its plans
    depend on the winds.
    """

    plans: Array
    main: Array
    exact: bool
    free: bool
    by_wind: bool
    needs_kong: bool


def plan_pattern(rules: Rules, pattern: Pattern, seat_wind: int, round_wind: int) -> Planned:
    """A pattern with no conditions gives the plans of any complete hand."""
    planner = _Planner(seat_wind, round_wind)
    rows, main, free = [], [], True
    for frame in _frames(rules):
        drafts = planner.pattern(frame, pattern)
        free &= sorted(map(_tiles_only, drafts)) == sorted(map(_tiles_only, frame.drafts))
        rows += [_row(draft, frame.copies) for draft in drafts]
        main += [frame.shape == "standard" or frame.shape in pattern.shape] * len(drafts)
    return Planned(np.array(rows, PLAN), np.array(main, bool), planner.exact, free, planner.by_wind, planner.needs_kong)


def _frames(rules: Rules) -> Iterator[_Frame]:
    sets = rules.tiles.hand // 3
    yield _Frame("standard", [_draft([_ANY_SET] * sets + [_ANY_PAIR])])
    special = {
        "seven-pairs": ([[_ANY_PAIR] * 7], 4 if rules.scoring.twin_pairs else 2),
        "pairs-and-pung": ([[ALL_KINDS] + [_ANY_PAIR] * 7], 4),
        "thirteen-orphans": ([[*_singles(tiles_in(ORPHANS)), ORPHANS << SINGLE]], 4),
        "honours-and-knitted": ([[(knit | HONOURS) << SINGLE] * 14 for knit in KNITS], 1),
        "knitted-straight": ([[*_singles(tiles_in(knit)), *[_ANY_SET] * (sets - 3), _ANY_PAIR] for knit in KNITS], 4),
    }
    for shape in rules.shapes:
        if shape in special:
            yield _Frame(shape, list(map(_draft, special[shape][0])), special[shape][1])


class _Planner:
    """Narrows drafts condition by condition, and notes what it had to leave out."""

    def __init__(self, seat_wind: int, round_wind: int) -> None:
        self._winds = {k.SEAT_WIND: seat_wind, k.ROUND_WIND: round_wind}
        self.exact = True
        self.by_wind = self.needs_kong = False

    def pattern(self, frame: _Frame, pattern: Pattern) -> list[_Draft]:
        drafts = self._meet(frame.shape, frame.drafts, pattern)
        if pattern.each:
            drafts = self._count(drafts, language.measures(pattern.each)[0], 1, 99)
        self.exact &= not pattern.fallback
        return _narrow(drafts, _GROUPS) if pattern.open == 0 else drafts

    def _meet(self, shape: str, drafts: list[_Draft], condition: Condition) -> list[_Draft]:
        if condition.shape and shape not in condition.shape:
            return []
        self.exact &= not ({*condition.when} - {"concealed"} or condition.unless or condition.wait or condition.held)
        if "concealed" in condition.when:
            drafts = _narrow(drafts, _GROUPS)
        if condition.only is not None:
            drafts = self._any(
                drafts, (_narrow(drafts, _within(kinds)) for kinds in language.tile_sets(condition.only))
            )
        if condition.every is not None:
            touching = (_with_tiles(kinds, 1) & ~_ANY_SINGLE for kinds in language.tile_sets(condition.every))
            drafts = self._any(drafts, (_narrow(drafts, groups) for groups in touching))
        if condition.groups:
            demands = ([self._groups_of(slot) for slot in slots] for slots in language.group_choices(condition.groups))
            drafts = self._any(drafts, (_demand(drafts, demand) for demand in demands))
        for phrase in filter(None, (condition.holds, condition.held)):
            drafts = self._any(drafts, (self._holding(drafts, kinds) for kinds in language.tile_lists(phrase)))
        for phrase, wanted in condition.count.items():
            low, high = language.number_range(wanted)
            drafts = self._any(drafts, (self._count(drafts, each, low, high) for each in language.measures(phrase)))
        if condition.any:
            drafts = self._any(drafts, (self._meet(shape, drafts, choice) for choice in condition.any))
        return self._avoid(drafts, condition.not_) if condition.not_ else drafts

    def _any(self, before: list[_Draft], choices: Iterable[list[_Draft]]) -> list[_Draft]:
        drafts: list[_Draft] = []
        for choice in choices:
            drafts += choice
            if len(drafts) > 4 * _MAX_DRAFTS:
                break
        if len(drafts := _widest(drafts)) <= _MAX_DRAFTS:
            return drafts
        self.exact = False
        return before

    def _avoid(self, drafts: list[_Draft], condition: Condition) -> list[_Draft]:
        """Only a lone count can be turned round: each thing that it counts must be fewer, or more."""
        if len(condition.count) != 1 or condition != Condition(count=condition.count):
            self.exact = False
            return drafts
        ((phrase, wanted),) = condition.count.items()
        low, high = language.number_range(wanted)
        spans = [span for span in ((0, low - 1), (high + 1, 99)) if span[0] <= span[1]]
        for measure in language.measures(phrase):
            drafts = self._any(drafts, (self._count(drafts, measure, *span) for span in spans))
        return drafts

    def _groups_of(self, slot: Slot) -> int:
        kinds = slot.kinds
        for quality, wind in self._winds.items():
            if slot.qualities & quality:
                self.by_wind, kinds = True, kinds & 1 << FIRST_HONOUR + wind
        self.exact &= not slot.qualities & ~(k.SEAT_WIND | k.ROUND_WIND)
        groups = kinds if slot.types & k.PUNG else 0
        groups |= (kinds & CHOW_STARTS) << CHOW if slot.types & k.CHOW else 0
        groups |= kinds << PAIR if slot.types & k.PAIR else 0
        return groups | (0 if slot.qualities & k.CONCEALED else _CLAIMABLE)

    def _count(self, drafts: list[_Draft], measure: Measure, low: int, high: int) -> list[_Draft]:
        what, kinds = measure.what, measure.slot.kinds
        if what == k.GROUPS:
            groups = self._groups_of(measure.slot)
            self.needs_kong |= low > 0 and bool(measure.slot.qualities & k.KONG)
            if high >= k.MAX_GROUPS or measure.slot.qualities & ~(k.SEAT_WIND | k.ROUND_WIND):
                return _demand(drafts, [groups] * low)
            others = ~groups | _CLAIMABLE
            return self._any(drafts, (_demand(drafts, [groups] * many, others) for many in range(low, high + 1)))
        if what == k.SUITS_HELD:
            choices = (suits for many in range(low, min(high, 3) + 1) for suits in itertools.combinations(SUITS, many))
            return self._any(drafts, (_in_suits(drafts, suits) for suits in choices))
        if what in (k.TILES, k.KINDS_HELD):
            self.exact &= high == 0 or (high >= min(MAX_SLOTS, 4 * kinds.bit_count()) and (what == k.TILES or low <= 1))
            return _at_least(drafts if high else _narrow(drafts, _within(~kinds & ALL_KINDS)), kinds, low)
        self.exact = False
        if what == k.FOUR_ALIKE and low:
            return self._any(drafts, (_at_least(drafts, 1 << kind, 4) for kind in range(KINDS)))
        return drafts

    def _holding(self, drafts: list[_Draft], kinds: Sequence[int]) -> list[_Draft]:
        for kind, copies in Counter(kinds).most_common():
            drafts = self._any(drafts, [_at_least(drafts, 1 << kind, copies)])
        return drafts


def _draft(slots: Iterable[int]) -> _Draft:
    """Family by family, and the choosiest slots first."""
    return tuple(sorted(slots, key=lambda slot: (_family(slot), (slot & _GROUPS).bit_count(), slot)))


def _family(slot: int) -> int:
    return ((slot & _GROUPS).bit_length() - 1) >> 6


def _tiles_only(draft: _Draft) -> list[int]:
    return sorted(slot & _GROUPS for slot in draft)


def _singles(kinds: Iterable[int]) -> list[int]:
    return [1 << SINGLE + kind for kind in kinds]


def _with_tiles(kinds: int, least: int) -> int:
    """The groups that have `least` or more tiles of `kinds`."""
    first, second, third = kinds, kinds >> 1, kinds >> 2
    chows = (first | second | third, first & second | third & (first | second), first & second & third)[least - 1]
    others = (kinds << PAIR if least <= 2 else 0) | (kinds << SINGLE if least == 1 else 0)
    return kinds | (chows & CHOW_STARTS) << CHOW | others | _CLAIMABLE


def _within(kinds: int) -> int:
    return _with_tiles(kinds, 3) | kinds << PAIR | kinds << SINGLE


def _narrow(drafts: list[_Draft], groups: int) -> list[_Draft]:
    return _demand(drafts, (), groups)


def _demand(drafts: list[_Draft], wanted: Sequence[int], others: int = -1) -> list[_Draft]:
    """Give each of `wanted` a slot of its own, in every way, and narrow the remaining slots to `others`."""
    ways: set[tuple[_Draft, _Draft]] = {((), draft) for draft in drafts}
    for groups in wanted:
        ways = {
            (tuple(sorted((*given, slot & groups))), rest[:place] + rest[place + 1 :])
            for given, rest in ways
            for place, slot in enumerate(rest)
            if slot & groups & _GROUPS and slot not in rest[:place]
        }
    met = ((*given, *(slot & others for slot in rest)) for given, rest in ways)
    return _widest([_draft(slots) for slots in met if all(slot & _GROUPS for slot in slots)])


def _at_least(drafts: list[_Draft], kinds: int, tiles: int) -> list[_Draft]:
    """The hands with so many `tiles` of `kinds`: some groups give three each, some two and some one."""
    found: list[_Draft] = []
    for threes in range((tiles + 2) // 3 + 1):
        for twos in range((max(0, tiles - 3 * threes) + 1) // 2 + 1):
            shares = [3] * threes + [2] * twos + [1] * (tiles - 3 * threes - 2 * twos)
            if sum(shares) == tiles:
                found += _demand(drafts, [_with_tiles(kinds, share) for share in shares])
    return _widest(found)


def _in_suits(drafts: list[_Draft], suits: Sequence[int]) -> list[_Draft]:
    return _demand(_narrow(drafts, _within(HONOURS | sum(suits))), [_with_tiles(suit, 1) for suit in suits])


def _widest(drafts: list[_Draft]) -> list[_Draft]:
    """Without repeats, and while they are few, without any whose hands another has too."""
    drafts = sorted(set(drafts))
    if len(drafts) > _PRUNE_UP_TO:
        return drafts
    return [draft for draft in drafts if not any(other != draft and _covers(other, draft) for other in drafts)]


def _covers(wide: _Draft, narrow: _Draft) -> bool:
    """It may miss a match, and then a plan is only kept in vain."""
    spare = list(wide)
    for slot in narrow:
        match = next((other for other in spare if not slot & ~other), None)
        if match is None:
            return False
        spare.remove(match)
    return True


def _row(draft: _Draft, copies: int) -> tuple[object, ...]:
    families = list(map(_family, draft))
    masks = [slot >> 64 * family & _FAMILY for slot, family in zip(draft, families, strict=True)]
    kinds = 0
    for mask in masks:
        kinds |= mask & ALL_KINDS | mask >> CHOW | mask >> CHOW << 1 | mask >> CHOW << 2
    claimable = sum(1 << place for place, slot in enumerate(draft) if slot & _CLAIMABLE)
    blank, sets = [0] * (MAX_SLOTS - len(draft)), families.count(0)
    return masks + blank, families + blank, len(draft), sets, claimable, kinds, copies, families[sets:] == [1], 1.0
