"""`sparrow fit`: makes the bots' models again, or checks them on fresh games."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import msgspec
import typer

from ai.cli import runs
from game.cli.common import JsonOption, RulesOption, print_json, rules_from
from game.errors import SparrowError
from game.rulebook.loader import DEFAULT

if TYPE_CHECKING:
    from ai.arena.sheets import Sheet
    from ai.fitting.calibration import Band

_TITLES = {
    "deal-in": "A rival wins on a tile of the hand",
    "proven safe": "A rival wins on a tile that is proven safe",
    "ready": "A rival that has not declared is ready",
    "suit": "A rival collects a suit",
    "winning": "A hand that the evaluator pushes on with wins",
    "ends in a win": "mdp: the seat wins",
    "ends in a deal-in": "mdp: the seat deals in",
    "ends in a draw": "mdp: the hand is drawn",
    "ends in another's win": "mdp: another seat wins, and not on this one's discard",
}


def fit(
    out: Annotated[Path | None, typer.Argument(metavar="[OUT]", help="The models to write, as JSON.")] = None,
    rules: RulesOption = DEFAULT,
    check: Annotated[bool, typer.Option("--check", help="Fit nothing: set forecasts beside outcomes.")] = False,
    hands: Annotated[int, typer.Option(min=1, help="How many hands the player plays against itself.")] = 600,
    player: Annotated[
        Literal["evaluator", "mdp-fold", "mdp"], typer.Option("--player", "-p", help="The bot in every seat.")
    ] = "mdp-fold",
    seed: Annotated[int, typer.Option(help="Decides the walls. A check never plays those of a fit.")] = 0,
    jobs: runs.JobsOption = None,
    cluster: runs.ClusterOption = None,
    as_json: JsonOption = False,
) -> None:
    """Fit the models with which the evaluator and the MDP player read a table, or check their calibration."""
    from ai.arena import export
    from ai.arena.executor import open_executor
    from ai.evaluator.models import encode_models, models_for, read_models
    from ai.fitting.training import Games

    if out is None and not check:
        raise SparrowError("give the file to write, or --check")
    loaded = rules_from(rules)
    if loaded.players == 1:
        raise SparrowError(f"{loaded.name} has no rivals to read, so there is nothing to fit")
    if out and not check:
        export.check_targets(out)
        with open_executor(jobs, cluster) as executor:
            export.write(out, encode_models(Games(loaded, player, hands, seed, executor, runs.say).train()))
        return
    models = read_models(out) if out else models_for(loaded)
    with open_executor(jobs, cluster) as executor:
        bands = Games(loaded, player, hands, seed, executor, runs.say).check(models)
    if as_json:
        print_json({"hands": hands, "calibrated": models.calibrated, "forecasts": msgspec.to_builtins(bands)})
    else:
        origin = f"models fitted on {models.hands:,} hands" if models.calibrated else "no fitted models"
        sheets = [_sheet(name, rows) for name, rows in bands.items() if rows]
        runs.print_sheets(f"{loaded.name}: {hands:,} fresh hands, {origin}", sheets)


def _sheet(name: str, bands: "list[Band]") -> "Sheet":
    from ai.arena.sheets import Sheet

    rows = [
        (
            f"{100 * band.low:g}-{100 * band.high:g}%",
            f"{band.cases:,}",
            f"{band.predicted:.2%}",
            f"{band.observed:.2%}" + (f" ± {100 * band.observed_ci:.2f}" if band.observed_ci else ""),
        )
        for band in bands
    ]
    return Sheet(_TITLES[name], ("Forecast", "Cases", "Predicted", "Observed"), rows)
