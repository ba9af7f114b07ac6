"""Runs a pattern's condition, as `kernel_layout` describes it, on the reading in `work`.

`taken` is what other patterns have absorbed: groups, bonus tiles and kinds that this pattern does not see.
"""

from game.jit import Record, inner, lowest_bit, popcount
from game.rulebook import kernel_layout as k
from game.scoring.kernel_records import USED_BONUS_SHIFT, USED_GROUPS, USED_KINDS_SHIFT
from game.shapes import kernel_shapes as shapes
from game.shapes.distance_kernel import missing_to_win, shift_counts
from game.shapes.kernel_masks import held_masks
from game.shapes.splits_kernel import find_splits
from game.tiles import ALL_KINDS, KINDS

_ALL_IN_GROUPS = shapes.STANDARD | shapes.SEVEN_PAIRS | shapes.PAIRS_AND_PUNG


@inner
def holds(tables: Record, book: Record, hand: Record, work: Record, start: int, taken: int) -> bool:
    """Whether the condition holds. What it found is left in `work.used`, and in `work.joining` under account-once."""
    work.used = work.joining = 0
    at = start
    while at >= 0:
        step = book.steps[at]
        code = step.code
        if code == k.ONLY:
            passed = work.copies[1] & ~step.mask == 0
        elif code == k.HAS_GROUPS:
            passed = _has_groups(book, work, step, taken)
        elif code < k.ALL_FACTS:
            number, used = measure(tables, book, hand, work, step, taken)
            passed = step.low <= number <= step.high
            if passed:
                work.used |= used & ((1 << USED_KINDS_SHIFT) - 1)  # a count of tiles is about the hand as a whole
        elif code == k.ANY_FACT:
            passed = work.facts & step.mask != 0
        elif code == k.ALL_FACTS:
            passed = work.facts & step.mask == step.mask
        elif code == k.EVERY:
            passed = _every_group_holds(work, step.mask)
        elif code == k.SAVE_MARKS:
            work.saved_used[step.low], work.saved_joining[step.low], passed = work.used, work.joining, True
        elif code == k.RESTORE_MARKS:
            work.used, work.joining, passed = work.saved_used[step.low], work.saved_joining[step.low], True
        else:
            kinds = work.copies[step.low] if step.low <= 4 else 0
            if code == k.COPIES_BEFORE and hand.tile >= 0 and work.held[hand.tile] == step.low:
                kinds &= ~(1 << hand.tile)
            passed = step.mask & ~kinds == 0
        at = step.passed if passed else step.failed
    return at == k.ACCEPT


@inner
def measure(tables: Record, book: Record, hand: Record, work: Record, step: Record, taken: int) -> tuple[int, int]:
    """How many there are of what `step` counts, and which they are."""
    code = step.code
    if code == k.GROUPS:
        groups = _groups_like(work, step.types, step.qualities, step.mask) & ~taken
        return popcount(groups), groups
    kinds = work.copies[1] & ~(taken >> USED_KINDS_SHIFT)
    if code == k.SUITS_HELD:
        return (kinds & 0x1FF != 0) + (kinds >> 9 & 0x1FF != 0) + (kinds >> 18 & 0x1FF != 0), 0
    if code == k.TILES:
        kinds &= step.mask
        number = popcount(kinds)
        for copies in range(2, 5):
            number += popcount(kinds & work.copies[copies])
        return number, kinds << USED_KINDS_SHIFT
    if code == k.KINDS_HELD or code == k.FOUR_ALIKE:
        kinds &= step.mask if code == k.KINDS_HELD else work.copies[4] & ~work.kongs
        return popcount(kinds), kinds << USED_KINDS_SHIFT
    if code == k.DORA or code == k.HIDDEN_DORA:
        return _dora(hand, work, kinds, code == k.HIDDEN_DORA)
    if code == k.RED_FIVES:
        return hand.red_fives, 0
    if code == k.BONUS_TILES or code == k.FLOWER_SETS or code == k.SEAT_FLOWERS:
        return _bonus(hand, step, hand.bonus & ~(taken >> USED_BONUS_SHIFT))
    if hand.tile < 0:
        return 0, 0
    if code == k.WAITS:
        if work.waits < 0:
            work.waits = _count_waits(tables, book, hand, work)
        return work.waits, 0
    if code == k.WINNING_TILE:
        return step.mask >> hand.tile & 1, 0
    concealed = hand.counts[hand.tile] - 1
    return concealed if code == k.HELD_COPIES else work.held[hand.tile] - 1 - concealed, 0


@inner
def _dora(hand: Record, work: Record, kinds: int, hidden: bool) -> tuple[int, int]:
    number = used = 0
    while kinds:
        kind = lowest_bit(kinds)
        kinds &= kinds - 1
        pointers = hand.hidden_dora[kind] if hidden else hand.dora[kind]
        if pointers:
            number += pointers * work.held[kind]
            used |= 1 << kind
    return number, used << USED_KINDS_SHIFT


@inner
def _bonus(hand: Record, step: Record, bonus: int) -> tuple[int, int]:
    if step.code == k.FLOWER_SETS:
        bonus = (0x0F if bonus & 0x0F == 0x0F else 0) | (0xF0 if bonus & 0xF0 == 0xF0 else 0)
        return popcount(bonus) >> 2, bonus << USED_BONUS_SHIFT
    bonus &= step.mask if step.code == k.BONUS_TILES else 0x11 << hand.seat
    return popcount(bonus), bonus << USED_BONUS_SHIFT


@inner
def _count_waits(tables: Record, book: Record, hand: Record, work: Record) -> int:
    """The kinds that would have completed the hand. Beside a knitted straight, only the rest of the hand waits."""
    counts, sets, allowed = hand.counts, book.sets - hand.melds, book.shapes
    if work.knit >> hand.tile & 1 and counts[hand.tile] == 1:
        return 1
    if work.knit or hand.melds:
        sets, allowed = sets - popcount(work.knit) // 3, shapes.STANDARD
    gone = work.knit
    shift_counts(counts, gone, -1)
    counts[hand.tile] -= 1
    near = ALL_KINDS
    if work.shape & (_ALL_IN_GROUPS | shapes.KNITTED_STRAIGHT):
        once = held_masks(counts)[0]
        near, allowed = once | once << 1 | once >> 1, allowed & (_ALL_IN_GROUPS | shapes.TWIN_PAIRS)
    waits = 0
    for kind in range(KINDS):
        if near >> kind & 1 and (book.fifth_copy_waits or work.held[kind] < 4 or kind == hand.tile):
            counts[kind] += 1
            if counts[kind] > 4:  # beyond the distance tables
                waits += find_splits(counts, work.found) > 0
            else:
                waits += missing_to_win(tables, counts, sets, allowed) == 0
            counts[kind] -= 1
    counts[hand.tile] += 1
    shift_counts(counts, gone, 1)
    return waits


@inner
def _every_group_holds(work: Record, kinds: int) -> bool:
    for group in range(work.groups):
        if not kinds >> work.kinds[group] & (7 if work.flags[group] & k.CHOW else 1):
            return False
    return bool(work.shape & _ALL_IN_GROUPS)


@inner
def _groups_like(work: Record, types: int, qualities: int, kinds: int) -> int:
    found = 0
    for group in range(work.groups):
        flags = work.flags[group]
        found |= ((flags & types != 0) & (flags & qualities == qualities) & kinds >> work.kinds[group]) << group
    return found


@inner
def _has_groups(book: Record, work: Record, step: Record, taken: int) -> bool:
    lacking = ~work.sets
    for number in range(step.low, step.high):
        if not book.choice_sets[number] & lacking:
            groups = _fill(book, work, book.choices[number], ~taken & USED_GROUPS, step.joins)
            if groups:
                work.used = groups
                work.joining = groups if step.joins else 0
                return True
    return False


@inner
def _fill(book: Record, work: Record, choice: Record, free: int, joins: bool) -> int:
    """A different group for each slot of `choice`, or 0. If it `joins` them, no two may be tied together already."""
    for depth in range(choice.slots):
        slot = book.slots[choice.first_slot + depth]
        work.fitting[depth] = _groups_like(work, slot.types, slot.qualities, slot.kinds) & free
        if not work.fitting[depth]:
            return 0
    depth = work.picked[0] = work.blocked[0] = 0
    work.untried[0] = work.fitting[0]
    while depth >= 0:
        untried = work.untried[depth]
        if not untried:
            depth -= 1
            continue
        group = lowest_bit(untried)
        work.untried[depth] = untried & (untried - 1)
        picked = work.picked[depth] | 1 << group
        if depth + 1 == choice.slots:
            return int(picked)
        blocked = work.blocked[depth] | (work.joined[group] if joins else 1 << group)
        depth += 1
        work.picked[depth], work.blocked[depth], work.untried[depth] = picked, blocked, work.fitting[depth] & ~blocked
    return 0
