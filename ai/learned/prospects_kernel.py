"""Adds up the listed hands that each choice keeps within reach."""

import math

from ai.evaluator.worth_kernel import CLAIMED, DRAWN, OPEN_DRAWN
from game.jit import Array, Record, inner, kernel, lowest_bit
from game.rulebook import kernel_layout as k
from game.tiles import KINDS

ODDS, PROMISE, BY_DISCARD, CONCEALED, BREADTH, WAITS, CLAIMABLE_WAITS, WAITS_WORTH, AT_DISTANCE = range(9)
"""The columns of the sums. `PROMISE` is odds times worth, and the next two are parts of it. `BREADTH` is greater where
the promise is spread over many useful tiles. From `AT_DISTANCE` on, it is split by the number of missing tiles."""
FARTHEST = 12
COLUMNS = AT_DISTANCE + FARTHEST + 3

_DISCARDS_PER_DRAW = 2.4
"""How much likelier a winning tile is to come from a rival than from the wall."""
_WAYS = 4


@kernel
def add_up(
    hands: Array,
    weights: Array,
    claims: Array,
    worths: Array,
    situations: Array,
    choices: Array,
    odds: float,
    sums: Array,
    wanted: Array,
    waits: Array,
) -> None:
    """`hands` are `FOUND`, with their appraisal beside them. `odds` are those of a tile with four copies unseen.

    For each choice it fills a row of `sums`; one of `wanted`, the promise of the hands that lack each kind; and one of
    `waits`, what a win on each kind is worth, drawn and claimed.
    """
    situation = situations[0]
    for row in range(len(choices)):
        choice, total = choices[row], sums[row]
        for number in range(len(hands)):
            found = hands[number]
            if choice.group < 0 or found.sets >> choice.group & 1:
                factor, missing, lacks = _after(found, situation, choice, odds)
                if missing:
                    share = weights[number] * factor
                    promise = _add_hand(total, choice, share, claims[number], worths[number], found.missing, missing)
                    _note_lacks(wanted[row], waits[row], choice, worths[number], promise, missing, lacks)
        for kind in range(KINDS):
            copies = situation.unseen[kind]
            total[BREADTH] += math.sqrt(copies * wanted[row, kind])
            total[WAITS] += copies * (waits[row, kind, DRAWN] > 0)
            total[CLAIMABLE_WAITS] += copies * (waits[row, kind, CLAIMED] > 0)
            total[WAITS_WORTH] += copies * (waits[row, kind, DRAWN] + _DISCARDS_PER_DRAW * waits[row, kind, CLAIMED])


@inner
def _after(found: Record, situation: Record, choice: Record, odds: float) -> tuple[float, int, int]:
    """Once `choice` is made: by what factor the hand's odds change, how many tiles it lacks, and which."""
    factor, missing, lacks, taken, dropped = 1.0, found.missing + 0, found.lacks + 0, choice.taken, choice.dropped
    if taken >= 0 and found.counts[taken] > situation.held[taken]:
        short = int(found.counts[taken]) - int(situation.held[taken])
        factor *= 4 * short / (odds * max(situation.unseen[taken] - short + 1.0, 1.0))
        missing -= 1
        lacks &= ~((short == 1) << taken)
    if dropped >= 0 and found.counts[dropped] >= situation.held[dropped] + (dropped == taken):
        factor *= odds * situation.unseen[dropped] / 6
        missing += 1
        lacks |= 1 << dropped
    return factor, missing, lacks


@inner
def _first_way(choice: Record) -> int:
    return OPEN_DRAWN if choice.group >= 0 and choice.flags & k.CLAIMED else DRAWN


@inner
def _add_hand(
    total: Array, choice: Record, weight: float, claims: float, worths: Array, listed: int, missing: int
) -> float:
    """`claims` is how many times likelier claiming made the hand when it was `listed` so many tiles away."""
    first, promise = _first_way(choice), 0.0
    claims **= (missing - 1) / max(listed - 1, 1) if missing < listed else 1.0
    for way in range(first, _WAYS):
        odds = weight * (_DISCARDS_PER_DRAW if way & CLAIMED else 1.0)
        if way >= OPEN_DRAWN:
            odds *= claims - (first == DRAWN)
        part = odds * worths[way]
        promise += part
        total[ODDS] += odds * (part > 0)
        total[BY_DISCARD] += part * (way & CLAIMED)
        total[CONCEALED] += part * (way < OPEN_DRAWN)
    total[PROMISE] += promise
    total[AT_DISTANCE + min(missing, FARTHEST)] += promise
    return promise


@inner
def _note_lacks(
    wanted: Array, waits: Array, choice: Record, worths: Array, promise: float, missing: int, lacks: int
) -> None:
    while lacks and promise:
        kind = lowest_bit(lacks)
        lacks &= lacks - 1
        wanted[kind] += promise
        if missing == 1:
            for way in range(2):
                waits[kind, way] = max(waits[kind, way], worths[_first_way(choice) + way])
