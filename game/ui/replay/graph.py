"""The review's graph: a bar for each decision's loss, under the line of the seat's score."""

from collections.abc import Callable
from functools import partial
from math import sqrt

from pygame import FRect

from game.engine.review import Judged
from game.language import tr
from game.ui.kit import theme
from game.ui.kit.canvas import Canvas, Point
from game.ui.kit.gui import Gui
from game.ui.replay import grades
from game.ui.replay.judging import Findings
from game.ui.replay.listing import Filter, chosen
from game.ui.replay.reel import Reel
from game.ui.replay.scrubber import across
from game.words.table import hand_title

_MARGIN = 8
_SCORE_BAND = 40
_FULL_BAR = 2
"""In blunders. Heights go by the square root, so that a slip still shows beside it."""
_REACH = 5
_MOST_SPOTS = 40


def draw_graph(gui: Gui, rect: FRect, reel: Reel, findings: Findings, seek: Callable[[int], object]) -> None:
    """A click near one of the costliest decisions goes to it, and any other to the nearest decision."""
    stops, plot = reel.stops, rect.inflate(-2 * _MARGIN, 0)
    real = gui.pixels(plot)
    gui.kept((findings, reel.seat), rect, theme.PANEL, partial(_paint, reel, findings))

    def go(pointer: Point) -> None:
        index = (pointer[0] - real.x) / max(1, real.width) * (len(stops) - 1)
        seek(min(stops.decisions(reel.seat), key=lambda stop: abs(stop - index), default=round(index)))

    tip = tr("The line is the score. Each bar is the loss of one decision; click to go there.")
    gui.spot("graph", rect, lambda: go(gui.pointer), focusable=False, tip=tip).on_drag = go
    for judged in reversed(chosen(findings, Filter("slip", by_loss=True))[:_MOST_SPOTS]):
        index = stops.of_step(judged.step)
        bar = FRect(across(plot, reel, index) - _REACH / 2, rect.y + _SCORE_BAND, _REACH, rect.height - _SCORE_BAND)
        spot = gui.spot(f"graph {judged.step}", bar, partial(seek, index), focusable=False)
        spot.on_drag, spot.tip = go, _about(reel, findings, judged) if spot.hovered else ""
    gui.box(FRect(across(plot, reel, reel.index) - 0.5, rect.y + 3, 1.5, rect.height - 6), theme.TEXT, radius=0)


def _about(reel: Reel, findings: Findings, judged: Judged) -> str:
    hand = hand_title(reel.timeline.rules, reel.timeline.hands[judged.hand - 1].standing)
    grade, loss = grades.heading_of(judged.grade, False), findings.figure(judged.loss)
    return tr(
        "{hand}, turn {turn}. {grade}: {loss} {unit} lost.",
        hand=hand,
        turn=judged.turn,
        grade=grade,
        loss=loss,
        unit=tr(findings.review.unit),
    )


def _paint(reel: Reel, findings: Findings, canvas: Canvas) -> None:
    rect, stops, thresholds = canvas.bounds, reel.stops, findings.review.thresholds
    plot, floor = rect.inflate(-2 * _MARGIN, 0), rect.bottom - 6
    canvas.box(rect, theme.CARD, radius=8)
    for first in stops.firsts[1:] if len(stops.firsts) <= plot.width / 6 else ():
        canvas.box(FRect(across(plot, reel, first), rect.y, canvas.snap(1), rect.height), theme.RAISED, radius=0)
    _paint_score(canvas, FRect(plot.x, rect.y + 9, plot.width, _SCORE_BAND - 14), reel)
    canvas.rule(plot.x, floor, plot.width)
    if thresholds is None:
        return
    width = canvas.snap(min(5, max(1.5, 0.6 * plot.width / max(1, len(stops.decisions(reel.seat))))))
    for judged in sorted(findings.review.decisions, key=lambda each: each.loss):
        share = sqrt(min(1, max(0, judged.loss) / (_FULL_BAR * thresholds.blunder)))
        height = canvas.snap(max(1.5, share * (floor - rect.y - _SCORE_BAND - 2)))
        x = across(plot, reel, stops.of_step(judged.step)) - width / 2
        colour = grades.COLOURS[judged.grade] if judged.grade else theme.OUTLINE
        canvas.surface.fill(colour, canvas.pixels(FRect(x, floor - height, width, height)))


def _paint_score(canvas: Canvas, band: FRect, reel: Reel) -> None:
    """Level through each hand, with a step at its end."""
    hands = reel.timeline.hands
    scores = [hand.standing.scores[reel.seat] for hand in hands]
    scores.append(scores[-1] + (reel.timeline.gain(hands[-1], reel.seat) or 0))
    low, high, thick = min(scores), max(scores), canvas.snap(2)
    heights = [band.bottom - band.height * ((score - low) / (high - low) if high > low else 0.5) for score in scores]
    edges = [across(band, reel, index) for index in (*reel.stops.firsts, len(reel.stops))]
    canvas.rule(band.x, heights[0], band.width)
    for left, right, before, after in zip(edges, edges[1:], heights, heights[1:], strict=False):
        level = FRect(left - 1, before - 1, right - left + thick, thick)
        step = FRect(right - 1, min(before, after) - 1, thick, abs(after - before) + thick)
        for part in (level, step):
            canvas.surface.fill(theme.SKY, canvas.pixels(part))
    canvas.dot((edges[-1], heights[-1]), 3, theme.SKY)
