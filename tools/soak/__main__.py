"""python -m tools.soak hands|window|kills"""

import os
from importlib import import_module
from typing import Annotated, Literal

import typer
from msgspec.structs import replace

from ai.arena.executor import cores
from game import kernel_cache, seals, warm_up
from tools.soak import running
from tools.soak.cases import Case, Soak


def main(
    name: Literal["hands", "window", "kills"],
    count: Annotated[int | None, typer.Option(min=1, help="Hands, inputs or kills in all.")] = None,
    length: Annotated[int | None, typer.Option(min=1, help="The most of them in one case.")] = None,
    seed: int = 0,
    jobs: Annotated[int | None, typer.Option(min=1, help="By default, one for each core.")] = None,
    case: Annotated[int | None, typer.Option(min=0, help="Run this case alone.")] = None,
    fresh: Annotated[bool, typer.Option("--fresh", help="Do not go on with a run that was stopped.")] = False,
) -> None:
    """Look for crashes, stalls, leaks and lost moves. The exit status is 1 if any is found."""
    os.environ["PYGAME_HIDE_SUPPORT_PROMPT"] = "1"
    soak: Soak = import_module(f"tools.soak.{name}").SOAK
    count = count or soak.count
    soak = replace(soak, count=count, length=length or min(soak.length, count))
    seals.mend_kernels()
    if not kernel_cache.is_warm():  # compiling would pass for a stall
        warm_up.start().communicate()
    if case is None:
        total = running.run(soak, seed, jobs or cores(), fresh=fresh)
    else:
        total = running.run_one(soak, Case(seed, case, soak.length))
    print(running.report(soak, total))
    raise typer.Exit(bool(total.failures))


if __name__ == "__main__":
    typer.run(main)
