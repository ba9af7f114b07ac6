"""A line of text to type in, and the clipboard."""

from collections.abc import Callable

import pygame
from pygame import FRect

from game.text import plain
from game.ui.kit import theme
from game.ui.kit.gui import Gui, Spot
from game.ui.kit.shapes import Icon

_REACH = 190
"""How many characters on either side of the caret are drawn: more than any field has room for."""


def copy_text(text: str) -> bool:
    """Put `text` on the clipboard, and answer whether that worked."""
    try:
        pygame.scrap.put_text(text)
    except pygame.error:
        return False
    return True


def pasted_text() -> str:
    try:
        return pygame.scrap.get_text()
    except (pygame.error, UnicodeError):
        return ""


class TextField:
    """Keeps its own `text`, and calls `changed` after the player edits it. `allow` filters the characters typed."""

    def __init__(
        self,
        name: str,
        hint: str = "",
        limit: int = 200,
        changed: Callable[[str], object] = lambda text: None,
        allow: Callable[[str], bool] = lambda sign: True,
    ) -> None:
        self.name, self.hint, self.limit = name, hint, limit
        self.text = ""
        self.entered: Callable[[], object] | None = None
        """Called when Enter is pressed in the field."""
        self._changed, self._allow = changed, allow
        self._caret = 0
        self._all_selected = False

    def set(self, text: str) -> None:
        """Replace the text, without calling `changed`."""
        self.text = text[: self.limit]
        self._caret, self._all_selected = len(self.text), False

    def insert(self, typed: str) -> None:
        typed = "".join(filter(self._allow, plain(typed[: self.limit])))
        self._replace(self._caret, self._caret, typed)

    def select_all(self) -> None:
        self._caret, self._all_selected = len(self.text), True

    def draw(
        self,
        gui: Gui,
        rect: FRect,
        icon: Icon | None = None,
        outline: str | None = None,
        underline: tuple[int, int] | None = None,
    ) -> Spot:
        """The characters from and to `underline` are marked as wrong. They stay in sight while the caret is not."""
        inner = FRect(rect.x + (40 if icon else 12), rect.y, rect.width - (52 if icon else 24), rect.height)
        wanted_in_sight = self._caret if gui.focus == self.name else underline[1] if underline else 0
        first = max(0, wanted_in_sight - _REACH)
        shown = self.text[first : wanted_in_sight + _REACH]
        size = gui.label_size([], theme.BODY, None, 26, False)

        def reach(place: int) -> float:
            return gui.measure(shown[: max(0, place - first)], size)

        caret = reach(wanted_in_sight)
        x = inner.x - max(0, caret - inner.width + 2)
        start = gui.pixels(FRect(x, 0, 0, 0)).x

        def place_caret() -> None:
            if not gui.by_keyboard:
                wanted = (gui.pointer[0] - start) / gui.scale
                self._caret = min(range(first, first + len(shown) + 1), key=lambda end: abs(reach(end) - wanted))
                self._all_selected = False

        spot = gui.spot(self.name, rect, place_caret)
        spot.on_key, spot.on_text = self._key, self.insert
        edge = outline or (theme.SKY if spot.focused else theme.QUIET if spot.hovered else theme.OUTLINE)
        gui.box(rect, theme.PANEL, edge, edge=3 if spot.focused else 1)
        if icon:
            gui.icon(icon, (rect.x + 22, rect.centery), 18, theme.QUIET)
        with gui.clipped(inner.inflate(4, 0)):
            if spot.focused and self._all_selected:
                gui.box(FRect(x, rect.centery - 12, gui.measure(shown, size), 24), "#2F5F85", radius=2)
            if underline:
                wrong = FRect(x + reach(underline[0]), rect.centery - 12, reach(underline[1]) - reach(underline[0]), 24)
                gui.box(wrong, "#7A2F2A", radius=2)
                gui.box(FRect(wrong.bottomleft, (wrong.width, 2)), theme.CORAL, radius=0)
            gui.text(shown or self.hint, (x, rect.centery), size, theme.TEXT if self.text else theme.FAINT)
            if spot.focused:
                gui.box(FRect(x + caret - 1, rect.centery - 11, 2, 22), theme.SKY, radius=0)
        return spot

    def _replace(self, start: int, end: int, typed: str) -> None:
        if self._all_selected:
            start, end = 0, len(self.text)
        typed = typed[: self.limit - len(self.text) + end - start]
        before, self.text = self.text, self.text[:start] + typed + self.text[end:]
        self._caret, self._all_selected = start + len(typed), False
        if self.text != before:
            self._changed(self.text)

    def _key(self, key: str) -> bool:
        moves = {"left": self._caret - 1, "right": self._caret + 1, "home": 0, "end": len(self.text)}
        if key in moves:
            before, self._caret = self._caret, min(max(moves[key], 0), len(self.text))
            self._all_selected = False
            return before != self._caret or bool(self.text)
        if key == "enter" and self.entered:
            self.entered()
        elif key == "backspace":
            self._replace(max(0, self._caret - 1), self._caret, "")
        elif key == "delete":
            self._replace(self._caret, min(len(self.text), self._caret + 1), "")
        elif key == "ctrl+backspace":
            self._replace(0, self._caret, "")
        elif key == "ctrl+a":
            self._all_selected = True
        elif key == "ctrl+c":
            copy_text(self.text)
        elif key == "ctrl+v":
            self.insert(pasted_text().strip())
        else:  # a key that types something arrives again as text, and is no shortcut
            return len(key.removeprefix("shift+")) == 1 or key == "space"
        return True
