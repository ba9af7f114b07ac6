"""The residual network. Weights are a dictionary of arrays, and the same code runs on numpy's and on torch's.

A *trunk* works on the 4x9 cells with the same weights for every suit. The policy then scores each legal move from its
own figures, its tile's cell and a summary of the table; the critic gives one value for that summary.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

import numpy as np

from ai.learned.features import CELLS, FACTS, MOVE_FIGURES, PLANES, RANKS, Positions
from game.jit import Array
from game.tiles import FIRST_DRAGON, FIRST_HONOUR, KINDS

Weights: TypeAlias = dict[str, Array]
Shapes: TypeAlias = dict[str, tuple[int, ...]]

INPUTS = {"planes": PLANES, "facts": FACTS, "moves": MOVE_FIGURES}
"""The weights that have a row for each feature, and the names of those rows."""
_HEAD_WIDTHS = 3
_ENDS_OF_BRANCHES = 0.3
"""Residual branches start small, so that a deep network starts near a shallow one."""


def _neighbours() -> Array:
    """What a cell hears from: the rank below, the rank above, its rank in the other suits, and its own family."""
    kinds = np.arange(CELLS)
    suited, rank = kinds < FIRST_HONOUR, kinds % RANKS
    family = kinds // RANKS + (kinds >= FIRST_DRAGON) + (kinds >= KINDS)
    akin, step = family[:, None] == family, kinds - kinds[:, None]
    across = suited[:, None] & suited & (rank[:, None] == rank) & ~akin
    links = [akin & suited & (step == -1), akin & suited & (step == 1), across / 2, akin / akin.sum(axis=1)[:, None]]
    return np.stack(links, axis=1).reshape(-1, CELLS).astype(np.float32)


NEIGHBOURS = _neighbours()
_LINKS = len(NEIGHBOURS) // CELLS


class Backend(NamedTuple):
    """What differs between numpy and torch."""

    relu: Callable[[Array], Array]
    neighbours: Array


NUMPY = Backend(lambda values: np.maximum(values, 0), NEIGHBOURS)


def policy_shapes(width: int, blocks: int) -> Shapes:
    head = _HEAD_WIDTHS * width
    return _trunk_shapes(width, blocks, len(PLANES), len(FACTS)) | {
        "moves": (len(MOVE_FIGURES), head),
        "move.tile": (width, head),
        "move.summary": (head, head),
        "move.bias": (head,),
        "head.in": (head, head),
        "head.bias": (head,),
        "head.out": (head, head),
        "score": (head, 1),
    }


def critic_shapes(width: int, blocks: int, planes: int, facts: int) -> Shapes:
    return _trunk_shapes(width, blocks, planes, facts) | {"score": (_HEAD_WIDTHS * width, 1), "score.bias": (1,)}


def _trunk_shapes(width: int, blocks: int, planes: int, facts: int) -> Shapes:
    head = _HEAD_WIDTHS * width
    shapes: Shapes = {
        "planes": (planes, width),
        "cells.bias": (CELLS, width),
        "facts": (facts, head),
        "facts.bias": (head,),
        "facts.cells": (head, width),
        "summary.cells": (width, head),
        "summary.facts": (head, head),
        "summary.bias": (head,),
    }
    for block in range(blocks):
        shapes[f"{block}.self"] = shapes[f"{block}.out"] = (width, width)
        shapes[f"{block}.near"], shapes[f"{block}.bias"] = (_LINKS * width, width), (width,)
    return shapes


def size_of(weights: Weights) -> tuple[int, int]:
    """The width, and the number of blocks."""
    return weights["planes"].shape[1], sum(name.endswith(".near") for name in weights)


def random_weights(shapes: Shapes, seed: int) -> Weights:
    """The network starts with nearly the same score for everything."""
    random, weights = np.random.default_rng(seed), {}
    for name, shape in shapes.items():
        gain = 0.0 if name.endswith("bias") else 0.02 if name == "score" else 1.0
        gain *= _ENDS_OF_BRANCHES if name.endswith((".out", ".cells", ".summary")) else 1.0
        weights[name] = (gain * random.standard_normal(shape) / shape[0] ** 0.5).astype(np.float32)
    return weights


def scores(weights: Weights, positions: Positions, backend: Backend = NUMPY) -> Array:
    """A score for each move. Within a position, they are the logs of the policy's chances but for a constant."""
    relu, owners = backend.relu, positions.owners
    cells, summary = _trunk(weights, positions.planes, positions.facts, backend)
    moves = positions.moves @ weights["moves"] + cells[owners, positions.cells] @ weights["move.tile"]
    moves = relu(moves + (summary @ weights["move.summary"] + weights["move.bias"])[owners])
    moves = moves + relu(moves @ weights["head.in"] + weights["head.bias"]) @ weights["head.out"]
    return (moves @ weights["score"])[:, 0]


def values(weights: Weights, planes: Array, facts: Array, backend: Backend = NUMPY) -> Array:
    """The critic's forecast of the reward, for each position."""
    return (_trunk(weights, planes, facts, backend)[1] @ weights["score"] + weights["score.bias"])[:, 0]


def chances(scored: Array) -> Array:
    """The scores of one position's moves, as chances."""
    odds = np.exp(scored.astype(float) - scored.max())
    return odds / odds.sum()


def _trunk(weights: Weights, planes: Array, facts: Array, backend: Backend) -> tuple[Array, Array]:
    relu = backend.relu
    facts = relu(facts @ weights["facts"] + weights["facts.bias"])
    cells = relu(planes @ weights["planes"] + weights["cells.bias"] + (facts @ weights["facts.cells"])[:, None])
    for block in range(size_of(weights)[1]):
        near = (backend.neighbours @ cells).reshape(len(cells), CELLS, -1)
        heard = cells @ weights[f"{block}.self"] + near @ weights[f"{block}.near"] + weights[f"{block}.bias"]
        cells = cells + relu(heard) @ weights[f"{block}.out"]
    summary = cells.mean(1) @ weights["summary.cells"] + facts @ weights["summary.facts"] + weights["summary.bias"]
    return cells, relu(summary)
