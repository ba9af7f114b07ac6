"""The wins of the set's ready hands: `ask` writes them for the scorer, and `hear` turns its answers into payoffs."""

from ai.evaluator.paths_kernel import live_copies, waits_of, write_win
from ai.evaluator.situation_records import MAX_TOTAL
from ai.evaluator.worth_kernel import fu_step
from ai.mdp.fold_kernel import kinds_gone
from ai.mdp.kernel_records import DECLARED, MAX_WAITS, REFUSED, SILENT
from game.jit import Array, kernel, lowest_bit
from game.rulebook import kernel_layout as k

_RIICHI = k.FACT_BITS["riichi"]


@kernel
def ask(tables: Array, graphs: Array, situations: Array, base: Array, silent_depth: int, wins: Array) -> int:
    """Return how many `wins` are written. Past `silent_depth`, a hand that may declare wins only by declaring."""
    graph, situation = graphs[0], situations[0]
    rows = count = 0
    for number in range(graph.hand_count):
        hand, state = graph.hands[number], graph.states[number]
        waits = waits_of(tables[0], situation, hand)
        state.first_wait, state.ready = count, waits != 0
        state.declares = state.ready and (situation.declared or (situation.declares and not hand.is_open))
        silent = not situation.declared and (not state.declares or state.depth <= silent_depth)
        gone = situation.furiten | (kinds_gone(situation.held, hand.counts) if waits and situation.has_furiten else 0)
        claimable = 0 if gone & waits else ~situation.barred
        while waits and count < MAX_WAITS and rows + 4 <= len(wins):
            kind = lowest_bit(waits) + 0
            waits &= waits - 1
            wait = graph.waits[count]
            wait.kind, wait.chance = kind, live_copies(situation, hand, kind) / situation.pool
            if wait.chance <= 0:
                continue
            count += 1
            for stance in range(2):
                for drawn in range(2):
                    wanted = (state.declares if stance else silent) and (drawn or claimable >> kind & 1)
                    wait.rows[stance, drawn] = rows if wanted else -1
                    if wanted:
                        wins[rows] = base[0]
                        facts = k.SELF_DRAW * drawn | (_RIICHI if stance and not situation.declared else 0)
                        write_win(wins[rows], situation, hand, kind, facts)
                        rows += 1
    graph.states[graph.hand_count].first_wait = count
    return rows


@kernel
def hear(graphs: Array, timelines: Array, payoffs: Array, least: float, wins: Array) -> None:
    """`payoffs` are laid out as incomes are. A win that pays less than `least` is declined."""
    graph, line = graphs[0], timelines[0]
    for number in range(graph.hand_count):
        hand, state = graph.hands[number], graph.states[number]
        hand.wins_drawn = hand.wins_claimed = 0
        for stance in range(2):
            for regime in range(2):
                state.ron[regime, stance] = state.ron_payoff[regime, stance] = 0.0
        for place in range(state.first_wait, graph.states[number + 1].first_wait):
            wait = graph.waits[place]
            for stance in range(2):
                for drawn in range(2):
                    row, payoff = wait.rows[stance, drawn], REFUSED
                    if row >= 0 and wins[row].valid:
                        payoff = payoffs[stance, drawn, min(wins[row].total, MAX_TOTAL), fu_step(wins[row].fu)]
                    wait.payoff[stance, drawn] = payoff if payoff >= least else REFUSED
                for regime in range(2 if wait.payoff[stance, 0] > REFUSED else 0):
                    odds = wait.chance * line.win_odds[regime, stance, wait.kind]
                    state.ron[regime, stance] += odds
                    state.ron_payoff[regime, stance] += odds * wait.payoff[stance, 0]
            hand.wins_claimed |= (wait.payoff[SILENT, 0] > REFUSED) << wait.kind
            hand.wins_drawn |= (wait.payoff[SILENT, 1] > REFUSED) << wait.kind
        for stance in (SILENT, DECLARED):
            for regime in range(2):
                odds = state.ron[regime, stance]
                if odds > 0:
                    state.ron_payoff[regime, stance] /= odds
                    state.ron[regime, stance] = min(odds / (1 + odds / 2), 1.0)  # only the first such discard counts
