"""One decision: a line that opens into the position, the best choices, and the advisor's terms and reasons."""

from html import escape

from ai.review.page.position import Position
from ai.review.page.tiles import group, prose
from ai.review.report import Report
from game.engine.actions import Action
from game.engine.advice import Option
from game.engine.reading import term_pairs
from game.engine.review import SIGNS, Judged
from game.engine.view import View
from game.words.advice import progress, risk_text

_CHOICES = 3


def decision(report: Report, view: View, judged: Judged, *, opened: bool) -> str:
    line = (
        f'<span class="turn">Turn {judged.turn}</span>{moves(report, judged)}'
        f'<span class="why">{prose(judged.reason)}</span><span class="loss">{verdict(report, judged)}</span>'
    )
    details = f'<div class="columns">{_choices(report, judged)}{_terms(report, judged)}</div>{_reasons(report, judged)}'
    return (
        f'<details class="d {judged.grade or "fine"} {judged.kind}"{" open" * opened}><summary>{line}</summary>'
        f'<div class="inside" id="d{judged.step}">{Position(report, view, judged).markup()}{details}</div></details>'
    )


def move(report: Report, action: Action) -> str:
    word, tiles = report.move(action)
    return f'<span class="move">{escape(word)} {group(tiles)}</span>'


def moves(report: Report, judged: Judged) -> str:
    """What was played, and what was best if that differs."""
    instead = f' <span class="instead"><span class="to">best</span>{move(report, judged.best)}</span>'
    return f'<span class="moves">{move(report, judged.played)}{instead * (judged.played != judged.best)}</span>'


def verdict(report: Report, judged: Judged) -> str:
    if judged.grade is None:
        return "<small>best</small>" if judged.played == judged.best else "<small>near best</small>"
    sign = f'<b class="{judged.grade}">{SIGNS[judged.grade]} {judged.grade}</b>'
    return f"{sign}<small>{report.loss(-judged.loss)} · {judged.kind}</small>"


def _choices(report: Report, judged: Judged) -> str:
    options, played = judged.advice.options, judged.option(judged.played)
    listed = [option for place, option in enumerate(options) if place < _CHOICES or option is played]
    has_risks = any(option.dangers for option in listed)

    def row(option: Option) -> str:
        error = f" ± {report.loss(option.error)}" if option.error else ""
        risk = risk_text(option.dangers, option.risk, judged.advice.calibrated) if option.dangers else ""
        cells = [progress(option), *[risk] * has_risks, report.loss(option.value) + error]
        return _row(move(report, option.action) + " <small>played</small>" * (option is played), cells)

    heads = ["Leaves", *["Risk"] * has_risks, f"Value ({judged.advice.unit})"]
    return _table(["Choice", *map(escape, heads)], list(map(row, listed)))


def _terms(report: Report, judged: Judged) -> str:
    best, other = _compared(judged)
    shown = {name: [report.loss(value, sign=True) for value in pair] for name, pair in term_pairs(best, other).items()}
    nothing = [report.loss(0)] * 2
    rows = [_row(escape(name), cells) for name, cells in shown.items() if cells != nothing]
    return _table(["Made up of", move(report, best.action), move(report, other.action)], rows) if rows else ""


def _reasons(report: Report, judged: Judged) -> str:
    items = (
        f"<dt>{move(report, option.action)}</dt><dd>{prose(' '.join(option.reasons))}</dd>"
        for option in _compared(judged)
        if option.reasons
    )
    return f"<dl>{''.join(items)}</dl>"


def _compared(judged: Judged) -> tuple[Option, Option]:
    """The best choice, and the one played or else the second."""
    best, second = judged.advice.options[:2]
    return best, second if judged.played == judged.best else judged.option(judged.played)


def _row(first: str, cells: list[str]) -> str:
    return f"<tr><th>{first}</th>{''.join(f'<td>{escape(cell)}</td>' for cell in cells)}</tr>"


def _table(heads: list[str], rows: list[str]) -> str:
    head = "".join(f"<th>{each}</th>" for each in heads)
    return f"<table><thead><tr>{head}</tr></thead><tbody>{''.join(rows)}</tbody></table>"
