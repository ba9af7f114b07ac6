"""`sparrow train`: makes a model for the `learned` player."""

import shlex
import signal
from pathlib import Path
from typing import Annotated

import msgspec
import typer

from ai.cli import runs
from ai.protocols.outside import is_outside
from game import text
from game.cli.common import JsonOption, OptionsOption, RulesOption, print_json, rules_from
from game.cli.common import out as console
from game.errors import SparrowError
from game.rulebook.loader import DEFAULT

_HANDS, _WIDTH, _BLOCKS = 1500, 32, 2
_SUPERVISED, _PPO, _NETWORK = "Supervised learning", "PPO", "The network"
_NOT_IN_THE_RECIPE = ("out", "work", "jobs", "cluster", "as_json")


def train(
    context: typer.Context,
    out: Annotated[
        Path | None, typer.Argument(metavar="[OUT]", help="The model to write.  [default: where `learned` looks]")
    ] = None,
    rules: RulesOption = DEFAULT,
    option: OptionsOption = None,
    records: Annotated[
        list[Path] | None,
        typer.Option(metavar="PATH", help="A file or folder of games to learn from.", rich_help_panel=_SUPERVISED),
    ] = None,
    teacher: Annotated[str, typer.Option(help="The bot to learn from.", rich_help_panel=_SUPERVISED)] = "evaluator",
    hands: Annotated[
        int | None,
        typer.Option(
            min=0,
            max=10_000_000,
            help=f"How many the teacher plays.  [default: {_HANDS}, or 0 with --records or --start]",
            rich_help_panel=_SUPERVISED,
        ),
    ] = None,
    epochs: Annotated[int, typer.Option(min=1, help="Passes over the games.", rich_help_panel=_SUPERVISED)] = 8,
    rounds: Annotated[int, typer.Option(min=0, help="Rounds of self-play.", rich_help_panel=_PPO)] = 0,
    round_hands: Annotated[int, typer.Option(min=1, max=20_000, help="Hands in each.", rich_help_panel=_PPO)] = 256,
    near: Annotated[
        int, typer.Option(min=0, max=6, help="Play short drills, so many tiles from complete.", rich_help_panel=_PPO)
    ] = 0,
    start: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A model to go on from.", rich_help_panel=_NETWORK)
    ] = None,
    width: Annotated[
        int | None, typer.Option(min=1, max=256, help=f"Channels.  [default: {_WIDTH}]", rich_help_panel=_NETWORK)
    ] = None,
    blocks: Annotated[
        int | None,
        typer.Option(min=0, max=16, help=f"Residual blocks.  [default: {_BLOCKS}]", rich_help_panel=_NETWORK),
    ] = None,
    seed: Annotated[int, typer.Option(min=0, help="Decides the walls and the first weights.")] = 0,
    work: Annotated[
        Path | None, typer.Option(metavar="DIR", help="For games and checkpoints.  [default: beside the model]")
    ] = None,
    jobs: runs.JobsOption = None,
    cluster: runs.ClusterOption = None,
    as_json: JsonOption = False,
) -> None:
    """Train the `learned` player from records or a bot's games, then by self-play. It resumes where it stopped."""
    from ai.arena import export
    from ai.arena.executor import cores, open_executor
    from ai.learned.extra import needing_the_extra
    from ai.learned.models import read_model
    from ai.learned.shelf import own_model

    loaded = rules_from(rules, option)
    if is_outside(teacher):
        raise SparrowError("an outside program teaches by its games: keep them with `arena --save`, and give --records")
    context.obj.check(teacher, loaded)
    hands = (0 if records or start else _HANDS) if hands is None else hands
    if not (records or hands or rounds):
        raise SparrowError("there is nothing to learn from; give --records, --hands or --rounds")
    if near and not rounds:
        raise SparrowError("--near sets the hands of self-play, so it needs --rounds")
    if start and (width, blocks) != (None, None):
        raise SparrowError("a model has its own size, so --width and --blocks do not go with --start")
    first, out = read_model(start) if start else None, out or own_model(loaded)
    export.check_targets(out)
    with needing_the_extra("training"):
        from ai.learned import learner, training
        from ai.learned.workshop import Workshop
    work = work or out.with_name(f"{out.stem}.training")
    export.check_targets(work / training.CURVES)
    recipe = training.Recipe(
        rules=loaded,
        records=records or (),
        teacher=teacher,
        hands=hands,
        epochs=epochs,
        rounds=rounds,
        round_hands=round_hands,
        near=near,
        start=first,
        width=width or _WIDTH,
        blocks=_BLOCKS if blocks is None else blocks,
        seed=seed,
        command=_command(context),
    )
    learner.use_threads(min(jobs or cores(), cores()))
    runs.say(f"training on the {learner.best_device()} device; the work is kept in {work}")
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        with open_executor(jobs, cluster) as executor:
            history = training.train(recipe, out, Workshop(work, executor, runs))
    except KeyboardInterrupt:
        runs.say("stopped; the same command goes on from the last checkpoint")
        raise typer.Exit(runs.INTERRUPTED) from None
    finally:
        signal.signal(signal.SIGTERM, before)
    curves = work / training.CURVES
    if as_json:
        print_json({"model": str(out), "curves": str(curves), **msgspec.to_builtins(history)})
    else:
        console.print(text.plain(f"The model is {out}, and its learning curves are in {curves}"), soft_wrap=True)


def _command(context: typer.Context) -> str:
    """The options that decide the model, for its card. Of a file it keeps only the name."""
    words = ["sparrow", "train"]
    for parameter in context.command.params:
        given = context.params.get(parameter.name or "")
        if given is not None and parameter.name not in _NOT_IN_THE_RECIPE:
            for value in given if isinstance(given, list | tuple) else [given]:
                is_file = parameter.name in ("rules", "records", "start")
                words += [parameter.opts[0], Path(value).name if is_file else str(value)]
    return text.plain(shlex.join(words), 10_000)
