"""Finishes a hand at random by a shortest way, so that the scorer can say whether such hands may win."""

from ai.players.chance_kernel import below
from ai.players.greedy_kernel import shapes_within
from game.jit import Array, inner, kernel
from game.shapes.distance_kernel import helpful_kinds, missing_to_win
from game.tiles import KINDS


@inner
def _draw_among(mask: int, unseen: Array, seed: int) -> tuple[int, int]:
    """A kind of `mask`, as likely as its unseen copies make it; -1 if there are none."""
    copies = 0
    for kind in range(KINDS):
        copies += unseen[kind] * (mask >> kind & 1)
    seed, pick = below(seed, copies)
    for kind in range(KINDS):
        pick -= unseen[kind] * (mask >> kind & 1)
        if pick < 0:
            return seed, kind
    return seed, -1


@kernel
def finish_hands(tables: Array, counts: Array, unseen: Array, sets: int, shapes: int, seed: int, hands: Array) -> None:
    """Write `counts` and `tile` of each `HAND` record. One that runs out of useful tiles is left incomplete."""
    table, left = tables[0], unseen.copy()
    distance = missing_to_win(table, counts, sets, shapes)
    shapes = shapes_within(table, counts, sets, shapes, distance)
    for row in range(len(hands)):
        hand, missing, last = hands[row].counts, distance, -1
        for kind in range(KINDS):
            hand[kind], left[kind] = counts[kind], unseen[kind]
        while missing:
            seed, last = _draw_among(helpful_kinds(table, hand, sets, shapes, missing), left, seed)
            if last < 0:
                break
            hand[last] += 1
            left[last] -= 1
            missing -= 1
        seed, start = below(seed, KINDS)
        for step in range(KINDS):
            kind = (start + step) % KINDS
            while hand[kind] and not missing:
                hand[kind] -= 1
                if missing_to_win(table, hand, sets, shapes):
                    hand[kind] += 1
                    break
        for kind in range(KINDS):
            if hand[kind] and (last < 0 or kind == last):
                hands[row].tile = kind
