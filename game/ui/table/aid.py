"""The way in for anything that helps the player at the table, such as a coach."""

from typing import Protocol

from pygame import FRect

from game.engine.actions import Action
from game.ui.keys import Shortcut
from game.ui.kit.gui import Gui
from game.ui.table.messages import Prompt


class Aid(Protocol):
    """Made with the `TableScreen`, whose `controls.prompt`, `controls.pointed` and `stage.own_hand()` it reads."""

    def update(self) -> None:
        """Called many times a second. Ask for a frame with `gui.redraw`."""

    def answered(self, prompt: Prompt, action: Action, automatic: bool) -> None: ...

    def shortcuts(self) -> list[Shortcut]: ...

    def draw_on_stage(self, gui: Gui) -> None:
        """In the stage's coordinates, after the tiles and the claim bar. `layout.BADGE_ROW` is kept clear for this."""

    def draw_in_panel(self, gui: Gui, area: FRect) -> float:
        """From the top of `area`. Returns the height used; the log takes the rest."""

    def close(self) -> None: ...
