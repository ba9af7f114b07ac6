"""The fold MDP in its closed form, Eq 12-15, and what becomes of a seat that has folded."""

from ai.mdp.kernel_records import (
    AGAIN,
    ALARMED,
    AS_NOW,
    FOLD_HORIZON,
    LEDGER,
    LOSE,
    NOTEN,
    OTHER,
    PAYS,
    SILENT,
    VALUE,
)
from game.jit import Array, Record, inner, kernel
from game.tiles import KINDS

RELIEF = 0.3
"""The paper's alpha. It has 0.1 for the end of the hand; this also counts the turns that bring a new safe tile."""
UNKNOWN_RISK = 0.003
"""Of a drawn tile in `TIMELINE.unknown`. Only ratios count there, and a small risk keeps them linear."""
USUAL_EXPOSURE = 0.42 * UNKNOWN_RISK / RELIEF
"""About what an ordinary concealed hand risks there."""


@inner
def rank_tiles(fold: Record) -> None:
    """Eq 12. A tile that has passed makes its other copies safe, so a kind with more of them goes sooner."""
    for kind in range(2 * KINDS):
        risk, goes_on = fold.risk[kind], 1.0
        for copies in range(1, 5):
            goes_on *= 1 - fold.relief
            fold.urgency[kind, copies] = (risk * fold.safe_payoff - fold.pay[kind]) / (1 - (1 - risk) * goes_on)


@inner
def fold_hand(fold: Record, counts: Array, gone: int) -> None:
    """Eq 13 and 14, into `fold.result`. `gone` is a mask of the kinds that have passed already."""
    size = 0
    for kind in range(KINDS):
        if counts[kind]:
            entry, place = 8 * (kind + AGAIN * (gone >> kind & 1)) + counts[kind], size
            urgency = fold.urgency[entry >> 3, entry & 7]
            while place and fold.urgency[fold.order[place - 1] >> 3, fold.order[place - 1] & 7] > urgency:
                fold.order[place] = fold.order[place - 1]
                place -= 1
            fold.order[place] = entry
            size += 1
    alive, chance, pay, place, copies = 1.0, 0.0, 0.0, 0, 0
    for made in range(1, FOLD_HORIZON + 1):
        if not copies:
            risk, cost, copies = fold.beyond[0], fold.beyond[1], 1
            if place < size:
                entry = fold.order[place]
                risk, cost, copies, place = fold.risk[entry >> 3], fold.pay[entry >> 3], entry & 7, place + 1
            chance, pay, alive = chance + alive * risk, pay + alive * cost, alive * (1 - risk)
        copies -= 1
        alive *= 1 - fold.relief
        fold.result[made, 0], fold.result[made, 1] = chance, pay


@inner
def kinds_gone(held: Array, counts: Array) -> int:
    gone = 0
    for kind in range(KINDS):
        gone |= (counts[kind] < held[kind]) << kind
    return gone


@kernel
def fold_all(folds: Array, held: Array, hands: Array, horizon: int, out: Array) -> None:
    """The chance and pay of dealing in within `horizon` discards, for each of `hands` that is left of `held`."""
    fold = folds[0]
    rank_tiles(fold)
    for row in range(len(hands)):
        fold_hand(fold, hands[row], kinds_gone(held, hands[row]))
        out[row, 0], out[row, 1] = fold.result[min(horizon, FOLD_HORIZON)]


@kernel
def look_ahead(timelines: Array) -> None:
    """Fill in `idle` and `leaks`, and rank the tiles of both folds."""
    line = timelines[0]
    for step in range(line.turns + 1, 0, -1):
        for regime in range(line.regimes):
            row, hazard, last = line.idle[step, regime], line.hazard[step, regime], step > line.turns
            for column in range(LEDGER):
                row[column] = 0.0 if last else (1 - hazard) * line.idle[step + 1, regime, column]
            if last:
                settle(row, NOTEN, 1 - hazard, (1 - hazard) * line.washout[SILENT, 0])
            settle(row, OTHER, hazard, hazard * line.other[step, regime, SILENT])
            for column in range(2):
                later = 0.0 if last else line.leak[step, regime, column] + line.leaks[step + 1, regime, column]
                line.leaks[step, regime, column] = (1 - hazard) * later
        if line.regimes > 1:
            blend(line.idle[step, AS_NOW], line.idle[step, ALARMED], line.alarm[step, SILENT])
            blend(line.leaks[step, AS_NOW], line.leaks[step, ALARMED], line.alarm[step, SILENT])
    line.known.safe_payoff = line.idle[1, AS_NOW, VALUE]
    rank_tiles(line.known)
    rank_tiles(line.unknown)


@kernel
def fold_ledgers(timelines: Array, held: Array, hands: Array, lasting: float, out: Array) -> None:
    """The ledger of folding each of `hands` from the first step on.

    `lasting` is how much of a hand's own store of safe tiles will still be there when a later threat comes.
    """
    line = timelines[0]
    for row in range(len(hands)):
        fold_hand(line.unknown, hands[row], 0)
        exposure = lasting * line.unknown.result[FOLD_HORIZON, 0] / USUAL_EXPOSURE + 1 - lasting
        fold_hand(line.known, hands[row], kinds_gone(held, hands[row]))
        known, goes_on = line.known.result[min(line.turns, FOLD_HORIZON)], 1 - line.hazard[1, AS_NOW]
        chance = goes_on * known[0] + exposure * line.leaks[1, AS_NOW, 0]
        for column in range(LEDGER):
            out[row, column] = (1 - chance) * line.idle[1, AS_NOW, column]
        settle(out[row], LOSE, chance, goes_on * known[1] + exposure * line.leaks[1, AS_NOW, 1])


@inner
def settle(ledger: Array, outcome: int, chance: float, pay: float) -> None:
    ledger[VALUE] += pay
    ledger[outcome] += chance
    ledger[outcome + PAYS] += pay


@inner
def blend(row: Array, other: Array, share: float) -> None:
    for column in range(len(row)):
        row[column] += share * (other[column] - row[column])
