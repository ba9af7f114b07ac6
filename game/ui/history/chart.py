"""A statistic over time: a point for each stretch of games, within the band of its interval."""

import math
from collections.abc import Sequence

from pygame import FRect

from game.art.svg import disc, line
from game.language import tr
from game.records.statistics import Measure, Stretch
from game.ui.art.cache import PICTURES
from game.ui.art.raster import render
from game.ui.history import words
from game.ui.history.measures import RATES, figure_text, interval_text, sample_text
from game.ui.kit import theme
from game.ui.kit.canvas import Point
from game.ui.kit.gui import Gui
from game.words.advice import amount
from game.words.table import ordinal

_DATES = 6


def draw_trend(gui: Gui, area: FRect, measure: Measure, trend: Sequence[Stretch], overall: float) -> None:
    """`overall` is drawn as a line across. For places, first is at the top."""
    plot = FRect(area.x + 62, area.y + 10, area.width - 74, area.height - 42)
    ticks = _ticks(measure, trend)
    bottom, top = ticks[0], ticks[-1]

    def height(value: float) -> float:
        return plot.bottom - plot.height * min(max((value - bottom) / (top - bottom), 0), 1)

    for tick in ticks:
        gui.rule(plot.x, height(tick), plot.width)
        label = _tick_text(measure, tick, abs(ticks[1] - ticks[0]))
        gui.text(label, (plot.x - 10, height(tick)), theme.CAPTION, theme.QUIET, align="right", width=60)
    for dash in range(0, int(plot.width) - 6, 12):
        gui.rule(plot.x + dash, height(overall), 6, theme.GOLD)
    step = plot.width / len(trend)
    across = [plot.x + step * (place + 0.5) for place in range(len(trend))]
    points = [(x, height(each.figure.mean)) for x, each in zip(across, trend, strict=True)]
    bands = [
        (x, *map(height, each.figure.interval)) for x, each in zip(across, trend, strict=True) if each.figure.interval
    ]
    dated = ""
    for place, stretch in enumerate(trend):
        column = FRect(across[place] - step / 2, plot.y - 6, step, plot.height + 12)
        spot = gui.spot(f"stretch {place}", column, focusable=True, tip=_told(measure, stretch))
        if spot.hovered:
            gui.box(column, "#FFFFFF12", radius=6)
        gui.focus_ring(spot, column, 6)
        if place % math.ceil(len(trend) / _DATES) == 0 and dated != words.short_day(stretch.first):
            dated = words.short_day(stretch.first)
            gui.text(dated, (across[place], plot.bottom + 20), theme.CAPTION, theme.QUIET, align="centre")
    for x, one, other in bands:
        gui.box(FRect(x - 5, min(one, other), 10, abs(one - other)), theme.SKY + "38", radius=5)
    _draw_line(gui, plot.inflate(16, 16), points)


def _draw_line(gui: Gui, rect: FRect, points: Sequence[Point]) -> None:
    real = tuple((round((x - rect.x) * gui.scale, 1), round((y - rect.y) * gui.scale, 1)) for x, y in points)
    markup = line("M" + "L".join(f"{x} {y}" for x, y in real), theme.SKY, 2.5 * gui.scale) if len(real) > 1 else ""
    markup += "".join(disc(x, y, 4.5 * gui.scale, theme.SKY) for x, y in real)
    size = gui.pixels(rect).size
    gui.image(PICTURES.get(("trend", real, size), lambda: render(markup, size)), rect.center)


def _ticks(measure: Measure, trend: Sequence[Stretch]) -> list[float]:
    """Round numbers from the foot of the chart to its top. An interval far wider than the means is cut off."""
    if measure == "place":
        return [4, 3, 2, 1]
    means = [each.figure.mean for each in trend]
    ends = [end for each in trend for end in each.figure.interval or ()]
    low, high = min(0, *means), max(0, *means)
    spare = 1 if measure in RATES else high - low
    low, high = max(low - spare, min([low, *ends])), min(high + spare, max([high, *ends]))
    rough = (high - low or 1) / 4
    power = 10 ** math.floor(math.log10(rough))
    step: float = next(each * power for each in (1, 2, 2.5, 5, 10) if each * power >= rough)
    first = math.floor(low / step)
    return [step * each for each in range(first, max(first + 1, math.ceil(high / step - 1e-9)) + 1)]


def _tick_text(measure: Measure, tick: float, step: float) -> str:
    if measure == "place":
        return ordinal(round(tick) - 1)
    if measure in RATES:
        return f"{100 * tick:g}%"
    return amount(tick, next((places for places in range(6) if math.isclose(round(step, places), step)), 6))


def _told(measure: Measure, stretch: Stretch) -> str:
    first, last = words.day(stretch.first), words.day(stretch.last)
    interval = interval_text(measure, stretch.figure)
    lines = [
        tr(
            "{figure} over {sample}",
            figure=figure_text(measure, stretch.figure.mean),
            sample=sample_text(measure, stretch.figure),
        ),
        interval and tr("95% interval: {interval}", interval=interval),
        words.DOT.join(
            [first if first == last else tr("{first} to {last}", first=first, last=last), words.games(stretch.games)]
        ),
    ]
    return "\n".join(filter(None, lines))
