"""A list of any length with one chosen row. Only the rows in sight are drawn, and the whole is one stop for Tab."""

from collections.abc import Callable
from functools import partial

from pygame import FRect

from game.ui.kit import theme
from game.ui.kit.gui import Gui, Run, Scroll

_DOUBLE_CLICK = 0.4


class Rows:
    """Row `n` is the spot `name n`. Enter or a double click calls `open`, and `picked` follows the player's choice."""

    def __init__(self, name: str, height: float, open: Run, picked: Run = lambda: None) -> None:
        self.name, self.height = name, height
        self.count = 0
        self.chosen = 0
        self._open, self._picked = open, picked
        self._scroll = Scroll()
        self._room = height
        self._clicked = (-1, 0.0)

    def reset(self, count: int) -> None:
        """Start again from the top."""
        self.count, self.chosen, self._scroll, self._clicked = count, 0, Scroll(), (-1, 0.0)

    def resize(self, count: int) -> None:
        self.count, self.chosen = count, max(0, min(self.chosen, count - 1))

    def choose(self, row: int) -> None:
        """Choose a row, and bring it into sight."""
        self.chosen = max(0, min(row, self.count - 1))
        top = self.chosen * self.height
        self._scroll.offset = min(max(self._scroll.offset, top + self.height - self._room), top)

    def draw(self, gui: Gui, rect: FRect, draw_row: Callable[[FRect, int], object]) -> None:
        self._room = rect.height
        whole = gui.spot(self.name, rect, focusable=self.count > 0)
        whole.on_key = self._key
        with gui.scrolling(self.name, rect, self._scroll) as scroll:
            first = int(scroll.offset // self.height)
            for row in range(first, min(self.count, first + int(rect.height // self.height) + 2)):
                place = FRect(rect.x, scroll.top + row * self.height, rect.width, self.height)
                spot = gui.spot(f"{self.name} {row}", place, partial(self._click, gui, row), focusable=False)
                face = place.inflate(0, -4)
                if row == self.chosen:
                    ringed = whole.focused and gui.by_keyboard
                    gui.box(face, theme.RAISED, theme.SKY if ringed else theme.OUTLINE, 8, 3 if ringed else 1)
                elif spot.hovered or row % 2:
                    gui.box(face, theme.RAISED if spot.hovered else "#142125", radius=8)
                draw_row(place, row)
            scroll.bottom = scroll.top + self.count * self.height

    def _click(self, gui: Gui, row: int) -> None:
        again = self._clicked[0] == row and gui.now - self._clicked[1] < _DOUBLE_CLICK
        self.chosen, gui.focus, self._clicked = row, self.name, (-1 if again else row, gui.now)
        self._picked()
        if again:
            self._open()

    def _key(self, key: str) -> bool:
        page = max(1, int(self._room // self.height) - 1)
        moves = {"up": -1, "down": 1, "page up": -page, "page down": page, "home": -self.count, "end": self.count}
        if key == "enter":
            self._open()
        elif key in moves and not (key == "up" and self.chosen == 0):  # from the top, the focus moves on
            self.choose(self.chosen + moves[key])
            self._picked()
        else:
            return False
        return True
