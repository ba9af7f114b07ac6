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
        list[str] | None, typer.Option("--player", "-p", help="The bots to learn from; each seat draws one by lot.")
    ] = None,
    hands: Annotated[int, typer.Option(min=1, help="How many they play.")] = 4000,
    seed: int = 0,
    jobs: runs.JobsOption = None,
    cluster: runs.ClusterOption = None,
) -> None:
    """Fit the value function with which --luck judges tiles."""
    import shlex

    from ai.arena import export
    from ai.arena.executor import open_executor
    from ai.arena.fixtures import encoded
    from ai.arena.luck.training import train

    loaded, players = rules_from(rules), players or [context.obj.default]
    for player in players:
        context.obj.check(player)
    export.check_targets(out)
    words = ["sparrow", "fit-luck", out.name, "--rules", loaded.id, "--hands", str(hands), "--seed", str(seed)]
    command = shlex.join([*words, *(word for player in players for word in ("-p", player))])
    with open_executor(jobs, cluster) as executor:
        model = train(loaded, players, hands, seed, executor, command, runs.say)
    export.write(out, encoded(model).decode() + "\n")
