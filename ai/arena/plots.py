"""Two kinds of plot, as SVG for a page. Colours come from the page's style sheet."""

import math
from collections.abc import Sequence
from html import escape
from typing import NamedTuple

from game import text
from game.estimates import Estimate

COLOURS = 8
_WIDTH, _HEIGHT = 760, 300
_ROW = 30
_LABEL_LETTERS = 24


class Bar(NamedTuple):
    """One that is `faint` is a second figure for the bar above it."""

    label: str
    colour: int
    estimate: Estimate
    faint: bool = False


class Curve(NamedTuple):
    colour: int
    points: Sequence[tuple[float, Estimate]]


class _Axis:
    """Maps figures from `low` to `high` onto pixels from `start` to `end`, with ticks at round numbers."""

    def __init__(self, low: float, high: float, start: float, end: float, least_step: float = 0) -> None:
        if high - low < 1e-9:
            low, high = low - 1, high + 1
        rough = max((high - low) / 6, least_step)
        power = 10 ** math.floor(math.log10(rough))
        step = next(power * times for times in (1, 2, 5, 10) if power * times >= rough)
        self.ticks = [step * count for count in range(math.floor(low / step), math.ceil(high / step) + 1)]
        self._decimals = max(0, -math.floor(math.log10(step) + 1e-9))
        self._start, self._end = start, end

    def at(self, value: float) -> float:
        share = (value - self.ticks[0]) / (self.ticks[-1] - self.ticks[0])
        return round(self._start + min(1, max(0, share)) * (self._end - self._start), 1)

    def label(self, tick: float) -> str:
        return f"{tick:z,.{self._decimals}f}".replace("-", "−")


def intervals(title: str, bars: Sequence[Bar], anchor: float | None = None) -> str:
    """A dot for each mean, on a line for its interval. The axis reaches `anchor`."""
    ends = [end for bar in bars for end in _ends(bar.estimate)] + [anchor or 0.0] * (anchor is not None)
    axis, bottom = _Axis(min(ends, default=0), max(ends, default=0), 200, _WIDTH - 30), _ROW * len(bars) + 10
    parts = []
    for tick in axis.ticks:
        x = axis.at(tick)
        parts += [
            _line("anchor" if tick == anchor else "grid", x, 0, x, bottom),
            _text(x, bottom + 18, axis.label(tick)),
        ]
    for row, bar in enumerate(bars):
        y = _ROW * row + 20
        parts.append(_text(186, y + 4, bar.label, "end" if bar.faint else "end name"))
        if bar.estimate.mean is not None:
            low, high = map(axis.at, _ends(bar.estimate))
            mark = f'{_line("interval", low, y, high, y)}<circle cx="{axis.at(bar.estimate.mean)}" cy="{y}" r="5"/>'
            parts.append(f'<g class="c{bar.colour % COLOURS}{" faint" * bar.faint}">{mark}</g>')
    return _svg(title, bottom + 28, parts)


def curves(title: str, along: str, lines: Sequence[Curve]) -> str:
    """Each with a band for its interval. The first tenth, whose bands are wide, may run off the scale."""
    last = max(x for line in lines for x, _ in line.points)
    ends = [end for line in lines for x, each in line.points if x >= last / 10 or not each.ci for end in _ends(each)]
    across = _Axis(0, last, 70, _WIDTH - 30, least_step=1)
    up = _Axis(min(ends, default=0), max(ends, default=0), _HEIGHT - 46, 10)
    parts = [_text((40 + _WIDTH) / 2, _HEIGHT - 4, along)]
    parts += [_text(across.at(tick), _HEIGHT - 26, across.label(tick)) for tick in across.ticks]
    for tick in up.ticks:
        y = up.at(tick)
        parts += [_line("grid" if tick else "anchor", 70, y, _WIDTH - 30, y), _text(60, y + 4, up.label(tick), "end")]
    for line in lines:
        known = [(across.at(x), each) for x, each in line.points if each.mean is not None]
        middle = " ".join(f"{x},{up.at(each.mean or 0)}" for x, each in known)
        edges = [[f"{x},{up.at(_ends(each)[side])}" for x, each in known if each.ci is not None] for side in (0, 1)]
        band = " ".join([*edges[0], *reversed(edges[1])])
        parts.append(f'<g class="c{line.colour % COLOURS}"><polygon points="{band}"/><polyline points="{middle}"/></g>')
    return _svg(title, _HEIGHT, parts)


def _ends(estimate: Estimate) -> tuple[float, ...]:
    mean, ci = estimate
    return () if mean is None else (mean - (ci or 0), mean + (ci or 0))


def _svg(title: str, height: float, parts: Sequence[str]) -> str:
    return f'<svg viewBox="0 0 {_WIDTH} {height}" role="img" aria-label="{escape(title)}">{"".join(parts)}</svg>'


def _line(style: str, x1: float, y1: float, x2: float, y2: float) -> str:
    return f'<line class="{style}" x1="{x1}" y1="{y1}" x2="{x2}" y2="{y2}"/>'


def _text(x: float, y: float, words: str, style: str = "") -> str:
    shown = text.plain(words, _LABEL_LETTERS if words.isascii() else _LABEL_LETTERS // 2)
    whole = f"<title>{escape(text.plain(words))}</title>" * (shown != words)
    return f'<text class="{style}" x="{x}" y="{y}">{escape(shown)}{whole}</text>'
