"""Sizes up hands by their shape: what each needs, and what it will let go."""

import numpy as np

from ai.arena.luck.kernel_records import DECLARED
from ai.players.greedy_kernel import COPIES, ROWS, USEFUL, shapes_within, weigh
from game.jit import Array, Record, inner, kernel, lowest_bit
from game.rulebook.kernel_layout import CLAIMED
from game.shapes.distance_kernel import helpful_kinds, missing_to_win, shift_counts
from game.shapes.kernel_masks import held_masks
from game.tiles import ALL_KINDS, CHOW_STARTS, FIRST_HONOUR, SUITS

Tools = tuple[Array, Record, Array]
"""The distance tables, the rules' `TERMS`, and a sheet for `weigh`."""


@kernel
def take_notes(tables: Array, terms: Array, hands: Array, notes: Array) -> None:
    """Fill in what follows from shape. The rest of each note must be clear, but for what is given."""
    tools = (tables, terms[0], np.empty((ROWS, 3), np.int64))
    for row in range(len(hands)):
        hand, note = hands[row], notes[row]
        counts, sets, possible = hand.counts, terms[0].sets - hand.melds, terms[0].shapes[hand.melds]
        note.missing = max(1, missing_to_win(tables[0], counts, sets, possible))
        shapes = shapes_within(tables[0], counts, sets, possible, note.missing)
        note.useful = note.draws = helpful_kinds(tables[0], counts, sets, shapes, note.missing)
        held = held_masks(counts)
        note.single = note.useful & held[0] & ~held[1]
        if not hand.facts & DECLARED:
            _note_loose_tiles(tools, hand, shapes, note)
        if note.missing > 1:
            _note_claims(tools, hand, note)
        if note.missing == 2:
            _note_next_step(tools, hand, note)


@inner
def is_open(hand: Record) -> bool:
    flags = 0
    for meld in range(hand.melds):
        flags |= hand.meld_flags[meld]
    return bool(flags & CLAIMED)


@inner
def copies_in(counts: Array, mask: int) -> int:
    copies = 0
    while mask:
        copies += counts[lowest_bit(mask)]
        mask &= mask - 1
    return copies


@inner
def best_discard(tools: Tools, hand: Record, melds: int, unseen: Array) -> int:
    """The kind that a hand in a hurry gives up. Its row of the sheet describes the hand that is left."""
    tables, terms, sheet = tools
    rows = weigh(tables, hand.counts, unseen, terms.sets - melds, terms.shapes[melds], ALL_KINDS, False, sheet)
    best, most = 0, -1
    while rows:
        kind = lowest_bit(rows)
        rows &= rows - 1
        merit = 8 * sheet[kind, COPIES] + (6 if kind >= FIRST_HONOUR else 1 + abs(kind % 9 - 4))
        if merit > most:
            best, most = kind, merit
    return best


@inner
def _note_loose_tiles(tools: Tools, hand: Record, shapes: int, note: Record) -> None:
    tables, terms, _ = tools
    counts = hand.counts
    held = near = held_masks(counts)[0]
    for suit in SUITS:
        own = held & suit
        near |= (own << 1 | own << 2 | own >> 1 | own >> 2) & suit
    note.near = near
    while held and note.missing > 1:
        kind = lowest_bit(held)
        held &= held - 1
        counts[kind] -= 1
        note.spare |= (missing_to_win(tables[0], counts, terms.sets - hand.melds, shapes) <= note.missing) << kind
        counts[kind] += 1
    if note.spare:
        note.next = 1 << best_discard(tools, hand, hand.melds, note.unseen)


@inner
def chow_with(counts: Array, kind: int, place: int) -> int:
    """The two held kinds that make a chow with `kind` at `place`, from 0 to 2; none if there are not both."""
    low = kind - place
    if low < 0 or not CHOW_STARTS >> low & 1:
        return 0
    pair = 7 << low & ~(1 << kind)
    return pair if counts[lowest_bit(pair)] and counts[lowest_bit(pair & pair - 1)] else 0


@inner
def _note_claims(tools: Tools, hand: Record, note: Record) -> None:
    tables, terms, _ = tools
    if terms.seats == 1 or hand.melds >= terms.sets:
        return
    counts, sets, shapes = hand.counts, terms.sets - hand.melds - 1, terms.shapes[hand.melds + 1]
    useful = note.useful
    while useful:
        kind = lowest_bit(useful)
        useful &= useful - 1
        if counts[kind] >= 2:
            counts[kind] -= 2
            note.pungs |= (missing_to_win(tables[0], counts, sets, shapes) < note.missing) << kind
            counts[kind] += 2
        for place in range(3 if terms.chows else 0):
            pair = chow_with(counts, kind, place)
            if pair:
                shift_counts(counts, pair, -1)
                note.chows |= (missing_to_win(tables[0], counts, sets, shapes) < note.missing) << kind
                shift_counts(counts, pair, 1)


@inner
def _note_next_step(tools: Tools, hand: Record, note: Record) -> None:
    """Look one useful tile ahead, at the waits to come. A tile that can be claimed comes sooner."""
    counts, useful, sheet = hand.counts, note.useful, tools[2]
    weights = waits = unseen = 0
    while useful:
        kind = lowest_bit(useful)
        useful &= useful - 1
        weight = (1 + 2 * note.wall[kind]) * (3 if note.pungs >> kind & 1 else 2 if note.chows >> kind & 1 else 1)
        if note.unseen[kind]:
            counts[kind] += 1
            gone = best_discard(tools, hand, hand.melds, note.unseen)
            counts[kind] -= 1
            weights += weight
            waits += weight * copies_in(note.wall, sheet[gone, USEFUL])
            unseen += weight * sheet[gone, COPIES]
            if sheet[gone, USEFUL]:
                step = note.steps[kind]
                step[0], step[1], step[2] = weight, gone, lowest_bit(sheet[gone, USEFUL])
    note.then, note.then_unseen = waits / max(1, weights), unseen / max(1, weights)
