"""`sparrow challenge`: opens the window at the duplicate challenge."""

from typing import TYPE_CHECKING, Annotated

import typer

from game.cli.window import open_window

if TYPE_CHECKING:
    from game.ui.shell import App


def challenge(
    context: typer.Context,
    code: Annotated[
        list[str] | None, typer.Argument(metavar="[CODE]", help="A friend's code. Without one, you set up your own.")
    ] = None,
) -> None:
    """Play 4 or 16 hands, and compare with a bot that plays your seat on the same walls."""
    from game.records.challenge import challenge_from
    from game.records.challenge_code import parse
    from game.ui.shelf import read_shelf

    given = parse(" ".join(code)) if code else None
    shelf = read_shelf()
    if given:
        challenge_from(given, shelf.files, context.obj)  # what is wrong with it is told here, before any window

    def start(app: "App") -> None:
        from game.ui.challenge.screen import ChallengeScreen

        app.push(ChallengeScreen(app, shelf, str(given or "")))

    open_window(context.obj, start)
