"""Plays hands for PPO. This is what a worker runs; it needs no torch, and no file."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ai.arena.bout import decoded_rules
from ai.arena.fixtures import derived_seed
from ai.evaluator.catalogue import catalogue_for
from ai.learned import hidden
from ai.learned.deals import dealt_game
from ai.learned.features import CELLS, Positions, joined, position_of
from ai.learned.network import Weights, chances, scores
from game.engine.game import Game
from game.jit import Array
from game.scoring.scorer import scorer_for

MAX_REWARD = 2.0
"""In ordinary wins. A rare huge hand would drown everything else that a round has to teach."""
_PER_MISSING_TILE = 0.2
"""What a drill that is not won costs, for each tile that the hand still lacks."""


class Outing(NamedTuple):
    """`policy` is to play these hands in half the seats, and `opponent` in the others. `near` makes them drills."""

    rules: bytes
    policy: Weights
    opponent: Weights
    seed: int
    numbers: range
    near: int = 0


class Decided(NamedTuple):
    """A decision of the policy: what it saw, what it did not, and the place of the move that it `made`."""

    position: Positions
    hidden_planes: Array
    hidden_facts: Array
    made: int


class Experience(NamedTuple):
    """The policy's decisions, a seat's hand at a time. Each such run has its length in `lengths`, and a reward.

    `results` has a row for each hand: the policy's points and its wins, per seat.
    """

    positions: Positions
    hidden_planes: Array
    hidden_facts: Array
    made: Array
    lengths: Array
    rewards: Array
    results: Array


def pooled(parts: Sequence[Experience]) -> Experience:
    positions, *others = zip(*parts, strict=True)
    return Experience(joined(positions), *map(np.concatenate, others))


def act(outing: Outing) -> Experience:
    rules = decoded_rules(outing.rules)
    decided, lengths, rewards, results = list[Decided](), [], [], []
    for number in outing.numbers:
        game = dealt_game(rules, derived_seed("ppo", outing.seed, number), outing.near)
        seats = range(number % 2, 4, 2) if rules.players > 1 else range(1)
        for seat, run in _play(game, outing, seats).items():
            decided += run
            lengths.append(len(run))
            rewards.append(reward_of(game, seat, is_drill=outing.near > 0))
        wins = sum(won.seat in seats for won in game.table.wins)
        results.append((sum(_points(game, seat) for seat in seats) / len(seats), wins / len(seats)))
    return Experience(
        joined([each.position for each in decided]).compact(),
        np.array([each.hidden_planes for each in decided], np.float16).reshape(-1, CELLS, len(hidden.PLANES)),
        np.array([each.hidden_facts for each in decided], np.float16).reshape(-1, len(hidden.FACTS)),
        np.array([each.made for each in decided], np.int64),
        *map(np.array, (lengths, rewards, results)),
    )


def reward_of(game: Game, seat: int, *, is_drill: bool) -> float:
    table = game.table
    reward = _points(game, seat) / catalogue_for(game.rules).plain
    if is_drill and all(won.seat != seat for won in table.wins):
        shanten = scorer_for(game.rules).shapes.shanten(table.counts[seat], len(table.melds[seat]))
        reward -= _PER_MISSING_TILE * (max(shanten, 0) + 1)
    return max(-MAX_REWARD, min(reward, MAX_REWARD))


def _points(game: Game, seat: int) -> int:
    return game.scores[seat] - game.table.standing.scores[seat]


def _play(game: Game, outing: Outing, seats: range) -> dict[int, list[Decided]]:
    """Both sides draw their moves by their chances, so that a network is level with itself."""
    random = np.random.default_rng(derived_seed(game.seed, "players"))
    runs: dict[int, list[Decided]] = {seat: [] for seat in seats}
    while decision := game.decision:
        seat, legal, made = decision.seat, decision.legal, 0
        if len(legal) > 1:
            position = position_of(game.view(seat), legal)
            odds = chances(scores(outing.policy if seat in seats else outing.opponent, position))
            made = int(random.choice(len(legal), p=odds))
            if seat in seats:
                runs[seat].append(Decided(position, *hidden.hidden_from(game, seat), made))
        game.act(legal[made])
    return runs
