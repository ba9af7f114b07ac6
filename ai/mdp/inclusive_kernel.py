"""The inclusive MDP, Eq 6-10: backward induction over the set, with every way in which the hand can end.

It differs from the paper in two ways. The seat folds once it has seen its draw, rather than before. And it will see one
more rival declare, so that what it plans for then is not averaged with what it plans for a quiet table.
"""

import numpy as np

from ai.mdp.fold_kernel import USUAL_EXPOSURE, blend, fold_hand, kinds_gone, settle
from ai.mdp.kernel_records import (
    ALARMED,
    AS_NOW,
    DECLARED,
    FOLD_HORIZON,
    LEDGER,
    LOSE,
    MAX_EDGES,
    MAX_HANDS,
    NOTEN,
    OTHER,
    REFUSED,
    SILENT,
    TENPAI,
    VALUE,
    WIN,
)
from game.jit import Array, Record, inner, kernel
from game.tiles import KINDS

SWEEP = np.dtype(
    [
        ("explains", "?"),  # keep whole ledgers, and not values alone; set by the caller
        ("step", "i8"),
        ("regime", "i8"),
        # Of letting go whatever is drawn, by stance.
        ("mean_risk", "f8"),
        ("mean_pay", "f8", 2),
        ("top_risk", "f8"),
        ("least_pay", "f8"),
        ("top_payoff", "f8"),
        ("turn", "f8", LEDGER),  # of the hand being valued, from its draw on
        ("folded", "f8", LEDGER),
        ("kept", "f8", KINDS),  # the chance of drawing each kind and doing nothing with it
        ("rest", "f8", MAX_HANDS),  # the value of each hand once the step's discard has passed,
        ("stance", "i1", MAX_HANDS),  # in this stance
        ("best", "f8", MAX_EDGES),  # by fork
        ("choice", "i4", MAX_EDGES),
        ("values", "f8", (2, 2, MAX_HANDS, 2)),  # from the start of a step, by [its parity, regime, hand, stance]
        ("ledgers", "f8", (2, 2, MAX_HANDS, 2, LEDGER)),
    ],
    align=True,
)


@kernel
def sweep(graphs: Array, sweeps: Array, situations: Array, timelines: Array, out: Array) -> None:
    """Give the ledger of each root in `out`, by [root, stance]. Unless the sweep `explains`, only its value is set."""
    graph, work, situation, line = graphs[0], sweeps[0], situations[0], timelines[0]
    _value_folds(graph, situation, line)
    for step in range(line.turns + 1, 0, -1):
        for regime in range(line.regimes):
            work.step, work.regime = step, regime
            if step <= line.turns:
                _weigh_draws(work, line)
                _choose_discards(graph, work, line)
            for number in range(graph.hand_count):
                state = graph.states[number]
                if state.depth < step:
                    for stance in range(situation.declared + 0, 1 + (state.declares or situation.declared)):
                        _value_hand(graph, work, line, situation.pool, number, stance)
        if line.regimes > 1:
            _sound_alarm(graph, work, step, line.alarm[step])
    for row in range(len(out)):
        for stance in range(2):
            for column in range(LEDGER if work.explains else 0):
                out[row, stance, column] = work.ledgers[1, AS_NOW, graph.roots[row], stance, column]
            out[row, stance, VALUE] = work.values[1, AS_NOW, graph.roots[row], stance]


@inner
def _value_folds(graph: Record, situation: Record, line: Record) -> None:
    for number in range(graph.hand_count):
        hand, state = graph.hands[number], graph.states[number]
        fold_hand(line.unknown, hand.loose, number - number)
        state.exposure = line.unknown.result[FOLD_HORIZON, 0] / USUAL_EXPOSURE
        fold_hand(line.known, hand.loose, kinds_gone(situation.held, hand.counts))
        for horizon in range(FOLD_HORIZON + 1):
            for column in range(2):
                state.fold[horizon, column] = line.known.result[horizon, column]


@inner
def _weigh_draws(work: Record, line: Record) -> None:
    work.mean_risk = work.mean_pay[SILENT] = work.mean_pay[DECLARED] = work.top_risk = work.least_pay = 0.0
    work.top_payoff = REFUSED
    for kind in range(KINDS):
        risk, pay = line.risk[work.step, work.regime, kind], line.pay[work.step, work.regime, SILENT, kind]
        work.mean_risk += line.draws[kind] * risk
        for stance in range(2):
            work.mean_pay[stance] += line.draws[kind] * line.pay[work.step, work.regime, stance, kind]
        if risk > 0:
            work.top_risk, work.least_pay = max(work.top_risk, risk), min(work.least_pay, pay)
            work.top_payoff = max(work.top_payoff, pay / risk)


@inner
def _choose_discards(graph: Record, work: Record, line: Record) -> None:
    """Eq 7: each fork's best discard, with which the hand may also declare."""
    step, regime, later = work.step, work.regime, (work.step + 1) & 1
    for number in range(graph.hand_count):
        silent, declared = work.values[later, regime, number, SILENT], work.values[later, regime, number, DECLARED]
        declares = graph.states[number].declares and line.may_declare[step] > 0 and declared > silent
        work.rest[number], work.stance[number] = declared if declares else silent, declares
    for fork in range(graph.fork_count):
        if graph.fork_depths[fork] <= step:
            best, choice = REFUSED, 0
            for place in range(graph.first_discard[fork], graph.first_discard[fork + 1]):
                discard = graph.discards[place]
                passes = 1 - line.risk[step, regime, discard.risk]
                value = line.pay[step, regime, SILENT, discard.risk] + passes * work.rest[discard.hand]
                if value > best:
                    best, choice = value, place
            work.best[fork], work.choice[fork] = best, choice


@inner
def _value_hand(graph: Record, work: Record, line: Record, pool: float, number: int, stance: int) -> None:
    """Eq 8: in a round the seat may win on a discard, or a rival may win. Either is as likely to come first."""
    step, regime, state = work.step, work.regime, graph.states[number]
    if work.explains:
        for column in range(LEDGER):
            work.turn[column] = 0.0
    if step > line.turns:
        value = line.washout[stance, int(state.ready)]
        if work.explains:
            settle(work.turn, TENPAI if state.ready else NOTEN, 1.0, value)
    elif stance == DECLARED:
        value = _declared_turn(graph, work, line, number)
    else:
        value = _claims(graph, work, line, number, _silent_turn(graph, work, line, pool, number))
    ron = line.share[step] * state.ron[regime, stance]
    hazard = line.hazard[step, regime] * (line.deterrence[step, regime] if stance else 1.0)
    wins, loses, goes_on = ron * (1 - hazard / 2), hazard * (1 - ron / 2), (1 - ron) * (1 - hazard)
    won, lost = wins * state.ron_payoff[regime, stance], loses * line.other[step, regime, stance]
    work.values[step & 1, regime, number, stance] = won + lost + goes_on * value
    if work.explains:
        ledger = work.ledgers[step & 1, regime, number, stance]
        for column in range(LEDGER):
            ledger[column] = goes_on * work.turn[column]
        settle(ledger, WIN, wins, won)
        settle(ledger, OTHER, loses, lost)


@inner
def _declared_turn(graph: Record, work: Record, line: Record, number: int) -> float:
    """A declared hand wins with its draw, or lets it go."""
    step, regime = work.step, work.regime
    wins, won, risk, pay = 0.0, 0.0, work.mean_risk, work.mean_pay[DECLARED]
    for place in range(graph.states[number].first_wait, graph.states[number + 1].first_wait):
        wait = graph.waits[place]
        if wait.payoff[DECLARED, 1] > REFUSED:
            wins, won = wins + wait.chance, won + wait.chance * wait.payoff[DECLARED, 1]
            risk -= wait.chance * line.risk[step, regime, wait.kind]
            pay -= wait.chance * line.pay[step, regime, DECLARED, wait.kind]
    risk, pay = risk * line.deterrence[step, regime], pay * line.deterrence[step, regime]
    if work.explains:
        settle(work.turn, WIN, wins, won)
        _note_discard(work, number, DECLARED + number - number, 1 - wins, risk, pay)
    return float(won + pay + (1 - wins - risk) * work.values[(step + 1) & 1, regime, number, DECLARED])


@inner
def _silent_turn(graph: Record, work: Record, line: Record, pool: float, number: int) -> float:
    """Eq 9: with each draw the hand wins, makes an exchange, lets the tile go, or folds."""
    step, regime, state, after = work.step, work.regime, graph.states[number], graph.states[number + 1]
    rest, folded = work.rest[number], _fold(work, line, state)
    if rest + work.least_pay - work.top_risk * max(rest, 0.0) >= folded:
        value = work.mean_pay[SILENT] + (1 - work.mean_risk) * rest
    elif work.top_payoff <= rest <= folded:
        value = folded
    else:
        value = 0.0
        for kind in range(KINDS):
            value += line.draws[kind] * max(_let_go(work, line, kind + 0, rest), folded)
    for kind in range(KINDS if work.explains else 0):
        work.kept[kind] = line.draws[kind]
    for place in range(state.first_wait, after.first_wait):
        wait = graph.waits[place]
        if wait.payoff[SILENT, 1] > REFUSED:
            value += wait.chance * (wait.payoff[SILENT, 1] - max(_let_go(work, line, wait.kind, rest), folded))
            if work.explains:
                work.kept[wait.kind] -= wait.chance
                settle(work.turn, WIN, wait.chance, wait.chance * wait.payoff[SILENT, 1])
    gains = 0.0
    for place in range(state.first_draw, after.first_draw):
        draw = graph.draws[place]
        passes = 1 - line.risk[step, regime, draw.kind]
        gain = work.best[draw.fork] - max(line.pay[step, regime, SILENT, draw.kind] + passes * rest, folded)
        gains += draw.copies * max(gain, 0.0)
        if work.explains and gain > 0:
            work.kept[draw.kind] -= draw.copies / pool
            _note_fork(graph, work, line, draw.fork + 0, draw.copies / pool)
    if work.explains:
        _note_kept(work, line, number, folded)
    return float(value + gains / pool)


@inner
def _let_go(work: Record, line: Record, kind: int, rest: float) -> float:
    return float(line.pay[work.step, work.regime, SILENT, kind] + (1 - line.risk[work.step, work.regime, kind]) * rest)


@inner
def _fold(work: Record, line: Record, state: Record) -> float:
    """Eq 15, against the present threats and those still to come."""
    step, regime, horizon = work.step, work.regime, min(line.turns + 1 - work.step, FOLD_HORIZON)
    chance = state.fold[horizon, 0] + state.exposure * (line.leak[step, regime, 0] + line.leaks[step + 1, regime, 0])
    pay = state.fold[horizon, 1] + state.exposure * (line.leak[step, regime, 1] + line.leaks[step + 1, regime, 1])
    if work.explains:
        for column in range(LEDGER):
            work.folded[column] = (1 - chance) * line.idle[step + 1, regime, column]
        settle(work.folded, LOSE, chance, pay)
    return float(pay + (1 - chance) * line.idle[step + 1, regime, VALUE])


@inner
def _claims(graph: Record, work: Record, line: Record, number: int, drawing: float) -> float:
    """Eq 10: a claim takes the place of the draw, if it is worth more. At most one tile is offered in a round."""
    value, taken = drawing, 0.0
    for column in range(LEDGER if work.explains else 0):
        work.folded[column] = work.turn[column]
    for place in range(graph.states[number].first_claim, graph.states[number + 1].first_claim):
        claim, best, fork = graph.claims[place], drawing, -1
        for way in range(claim.ways):
            option = claim.forks[way]
            if work.best[option] > best and not claim.barred[way] >> graph.discards[work.choice[option]].kind & 1:
                best, fork = work.best[option], option
        chance = line.share[work.step] * claim.chance
        value += chance * (best - drawing)
        if work.explains and fork >= 0:
            taken += chance
            _note_fork(graph, work, line, fork + 0, chance)
    for column in range(LEDGER if work.explains else 0):
        work.turn[column] -= taken * work.folded[column]
    return float(value)


@inner
def _note_kept(work: Record, line: Record, number: int, folded: float) -> None:
    chance = risk = pay = folds = 0.0
    for kind in range(KINDS):
        if _let_go(work, line, kind + 0, work.rest[number]) >= folded:
            chance += work.kept[kind]
            risk += work.kept[kind] * line.risk[work.step, work.regime, kind]
            pay += work.kept[kind] * line.pay[work.step, work.regime, SILENT, kind]
        else:
            folds += work.kept[kind]
    _note_discard(work, number, work.stance[number] + 0, chance, risk, pay)
    for column in range(LEDGER):
        work.turn[column] += folds * work.folded[column]


@inner
def _note_fork(graph: Record, work: Record, line: Record, fork: int, chance: float) -> None:
    discard = graph.discards[work.choice[fork]]
    risk, pay = line.risk[work.step, work.regime, discard.risk], line.pay[work.step, work.regime, SILENT, discard.risk]
    _note_discard(work, discard.hand + 0, work.stance[discard.hand] + 0, chance, chance * risk, chance * pay)


@inner
def _note_discard(work: Record, number: int, stance: int, chance: float, risk: float, pay: float) -> None:
    """With `chance` a discard leaves the hand `number`. `risk` is the part of that chance in which it deals in."""
    for column in range(LEDGER):
        work.turn[column] += (chance - risk) * work.ledgers[(work.step + 1) & 1, work.regime, number, stance, column]
    settle(work.turn, LOSE, risk, pay)


@inner
def _sound_alarm(graph: Record, work: Record, step: int, chances: Array) -> None:
    now = step & 1
    for number in range(graph.hand_count):
        for stance in range(2):
            calm, chance = work.values[now, AS_NOW, number, stance], chances[stance]
            work.values[now, AS_NOW, number, stance] += chance * (work.values[now, ALARMED, number, stance] - calm)
            if work.explains:
                blend(work.ledgers[now, AS_NOW, number, stance], work.ledgers[now, ALARMED, number, stance], chance)
