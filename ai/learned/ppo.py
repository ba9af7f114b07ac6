"""Proximal policy optimisation by self-play.

In each round the actors play the newest policy against past ones, and the learner then improves it on those hands.
The critic is a network of its own, which sees the hidden tiles; the policy never does.
"""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np
import torch

from ai.arena.bout import decoded_rules
from ai.learned import arrays, features, hidden
from ai.learned.actors import Experience, Outing, act, pooled
from ai.learned.history import History, Round
from ai.learned.learner import Learner, Tensor, array_of
from ai.learned.network import Weights, critic_shapes, random_weights, size_of
from ai.learned.workshop import CHECKPOINT, Workshop, digest_of, read_checkpoint
from game.estimates import Ratio
from game.jit import Array

HANDS_AN_OUTING = 8
POOL = 8
"""The most past policies that are kept as opponents, beside the first."""
_JOINS_EVERY = 4
_BATCH, _PASSES = 256, 2
_CLIP, _MAX_DRIFT, _ENTROPY = 0.2, 0.03, 0.003
_LAMBDA = 0.85
_NEW_RATE, _TRAINED_RATE, _CRITIC_RATE = 1e-3, 5e-5, 2e-3
_CRITIC_FIRST = 2
"""For so many rounds a trained policy is left alone, while the new critic learns to judge it."""


class Course(NamedTuple):
    """All that decides how the rounds go, but for their number. The policy `is_new` if its weights are random."""

    rules: bytes
    hands: int
    near: int
    seed: int
    is_new: bool


class _Progress(arrays.Note):
    rounds: list[Round]
    pool: int


def reinforce(
    shop: Workshop, course: Course, start: Weights, history: History, rounds: int, on_round: Callable[[], object]
) -> Weights:
    """Fills in `history`. A run that has been made goes on from its end, if more `rounds` are asked for."""
    policy, critic = Learner(start), new_critic(start, course.seed)
    pool, path = list[Weights](), shop.checkpoint("ppo", course, digest_of(start))
    stored = read_checkpoint(path, _Progress)
    if stored and len(stored[0].rounds) > rounds:  # the longer run is not to be lost
        path = shop.checkpoint("ppo", course, digest_of(start), rounds)
        stored = read_checkpoint(path, _Progress)
    if stored:
        history.rounds, state = stored[0].rounds, stored[1]
        policy.restore("policy", state)
        critic.restore("critic", state)
        pool = [{name: state[f"pool/{place}/{name}"] for name in start} for place in range(stored[0].pool)]
    done = len(history.rounds)
    with shop.reporter.progress(done * course.hands, rounds * course.hands, "hands of self-play") as advance:
        for number in range(done, rounds):
            random, parts = np.random.default_rng([course.seed, number]), []
            outings = list(_outings(course, number, policy.weights(), start, pool, random))
            for outing, part in zip(outings, shop.executor.map(act, outings), strict=True):
                parts.append(part)
                advance(outing.numbers.stop)
            rate = _NEW_RATE if course.is_new else _TRAINED_RATE * (number >= _CRITIC_FIRST)
            entropy = improve(policy, critic, pooled(parts), rate, random)
            measured = [part for outing, part in zip(outings, parts, strict=True) if outing.opponent is start]
            history.rounds.append(_round(number + 1, course.hands, measured, entropy))
            if (number + 1) % _JOINS_EVERY == 0:
                pool = [*pool, policy.weights()][-POOL:]
            past = {f"pool/{place}/{name}": each[name] for place, each in enumerate(pool) for name in each}
            note = _Progress(CHECKPOINT.format, CHECKPOINT.version, history.rounds, len(pool))
            arrays.write(path, arrays.pack(note, policy.state("policy") | critic.state("critic") | past))
            on_round()
    return policy.weights()


def new_critic(policy: Weights, seed: int) -> Learner:
    """One of the policy's size."""
    planes, facts = len(features.PLANES) + len(hidden.PLANES), len(features.FACTS) + len(hidden.FACTS)
    return Learner(random_weights(critic_shapes(*size_of(policy), planes, facts), seed))


def _outings(
    course: Course, number: int, policy: Weights, start: Weights, pool: list[Weights], random: np.random.Generator
) -> Iterator[Outing]:
    """Every second one is against the first policy, which is the yardstick; the rest are against the pool."""
    end, has_rivals = (number + 1) * course.hands, decoded_rules(course.rules).players > 1
    for place, first in enumerate(range(number * course.hands, end, HANDS_AN_OUTING)):
        opponent = pool[random.integers(len(pool))] if pool and has_rivals and place % 2 else start
        numbers = range(first, min(first + HANDS_AN_OUTING, end))
        yield Outing(course.rules, policy, opponent, course.seed, numbers, course.near)


def advantages(forecasts: Array, lengths: Array, rewards: Array, fading: float = _LAMBDA) -> Array:
    """Generalised advantage estimates, for runs of decisions that are each rewarded only at their end."""
    found, place = np.zeros(len(forecasts), np.float32), len(forecasts)
    for length, reward in zip(lengths[::-1], rewards[::-1], strict=True):
        following, carried = reward, 0.0
        for _ in range(length):
            place -= 1
            found[place] = carried = following - forecasts[place] + fading * carried
            following = forecasts[place]
    return found


def improve(policy: Learner, critic: Learner, played: Experience, rate: float, random: np.random.Generator) -> float:
    """Returns the mean entropy of the policy that played. The policy stops early if it drifts far from that one."""
    size = played.positions.size
    count = math.ceil(size / _BATCH)
    if not size:  # every hand was over before the policy's turn
        return 0.0
    with torch.no_grad():
        parts = [
            (*_chosen(policy, played, rows), _forecasts(critic, played, rows))
            for rows in np.array_split(np.arange(size), count)
        ]
    before, entropies, forecasts = (array_of(torch.cat(each)) for each in zip(*parts, strict=True))
    gains = advantages(forecasts, played.lengths, played.rewards)
    returns, gains = forecasts + gains, (gains - gains.mean()) / (gains.std() + 1e-8)
    for _ in range(_PASSES):
        for rows in np.array_split(random.permutation(size), count):
            errors = _forecasts(critic, played, rows) - critic.tensor(returns[rows])
            critic.descend(errors.square().mean(), _CRITIC_RATE)
            if not rate:
                continue
            logs, entropy = _chosen(policy, played, rows)
            change, gain = logs - policy.tensor(before[rows]), policy.tensor(gains[rows])
            ratio = change.exp()
            if (ratio - 1 - change).mean().item() > _MAX_DRIFT:
                rate = 0.0
                continue
            objective = torch.minimum(ratio * gain, ratio.clamp(1 - _CLIP, 1 + _CLIP) * gain) + _ENTROPY * entropy
            policy.descend(-objective.mean(), rate)
    return float(entropies.mean())


def _chosen(policy: Learner, played: Experience, rows: Array) -> tuple[Tensor, Tensor]:
    """The log of the chance of each move that was made, and the entropy of its position."""
    logs = policy.log_chances(played.positions.take(rows)[0])
    return logs.gather(1, policy.tensor(played.made[rows, None]))[:, 0], -(logs.exp() * logs).sum(1)


def _forecasts(critic: Learner, played: Experience, rows: Array) -> Tensor:
    planes = np.concatenate([played.positions.planes[rows], played.hidden_planes[rows]], -1)
    return critic.values(planes, np.concatenate([played.positions.facts[rows], played.hidden_facts[rows]], -1))


def _round(number: int, hands: int, measured: list[Experience], entropy: float) -> Round:
    score, wins = Ratio(), Ratio()
    for points, won in np.concatenate([part.results for part in measured]).tolist():
        score.add(points)
        wins.add(won)
    return Round(
        round=number,
        hands=number * hands,
        score=score.mean,
        score_ci=score.estimate.ci,
        win_rate=wins.mean,
        win_rate_ci=wins.estimate.ci,
        entropy=entropy,
    )
