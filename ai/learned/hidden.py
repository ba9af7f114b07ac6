"""What only the critic is shown: the rivals' hands and the wall."""

from itertools import islice

import numpy as np

from ai.learned.features import on_cells
from ai.learned.planes import SEATS
from game.engine.game import Game
from game.jit import Array
from game.scoring.scorer import scorer_for
from game.tiles import KINDS, count_kinds

_DRAWS = 12
_FADING = 0.8

PLANES = (*(f"{seat} {name}" for name in ("hand", "waits") for seat in SEATS[1:]), "wall", "own draws")
FACTS = tuple(f"{seat} {name}" for name in ("shanten", "waiting") for seat in SEATS[1:])


def hidden_from(game: Game, seat: int) -> tuple[Array, Array]:
    """`PLANES` by [cell, plane], and `FACTS`. The seat's own draws are those to come if nobody claims."""
    rules, table, wall = game.rules, game.table, game.wall
    assert wall
    shapes = scorer_for(rules).shapes
    planes, facts = np.zeros((len(PLANES), KINDS), np.float32), np.zeros(len(FACTS), np.float32)
    for place in range(rules.players - 1):
        rival = (seat + 1 + place) % 4
        counts, melds = table.counts[rival], table.melds[rival]
        shanten = shapes.shanten(counts, len(melds))
        planes[place], facts[place], facts[3 + place] = np.array(counts) / 2, shanten / 2, shanten <= 0
        if shanten == 0:
            planes[3 + place] = shapes.useful(counts, len(melds)) >> np.arange(KINDS) & 1
    planes[-2] = np.array(count_kinds(wall.undrawn())) / 4
    if len(wall.fronts) == rules.players:
        coming = islice(wall.fronts[seat], _DRAWS)
    else:
        coming = islice(wall.fronts[0], (seat - table.turn - 1) % 4, 4 * _DRAWS, 4)
    for turn, tile in enumerate(coming):
        if tile.kind < KINDS:
            planes[-1, tile.kind] += _FADING**turn
    return on_cells(planes), facts
