"""The settings screen. Every change applies at once."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from pygame import FRect

from game.errors import SparrowError
from game.language import LANGUAGES, Terms, mark, tr
from game.notation import parse_tiles
from game.ui.art import FELTS
from game.ui.coach.presets import draw_coach_choice, draw_hint_choice
from game.ui.keys import BINDINGS, key_label
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.ui.screen import Screen, page
from game.ui.settings import SPEEDS
from game.ui.shell import App

TABS = (mark("Play"), mark("Aids"), mark("Look"), mark("Sound"), mark("Keys"), mark("Language"))
_FELTS = {"green": mark("Green"), "blue": mark("Blue"), "wine": mark("Wine"), "slate": mark("Slate")}
_TERMS: dict[Terms, str] = {
    "usual": mark("Usual"),
    "english": mark("English"),
    "romanised": mark("Romanised"),
    "native": mark("Native"),
}
SWITCHES = {
    "Play": (
        (
            "confirm_discards",
            mark("Select, then confirm"),
            mark("A first click lifts a tile, and a second discards it."),
        ),
        ("confirm_passed_wins", mark("Ask before passing up a win"), mark("The same key or click again passes it.")),
        (
            "log_to_terminal",
            mark("Send the log to the terminal"),
            mark("Each event is printed as a sentence, where a screen reader can read it."),
        ),
    ),
    "Aids": (
        ("defence", mark("Defence"), mark("Under each tile, how likely it is to deal in.")),
        ("show_waits", mark("Show waits"), mark("How far the hand is from ready, its waits, and what each is worth.")),
        ("tint_copies", mark("Light up copies"), mark("Pointing at a tile tints every copy of it in sight.")),
        ("mark_fresh_discards", mark("Mark fresh discards"), mark("A dot on each tile thrown straight from the draw.")),
        ("term_tips", mark("Explain terms"), mark("Point at a term to read its line. F2 lists those on the screen.")),
        ("panel", mark("Side panel"), mark("The coach and the log of events, beside the table.")),
    ),
    "Look": (
        ("indices", mark("Corner indices"), mark("A number or letter in the corner of each tile.")),
        ("high_contrast", mark("High-contrast tiles"), mark("White faces, darker inks and thicker strokes.")),
        ("blank_white", mark("Blank white dragon"), mark("A plain face, in place of the blue frame.")),
        ("reduced_motion", mark("Reduced motion"), mark("Tiles appear in place, at the same pace.")),
        ("full_screen", mark("Full screen"), mark("F11 does this too.")),
    ),
    "Sound": (("muted", mark("Mute"), mark("Every sound also has a sign on the table.")),),
    "Keys": (),
    "Language": (),
}
_SAMPLE = parse_tiles("159m10p178s13567z1f1a")
_TEXT_SIZES = (100, 115, 130, 150)


class SettingsScreen(Screen):
    first_focus = "Play"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.tab = TABS[0]
        self._scroll = Scroll()
        self._rebinding: str | None = None

    def draw(self, gui: Gui) -> None:
        area = page(gui, self, tr("Settings"), 1040)
        sheet = FRect(area.x, area.y, area.width, min(area.height - 112, 620))
        widgets.card(gui, sheet)
        for place, tab in enumerate(TABS):
            rect = FRect(sheet.x + 20, sheet.y + 24 + 52 * place, 176, 46)
            if tab == self.tab:
                gui.box(rect, theme.RAISED)
                gui.box(FRect(rect.x, rect.y + 11, 4, 24), theme.GOLD, radius=2)
            widgets.button_face(gui, gui.spot(tab, rect, partial(self._open, tab)), rect, "quiet")
            colour = theme.TEXT if tab == self.tab else theme.QUIET
            gui.text(tr(tab), (rect.x + 22, rect.centery), theme.BUTTON, colour, bold=tab == self.tab, height=36)
        gui.box(FRect(sheet.x + 216, sheet.y + 24, 1, sheet.height - 48), theme.RULE, radius=0)
        body = FRect(sheet.x + 248, sheet.y + 16, sheet.width - 284, sheet.height - 32)
        with gui.scrolling("settings", body, self._scroll) as scroll:
            row = FRect(body.x, scroll.top, body.width, 0)
            scroll.bottom = self._draw_keys(gui, row) if self.tab == "Keys" else self._draw_rows(gui, row)
        step = gui.snap(60)
        left, top = area.centerx - step * len(_SAMPLE) / 2, sheet.bottom + 28
        for place in range(len(_SAMPLE)):
            gui.shadow(FRect(left + place * step, top, step, 80))
        gui.tiles(_SAMPLE, (left, top), 60)

    def _open(self, tab: str) -> None:
        self.tab, self._scroll, self._rebinding = tab, Scroll(), None

    def _draw_rows(self, gui: Gui, row: FRect) -> float:
        self._draw_choices(gui, row)
        for name, title, about in SWITCHES[self.tab]:
            top = row.y
            _described(gui, row, tr(title), tr(about), 50)
            whole = FRect(row.x, top + 6, row.width, row.y - top - 12)
            widgets.switch(gui, title, whole, getattr(self.app.settings, name), partial(self.app.change, name))
        return row.y

    def _draw_choices(self, gui: Gui, row: FRect) -> None:
        """The tab's controls that are not switches."""
        app, settings = self.app, self.app.settings
        if self.tab == "Play":
            control = _described(gui, row, tr("Speed"), tr("Of the bots' turns and of moving tiles."))
            self._draw_choice(gui, "Speed", control, "speed", {speed: tr(name) for name, speed in SPEEDS.items()})
        elif self.tab == "Look":
            control = _described(gui, row, tr("Text size"), tr("Of sentences, labels and buttons."))
            self._draw_choice(gui, "Text size", control, "text_size", {size: f"{size}%" for size in _TEXT_SIZES})
            control = _described(gui, row, tr("Felt"), tr("The colour of the table."))
            self._draw_choice(gui, "Felt", control, "felt", {name: tr(_FELTS[name]) for name in FELTS})
        elif self.tab == "Aids":
            draw_hint_choice(app, _described(gui, row, tr("Hints"), tr("The best choices, and why.")))
            draw_coach_choice(app, _described(gui, row, tr("Coach"), tr("Who gives hints and reads the others.")))
        elif self.tab == "Sound":
            silent = tr("No audio device was found, so play is silent.")
            control = _described(gui, row, tr("Volume"), f"{settings.volume:.0%}" if app.sounds.available else silent)
            widgets.slider(gui, "Volume", control, settings.volume, self._set_volume)
        elif self.tab == "Language":
            control = _described(gui, row, tr("Language"), "Language · 語言 · 言語", 400)
            self._draw_choice(gui, "Language", control, "language", LANGUAGES)
            control = _described(gui, row, tr("Mahjong terms"), tr("The names of patterns and calls."), 400)
            self._draw_choice(gui, "Terms", control, "terms", {form: tr(name) for form, name in _TERMS.items()})
            note = tr(
                "Chinese and Japanese, and the other forms of the terms, are machine-translated. No native speaker "
                "has checked them."
            )
            row.y += gui.paragraph(note, row.move(0, 20), gui.reading(), theme.QUIET) + 20

    def _draw_choice(self, gui: Gui, name: str, rect: FRect, setting: str, labels: Mapping[Any, str]) -> None:
        """`labels` are by the setting's values."""
        app, values = self.app, list(labels)
        value = app.speed if setting == "speed" else getattr(app.settings, setting)
        chosen = values.index(value) if value in values else None
        widgets.segments(gui, name, rect, list(labels.values()), chosen, lambda at: app.change(setting, values[at]))

    def _set_volume(self, volume: float) -> None:
        if volume != self.app.settings.volume:
            self.app.change("volume", volume)
            self.app.sounds.play("discard")

    def _draw_keys(self, gui: Gui, row: FRect) -> float:
        gui.text(tr("Choose a command, then press its new key."), (row.x, row.y + 30), gui.reading(), theme.QUIET)
        half = row.width / 2 + 16
        rows = (len(BINDINGS) + 1) // 2
        for place, (command, (_, label)) in enumerate(BINDINGS.items()):
            cell = FRect(row.x + place // rows * half, row.y + 60 + place % rows * 52, half - 32, 42)
            gui.text(tr(label), cell.midleft, width=cell.width - 120, height=26)
            waiting = self._rebinding == command and gui.focus == label
            spot = widgets.button(
                gui,
                FRect(cell.right - 112, cell.y, 112, 42),
                tr("Press a key") if waiting else key_label(self.app.settings.key(command)),
                partial(self._rebind, command, label),
                look="main" if waiting else "plain",
                name=label,
                size=theme.BODY,
            )
            spot.on_key = partial(self._take_key, command) if waiting else None
        reset = FRect(row.x, row.y + 76 + rows * 52, 200, 42)
        restore = partial(self.app.change, "keys", {}) if self.app.settings.keys else None
        widgets.button(gui, reset, tr("Usual keys"), restore, icon="undo", size=theme.BODY)
        return reset.bottom + 8

    def _rebind(self, command: str, spot: str) -> None:
        self._rebinding, self.app.gui.focus = command, spot

    def _take_key(self, command: str, key: str) -> bool:
        self._rebinding = None
        try:
            if key != "escape":
                self.app.settings.bind(command, key)
                self.app.change("keys", self.app.settings.keys)
        except SparrowError as error:
            self.app.notify(str(error), warning=True)
        return True


def _described(gui: Gui, row: FRect, title: str, about: str, width: float = 360) -> FRect:
    """Draws at `row`, and moves it on past the words. Returns the place, `width` wide, for a control."""
    room, size, small = row.width - width - 16, max(theme.BUTTON, gui.reading()), gui.reading(theme.CAPTION)
    top = row.y + 15
    foot = top + gui.paragraph(title, FRect(row.x, top, room, 0), size) + 2
    foot += gui.paragraph(about, FRect(row.x, foot, room, 0), small, theme.QUIET)
    row.y = foot + 17
    gui.rule(row.x, row.y - 1, row.width)
    return FRect(row.right - width, (top + foot) / 2 - 21, width, 42)
