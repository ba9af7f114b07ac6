"""The bar that takes the place of the claim bar: buttons that step, and a track to drag along."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

from pygame import FRect

from game.engine.review import Grade
from game.ui.keys import key_label
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Canvas, Point
from game.ui.kit.gui import Gui, Run, Spot
from game.ui.kit.shapes import Icon
from game.ui.replay import grades
from game.ui.replay.reel import Reel, hand_initials
from game.ui.table.layout import CLAIM_BAR
from game.words.table import hand_title, signed

_BUTTON = 40
_TRACK = 20
"""How far down the bar its middle lies."""
_MOST_DIVISIONS = 100
_TICKS: dict[Grade, float] = {"slip": 3, "mistake": 6, "blunder": 9}


class Control(NamedTuple):
    """A key, and its button. `run` is `None` where there is nowhere to go."""

    key: str
    name: str
    icon: Icon
    run: Run | None


def across(area: FRect, reel: Reel, index: int) -> float:
    """Where a stop lies, if the whole game is as wide as `area`."""
    return area.x + area.width * min(1, index / max(1, len(reel.stops) - 1))


def draw_bar(
    gui: Gui,
    reel: Reel,
    steps: Sequence[Control],
    jumps: Sequence[Control],
    marks: Mapping[int, Grade],
    seek: Callable[[int], object],
) -> None:
    """`steps` stand to the left of the track and `jumps` to its right. `marks` are graded stops."""
    gui.box(CLAIM_BAR, theme.PANEL, radius=12)
    gui.spot("bar", CLAIM_BAR)
    left, right = CLAIM_BAR.x + 4, CLAIM_BAR.right - 4 - _BUTTON * len(jumps)
    for place, control in enumerate(steps):
        _draw_button(gui, left + place * _BUTTON, control)
    left += _BUTTON * len(steps) + 14
    _draw_track(gui, FRect(left, CLAIM_BAR.y, right - 14 - left, CLAIM_BAR.height), reel, marks, seek)
    for place, control in enumerate(jumps):
        rect = _draw_button(gui, right + place * _BUTTON, control, 7 if place else -7)
        colour = theme.ORANGE if control.run else theme.FAINT
        gui.text("?", (rect.centerx + (-7 if place else 7), rect.centery), theme.BUTTON, colour, bold=True,
                 align="centre")  # fmt: skip


def _draw_button(gui: Gui, x: float, control: Control, aside: float = 0) -> FRect:
    rect = FRect(x, CLAIM_BAR.y + 2, _BUTTON, 40)
    spot = gui.spot(control.name, rect, control.run, focusable=True, tip=f"{control.name} ({key_label(control.key)})")
    main = control.icon in ("play", "pause")
    colour = widgets.button_face(
        gui, spot, rect.inflate(-4, -6).move(0, -1) if main else rect, "main" if main else "quiet"
    )
    gui.icon(control.icon, (rect.centerx + aside, rect.centery - main), 18, colour)
    return rect


def _draw_track(gui: Gui, area: FRect, reel: Reel, marks: Mapping[int, Grade], seek: Callable[[int], object]) -> None:
    stops, real, y = reel.stops, gui.pixels(area), area.y + _TRACK
    rules, spans = reel.timeline.rules, _spans(area, reel)

    def drag(pointer: Point) -> None:
        share = min(max((pointer[0] - real.x) / max(1, real.width), 0), 1)
        seek(stops.on_the_table(round(share * (len(stops) - 1))))

    def answer(name: str, rect: FRect) -> Spot:
        spot = gui.spot(name, rect, lambda: drag(gui.pointer), focusable=False)
        spot.on_drag = drag
        return spot

    ground = area.inflate(24, 0)
    answer("scrubber", ground)
    gui.kept((stops, *marks.items()), ground, theme.PANEL, partial(_paint_ground, reel, marks))
    here = across(area, reel, reel.index)
    with gui.clipped(FRect(area.x, area.y, here - area.x, area.height)):
        gui.box(FRect(area.x, y - 3, area.width, 6), theme.GOLD, radius=3)
    for hand, (left, right) in zip(reel.timeline.hands, spans, strict=False):
        if (spot := answer(f"scrubber hand {hand.number}", FRect(left, area.y, right - left, area.height))).hovered:
            gain = reel.timeline.gain(hand, reel.seat)
            spot.tip = (
                hand_title(rules, hand.standing)
                if gain is None
                else f"{hand_title(rules, hand.standing)}: {signed(gain)}"
            )
        if hand.number > 1:
            gui.surface.fill(theme.PANEL, gui.pixels(FRect(left - 1, y - 4, 2, 8)))
    if spans:
        at = (sum(spans[reel.hand.number - 1]) / 2, y + 15)
        gui.box(FRect(0, 0, 26, 14).move_to(center=at), theme.PANEL, radius=0)
        gui.text(hand_initials(rules, reel.hand), at, theme.CAPTION, bold=True, align="centre")
    gui.dot((here, y), 7, theme.TEXT, theme.PANEL)


def _paint_ground(reel: Reel, marks: Mapping[int, Grade], canvas: Canvas) -> None:
    """What stays the same wherever the replay is."""
    area = canvas.bounds.inflate(-24, 0)
    canvas.box(FRect(area.x, _TRACK - 3, area.width, 6), theme.RULE, radius=3)
    for hand, (left, right) in zip(reel.timeline.hands, _spans(area, reel), strict=False):
        if canvas.measure(initials := hand_initials(reel.timeline.rules, hand), theme.CAPTION) + 6 <= right - left:
            canvas.text(initials, ((left + right) / 2, _TRACK + 15), theme.CAPTION, theme.FAINT, align="centre")
    for index, grade in marks.items():
        tick = FRect(across(area, reel, index) - 1, _TRACK - 6 - _TICKS[grade], 2, _TICKS[grade])
        canvas.surface.fill(grades.COLOURS[grade], canvas.pixels(tick))


def _spans(area: FRect, reel: Reel) -> list[tuple[float, float]]:
    """Where each hand begins and ends, unless there are too many to tell apart."""
    edges = [*reel.stops.firsts, len(reel.stops)] if len(reel.stops.firsts) <= _MOST_DIVISIONS else []
    return list(pairwise(across(area, reel, index) for index in edges))
