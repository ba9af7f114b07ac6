"""The small signs of advice. Each has a shape of its own, so that none rests on colour."""

from collections.abc import Sequence

from pygame import FRect

from game.art.svg import line, place
from game.engine.advice import Danger
from game.engine.reading import Band, band
from game.language import tr
from game.ui.art.cache import PICTURES
from game.ui.art.raster import render
from game.ui.kit import theme
from game.ui.kit.canvas import Canvas, Point
from game.words.advice import risk_text

COLOURS: dict[Band, str] = {"safe": theme.MINT, "low": theme.QUIET, "medium": theme.ORANGE, "high": theme.CORAL}
POINTER_WIDTHS = {True: 60, False: 28}

# On a 24 by 24 grid.
_SHAPES: dict[Band, str] = {
    "safe": "M12 2.5L20 5.5V12C20 16.5 16.5 20 12 21.8C7.5 20 4 16.5 4 12V5.5Z",
    "low": "M4 12A8 8 0 0 1 20 12A8 8 0 0 1 4 12",
    "medium": "M12 3.5L21.5 20H2.5Z",
    "high": "M12 2L22 12L12 22L2 12Z",
}
_ARROWS = {"down": "M3.5 6H20.5L12 19.5Z", "up": "M3.5 18H20.5L12 4.5Z"}


def _draw_shape(canvas: Canvas, path: str, centre: Point, size: float, colour: str, inside: str) -> None:
    side, markup = max(1, canvas.real(size)), line(path, colour, 2.8, inside)
    canvas.image(PICTURES.get((markup, side), lambda: render(place(markup, scale=side / 24), (side, side))), centre)


def draw_band(canvas: Canvas, level: Band, centre: Point, size: float = 13) -> None:
    _draw_shape(canvas, _SHAPES[level], centre, size, COLOURS[level], "none" if level == "low" else COLOURS[level])


def draw_risk(
    canvas: Canvas, rect: FRect, dangers: Sequence[Danger], chance: float, calibrated: bool, ground: str | None = None
) -> None:
    """A shape and a figure, in the middle of `rect`."""
    level, text = band(dangers, chance), risk_text(dangers, chance, calibrated)
    if text == tr("Medium") and canvas.measure(text, theme.CAPTION, True) + 16 > rect.width:
        text = tr("Mid")
    bold = canvas.measure(text, theme.CAPTION, True) + 21 <= rect.width or not ground
    width = canvas.measure(text, theme.CAPTION, bold)
    if ground:
        canvas.box(rect, ground, radius=rect.height / 2)
    left = rect.centerx - (width + 15) / 2
    draw_band(canvas, level, (left + 6, rect.centery), 12)
    canvas.text(text, (left + 15, rect.centery), theme.CAPTION, COLOURS[level], bold=bold)


def draw_pointer(canvas: Canvas, centre: Point, *, best: bool, up: bool = False, label: str = "") -> FRect:
    """A labelled arrow for the best choice, and a hollow one for a choice that is about as good."""
    rect = FRect(0, 0, POINTER_WIDTHS[best], 20).move_to(center=centre)
    canvas.box(rect, theme.SKY if best else theme.PANEL, radius=10)
    colours = (theme.INK, theme.INK) if best else (theme.SKY, "none")
    _draw_shape(canvas, _ARROWS["up" if up else "down"], (rect.x + (11 if best else 14), rect.centery), 12, *colours)
    if best:
        canvas.text(
            label or tr("Best"), (rect.x + 36, rect.centery), theme.CAPTION, theme.INK, bold=True, align="centre"
        )
    return rect
