"""`sparrow fit-luck`: makes the weights behind `--luck` again."""

from pathlib import Path
from typing import Annotated

import typer

from ai.cli import runs
from game.cli.common import RulesOption, rules_from
from game.rulebook.loader import DEFAULT


def fit_luck(
    context: typer.Context,
    out: Annotated[Path, typer.Argument(metavar="OUT", help="The model to write, as JSON.")],
    rules: RulesOption = DEFAULT,
    players: Annotated[
        list[str] | None, typer.Option("--player", "-p", help="The bots to learn from; repeated round the table.")
    ] = None,
    hands: Annotated[int, typer.Option(min=1, help="How many they play.")] = 4000,
    seed: Annotated[int, typer.Option(min=0, help="The number of the first wall.")] = 1_000_000,
    start: Annotated[Path | None, typer.Option(metavar="FILE", help="A model to adapt to these rules.")] = None,
    jobs: runs.JobsOption = None,
    cluster: runs.ClusterOption = None,
) -> None:
    """Fit the value function with which --luck judges tiles."""
    import shlex

    from ai.arena import export
    from ai.arena.executor import open_executor
    from ai.arena.fixtures import encoded
    from ai.arena.luck.models import read_model
    from ai.arena.luck.training import Recipe, train

    loaded, players = rules_from(rules), players or [context.obj.default]
    for player in players:
        context.obj.check(player)
    export.check_targets(out)
    first = read_model(start) if start else None
    words = ["sparrow", "fit-luck", out.as_posix(), "--rules", rules, "--hands", str(hands), "--seed", str(seed)]
    words += [word for player in players for word in ("-p", player)] + (["--start", start.as_posix()] if start else [])
    recipe = Recipe(rules=encoded(loaded), players=tuple(players), hands=hands, seed=seed)
    with open_executor(jobs, cluster) as executor:
        model = train(recipe, first, shlex.join(words), executor, runs.say)
    export.write(out, encoded(model).decode() + "\n")
