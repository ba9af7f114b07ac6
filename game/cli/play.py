"""`sparrow play`: straight to the table."""

import math
import secrets
from typing import Annotated, Literal

import typer

from game.cli.common import OptionsOption, rules_from
from game.cli.window import open_window, quiet_pygame
from game.engine.players import HUMAN, Roster, Setup
from game.errors import SparrowError
from game.rulebook.loader import DEFAULT
from game.rulebook.schema import Rules


def play(
    context: typer.Context,
    rules: Annotated[
        str | None, typer.Option(help=f"A variant, a house rule or a rule file. [default: {DEFAULT}]")
    ] = None,
    option: OptionsOption = None,
    seed: Annotated[int | None, typer.Option(help="The same seed deals the same tiles.")] = None,
    wall: Annotated[
        Literal["plain", "stable", "duplicate"] | None, typer.Option(help="By default, the rules' own.")
    ] = None,
    player: Annotated[
        list[str] | None,
        typer.Option(
            "--player", "-p", metavar="PLAYER", help="`human` or a bot, once for each seat in turn. Bots fill the rest."
        ),
    ] = None,
    speed: Annotated[
        float | None, typer.Option(min=0, max=10, help="Scales pauses and animation: 1 is normal, 0 turns them off.")
    ] = None,
    resume: Annotated[bool, typer.Option("--resume", help="Go on with the newest unfinished game.")] = False,
) -> None:
    """Go straight to the table, by default with a person in the first seat."""
    named = [HUMAN if spec.strip().lower() == HUMAN else spec for spec in player or []]
    roster: Roster = context.obj.trusting(named)
    if speed is not None and math.isnan(speed):
        raise SparrowError("--speed takes a number from 0 to 10")
    if seed is not None and seed.bit_length() > 63:
        raise SparrowError("--seed takes a whole number of up to 18 digits")
    if not resume:
        chosen = rules_from(rules or DEFAULT, option)
        seed = secrets.randbelow(10**9) if seed is None else seed
        open_window(roster, Setup(rules=chosen, seed=seed, wall=wall, players=_seats(roster, chosen, named)), speed)
        return
    from game.records import library

    if rules or option or wall or seed is not None:
        raise SparrowError("a resumed game keeps its own rules, wall and seed; leave those options out")
    found = library.newest_unfinished()
    if found is None:
        raise SparrowError("there is no unfinished game to resume")
    quiet_pygame()
    from game.ui.app import Resume

    open_window(roster, Resume(found[0], _seats(roster, found[1].setup.rules, named) if named else ()), speed)


def _seats(roster: Roster, rules: Rules, named: list[str]) -> tuple[str, ...]:
    if len(named) > rules.players:
        seats = "one seat" if rules.players == 1 else f"{rules.players} seats"
        raise SparrowError(f"{rules.name} has {seats}, but {len(named)} players were named")
    for spec in named:
        if spec != HUMAN:
            roster.check(spec, rules)
    players = named or [HUMAN]
    return (*players, *[roster.default] * (rules.players - len(players)))
