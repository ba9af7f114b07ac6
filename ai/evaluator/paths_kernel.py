"""The search over the hands that lie on the shortest ways to some target hands, by draws and by claims.

`grow` builds the graph, in which each hand appears once, and writes the wins of its ready hands for the scorer.
`sweep` then values every hand, deepest first, for each number of turns left. A set of targets is a row of bits.
"""

import numpy as np

from ai.evaluator.listing_kernel import tiles_of
from ai.evaluator.listing_records import CHOW, KEYS
from ai.evaluator.situation_records import DEAD, READY_CHANCE, VALUE, WIN_CHANCE
from ai.evaluator.worth_kernel import OPEN_CLAIMED, OPEN_DRAWN, red_fives, worth_of
from game.jit import Array, Record, inner, kernel, lowest_bit
from game.rulebook import kernel_layout as k
from game.shapes.distance_kernel import missing_to_win
from game.shapes.kernel_masks import held_masks
from game.shapes.kernel_shapes import STANDARD
from game.tiles import ALL_KINDS, CHOW_STARTS, KINDS

MAX_NODES = 1 << 15
MAX_WINS = 1 << 15
WORDS = 16
MAX_TARGETS = 64 * WORDS
_MAX_MOVES = 8 * MAX_NODES
_MAX_LINKS = 16 * MAX_NODES
_MOVES_OF_A_NODE, _LINKS_OF_A_NODE = 5 * KINDS, 5 * KINDS * 17
_RIICHI = k.FACT_BITS["riichi"]
_UNDECIDED, _SILENT, _DECLARED = range(3)
_MELD_KEYS, _KONG_KEYS, _STANCE_KEYS = 64, 128, 256

_NODE = np.dtype(
    [
        ("counts", "u1", KINDS),  # with the sets claimed on the way
        ("loose", "u1", KINDS),  # without them
        ("meld_kinds", "u1", 5),
        ("meld_flags", "u1", 5),
        ("melds", "i1"),
        ("depth", "i1"),
        ("stance", "i1"),
        ("is_open", "?"),
        ("first_move", "i4"),
        ("end_move", "i4"),
        ("key", "i8"),
    ],
    align=True,
)
_MOVE = np.dtype(
    [("copies", "f4"), ("win", "i4"), ("first_link", "i4"), ("end_link", "i4"), ("kind", "i2"), ("claimed", "?")],
    align=True,
)
"""A tile comes, as often as `copies` unseen tiles would be drawn. It wins, or leads to the best of the linked hands."""

GRAPH = np.dtype(
    [
        ("budget", "i8"),  # the most hands; set by the caller, as a power of two
        ("words", "i8"),
        ("node_count", "i8"),
        ("move_count", "i8"),
        ("link_count", "i8"),
        ("win_count", "i8"),
        ("roots", "i8", 128),
        ("holding", "i8", (KINDS, 6, WORDS)),  # the targets with so many copies of a kind or more
        ("with_set", "i8", (64, WORDS)),
        ("open_wins", "i8", WORDS),
        ("alive", "i8", WORDS),
        ("sparing", "i8", (17, WORDS)),
        ("spares", "i8", 17),
        ("odds", "f8", _MOVES_OF_A_NODE),
        ("gains", "f8", _MOVES_OF_A_NODE),
        ("onward", "i8", _MOVES_OF_A_NODE),
        ("places", "i4", 2 * MAX_NODES),
        ("nodes", _NODE, MAX_NODES + 2),  # the last two in use are drafts
        ("targets", "i8", (MAX_NODES + 2) * WORDS),  # those that each hand is still on the way to
        ("moves", _MOVE, _MAX_MOVES),
        ("links", "i4", _MAX_LINKS),
    ],
    align=True,
)


@kernel
def aim(graphs: Array, listings: Array, appraisals: Array, chosen: Array) -> None:
    """Start a graph toward the `chosen` of the listed hands."""
    graph, listing, appraisal = graphs[0], listings[0], appraisals[0]
    graph.words = (len(chosen) + 63) // 64
    graph.node_count = graph.move_count = graph.link_count = graph.win_count = 0
    for place in range(2 * graph.budget):
        graph.places[place] = -1
    for word in range(graph.words):
        graph.open_wins[word] = 0
        for group in range(64):
            graph.with_set[group, word] = 0
        for kind in range(KINDS):
            for copies in range(6):
                graph.holding[kind, copies, word] = 0
    for place in range(len(chosen)):
        found, word, bit = listing.found[chosen[place]], place >> 6, 1 << (place & 63)
        for kind in range(KINDS):
            for copies in range(found.counts[kind] + 1):
                graph.holding[kind, copies, word] |= bit
        sets = found.sets
        while sets:
            graph.with_set[lowest_bit(sets), word] |= bit
            sets &= sets - 1
        if appraisal.worth[chosen[place], OPEN_DRAWN] or appraisal.worth[chosen[place], OPEN_CLAIMED]:
            graph.open_wins[word] |= bit


@kernel
def grow(tables: Array, graphs: Array, situations: Array, base: Array, choices: Array, wins: Array) -> bool:
    """False if the graph would pass its budget."""
    graph, situation = graphs[0], situations[0]
    for row in range(len(choices)):
        graph.roots[row] = _add_root(graph, situation, base[0], choices[row])
    number = 0
    while number < graph.node_count:
        crowded = graph.move_count + _MOVES_OF_A_NODE > _MAX_MOVES or graph.link_count + _LINKS_OF_A_NODE > _MAX_LINKS
        if crowded or graph.node_count >= graph.budget or graph.win_count + 2 * KINDS > len(wins):
            return False
        node = graph.nodes[number]
        node.first_move = graph.move_count
        _add_wins(tables[0], graph, situation, node, base, wins)
        if node.stance != _DECLARED:
            _add_exchanges(graph, situation, number)
        node.end_move = graph.move_count
        number += 1
    return True


@inner
def _add_root(graph: Record, situation: Record, base: Record, choice: Record) -> int:
    node = graph.nodes[graph.node_count]
    for kind in range(KINDS):
        node.counts[kind] = node.loose[kind] = situation.held[kind]
    for meld in range(5):
        node.meld_kinds[meld], node.meld_flags[meld] = base.meld_kinds[meld], base.meld_flags[meld]
    node.key, node.depth, node.melds, node.is_open = 0, 0, base.melds, situation.is_open
    for word in range(graph.words):
        graph.alive[word] = graph.holding[0, 0, word]
    if choice.taken >= 0:
        _take(node, choice.taken)
    if choice.group >= 0:
        _declare(graph, node, choice.group, choice.flags)
    if choice.grown >= 0:
        node.meld_flags[choice.grown] |= k.KONG
        node.key += KEYS[_KONG_KEYS + choice.grown]
    if choice.dropped >= 0:
        for word in range(graph.words):
            graph.alive[word] &= ~graph.holding[choice.dropped, node.counts[choice.dropped], word]
        _drop(node, choice.dropped)
    undecided = node.is_open or choice.flags & k.KONG != 0
    node.stance = _DECLARED if choice.ready or situation.declared else _UNDECIDED if undecided else _SILENT
    node.key += KEYS[_STANCE_KEYS] * node.stance
    return _settle(graph, graph.alive)


@inner
def _take(node: Record, kind: int) -> None:
    node.counts[kind] += 1
    node.loose[kind] += 1
    node.key += KEYS[kind]
    node.depth += 1


@inner
def _drop(node: Record, kind: int) -> None:
    node.counts[kind] -= 1
    node.loose[kind] -= 1
    node.key -= KEYS[kind]


@inner
def _declare(graph: Record, node: Record, group: int, flags: int) -> None:
    low, step, _ = tiles_of(group)
    for place in range(3):
        node.loose[low + place * step] -= 1
    node.meld_kinds[node.melds], node.meld_flags[node.melds] = low, flags
    node.melds += 1
    node.is_open |= flags & k.CLAIMED != 0
    node.key += KEYS[(_KONG_KEYS + 8 if flags & k.KONG else _MELD_KEYS) + group]
    for word in range(graph.words):
        graph.alive[word] &= graph.with_set[group, word] & (graph.open_wins[word] if node.is_open else -1)


@inner
def _settle(graph: Record, targets: Array) -> int:
    """The number of the hand that is drafted after the last one. It is kept if it is new."""
    number, size = graph.node_count, 2 * graph.budget - 1
    key = graph.nodes[number].key
    place = key >> 8 & size
    while graph.places[place] >= 0:
        if graph.nodes[graph.places[place]].key == key:
            return int(graph.places[place])
        place = (place + 1) & size
    if number < graph.budget:
        graph.places[place] = number
        graph.node_count += 1
        for word in range(graph.words):
            graph.targets[number * graph.words + word] = targets[word]
    return int(number)


@inner
def _add_move(graph: Record, kind: int, copies: float, claimed: bool, win: int, first_link: int) -> None:
    move = graph.moves[graph.move_count]
    graph.move_count += 1
    move.kind, move.copies, move.claimed, move.win = kind, copies, claimed, win
    move.first_link, move.end_link = first_link, graph.link_count


@inner
def live_copies(situation: Record, node: Record, kind: int) -> int:
    return int(situation.unseen[kind] - max(0, node.counts[kind] + 0 - situation.held[kind]))


@inner
def waits_of(tables: Record, situation: Record, node: Record) -> int:
    loose, sets, shapes = node.loose, situation.sets - node.melds, situation.shapes[node.melds]
    if missing_to_win(tables, loose, sets, shapes) != 1:
        return 0
    once = held_masks(loose)[0]
    near = (once | once << 1 | once >> 1) & ALL_KINDS
    kinds, waits = near if missing_to_win(tables, loose, sets, shapes & STANDARD) == 1 else ALL_KINDS, 0
    while kinds:
        kind = lowest_bit(kinds) + 0
        kinds &= kinds - 1
        if loose[kind] < 4:
            loose[kind] += 1
            waits |= (missing_to_win(tables, loose, sets, shapes) == 0) << kind
            loose[kind] -= 1
    return waits


@inner
def _add_wins(tables: Record, graph: Record, situation: Record, node: Record, base: Array, wins: Array) -> None:
    """Beyond the first choice, a concealed hand declares as soon as it is ready."""
    waits = waits_of(tables, situation, node)
    if not waits:
        return
    declares = node.stance == _UNDECIDED and situation.declares and not node.is_open
    if declares and not situation.speed:
        node.stance = _DECLARED
    gone = situation.furiten
    for kind in range(KINDS):
        gone |= (situation.has_furiten and node.counts[kind] < situation.held[kind]) << kind
    claimable = 0 if gone & waits else ~situation.barred
    declared = node.stance == _DECLARED
    for kind in range(KINDS):
        for claimed in range(2 if waits >> kind & 1 else 0):
            odds = 3 * situation.win_odds[int(declared), kind] * (claimable >> kind & 1) if claimed else 1.0
            if odds * live_copies(situation, node, kind) > 0:
                wins[graph.win_count] = base[0]
                facts = 0 if claimed else k.SELF_DRAW
                facts |= _RIICHI if (declared or declares) and not situation.declared else 0
                write_win(wins[graph.win_count], situation, node, kind, facts)
                copies = odds * live_copies(situation, node, kind)
                _add_move(graph, kind, copies, claimed == 1, graph.win_count, graph.link_count)
                graph.win_count += 1


@inner
def write_win(win: Record, situation: Record, hand: Record, kind: int, facts: int) -> None:
    """Fill in, for the scorer, the win of a ready hand on this kind."""
    for each in range(KINDS):
        win.counts[each] = hand.loose[each]
    for meld in range(hand.melds):
        win.meld_kinds[meld], win.meld_flags[meld] = hand.meld_kinds[meld], hand.meld_flags[meld]
    win.counts[kind] += 1
    win.melds, win.tile = hand.melds, kind
    win.red_fives += red_fives(situation, hand.counts)
    win.facts |= facts


@inner
def _add_exchanges(graph: Record, situation: Record, number: int) -> None:
    node, words = graph.nodes[number], graph.words
    for kind in range(KINDS):
        wanted = 0
        for word in range(words):
            wanted |= graph.targets[number * words + word] & graph.holding[kind, node.counts[kind] + 1, word]
        live = live_copies(situation, node, kind)
        if not wanted or live <= 0:
            continue
        # Way 0 is a draw, 1 a pung, and the rest are the chows.
        first, odds = graph.link_count, live * situation.claim_odds[kind]
        for way in range(5 if odds and node.melds < situation.sets else 1):
            low = kind + 2 - way
            if way < 2:
                possible = way == 0 or node.loose[kind] >= 2
            else:
                possible = situation.chows and low >= 0 and CHOW_STARTS >> low & 1 != 0
                for tile in range(low, low + 3 if possible else low):
                    possible &= tile == kind or node.loose[tile] > 0
            if possible:
                _link(graph, number, kind, -1 if way == 0 else kind if way == 1 else CHOW + low)
            if way in (0, 1, 4) and graph.link_count > first:
                _add_move(graph, kind, live if way == 0 else 3 * odds if way == 1 else odds, way > 0, -1, first)
                first = graph.link_count


@inner
def _link(graph: Record, number: int, kind: int, group: int) -> None:
    """Link the hands left by taking `kind`, into the set `group` if it is claimed, and then each sensible discard.

    A discard is not sensible if another keeps all the targets that it keeps.
    """
    words, nodes = graph.words, graph.nodes
    nodes[graph.budget + 1] = nodes[number]
    node = nodes[graph.budget + 1]
    node.key -= KEYS[_STANCE_KEYS] * (node.stance == _SILENT)
    node.stance = _UNDECIDED
    _take(node, kind)
    for word in range(words):
        graph.alive[word] = graph.targets[number * words + word] & graph.holding[kind, node.counts[kind], word]
    if group >= 0:
        _declare(graph, node, group, k.CLAIMED | (k.CHOW if group >= CHOW else k.PUNG))
    spares = 0
    for spare in range(KINDS):
        if node.loose[spare]:
            kept = 0
            for word in range(words):
                graph.sparing[spares, word] = graph.alive[word] & ~graph.holding[spare, node.counts[spare], word]
                kept |= graph.sparing[spares, word]
            graph.spares[spares] = spare
            spares += kept != 0
    for one in range(spares):
        if not _outdone(graph, one, spares):
            nodes[graph.node_count] = nodes[graph.budget + 1]
            _drop(nodes[graph.node_count], graph.spares[one])
            graph.links[graph.link_count] = _settle(graph, graph.sparing[one])
            graph.link_count += 1


@inner
def _outdone(graph: Record, one: int, spares: int) -> bool:
    for other in range(spares):
        more = less = 0
        for word in range(graph.words):
            more |= graph.sparing[one, word] & ~graph.sparing[other, word]
            less |= graph.sparing[other, word] & ~graph.sparing[one, word]
        if not more and (less or other > one):
            return True
    return False


@kernel
def sweep(graphs: Array, situations: Array, incomes: Array, wins: Array, values: Array, answers: Array) -> None:
    """Fill `values`, by [hand, turns left, column of the answers], and give each root's in `answers[:, ahead]`."""
    graph, situation = graphs[0], situations[0]
    top = values.shape[1] - 1
    for depth in range(graph.nodes[graph.node_count - 1].depth + 1, -1, -1):
        for number in range(graph.node_count):
            node = graph.nodes[number]
            if node.depth == depth:
                moves = _weigh_moves(graph, situation, node, incomes, wins, values, max(0, top - 2 - 2 * depth))
                if situation.speed:
                    _fewest_draws(graph, situation, moves, values[number])
                else:
                    _best_value(graph, situation, node, moves, values, number)
    for row in range(len(answers)):
        for ahead in range(2):
            for column in range(3):
                answers[row, ahead, column] = values[graph.roots[row], top - 1 + ahead, column]


@inner
def _weigh_moves(
    graph: Record, situation: Record, node: Record, incomes: Array, wins: Array, values: Array, turn: int
) -> int:
    """Note each move's chance, and its gain if it wins or else the hand that is best with `turn` turns left."""
    won = 0
    for place in range(node.end_move - node.first_move):
        move, gain, onward = graph.moves[node.first_move + place], 0.0, -1
        if move.win >= 0:
            gain = 1.0 if situation.any_wins else worth_of(situation, incomes, wins[move.win])
            won |= (gain > 0) << move.kind if not move.claimed else 0
        elif not won >> move.kind & 1:
            for link in range(move.first_link, move.end_link):
                if onward < 0 or values[graph.links[link], turn, VALUE] > values[onward, turn, VALUE]:
                    onward = graph.links[link]
        graph.odds[place] = move.copies / situation.pool if gain or onward >= 0 else 0.0
        graph.gains[place] = values[onward, 0, VALUE] if situation.speed and onward >= 0 else gain
        graph.onward[place] = onward
    return int(node.end_move - node.first_move)


@inner
def _fewest_draws(graph: Record, situation: Record, moves: int, row: Array) -> None:
    """The first of n tiles in a pool of N comes after (N + 1) / (n + 1) draws. Only tiles that help are taken."""
    draws = DEAD
    for _ in range(4):
        odds = later = 0.0
        for place in range(moves):
            after = -graph.gains[place] if graph.onward[place] >= 0 else 0.0
            if after < draws:
                odds += graph.odds[place]
                later += graph.odds[place] * after
        if odds:
            draws = min(draws, max(1.0, (situation.pool + 1) / (odds * situation.pool + 1)) + later / odds)
    row[0, VALUE], row[1, VALUE] = -draws, 1 - situation.lead - draws


@inner
def _best_value(graph: Record, situation: Record, node: Record, moves: int, values: Array, number: int) -> None:
    """A turn is three rival discards, and then the seat's draw unless it claims one of them."""
    declared = node.stance == _DECLARED
    stake = situation.stake if declared and not situation.declared else 0.0
    is_ready = moves > 0 and graph.moves[node.first_move].win >= 0
    drawn = drawn_gain = claimed = claimed_gain = 0.0
    wins = 0
    while wins < moves and graph.moves[node.first_move + wins].win >= 0:
        odds, gain = graph.odds[wins], graph.odds[wins] * (graph.gains[wins] + stake)
        if graph.moves[node.first_move + wins].claimed:
            claimed, claimed_gain = claimed + odds, claimed_gain + gain
        else:
            drawn, drawn_gain = drawn + odds, drawn_gain + gain
        wins += 1
    claimed_gain /= 1 + claimed / 2  # a tile cannot be won on twice
    claimed /= 1 + claimed / 2
    ready = is_ready * (1 - claimed / 2)
    value, chance = claimed_gain / 2 + ready * situation.ready_payment, claimed / 2
    cost = stake + (situation.commitment if declared and node.depth else 0.0)
    for left in range(values.shape[1]):
        if left:
            part = situation.lead if left > situation.turns else 1.0
            stay = value, chance, ready
            value += drawn_gain - drawn * value
            chance, ready = chance + drawn * (1 - chance), ready * (1 - drawn)
            for by_claim in range(2):
                for place in range(wins, moves):
                    onward = graph.onward[place]
                    if onward >= 0 and graph.moves[node.first_move + place].claimed == by_claim:
                        better = values[onward, left - 1, VALUE] - stay[0]
                        if better > 0:
                            odds = graph.odds[place] * (part * 0.8 if by_claim else 1.0)
                            value += odds * better
                            chance += odds * (values[onward, left - 1, WIN_CHANCE] - stay[1])
                            ready += odds * (values[onward, left - 1, READY_CHANCE] - stay[2])
                stay = value, chance, ready
            goes_on = 1 - part * (1 - situation.survival[int(declared), left])
            first = part * (1 + goes_on) / 2
            goes_on *= 1 - part * claimed
            value, chance = first * claimed_gain + goes_on * value, first * claimed + goes_on * chance
            ready *= goes_on
        values[number, left, VALUE], values[number, left, WIN_CHANCE] = value - cost, chance
        values[number, left, READY_CHANCE] = ready
