"""Gathers the bounded set of hands: those on the way to the most promising complete ones, concealed or with new sets.

A hand on the way has gained some of the tiles that a target lacks, and let as many of its spare tiles go.
"""

import numpy as np

from ai.evaluator.listing_kernel import tiles_of
from ai.evaluator.listing_records import CHOW, KEYS, PAIR
from ai.mdp.kernel_records import MAX_HANDS
from game.jit import Array, Record, inner, kernel, lowest_bit, popcount
from game.rulebook import kernel_layout as k
from game.tiles import KINDS

MAX_MISSING = 7
MELD_KEYS = 64
_EVERY_ORDER = 3
"""With up to this many spare tiles, they may go in any order. With more, all but one go least useful first."""


def _drops() -> Array:
    """By [spare tiles, how many go]: the masks of those that may go, ending in -1."""
    table = np.full((MAX_MISSING + 1, MAX_MISSING + 1, MAX_MISSING + 1), -1)
    for spares in range(MAX_MISSING + 1):
        for mask in range(1 << spares):
            earlier = mask & ~(1 << mask.bit_length() >> 1)
            if spares <= _EVERY_ORDER or not earlier & (earlier + 1):
                row = table[spares, mask.bit_count()]
                row[np.argmax(row < 0)] = mask
    return table


_DROPS = _drops()

WAY = np.dtype(
    [
        ("use", "f8", (KINDS, 5)),  # the promise of the targets that keep so many copies
        ("have", "i8", KINDS),  # the target's tiles that are there so far
        ("needs", "i8", 17),
        ("spares", "i8", 17),
        ("spare_use", "f8", 17),
        ("sets", "i8", 17),  # the target's groups that could have been claimed so far
        ("key", "i8"),
    ],
    align=True,
)
"""Scratch space, for the way to one target."""


@kernel
def gather(
    graphs: Array, ways: Array, situations: Array, base: Array, first: Array, found: Array, promise: Array, opens: Array
) -> None:
    """`first` are the kinds that may be discarded now, or just -1. `found` are the targets, best first."""
    graph, way, situation = graphs[0], ways[0], situations[0]
    graph.hand_count = graph.wanted = way.key = 0
    graph.slots = 1024
    while graph.slots < 2 * min(graph.budget + 2048, MAX_HANDS):
        graph.slots *= 2
    for place in range(graph.slots):
        graph.places[place] = -1
    for kind in range(KINDS):
        way.key += KEYS[kind] * situation.held[kind]
        for copies in range(5):
            way.use[kind, copies] = 0.0
    for number in range(len(found)):
        for kind in range(KINDS):
            for copies in range(1, min(found[number].counts[kind], situation.held[kind]) + 1):
                way.use[kind, copies] += promise[number]
    for row in range(len(first)):
        way.spares[0], drops = first[row], int(first[row] >= 0)
        key = way.key - KEYS[max(first[row], 0)] * drops
        graph.roots[row] = _add(graph, way, situation, base[0], key, drops - drops, drops, drops - drops)
    for number in range(len(found)):
        if graph.hand_count < graph.budget and 0 < found[number].missing <= MAX_MISSING:
            _follow(graph, way, situation, base[0], found[number], opens[number])


@inner
def _follow(graph: Record, way: Record, situation: Record, base: Record, target: Record, opens: bool) -> None:
    needs, spares = _differences(way, situation, target)
    graph.wanted |= target.lacks
    for gained in range((1 << needs) - 1):
        key, kinds = way.key, 0
        for kind in range(KINDS):
            way.have[kind] = min(target.counts[kind], situation.held[kind])
        for place in range(needs):
            if gained >> place & 1:
                key += KEYS[way.needs[place]]
                kinds |= 1 << way.needs[place]
                way.have[way.needs[place]] += 1
        sets, depth = _claimable(way, situation, target, kinds) if opens else 0, popcount(gained)
        for claimed in range(1 << sets):
            if claimed and (popcount(claimed) > depth or not _are_there(way, claimed + 0)):
                continue
            melded = key
            for place in range(sets):
                melded += KEYS[MELD_KEYS + way.sets[place]] * (claimed >> place & 1)
            for drops in _DROPS[spares, depth + 1 + spares - needs]:
                if drops < 0 or graph.hand_count == MAX_HANDS or 2 * graph.hand_count >= graph.slots:
                    break
                left = melded
                for place in range(spares):
                    left -= KEYS[way.spares[place]] * (drops >> place & 1)
                _add(graph, way, situation, base, left, gained + 0, drops + 0, claimed + 0)


@inner
def _differences(way: Record, situation: Record, target: Record) -> tuple[int, int]:
    """Note the tiles that the target lacks, and from the least useful up, those that it has no place for."""
    needs = spares = 0
    for kind in range(KINDS):
        for _ in range(situation.held[kind], target.counts[kind]):
            way.needs[needs] = kind
            needs += 1
        for copy in range(target.counts[kind], situation.held[kind]):
            place, use = spares, way.use[kind, copy + 1]
            while place and way.spare_use[place - 1] > use:
                way.spares[place], way.spare_use[place] = way.spares[place - 1], way.spare_use[place - 1]
                place -= 1
            way.spares[place], way.spare_use[place] = kind, use
            spares += 1
    return needs, spares


@inner
def _claimable(way: Record, situation: Record, target: Record, gained: int) -> int:
    """Note the target's sets that are complete and hold one of the `gained` kinds."""
    sets = 0
    for place in range(target.size):
        group = target.groups[place] + 0
        low, step, _ = tiles_of(group)
        if group < PAIR and gained >> low & (7 if step else 1) and (situation.chows or not step):
            way.sets[sets] = group
            sets += _are_there(way, 1 << sets)
    return sets


@inner
def _are_there(way: Record, chosen: int) -> bool:
    there = True
    for change in (-1, 1):
        rest = chosen
        while rest:
            low, step, _ = tiles_of(way.sets[lowest_bit(rest)])
            rest &= rest - 1
            for place in range(3):
                way.have[low + place * step] += change
                there &= way.have[low + place * step] >= 0
    return there


@inner
def _add(
    graph: Record, way: Record, situation: Record, base: Record, key: int, gained: int, drops: int, claimed: int
) -> int:
    """The number of the hand with `key`. The three masks say how to make it, if it is new."""
    place = key >> 8 & (graph.slots - 1)
    while graph.places[place] >= 0:
        if graph.hands[graph.places[place]].key == key:
            return int(graph.places[place])
        place = (place + 1) & (graph.slots - 1)
    number = graph.places[place] = graph.hand_count
    graph.hand_count += 1
    hand = graph.hands[number]
    hand.key, hand.melds, hand.is_open = key, base.melds, situation.is_open or claimed != 0
    graph.states[number].depth = popcount(gained)
    for kind in range(KINDS):
        hand.counts[kind] = situation.held[kind]
    for place in range(MAX_MISSING):
        if gained >> place & 1:
            hand.counts[way.needs[place]] += 1
        if drops >> place & 1:
            hand.counts[way.spares[place]] -= 1
    for kind in range(KINDS):
        hand.loose[kind] = hand.counts[kind]
    for meld in range(5):
        hand.meld_kinds[meld], hand.meld_flags[meld] = base.meld_kinds[meld], base.meld_flags[meld]
    while claimed:
        group = way.sets[lowest_bit(claimed)]
        claimed &= claimed - 1
        low, step, _ = tiles_of(group)
        for place in range(3):
            hand.loose[low + place * step] -= 1
        hand.meld_kinds[hand.melds] = low
        hand.meld_flags[hand.melds] = k.CLAIMED | (k.CHOW if group >= CHOW else k.PUNG)
        hand.melds += 1
    return int(number)
