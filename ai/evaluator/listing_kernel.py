"""Lists the complete hands of some plans, cheapest first, where each missing tile has a price.

It is a depth-first search that fills a plan's slots with groups, under a limit on the price that rises pass by pass.
"""

from ai.evaluator.listing_records import CHOW, KEYS, MAX_FOUND, NEVER, PAIR
from game.jit import Array, Record, inner, kernel, lowest_bit
from game.shapes.distance_kernel import missing_to_sets
from game.tiles import CHOW_STARTS, KINDS

_END = 63
"""In `order`, what follows a family's last group. Its price is `NEVER`, and every slot takes it."""
_ROUNDING = 1e-6


@kernel
def widen(tables: Array, plans: Array, listings: Array, wanted: int, stride: float) -> bool:
    """Raise the limit, by `stride` or more a pass, until `wanted` hands are listed. False if no more can follow."""
    listing = listings[0]
    if not listing.begun:
        _begin(listing, len(plans))
    while listing.count < wanted:
        nearest = NEVER
        for number in range(len(plans)):
            if listing.frontier[number] < NEVER:
                nearest = min(nearest, listing.frontier[number] + listing.handicap[number])
        if nearest == NEVER or listing.work <= 0 or listing.count >= listing.room:
            return False
        listing.limit = max(nearest, listing.limit + stride)
        for number in range(len(plans)):
            limit = listing.limit - listing.handicap[number] + _ROUNDING
            if listing.frontier[number] <= limit:
                plan, beyond = plans[number], NEVER
                ways = _seat_melds(plan, listing)
                while ways:
                    beyond = min(beyond, _fill(tables[0], plan, number, listing, lowest_bit(ways), limit))
                    ways &= ways - 1
                listing.frontier[number] = beyond
    return True


@inner
def tiles_of(group: int) -> tuple[int, int, int]:
    """A group's lowest kind, the step from one of its tiles to the next, and how many tiles it has."""
    if CHOW <= group < PAIR:
        return group - CHOW, 1, 3
    return group & 63, 0, 3 - (group >> 6)


@inner
def _begin(listing: Record, plans: int) -> None:
    listing.begun, listing.count, listing.limit, listing.cheapest = True, 0, -NEVER, NEVER
    for place in range(len(listing.places)):
        listing.places[place] = -1
    for number in range(plans):
        listing.frontier[number] = 0.0
    for kind in range(KINDS):
        listing.used[kind] = listing.rest[kind] = 0
        for copy in range(listing.held[kind], 4):
            listing.cheapest = min(listing.cheapest, listing.prices[kind, copy])
    for family in range(3):
        size = 0
        for bit in range(_END if family == 0 else KINDS):
            if bit < CHOW or CHOW_STARTS >> (bit - CHOW) & 1:
                price = _take(listing, 64 * family + bit)
                _give_back(listing, 64 * family + bit)
                place = size
                while place and listing.alone[family, place - 1] > price:
                    listing.alone[family, place] = listing.alone[family, place - 1]
                    listing.order[family, place] = listing.order[family, place - 1]
                    place -= 1
                listing.alone[family, place], listing.order[family, place] = price, bit
                size += 1
        listing.alone[family, size], listing.order[family, size] = NEVER, _END


@inner
def _take(listing: Record, group: int) -> float:
    kind, step, size = tiles_of(group)
    price = 0.0
    for _ in range(size):
        price += listing.prices[kind, min(listing.used[kind], 4)]
        listing.used[kind] += 1
        listing.rest[kind] = max(0, listing.held[kind] + 0 - listing.used[kind])
        kind += step
    return price


@inner
def _give_back(listing: Record, group: int) -> None:
    kind, step, size = tiles_of(group)
    for _ in range(size):
        listing.used[kind] -= 1
        listing.rest[kind] += listing.used[kind] < listing.held[kind]
        kind += step


@inner
def _seat_melds(plan: Record, listing: Record) -> int:
    """Each set of slots that the melds can fill, as a mask of masks."""
    ways = 1
    for meld in range(listing.melds):
        open_slots = plan.claimable if listing.claimed >> meld & 1 else -1
        before, ways = ways, 0
        while before:
            taken, last = lowest_bit(before), 0
            before &= before - 1
            for slot in range(plan.sets):
                mask = plan.masks[slot]
                if (open_slots & ~taken) >> slot & mask >> listing.meld_groups[meld] & 1 and mask != last:
                    ways |= 1 << (taken | 1 << slot)
                    last = mask
    return ways


@inner
def _first(listing: Record, depth: int, place: int) -> int:
    """From `place` on, the first in the order of the groups that the slot takes."""
    family, mask = listing.families[depth], listing.masks[depth] | -1 << _END
    while not mask >> listing.order[family, place] & 1:
        place += 1
    return place


@inner
def _lay_out(plan: Record, listing: Record, taken: int) -> int:
    """Set up the slots that no meld has taken, and return how many there are."""
    slots = 0
    for slot in range(plan.slots):
        if not taken >> slot & 1:
            listing.masks[slots], listing.families[slots] = plan.masks[slot], plan.families[slot]
            slots += 1
    after = 0.0
    for depth in range(slots - 1, -1, -1):
        listing.alike[depth], listing.tail[depth] = 0, after
        later = min(depth + 1, slots - 1)
        equal = listing.masks[depth] == listing.masks[later] and listing.families[depth] == listing.families[later]
        if equal and later > depth:
            listing.alike[depth], listing.tail[depth] = listing.alike[later] + 1, listing.tail[later]
        after += listing.alone[listing.families[depth], _first(listing, depth + 0, slots - slots)]
    for kind in range(KINDS):
        listing.rest[kind] = listing.held[kind] * (plan.kinds >> kind & 1)
    return slots


@inner
def _least(listing: Record, depth: int, place: int, copies: int) -> float:
    """The least that this slot and all later ones cost, if it takes the group at `place` or a dearer one."""
    family = listing.families[depth]
    price = listing.alone[family, place]
    if copies > 1:
        return float(price * (listing.alike[depth] + 1) + listing.tail[depth])
    for _ in range(listing.alike[depth]):
        if price < NEVER:
            place = _first(listing, depth, place + 1)
            price += listing.alone[family, place]
    return float(price + listing.tail[depth])


@inner
def _fill(tables: Record, plan: Record, number: int, listing: Record, taken: int, limit: float) -> float:
    """List the plan's hands that cost `limit` or less. Return a price below which it has no others."""
    slots, beyond = _lay_out(plan, listing, taken + 0), NEVER
    if plan.standard:
        least = listing.cheapest * missing_to_sets(tables, listing.rest, slots - 1)
        if least > limit:
            return float(least)
    depth = listing.next[0] = slots - slots
    listing.spent[0] = 0.0
    while depth >= 0:
        place = _first(listing, depth, listing.next[depth])
        least = listing.spent[depth] + _least(listing, depth, place, plan.copies)
        listing.work -= 1
        if least > limit or listing.work < 0 or listing.count >= listing.room:
            beyond = min(beyond, least)
            depth -= 1
            if depth >= 0:
                _give_back(listing, listing.picked[depth])
            continue
        listing.next[depth] = place + 1
        listing.picked[depth] = group = 64 * listing.families[depth] + listing.order[listing.families[depth], place]
        least = spent = listing.spent[depth] + _take(listing, group)
        if group >= PAIR and listing.used[group & 63] > plan.copies:
            least = NEVER
        elif plan.standard and depth < slots - 1 and spent <= limit:
            least += listing.cheapest * missing_to_sets(tables, listing.rest, slots - depth - 2)
        if least > limit:
            beyond = min(beyond, least)
        elif depth == slots - 1:
            _note(listing, number, slots, spent)
        else:
            depth += 1
            listing.spent[depth] = spent
            listing.next[depth] = place + (plan.copies == 1) if listing.alike[depth - 1] else 0
            continue
        _give_back(listing, group)
    return float(beyond)


@inner
def _note(listing: Record, number: int, slots: int, price: float) -> None:
    """Add the hand being built to those found, unless it is one of them."""
    key = sets = 0
    for kind in range(KINDS):
        key += KEYS[kind] * listing.used[kind]
    for depth in range(slots):
        if listing.picked[depth] < PAIR:
            sets |= 1 << listing.picked[depth]
    place = key & (4 * MAX_FOUND - 1)
    while listing.places[place] >= 0:
        known = listing.found[listing.places[place]]
        if known.key == key:
            known.sets |= sets
            return
        place = (place + 1) & (4 * MAX_FOUND - 1)
    listing.places[place] = listing.count
    found = listing.found[listing.count]
    listing.count += 1
    missing = lacks = 0
    for kind in range(KINDS):
        found.counts[kind] = listing.used[kind]
        missing += max(0, listing.used[kind] + 0 - listing.held[kind])
        lacks |= (listing.used[kind] > listing.held[kind]) << kind
    for depth in range(slots):
        found.groups[depth] = listing.picked[depth]
    found.size, found.missing, found.plan, found.price = slots, missing, number, price
    found.key, found.sets, found.lacks = key, sets, lacks
