"""Wins by flowers alone."""

from game.engine.events import FlowerWinOffered
from game.engine.table import Table
from game.tiles import FLOWERS, Tile


def flower_win_after(table: Table, seat: int, tile: Tile) -> tuple[FlowerWinOffered, bool] | None:
    """The win that setting `tile` aside has brought about, if any, and whether it may be declined."""
    wins = table.rules.flower_wins
    if tile not in FLOWERS:
        return None
    shown = [[each for each in bonus if each in FLOWERS] for bonus in table.bonus]
    counts = [len(flowers) for flowers in shown]
    if counts[seat] == 8:
        return (FlowerWinOffered(seat, tile), wins.optional) if wins.eight else None
    if 7 in counts and 1 in counts:
        winner, payer = counts.index(7), counts.index(1)
        if wins.robbing == "seven-and-one" or (wins.robbing == "eighth" and seat == payer):
            return FlowerWinOffered(winner, shown[payer][0], payer), wins.optional
    return (FlowerWinOffered(seat, tile), True) if wins.seven and counts[seat] == 7 else None
