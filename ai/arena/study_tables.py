"""Tables 1-7 of the stable-wall study, beside the figures that its authors published."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TypeAlias

from msgspec import Struct

from ai.arena.sheets import Sheet
from ai.arena.study import BLOCK, EPSILONS, Cell, StudyState
from game.estimates import Estimate, Ratio

Figures: TypeAlias = tuple[float, float, float]
_Measure: TypeAlias = Callable[[Cell], Estimate]
_ANY = 1000
_UNKNOWN = Estimate(None, None)


class Row(Struct):
    """Each list is by epsilon: 1, 0.5, 0.2. A `share` runs from 0 to 1."""

    name: str
    share: bool
    measured: list[float | None]
    ci: list[float | None]
    paper: list[float] | None


class StudyTable(Struct):
    number: str
    title: str
    rows: list[Row]
    note: str = ""


class StudySummary(Struct):
    """`hands` is how many every cell has reached."""

    hands: int
    seconds: float
    epsilons: Sequence[float]
    tables: list[StudyTable]


# As published, in percent.
_ACTIONS = {
    (0, 4): (3.04, 3.07, 3.22),
    (5, 9): (43.78, 47.19, 51.45),
    (10, 14): (45.48, 44.11, 41.14),
    (15, 19): (7.70, 5.63, 4.20),
    (20, _ANY): (0.0, 0.0, 0.0),
}
_CLAIMS = {
    (0, 0): (24.42, 17.51, 15.37),
    (1, 1): (36.00, 36.96, 36.44),
    (2, 2): (26.34, 31.27, 32.88),
    (3, 3): (11.14, 12.32, 13.25),
    (4, 4): (2.06, 1.89, 2.02),
    (5, 5): (0.05, 0.04, 0.04),
}
_RESHUFFLES = {
    (0, 0): (87.10, 90.37, 92.47),
    (1, 1): (11.12, 8.48, 6.91),
    (2, 2): (1.61, 1.02, 0.54),
    (3, 3): (0.18, 0.13, 0.09),
    (4, 4): (0.08, 0.01, 0.0),
    (5, _ANY): (0.0, 0.0, 0.0),
}
_LEFT = {
    (1, 5): (25.72, 17.08, 13.98),
    (6, 10): (61.55, 61.42, 60.35),
    (11, 15): (12.37, 20.46, 23.89),
    (16, 20): (0.35, 1.04, 1.77),
    (21, _ANY): (0.0, 0.0, 0.0),
}
_WIN_RATE = (71.58, 61.70, 54.90)


def summarise_study(state: StudyState) -> StudySummary:
    plain, stable = state.cells[: len(EPSILONS)], state.cells[len(EPSILONS) :]
    consistent = [
        _row("Plain", plain, lambda cell: cell.consistent.estimate, (20.98, 22.49, 23.43)),
        _row("Stable", stable, lambda cell: cell.consistent.estimate, (94.72, 94.71, 95.00)),
    ]
    left = _row("Mean, of all", stable, lambda cell: _mean(cell.left_at_reshuffles), (6.54, 7.47, 8.11), share=False)
    tables = [
        StudyTable(
            "1",
            "Claims and actions per seat and hand",
            [
                *_turn_rows("Plain", plain, (1.31, 1.44, 1.50), (9.88, 9.61, 9.33), (13.26, 14.98, 16.08)),
                *_turn_rows("Stable", stable, (1.31, 1.44, 1.50), (9.86, 9.61, 9.30), (13.29, 14.98, 16.13)),
            ],
        ),
        StudyTable("2", "Seats by their number of actions, plain wall", _bands(plain, "actions", _ACTIONS)),
        StudyTable("3", "Seats by their number of claims, plain wall", _bands(plain, "claims", _CLAIMS)),
        StudyTable("4", "Consistent draws", consistent),
        StudyTable("5", "Hands by their number of reshuffles", _bands(stable, "reshuffles", _RESHUFFLES)),
        StudyTable("6", "Draws left at the first reshuffle", [*_bands(stable, "left_at_first_reshuffle", _LEFT), left]),
        _error_table("7a", BLOCK, plain, stable, (1.88, 1.54, 1.73), (1.27, 1.51, 1.29)),
        _error_table("7b", 2 * BLOCK, plain, stable, (1.33, 1.27, 1.45), (0.73, 0.93, 0.90)),
    ]
    return StudySummary(min(cell.hands for cell in state.cells), round(state.seconds, 3), EPSILONS, tables)


def study_sheets(summary: StudySummary) -> Iterator[Sheet]:
    columns = ["", *(name for epsilon in summary.epsilons for name in (f"ε = {epsilon:g}", "paper"))]
    for table in summary.tables:
        rows = [[row.name, *_cells(row)] for row in table.rows]
        yield Sheet(f"Table {table.number}. {table.title}", columns, rows, table.note)


def _cells(row: Row) -> Iterator[str]:
    scale, unit = (100, "%") if row.share else (1, "")
    for place, (measured, ci) in enumerate(zip(row.measured, row.ci, strict=True)):
        margin = f" ±{scale * ci:.2f}" if ci else ""
        yield "–" if measured is None else f"{scale * measured:.2f}{unit}{margin}"
        yield f"{scale * row.paper[place]:.2f}{unit}" if row.paper else ""


def _row(name: str, cells: Sequence[Cell], measure: _Measure, paper: Figures, *, share: bool = True) -> Row:
    return _row_of(name, [measure(cell) for cell in cells], paper, share=share)


def _row_of(name: str, estimates: Sequence[Estimate], paper: Figures | None, *, share: bool = True) -> Row:
    published = [round(value / 100, 4) if share else value for value in paper] if paper else None
    return Row(name, share, [each.mean for each in estimates], [each.ci for each in estimates], published)


def _mean(histogram: Mapping[int, int]) -> Estimate:
    return _quotient(_total(histogram), sum(histogram.values()))


def _total(histogram: Mapping[int, int]) -> int:
    return sum(value * times for value, times in histogram.items())


def _quotient(part: float, whole: float) -> Estimate:
    return Estimate(part / whole, None) if whole else _UNKNOWN


def _turn_rows(wall: str, cells: Sequence[Cell], claims: Figures, actions: Figures, share: Figures) -> list[Row]:
    return [
        _row(f"{wall}: claims", cells, lambda cell: _mean(cell.claims), claims, share=False),
        _row(f"{wall}: actions", cells, lambda cell: _mean(cell.actions), actions, share=False),
        _row(f"{wall}: share", cells, lambda cell: _quotient(_total(cell.claims), _total(cell.actions)), share),
    ]


def _bands(cells: Sequence[Cell], histogram: str, paper: Mapping[tuple[int, int], Figures]) -> list[Row]:
    rows = []
    for (low, high), published in paper.items():
        name = str(low) if low == high else f"{low} or more" if high == _ANY else f"{low}-{high}"
        shares = [
            _quotient(sum(times for value, times in counts.items() if low <= value <= high), sum(counts.values()))
            for counts in (getattr(cell, histogram) for cell in cells)
        ]
        rows.append(_row_of(name, shares, published))
    return rows


def _error_table(
    number: str, hands: int, plain: Sequence[Cell], stable: Sequence[Cell], on_plain: Figures, on_stable: Figures
) -> StudyTable:
    truths = [_win_rate(cell) for cell in plain]
    rows = [_row_of("Win rate", [truth.estimate for truth in truths], _WIN_RATE)]
    for name, cells, paper in (("Plain", plain, on_plain), ("Stable", stable, on_stable)):
        errors = [_mean_error(cell, truth.mean, hands) for cell, truth in zip(cells, truths, strict=True)]
        rows.append(_row_of(f"{name}: error", errors, paper))
    for name, cells in (("Plain", plain), ("Stable", stable)):
        rows.append(_row_of(f"{name}: expected", [_expected_error(cell, hands) for cell in cells], None))
    note = (
        "The win rate is the stronger team's share of the hands that someone won, on the plain wall. 'error' is a "
        "match's mean distance from it, as in the paper; 'expected' is the same from the variance between walls."
    )
    return StudyTable(number, f"Error of the win rate in a match of {hands:,} hands", rows, note * (hands > BLOCK))


def _walls(cell: Cell) -> Iterator[tuple[int, int]]:
    """For each wall, the hands that the stronger team won, and those that anyone won."""
    for outcome, times in sorted(cell.wall_outcomes.items()):
        yield from [divmod(outcome, 3)] * times


def _win_rate(cell: Cell) -> Ratio:
    rate = Ratio()
    for won, decided in _walls(cell):
        rate.add(won, decided)
    return rate


def _mean_error(cell: Cell, truth: float, hands: int) -> Estimate:
    blocks, errors = hands // BLOCK, Ratio()
    for match in range(cell.hands // hands):
        part = slice(match * blocks, (match + 1) * blocks)
        errors.add(abs(sum(cell.won[part]) / max(1, sum(cell.decided[part])) - truth))
    return errors.estimate


def _expected_error(cell: Cell, hands: int) -> Estimate:
    """The mean absolute error of a normal variable is its deviation times the root of 2/π."""
    rate, squares = _win_rate(cell), Ratio()
    for won, decided in _walls(cell):
        squares.add((won - rate.mean * decided) ** 2)
    variance, margin = squares.estimate
    if not variance or margin is None:
        return _UNKNOWN
    error = math.sqrt(2 / math.pi * variance / (hands / 2)) * squares.walls / rate.units
    return Estimate(error, error * margin / variance / 2)
