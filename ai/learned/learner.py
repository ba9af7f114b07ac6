"""The torch side: weights that an optimiser moves, on a GPU where there is one, and their checkpoints."""

from collections.abc import Mapping
from typing import Any, TypeAlias

import numpy as np
import torch

from ai.learned.features import Positions
from ai.learned.network import NEIGHBOURS, Backend, Weights, scores, values
from game.jit import Array

Tensor: TypeAlias = Any
_MAX_GRADIENT = 1.0
_IMPOSSIBLE = -1e9
_MOMENTS = ("step", "exp_avg", "exp_avg_sq")


def best_device() -> str:
    return "cuda" if torch.cuda.is_available() else "mps" if torch.backends.mps.is_available() else "cpu"


def use_threads(threads: int) -> None:
    torch.set_num_threads(threads)


class Learner:
    """A policy or a critic, whichever `weights` are."""

    def __init__(self, weights: Weights, *, decay: float = 0.0) -> None:
        self._device = best_device()
        self._weights = {name: self.tensor(array.copy()).requires_grad_() for name, array in weights.items()}
        self._backend = Backend(torch.relu, self.tensor(NEIGHBOURS))
        self._optimiser = torch.optim.AdamW(self._weights.values(), betas=(0.9, 0.98), weight_decay=decay, fused=True)

    def tensor(self, array: Array) -> Tensor:
        if array.dtype == np.float64:  # not every GPU has it
            array = array.astype(np.float32)
        tensor = torch.from_numpy(array).to(self._device)
        return tensor.float() if tensor.is_floating_point() else tensor

    def weights(self) -> Weights:
        return {name: array_of(tensor) for name, tensor in self._weights.items()}

    def scores(self, positions: Positions) -> Tensor:
        return scores(self._weights, Positions(*map(self.tensor, positions)), self._backend)

    def log_chances(self, positions: Positions) -> Tensor:
        """By [position, move]. Where a position has fewer moves than others, the rest have no chance."""
        return self.by_position(positions, self.scores(positions), _IMPOSSIBLE).log_softmax(1)

    def by_position(self, positions: Positions, by_move: Tensor, blank: float) -> Tensor:
        places = np.arange(len(positions.owners)) - positions.starts()[positions.owners]
        table = torch.full((positions.size, int(places.max()) + 1), blank, device=self._device)
        return table.index_put((self.tensor(positions.owners), self.tensor(places)), by_move)

    def values(self, planes: Array, facts: Array) -> Tensor:
        return values(self._weights, self.tensor(planes), self.tensor(facts), self._backend)

    def descend(self, loss: Tensor, rate: float) -> None:
        self._optimiser.param_groups[0]["lr"] = rate
        self._optimiser.zero_grad()
        loss.backward()
        torch.nn.utils.clip_grad_norm_(self._weights.values(), _MAX_GRADIENT)
        self._optimiser.step()

    def state(self, prefix: str) -> dict[str, Array]:
        """All that `restore` needs to go on exactly, under names that start with `prefix`."""
        state = {f"{prefix}/weights/{name}": array for name, array in self.weights().items()}
        for name, tensor in self._weights.items():
            moments = self._optimiser.state.get(tensor, {})
            state |= {f"{prefix}/{moment}/{name}": array_of(moments[moment]) for moment in _MOMENTS if moments}
        return state

    def restore(self, prefix: str, state: Mapping[str, Array]) -> None:
        for name, tensor in self._weights.items():
            with torch.no_grad():
                tensor.copy_(self.tensor(state[f"{prefix}/weights/{name}"]))
            if f"{prefix}/step/{name}" in state:
                moments = {moment: self.tensor(state[f"{prefix}/{moment}/{name}"].copy()) for moment in _MOMENTS}
                self._optimiser.state[tensor] = moments


def array_of(tensor: Tensor) -> Array:
    return tensor.detach().cpu().numpy().copy()
