"""Compiles patterns to the tables of `kernel_layout`."""

import graphlib
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from game.rulebook import kernel_layout as k
from game.rulebook import language
from game.rulebook.document import error_at
from game.rulebook.language import Measure
from game.rulebook.schema import Condition, Pattern, Rules
from game.rulebook.screening import outline_barred, outline_needed
from game.shapes.kernel_shapes import FLOWER_WIN, PUNGS_ALONE, SHAPE_BITS, STANDARD, TWIN_PAIRS

_COMBINE = {"sum": k.SUM, "account-once": k.ACCOUNT_ONCE, "fu-and-han": k.FU_AND_HAN}
_ALL_SHAPES = sum(SHAPE_BITS.values())

_Test = Callable[[int, int], int]
"""Emits the steps of a test, given where to go if it passes and if it fails, and returns its first step."""


@dataclass(frozen=True, slots=True)
class Book:
    """Compiled rules: one `BOOK` record, and the names of its patterns in the order that they are tried."""

    record: NDArray[np.void]
    names: tuple[str, ...]


def compile_rules(rules: Rules) -> Book:
    names = _order(rules.patterns)
    if len(names) > k.MAX_PATTERNS:
        raise error_at(names[-1], f"the rules pass the limit of {k.MAX_PATTERNS} patterns")
    record = np.zeros(1, k.BOOK)
    book, scoring = record[0], rules.scoring
    book["sets"] = rules.tiles.hand // 3
    book["shapes"] = STANDARD | _bits(rules.shapes, SHAPE_BITS) | (TWIN_PAIRS if scoring.twin_pairs else 0)
    book["facts"] = k.FACT_BITS["flowers-in-play"] if rules.tiles.flowers else 0
    book["minimum"], book["limit"] = rules.minimum, rules.limit or 0
    book["combine"], book["double_wind_fu"] = _COMBINE[scoring.combine], scoring.double_wind_fu
    book["capped"], book["limits_add"] = scoring.capped and bool(rules.limit), scoring.limit_hands == "add"
    book["fifth_copy_waits"], book["round_up_to_limit"] = scoring.fifth_copy_waits, scoring.round_up_to_limit
    book["pattern_count"] = len(names)
    emitter = _Emitter(names, account_once=scoring.combine == "account-once")
    for name in names:
        emitter.add_pattern(name, rules.patterns[name])
    for table, rows in emitter.tables.items():
        book[table][: len(rows)] = rows
    return Book(record, tuple(map(str, names)))


def _order(patterns: dict[str, Pattern]) -> list[str]:
    """Limit hands as listed, then the rest from the most valuable down; each before whatever it strikes out."""
    rank = {
        name: (pattern.fallback, -pattern.limits, -pattern.value if isinstance(pattern.value, int) else 0, place)
        for place, (name, pattern) in enumerate(patterns.items())
    }
    sorter = graphlib.TopologicalSorter[str](dict.fromkeys(patterns, ()))
    for name, pattern in patterns.items():
        for struck in pattern.excludes + pattern.absorbs:
            if pattern.limits or not patterns[struck].limits:  # a limit hand needs no help to come first
                sorter.add(struck, name)
    try:
        sorter.prepare()
    except graphlib.CycleError as error:
        circle = error.args[1]
        raise error_at(circle[0], f"patterns exclude each other in a circle: {' > '.join(circle)}") from None
    order: list[str] = []
    free: list[str] = []
    while sorter.is_active():
        free = sorted([*free, *sorter.get_ready()], key=rank.__getitem__)
        order.append(free.pop(0))
        sorter.done(order[-1])
    return order


def _counts_waits(phrase: str) -> bool:
    """Waits are the one thing that is slow to count."""
    return any(measure.what == k.WAITS for measure in language.measures(phrase))


def _bits(names: Iterable[str], bits: dict[str, int]) -> int:
    return sum(bits[name] for name in set(names))


class _Emitter:
    def __init__(self, names: list[str], *, account_once: bool) -> None:
        self._account_once = account_once
        self._numbers = {name: number for number, name in enumerate(names)}
        self._name = ""
        self.tables: dict[str, list[object]] = {
            table: [] for table in ("patterns", "links", "steps", "choice_sets", "choices", "slots")
        }

    def add_pattern(self, name: str, pattern: Pattern) -> None:
        self._name = name
        # A win without a complete hand scores only the patterns that ask for its shape.
        shapes = _bits(pattern.shape, SHAPE_BITS) or _ALL_SHAPES & ~(FLOWER_WIN | PUNGS_ALONE)
        bars = _bits(pattern.unless, k.FACT_BITS) | (_ALL_SHAPES & ~shapes) << k.SHAPE_SHIFT
        needs = _bits(pattern.when, k.FACT_BITS) | (k.CONCEALED_HAND if pattern.open == 0 else 0)
        start = _all(self._tests(pattern, 0, joins=self._account_once))(k.ACCEPT, k.REJECT)
        each = self._count(language.measures(pattern.each)[0], 1, 99)(k.ACCEPT, k.REJECT) if pattern.each else -1
        value = pattern.value if isinstance(pattern.value, int) else 0
        open_value, open_limits = (value, pattern.limits) if pattern.open is None else (pattern.open, 0)
        first_link = len(self.tables["links"])
        for struck in pattern.excludes + pattern.absorbs:
            self._add("links", self._numbers[struck])
        self._add(
            "patterns",
            (
                *(needs | outline_needed(pattern), bars | outline_barred(pattern), start, each),
                *(value, open_value, pattern.limits, open_limits),
                *(first_link, len(pattern.excludes), len(pattern.absorbs)),
                *(pattern.extra, pattern.fallback, pattern.wins_ties),
            ),
        )

    def _add(self, table: str, row: object) -> int:
        rows, (limit,) = self.tables[table], k.BOOK[table].shape
        if len(rows) == limit:
            raise error_at(self._name, f"written out, the patterns pass the limit of {limit:,} {table.split('_')[0]}")
        rows.append(row)
        return len(rows) - 1

    def _step(
        self,
        code: int,
        mask: int,
        low: int = 0,
        high: int = 0,
        types: int = 0,
        qualities: int = 0,
        *,
        joins: bool = False,
    ) -> _Test:
        test = (mask, code, types, qualities, low, high)
        return lambda passed, failed: self._add("steps", (*test, passed, failed, joins))

    def _count(self, measure: Measure, low: int, high: int) -> _Test:
        return self._step(measure.what, measure.slot.kinds, low, high, measure.slot.types, measure.slot.qualities)

    def _branch(self, condition: Condition, depth: int, *, joins: bool, keeps: bool) -> _Test:
        """A choice of `any`, which `keeps` the groups that it marks if it holds, or a `not`, which never does."""
        if depth == k.MAX_DEPTH:
            raise error_at(self._name, f"conditions are nested deeper than the limit of {k.MAX_DEPTH}")
        test = self._inner(condition, depth + 1, joins=joins)
        if not (condition.count or condition.any or (condition.groups and not keeps)):
            return test  # it leaves no marks to take back
        save, restore = self._step(k.SAVE_MARKS, 0, depth), self._step(k.RESTORE_MARKS, 0, depth)

        def emit(passed: int, failed: int) -> int:
            start = test(passed if keeps else restore(passed, passed), restore(failed, failed))
            return save(start, start)

        return emit

    def _inner(self, condition: Condition, depth: int, *, joins: bool) -> _Test:
        facts = [self._step(k.ALL_FACTS, _bits(condition.when, k.FACT_BITS))] if condition.when else []
        if condition.unless:
            facts.append(_not(self._step(k.ANY_FACT, _bits(condition.unless, k.FACT_BITS))))
        if condition.shape:
            facts.append(self._step(k.ANY_FACT, _bits(condition.shape, SHAPE_BITS) << k.SHAPE_SHIFT))
        return _all(facts + self._tests(condition, depth, joins=joins))

    def _tests(self, condition: Condition, depth: int, *, joins: bool) -> list[_Test]:
        """All but the facts and the shape, cheapest first. `groups` is last, so that it names the groups used."""
        tests = [self._step(k.ANY_FACT, _bits(condition.wait, k.WAIT_BITS))] if condition.wait else []
        for code, phrase in ((k.ONLY, condition.only), (k.EVERY, condition.every)):
            if phrase is not None:
                tests.append(_any([self._step(code, mask) for mask in language.tile_sets(phrase)]))
        for code, phrase in ((k.COPIES, condition.holds), (k.COPIES_BEFORE, condition.held)):
            if phrase is not None:
                tests.append(_any([self._copies(code, kinds) for kinds in language.tile_lists(phrase)]))
        for phrase, wanted in sorted(condition.count.items(), key=lambda item: _counts_waits(item[0])):
            low, high = language.number_range(wanted)
            tests.append(_any([self._count(measure, low, high) for measure in language.measures(phrase)]))
        if condition.any:
            tests.append(_any([self._branch(choice, depth, joins=joins, keeps=True) for choice in condition.any]))
        if condition.not_:
            tests.append(_not(self._branch(condition.not_, depth, joins=False, keeps=False)))
        if condition.groups:
            tests.append(self._groups(condition.groups, joins=joins and len(condition.groups) > 1))
        return tests

    def _copies(self, code: int, kinds: tuple[int, ...]) -> _Test:
        copies = Counter(kinds)
        masks = {need: sum(1 << kind for kind in copies if copies[kind] == need) for need in sorted(copies.values())}
        return _all([self._step(code, mask, need) for need, mask in masks.items()])

    def _groups(self, phrases: tuple[str, ...], *, joins: bool) -> _Test:
        first, choices = len(self.tables["choices"]), language.group_choices(phrases)
        for slots in choices:
            self._add("choices", (len(self.tables["slots"]), len(slots)))
            named = {
                slot.kinds << (k.CHOW_SHIFT if slot.types == k.CHOW else 0)
                for slot in slots
                if slot.types in (k.CHOW, k.PUNG) and slot.kinds.bit_count() == 1
            }
            self._add("choice_sets", sum(named))
            for slot in slots:
                self._add("slots", (slot.kinds, slot.types, slot.qualities))
        return self._step(k.HAS_GROUPS, 0, first, first + len(choices), joins=joins)


def _all(tests: list[_Test]) -> _Test:
    def emit(passed: int, failed: int) -> int:
        for test in reversed(tests):
            passed = test(passed, failed)
        return passed

    return emit


def _not(test: _Test) -> _Test:
    return lambda passed, failed: test(failed, passed)


def _any(tests: list[_Test]) -> _Test:
    return _not(_all([_not(test) for test in tests]))
