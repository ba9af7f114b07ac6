"""`sparrow arena`: the same players over many walls."""

from functools import partial
from typing import Annotated

import typer

from ai.arena.fixtures import Seating
from ai.cli import runs
from game.cli.common import JsonOption, OptionsOption, RulesOption, rules_from
from game.errors import SparrowError
from game.rulebook.loader import DEFAULT
from game.rulebook.schema import WallKind

FEW_WALLS = 30


def arena(
    context: typer.Context,
    rules: RulesOption = DEFAULT,
    options: OptionsOption = None,
    players: Annotated[
        list[str] | None, typer.Option("--player", "-p", help="Four by seat, or one or two to repeat round the table.")
    ] = None,
    hands: Annotated[int | None, typer.Option(min=1, help="Play so many hands, each the first of a match.")] = None,
    matches: Annotated[int | None, typer.Option(min=1, help="Play so many whole matches.")] = None,
    wall: Annotated[WallKind | None, typer.Option(case_sensitive=False, help="In place of the rules' own.")] = None,
    seating: Annotated[
        Seating, typer.Option(case_sensitive=False, help="Play each wall once, in each rotation, or in every order.")
    ] = "fixed",
    seed: Annotated[int, typer.Option(help="Decides the walls, and the bots' random choices.")] = 0,
    luck: Annotated[bool, typer.Option("--luck", help="Also give scores without the luck of the tiles.")] = False,
    jobs: runs.JobsOption = None,
    cluster: runs.ClusterOption = None,
    save: runs.SaveOption = None,
    report: runs.ReportOption = None,
    csv: runs.CsvOption = None,
    fresh: runs.FreshOption = False,
    as_json: JsonOption = False,
) -> None:
    """Find out which bot is stronger. A run that is stopped goes on when the same command is given again."""
    from ai.arena import export
    from ai.arena.report import series_page
    from ai.arena.series import Plan, Series
    from ai.arena.sheets import series_sheets
    from ai.arena.summary import summarise

    if (hands is None) == (matches is None):
        raise SparrowError("give either --hands N or --matches N")
    plan = Plan(
        rules=rules_from(rules, options),
        players=tuple(player.strip() for player in players or [context.obj.default]),
        games=hands or matches or 0,
        whole_matches=matches is not None,
        wall=wall,
        seating=seating,
        seed=seed,
        luck=luck,
    )
    series = Series(plan)
    runs.check_players(context.obj, plan.players, plan.rules)
    export.check_targets(report, csv)
    if plan.games % len(series.orders):
        runs.say(f"each wall is played {len(series.orders)} times, so the last will not have all its seatings")
    if plan.games < FEW_WALLS * len(series.orders):
        runs.say(f"with fewer than {FEW_WALLS} walls the intervals are only rough")
    with runs.played(series, jobs=jobs, cluster=cluster, fresh=fresh, save=save):
        summary = summarise(series)
        sheets, page = series_sheets(summary), partial(series_page, series, summary)
        runs.give_results(summary, series.heading, sheets, page, as_json=as_json, report=report, csv=csv)
