"""Fitted weights, and which of them judges some rules."""

from functools import cache
from pathlib import Path
from typing import Annotated, Literal

import numpy as np
from msgspec import Meta, Struct

from ai.arena.luck.judge import NetworkJudge
from ai.arena.luck.network import Weights
from ai.model_files import nearest_file, read_model_file
from game import folders
from game.errors import SparrowError
from game.rulebook.derived import per_rules
from game.rulebook.schema import Rules

VERSION = 1
FOLDER = folders.ASSETS / "luck"
STEP = 1 / 512
"""Weights are stored as whole multiples of this."""


class Traits(Struct, frozen=True):
    """What most changes how a hand goes, weightiest first."""

    players: int
    hand: int
    declares: bool
    hard_minimum: bool
    has_minimum: bool
    paid_by_value: bool
    animals: bool

    @classmethod
    def of(cls, rules: Rules) -> "Traits":
        payments = rules.payments
        return cls(
            players=rules.players,
            hand=rules.tiles.hand,
            declares=bool(rules.ready and not rules.ready.first_turn_only),
            hard_minimum=rules.minimum > 4,
            has_minimum=rules.minimum > 0,
            paid_by_value=payments.per_unit > 0,
            animals=rules.tiles.animals,
        )

    def likeness(self, other: "Traits") -> list[bool]:
        return [getattr(self, name) == getattr(other, name) for name in self.__struct_fields__]


class Model(Struct, kw_only=True):
    """`command` makes it again. `typical` is as a `Describer` takes it, and `weights` are flat, in `STEP`s."""

    format: Literal["sparrow-luck"] = "sparrow-luck"
    version: Annotated[int, Meta(ge=1)] = VERSION
    command: str
    traits: Traits
    typical: int
    weights: list[list[int]]

    def __post_init__(self) -> None:
        self.unpacked()  # a `ValueError` here marks a file as damaged

    def unpacked(self) -> Weights:
        shapes = [array.shape for array in Weights.random(np.random.default_rng(0))]
        arrays = (np.array(flat, np.float32).reshape(shape) for flat, shape in zip(self.weights, shapes, strict=True))
        return Weights(*(array * np.float32(STEP) for array in arrays))


def packed(weights: Weights) -> list[list[int]]:
    return [np.rint(array.ravel() / STEP).astype(int).tolist() for array in weights]


@per_rules
def judge_for(rules: Rules) -> NetworkJudge:
    """Payments and patterns always come from the rules themselves."""
    model = nearest_model(rules)
    return NetworkJudge(rules, model.unpacked(), model.typical)


def nearest_model(rules: Rules) -> Model:
    """The user's own for these rules or for a file that they extend; failing that, ours for the most alike."""
    if own := nearest_file(rules.lineage, ".json", folders.home() / "luck"):
        return read_model(own)
    wanted = Traits.of(rules)
    return max(_shipped(), key=lambda model: model.traits.likeness(wanted))


@cache
def _shipped() -> list[Model]:
    models = [read_model(path) for path in sorted(FOLDER.glob("*.json"))]
    if not models:
        raise SparrowError(f"the luck models are missing from {FOLDER}; install Sparrow again")
    return models


def read_model(path: Path) -> Model:
    return read_model_file(path, Model, "version", VERSION)
