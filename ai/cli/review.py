"""`sparrow review`: grades one seat's decisions in a game."""

import contextlib
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich import progress
from rich.table import Table
from rich.text import Text

from ai.cli.runs import say
from ai.roster import JUDGE
from game import text
from game.cli.common import JsonOption, err, out, print_json
from game.engine.actions import Action
from game.engine.players import Roster
from game.engine.review import GRADES, KINDS, SIGNS, Analysis, Review
from game.errors import RecordError, SparrowError
from game.files import write_whole
from game.tiles import format_tiles

if TYPE_CHECKING:
    from ai.review.report import Report
    from game.records.save import Save

GradeName = StrEnum("GradeName", GRADES)  # type: ignore[misc]
KindName = StrEnum("KindName", KINDS)  # type: ignore[misc]
_STYLES = {"slip": "yellow", "mistake": "dark_orange", "blunder": "bold red"}


def review(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A save, or a record of another program.")],
    seat: Annotated[
        int | None, typer.Option(min=0, max=3, help="0 deals first.  [default: the first person's, or 0]")
    ] = None,
    by: Annotated[str, typer.Option(help="The advisor that judges.")] = JUDGE,
    game: Annotated[int | None, typer.Option(min=1, help="Which game, of a file with several.  [default: 1]")] = None,
    grade: Annotated[GradeName | None, typer.Option(case_sensitive=False, help="List only this or worse.")] = None,
    kind: Annotated[KindName | None, typer.Option(case_sensitive=False, help="List only this kind.")] = None,
    every: Annotated[bool, typer.Option("--all", help="List unmarked decisions too, as JSON and HTML do.")] = False,
    strictness: Annotated[float, typer.Option(help="At 2, half the loss earns each grade.")] = 1.0,
    as_json: JsonOption = False,
    html: Annotated[Path | None, typer.Option(metavar="OUT", help="Write one page with tiles, to share.")] = None,
) -> None:
    """Grade each decision of one seat from what it could see, and tell its skill from its luck."""
    from ai.review.report import Report
    from game.records.timeline import Timeline
    from game.words.table import Cast

    if as_json and html:
        raise SparrowError("choose one of --json and --html")
    with contextlib.suppress(OSError):
        if html and html.samefile(file):
            raise SparrowError(f"--html would overwrite the game in {file}; name another file")
    roster: Roster = context.obj
    reviewer, saved = roster.reviewer(by, strictness), _game_of(file, game)
    cast = Cast(saved.setup, roster.levels)
    subject = saved.setup.rules, saved.steps, next(iter(cast.people), 0) if seat is None else seat
    found = _analysed(reviewer.analyse(*subject))
    least = GRADES[GRADES.index(grade.value)] if grade else None if every or as_json or html else GRADES[0]
    shown = [each for each in found.decisions if kind in (None, each.kind) and (not least or each.is_at_least(least))]
    report = Report(Timeline(saved), cast, found, reviewer.skill_and_luck(*subject), tuple(shown))
    if as_json:
        print_json(report.as_json())
    elif html:
        _write_page(report, html)
    else:
        _print(report)


def _game_of(path: Path, number: int | None) -> "Save":
    from game.records.formats import read_games
    from game.records.stops import disclosed

    games, count = read_games(path), 0
    for count, saved in enumerate(games, 1):
        if count == (number or 1):
            with contextlib.suppress(RecordError):
                if number is None and next(games, None):
                    say(f"{path.name} holds several games; this is the first, and --game picks another")
            if not saved.steps:
                raise RecordError(f"{path} has nothing to review: no hand has been dealt")
            if not (shown := disclosed(saved)).steps:
                raise RecordError(f"{path} has nothing to review yet: the first hand of the challenge is still in play")
            if len(shown.steps) < len(saved.steps):
                say("the challenge's hand in progress is left out")
            return shown
    raise RecordError(f"{path} has no game {number}: it holds {count:,}")


def _analysed(analysis: Analysis) -> Review:
    columns = "Reviewing", progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeRemainingColumn()
    with progress.Progress(*columns, console=err, transient=True, disable=not err.is_terminal) as bar:
        task = bar.add_task("", total=1)
        return analysis.run(lambda: bar.update(task, completed=analysis.progress))


def _write_page(report: "Report", target: Path) -> None:
    from ai.review.page.document import page

    try:
        write_whole(target, page(report).encode())
    except OSError as error:
        raise SparrowError(f"{target} cannot be written: {text.cause_of(error)}") from None
    say(f"wrote the review to {target}")


def _print(report: "Report") -> None:
    review, summary, luck = report.review, report.review.summary, report.split
    out.print(Text.assemble((report.title, "bold"), f" (seat {review.seat})\n", (report.subtitle, "dim"), "\n"))
    if report.shown:
        out.print(_table(report), "")
    if summary.decisions:
        mean = f"{report.loss(summary.mean_loss)} {review.unit}"
        out.print(f"Decisions: {summary.decisions}. Agreement: {summary.agreement:.0%}. Mean loss: {mean}.")
        out.print(", ".join(f"{count} {name}" for count, name in report.counts) + ".")
    else:
        out.print("This seat has had nothing to decide.")
    if report.luck.hands:
        result, deal, draws, play = map(report.points, (luck.result, luck.deal, luck.draws, luck.play))
        out.print(f"Result: {result} points, of which the deals gave {deal}, the draws {draws} and play {play}.")
    out.print("\n".join(["", *filter(None, [report.scale, *review.notes, report.luck.note])]), style="dim")


def _table(report: "Report") -> Table:
    def move(action: Action) -> str:
        word, tiles = report.move(action)
        return f"{word} {format_tiles(tiles)}".strip()

    table = Table(box=None, pad_edge=False, header_style="dim")
    for name in ("Hand", "Turn", "Played", "Best", "Loss", "", "Why"):
        table.add_column(name, justify="right" if name in ("Turn", "Loss") else "left", no_wrap=name != "Why")
    hand = 0
    for each in report.shown:
        name = "" if each.hand == hand else report.hand_name(report.timeline.hands[each.hand - 1]).replace(", ", "\n")
        sign = Text(SIGNS[each.grade], _STYLES[each.grade]) if each.grade else Text()
        best = "" if each.best == each.played else move(each.best)
        cells = name, str(each.turn), move(each.played), best, report.loss(each.loss) if best else ""
        table.add_row(*map(Text, cells), sign, Text(each.reason))
        hand = each.hand
    return table
