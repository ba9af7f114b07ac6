"""`sparrow verify`: plays records through the engine, and reports what differs."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated

import typer
from rich.progress import Progress, SpinnerColumn, TextColumn
from rich.text import Text

from game import text
from game.cli.common import JsonOption, err, out, print_json
from game.errors import RecordError
from game.rulebook.wording import counted

_SHOWN = 20
"""Problems of one file, for people. `--json` has them all."""


@dataclass
class _Report:
    file: str
    games: int = 0
    hands: int = 0
    wins: int = 0
    scores: list[int] = field(default_factory=lambda: [0, 0, 0, 0])
    problems: list[str] = field(default_factory=list)
    error: str = ""


def verify(
    files: Annotated[list[Path], typer.Argument(metavar="FILE...", help="Saves, or records of other programs.")],
    as_json: JsonOption = False,
) -> None:
    """Play records through the engine, and compare legality, patterns, payments and the order of hands.

    Reads Sparrow saves, mjai, mjlog, tenhou6, and Botzone text and JSON logs. The status is 1 if a record differs from
    the rules, and 2 if a file cannot be read.
    """
    status = 0
    for path in files:
        report = _judged(path)
        status = max(status, 2 if report.error else 1 if report.problems else 0)
        if report.error:
            err.print(f"sparrow: {report.error}", soft_wrap=True)
        if as_json:
            _print_json(report)
        elif not report.error:
            _print(report)
    raise typer.Exit(status)


def game_counter() -> Progress:
    """A count of the games done, on a terminal only. A file does not say beforehand how many it holds."""
    columns = SpinnerColumn(), TextColumn("{task.description}: {task.completed:,} games", markup=False)
    return Progress(*columns, console=err, transient=True, disable=not err.is_terminal)


def _judged(path: Path) -> _Report:
    from game.records.formats import judge_file, labelled

    report = _Report(str(path))
    with game_counter() as progress:
        task = progress.add_task(text.plain(path.name), total=None)
        try:
            for verdict in judge_file(path):
                report.games += 1
                report.hands += verdict.hands
                report.wins += verdict.wins
                report.scores = [sum(pair) for pair in zip(report.scores, verdict.scores, strict=True)]
                report.problems += labelled(verdict, report.games)
                progress.advance(task)
        except RecordError as error:
            report.error = text.plain(str(error))
    return report


def _print_json(report: _Report) -> None:
    problems = report.problems + [report.error] * bool(report.error)
    figures = {"hands": report.hands, "wins": report.wins, "scores": report.scores}
    print_json({"file": report.file, "ok": not problems, **figures, "problems": problems})


def _print(report: _Report) -> None:
    counts = [counted(report.games, "game")] * (report.games > 1)
    counts += [counted(report.hands, "hand"), counted(report.wins, "win")]
    verdict = (counted(len(report.problems), "problem"), "red") if report.problems else ("ok", "green")
    figures = f" ({', '.join(counts)}; scores {' '.join(map(str, report.scores))})"
    out.print(Text.assemble(f"{text.plain(report.file)}: ", verdict, figures), soft_wrap=True)
    for problem in report.problems[:_SHOWN]:
        out.print(f"  {problem}", soft_wrap=True)
    if len(report.problems) > _SHOWN:
        out.print(f"  and {len(report.problems) - _SHOWN:,} more, which --json lists")
