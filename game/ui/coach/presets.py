"""The aids that a player can choose in one go, and the names of the ways to get hints."""

from collections.abc import Sequence
from typing import NamedTuple

from pygame import FRect

from game.engine.players import Entry
from game.language import mark, tr
from game.ui.kit import widgets
from game.ui.screens.dialogs import dropdown
from game.ui.settings import Hints
from game.ui.shell import App

HINTS: dict[Hints, str] = {
    "off": mark("Off"),
    "request": mark("On request"),
    "always": mark("Always"),
    "after": mark("Afterwards"),
}


class _Preset(NamedTuple):
    about: str
    settings: dict[str, object]


def _preset(about: str, hints: Hints, *, defence: bool, marks: bool) -> _Preset:
    marked = dict.fromkeys(("show_waits", "tint_copies", "mark_fresh_discards"), marks)
    return _Preset(about, {"hints": hints, "defence": defence, **marked})


LEARNER = mark("Learner")
_PRESETS = {
    LEARNER: _preset(
        mark("A hint for every choice, and the danger of every tile."), "always", defence=True, marks=True
    ),
    mark("Standard"): _preset(
        mark("Your waits are shown, and a hint when you ask."), "request", defence=False, marks=True
    ),
    mark("None"): _preset(mark("Only the tiles, as at a real table."), "off", defence=False, marks=False),
}


def coach_of(app: App, among: Sequence[Entry] = ()) -> Entry:
    """The advisor that the player chose, or else the best. `among` are those that exist for the rules in play."""
    advisors = among or app.roster.advisors
    return next((entry for entry in advisors if entry.spec == app.settings.coach), advisors[0])


def apply_preset(app: App, preset: str) -> None:
    for name, value in _PRESETS[preset].settings.items():
        app.change(name, value)
    if app.settings.hints == "always":
        app.change("panel", True)


def draw_presets(app: App, rect: FRect) -> None:
    """None is marked while the settings are a mix of the player's own."""
    presets = list(_PRESETS.values())
    matches = [all(getattr(app.settings, name) == to for name, to in each.settings.items()) for each in presets]
    chosen = matches.index(True) if any(matches) else None
    names, tips = list(_PRESETS), [tr(each.about) for each in presets]
    widgets.segments(app.gui, "Aids", rect, list(map(tr, names)), chosen, lambda at: apply_preset(app, names[at]), tips)


def draw_hint_choice(app: App, rect: FRect) -> None:
    modes = list(HINTS)
    labels, chosen = list(map(tr, HINTS.values())), modes.index(app.settings.hints)
    widgets.segments(app.gui, "Hints", rect, labels, chosen, lambda at: app.change("hints", modes[at]))


def draw_coach_choice(app: App, rect: FRect) -> None:
    entries = list(app.roster.advisors)
    labels, notes = [tr(entry.label) for entry in entries], [tr(entry.about) for entry in entries]
    chosen = entries.index(coach_of(app))
    dropdown(app, "Coach", rect, labels, chosen, lambda at: app.change("coach", entries[at].spec), notes)
