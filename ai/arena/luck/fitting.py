"""Fits the network to hands that bots play, by temporal differences."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ai.arena.luck.chances import Positions, chances_in
from ai.arena.luck.features_kernel import BLOCK, FEATURES, STAGES, WIDTH, WORTH
from ai.arena.luck.judge import Describer
from ai.arena.luck.network import Pass, Weights
from game.engine.events import Event
from game.jit import Array
from game.rulebook.schema import Rules

EPOCHS = 8
TRACE = 0.5
"""The λ of TD(λ): how far a position's target looks past the next position."""
_BATCH = 512
_RATE = 0.006
_DECAY = 0.05
_CHUNK = 8192
_CLIP = 3.0
"""Errors count as no more than this many typical wins, or a few limit hands would decide the weights."""


class Examples(NamedTuple):
    """Positions in the order of play. Only each seat's own block of features is kept, and `stages` says which.

    `firsts` are the seats to draw, `gains` what each gains before the next position, and `ends` a hand's last.
    """

    blocks: Array
    stages: Array
    firsts: Array
    gains: Array
    ends: Array

    @classmethod
    def joined(cls, parts: Sequence["Examples"]) -> "Examples":
        return cls(*map(np.concatenate, zip(*parts, strict=True)))

    def features(self, rows: Array) -> Array:
        blocks = self.blocks[rows]
        spread = np.zeros((len(blocks), 4, WIDTH), np.float32)
        by_stage = spread[:, :, :FEATURES].reshape(-1, 4, STAGES, BLOCK)
        by_stage[np.arange(len(blocks))[:, None], np.arange(4), self.stages[rows]] = blocks[:, :, :BLOCK]
        spread[:, :, WORTH] = blocks[:, :, BLOCK]
        return spread


def examples_in(rules: Rules, describer: Describer, events: Sequence[Event]) -> Examples:
    chances = chances_in(rules, events)
    kept = chances.turns.tables["plays_on"]
    positions = Positions(*(array[kept] for array in chances.turns))
    features, firsts = describer.features(describer.as_they_stand(positions)), positions.tables["seat"].copy()
    blocks = features[:, :, :FEATURES].reshape(-1, 4, STAGES, BLOCK)
    own = np.concatenate([blocks.sum(axis=2), np.minimum(features[:, :, WORTH:], 1000)], axis=2)
    scores = np.array([*np.array(chances.scores)[kept], chances.table.scores])
    gains = (np.diff(scores, axis=0) / describer.unit).astype(np.float32)
    stages = blocks[..., 0].argmax(axis=2).astype(np.int8)
    return Examples(own.astype(np.float16), stages, firsts, gains, np.arange(len(firsts)) == len(firsts) - 1)


def fit(examples: Examples, seats: int, seed: int, epochs: int = EPOCHS, start: Weights | None = None) -> Weights:
    """By Adam, with targets made anew for each epoch. From a `start` it moves with care, as few hands need."""
    rng = np.random.default_rng(seed)
    weights = Weights(*(array.copy() for array in start)) if start else Weights.random(rng)
    means, squares = ([np.zeros_like(array) for array in weights] for _ in range(2))
    batches = max(1, len(examples.firsts) // _BATCH)
    step = 0
    for epoch in range(epochs):
        targets = _targets(examples, weights, seats, TRACE if epoch or start else 1.0)
        for rows in np.array_split(rng.permutation(len(targets)), batches):
            work = Pass(weights, examples.features(rows), seats)
            gradients = work.gradients(np.clip(work.gains - targets[rows], -_CLIP, _CLIP) / len(rows))
            rate = (_RATE / 2 if start else _RATE) * (1 - step / (epochs * batches))
            step += 1
            for array, gradient, mean, square in zip(weights, gradients, means, squares, strict=True):
                mean += 0.1 * (gradient - mean)
                square += 0.001 * (gradient**2 - square)
                array *= 1 - rate * _DECAY
                array -= rate * mean / (1 - 0.9**step) / (np.sqrt(square / (1 - 0.999**step)) + 1e-8)
    return weights


def _targets(examples: Examples, weights: Weights, seats: int, trace: float) -> Array:
    """In turn order from the seat to draw, as the network's gains are."""
    count = len(examples.firsts)
    chunks = (slice(start, start + _CHUNK) for start in range(0, count, _CHUNK))
    gains = np.concatenate([Pass(weights, examples.features(rows), seats).gains for rows in chunks])
    values = np.take_along_axis(gains, (np.arange(4) - examples.firsts[:, None]) % 4, axis=1)
    targets = examples.gains.copy()
    rows = np.flatnonzero(examples.ends) - 1
    while len(rows := rows[(rows >= 0) & ~examples.ends[rows]]):
        targets[rows] += (1 - trace) * values[rows + 1] + trace * targets[rows + 1]
        rows = rows - 1
    return np.take_along_axis(targets, (np.arange(4) + examples.firsts[:, None]) % 4, axis=1)
