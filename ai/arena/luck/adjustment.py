"""The luck of a hand, as a control variate.

The luck of a tile is the value of the position that it led to, less the mean value over the tiles that it could have
been. That has mean zero whatever the values are, so a score less its luck has the mean of the score, and if the values
are any good, far less spread.
"""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from msgspec.structs import replace

from ai.arena.luck.chances import Chances, Gamble, chances_in
from ai.arena.luck.judge import Judge
from ai.arena.luck.models import judge_for
from game.engine.events import Event, HandStarted, Step, Won
from game.jit import Array
from game.rulebook.schema import Rules
from game.scoring.payments import settle
from game.scoring.results import Terms
from game.scoring.scorer import scorer_for
from game.tiles import TILES

Points = tuple[float, ...]


class Luck(NamedTuple):
    """In points, by seat. `tiles` is by the place in the hand's events of each draw, indicator, win or gamble."""

    deal: Points
    tiles: dict[int, Points]

    @property
    def total(self) -> Points:
        return tuple(map(sum, zip(self.deal, *self.tiles.values(), strict=True)))


def game_luck(rules: Rules, steps: Iterable[Step]) -> Iterator[Luck]:
    """For each hand of a game or a save, finished or not. Places count from the hand's `HandStarted`."""
    hand: list[Event] = []
    for event in (event for step in steps for event in step.events):
        if isinstance(event, HandStarted) and hand:
            yield hand_luck(rules, hand)
            hand = []
        if hand or isinstance(event, HandStarted):
            hand.append(event)
    if hand:
        yield hand_luck(rules, hand)


def hand_luck(
    rules: Rules, events: Sequence[Event], gambles: Sequence[Gamble] = (), judge: Judge | None = None
) -> Luck:
    """It takes only the events, so it serves any player and any record that shows every hand.

    Raises `RecordError` for one that does not. With `gambles`, the luck of bots' random moves counts too.
    """
    judge = judge or judge_for(rules)
    chances = chances_in(rules, events, gambles)
    deals = judge.as_it_stands(chances.deals)
    luck = (judge.after_each(chances.turns) * chances.surprises[:, :, None]).sum(axis=1)
    tiles = dict(zip(chances.places, map(tuple, luck.tolist()), strict=True))
    for place, event in enumerate(events):
        if isinstance(event, Won) and event.win.hidden_indicators:
            tiles[place] = tuple(_hidden_indicator_luck(rules, event, chances).tolist())
    return Luck(tuple((deals[0] - deals[1:].mean(axis=0)).tolist()), tiles)


def _hidden_indicator_luck(rules: Rules, won: Won, chances: Chances) -> Array:
    """These are turned up once the win is declared, so their value is known exactly."""
    scorer, hidden = scorer_for(rules), won.win.hidden_indicators
    terms = Terms(winner=won.seat, discarder=won.discarder, dealer=chances.table.standing.dealer)
    pool, luck = chances.unseen.copy(), np.zeros(4)
    for shown, tile in enumerate(hidden):
        changes = np.zeros((len(pool), 4))
        for other in np.flatnonzero(pool):
            _, total, fu, limits = scorer.value(replace(won.win, hidden_indicators=(*hidden[:shown], TILES[other])))
            changes[other] = settle(rules, replace(won.score, total=total, fu=fu, limits=limits), terms).changes
        luck += changes[tile] - (changes * pool[:, None]).sum(axis=0) / pool.sum()
        pool[tile] = max(0, pool[tile] - 1)
    return luck
