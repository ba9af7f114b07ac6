"""A model's file: the policy's weights, the names of the features that they go by, and how they were made."""

from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import msgspec
import numpy as np

from ai.learned import arrays
from ai.learned.network import INPUTS, Weights, policy_shapes, size_of
from game import text
from game.errors import SparrowError

_STAMP = arrays.Note("sparrow-model", 1)


class Card(msgspec.Struct, frozen=True, kw_only=True):
    """The `rules` that a model was trained on, and the `commands` that made it, in order."""

    rules: str = ""
    commands: tuple[str, ...] = ()


class Model(NamedTuple):
    weights: Weights
    card: Card


class _Note(arrays.Note):
    card: Card
    inputs: dict[str, tuple[str, ...]]


def write_model(path: Path, model: Model) -> None:
    arrays.write(path, arrays.pack(_Note(_STAMP.format, _STAMP.version, model.card, INPUTS), model.weights))


def read_model(path: Path) -> Model:
    """It is read again only once the file has changed."""
    try:
        status = path.stat()
    except (OSError, ValueError) as error:
        cause = text.cause_of(error) if isinstance(error, OSError) else "that is no name of a file"
        raise SparrowError(f"{text.plain(str(path))} cannot be read: {cause}") from None
    return _read(path, (status.st_ino, status.st_mtime_ns, status.st_size))


@lru_cache(maxsize=8)
def _read(path: Path, _edition: object) -> Model:
    note, weights = arrays.read(path, _Note, _STAMP)
    try:
        return Model(_checked(weights, note.inputs), note.card)
    except SparrowError as error:
        raise SparrowError(f"{text.plain(str(path))} {error}") from None


def _checked(weights: Weights, inputs: dict[str, tuple[str, ...]]) -> Weights:
    """With rows in today's order. A feature that the file does not name has no weight, so models outlive additions."""
    for name, array in weights.items():
        if array.dtype != np.float32 or not np.isfinite(array).all():
            raise SparrowError(f"is damaged: '{text.plain(name, 60)}' is not an array of finite 32-bit numbers")
    for part, known in INPUTS.items():
        names, rows = inputs.get(part, ()), weights.get(part)
        if rows is None or rows.ndim != 2 or len(rows) != len(names) or not rows.size:
            raise SparrowError(f"is damaged: it does not have a row of weights for each of its {part}")
        if unknown := [name for name in names if name not in known]:
            raise SparrowError(f"needs the feature '{text.plain(unknown[0], 60)}', which takes a newer Sparrow")
        weights[part] = np.zeros((len(known), rows.shape[1]), np.float32)
        weights[part][[known.index(name) for name in names]] = rows
    wanted = policy_shapes(*size_of(weights))
    for name in (*wanted, *weights):
        if name not in weights or weights[name].shape != wanted.get(name):
            raise SparrowError(f"is damaged: '{text.plain(name, 60)}' is missing, or does not fit the other weights")
    return weights
