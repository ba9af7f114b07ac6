"""The switches beside the hand, for decisions that the player wants made automatically."""

from functools import partial

from pygame import FRect

from game.language import mark, tr
from game.ui.keys import Shortcut, key_label
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.table.controls import Controls
from game.ui.table.layout import TOGGLES

# The field of `Automatic`, the command whose key switches it, its label, and what it does.
_TOGGLES = (
    ("win", "auto-win", mark("Auto win"), mark("Take every win")),
    ("no_calls", "no-calls", mark("No calls"), mark("Pass every call but a win, until the hand ends")),
    ("discard", "auto-discard", mark("Auto discard"), mark("Discard each drawn tile, stopping for a win or a kong")),
)
_STEP = 44


def toggle_shortcuts(controls: Controls) -> list[Shortcut]:
    key = controls.app.settings.key
    return [
        Shortcut(key(command), tr(label), partial(controls.toggle, name))
        for name, command, label, _ in _offered(controls)
    ]


def draw_toggles(gui: Gui, controls: Controls, seat: int) -> None:
    toggles = _offered(controls)
    cell = FRect(TOGGLES.x, TOGGLES.bottom + 4 - _STEP * len(toggles), TOGGLES.width, 40)
    if controls.playback.racks[seat].arranged:
        widgets.button(gui, cell.move(0, -_STEP), tr("Sort hand"), partial(controls.sort, seat), size=theme.CAPTION)
    for name, command, label, about in toggles:
        on = getattr(controls.automatic[seat], name)
        tip = f"{tr(about)} ({key_label(controls.app.settings.key(command))})"
        spot = gui.spot(label, cell, partial(controls.toggle, name), tip=tip)
        gui.box(cell, theme.PANEL if on or spot.hovered else theme.GLASS, theme.GOLD if on else None)
        gui.dot((cell.x + 16, cell.centery), 7.5, theme.GOLD if on else None, None if on else theme.OUTLINE)
        if on:
            gui.icon("check", (cell.x + 16, cell.centery), 11, theme.INK)
        gui.text(tr(label), (cell.x + 28, cell.centery), theme.CAPTION, theme.TEXT if on else theme.QUIET, width=84)
        gui.focus_ring(spot, cell)
        cell = cell.move(0, _STEP)


def _offered(controls: Controls) -> list[tuple[str, str, str, str]]:
    return [toggle for toggle in _TOGGLES if controls.playback.rules.players > 1 or toggle[0] != "no_calls"]
