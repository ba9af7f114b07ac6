"""Lists the readings of a hand, and lays one out in `work` as groups."""

from game.jit import Record, inner, lowest_bit, popcount
from game.rulebook import kernel_layout as k
from game.scoring.kernel_records import BY_FLOWERS
from game.shapes import kernel_shapes as shapes
from game.shapes.distance_kernel import missing_to_sets, shift_counts
from game.shapes.kernel_masks import held_masks
from game.shapes.splits_kernel import CODE_BITS, CODE_MASK, find_splits
from game.tiles import DRAGON_KINDS, FIRST_HONOUR, HONOURS, KINDS, ORPHANS, WIND_KINDS

NO_GROUP = k.MAX_GROUPS
"""The place of a winning tile that is knitted, loose or a flower."""
_IN_SETS = shapes.STANDARD | shapes.KNITTED_STRAIGHT


@inner
def take_in(book: Record, hand: Record, work: Record) -> None:
    """Note what is true of the hand however it is read."""
    for kind in range(KINDS):
        work.held[kind] = hand.counts[kind]
    facts = hand.facts | book.facts | k.CONCEALED_HAND | (0 if hand.facts & k.SELF_DRAW else k.DISCARD)
    work.kongs = work.knit = work.readings = 0
    for meld in range(hand.melds):
        kind, flags = hand.meld_kinds[meld], hand.meld_flags[meld]
        for place in range(3):
            work.held[kind + (place if flags & k.CHOW else 0)] += 1
        if flags & k.KONG:
            work.held[kind] += 1
            work.kongs |= 1 << kind
        if flags & k.CLAIMED:
            facts &= ~k.CONCEALED_HAND
    work.copies[1], work.copies[2], work.copies[3], work.copies[4] = held_masks(work.held)
    work.hand_facts, work.waits = facts | _tiles_outline(work), -1


@inner
def _tiles_outline(work: Record) -> int:
    held = work.copies[1]
    first, second, third = held & 0x1FF, held >> 9 & 0x1FF, held >> 18 & 0x1FF
    outline = (first | second | third) << k.RANKS_SHIFT | k.HAS_HONOURS * (held & HONOURS != 0)
    suits = (first != 0) + (second != 0) + (third != 0)
    return int(outline | k.HAS_TWO_SUITS * (suits > 1) | k.HAS_KONG * (work.kongs != 0))


@inner
def reading_facts(work: Record) -> int:
    """The facts and outline of the reading that is laid out, all but its wait."""
    sets = ((1 << work.chows) - 1 & 15) << k.CHOWS_SHIFT | ((1 << work.pungs) - 1 & 15) << k.PUNGS_SHIFT
    honours = k.HAS_WIND_PUNG * (work.sets & WIND_KINDS != 0) | k.HAS_DRAGON_PUNG * (work.sets & DRAGON_KINDS != 0)
    return int(work.hand_facts | work.shape << k.SHAPE_SHIFT | sets | honours)


@inner
def list_readings(tables: Record, book: Record, hand: Record, work: Record) -> None:
    """Special shapes first, then the splits in their order. Tiles that cannot be a hand have no reading."""
    if hand.tile < 0:
        _add(work, shapes.FLOWER_WIN if hand.tile == BY_FLOWERS else shapes.STANDARD, 0)
        return
    counts, sets = hand.counts, book.sets - hand.melds
    size = most = 0
    for kind in range(KINDS):
        size += counts[kind]
        most = max(most, counts[kind])
    if size != 3 * sets + 2 or most > 4 or not counts[hand.tile]:
        return
    special = _special_shape(work) & book.shapes if not hand.melds else 0
    if special == shapes.SEVEN_PAIRS and work.copies[4] and not book.shapes & shapes.TWIN_PAIRS:
        special = 0
    if special:
        _add(work, special, 0)
    if book.shapes & shapes.KNITTED_STRAIGHT and popcount(work.copies[1]) >= 9:
        once = held_masks(counts)[0]
        for knit in shapes.KNITS:
            if knit & ~once == 0 and not work.knit:
                shift_counts(counts, knit, -1)
                if _add_splits(tables, hand, work, sets - 3, shapes.KNITTED_STRAIGHT):
                    work.knit = knit
                shift_counts(counts, knit, 1)
    _add_splits(tables, hand, work, sets, shapes.STANDARD)
    missing = ~work.copies[3]
    if book.shapes & shapes.PUNGS_ALONE and not (missing & DRAGON_KINDS and missing & WIND_KINDS):
        _add(work, shapes.PUNGS_ALONE, 0)


@inner
def _special_shape(work: Record) -> int:
    """The shape without chows that a hand with no melds has, or 0."""
    once, twice, thrice, four = work.copies[1], work.copies[2], work.copies[3], work.copies[4]
    odd = once ^ twice ^ thrice ^ four
    if not odd:
        return shapes.SEVEN_PAIRS
    if popcount(odd) == 1 and odd & thrice:
        return shapes.PAIRS_AND_PUNG
    if once == ORPHANS:
        return shapes.THIRTEEN_ORPHANS
    if not twice:
        for knit in shapes.KNITS:
            if once & ~(knit | HONOURS) == 0:
                return shapes.HONOURS_AND_KNITTED
    return 0


@inner
def _add_splits(tables: Record, hand: Record, work: Record, sets: int, shape: int) -> bool:
    if missing_to_sets(tables, hand.counts, sets):
        return False
    for split in range(find_splits(hand.counts, work.found)):
        _add(work, shape, work.found[split])
    return True


@inner
def _add(work: Record, shape: int, split: int) -> None:
    work.reading_shapes[work.readings], work.reading_splits[work.readings] = shape, split
    work.readings += 1


@inner
def lay_out(book: Record, hand: Record, work: Record, reading: int) -> None:
    """Put the groups of a reading in `work`, with the winning tile in none of them yet."""
    shape, split = work.reading_shapes[reading], work.reading_splits[reading]
    work.shape = shape
    work.groups = work.sets = work.chows = work.pungs = 0
    if shape & _IN_SETS and hand.tile >= 0:
        for place in range(book.sets - hand.melds - popcount(work.knit) // 3, 0, -1):
            code = split >> CODE_BITS * place & CODE_MASK
            _add_group(hand, work, code >> 1, k.CHOW if code & 1 else k.PUNG)
        _add_group(hand, work, split & CODE_MASK, k.PAIR)
    elif shape & (shapes.SEVEN_PAIRS | shapes.PAIRS_AND_PUNG | shapes.PUNGS_ALONE):
        alone = shape == shapes.PUNGS_ALONE
        kinds = work.copies[3] & HONOURS if alone else work.copies[1]
        while kinds:
            kind = lowest_bit(kinds)
            kinds &= kinds - 1
            if hand.counts[kind] >= 2:
                _add_group(hand, work, kind, k.PUNG if alone or hand.counts[kind] == 3 else k.PAIR)
            if hand.counts[kind] == 4 and not alone:
                _add_group(hand, work, kind, k.PAIR)
    for meld in range(hand.melds):
        _add_group(hand, work, hand.meld_kinds[meld], hand.meld_flags[meld])


@inner
def _add_group(hand: Record, work: Record, kind: int, flags: int) -> None:
    flags |= k.EXPOSED if flags & k.CLAIMED else k.CONCEALED
    if kind == FIRST_HONOUR + hand.seat:
        flags |= k.SEAT_WIND
    if kind == FIRST_HONOUR + hand.round:
        flags |= k.ROUND_WIND
    if flags & k.CHOW:
        work.sets |= 1 << (k.CHOW_SHIFT + kind)
        work.chows += 1
    elif flags & k.PUNG:
        work.sets |= 1 << kind
        work.pungs += 1
    work.kinds[work.groups], work.flags[work.groups] = kind, flags
    work.groups += 1


@inner
def winning_places(hand: Record, work: Record) -> int:
    """The different places that the winning tile can have in the reading laid out, as a mask."""
    places = 0
    for group in range(work.groups - hand.melds):
        twin = group > 0 and work.kinds[group] == work.kinds[group - 1] and work.flags[group] == work.flags[group - 1]
        if wait_in(hand, work, group) and not twin:
            places |= 1 << group
    return places | 1 << NO_GROUP if not places or work.knit >> hand.tile & 1 else places


@inner
def wait_in(hand: Record, work: Record, group: int) -> int:
    """The wait, as a fact, if the winning tile finished the concealed `group`; 0 if it is not in that group."""
    if group == NO_GROUP:
        return 0
    kind, flags = work.kinds[group], work.flags[group]
    place = hand.tile - kind
    if not flags & k.CHOW:
        return 0 if place else k.PAIR_WAIT if flags & k.PAIR else k.PUNG_WAIT
    if place < 0 or place > 2:
        return 0
    if place == 1:
        return k.CLOSED_WAIT
    return k.EDGE_WAIT if kind % 9 == (0 if place else 6) else k.TWO_SIDED_WAIT
