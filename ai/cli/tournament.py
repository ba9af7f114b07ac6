"""`sparrow tournament`: Swiss rounds or an Elo ladder, from a YAML file."""

from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ai.cli import runs
from game.cli.common import JsonOption
from game.errors import SparrowError
from game.rulebook.document import error_at


def tournament(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The tournament, in YAML.")],
    run_programs: Annotated[
        bool, typer.Option("--run-programs", help="Allow the outside programs that the file names.")
    ] = False,
    jobs: runs.JobsOption = None,
    cluster: runs.ClusterOption = None,
    save: runs.SaveOption = None,
    report: runs.ReportOption = None,
    csv: runs.CsvOption = None,
    fresh: runs.FreshOption = False,
    as_json: JsonOption = False,
) -> None:
    """Rank any number of bots by duplicate games. One that is stopped goes on when the same command is given again."""
    from ai.arena import export
    from ai.arena.report import tournament_page
    from ai.arena.sheets import tournament_sheets
    from ai.arena.summary import summarise_tournament
    from ai.arena.tournament import Tournament
    from ai.arena.tournament_file import read_tournament
    from ai.protocols.outside import is_outside

    settings, rules = read_tournament(file)
    for player in settings.entrants.values():
        if is_outside(player) and not run_programs:
            raise error_at(player, f"'{player}' is a program; if you trust this file, add --run-programs")
        try:
            runs.check_players(context.obj, [str(player)], rules)
        except SparrowError as error:
            raise error_at(player, str(error)) from None
    export.check_targets(report, csv)
    run = Tournament(settings, rules)
    with runs.played(run, jobs=jobs, cluster=cluster, fresh=fresh, save=save):
        summary = summarise_tournament(run)
        sheets, page = tournament_sheets(summary), partial(tournament_page, run, summary)
        runs.give_results(summary, run.heading, sheets, page, as_json=as_json, report=report, csv=csv)
