"""`sparrow lab`: opens the window at a position."""

from random import Random
from typing import TYPE_CHECKING, Annotated

import typer

from game.cli.batch import joined
from game.cli.common import OptionsOption, rules_from
from game.cli.window import open_window
from game.engine.position import format_position, parse_position
from game.rulebook.loader import DEFAULT

if TYPE_CHECKING:
    from game.ui.shell import App


def lab(
    context: typer.Context,
    hand: Annotated[
        list[str] | None, typer.Argument(help="A hand such as '23478m4569p1234s1z', or any text that `hint` reads.")
    ] = None,
    rules_name: Annotated[
        str | None, typer.Option("--rules", help=f"A variant, a house rule or a rule file.  [default: {DEFAULT}]")
    ] = None,
    options: OptionsOption = None,
) -> None:
    """Open the lab: build a position, and see what every advisor makes of it."""
    rules, keep_rules = rules_from(rules_name or DEFAULT, options), bool(rules_name or options)
    view = parse_position(joined(hand), rules, keep_rules=keep_rules, unfinished=True)

    def start(app: "App") -> None:
        from game.ui.lab.edits import dealt
        from game.ui.lab.screen import LabScreen

        text = format_position(view if hand else dealt(view, Random())) if hand or keep_rules else None
        app.push(LabScreen(app, view.rules, text))

    open_window(context.obj, start)
