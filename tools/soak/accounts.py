"""Plays a hand, and accounts for every tile and point after each step."""

from collections.abc import Sequence

from game.engine.game import Game
from game.engine.players import Player
from game.engine.walls import full_set
from game.tiles import Tile, format_tiles
from tools.soak.cases import SoakError

_STEPS_A_TILE = 8
"""More than a tile can cause, with a claim on it from every seat."""


def play_checked_hand(game: Game, players: Sequence[Player]) -> None:
    tiles = sorted(full_set(game.rules))
    game.next_hand()
    for _ in range(_STEPS_A_TILE * len(tiles)):
        _check(game, tiles)
        decision = game.decision
        if decision is None:
            if game.table.phase != "over":
                raise SoakError("the hand has stalled: it is not over, and no seat has a decision")
            return
        if not decision.legal or len(set(decision.legal)) < len(decision.legal):
            raise SoakError(f"the legal actions are none, or have one twice: {decision.legal}")
        game.act(players[decision.seat].choose(game.view(decision.seat), decision.legal))
    raise SoakError("the hand does not end")


def _check(game: Game, tiles: list[Tile]) -> None:
    rules, found = game.rules, sorted(_tiles_in(game))
    if found != tiles:
        raise SoakError(f"after step {len(game.steps)} the tiles are not a full set: {format_tiles(found)}")
    staked = game.table.sticks * rules.ready.stake if rules.ready else 0
    if gained := sum(game.scores) + staked - 4 * rules.match.start:
        raise SoakError(f"after step {len(game.steps)} the points are out by {gained}")


def _tiles_in(game: Game) -> list[Tile]:
    table, wall = game.table, game.wall
    assert wall
    tiles = [tile for pile in (*table.hands, *table.bonus) for tile in pile]
    tiles += [tile for melds in table.melds for meld in melds for tile in meld.tiles]
    tiles += [each.tile for river in table.rivers for each in river if not each.claimed]
    tiles += [won.win.tile for won in table.wins[:1] if "robbed-kong" in won.win.facts]
    return [*tiles, *wall.undrawn(), *wall.layout.indicators, *wall.layout.hidden_indicators]
