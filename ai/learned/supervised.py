"""Teaches the policy to rank the moves as its teacher does."""

import math
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import numpy as np
import torch

from ai.learned import arrays
from ai.learned.history import Epoch, History
from ai.learned.learner import Learner, Tensor
from ai.learned.lessons import Examples, gathered
from ai.learned.network import INPUTS, Weights
from ai.learned.symmetry import Symmetries
from ai.learned.workshop import CHECKPOINT, Workshop, digest_of, read_checkpoint, read_examples
from game.errors import SparrowError
from game.jit import Array

BATCH = 128
FILES_AT_ONCE = 32
"""How many files of examples are in memory, and shuffled together. A checkpoint follows each such group."""
_RATE, _DECAY, _WARMING = 4e-3, 0.03, 0.03
_MAX_HELD_OUT = 20_000
_SOFTNESS = 0.5
"""A move is e times less likely as a target for each so many usual gaps that it is worse than the best."""
_STAKES, _MAX_REGRET = 0.25, 40.0
"""The weight of expected regret in the loss, which makes costly decisions count for more; and its cap."""


class _Progress(arrays.Note):
    """`groups` counts the groups of files that have been learnt, over all epochs."""

    groups: int
    steps: int
    losses: list[float]
    epochs: list[Epoch]


class _Survey:
    """What one pass over the files tells. `gap` is the median lead of the teacher's best move over the next."""

    def __init__(self, files: Sequence[Path]) -> None:
        self.examples, self.held_out = 0, 0
        self.used = {part: np.zeros(len(names), bool) for part, names in INPUTS.items()}
        apart, gaps = [], list[Array]()
        for examples in map(read_examples, files):
            positions, rows = examples.positions, np.flatnonzero(examples.held_out)
            apart.append(examples.take(rows[: max(0, _MAX_HELD_OUT - self.held_out)]))
            self.examples, self.held_out = self.examples + positions.size - len(rows), self.held_out + len(rows)
            for part, used in self.used.items():
                used |= getattr(positions, part).reshape(-1, len(used)).view(np.uint16).any(axis=0)
            if positions.size and len(gaps) < FILES_AT_ONCE:
                worse = np.where(examples.regrets > 0, examples.regrets, np.inf)
                least = np.minimum.reduceat(worse, positions.starts()[:-1])
                if np.isfinite(least).any():
                    gaps.append(least[np.isfinite(least)])
        self.apart = gathered(apart)
        self.gap = float(np.median(np.concatenate(gaps))) if gaps else 1.0


def teach(
    shop: Workshop,
    files: Sequence[Path],
    start: Weights,
    symmetries: Symmetries,
    history: History,
    *,
    epochs: int,
    seed: int,
    is_new: bool,
    on_epoch: Callable[[], object],
) -> Weights:
    """Fills in `history`. In a network that `is_new`, features that no example has are left without weight."""
    survey = _Survey(files)
    if not survey.examples:
        raise SparrowError("there is no decision to learn from; give more games")
    history.examples, history.held_out = survey.examples, survey.held_out
    shop.reporter.say(f"learning from {survey.examples:,} decisions, with {survey.held_out:,} more kept apart")
    silenced = {part: start[part] * used[:, None] for part, used in survey.used.items() if is_new}
    learner, softness = Learner(start | silenced, decay=_DECAY), _SOFTNESS * survey.gap
    path = shop.checkpoint("supervised", [file.name for file in files], digest_of(start), epochs, seed)
    state = _Progress(CHECKPOINT.format, CHECKPOINT.version, 0, 0, [], [])
    if stored := read_checkpoint(path, _Progress):
        state = stored[0]
        learner.restore("policy", stored[1])
    history.epochs, groups = state.epochs, math.ceil(len(files) / FILES_AT_ONCE)
    total = epochs * math.ceil(survey.examples / BATCH)
    with shop.reporter.progress(min(state.steps, total), total, "steps") as advance:
        for number in range(state.groups, epochs * groups):
            epoch, group = divmod(number, groups)
            chosen = np.random.default_rng([seed, epoch]).permutation(len(files))[group::groups]
            for batch in _batches([files[each] for each in chosen], symmetries, [seed, epoch, group]):
                loss = _judged(learner, batch, softness)[0].mean()
                learner.descend(loss, _rate(state.steps / total))
                state.steps += 1
                state.losses.append(loss.item())
                advance(min(state.steps, total))
            state.groups += 1
            if group == groups - 1:
                state.epochs.append(_validated(learner, survey.apart, softness, epoch + 1, state.losses))
                state.losses = []
            arrays.write(path, arrays.pack(state, learner.state("policy")))
            if group == groups - 1:
                on_epoch()
    return learner.weights()


def _rate(done: float) -> float:
    """It rises at the start, and then falls evenly to nearly nothing."""
    return _RATE * min(0.1 + done / _WARMING, max(1 - done, 0.01))


def _batches(files: Sequence[Path], symmetries: Symmetries, seed: Sequence[int]) -> Iterator[Examples]:
    random, examples = np.random.default_rng(seed), gathered(list(map(read_examples, files)))
    order = random.permutation(np.flatnonzero(~examples.held_out))
    for rows in np.array_split(order, math.ceil(len(order) / BATCH)) if len(order) else ():
        batch = examples.take(rows)
        yield batch._replace(positions=symmetries.varied(batch.positions, random))


def _judged(learner: Learner, batch: Examples, softness: float) -> tuple[Tensor, Tensor]:
    """For each position, the loss and the regret of the network's own move."""
    logs = learner.log_chances(batch.positions)
    regrets = learner.by_position(batch.positions, learner.tensor(batch.regrets), math.inf)
    scaled = regrets / softness
    surprise = -((-scaled).softmax(1) * logs).sum(1)
    stakes = (logs.exp() * scaled.nan_to_num(posinf=0.0).clamp(max=_MAX_REGRET)).sum(1)
    return surprise + _STAKES * stakes, regrets.gather(1, logs.argmax(1, keepdim=True))[:, 0]


def _validated(learner: Learner, apart: Examples, softness: float, epoch: int, losses: Sequence[float]) -> Epoch:
    loss, size = sum(losses) / len(losses), apart.positions.size
    if not size:
        return Epoch(epoch=epoch, loss=loss)
    with torch.no_grad():
        parts = [_judged(learner, apart.take(rows), softness) for rows in _spans(size)]
    held_out_loss, regrets = (torch.cat(each).cpu().numpy() for each in zip(*parts, strict=True))
    valued = np.isfinite(np.maximum.reduceat(apart.regrets, apart.positions.starts()[:-1]))
    return Epoch(
        epoch=epoch,
        loss=loss,
        held_out_loss=float(held_out_loss.mean()),
        agreement=float((regrets == 0).mean()),
        regret=float(regrets[valued].mean()) if valued.any() else None,
    )


def _spans(size: int) -> list[Array]:
    return list(np.array_split(np.arange(size), math.ceil(size / BATCH)))
