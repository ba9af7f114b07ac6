"""Builds the `sparrow` command, and turns what goes wrong into one message and an exit status."""

import io
import os
import sys
from typing import Annotated

import typer

import game
from game import text
from game.cli import convert, games, lab, play, rules, score, verify
from game.cli.common import err
from game.engine.players import Roster
from game.errors import SparrowError

BAD_INPUT = 2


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
    app.command()(games.games)
    app.command()(score.score)
    app.command()(verify.verify)
    app.command()(convert.convert)
    app.add_typer(rules.app, name="rules")
    return app


def run(app: typer.Typer) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a terminal that lacks Chinese characters still gets the rest
    try:
        app(prog_name="sparrow")
    except SparrowError as error:
        err.print(f"sparrow: {text.plain(str(error))}", soft_wrap=True)
        sys.exit(BAD_INPUT)
    except BrokenPipeError:  # the reader, such as `head`, has all that it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _home(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Mahjong against bots, under any rules. With no command, opens the game's home screen."""
    if version:
        print(f"Sparrow {game.VERSION}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        play.open_window(context.obj)
