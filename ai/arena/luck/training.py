"""Makes a model: bots play hands on walls that no arena run deals, and the network is fitted to them."""

import random
import statistics
from collections.abc import Callable, Iterator, Sequence
from functools import partial

import msgspec

from ai.arena.executor import Executor
from ai.arena.fixtures import derived_seed, encoded
from ai.arena.luck.fitting import Examples, examples_in, fit
from ai.arena.luck.judge import Describer
from ai.arena.luck.models import Model, Traits, packed
from ai.roster import Bots
from game.engine.game import Game, play_hand
from game.engine.table import Table
from game.rulebook.schema import Rules

_HANDS_A_TASK = 250
_FIRST_LOOK = 100
"""So many hands show what an ordinary win is."""


def train(
    rules: Rules,
    players: Sequence[str],
    hands: int,
    seed: int,
    executor: Executor,
    command: str,
    say: Callable[[str], object],
) -> Model:
    tables = _played(rules, players, seed, range(min(hands, _FIRST_LOOK)))
    typical = statistics.median_low([win.score.total for table in tables for win in table.wins] or [0])
    tasks = [range(start, min(hands, start + _HANDS_A_TASK)) for start in range(0, hands, _HANDS_A_TASK)]
    parts = []
    for task, part in zip(
        tasks, executor.map(partial(_examples, encoded(rules), players, seed, typical), tasks), strict=True
    ):
        parts.append(part)
        if len(parts) % 4 == 0 or task.stop == hands:
            say(f"{task.stop:,} of {hands:,} hands played")
    weights = fit(Examples.joined(parts), rules.players, abs(seed))
    return Model(command=command, traits=Traits.of(rules), typical=typical, weights=packed(weights))


def _examples(rules_json: bytes, players: Sequence[str], seed: int, typical: int, hands: range) -> Examples:
    rules = msgspec.json.decode(rules_json, type=Rules)
    describer = Describer(rules, typical)
    tables = _played(rules, players, seed, hands)
    return Examples.joined([examples_in(rules, describer, table.events) for table in tables])


def _played(rules: Rules, players: Sequence[str], seed: int, hands: range) -> Iterator[Table]:
    for hand in hands:
        game, choices = Game(rules, derived_seed(seed, "fit", hand)), derived_seed(seed, "fit", hand, "players")
        seated = random.Random(choices).choices(players, k=rules.players)
        play_hand(game, [Bots().player(player, rules, choices, seat) for seat, player in enumerate(seated)])
        yield game.table
