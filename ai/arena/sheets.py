"""Figures laid out as tables of plain text, for the terminal and the report alike."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ai.arena.summary import Difference, PlayerSummary, Summary, TournamentSummary, Walls
from game import text

INTERVALS = "Per seat and hand. ± is half a 95% interval, with the wall as the sampling unit."
_MOST_DECIMALS = 4


@dataclass(frozen=True)
class Sheet:
    """The columns in `words` hold text, and the rest figures."""

    title: str
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]
    note: str = ""
    words: tuple[int, ...] = (0,)


def figure(mean: float | None, ci: float | None = None, *, sign: bool = False) -> str:
    """To as many decimals as the interval makes worth reading.

    >>> figure(0.12345, 0.0312, sign=True), figure(-1234.5, 210.2)
    ('+0.123 ±0.031', '-1,234 ±210')
    """
    if mean is None:
        return "–"
    ci = _telling(ci)
    decimals = min(_MOST_DECIMALS, max(0, 1 - math.floor(math.log10(ci)))) if ci else 2
    shown = f"{mean:{'+' if sign else ''}z,.{decimals}f}"
    return shown if ci is None else f"{shown} ±{ci:,.{decimals}f}"


def _telling(ci: float | None) -> float | None:
    """Walls that all gave the same figure say nothing of its spread, so an interval of no width counts as none."""
    return ci if ci and round(ci, _MOST_DECIMALS) else None


def percent(share: float | None, decimals: int = 1) -> str:
    return "–" if share is None else f"{share:.{decimals}%}"


def series_sheets(summary: Summary) -> list[Sheet]:
    sheets = [player_sheet(summary.players)]
    if summary.differences:
        sheets.append(_difference_sheet(summary.differences))
    return [*sheets, *fault_sheets(summary.players), wall_sheet(summary.walls)]


def tournament_sheets(summary: TournamentSummary) -> list[Sheet]:
    rows = [
        [
            str(place),
            text.plain(each.name),
            f"{each.points:,.1f}",
            figure(each.mean_points, each.mean_points_ci),
            str(each.byes),
            f"{each.elo:.0f}",
        ]
        for place, each in enumerate(summary.players, 1)
    ]
    note = "Each table gives 4, 3, 2 and 1 points by summed score. A bye gives 2.5."
    standings = Sheet("Standings", ["", "Entrant", "Points", "Per table", "Byes", "Elo"], rows, note, (1,))
    return [standings, player_sheet(summary.players), *fault_sheets(summary.players), wall_sheet(summary.walls)]


def player_sheet(players: Sequence[PlayerSummary]) -> Sheet:
    columns: dict[str, Callable[[PlayerSummary], str]] = {
        "Player": lambda player: text.plain(player.name),
        "Score": lambda player: figure(player.score, player.score_ci, sign=True),
        "Without luck": lambda player: figure(player.adjusted, player.adjusted_ci, sign=True),
        "Rank": lambda player: figure(player.rank, player.rank_ci),
        "Wins": lambda player: percent(player.win_rate),
        "Deals in": lambda player: percent(player.deal_in_rate),
        "Discards": lambda player: figure(player.discards),
        "ms (p99)": lambda player: f"{_ms(player.decision_ms.median)} ({_ms(player.decision_ms.p99)})",
    }
    shown = {name: cell for name, cell in columns.items() if any(cell(player) != "–" for player in players)}
    return Sheet("Players", list(shown), [[cell(player) for cell in shown.values()] for player in players], INTERVALS)


def fault_sheets(players: Sequence[PlayerSummary]) -> list[Sheet]:
    """One sheet, or none if nobody did anything wrong."""
    rows = [
        [text.plain(each.name), *(f"{count:,}" for count in each.faults.values()), text.plain(each.first_fault, 200)]
        for each in players
        if each.first_fault is not None
    ]
    columns = ["Player", *(kind.capitalize() for kind in players[0].faults), "The first"]
    note = "At each fault the default move was made for the player."
    return [Sheet("Faults", columns, rows, note, (0, len(columns) - 1))] if rows else []


def wall_sheet(walls: Walls) -> Sheet:
    row = [percent(walls.consistent_draws), percent(walls.reshuffled), figure(walls.claims), figure(walls.actions)]
    return Sheet("Walls", ["Consistent draws", "Hands reshuffled", "Claims", "Actions"], [row], words=())


def _difference_sheet(differences: Sequence[Difference]) -> Sheet:
    rows = []
    for difference in differences:
        adjusted = difference.adjusted is not None
        mean, ci = (
            (difference.adjusted, difference.adjusted_ci) if adjusted else (difference.score, difference.score_ci)
        )
        ahead, behind = map(text.plain, difference.players[:: -1 if mean and mean < 0 else 1])
        clear = abs(mean or 0) > (_telling(ci) or math.inf)
        verdict = "stronger" if clear else "too close to call"
        rows.append([ahead, behind, figure(mean and abs(mean), ci, sign=True), verdict])
    lead = "Lead without luck" if any(each.adjusted is not None for each in differences) else "Lead"
    return Sheet("Head to head", ["Ahead", "Behind", lead, "Verdict"], rows, words=(0, 1, 3))


def _ms(value: float) -> str:
    return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"
