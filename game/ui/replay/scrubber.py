"""The bar that takes the place of the claim bar: buttons that step, and a track to drag along."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from pygame import FRect

from game.engine.review import Grade
from game.ui.keys import key_label
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Point
from game.ui.kit.gui import Gui, Run
from game.ui.kit.shapes import Icon
from game.ui.replay import grades
from game.ui.replay.reel import Reel, hand_initials, hand_title
from game.ui.table.layout import CLAIM_BAR
from game.words.table import signed

_BUTTON = 40
_MOST_DIVISIONS = 100
_TICKS: dict[Grade, float] = {"slip": 3, "mistake": 6, "blunder": 9}


class Control(NamedTuple):
    """A key, and its button. `run` is `None` where there is nowhere to go."""

    key: str
    name: str
    icon: Icon
    run: Run | None


def draw_bar(
    gui: Gui,
    reel: Reel,
    steps: Sequence[Control],
    jumps: Sequence[Control],
    marks: Sequence[tuple[int, Grade]],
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


def _draw_track(
    gui: Gui, area: FRect, reel: Reel, marks: Sequence[tuple[int, Grade]], seek: Callable[[int], object]
) -> None:
    rules, stops, real, y = reel.timeline.rules, reel.stops, gui.pixels(area), area.y + 20
    last = max(1, len(stops) - 1)

    def across(index: int) -> float:
        return area.x + area.width * min(index, last) / last

    def drag(pointer: Point) -> None:
        share = min(max((pointer[0] - real.x) / max(1, real.width), 0), 1)
        seek(stops.on_the_table(round(share * (len(stops) - 1))))

    def answer(name: str, rect: FRect, tip: str = "") -> None:
        gui.spot(name, rect, lambda: drag(gui.pointer), focusable=False, tip=tip).on_drag = drag

    answer("scrubber", area.inflate(24, 0))
    gui.box(FRect(area.x, y - 3, area.width, 6), theme.RULE, radius=3)
    with gui.clipped(FRect(area.x, area.y, across(reel.index) - area.x, area.height)):
        gui.box(FRect(area.x, y - 3, area.width, 6), theme.GOLD, radius=3)
    hands = reel.timeline.hands if len(stops.firsts) <= _MOST_DIVISIONS else ()
    for hand, (left, right) in zip(hands, pairwise(map(across, [*stops.firsts, last])), strict=False):
        change, initials, current = reel.timeline.gain(hand, reel.seat), hand_initials(rules, hand), hand is reel.hand
        tip = hand_title(rules, hand) + ("" if change is None else f": {signed(change)}")
        answer(f"scrubber hand {hand.number}", FRect(left, area.y, right - left, area.height), tip)
        if hand.number > 1:
            gui.box(FRect(left - 1, y - 4, 2, 8), theme.PANEL, radius=0)
        if current or gui.measure(initials, theme.CAPTION) + 6 <= right - left:
            colour = theme.TEXT if current else theme.FAINT
            gui.text(initials, ((left + right) / 2, y + 15), theme.CAPTION, colour, bold=current, align="centre")
    for index, grade in marks:
        tick = FRect(across(index) - 1, y - 6 - _TICKS[grade], 2, _TICKS[grade])
        gui.surface.fill(grades.COLOURS[grade], gui.pixels(tick))
    gui.dot((across(reel.index), y), 7, theme.TEXT, theme.PANEL)
