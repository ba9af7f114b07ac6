"""A small network that says what each seat will gain in the rest of a hand.

Each seat's features pass through one layer, and then each seat looks at all four results in turn order. Out come its
claim on the win, a correction to what that win is worth, and a gain that does not depend on winning.
"""

from typing import NamedTuple

import numpy as np

from ai.arena.luck.dense_kernel import dense
from ai.arena.luck.features_kernel import FEATURES, WORTH
from game.jit import Array

HIDDEN = 16
OUTPUTS = 3
_FROM_EACH_SEAT = (np.arange(4)[:, None] + np.arange(4)) % 4


class Weights(NamedTuple):
    own: Array
    table: Array
    table_bias: Array
    out: Array
    """From a seat's first layer and its second, side by side."""
    out_bias: Array

    @classmethod
    def random(cls, rng: np.random.Generator) -> "Weights":
        shapes = (FEATURES, HIDDEN), (4 * HIDDEN, HIDDEN), (HIDDEN,), (2 * HIDDEN, OUTPUTS), (OUTPUTS,)
        spreads = 0.25, 0.15, 0.05, 0.05, 0.05
        return cls(
            *(rng.normal(0, spread, shape).astype(np.float32) for shape, spread in zip(shapes, spreads, strict=True))
        )


class Pass:
    """The network's work on `features`, which are by case and seat. `gains` are in typical wins."""

    def __init__(self, weights: Weights, features: Array, seats: int) -> None:
        cases = len(features)
        self._weights = weights
        self._inputs = features.reshape(4 * cases, features.shape[-1])
        self._own = np.maximum(_layer(self._inputs, weights.own, 0), 0)
        self._around = self._own.reshape(cases, 4, HIDDEN)[:, _FROM_EACH_SEAT].reshape(4 * cases, 4 * HIDDEN)
        self._table = np.maximum(_layer(self._around, weights.table, weights.table_bias), 0)
        self._both = np.hstack([self._own, self._table])
        claim, extra, steady = _layer(self._both, weights.out, weights.out_bias).T.reshape(OUTPUTS, cases, 4)
        self._seated = (np.arange(4) < seats).astype(np.float32)
        odds = np.exp(np.clip(claim, -20, 20)) * self._seated
        self._chance = odds / (1 + odds.sum(axis=1, keepdims=True))
        self._worth = features[:, :, WORTH] + extra
        self.gains = self._settled(self._chance * self._worth + steady * self._seated)

    def gradients(self, errors: Array) -> Weights:
        """Of a loss whose gradient in `gains` is `errors`."""
        weights, income = self._weights, self._settled(errors * self._seated)
        by_chance = income * self._worth
        claim = self._chance * (by_chance - (by_chance * self._chance).sum(axis=1, keepdims=True))
        out = np.stack([claim, income * self._chance, income], axis=2).reshape(-1, OUTPUTS).astype(np.float32)
        both = out @ weights.out.T
        table = both[:, HIDDEN:] * (self._table > 0)
        around = (table @ weights.table.T).reshape(-1, 4, 4, HIDDEN)
        own = sum(np.roll(around[:, :, step], step, axis=1) for step in range(4))
        own = (np.reshape(own, (-1, HIDDEN)) + both[:, :HIDDEN]) * (self._own > 0)
        by_input = self._inputs[:, :FEATURES].T @ own
        return Weights(by_input, self._around.T @ table, table.sum(axis=0), self._both.T @ out, out.sum(axis=0))

    def _settled(self, income: Array) -> Array:
        """What one seat takes in, the other three pay."""
        return (income - (income.sum(axis=1, keepdims=True) - income) / 3) * self._seated


def _layer(inputs: Array, weights: Array, bias: Array) -> Array:
    out = np.empty((len(inputs), weights.shape[1]), np.float32)
    out[:] = bias
    dense(inputs, weights, out)
    return out
