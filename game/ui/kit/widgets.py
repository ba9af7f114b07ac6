"""Controls. Each draws itself and calls back when it is used; the caller keeps the value."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Literal

from pygame import FRect

from game.art.svg import blend
from game.ui.kit import theme
from game.ui.kit.canvas import Align, Point
from game.ui.kit.gui import Gui, Run, Spot
from game.ui.kit.shapes import Icon

Look = Literal["plain", "main", "quiet"]


def button_face(gui: Gui, spot: Spot, rect: FRect, look: Look = "plain", accent: str = theme.GOLD) -> str:
    """The body of a button, without contents. Returns the colour to write on it."""
    lit = spot.hovered and spot.click is not None
    if spot.click is None:
        gui.box(rect, None if look == "quiet" else theme.CARD, None if look == "quiet" else theme.RULE)
    elif look == "main":
        gui.box(rect.move(0, 2), blend(accent, "#000000", 0.45))
        gui.box(rect, blend(accent, "#000000" if spot.held else "#FFFFFF", 0.18) if lit else accent)
    elif look == "plain":
        gui.box(rect, theme.HOVERED if lit and not spot.held else theme.RAISED, theme.QUIET if lit else theme.OUTLINE)
    elif lit:
        gui.box(rect, "#FFFFFF1C")
    gui.focus_ring(spot, rect)
    return theme.FAINT if spot.click is None else theme.INK if look == "main" else theme.TEXT


def button(
    gui: Gui,
    rect: FRect,
    label: str,
    click: Run | None,
    *,
    look: Look = "plain",
    icon: Icon | None = None,
    key: str = "",
    tip: str = "",
    name: str | None = None,
    size: int = theme.BUTTON,
) -> Spot:
    """A button, disabled if `click` is `None`. `key` is shown beside the label."""
    spot = gui.spot(name or label, rect, click, tip=tip)
    colour = button_face(gui, spot, rect, look)
    extras = (28 if icon else 0) + (key_cap_width(gui, key) + 10 if key else 0)
    size = gui.label_size([label], size, rect.width - extras - 16, rect.height - 10, True)
    width = min(gui.measure(label, size, True), rect.width - extras - 12)
    x = rect.centerx - (width + extras) / 2
    if icon:
        gui.icon(icon, (x + 10, rect.centery), 20, colour)
        x += 28
    x += gui.text(label, (x, rect.centery), size, colour, bold=True, width=width)
    if key:
        key_cap(gui, key, (x + 10, rect.centery), theme.INK if colour == theme.INK else theme.QUIET)
    return spot


def icon_button(gui: Gui, rect: FRect, icon: Icon, tip: str, click: Run | None, name: str | None = None) -> Spot:
    spot = gui.spot(name or tip, rect, click, tip=tip)
    gui.icon(icon, rect.center, 22, button_face(gui, spot, rect, "quiet"))
    return spot


def key_cap_width(gui: Gui, key: str) -> float:
    return max(22, gui.measure(key, theme.CAPTION, True) + 12)


def key_cap(gui: Gui, key: str, at: Point, colour: str = theme.QUIET) -> float:
    """The picture of a key, from the middle of its left edge. Returns its width."""
    rect = FRect(at[0], at[1] - 11, key_cap_width(gui, key), 22)
    gui.box(rect, None, colour + "88", 5)
    gui.text(key, rect.center, theme.CAPTION, colour, bold=True, align="centre")
    return rect.width


def chip(
    gui: Gui, text: str, at: Point, colour: str = theme.TEXT, ground: str = theme.PANEL, align: Align = "left"
) -> FRect:
    """A short label on a ground of its own, so that it reads anywhere."""
    rect = FRect(0, at[1] - 11, gui.measure(text, theme.CAPTION, True) + 16, 22)
    rect.x = at[0] - {"left": 0, "centre": rect.width / 2, "right": rect.width}[align]
    gui.box(rect, ground, radius=11)
    gui.text(text, rect.center, theme.CAPTION, colour, bold=True, align="centre")
    return rect


def caption(gui: Gui, text: str, at: Point, colour: str = theme.QUIET) -> float:
    """The small heading over a group of things."""
    return gui.text(text.upper(), at, theme.CAPTION, colour, bold=True)


def switch(gui: Gui, name: str, rect: FRect, on: bool, change: Callable[[bool], object], tip: str = "") -> None:
    """An on-off switch at the right end of `rect`, all of which can be clicked."""
    spot = gui.spot(name, rect, lambda: change(not on), tip=tip)
    track = FRect(rect.right - 50, rect.centery - 14, 50, 28)
    outline = theme.QUIET if spot.hovered else theme.OUTLINE
    gui.box(track, theme.GOLD if on else theme.RAISED, None if on else outline, 14)
    centre = (track.x + 14 + 22 * gui.ease(("switch", name), on, 0.12), track.centery)
    gui.dot(centre, 10, theme.INK if on else theme.QUIET)
    if on:
        gui.icon("check", centre, 13, theme.GOLD)
    gui.focus_ring(spot, track, 14)


def segments_fit(gui: Gui, labels: Sequence[str], width: float) -> bool:
    return sum(gui.measure(label, theme.BODY, True) + 20 for label in labels) <= width - 6


def segments(
    gui: Gui,
    name: str,
    rect: FRect,
    labels: Sequence[str],
    chosen: int | None,
    change: Callable[[int], object],
    tips: Sequence[str] = (),
) -> None:
    """One choice among a few, side by side. Each is the spot `name: label`."""
    gui.box(rect, theme.PANEL, theme.OUTLINE)
    size = gui.label_size(labels, theme.BODY, rect.width - 6 - 14 * len(labels), rect.height - 10, True)
    widths = [max(36, gui.measure(label, size, True)) for label in labels]
    spare = (rect.width - 6 - sum(widths)) / len(labels)
    x = rect.x + 3
    for place, label in enumerate(labels):
        cell = FRect(x, rect.y + 3, widths[place] + spare, rect.height - 6)
        tip = tips[place] if tips else ""
        spot = gui.spot(f"{name}: {label}", cell.inflate(0, 6), partial(change, place), tip=tip)
        on = place == chosen
        if on or spot.hovered:
            gui.box(cell, "#DDE6DF" if on else theme.HOVERED, radius=7)
        colour = theme.INK if on else theme.QUIET
        gui.text(label, cell.center, size, colour, bold=on, align="centre", width=cell.width - 4)
        gui.focus_ring(spot, cell, 7)
        x = cell.right


def slider(gui: Gui, name: str, rect: FRect, value: float, change: Callable[[float], object]) -> None:
    """A share from 0 to 1, in twentieths."""
    track = FRect(rect.x + 10, rect.centery - 3, rect.width - 20, 6)
    real = gui.pixels(track)

    def move(share: float) -> None:
        change(round(20 * min(max(share, 0), 1)) / 20)

    def drag(pointer: Point) -> None:
        move((pointer[0] - real.x) / max(1, real.width))

    def on_key(key: str) -> bool:
        if key in ("left", "right"):
            move(value + (0.05 if key == "right" else -0.05))
        return key in ("left", "right", "enter", "space")

    spot = gui.spot(name, rect, lambda: drag(gui.pointer))
    spot.on_drag, spot.on_key = drag, on_key
    gui.box(track, theme.OUTLINE, radius=3)
    gui.box(FRect(track.x, track.y, track.width * value, 6), theme.GOLD, radius=3)
    gui.dot((track.x + track.width * value, track.centery), 11 if spot.hovered else 10, theme.TEXT)
    gui.focus_ring(spot, rect)


def progress_bar(gui: Gui, rect: FRect, share: float) -> None:
    gui.box(rect, theme.PANEL, radius=rect.height / 2)
    gui.box(FRect(rect.topleft, (max(rect.height, rect.width * share), rect.height)), theme.GOLD, None, rect.height / 2)


def card(gui: Gui, rect: FRect) -> None:
    """An opaque sheet that takes the clicks that land on it."""
    gui.box(rect, theme.PANEL, theme.RULE, 14)
    gui.spot(f"card at {rect.topleft}", rect)


def centred(size: Point, within: FRect) -> FRect:
    return FRect((0, 0), size).move_to(center=within.center)
