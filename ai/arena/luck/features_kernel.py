"""Describes a position to the network: a row of numbers for each seat, with every hand in view."""

import math

import numpy as np

from ai.arena.luck.kernel_records import DEALER, DECLARED, ON_DISCARD, ON_DRAW
from ai.arena.luck.notes_kernel import copies_in, is_open
from game.jit import Array, Record, inner, kernel, lowest_bit, popcount
from game.rulebook.kernel_layout import CHOW
from game.tiles import ALL_KINDS, FIRST_DRAGON, FIRST_HONOUR, KINDS, ORPHANS

STAGES = 3
"""Ready, one step from it, and further. Each has its own block of features, and so its own weights."""
BLOCK = 44
FEATURES = STAGES * BLOCK
WORTH = FEATURES
"""After the features comes what the seat's win is worth, as a multiple of a typical one."""
WIDTH = FEATURES + 1
_NEEDS, _SUPPLY, _TRAITS = 9, 19, 33
"""Where each group of features starts in a block."""


@kernel
def describe(terms: Array, cases: Array, hands: Array, notes: Array, out: Array) -> None:
    """Row n of a case in `out`, which must be clear, is for the n-th seat from the next to draw."""
    seats = terms[0].seats
    traits = np.zeros((len(hands), BLOCK - _TRAITS), np.float32)
    for place in range(len(hands)):
        _describe_hand(hands[place], traits[place])
    for index in range(len(cases)):
        case = cases[index]
        scale = 60 / max(1, copies_in(case.wall, ALL_KINDS))
        for order in range(seats):
            seat = (case.first + order) % seats
            note = notes[case.hands[seat]]
            start = BLOCK * (min(note.missing, STAGES) - 1)
            row = out[index, order, start : start + BLOCK]
            draws = max(0, case.left - order + seats - 1) // seats
            row[0], row[1], row[2] = 1, draws / 10, 2 / (2 + draws)
            row[3 + order] = 1
            row[7], row[8] = note.missing > 3, max(0, note.missing - 4)
            _describe_needs(note, case.wall, scale, row[_NEEDS:])
            _describe_supply(seats, case, notes, seat, scale, row[_SUPPLY:])
            out[index, order, WORTH] = worth = _worth(terms[0], note, case.wall)
            row[_TRAITS - 1] = math.log(worth)
            for trait in range(BLOCK - _TRAITS):
                row[_TRAITS + trait] = traits[case.hands[seat], trait]


@inner
def _describe_needs(note: Record, wall: Array, scale: float, row: Array) -> None:
    draws, pungs = scale * copies_in(wall, note.draws), scale * copies_in(wall, note.pungs)
    chows = scale * copies_in(wall, note.chows & ~note.pungs)
    row[0], row[1], row[2] = draws / 10, pungs / 4, chows / 8
    row[3] = math.log(0.5 + draws + 2.5 * pungs + 0.8 * chows) - 2
    row[4] = popcount(note.spare) / 4 if note.missing > 1 else note.draws | note.pungs == 0
    row[5] = math.log(0.5 + scale * note.then) - 1.5 if note.missing == 2 else popcount(note.useful) / 4
    row[6] = note.then_wins if note.missing == 2 else scale * copies_in(wall, note.useful) / 10
    row[7] = scale * copies_in(wall, note.pungs & ORPHANS) / 4
    row[8] = math.log(1 + copies_in(note.unseen, note.useful)) - 2
    row[9] = math.log(1 + note.then_unseen) - 2 if note.missing == 2 else min(1, popcount(note.single))


@inner
def _describe_supply(seats: int, case: Record, notes: Array, seat: int, scale: float, row: Array) -> None:
    """How soon the others will discard what this seat can claim."""
    note, wall = notes[case.hands[seat]], case.wall
    for step in range(1, seats):
        giver = (seat - step) % seats
        other = notes[case.hands[giver]]
        wanted = note.pungs | (note.chows if step == 1 else 0)
        for between in range(1, step):  # a seat that is asked sooner takes the win
            rival = notes[case.hands[(seat - between) % seats]]
            if rival.missing == 1:
                wanted &= ~rival.pungs
        passed_on = wanted & ~other.draws
        row[0] += scale * copies_in(wall, passed_on & ~other.near) / 10
        row[1 if other.missing == 1 else 2] += scale * copies_in(wall, passed_on & other.near) / 10
        if other.next & wanted:
            row[3 + (giver - case.first) % seats] = 1
            row[7] += 1 / popcount(other.spare)
            row[8] += other.missing == 2
        later = other.spare & wanted & ~other.next
        if later:
            row[9 if other.missing == 2 else 10] += popcount(later) / max(1, popcount(other.spare) - 1)
        if other.missing == 1:  # and what this seat is about to give away
            row[11] += note.next & other.pungs != 0
            row[12] += popcount(note.spare & ~note.next & other.pungs) / max(1, popcount(note.spare) - 1)


@inner
def _worth(terms: Record, note: Record, wall: Array) -> float:
    income = weights = 0.0
    waits = note.draws | note.pungs if note.missing == 1 else 0
    while waits:
        kind = lowest_bit(waits)
        waits &= waits - 1
        drawn, claimed = (
            (wall[kind] + 0.5) * (note.draws >> kind & 1),
            2 * (wall[kind] + 0.5) * (note.pungs >> kind & 1),
        )
        if drawn:
            income += drawn * note.pays[kind, ON_DRAW]
        if claimed:
            income += claimed * note.pays[kind, ON_DISCARD]
        weights += drawn + claimed
    return max(0.01, income / weights / terms.unit) if weights else 1.0


@inner
def _describe_hand(hand: Record, row: Array) -> None:
    """What tends to make a hand valid, or valuable."""
    held = hand.counts
    first = second = third = honours = dora = orphans = pairs = valued = 0
    for kind in range(KINDS):
        count = held[kind]
        for meld in range(hand.melds):
            if hand.meld_flags[meld] & CHOW:
                count += 0 <= kind - hand.meld_kinds[meld] < 3
            elif hand.meld_kinds[meld] == kind:
                count += 3
        if not count:
            continue
        first, second = first + count * (kind < 9), second + count * (9 <= kind < 18)
        third, honours = third + count * (18 <= kind < FIRST_HONOUR), honours + count * (kind >= FIRST_HONOUR)
        dora += count * hand.dora[kind]
        orphans += count * (ORPHANS >> kind & 1)
        pairs += count >= 2
        if kind >= FIRST_DRAGON or kind - FIRST_HONOUR == hand.seat or kind - FIRST_HONOUR == hand.round:
            valued += 1 << 4 * (min(count, 3) - 1)
    row[0], row[1], row[2] = is_open(hand), hand.melds / 3, hand.facts & DECLARED != 0
    row[3], row[4], row[5] = hand.facts & DEALER != 0, (dora + hand.red_fives) / 2, popcount(hand.bonus) / 2
    row[6] = (first + second + third - max(first, second, third)) / 6
    row[7], row[8] = orphans / 5, pairs / 4
    row[9], row[10] = valued >> 4 & 15, valued >> 8
