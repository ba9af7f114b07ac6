"""The one scorer: it tries every reading of a hand and every place for the winning tile, and keeps the best.

To score inside another kernel, pass in four arrays of one record: `scorer.tables`, `scorer.book.record`, a hand from
`scorer.pack(win)` or `new_record(HAND)`, and `new_record(WORK)`. A thread needs its own hand and work. Then:

    hand = hands[0]
    hand.counts[kind] += 1                       # `counts` include the winning tile
    hand.tile, hand.facts = kind, SELF_DRAW
    if score(tables[0], book[0], hand, work[0]):
        ...                                      # hand.total, hand.fu, hand.limits, hand.base_points

`score` changes nothing in the hand but the answer, allocates nothing, and takes any tiles: an incomplete hand is not
`hand.complete`.
"""

from game.jit import Array, Record, inner, kernel, lowest_bit
from game.rulebook import kernel_layout as k
from game.scoring.base_points import base_points
from game.scoring.condition_kernel import holds, measure
from game.scoring.kernel_records import STRUCK
from game.scoring.reading_kernel import (
    NO_GROUP,
    lay_out,
    list_readings,
    reading_facts,
    take_in,
    wait_in,
    winning_places,
)
from game.shapes import kernel_shapes as shapes
from game.tiles import FIRST_DRAGON, ORPHANS

_base_points = inner(base_points)
_VALID = 1 << 62


@kernel
def score_all(tables: Array, book: Array, hands: Array, work: Array) -> None:
    for row in range(len(hands)):
        score(tables[0], book[0], hands[row], work[0])


@inner
def score(tables: Record, book: Record, hand: Record, work: Record) -> bool:
    """Write the answer into `hand`, and return whether it wins."""
    hand.complete = hand.valid = hand.total = hand.fu = hand.limits = hand.base_points = 0
    take_in(book, hand, work)
    list_readings(tables, book, hand, work)
    best = best_wait = -1
    for reading in range(work.readings):
        lay_out(book, hand, work, reading)
        places = winning_places(hand, work)
        while places:
            place = lowest_bit(places)
            places &= places - 1
            rank, wait = _rank(tables, book, hand, work, place), wait_in(hand, work, place)
            if rank != best or rank < 0:
                better = rank > best
            elif reading == work.best_reading:
                better = 0 < wait < best_wait
            else:
                better = work.wins_ties or work.reading_shapes[0] == shapes.SEVEN_PAIRS
            if better:
                best, best_wait, work.best_reading, work.best_place = rank, wait, reading, place
                _answer(book, hand, work, rank >= _VALID)
    if work.explain and hand.complete:
        lay_out(book, hand, work, work.best_reading)
        _rank(tables, book, hand, work, work.best_place)
        _mark_winning(work, work.best_place)
    return bool(hand.valid)


@inner
def _mark_winning(work: Record, group: int) -> None:
    """Mark the group that the winning tile finished, or unmark it. Finished by a discard, it is not concealed."""
    if group != NO_GROUP:
        work.flags[group] ^= k.WINNING if work.hand_facts & k.SELF_DRAW else k.WINNING | k.CONCEALED | k.EXPOSED


@inner
def _rank(tables: Record, book: Record, hand: Record, work: Record, winning: int) -> int:
    """Score the reading with the winning tile in group `winning`. A better one ranks higher; -1 is no hand at all."""
    work.facts = reading_facts(work) | wait_in(hand, work, winning)
    _mark_winning(work, winning)
    _add_up(tables, book, hand, work)
    work.fu = points = 0
    if book.combine == k.FU_AND_HAN:
        work.fu = _fu(book, work)
        points = _base_points(work.sum, work.fu, work.limits, book.limit, book.round_up_to_limit)
    _mark_winning(work, winning)
    if work.shape == shapes.PUNGS_ALONE and not work.hits:
        return -1
    valid = work.limits > 0 or work.qualifying >= book.minimum or work.shape == shapes.FLOWER_WIN
    ordinary = 0 if work.limits else points << 36 | work.sum << 10
    return int(valid * _VALID | work.limits << 50 | ordinary | work.fu)


@inner
def _answer(book: Record, hand: Record, work: Record, valid: bool) -> None:
    hand.complete, hand.valid, hand.fu, hand.limits = 1, valid, work.fu, work.limits
    hand.total = min(work.sum, book.limit) if book.capped and not work.limits else work.sum
    if book.combine == k.FU_AND_HAN:
        hand.base_points = _base_points(hand.total, work.fu, work.limits, book.limit, book.round_up_to_limit)


@inner
def _add_up(tables: Record, book: Record, hand: Record, work: Record) -> None:
    """Try the patterns in their order, in which limit hands come first and each before those that it strikes out."""
    facts, candidates = work.facts, 0
    for number in range(book.pattern_count):  # without a branch, since which way it would go is hard to foresee
        pattern = book.patterns[number]
        work.taken[number], work.candidates[candidates] = 0, number
        candidates += pattern.needs & ~facts | pattern.bars & facts | work.ignored[number] == 0
    for group in range(work.groups):
        work.joined[group] = 1 << group
    work.hits = work.sum = work.qualifying = work.limits = 0
    work.wins_ties = scored = False
    for candidate in range(candidates):
        number = work.candidates[candidate]
        pattern, taken = book.patterns[number], work.taken[number]
        if taken == STRUCK or (pattern.fallback and scored):
            continue
        limits = pattern.limits if facts & k.CONCEALED_HAND else pattern.open_limits
        if work.limits and not (limits and book.limits_add):
            continue
        if holds(tables, book, hand, work, pattern.start, taken):
            times = _times(tables, book, hand, work, pattern, taken)
            if times:
                _count(book, work, number, times, limits)
                scored |= not pattern.extra


@inner
def _times(tables: Record, book: Record, hand: Record, work: Record, pattern: Record, taken: int) -> int:
    """How often a pattern that holds counts. Under account-once, that is as long as it ties more groups together."""
    times, used = 0, work.used
    while work.joining:
        _join(work, work.joining)
        times += 1
        used |= work.used
        if not holds(tables, book, hand, work, pattern.start, taken):
            break
    times = max(times, 1)
    if pattern.each >= 0:
        times, used = measure(tables, book, hand, work, book.steps[pattern.each], taken)
    work.used = used
    return times


@inner
def _join(work: Record, groups: int) -> None:
    tied = 0
    while groups:
        tied |= work.joined[lowest_bit(groups)]
        groups &= groups - 1
    for group in range(work.groups):
        if tied >> group & 1:
            work.joined[group] = tied


@inner
def _count(book: Record, work: Record, number: int, times: int, limits: int) -> None:
    pattern = book.patterns[number]
    if limits:
        if not work.limits:  # a limit hand stands in place of all else
            work.hits = work.sum = 0
        times = times if book.limits_add else 1
        work.limits += limits * times
        value = limits * times * book.limit
    else:
        value = times * (pattern.value if work.facts & k.CONCEALED_HAND else pattern.open_value)
    hit = work.hits
    work.hit_patterns[hit], work.hit_times[hit], work.hit_values[hit] = number, times, value
    work.hit_used[hit] = work.used
    work.hits += 1
    work.matched = True
    work.sum += value
    work.qualifying += 0 if pattern.extra else value
    work.wins_ties |= pattern.wins_ties
    for link in range(pattern.excludes + pattern.absorbs):
        work.taken[book.links[pattern.first_link + link]] |= STRUCK if link < pattern.excludes else work.used


@inner
def _fu(book: Record, work: Record) -> int:
    """The fu of the reading, rounded up. Its parts are left in `work`."""
    if work.shape == shapes.SEVEN_PAIRS:
        return 25
    fu = work.wait_fu = 2 if work.facts & (k.EDGE_WAIT | k.CLOSED_WAIT | k.PAIR_WAIT) else 0
    for group in range(work.groups):
        kind, flags = work.kinds[group], work.flags[group]
        earned = 0
        if flags & k.PUNG:
            earned = 2 << ((ORPHANS >> kind & 1) + (flags & k.CONCEALED != 0) + 2 * (flags & k.KONG != 0))
        elif flags & k.SEAT_WIND and flags & k.ROUND_WIND:
            earned = book.double_wind_fu
        elif flags & (k.SEAT_WIND | k.ROUND_WIND) or kind >= FIRST_DRAGON:
            earned = 2
        work.group_fu[group] = earned
        fu += earned
    closed = work.facts & k.CONCEALED_HAND != 0
    if work.facts & k.SELF_DRAW:
        work.win_fu = 2 if fu or not closed else 0
    else:
        work.win_fu = 10 if closed else 0
    return int(max(20 if closed else 30, (20 + fu + work.win_fu + 9) // 10 * 10))
