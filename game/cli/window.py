"""Opens the window. It does not import the command line's parser, which the home screen should not wait for."""

import os
from typing import TYPE_CHECKING

from game.engine.players import Roster
from game.errors import SparrowError

if TYPE_CHECKING:
    from game.ui.app import Start


def open_window(roster: Roster, start: "Start | None" = None, speed: float | None = None) -> None:
    quiet_pygame()
    from game.ui import app

    try:
        app.run(roster, start, speed)
    except app.NoDisplayError as error:
        raise SparrowError(
            f"{error}, but score, hint, arena, verify, convert, games and rules all work without one"
        ) from None


def quiet_pygame() -> None:
    os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")
