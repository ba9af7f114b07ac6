"""Joins every two hands of the set that differ by one exchange, by a draw or by a claim."""

from ai.evaluator.listing_records import CHOW, KEYS
from ai.evaluator.paths_kernel import live_copies
from ai.mdp.hands_kernel import MELD_KEYS
from ai.mdp.kernel_records import AGAIN
from game.jit import Array, Record, inner, kernel, popcount
from game.tiles import CHOW_STARTS, KINDS

_CHOWS_OF_A_HAND = 2 * KINDS
"""Room for one more hand's claims."""


@kernel
def connect(graphs: Array, situations: Array, timelines: Array, swap_calling: bool) -> None:
    graph, situation = graphs[0], situations[0]
    graph.slots = 1024
    while graph.slots < 1.25 * graph.hand_count * min(popcount(graph.wanted) + 8, KINDS):
        graph.slots *= 2
    for place in range(graph.slots):
        graph.places[place] = -1
    graph.fork_count = 0
    for number in range(graph.hand_count):
        _find_forks(graph, situation, number)
    claims = 0
    for number in range(graph.hand_count):
        graph.states[number].first_claim = claims
        if claims + _CHOWS_OF_A_HAND < len(graph.claims) and not situation.declared:
            claims = _find_claims(graph, situation, timelines[0], graph.hands[number], claims, swap_calling)
    graph.states[graph.hand_count].first_claim = claims
    _keep_useful_forks(graph, claims)
    _list_exchanges(graph, situation)


@inner
def _place_of(graph: Record, key: int) -> int:
    place = key >> 8 & (graph.slots - 1)
    while graph.places[place] >= 0 and graph.fork_keys[graph.places[place]] != key:
        place = (place + 1) & (graph.slots - 1)
    return int(place)


@inner
def _find_forks(graph: Record, situation: Record, number: int) -> None:
    """Each kind that some hand has gained, or that this one has let go, makes a fork with it."""
    hand = graph.hands[number]
    for kind in range(KINDS):
        fork, regained = -1, hand.counts[kind] < situation.held[kind]
        if regained or (graph.wanted >> kind & 1 and hand.counts[kind] < 4):
            place = _place_of(graph, hand.key + KEYS[kind])
            fork = graph.places[place]
            if fork < 0:
                fork = graph.places[place] = graph.fork_count
                graph.fork_count += 1
                graph.fork_keys[fork], graph.sizes[fork], graph.numbers[fork] = hand.key + KEYS[kind], 0, -1
                graph.fork_depths[fork] = graph.states[number].depth + (not regained)
            graph.sizes[fork] += 1
        graph.forks_of[number, kind] = fork


@inner
def _find_claims(graph: Record, situation: Record, line: Record, hand: Record, claims: int, swap_calling: bool) -> int:
    """A kind has up to two claims: a pung from any of three rivals, and the best of its chows from one."""
    first, total = claims, 0.0
    for kind in range(KINDS):
        live = live_copies(situation, hand, kind) if (graph.wanted & ~hand.wins_claimed) >> kind & 1 else 0
        for chow in range((1 + situation.chows) * (live > 0)):
            claim = graph.claims[claims]
            claim.ways = 0
            for low in range(max(kind - 2 * chow, 0), kind + 1):
                if _makes_a_chow(hand, kind, low) if chow else hand.loose[kind] >= 2:
                    fork = graph.places[_place_of(graph, hand.key + KEYS[kind] + KEYS[MELD_KEYS + low + CHOW * chow])]
                    if fork >= 0:
                        claim.forks[claim.ways], graph.numbers[fork] = fork, 0
                        claim.barred[claim.ways] = 0 if swap_calling else _swaps(kind, low, chow)
                        claim.ways += 1
            if claim.ways:
                claim.chance = live / situation.pool * line.claim_odds[kind] * (1 if chow else 3)
                total += claim.chance
                claims += 1
    for place in range(first, claims if total > 1 else first):
        graph.claims[place].chance /= total
    return claims


@inner
def _makes_a_chow(hand: Record, kind: int, low: int) -> bool:
    possible = CHOW_STARTS >> low & 1 != 0
    for tile in range(low, low + 3 if possible else low):
        possible &= tile == kind or hand.loose[tile] > 0
    return possible


@inner
def _swaps(kind: int, low: int, chow: int) -> int:
    """The kinds that could have stood in for the claimed one."""
    if chow and kind == low and CHOW_STARTS >> (low + 1) & 1:
        return 1 << kind | 1 << (low + 3)
    if chow and kind == low + 2 and low % 9:
        return 1 << kind | 1 << (low - 1)
    return 1 << kind


@inner
def _keep_useful_forks(graph: Record, claims: int) -> None:
    """A fork is of no use if it only leads back, so number the others anew."""
    kept = discards = 0
    for fork in range(graph.fork_count):
        if graph.sizes[fork] > 1 or graph.numbers[fork] == 0:
            discards += graph.sizes[fork]
            graph.numbers[fork], graph.fork_depths[kept] = kept, graph.fork_depths[fork]
            graph.first_discard[kept] = discards  # its end, until the list is filled from the back
            kept += 1
    graph.fork_count, graph.first_discard[kept] = kept, discards
    for place in range(claims):
        claim = graph.claims[place]
        for way in range(claim.ways):
            claim.forks[way] = graph.numbers[claim.forks[way]]


@inner
def _list_exchanges(graph: Record, situation: Record) -> None:
    draws = 0
    for number in range(graph.hand_count):
        hand = graph.hands[number]
        graph.states[number].first_draw = draws
        for kind in range(KINDS):
            fork = graph.numbers[graph.forks_of[number, kind]] if graph.forks_of[number, kind] >= 0 else -1
            if fork < 0:
                continue
            graph.first_discard[fork] -= 1
            discard = graph.discards[graph.first_discard[fork]]
            discard.hand, discard.kind = number, kind
            discard.risk = kind + AGAIN * (hand.counts[kind] + 1 < situation.held[kind])
            live = live_copies(situation, hand, kind)
            elsewhere = graph.sizes[graph.forks_of[number, kind]] > 1
            if live > 0 and elsewhere and not hand.wins_drawn >> kind & 1 and not situation.declared:
                draw = graph.draws[draws]
                draw.fork, draw.kind, draw.copies = fork, kind, live
                draws += 1
    graph.states[graph.hand_count].first_draw = draws
