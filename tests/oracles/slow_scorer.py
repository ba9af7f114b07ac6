"""The pattern language, interpreted straight from the rules on every reading: the oracle of the compiled scorer.

It shares with the kernel only the words of the language and the order in which patterns are tried.
"""

import itertools
from collections import Counter
from functools import cache, cached_property
from typing import NamedTuple

from game.rulebook import kernel_layout as k
from game.rulebook import language
from game.tiles import FIRST_BONUS, indicated_by
from tests.oracles.slow_shapes import KNITS, ORPHANS, splits, without

_tile_sets, _tile_lists, _measures = cache(language.tile_sets), cache(language.tile_lists), cache(language.measures)
_GROUPED = ("standard", "seven-pairs", "pairs-and-pung")


class Result(NamedTuple):
    valid: bool
    limits: int
    total: int
    fu: int | None
    patterns: dict


def best_results(rules, order, win):
    """What each of the equally best readings scores; nothing if the hand is incomplete."""
    ranked = [reading.ranked_result(order) for reading in readings(rules, win)]
    ranked = [entry for entry in ranked if entry]
    return [result for rank, result in ranked if rank == max(rank for rank, _ in ranked)]


def readings(rules, win):
    kinds = sorted(tile.kind for tile in (*win.concealed, win.tile))
    for shape, groups, knit in _shapes(rules, kinds, win.melds):
        places = [place for place, group in enumerate(groups) if win.tile.kind in group]
        for place in places + [None] * (not places or win.tile.kind in knit):
            yield Reading(rules, win, shape, groups, knit, place)


def _shapes(rules, kinds, melds):
    counts = Counter(kinds)
    found = [("standard", groups, ()) for groups in splits(kinds)]
    for knit in KNITS:
        found += [("knitted-straight", groups, knit) for groups in splits(without(kinds, knit) or [])]
        if len(counts) == 14 and set(kinds) <= {*knit, *range(27, 34)}:
            found.append(("honours-and-knitted", (), ()))
    pairs = [(kind, kind) for kind in counts for _ in range(counts[kind] // 2) if counts[kind] % 2 == 0]
    pungs = [(kind,) * 3 for kind in counts if counts[kind] == 3]
    if len(pairs) == 7 and len(kinds) == 14 and (rules.scoring.twin_pairs or len(counts) == 7):
        found.append(("seven-pairs", pairs, ()))
    if len(pairs) == 7 and pungs:
        found.append(("pairs-and-pung", sorted(pairs + pungs), ()))
    if set(kinds) == set(ORPHANS):
        found.append(("thirteen-orphans", (), ()))
    honours = [kind for kind in range(27, 34) if counts[kind] >= 3]
    punged = {*honours, *(meld.lowest for meld in melds)}
    if punged >= {27, 28, 29, 30} or punged >= {31, 32, 33}:
        found.append(("pungs-alone", [(kind,) * 3 for kind in honours], ()))
    return [entry for entry in found if entry[0] in ("standard", *rules.shapes)]


class Reading:
    def __init__(self, rules, win, shape, concealed_groups, knit, place):
        self.rules, self.win, self.shape, self.knit, self.place = rules, win, shape, knit, place
        self.groups = [*concealed_groups, *(tuple(sorted(tile.kind for tile in meld.tiles)) for meld in win.melds)]
        self.claimed = [False] * len(concealed_groups) + [meld.is_claimed for meld in win.melds]
        self.tiles = [*win.concealed, win.tile, *(tile for meld in win.melds for tile in meld.tiles)]
        self.held = Counter(tile.kind for tile in self.tiles)
        derived = {
            "discard": "self-draw" not in win.facts,
            "concealed": not any(self.claimed),
            "flowers-in-play": rules.tiles.flowers,
        }
        self.facts = {*win.facts, *(fact for fact in derived if derived[fact])}

    def ranked_result(self, order):
        rules, values, limits = self.rules, {}, 0
        taken, struck = {name: set() for name in order}, set()
        self.tied = [{place} for place in range(len(self.groups))]
        for name in order:
            pattern, closed = rules.patterns[name], "concealed" in self.facts
            worth = pattern.limits if closed or pattern.open is None else 0
            hidden = limits and not (worth and rules.scoring.limit_hands == "add")
            needless = pattern.fallback and any(not rules.patterns[other].extra for other in values)
            unasked = self.shape == "pungs-alone" and not pattern.shape
            if name in struck or hidden or needless or unasked or (pattern.open == 0 and not closed):
                continue
            times, used = self._times(pattern, taken[name])
            if not times:
                continue
            if worth:
                times = times if rules.scoring.limit_hands == "add" else 1
                values, limits = values if limits else {}, limits + worth * times
            each = worth * rules.limit if worth else pattern.value if closed or pattern.open is None else pattern.open
            values[name] = times * each
            struck |= set(pattern.excludes)
            for absorbed in pattern.absorbs:
                taken[absorbed] |= used
        return self._ranked(values, limits) if values or self.shape != "pungs-alone" else None

    def _ranked(self, values, limits):
        rules, total = self.rules, sum(values.values())
        valid = bool(limits) or sum(values[name] for name in values if not rules.patterns[name].extra) >= rules.minimum
        fu = self._fu() if rules.scoring.combine == "fu-and-han" else None
        points = 0
        if fu:
            steps = [(rules.limit, 8000), (11, 6000), (8, 4000), (6, 3000), (5, 2000)]
            points = next((points for han, points in steps if total >= han), min(2000, fu * 2 ** (total + 2)))
            points = 2000 if points == 1920 and rules.scoring.round_up_to_limit else points
        capped = min(total, rules.limit) if rules.limit and rules.scoring.capped and not limits else total
        return (valid, limits, points, total, fu), Result(valid, limits, capped, fu, values)

    def _times(self, pattern, taken):
        """How often the pattern counts, and what it uses: places of groups, ("kind", n) and bonus tiles' names."""
        joins = self.rules.scoring.combine == "account-once"
        self.used, self.joining = set(), ()
        if not self._holds(pattern, taken, joins):
            return 0, set()
        times, used = int(not self.joining), set(self.used)
        while self.joining:
            together = set().union(*(self.tied[place] for place in self.joining))
            self.tied = [together if place in together else tied for place, tied in enumerate(self.tied)]
            times, used, self.joining = times + 1, used | set(self.joining), ()
            if not self._holds(pattern, taken, joins):
                break
        if pattern.each:
            return self._count(_measures(pattern.each)[0], taken)
        return times, used

    def _holds(self, condition, taken, joins):
        before = self.held - Counter([self.win.tile.kind])
        return (
            set(condition.when) <= self.facts
            and not set(condition.unless) & self.facts
            and (not condition.shape or self.shape in condition.shape)
            and (not condition.wait or self.wait in condition.wait)
            and (condition.only is None or any(all(m >> t & 1 for t in self.held) for m in _tile_sets(condition.only)))
            and (condition.every is None or any(map(self._every, _tile_sets(condition.every))))
            and (condition.holds is None or any(Counter(kinds) <= self.held for kinds in _tile_lists(condition.holds)))
            and (condition.held is None or any(Counter(kinds) <= before for kinds in _tile_lists(condition.held)))
            and all(self._counts(phrase, wanted, taken) for phrase, wanted in condition.count.items())
            and (not condition.any or any(self._tried(choice, taken, joins, keeps=True) for choice in condition.any))
            and not (condition.not_ and self._tried(condition.not_, taken, False, keeps=False))
            and (not condition.groups or self._has_groups(condition.groups, taken, joins and len(condition.groups) > 1))
        )

    def _tried(self, condition, taken, joins, keeps):
        before = set(self.used), self.joining
        held = self._holds(condition, taken, joins)
        if not (held and keeps):
            self.used, self.joining = before
        return held

    def _every(self, mask):
        return self.shape in _GROUPED and all(any(mask >> kind & 1 for kind in group) for group in self.groups)

    def _has_groups(self, phrases, taken, joins):
        for slots in language.group_choices(phrases):
            for places in itertools.product(*(self._groups_like(slot, taken) for slot in slots)):
                if len({min(self.tied[place]) if joins else place for place in places}) == len(places):
                    self.used, self.joining = set(places), places if joins else ()
                    return True
        return False

    def _groups_like(self, slot, taken):
        return [
            place
            for place, (flags, group) in enumerate(zip(self.flags, self.groups, strict=True))
            if slot.kinds >> group[0] & 1 and flags & slot.types and not slot.qualities & ~flags and place not in taken
        ]

    @cached_property
    def flags(self):
        described = []
        for place, group in enumerate(self.groups):
            exposed = self.claimed[place] or (place == self.place and "discard" in self.facts)
            truths = {
                k.PAIR if len(group) == 2 else k.PUNG if group[0] == group[1] else k.CHOW: True,
                k.EXPOSED if exposed else k.CONCEALED: True,
                k.KONG: len(group) == 4,
                k.CLAIMED: self.claimed[place],
                k.WINNING: place == self.place,
                k.SEAT_WIND: group[0] == 27 + self.win.seat,
                k.ROUND_WIND: group[0] == 27 + self.win.round,
            }
            described.append(sum(flag for flag in truths if truths[flag]))
        return described

    def _counts(self, phrase, wanted, taken):
        low, high = language.number_range(wanted)
        for measure in _measures(phrase):
            number, used = self._count(measure, taken)
            if low <= number <= high:
                self.used |= {thing for thing in used if not isinstance(thing, tuple)}
                return True
        return False

    def _count(self, measure, taken):
        what, mask, win = measure.what, measure.slot.kinds, self.win
        if what == k.GROUPS:
            places = self._groups_like(measure.slot, taken)
            return len(places), set(places)
        if what in (k.BONUS_TILES, k.SEAT_FLOWERS, k.FLOWER_SETS):
            bonus = {tile - FIRST_BONUS for tile in win.bonus if f"bonus {tile - FIRST_BONUS}" not in taken}
            if what == k.FLOWER_SETS:
                bonus = {number for four in ({0, 1, 2, 3}, {4, 5, 6, 7}) if four <= bonus for number in four}
            else:
                bonus &= {win.seat, win.seat + 4} if what == k.SEAT_FLOWERS else {n for n in bonus if mask >> n & 1}
            return len(bonus) // (4 if what == k.FLOWER_SETS else 1), {f"bonus {number}" for number in bonus}
        kinds = [tile.kind for tile in self.tiles if ("kind", tile.kind) not in taken]
        kongs = {group[0] for group in self.groups if len(group) == 4}
        listed = {
            k.TILES: [kind for kind in kinds if mask >> kind & 1],
            k.KINDS_HELD: {kind for kind in kinds if mask >> kind & 1},
            k.FOUR_ALIKE: {kind for kind in kinds if kinds.count(kind) == 4} - kongs,
            k.DORA: [kind for kind in kinds for tile in win.indicators if indicated_by(tile) == kind],
            k.HIDDEN_DORA: [kind for kind in kinds for tile in win.hidden_indicators if indicated_by(tile) == kind],
        }
        if what in listed:
            return len(listed[what]), {("kind", kind) for kind in listed[what]}
        return self.waits if what == k.WAITS else {
            k.SUITS_HELD: len({kind // 9 for kind in kinds if kind < 27}),
            k.RED_FIVES: sum(tile.is_red for tile in self.tiles),
            k.WINNING_TILE: mask >> win.tile.kind & 1,
            k.HELD_COPIES: sum(tile.kind == win.tile.kind for tile in win.concealed),
            k.MELDED_COPIES: sum(tile.kind == win.tile.kind for meld in win.melds for tile in meld.tiles),
        }[what], set()

    @cached_property
    def waits(self):
        win = self.win
        rest = without(sorted(tile.kind for tile in win.concealed), self.knit)
        if rest is None:
            return 1
        waits = 0
        for kind in range(34):
            if self.rules.scoring.fifth_copy_waits or self.held[kind] - (kind == win.tile.kind) < 4:
                shapes = {shape for shape, _, _ in _shapes(self.rules, sorted([*rest, kind]), win.melds)}
                waits += bool(shapes - {"pungs-alone"})
        return waits

    @cached_property
    def wait(self):
        if self.place is None:
            return None
        group, tile = self.groups[self.place], self.win.tile.kind
        if group[0] == group[1]:
            return "pair" if len(group) == 2 else "pung"
        if tile == group[1]:
            return "closed"
        return "edge" if [kind % 9 + 1 for kind in group if kind != tile] in ([1, 2], [8, 9]) else "two-sided"

    def _fu(self):
        if self.shape == "seven-pairs":
            return 25
        fu = 2 * (self.wait in ("edge", "closed", "pair"))
        for group, flags in zip(self.groups, self.flags, strict=True):
            if flags & k.PUNG:
                fu += 2 * (1 + (group[0] in ORPHANS)) * (2 if flags & k.CONCEALED else 1) * (4 if flags & k.KONG else 1)
            elif flags & k.PAIR:
                reasons = (group[0] >= 31) + bool(flags & k.SEAT_WIND) + bool(flags & k.ROUND_WIND)
                fu += min(2 * reasons, self.rules.scoring.double_wind_fu)
        closed = "concealed" in self.facts
        if "self-draw" in self.facts:
            fu += 2 * bool(fu or not closed)
        else:
            fu += 10 * closed or 2 * (not fu)
        return -(-(20 + fu) // 10) * 10
