"""What `arena`, `tournament` and `study` share: options, the progress bar, resuming, and tables."""

import contextlib
import signal
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, Literal

import msgspec
import typer
from rich.cells import cell_len
from rich.table import Table

from game import text
from game.cli.common import err, out, print_json
from game.engine.players import Roster
from game.rulebook.schema import Rules

if TYPE_CHECKING:
    from ai.arena.running import Run
    from ai.arena.sheets import Sheet
    from ai.arena.summary import Summary, TournamentSummary

INTERRUPTED = 130
_LOG_SECONDS = 30
_NARROWEST = 28

JobsOption = Annotated[
    int | None, typer.Option("--jobs", "-j", min=1, max=1024, help="Worker processes.  [default: all cores]")
]
ClusterOption = Annotated[
    str | None, typer.Option("--cluster", metavar="ADDRESS|local", help="Play on a Dask cluster, or start one here.")
]
SaveOption = Annotated[Path | None, typer.Option("--save", metavar="DIR", help="Write each game into this folder.")]
FreshOption = Annotated[bool, typer.Option("--fresh", help="Start again, even if this run was stopped part-way.")]
ReportOption = Annotated[Path | None, typer.Option("--report", metavar="FILE", help="Write an HTML page with plots.")]
CsvOption = Annotated[Path | None, typer.Option("--csv", metavar="FILE", help="Write the players' figures as CSV.")]


def say(message: str) -> None:
    err.print(f"sparrow: {text.plain(message)}", soft_wrap=True)


def check_players(roster: Roster, specs: Iterable[str], rules: Rules) -> None:
    """Find a misspelt player, or an outside one that cannot play these rules, before any worker starts."""
    specs = list(dict.fromkeys(specs))
    for spec in specs:
        roster.trusting(specs).check(spec, rules)


@contextlib.contextmanager
def played(
    run: "Run[Any]", *, jobs: int | None, cluster: str | None, fresh: bool, save: Path | None = None, keep: bool = False
) -> Iterator[None]:
    """Play `run`, or the rest of it. Unless `keep`, its progress is forgotten once the block has given the results."""
    from ai.arena.checkpoint import Checkpoint, key_of
    from ai.arena.executor import open_executor
    from ai.arena.running import carry_out, make_folder, saved_game

    if save:
        make_folder(save)
    checkpoint = Checkpoint(key_of(run.key, save.resolve()) if save else run.key, say)
    if not fresh and (state := checkpoint.load(type(run.state))):
        if save and not all(saved_game(save, run.key, number).exists() for number in range(state.done)):
            say(f"games that this run saved in {save} are gone, so it starts again")
        else:
            run.state = state
            say(f"going on from game {state.done:,} of {run.total:,}; --fresh starts again")
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        if run.state.done < run.total:
            with open_executor(jobs, cluster) as executor, progress(run.state.done, run.total) as on_progress:
                carry_out(run, executor, checkpoint=checkpoint, folder=save, on_progress=on_progress)
    except KeyboardInterrupt:
        say(f"stopped after {run.state.done:,} of {run.total:,} games; the same command goes on from there")
        raise typer.Exit(INTERRUPTED) from None
    finally:
        signal.signal(signal.SIGTERM, before)
    yield
    if not keep:
        checkpoint.remove()


@contextlib.contextmanager
def progress(done: int, total: int, things: str = "games") -> Iterator[Callable[[int], object]]:
    """A bar on a terminal; in a log, a line now and then."""
    from rich import progress as bars

    logged = time.monotonic()

    def log(done: int) -> None:
        nonlocal logged
        if time.monotonic() - logged > _LOG_SECONDS:
            logged = time.monotonic()
            say(f"{done:,} of {total:,} {things}")

    if not err.is_terminal:
        yield log
        return
    columns = bars.BarColumn(), bars.MofNCompleteColumn(), things, bars.TimeRemainingColumn()
    with bars.Progress(*columns, console=err, transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("", total=total, completed=done)
        yield lambda done: bar.update(task, completed=done)


def give_results(
    summary: "Summary | TournamentSummary",
    heading: str,
    sheets: "Iterable[Sheet]",
    page: Callable[[], str],
    *,
    as_json: bool,
    report: Path | None,
    csv: Path | None,
) -> None:
    """They are printed first, so that a file that cannot be written does not lose them."""
    from ai.arena import export

    if as_json:
        print_json(msgspec.to_builtins(summary))
    else:
        print_sheets(heading, sheets)
    if report:
        export.write(report, page())
    if csv:
        export.write(csv, export.csv_of(summary.players))


def print_sheets(heading: str, sheets: "Iterable[Sheet]") -> None:
    out.print(text.plain(heading), style="bold", soft_wrap=True)
    for sheet in sheets:
        out.print(f"\n{sheet.title}", style="bold")
        out.print(_table(sheet), crop=False)
        if sheet.note:
            out.print(sheet.note, style="dim")


def _table(sheet: "Sheet") -> Table:
    """Text is folded to suit a terminal, but the table grows wider than that rather than lose a figure."""
    widths = [max(map(cell_len, cells)) for cells in zip(sheet.columns, *sheet.rows, strict=True)]
    gaps = 2 * (len(widths) - 1)
    for place in sorted(sheet.words, key=lambda place: -widths[place]) if out.is_terminal else ():
        widths[place] = min(widths[place], max(_NARROWEST, widths[place] + out.width - sum(widths) - gaps))
    table = Table(box=None, pad_edge=False, header_style="dim", width=sum(widths) + gaps)
    for place, column in enumerate(sheet.columns):
        justify: Literal["left", "right"] = "left" if place in sheet.words else "right"
        table.add_column(column, justify=justify, overflow="fold", width=widths[place])
    for row in sheet.rows:
        table.add_row(*row)
    return table
