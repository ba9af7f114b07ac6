"""The whole page: the totals, the graph, skill and luck, then each hand's decisions."""

from html import escape
from pathlib import Path

import game
from ai.review.page import tiles
from ai.review.page.decision import decision, moves, verdict
from ai.review.page.graph import graph
from ai.review.report import Report
from game.art.birds import roundel
from game.engine.review import GRADES, KINDS, SIGNS
from game.records.timeline import Hand
from game.words.table import number

_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"
_COSTLIEST = 3
_LEAST = {"all": "All", "slip": "?! and worse", "mistake": "? and worse", "blunder": "?? only"}


def page(report: Report) -> str:
    mark = tiles.picture(roundel(fine=True), (100, 100))
    style = Path(__file__).with_name("page.css").read_text(encoding="utf-8") + _filter_style() + tiles.style()
    notes = [report.scale, *report.review.notes, f"Made by Sparrow {game.VERSION}."]
    parts = [
        f'<header><img src="{mark}" alt=""><div><h1>{escape(report.title)}</h1><p>{escape(report.subtitle)}</p></div>'
        "</header>",
        _totals(report),
        graph(report),
        f'<div class="pair">{_costliest(report)}{_luck(report)}</div>',
        _standings(report),
        _filters(report),
        *(_hand(report, hand) for hand in report.timeline.hands),
        f"<footer>Each decision is judged from what the player could see. {escape(' '.join(notes))}</footer>",
    ]
    return (
        '<!doctype html>\n<html lang="en"><head><meta charset="utf-8">'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">'
        '<meta name="viewport" content="width=device-width, initial-scale=1">'
        f'<title>{escape(report.title)}</title><link rel="icon" href="{mark}"><style>{style}</style></head>\n'
        "<body><main>\n" + "\n".join(parts) + "\n</main></body></html>\n"
    )


def _totals(report: Report) -> str:
    summary = report.review.summary
    if not summary.decisions:
        return '<p class="card">This seat has had nothing to decide.</p>'
    figures = [
        ("", f"{summary.agreement:.0%}", f"agreement, {summary.agreed} of {summary.decisions}"),
        ("", report.loss(summary.mean_loss), f"mean loss, in {summary.unit}"),
        *((grade, str(n), f"{SIGNS[grade]} {name}") for grade, (n, name) in zip(GRADES, report.counts, strict=True)),
    ]
    cards = (f'<p class="card"><b class="{kind}">{value}</b>{escape(label)}</p>' for kind, value, label in figures)
    return f'<div class="totals">{"".join(cards)}</div>'


def _costliest(report: Report) -> str:
    listed = {each.step for each in report.shown}
    links = [
        f'<a href="#d{each.step}"><span>{escape(report.hand_name(report.timeline.hands[each.hand - 1]))}'
        f"<small>Turn {each.turn}</small></span>{moves(report, each)}"
        f'<span class="loss">{verdict(report, each)}</span></a>'
        for each in report.review.costliest()
        if each.step in listed
    ]
    inside = "".join(links[:_COSTLIEST]) or "<p>There is none to show.</p>"
    return f'<section class="card costliest"><h2>Costliest decisions</h2>{inside}</section>'


def _luck(report: Report) -> str:
    total = report.split
    parts = {"The deals": total.deal, "The draws": total.draws, "Play": total.play, "Result": total.result}
    widest = max(map(abs, parts.values())) or 1
    rows = [
        f'<div class="{"gain" if value >= 0 else "drop"}"><span>{name}</span>'
        f'<span class="track"><u style="width:{50 * abs(value) / widest:.1f}%"></u></span>'
        f"<b>{report.points(value)}</b></div>"
        for name, value in parts.items()
        if report.luck.hands
    ]
    note = escape(report.luck.note)
    return f'<section class="card luck"><h2>Skill and luck, in points</h2>{"".join(rows)}<p>{note}</p></section>'


def _standings(report: Report) -> str:
    scores = report.timeline.table(len(report.timeline.events)).scores
    seats = sorted(range(report.rules.players), key=lambda seat: -scores[seat])
    items = (
        f'<li class="{"own" * (seat == report.review.seat)}"><bdi>{escape(report.cast.names[seat])}</bdi>'
        f"<b>{number(scores[seat])}</b></li>"
        for seat in seats
    )
    return f'<ol class="card standings">{"".join(items)}</ol>'


def _filters(report: Report) -> str:
    def radios(name: str, labels: dict[str, str], chosen: str) -> str:
        inputs = (
            f'<label><input type="radio" name="{name}" id="{name}-{key}"{" checked" * (key == chosen)}>{label}</label>'
            for key, label in labels.items()
        )
        return f'<div role="radiogroup" aria-label="{name}">{"".join(inputs)}</div>'

    kinds = {kind: kind.title() for kind in KINDS if any(each.kind == kind for each in report.shown)}
    least = "slip" if any(each.grade for each in report.shown) else "all"
    return f"<nav>{radios('grade', _LEAST, least)}{radios('kind', {'any': 'Any kind'} | kinds, 'any')}</nav>"


def _filter_style() -> str:
    """A decision that a link leads to stays in sight, whatever the filters say."""
    kept = {f"grade-{grade}": GRADES[place:] for place, grade in enumerate(GRADES)}
    classes = {key: ",.".join(names) for key, names in kept.items()} | {f"kind-{kind}": kind for kind in KINDS}
    return "".join(
        f"main:has(#{key}:checked) .d:not(.{names},:has(:target)){{display:none}}" for key, names in classes.items()
    )


def _hand(report: Report, hand: Hand) -> str:
    review, worst = report.review, {each.step for each in report.review.costliest(_COSTLIEST)}
    shown = {each.step: each for each in report.shown if each.hand == hand.number}
    rows = [
        decision(report, choice.view, shown[choice.step], opened=choice.step in worst)
        for choice in report.timeline.choices(review.seat, hand.number)
        if choice.step in shown
    ]
    facts = [f"Loss {report.loss(sum(each.loss for each in review.of_hand(hand.number)))}"]
    if share := report.luck.hands.get(hand.number):
        facts += [f"luck {report.points(share.luck)}", f"result {report.points(share.result)}"]
    return (
        f'<section class="round"><h2>{escape(report.hand_name(hand))}<small>{" · ".join(facts)}</small></h2>'
        f"<p>{escape(report.ending(hand))}</p>\n" + "\n".join(rows) + "</section>"
    )
