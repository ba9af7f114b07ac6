"""Builds the `sparrow` command."""

from typing import Annotated

import typer

import game
from game.cli import challenge, convert, games, lab, play, replay, rules, score, verify
from game.cli.exits import guarded
from game.cli.window import open_window
from game.engine.players import Roster


def build(roster: Roster) -> typer.Typer:
    """Every command finds `roster` in its context's `obj`."""
    app = typer.Typer(
        name="sparrow",
        context_settings={"obj": roster, "help_option_names": ["-h", "--help"]},
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )
    app.callback(invoke_without_command=True)(_home)
    app.command()(play.play)
    app.command()(lab.lab)
    app.command()(replay.replay)
    app.command()(challenge.challenge)
    app.command()(games.games)
    app.command()(score.score)
    app.command()(verify.verify)
    app.command()(convert.convert)
    app.add_typer(rules.app, name="rules")
    return app


def run(app: typer.Typer) -> None:
    guarded(lambda: app(prog_name="sparrow"))


def _home(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Mahjong against bots, under any rules. With no command, opens the game's home screen."""
    if version:
        print(f"Sparrow {game.VERSION}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        open_window(context.obj)
