"""A run's results as one HTML page, which loads nothing and runs no script."""

from collections.abc import Iterable, Sequence
from html import escape

import game
from ai.arena import plots
from ai.arena.series import Series
from ai.arena.sheets import Sheet, series_sheets, tournament_sheets
from ai.arena.standings import FIRST_RATING
from ai.arena.summary import PlayerSummary, Summary, TournamentSummary
from ai.arena.tournament import Tournament
from game import text
from game.estimates import Estimate

_STYLE = """
:root { color-scheme: light dark; --ink: #1d2421; --soft: #5d6862; --rule: #dfe3df; --paper: #fbfaf6; }
@media (prefers-color-scheme: dark) { :root { --ink: #e9ece8; --soft: #a0aba5; --rule: #333b37; --paper: #171b19; } }
body { font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); margin: 0; }
main { max-width: 860px; margin: 0 auto; padding: 32px 20px 48px; }
h1 { font-size: 26px; line-height: 1.25; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 17px; margin: 32px 0 8px; }
p { color: var(--soft); font-size: 13px; margin: 8px 0; overflow-wrap: anywhere; }
h1 + p { font-size: 15px; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: 6px 10px; text-align: right; white-space: nowrap; border-bottom: 1px solid var(--rule); }
th { color: var(--soft); font-weight: 500; font-size: 13px; }
.words { text-align: left; white-space: normal; overflow-wrap: anywhere; min-width: 9em; }
svg { width: 100%; min-width: 560px; display: block; }
text { fill: var(--soft); font-size: 12px; text-anchor: middle; }
text.end { text-anchor: end; } text.name { fill: var(--ink); font-size: 13px; }
.grid { stroke: var(--rule); } .anchor { stroke: var(--soft); }
.interval { stroke: currentColor; stroke-width: 3; stroke-linecap: round; }
circle { fill: currentColor; } .faint { opacity: .45; }
polyline { fill: none; stroke: currentColor; stroke-width: 2; stroke-linejoin: round; }
polygon { fill: currentColor; opacity: .14; }
.key { display: inline-block; margin-right: 18px; }
.key i { display: inline-block; width: 10px; height: 10px; border-radius: 5px; background: currentColor; }
.c0 { color: #1f8a70; } .c1 { color: #d1603d; } .c2 { color: #3b7dd8; } .c3 { color: #b8860b; }
.c4 { color: #9b5fc0; } .c5 { color: #d64f8a; } .c6 { color: #2aa1b3; } .c7 { color: #7d8590; }
"""
_POLICY = "default-src 'none'; style-src 'unsafe-inline'"


def series_page(series: Series, summary: Summary) -> str:
    players, *rest = series_sheets(summary)
    verdicts, rest = (rest[:1], rest[1:]) if summary.differences else ([], rest)
    parts = [*map(_table, [players, *verdicts]), _scores(summary.players)]
    trace = series.state.trace
    if len(trace) > 1:
        title = f"Score{' without luck' * series.plan.luck} as the hands add up"
        lines = [plots.Curve(n, [(point.hands, point.scores[n]) for point in trace]) for n in range(len(series.names))]
        parts.append(section(title, plots.curves(title, "Hands", lines), legend(series.names)))
    parts += [_rates(summary.players), *map(_table, rest)]
    return page(series.plan.rules.name, series.heading.removeprefix(f"{series.plan.rules.name}: "), parts)


def tournament_page(tournament: Tournament, summary: TournamentSummary) -> str:
    standings, players, *rest = tournament_sheets(summary)
    title = "Ranking points per table"
    bars = [plots.Bar(p.name, n, Estimate(p.mean_points, p.mean_points_ci)) for n, p in enumerate(summary.players)]
    parts = [_table(standings), section(title, plots.intervals(title, bars, 2.5)), _race(tournament)]
    parts += [_table(players), _scores(summary.players), *map(_table, rest)]
    return page(summary.name, tournament.heading.removeprefix(f"{summary.name}: "), parts)


def _race(tournament: Tournament) -> str:
    """Only as many of the leaders as there are colours."""
    leaders, swiss = tournament.ranking()[: plots.COLOURS], tournament.settings.system == "swiss"
    title = "Points above the average, round by round" if swiss else "Elo rating, round by round"
    lines = []
    for colour, entrant in enumerate(leaders):
        points = [(0, Estimate(0 if swiss else FIRST_RATING, None))]
        for each in tournament.state.history:
            points.append((each.rounds, Estimate(each.merits[entrant] - swiss * 2.5 * each.rounds, None)))
        lines.append(plots.Curve(colour, points))
    return section(title, plots.curves(title, "Rounds", lines), legend(tournament.names[each] for each in leaders))


def _scores(players: Sequence[PlayerSummary]) -> str:
    bars = []
    for colour, player in enumerate(players):
        raw = Estimate(player.score, player.score_ci)
        if player.adjusted is None:
            bars.append(plots.Bar(player.name, colour, raw))
        else:
            bars.append(plots.Bar(player.name, colour, Estimate(player.adjusted, player.adjusted_ci)))
            bars.append(plots.Bar("with its luck", colour, raw, faint=True))
    title = "Score per hand, with 95% intervals"
    return section(title, plots.intervals(title, bars, 0))


def _rates(players: Sequence[PlayerSummary]) -> str:
    bars = []
    for colour, player in enumerate(players):
        bars.append(plots.Bar(player.name, colour, percent(player.win_rate, player.win_rate_ci)))
        bars.append(plots.Bar("deals in", colour, percent(player.deal_in_rate, player.deal_in_rate_ci), faint=True))
    title = "Hands won, in percent"
    return section(title, plots.intervals(title, bars))


def percent(share: float | None, ci: float | None) -> Estimate:
    return Estimate(share and 100 * share, ci and 100 * ci)


def legend(names: Iterable[str]) -> str:
    return "".join(f'<span class="key"><i class="c{n}"></i> {_safe(name)}</span>' for n, name in enumerate(names))


def _table(sheet: Sheet) -> str:
    def row(tag: str, cells: Sequence[str]) -> str:
        styles = (' class="words"' * (place in sheet.words) for place in range(len(cells)))
        return "".join(f"<{tag}{style}>{_safe(cell)}</{tag}>" for style, cell in zip(styles, cells, strict=True))

    rows = [row("th", sheet.columns), *(row("td", cells) for cells in sheet.rows)]
    return section(sheet.title, f"<table>{''.join(f'<tr>{each}</tr>' for each in rows)}</table>", _safe(sheet.note))


def section(title: str, content: str, note: str = "") -> str:
    """`content` and `note` are HTML."""
    return f'<h2>{_safe(title)}</h2>\n<div class="wide">{content}</div>\n' + f"<p>{note}</p>\n" * bool(note)


def page(title: str, about: str, parts: Iterable[str], of: str = "arena") -> str:
    return (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{_safe(title)} · Sparrow {of}</title>\n<style>{_STYLE}</style>\n"
        f"<main>\n<h1>{_safe(title)}</h1>\n<p>{_safe(about)}</p>\n{''.join(parts)}"
        f"<p>Sparrow {game.VERSION}</p>\n</main>\n</html>\n"
    )


def _safe(words: str) -> str:
    return escape(text.plain(words))
