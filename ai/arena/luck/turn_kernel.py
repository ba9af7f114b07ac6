"""For each tile that could come, plays out the turn that it would lead to, up to the next draw.

Every seat is taken to hurry: it discards for shanten and then useful tiles, claims what helps, and takes any win.
Where real players do otherwise the adjustment is less sharp, and no less fair.
"""

import numpy as np

from ai.arena.luck import kernel_records as k
from ai.arena.luck.kernel_records import DECLARED, FACES, OVER, RIICHI
from ai.arena.luck.notes_kernel import Tools, best_discard, chow_with, is_open
from ai.players.greedy_kernel import COPIES, MISSING, ROWS
from game.jit import Array, Record, inner, kernel
from game.rulebook.kernel_layout import CHOW, CLAIMED, PUNG
from game.shapes.distance_kernel import shift_counts
from game.tiles import FIRST_BONUS, FIRST_RED, KINDS, TILES, indicated_by

_KIND = np.array([tile.kind for tile in TILES])
_INDICATED = np.array([indicated_by(tile) for tile in TILES[:KINDS]], np.int64)

Scene = tuple[Record, Record, Array, Array, Array]
"""The position, the case being made of it, all hands, their notes, and how many of those are given and are in use."""


@kernel
def look_ahead(
    tables: Array, terms: Array, positions: Array, now: Array, hands: Array, notes: Array, out: Array
) -> int:
    """Make a case in `out` for each outcome of each position, from that position's own case in `now`.

    A hand that changes is copied to the next free place of `hands`, with a note yet to be taken. There must be room
    for four a case. Returns how many places are in use.
    """
    tools = (tables, terms[0], np.empty((ROWS, 3), np.int64))
    used = np.full(2, 4 * len(positions))
    made = 0
    for index in range(len(positions)):
        position = positions[index]
        for outcome in range(FACES):
            if position.outcomes[outcome]:
                out[made] = now[index]
                case, before = out[made], used[1]
                scene = (position, case, hands, notes, used)
                if position.event == k.DISCARD or position.event == k.ANSWER:
                    case.first = _after_choice(tools, scene, outcome)
                else:
                    case.first = _after_tile(tools, scene, outcome)
                if case.first == OVER:
                    used[1] = before
                made += 1
    return int(used[1])


@inner
def _changing(scene: Scene, seat: int) -> Record:
    """The seat's hand, in a copy that this case may change."""
    _, case, hands, notes, used = scene
    place = case.hands[seat]
    if place < used[0]:
        old, new = notes[place], notes[used[1]]
        new.discarded, new.passed = old.discarded, old.passed
        for kind in range(KINDS):
            new.unseen[kind], new.wall[kind] = old.unseen[kind], case.wall[kind]
        hands[used[1]] = hands[place]
        case.hands[seat] = place = used[1]
        used[1] += 1
    return hands[place]


@inner
def _after_choice(tools: Tools, scene: Scene, choice: int) -> int:
    position, case, _, notes, _ = scene
    if position.event == k.ANSWER:
        return _play_out(tools, scene, position.discarder, position.offer, choice)
    hand = _changing(scene, position.seat)
    best = best_discard(tools, hand, hand.melds, notes[case.hands[position.seat]].unseen)
    return _play_out(tools, scene, position.seat, best if choice == k.UNFORCED else choice, k.UNFORCED)


@inner
def _after_tile(tools: Tools, scene: Scene, tile: int) -> int:
    """Play on from the tile's coming, and return the next seat to draw."""
    position, case, _, notes, used = scene
    seat, kind = position.seat, _KIND[tile]
    if tile < FIRST_BONUS:
        case.wall[kind] -= 1
    if position.event == k.INDICATOR:
        for other in range(tools[1].seats if tile < FIRST_BONUS else 0):
            _changing(scene, other).dora[_INDICATED[kind]] += 1
        return int(seat)
    if tile >= FIRST_BONUS:
        _changing(scene, seat).bonus |= 1 << tile - FIRST_BONUS
        case.left -= 1
        return int(seat if position.plays_on else position.dealer)
    case.left -= 1
    place = case.hands[seat]
    if position.plays_on and notes[place].missing == 1 and notes[place].draws >> kind & 1:
        _pay(case.paid, seat, notes[place].pays[kind, k.ON_DRAW], position.pot)
        return OVER
    hand = _changing(scene, seat)
    unseen = notes[case.hands[seat]].unseen
    hand.counts[kind] += 1
    unseen[kind] -= 1
    hand.red_fives += tile >= FIRST_RED
    if not position.plays_on:
        return int(position.dealer)
    gone = kind if hand.facts & DECLARED else best_discard(tools, hand, hand.melds, unseen)
    if gone == kind and (tile < FIRST_RED or hand.counts[kind] == 1):  # the hand is as it was, and so is its note
        case.hands[seat] = place
        used[1] -= 1
    return _play_out(tools, scene, seat, gone, k.UNFORCED)


@inner
def _play_out(tools: Tools, scene: Scene, seat: int, gone: int, answer: int) -> int:
    """`seat` discards `gone`, to which the position's own seat gives `answer`. Each seat that claims discards too.

    A hand that has changed has no note yet, and so claims nothing more.
    """
    position, case, hands, notes, used = scene
    terms, pot = tools[1], position.pot
    while True:
        for step in range(1, terms.seats):
            winner = (seat + step) % terms.seats
            note = notes[case.hands[winner]]
            if case.hands[winner] < used[0] and note.missing == 1 and note.pungs >> gone & 1:
                income, share = note.pays[gone, k.ON_DISCARD], note.pays[gone, k.FROM_DISCARDER]
                beyond_the_others = 1.5 * share - 0.5 * income
                _pay(case.paid, winner, income - beyond_the_others, pot + beyond_the_others)
                case.paid[seat] -= beyond_the_others
                return OVER
        is_ready = notes[case.hands[seat]].missing == 1
        if case.hands[seat] >= used[0]:
            hand = hands[case.hands[seat]]
            hand.counts[gone] -= 1
            is_ready = hand.facts & DECLARED != 0 or tools[2][gone, MISSING] == 1
            if is_ready and case.left >= terms.declares_until and not (is_open(hand) or hand.facts & DECLARED):
                hand.facts |= RIICHI
                case.paid[seat] -= terms.stake
                pot += terms.stake
        if case.left == 0:
            _pay_ready_hands(terms, case, notes, seat, is_ready)
            return OVER
        claimer = _claim(tools, scene, seat, gone, answer)
        if claimer == OVER:
            return int((seat + 1) % terms.seats)
        seat, place, answer = claimer, case.hands[claimer], k.UNFORCED
        gone = best_discard(tools, hands[place], hands[place].melds, notes[place].unseen)


@inner
def _claim(tools: Tools, scene: Scene, seat: int, gone: int, answer: int) -> int:
    """Make the claim that `gone` invites, and return who made it; `OVER` if nobody does."""
    position, case, hands, notes, used = scene
    for step in (1, 2, 3, 5):  # the next seat is asked a second time, for a chow
        claimer, chows = (seat + step) % 4, step == 5
        place = case.hands[claimer]
        note = notes[place]
        forced = claimer == position.seat and answer != k.UNFORCED
        if forced:
            claims = answer >= k.CHOWS if chows else answer == k.PUNGS
        else:
            claims = place < used[0] and note.missing > 1 and (note.chows if chows else note.pungs) >> gone & 1 == 1
            claims = claims and (not tools[1].has_minimum or is_open(hands[place]))  # few open for speed alone
        if not claims:
            continue
        hand = _changing(scene, claimer)
        if chows:
            low = gone - answer + k.CHOWS if forced else _best_chow(tools, hand, note.unseen, gone)
            shift_counts(hand.counts, 7 << low & ~(1 << gone), -1)
        else:
            low = gone
            hand.counts[gone] -= 2
        hand.meld_kinds[hand.melds], hand.meld_flags[hand.melds] = low, CLAIMED | (CHOW if chows else PUNG)
        hand.melds += 1
        return int(claimer)
    return OVER


@inner
def _best_chow(tools: Tools, hand: Record, unseen: Array, gone: int) -> int:
    """The lowest kind of the chow that leaves the best hand."""
    best, most, sheet = gone, -1_000_000, tools[2]
    for place in range(2, -1, -1):
        pair = chow_with(hand.counts, gone, place)
        if pair:
            shift_counts(hand.counts, pair, -1)
            then = best_discard(tools, hand, hand.melds + 1, unseen)
            shift_counts(hand.counts, pair, 1)
            merit = sheet[then, COPIES] - 1000 * sheet[then, MISSING]
            if merit > most:
                best, most = gone - place, merit
    return best


@inner
def _pay(paid: Array, winner: int, from_all: float, more: float) -> None:
    for seat in range(4):
        paid[seat] += from_all + more if seat == winner else -from_all / 3


@inner
def _pay_ready_hands(terms: Record, case: Record, notes: Array, last: int, is_ready: bool) -> None:
    ready = count = 0
    for seat in range(terms.seats):
        if is_ready if seat == last else notes[case.hands[seat]].missing == 1:
            ready, count = ready | 1 << seat, count + 1
    for seat in range(terms.seats if 0 < count < terms.seats else 0):
        case.paid[seat] += terms.ready_payment / (count if ready >> seat & 1 else count - terms.seats)
