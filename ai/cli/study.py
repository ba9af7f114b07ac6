"""`sparrow study`: the stable-wall paper's tables, measured again."""

from typing import Annotated

import msgspec
import typer

from ai.cli import runs
from game.cli.common import JsonOption, print_json, rules_from
from game.errors import SparrowError

RULES = "taiwanese-competition"


def study(
    context: typer.Context,
    hands: Annotated[int, typer.Option(min=2, help="For each of the six cells: two walls, three epsilons.")] = 20_000,
    player: Annotated[str, typer.Option("--player", "-p", help="The bot that meets its weakened self.")] = "simcat",
    seed: Annotated[int, typer.Option(help="Decides the walls, and the bots' random choices.")] = 0,
    show: Annotated[bool, typer.Option("--show", help="Play nothing: print what this study has reached.")] = False,
    jobs: runs.JobsOption = None,
    cluster: runs.ClusterOption = None,
    fresh: runs.FreshOption = False,
    as_json: JsonOption = False,
) -> None:
    """Make Tables 1-7 of Tang, Chen and Wu's paper on the stable draw wall. It can be stopped and run again."""
    from ai.arena.checkpoint import Checkpoint
    from ai.arena.study import EPSILONS, Study, StudyState
    from ai.arena.study_tables import study_sheets, summarise_study

    run = Study(rules_from(RULES), player.strip(), hands, seed)
    for spec in (run.player, run.weakened(EPSILONS[0])):
        context.obj.check(spec)
    if not show:
        with runs.played(run, jobs=jobs, cluster=cluster, fresh=fresh, keep=True):
            state = run.state
    elif stored := Checkpoint(run.key, runs.say).load(StudyState, any_build=True):
        state = stored
    else:
        raise SparrowError("no study with this --hands, --player and --seed has been started")
    summary = summarise_study(state)
    if as_json:
        print_json(msgspec.to_builtins(summary))
    else:
        heading = f"{run.player} against itself with epsilon: {summary.hands:,} of {hands:,} hands a cell"
        runs.print_sheets(f"{heading}. ± is half a 95% interval.", study_sheets(summary))
