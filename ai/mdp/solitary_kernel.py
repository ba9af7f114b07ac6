"""The win MDP and the tenpai MDP, in one sweep over the set. In both, the rivals do nothing but discard."""

import numpy as np

from ai.mdp.kernel_records import AS_NOW, DECLARED, MAX_EDGES, MAX_HANDS, REFUSED, SILENT
from game.jit import Array, Record, inner, kernel

V_WIN, P_WIN, P_TENPAI = range(3)

SOLITARY = np.dtype(
    [
        ("values", "f8", (2, MAX_HANDS, 2, 3)),  # from the start of a step, by [its parity, hand, stance]
        ("rest", "f8", (MAX_HANDS, 3)),  # once the step's discard is made, in the better stance
        ("best", "f8", (MAX_EDGES, 3)),  # by fork
        ("discard", "i1", MAX_EDGES),  # the win MDP's
    ],
    align=True,
)


@kernel
def sweep_alone(
    graphs: Array, works: Array, timelines: Array, pool: float, turns: int, missed: Array, out: Array
) -> None:
    """Give each root's three figures over `turns` draws in `out`, by [root, stance].

    `missed` is the payoff of not winning, by stance.
    """
    graph, work, line = graphs[0], works[0], timelines[0]
    for step in range(turns + 1, 0, -1):
        if step <= turns:
            _choose_discards(graph, work, step, line.may_declare[step] > 0)
        share = line.share[step if step <= turns else line.turns + 1]
        for number in range(graph.hand_count):
            state = graph.states[number]
            for stance in range((1 + state.declares) * (state.depth < step)):
                if step > turns:
                    value, chance, ready = missed[stance], 0.0, 1.0 * state.ready
                elif stance == DECLARED:
                    later = work.values[(step + 1) & 1, number, DECLARED]
                    value, chance = _draw_wins(graph, number, stance, later[V_WIN], later[P_WIN])
                    ready = 1.0
                else:
                    value, chance, ready = _turn(graph, work, number, pool, share)
                ron = share * state.ron[AS_NOW, stance]
                work.values[step & 1, number, stance, V_WIN] = value + ron * (state.ron_payoff[AS_NOW, stance] - value)
                work.values[step & 1, number, stance, P_WIN] = chance + ron * (1 - chance)
                work.values[step & 1, number, stance, P_TENPAI] = ready
    for row in range(len(out)):
        for stance in range(2):
            for column in range(3):
                out[row, stance, column] = work.values[1, graph.roots[row], stance, column]


@inner
def _choose_discards(graph: Record, work: Record, step: int, may_declare: bool) -> None:
    later = (step + 1) & 1
    for number in range(graph.hand_count):
        better = work.values[later, number, DECLARED, V_WIN] > work.values[later, number, SILENT, V_WIN]
        stance = int(may_declare and graph.states[number].declares and better)
        for column in range(3):
            work.rest[number, column] = work.values[later, number, stance, column]
    for fork in range(graph.fork_count):
        if graph.fork_depths[fork] <= step:
            value, choice, ready = REFUSED, 0, 0.0
            for place in range(graph.first_discard[fork], graph.first_discard[fork + 1]):
                hand = graph.discards[place].hand
                ready = max(ready, work.rest[hand, P_TENPAI])
                if work.rest[hand, V_WIN] > value:
                    value, choice = work.rest[hand, V_WIN], place
            work.best[fork, V_WIN], work.best[fork, P_TENPAI] = value, ready
            work.best[fork, P_WIN] = work.rest[graph.discards[choice].hand, P_WIN]
            work.discard[fork] = graph.discards[choice].kind


@inner
def _draw_wins(graph: Record, number: int, stance: int, later_value: float, later_chance: float) -> tuple[float, float]:
    value, chance = later_value, later_chance
    for place in range(graph.states[number].first_wait, graph.states[number + 1].first_wait):
        wait = graph.waits[place]
        if wait.payoff[stance, 1] > REFUSED:
            value += wait.chance * (wait.payoff[stance, 1] - later_value)
            chance += wait.chance * (1 - later_chance)
    return value, chance


@inner
def _turn(graph: Record, work: Record, number: int, pool: float, share: float) -> tuple[float, float, float]:
    state, after = graph.states[number], graph.states[number + 1]
    stay = work.rest[number, V_WIN], work.rest[number, P_WIN], work.rest[number, P_TENPAI]
    value = chance = ready = 0.0
    for place in range(state.first_draw, after.first_draw):
        draw = graph.draws[place]
        gain = work.best[draw.fork, V_WIN] - stay[V_WIN]
        value += draw.copies * max(gain, 0.0)
        chance += draw.copies * (gain > 0) * (work.best[draw.fork, P_WIN] - stay[P_WIN])
        ready += draw.copies * max(work.best[draw.fork, P_TENPAI] - stay[P_TENPAI], 0.0)
    wins = _draw_wins(graph, number, SILENT + number - number, stay[V_WIN], stay[P_WIN])
    stay = value, chance, ready = wins[0] + value / pool, wins[1] + chance / pool, stay[P_TENPAI] + ready / pool
    for place in range(state.first_claim, after.first_claim):
        claim, best = graph.claims[place], stay
        for way in range(claim.ways):
            fork = claim.forks[way]
            if not claim.barred[way] >> work.discard[fork] & 1:
                if work.best[fork, V_WIN] > best[V_WIN]:
                    best = work.best[fork, V_WIN], work.best[fork, P_WIN], best[P_TENPAI]
                best = best[V_WIN], best[P_WIN], max(best[P_TENPAI], work.best[fork, P_TENPAI])
        value += share * claim.chance * (best[V_WIN] - stay[V_WIN])
        chance += share * claim.chance * (best[P_WIN] - stay[P_WIN])
        ready += share * claim.chance * (best[P_TENPAI] - stay[P_TENPAI])
    return value, chance, ready
