"""What listed hands are worth by the real scorer, and from those, an estimate of each choice however far the hand is.

A hand is scored in four *ways*: drawn or claimed, and as it stands or with more sets claimed. Its weight is the product
of the odds of its missing tiles. The weights of all the hands that a choice keeps add up to a measure of its speed.
"""

import math

import numpy as np

from ai.evaluator.listing_kernel import tiles_of
from ai.evaluator.listing_records import MAX_FOUND, MAX_PLANS, PAIR
from ai.evaluator.situation_records import (
    DEAD,
    FU_STEPS,
    MAX_TOTAL,
    MISSING,
    READY_CHANCE,
    TARGET,
    USEFUL,
    VALUE,
    WIN_CHANCE,
)
from game.jit import Array, Record, inner, kernel
from game.rulebook import kernel_layout as k
from game.tiles import KINDS

DRAWN, CLAIMED, OPEN_DRAWN, OPEN_CLAIMED = range(4)
_RIICHI = k.FACT_BITS["riichi"]
_LEVELS = 10
_MIDDLE = 13
"""A tile whose odds of being let go stand for those of all."""

APPRAISAL = np.dtype(
    [
        ("plain", "f8"),  # the worth of an ordinary win
        ("unit_price", "f8"),  # of a missing tile with all four copies unseen
        ("tempo", "f8"),  # turns the weights into a rate
        ("crowding", "f8"),  # for each tile that a hand of pairs lacks, as it cannot wait for all its pairs at once
        ("listed", "i8"),  # how many hands have been looked at,
        ("tried", "i8"),  # scored,
        ("valid", "i8"),  # and found to be worth something
        ("plan_tried", "f8", MAX_PLANS),
        ("plan_worth", "f8", MAX_PLANS),
        ("asked", "i4", 3 * MAX_FOUND),  # for each row given to the scorer, 4 x the hand + the way
        ("weight", "f8", MAX_FOUND),
        ("claims", "f8", MAX_FOUND),  # how many times likelier the hand is if its sets may be claimed
        ("promise", "f8", MAX_FOUND),  # weight x worth
        ("worth", "f8", (MAX_FOUND, 4)),
        ("mass", "f8", _LEVELS),
        ("gain", "f8", _LEVELS),
    ],
    align=True,
)


@inner
def worth_of(situation: Record, incomes: Array, hand: Record) -> float:
    """What a scored hand gains, or 0 if it cannot win."""
    if not hand.valid:
        return 0.0
    declared = situation.declared or hand.facts & _RIICHI != 0
    income = incomes[int(declared), hand.facts & k.SELF_DRAW, min(hand.total, MAX_TOTAL), fu_step(hand.fu)]
    return float(max(income + situation.bonus, 1e-3))


@inner
def fu_step(fu: int) -> int:
    return min(max(fu // 10 - 1 - (fu == 20), 0), FU_STEPS - 1)


@inner
def red_fives(situation: Record, counts: Array) -> int:
    """Of a suit's fives, the red are the last to go."""
    reds = 0
    for suit in range(3):
        reds += min(situation.reds[suit], counts[9 * suit + 4])
    return reds


@kernel
def ask(listings: Array, appraisals: Array, situations: Array, base: Array, hands: Array, room: int) -> int:
    """Write hands for the scorer, and return how many.

    With `room`, those are the new ones in their best way, thinned to about that many. With none, they are the other
    ways of all that were worth something.
    """
    listing, appraisal, situation = listings[0], appraisals[0], situations[0]
    rows, first = 0, appraisal.listed if room else 0
    share = max(1.0, (listing.count - first) / max(room, 1))
    for number in range(first, listing.count):
        found, ways = listing.found[number], 0
        if room:
            kept = (found.key >> 20 & 0xFFFF) * share < 0x10000
            appraisal.weight[number] = share * math.exp(-found.price) if kept else 0.0
            appraisal.promise[number] = appraisal.worth[number, DRAWN] = 0.0
            ways = int(kept) << DRAWN
        elif appraisal.worth[number, DRAWN] and situation.claim_odds[_MIDDLE]:
            ways = 1 << CLAIMED if situation.is_open else 0b1110
        for way in range(4):
            if ways >> way & 1:
                hands[rows] = base[0]
                _write(found, situation, hands[rows], way)
                appraisal.asked[rows] = 4 * number + way
                rows += 1
    appraisal.listed = listing.count
    return rows


@inner
def _write(found: Record, situation: Record, hand: Record, way: int) -> None:
    """The winning tile is a missing one, at the end of a chow if possible. An open way claims the other such sets."""
    for kind in range(KINDS):
        hand.counts[kind] = found.counts[kind]
    hand.red_fives += red_fives(situation, found.counts)
    hand.tile, best, winning, short = tiles_of(found.groups[found.size - 1] + 0)[0], 0, -1, 0
    for place in range(found.size):
        low, step, _ = tiles_of(found.groups[place] + 0)
        for tile in range(low, low + 2 * step + 1):
            if found.lacks >> tile & 1:
                short |= (found.groups[place] < PAIR) << place
                rank = 1 + (step and tile != low + 1) + step
                if rank > best:
                    hand.tile, best, winning = tile, rank, place
    if way >= OPEN_DRAWN:
        if short and short == 1 << max(winning, 0):
            hand.tile = tiles_of(found.groups[found.size - 1] + 0)[0]
        elif winning >= 0:
            short &= ~(1 << winning)
        for place in range(found.size):
            if short >> place & 1:
                low, step, _ = tiles_of(found.groups[place] + 0)
                hand.meld_kinds[hand.melds] = low
                hand.meld_flags[hand.melds] = k.CLAIMED | (k.CHOW if step else k.PUNG)
                hand.melds += 1
                for tile in range(3):
                    hand.counts[low + tile * step] -= 1
        if not short:
            hand.counts[hand.tile] = 0  # nothing can be claimed, so this way is no hand at all
    elif situation.declares:
        hand.facts |= _RIICHI
    if way in (DRAWN, OPEN_DRAWN):
        hand.facts |= k.SELF_DRAW


@kernel
def hear(listings: Array, appraisals: Array, situations: Array, plans: Array, incomes: Array, hands: Array) -> None:
    """Take in the scorer's answers, and handicap each plan by what its hands have been worth."""
    listing, appraisal, situation = listings[0], appraisals[0], situations[0]
    for row in range(len(hands)):
        number, way = appraisal.asked[row] >> 2, appraisal.asked[row] & 3
        found, worths = listing.found[number], appraisal.worth[number]
        worth = 1.0 if situation.any_wins else max(worth_of(situation, incomes, hands[row]), situation.consolation)
        worths[way] = worth
        if way == DRAWN:
            worths[CLAIMED] = worths[OPEN_DRAWN] = worths[OPEN_CLAIMED] = worth
            appraisal.claims[number] = claims = _claims(found, situation)
            crowded = found.groups[1 % found.size] >> 6 == 1 and found.size > 2
            odds = appraisal.crowding**found.missing if crowded else 1.0
            appraisal.weight[number] *= odds
            appraisal.tried += 1
            appraisal.valid += worth > 0
            appraisal.plan_tried[found.plan] += 1
            appraisal.plan_worth[found.plan] += odds * math.sqrt(claims) * worth / appraisal.plain
        elif situation.is_open:
            worths[OPEN_CLAIMED] = worth
        ratio = 3 * situation.win_odds[0, _MIDDLE]
        opened = (appraisal.claims[number] - 1) * (worths[OPEN_DRAWN] + ratio * worths[OPEN_CLAIMED])
        appraisal.promise[number] = appraisal.weight[number] * (worths[DRAWN] + ratio * worths[CLAIMED] + opened)
    for plan in range(len(plans)):
        mean = (appraisal.plan_worth[plan] + plans[plan].promise) / (appraisal.plan_tried[plan] + 1)
        listing.handicap[plan] = -math.log(mean) * (1.0 if mean > 0.5 else 1.5)


@inner
def _claim_gain(situation: Record, group: int, missing: int) -> float:
    """How much likelier a set is to be finished if it may be claimed. The hand's last tile is claimed in any case."""
    low, step, _ = tiles_of(group)
    odds = situation.claim_odds[low + step] * (situation.chows if step else 3.0)
    return float(1 + odds * (missing - 1) / max(missing, 1))


@inner
def _claims(found: Record, situation: Record) -> float:
    claims = 1.0
    for place in range(found.size):
        group = found.groups[place] + 0
        low, step, _ = tiles_of(group)
        if group < PAIR and found.lacks >> low & (7 if step else 1):
            claims *= _claim_gain(situation, group, found.missing + 0)
    return claims


@kernel
def estimate(listings: Array, appraisals: Array, situations: Array, choices: Array, answers: Array) -> int:
    """Answer for each choice, and return the distance to the nearest hand that may win; 0 if none was listed."""
    listing, appraisal, situation = listings[0], appraisals[0], situations[0]
    distance = 0
    for number in range(appraisal.listed):
        if appraisal.promise[number]:
            missing = max(1, listing.found[number].missing + 0)
            distance = min(distance, missing) if distance else missing
    for row in range(len(choices)):
        _weigh(listing, appraisal, situation, choices[row], answers[row])
        _rate(appraisal, situation, max(distance, 1), choices[row].ahead, answers[row])
    return distance


@inner
def _weigh(listing: Record, appraisal: Record, situation: Record, choice: Record, answer: Array) -> None:
    """Sum the weights of the hands that `choice` keeps, by level of worth."""
    for level in range(_LEVELS):
        appraisal.mass[level] = appraisal.gain[level] = 0.0
    taken, dropped, opens = choice.taken, choice.dropped, choice.flags & k.CLAIMED != 0 and choice.group >= 0
    ratio = 3 * situation.win_odds[0, _MIDDLE]
    regained = math.exp(-appraisal.unit_price) * situation.unseen[max(dropped, 0)] / 6
    nearest, useful, target, best = 0, 0, -1, 0.0
    for number in range(appraisal.listed):
        found = listing.found[number]
        if not appraisal.promise[number] or (choice.group >= 0 and not found.sets >> choice.group & 1):
            continue
        weight, claims, missing = appraisal.weight[number], appraisal.claims[number], found.missing + 0
        lacks = found.lacks
        if taken >= 0 and found.counts[taken] > situation.held[taken]:
            weight *= math.exp(listing.prices[taken, found.counts[taken] - 1])
            claims = max(1.0, claims / _claim_gain(situation, choice.group, missing))
            missing -= 1
            lacks &= ~((found.counts[taken] == situation.held[taken] + 1) << taken)
        if dropped >= 0 and found.counts[dropped] >= situation.held[dropped] + (dropped == taken):
            weight *= regained
            missing += 1
            lacks |= 1 << dropped
        promise = 0.0
        for way in range(OPEN_DRAWN if opens else DRAWN, 4):
            worth = appraisal.worth[number, way]
            mass = weight * (ratio if way & 1 else 1.0) * (claims - (not opens) if way >= OPEN_DRAWN else 1.0)
            if worth and mass:
                level, bar = 0, appraisal.plain / 4
                while worth > bar and level < _LEVELS - 1:
                    level, bar = level + 1, bar * 1.6
                appraisal.mass[level] += mass
                appraisal.gain[level] += mass * worth
                promise += mass * worth
        if promise and missing:
            if missing < nearest or not nearest:
                nearest, useful, best = missing, 0, 0.0
            useful |= lacks if missing == nearest else 0
            if missing == nearest and promise > best:
                target, best = number, promise
    answer[MISSING], answer[USEFUL], answer[TARGET] = nearest, useful, target


@inner
def _rate(appraisal: Record, situation: Record, distance: int, ahead: int, answer: Array) -> None:
    """Treat the hand as `distance` gaps that each close at one rate.

    Its value is at least that of playing only for hands above some level of worth, and at most that of always getting
    the best hand that the tiles allow. The estimate lies between.
    """
    mass = gain = least = most = reached = rate = 0.0
    answer[WIN_CHANCE] = answer[READY_CHANCE] = 0.0
    for level in range(_LEVELS - 1, -1, -1):
        if appraisal.mass[level]:
            mass += appraisal.mass[level]
            gain += appraisal.gain[level]
            rate = appraisal.tempo * mass ** (1 / distance) * math.exp(appraisal.unit_price) * 4 / situation.pool
            chance, alive, closed, gap, step = 0.0, 1.0, 0.0, 1.0, math.exp(-rate)
            for left in range(0 if situation.speed else situation.turns + ahead, 0, -1):
                alive *= situation.survival[0, left] ** (situation.lead if left > situation.turns else 1.0)
                gap *= step
                before, closed = closed, (1 - gap) ** distance
                chance += alive * (closed - before)
            most += (chance - reached) * appraisal.gain[level] / appraisal.mass[level]
            reached = chance
            if chance * gain / mass > least:
                least, answer[WIN_CHANCE] = chance * gain / mass, chance
                answer[READY_CHANCE] = alive * (1 - gap) ** (distance - 1) * gap * (distance + 1) / 2
    answer[VALUE] = (least + most) / 2 + situation.ready_payment * answer[READY_CHANCE]
    if least:
        answer[WIN_CHANCE] = (answer[WIN_CHANCE] + reached) / 2
    if situation.speed:
        draws = 0.0
        for gaps in range(1, distance + 1):
            draws += 1 / (gaps * rate + 1 / situation.pool)
        answer[VALUE] = ahead * (1 - situation.lead) - min(draws, DEAD) if mass else -DEAD
