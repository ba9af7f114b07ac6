"""`sparrow solo`: the reward-shaping paper's solo games and races, measured again."""

from typing import Annotated

import msgspec
import typer

from ai.cli import runs
from game.cli.common import JsonOption, print_json, rules_from

RULES = "solo"


def solo(
    context: typer.Context,
    players: Annotated[
        list[str] | None,
        typer.Option("--player", "-p", help="May be repeated.  [default: shaping, with each weight of the paper]"),
    ] = None,
    games: Annotated[int, typer.Option(min=1, help="For each player. All play the same walls.")] = 10_000,
    seed: Annotated[int, typer.Option(help="Decides the walls, and the bots' random choices.")] = 0,
    jobs: runs.JobsOption = None,
    cluster: runs.ClusterOption = None,
    fresh: runs.FreshOption = False,
    as_json: JsonOption = False,
) -> None:
    """Count the discards that bots take to complete a hand alone, and race each against the others."""
    from ai.solo_study import PAPER_PLAYERS, SoloStudy, solo_sheets

    rules = rules_from(RULES)
    run = SoloStudy(rules, list(dict.fromkeys(map(str.strip, players or PAPER_PLAYERS))), games, seed)
    runs.check_players(context.obj, run.players, rules)
    with runs.played(run, jobs=jobs, cluster=cluster, fresh=fresh):
        figures = run.figures()
        if as_json:
            print_json(msgspec.to_builtins(figures))
        else:
            runs.print_sheets(f"{games:,} solo games each. ± is half a 95% interval.", solo_sheets(figures))
