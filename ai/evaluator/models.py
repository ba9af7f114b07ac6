"""The fitted numbers of a variant: small regressions whose weights go by the names of their features."""

import math
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

from ai.model_files import nearest_file, read_model_file
from game import folders
from game.rulebook.schema import Rules

FORMAT = 1
FOLDER = folders.ASSETS / "models"
TILE_CLASSES = ("honour", "terminal", "two or eight", "three or seven", "middle")

Weights = dict[str, float]
"""A feature that has no weight counts for nothing, so a model outlives the addition of a feature."""
_Share = Annotated[float, Meta(ge=0, le=1)]
_Curve = Annotated[tuple[_Share, ...], Meta(min_length=1)]
_ByStance = tuple[_Share, _Share]
"""For a rival that is silent, and for one that has declared."""
_ByClass = Annotated[tuple[Annotated[float, Meta(gt=0, le=10)], ...], Meta(min_length=5, max_length=5)]


class Pace(Struct, frozen=True, kw_only=True):
    """How a hand goes. Odds are by `TILE_CLASSES`: how often one rival discards a tile, where drawing it is 1."""

    ready_by_turn: _Curve = (0, 0, 0.02, 0.04, 0.07, 0.12, 0.18, 0.25, 0.32, 0.4)
    """The share of the seats that have not declared which are ready, by the length of their river."""
    declares_by_turn: _Curve = (0, 0.005, 0.01, 0.02, 0.03, 0.045, 0.06, 0.07)
    """The chance that a concealed hand declares with that discard, while nobody else has."""
    wariness: _Share = 0.7
    """How much of its pace toward a ready hand a seat keeps once another has declared."""
    wins_per_ready: _ByStance = (0.11, 0.11)
    """The chance in a round that a ready rival wins, other than on the seat's own discard."""
    self_draws: _ByStance = (0.4, 0.55)
    """The share of those wins that are self-drawn."""
    hits: _ByStance = (0.04, 0.055)
    """The chance that a ready rival wins on a tile drawn at random."""
    fold_share: Annotated[float, Meta(gt=0, le=10)] = 0.8
    """The risk that a folding hand really runs, where the fold MDP foretells 1."""
    deal_worth: float = 0.0
    """What a turn as the dealer gains in all, where an ordinary win is 1."""
    claim_odds: _ByClass = (1.3, 1.1, 0.9, 0.7, 0.6)
    silent_odds: _ByClass = (1.2, 1.1, 0.9, 0.7, 0.6)
    declared_odds: _ByClass = (1.0, 0.7, 0.5, 0.4, 0.3)
    bystander_loss: float = 0.2
    """What a seat loses when it neither wins nor deals in, where an ordinary win is 1."""


class Models(Struct, frozen=True, kw_only=True):
    """The defaults are rough guesses, for rules with no fitted file. `cost` has a log link; the rest are logistic."""

    format: Annotated[int, Meta(ge=1)] = FORMAT
    hands: int = 0
    """How many hands it was fitted on, with which `player` in every seat, and from which `seed`."""
    player: str = ""
    seed: int = 0
    ready: Weights = msgspec.field(default_factory=lambda: {"base": -4.0, "discards": 2.3, "sets": 0.8})
    suit: Weights = msgspec.field(
        default_factory=lambda: {"base": -4.0, "sets in suit": 1.5, "discards in suit": -0.7, "set off suit": -5.0}
    )
    waits: Weights = msgspec.field(
        default_factory=lambda: {
            **dict(zip(TILE_CLASSES, (-3.6, -3.8, -3.4, -3.2, -3.2), strict=True)),
            "open runs": 0.7,
            "own discard": -1.5,
            "let pass": -2.5,
            "honour, none unseen": -3.0,
            "off suit": -3.0,
        }
    )
    cost: Weights = msgspec.field(default_factory=lambda: {"base": 0.0, "declared": 0.4, "flush": 0.7})
    winning: Weights = msgspec.field(
        default_factory=lambda: {f"{kind} odds": 1.0 for kind in ("ready", "near", "far", "solitary")}
    )
    """Corrects the chance of a win that a search gives."""
    horizon: Weights = msgspec.field(default_factory=lambda: {"odds": 1.0})
    """Of a hand that does not win: the share of its draws that it gets. The next three are Eq 18's other factors."""
    washout: Weights = msgspec.field(default_factory=lambda: {"odds": 1.0})
    tenpai: Weights = msgspec.field(default_factory=lambda: {"odds": 0.5, "declared": -0.5})
    losing: Weights = msgspec.field(default_factory=lambda: {"odds": 0.45})
    ends_ready: Weights = msgspec.field(default_factory=lambda: {"base": -0.5, "ready": 2.0, "declared": -0.8})
    """That a silent rival is ready when the hand is drawn."""
    placement: Annotated[tuple[Annotated[float, Meta(gt=0, le=1000)], ...], Meta(min_length=1)] = (0.6,)
    """How firmly a lead of one ordinary win sets the final order, with 1, 2... turns of the deal to come."""
    pace: Pace = Pace()

    @property
    def calibrated(self) -> bool:
        return self.hands > 0


def models_for(rules: Rules) -> Models:
    """Those of the rules' own file, or else of the nearest file that it extends. The user's come before ours."""
    return _first_of(rules.lineage, folders.home() / "models")


@cache
def _first_of(lineage: tuple[str, ...], own: Path) -> Models:
    path = nearest_file(lineage, ".json", FOLDER, own)
    return read_models(path) if path else Models()


def read_models(path: Path) -> Models:
    return read_model_file(path, Models, "format", FORMAT)


def encode_models(models: Models) -> str:
    return msgspec.json.format(msgspec.json.encode(models), indent=1).decode() + "\n"


def linear(weights: Weights, features: Mapping[str, float]) -> float:
    total = 0.0
    for name, value in features.items():
        if value:
            total += weights.get(name, 0.0) * value
    return total


def logistic(weights: Weights, features: Mapping[str, float]) -> float:
    return 1 / (1 + math.exp(-max(linear(weights, features), -30.0)))


def logit(chance: float) -> float:
    chance = min(max(chance, 1e-3), 0.97)
    return math.log(chance / (1 - chance))
