"""Options and output that the commands share."""

import json
from typing import Annotated

import typer
from rich.console import Console

from game.errors import RulesError
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules

# Markup is off, so that a name such as "[red]" prints as it is. Use `rich.text.Text` for colour.
out = Console(markup=False, emoji=False, highlight=False)
err = Console(markup=False, emoji=False, highlight=False, stderr=True)

RulesOption = Annotated[str, typer.Option("--rules", help="A variant, a house rule or a rule file.")]
OptionsOption = Annotated[
    list[str] | None,
    typer.Option("--option", metavar="NAME=CHOICE", help="Set one of the switches that `rules show` lists."),
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print JSON, for scripts.")]


def rules_from(name: str, options: list[str] | None = None) -> Rules:
    choices = {}
    for option in options or []:
        key, equals, choice = option.partition("=")
        if not equals:
            raise RulesError(f"--option takes NAME=CHOICE, but {option!r} has no '='")
        choices[key.strip()] = choice.strip()
    return load_rules(name, choices)


def print_json(value: object) -> None:
    """One line of ASCII, which survives any terminal's encoding."""
    print(json.dumps(value), flush=True)
