"""Keys by name, such as `w`, `ctrl+m` or `?`, and the ones that a player may rebind."""

from dataclasses import dataclass

import pygame

from game.language import mark
from game.ui.kit.gui import Run

BINDINGS = {
    "chow": ("c", mark("Chow")),
    "pung": ("p", mark("Pung")),
    "kong": ("k", mark("Kong")),
    "ready": ("r", mark("Declare ready")),
    "win": ("w", mark("Win")),
    "pass": ("space", mark("Pass")),
    "undo": ("u", mark("Undo")),
    "auto-win": ("a", mark("Win automatically")),
    "no-calls": ("n", mark("No calls")),
    "auto-discard": ("t", mark("Discard each drawn tile")),
    "indices": ("i", mark("Corner indices")),
    "panel": ("e", mark("Side panel")),
    "hint": ("h", mark("Hint")),
    "defence": ("d", mark("Defence")),
    "lab": ("l", mark("Open in the lab")),
}
"""For each command, its usual key and what it does."""

_RESERVED = frozenset(
    {"escape", "tab", "enter", "left", "right", "up", "down", "f1", "f2", "f11", "?", "+", "=", "-", "v"}
    | {"shift+tab", "shift+left", "shift+right", "home", "end", "page up", "page down", "backspace", "b"}
)
_OF_THE_QUIZ = frozenset({"s", "g"})
_OF_THE_REPLAY = _OF_THE_QUIZ | {"space", "m", "shift+m", "o", "q"}
_OF_THE_LAB = frozenset("aprx[]")
_FIXED = {
    **dict.fromkeys(("chow", "pung", "kong", "ready", "win", "pass"), _OF_THE_QUIZ),
    "undo": _OF_THE_QUIZ | _OF_THE_LAB,
    **dict.fromkeys(("indices", "panel", "lab"), _OF_THE_REPLAY),
}
"""For each command, the keys that have a fixed use on some other screen where it works too."""
REPEATING = frozenset({"left", "right", "up", "down", "page up", "page down", "tab", "backspace", "delete"})

_RENAMED = {"return": "enter", "[+]": "+", "[-]": "-"}
_SHOWN = {"escape": "Esc", "left": "←", "right": "→", "up": "↑", "down": "↓", "+": "+", "-": "−"}
_SHOWN |= {"page up": "PgUp", "page down": "PgDn"}
# Outside a text field SDL tells only the key, not what it types. These give `?` with Shift, on one layout or another.
_QUESTION_MARKS = frozenset(map(ord, "/ß,'"))
_MODIFIERS = ("shift", "ctrl", "alt", "meta", "caps lock", "numlock", "gr")


@dataclass(frozen=True)
class Shortcut:
    """What a key does on a screen. With no `label` it is left out of the list that `?` shows."""

    key: str
    label: str
    run: Run


def may_bind(command: str, key: str) -> bool:
    """Whether `key` is free on every screen where `command` works."""
    return not (key in _RESERVED or key in _FIXED.get(command, ()) or key.isdigit() or key.startswith("ctrl+"))


def key_of(event: pygame.Event) -> str:
    """The name of a key press; empty for a modifier alone. The Command key counts as Ctrl."""
    if event.mod & pygame.KMOD_SHIFT and event.key in _QUESTION_MARKS:
        return "?"
    name = pygame.key.name(event.key)
    place = getattr(event, "scancode", 0) - pygame.KSCAN_A
    if not (name and name.isascii()) and 0 <= place < 26:  # a layout with no Latin letters goes by position
        name = chr(ord("a") + place)
    if not name or name.endswith(_MODIFIERS):
        return ""
    if event.mod & (pygame.KMOD_CTRL | pygame.KMOD_META) and not event.mod & pygame.KMOD_ALT:
        return f"ctrl+{name}"
    sign: str = event.unicode
    if len(sign) == 1 and sign.isprintable() and not sign.isalpha() and sign != " ":
        return sign
    name = _RENAMED.get(name, name)
    return f"shift+{name}" if event.mod & pygame.KMOD_SHIFT else name


def key_label(key: str) -> str:
    """A key as it is printed on the screen."""
    return _SHOWN.get(key) or key.title()
