"""`sparrow replay`: opens the window on a save or a record."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from game.cli.window import open_window
from game.errors import SparrowError

if TYPE_CHECKING:
    from game.ui.shell import App


def replay(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(help="A save, or another program's record.")],
    game: Annotated[
        int | None, typer.Option(min=1, help="Which game of the file, from 1. By default, several offer a list.")
    ] = None,
    hand: Annotated[int, typer.Option(min=1, help="The hand to start at, from 1.")] = 1,
    seat: Annotated[
        int | None, typer.Option(min=0, max=3, help="The seat to watch from, 0 to 3. By default, your own.")
    ] = None,
) -> None:
    """Step through a game in the window, with a review of every decision."""
    from game.records.contents import game_of
    from game.records.timeline import Bookmark

    bookmark = Bookmark(file, None if game is None else game - 1, hand, seat)
    if saved := game_of(file, bookmark.game):
        if hand > saved.hands:
            raise SparrowError(f"there is no hand {hand}; the game's last is hand {saved.hands}")
        if seat is not None and seat >= saved.setup.rules.players:
            raise SparrowError(f"there is no seat {seat} under {saved.setup.rules.name} rules")

    def start(app: "App") -> None:
        from game.ui.replay.opening import open_replay

        open_replay(app, bookmark)

    open_window(context.obj, start)
