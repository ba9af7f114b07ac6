"""The seat's score above a bar for each decision's loss. A bar is a link to its decision."""

from html import escape

from ai.review.report import Report
from game.engine.review import SIGNS, Judged
from game.words.table import hand_name, number

_LEFT, _RIGHT = 58, 900
_SCORE_TOP, _SCORE_BOTTOM = 14, 84
_BAR_TOP, _BAR_BOTTOM = 112, 212
_HEIGHT = 238
_TALLEST = 4
"""Bars are cut off at so many blunders, so that one disaster does not flatten the rest."""
_LABEL_WIDTH = 52


def graph(report: Report) -> str:
    review = report.review
    if not review.decisions or not review.thresholds:
        return ""
    by_hand = [review.of_hand(hand.number) for hand in report.timeline.hands]
    pitch = (_RIGHT - _LEFT) / sum(len(decisions) + 1 for decisions in by_hand)
    blunder, listed = review.thresholds.blunder, {each.step for each in report.shown}
    top = min(max(1.25 * blunder, *(each.loss for each in review.decisions)), _TALLEST * blunder)
    edges, bands, bars = [float(_LEFT)], [], []
    for hand, decisions in zip(report.timeline.hands, by_hand, strict=True):
        left, width = edges[-1], pitch * (len(decisions) + 1)
        edges.append(left + width)
        if hand.number % 2:
            bands.append(f'<rect class="band" x="{left:.1f}" y="4" width="{width:.1f}" height="{_BAR_BOTTOM - 4}"/>')
        if width >= _LABEL_WIDTH:
            bands.append(_label(hand_name(report.rules, hand.standing), left + width / 2, _HEIGHT - 8, "middle"))
        for place, each in enumerate(decisions):
            bar = _bar(report, each, left + pitch * (place + 0.5), pitch, min(1.0, each.loss / top))
            bars.append(f'<a href="#d{each.step}" tabindex="-1">{bar}</a>' if each.step in listed else f"<g>{bar}</g>")
    line = _BAR_BOTTOM - (_BAR_BOTTOM - _BAR_TOP) * blunder / top
    axes = _rule(_BAR_BOTTOM, "axis") + _label("Loss", _LEFT - 8, _BAR_BOTTOM + 2)
    axes += _rule(line, "level") + _label(report.loss(blunder), _LEFT - 8, line + 4)
    return (
        f'<div class="card wide"><svg class="graph" viewBox="0 0 {_RIGHT + 8} {_HEIGHT}" role="group" '
        f'aria-label="Score by hand, and loss by decision">{"".join([*bands, axes, _scores(report, edges), *bars])}'
        "</svg></div>"
    )


def _bar(report: Report, judged: Judged, x: float, pitch: float, share: float) -> str:
    height, width = max(1.5, share * (_BAR_BOTTOM - _BAR_TOP)), min(0.72 * pitch, 14)
    hand = report.hand_name(report.timeline.hands[judged.hand - 1])
    about = f"{hand}, turn {judged.turn}: {report.loss(judged.loss)} {report.review.unit}"
    markup = (
        f"<title>{escape(about)} {SIGNS[judged.grade] if judged.grade else ''}</title>"
        f'<rect class="hit" x="{x:.1f}" y="{_BAR_TOP}" width="{pitch:.1f}" height="{_BAR_BOTTOM - _BAR_TOP}"/>'
        f'<rect class="bar {judged.grade or "fine"}" x="{x + (pitch - width) / 2:.1f}" y="{_BAR_BOTTOM - height:.1f}" '
        f'width="{width:.1f}" height="{height:.1f}" rx="1"/>'
    )
    if judged.grade == "blunder":
        markup += f'<text class="blunder" x="{x + pitch / 2:.1f}" y="{_BAR_BOTTOM - height - 4:.1f}">??</text>'
    return markup


def _scores(report: Report, edges: list[float]) -> str:
    timeline, seat = report.timeline, report.review.seat
    scores = [hand.standing.scores[seat] for hand in timeline.hands]
    scores.append(timeline.table(len(timeline.events)).scores[seat])
    low, high = min(scores), max(scores)
    shares = [(score - low) / (high - low) if high > low else 0.5 for score in scores]
    heights = [_SCORE_BOTTOM - (_SCORE_BOTTOM - _SCORE_TOP) * share for share in shares]
    points = list(zip(edges, heights, scores, strict=True))
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y, _ in points)
    dots = (f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3.5"><title>{number(n)}</title></circle>' for x, y, n in points)
    labels = (_label(number(score), _LEFT - 8, heights[scores.index(score)] + 4) for score in sorted({low, high}))
    return f'{_rule(heights[0], "level")}<polyline points="{path}"/>{"".join([*dots, *labels])}'


def _rule(y: float, kind: str) -> str:
    return f'<path class="{kind}" d="M{_LEFT} {y:.1f}H{_RIGHT}"/>'


def _label(text: str, x: float, y: float, anchor: str = "end") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}">{escape(text)}</text>'
