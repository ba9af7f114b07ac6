"""The ways out of a list of games. Each loads its screen only when it is needed, so that the list opens sooner."""

from collections.abc import Sequence
from pathlib import Path

from game.errors import SparrowError
from game.records.timeline import Bookmark
from game.ui.shell import App


def resume(app: App, path: Path) -> None:
    from game.ui.table.screen import resume_table

    try:
        resume_table(app, path)
    except SparrowError as error:
        app.notify(str(error), warning=True)


def replay(app: App, path: Path, seat: int | None, hand: int = 1, step: int | None = None) -> None:
    from game.ui.replay.opening import open_replay

    open_replay(app, Bookmark(path, game=0, hand=hand, seat=seat, step=step))


def quiz(app: App, paths: Sequence[Path] | None = None) -> None:
    """Over `paths`, or else over the recent games."""
    from game.ui.replay.opening import open_quiz

    open_quiz(app, paths)


def compare(app: App, path: Path) -> None:
    from game.ui.challenge.board import open_board

    open_board(app, path)
