"""What every screen is, and the frame that most of them share."""

from pathlib import Path
from typing import TYPE_CHECKING

from pygame import FRect

from game.language import tr
from game.rulebook.schema import Rules
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Point
from game.ui.kit.gui import Gui

if TYPE_CHECKING:
    from game.ui.shell import App


class Screen:
    """One layer of the window. Only the top one gets input and `update`; it is redrawn when `gui.redraw` asks."""

    dims: float | None = None
    """Set for an overlay: how much it darkens the still picture of the screen beneath."""
    first_focus: str | None = None
    """The spot that Enter presses before the focus has been moved."""
    is_aid = False
    """Whether opening it over a game counts as help with that game."""

    def __init__(self, app: "App") -> None:
        self.app = app

    def least_size(self, window: Point) -> Point:
        """The logical size that must fit in a `window` of so many real pixels, which sets the scale."""
        return 1160, 800

    def update(self) -> None:
        """Called many times a second, whether or not a frame is drawn."""

    def draw(self, gui: Gui) -> None:
        raise NotImplementedError

    def shortcuts(self) -> list[Shortcut]:
        """The screen's own keys. They come before the window's, and before moving the focus."""
        return []

    def rules_on_show(self) -> Rules | None:
        """The rules that F1 opens from here, if the screen has any of its own."""
        return None

    def clicked(self, button: int) -> None:
        """A mouse button went down, anywhere."""

    def wheeled(self, notches: float) -> None:
        """The wheel turned, away from the player if `notches` is positive."""
        self.app.gui.wheel(notches)

    def dropped(self, path: Path) -> None:
        """A file was dropped on the window."""
        self.app.open_file(path)

    def back(self) -> None:
        """Esc."""
        self.app.pop()

    def resumed(self) -> None:
        """The screen above this one has gone."""

    def aided(self) -> None:
        """A screen that `is_aid` has been opened somewhere above this one."""

    def translated(self) -> None:
        """The language has changed, so any text that was kept is stale."""

    def close(self) -> None:
        """This screen has left the window."""


def page(gui: Gui, screen: Screen, title: str, width: float = 1112) -> FRect:
    """Draws a heading with a way back. Returns the area beneath it."""
    area = widgets.centred((width, 752), gui.bounds)
    area.y, area.height = 20, gui.bounds.height - 44
    widgets.icon_button(gui, FRect(area.x - 6, area.y, 48, 48), "back", tr("Back (Esc)"), screen.back, "Back")
    gui.text(title, (area.x + 50, area.y + 24), theme.HEADING, bold=True, width=width - 480)
    return FRect(area.x, area.y + 64, area.width, area.height - 64)
