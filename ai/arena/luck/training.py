"""Makes a model: bots play hands, and the network is fitted to them."""

import statistics
from collections.abc import Callable, Iterator
from functools import partial

import msgspec
from msgspec import Struct

from ai.arena.executor import Executor
from ai.arena.luck.fitting import Examples, examples_in, fit
from ai.arena.luck.judge import Describer
from ai.arena.luck.models import Model, Traits, packed
from ai.roster import Bots
from game.engine.game import Game, play_hand
from game.engine.table import Table
from game.rulebook.schema import Rules

_HANDS_A_TASK = 250
_FIRST_LOOK = 50
"""So many hands show what an ordinary win is."""
_PLAYERS_SEED = 10**9


class Recipe(Struct, frozen=True, kw_only=True):
    """`players` are repeated round the table. Walls are numbered from `seed`, far below the arena's hashed seeds."""

    rules: bytes
    players: tuple[str, ...]
    hands: int
    seed: int


def train(recipe: Recipe, start: Model | None, command: str, executor: Executor, say: Callable[[str], object]) -> Model:
    rules = msgspec.json.decode(recipe.rules, type=Rules)
    tables = _played(recipe, rules, range(min(recipe.hands, _FIRST_LOOK)))
    margins = [max(0, win.score.total - rules.minimum) for table in tables for win in table.wins]
    typical = statistics.median_low(margins or [0])
    tasks = [range(first, min(recipe.hands, first + _HANDS_A_TASK)) for first in range(0, recipe.hands, _HANDS_A_TASK)]
    parts = []
    for task, part in zip(tasks, executor.map(partial(_examples, recipe, typical), tasks), strict=True):
        parts.append(part)
        if len(parts) % 4 == 0 or task.stop == recipe.hands:
            say(f"{task.stop:,} of {recipe.hands:,} hands played")
    weights = fit(Examples.joined(parts), rules.players, recipe.seed, start=start.unpacked() if start else None)
    return Model(command=command, traits=Traits.of(rules), typical=typical, weights=packed(weights))


def _examples(recipe: Recipe, typical: int, hands: range) -> Examples:
    rules = msgspec.json.decode(recipe.rules, type=Rules)
    describer = Describer(rules, typical)
    return Examples.joined([examples_in(rules, describer, table.events) for table in _played(recipe, rules, hands)])


def _played(recipe: Recipe, rules: Rules, hands: range) -> Iterator[Table]:
    seated = (recipe.players * 4)[: rules.players]
    for hand in hands:
        game = Game(rules, recipe.seed + hand)
        play_hand(game, [Bots().player(spec, rules, _PLAYERS_SEED + game.seed, n) for n, spec in enumerate(seated)])
        yield game.table
