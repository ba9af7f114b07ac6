"""Small things that open over a screen: a menu, a list to pick from, and the list of keys."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import TYPE_CHECKING

from pygame import FRect

from game.language import tr
from game.ui.keys import Shortcut, key_label
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Point
from game.ui.kit.gui import Gui, Run, Scroll
from game.ui.screen import Screen

if TYPE_CHECKING:
    from game.ui.shell import App


class Overlay(Screen):
    """Keeps the scale of the screen beneath, and closes on a click outside itself."""

    dims: float | None = 0.55

    def __init__(self, app: "App") -> None:
        super().__init__(app)
        self._beneath = app.screen

    def least_size(self, window: Point) -> Point:
        return self._beneath.least_size(window)

    def sheet(self, gui: Gui, rect: FRect) -> None:
        gui.spot("outside", gui.bounds, self.back, focusable=False)
        widgets.card(gui, rect)


class Menu(Overlay):
    """A title, some words, and a column of buttons. Each closes the menu and then does its work."""

    def __init__(self, app: "App", title: str, words: str, entries: Sequence[tuple[str, Run]]) -> None:
        super().__init__(app)
        self.title, self.words, self.entries = title, words, entries
        self.first_focus = entries[0][0]

    def draw(self, gui: Gui) -> None:
        size, width = gui.reading(), 356 * gui.text_scale
        words = min(260 * gui.text_scale, gui.paragraph_height(self.words, width, size)) + 16 if self.words else 0
        rect = widgets.centred((width + 64, 104 + words + 56 * len(self.entries)), gui.bounds)
        self.sheet(gui, rect)
        gui.text(self.title, (rect.centerx, rect.y + 44), theme.HEADING, bold=True, align="centre", width=width)
        if self.words:
            area = FRect(rect.x + 32, rect.y + 72, width, words - 16)
            gui.paragraph(self.words, area, size, theme.QUIET, align="centre")
        for row, (label, run) in enumerate(self.entries):
            place = FRect(rect.x + 32, rect.y + 82 + words + 56 * row, width, 46)
            widgets.button(gui, place, label, partial(self._choose, run), look="plain" if row else "main")

    def _choose(self, run: Run) -> None:
        self.app.pop()
        run()


class Picker(Overlay):
    """The open list of a `dropdown`. Each entry may have a note beneath it."""

    dims = 0

    def __init__(
        self,
        app: "App",
        anchor: str,
        labels: Sequence[str],
        notes: Sequence[str],
        chosen: int | None,
        change: Callable[[int], object],
    ) -> None:
        super().__init__(app)
        self.labels, self.notes, self.chosen, self.change = labels, notes, chosen, change
        self.first_focus = f"pick: {labels[chosen or 0]}"
        self._anchor = FRect([side / app.gui.scale for side in app.gui.spots[anchor].rect])
        self._row = round(58 * app.gui.text_scale) if any(notes) else 42
        self._scroll = Scroll(offset=max(0, (chosen or 0) - 6) * self._row)

    def draw(self, gui: Gui) -> None:
        size, small = gui.reading(), gui.reading(theme.CAPTION)
        needed = [gui.measure(label, size, True) for label in self.labels]
        needed += [gui.measure(note, small) for note in self.notes]
        width = max(self._anchor.width, min(720 * gui.text_scale, gui.bounds.width - 24, max(needed) + 76))
        rect = FRect(self._anchor.bottomleft, (width, min(600, self._row * len(self.labels)) + 16)).move(0, 4)
        rect.clamp_ip(gui.bounds.inflate(-24, -16))
        self.sheet(gui, rect)
        gui.box(rect, None, theme.OUTLINE, 14)
        with gui.scrolling("picker", rect.inflate(-24, -8), self._scroll) as scroll:
            for place, label in enumerate(self.labels):
                row = FRect(rect.x + 12, scroll.top + 4 + place * self._row, width - 24, self._row)
                spot = gui.spot(f"pick: {label}", row, partial(self._pick, place))
                widgets.button_face(gui, spot, row.inflate(0, -2), "quiet")
                note = self.notes[place] if self.notes else ""
                y = row.centery - (10 * gui.text_scale if note else 0)
                gui.text(label, (row.x + 36, y), size, bold=place == self.chosen, width=row.width - 44)
                gui.text(note, (row.x + 36, y + 21 * gui.text_scale), small, theme.QUIET, width=row.width - 44)
                if place == self.chosen:
                    gui.icon("check", (row.x + 18, y), 16, theme.GOLD)
                scroll.bottom = row.bottom + 4

    def _pick(self, place: int) -> None:
        self.app.pop()
        self.change(place)


def dropdown(
    app: "App",
    name: str,
    rect: FRect,
    labels: Sequence[str],
    chosen: int | None,
    change: Callable[[int], object],
    notes: Sequence[str] = (),
) -> None:
    """One choice among many. The entries of its list are the spots `pick: label`."""
    gui = app.gui
    spot = gui.spot(name, rect, lambda: app.push(Picker(app, name, labels, notes, chosen, change)))
    colour = widgets.button_face(gui, spot, rect)
    label = tr("As in the file") if chosen is None else labels[chosen]
    gui.text(label, (rect.x + 14, rect.centery), colour=colour, width=rect.width - 41, height=rect.height - 10)
    gui.icon("down", (rect.right - 20, rect.centery), 16, theme.QUIET)


class KeyList(Overlay):
    first_focus = "Close"

    def __init__(self, app: "App", here: Sequence[Shortcut], everywhere: Sequence[Shortcut]) -> None:
        super().__init__(app)
        moving = [(tr("Move between controls"), ["Tab"]), (tr("Press the chosen control"), ["Enter"])]
        groups = {tr("On this screen"): _rows(here), tr("Everywhere"): moving + _rows(everywhere)}
        self.groups = {title: rows for title, rows in groups.items() if rows}

    def draw(self, gui: Gui) -> None:
        most = max(map(len, self.groups.values()))
        step = min(34, 580 / most)
        wide = min(400 * gui.text_scale, (gui.bounds.width - 48) / len(self.groups))
        size = gui.label_size([], theme.BODY, None, step - 2, False)
        rect = widgets.centred((wide * len(self.groups) + 24, 140 + step * most), gui.bounds)
        self.sheet(gui, rect)
        gui.text(tr("Keys"), (rect.x + 32, rect.y + 44), theme.HEADING, bold=True)
        widgets.icon_button(gui, FRect(rect.right - 64, rect.y + 22, 44, 44), "close", "", self.back, "Close")
        for column, (title, rows) in enumerate(self.groups.items()):
            left = rect.x + 32 + wide * column
            widgets.caption(gui, title, (left, rect.y + 94), theme.GOLD)
            for row, (label, keys) in enumerate(rows):
                x, y = left, rect.y + 128 + row * step
                for key in keys:
                    x += widgets.key_cap(gui, key, (x, y), theme.TEXT) + 4
                x = max(x + 8, left + 84)
                gui.text(label, (x, y), size, theme.QUIET, width=left + wide - 32 - x)


def _rows(shortcuts: Sequence[Shortcut]) -> list[tuple[str, list[str]]]:
    """Keys that do the same share a row."""
    rows: dict[str, list[str]] = {}
    for shortcut in shortcuts:
        if shortcut.label:
            rows.setdefault(shortcut.label, []).append(key_label(shortcut.key))
    return [(label, keys if len(keys) < 4 else [f"{keys[0]}–{keys[-1]}"]) for label, keys in rows.items()]
