"""Single hands to train on: ordinary ones from anywhere in a match, and drills that start near completion."""

from random import Random

from msgspec.structs import replace

from game.engine.events import Layout
from game.engine.game import Game
from game.engine.match import first_standing
from game.engine.walls import shuffled_layout
from game.rulebook.schema import Rules
from game.tiles import CHOW_STARTS, KINDS, Tile

DRILL_TURNS = 10
"""A drill lasts so many turns for each tile that its hands lack."""


def dealt_game(rules: Rules, seed: int, near: int = 0) -> Game:
    """A game whose hand is dealt, in any round. With `near`, every seat is within so many tiles of a complete hand."""
    game, random = Game(rules, seed, "plain" if near else None), Random(f"deal/{seed}")
    standing = replace(first_standing(rules), round=random.randrange(rules.match.rounds) if rules.players > 1 else 0)
    game.next_hand(_drill(rules, random, near) if near else None, standing)
    return game


def _drill(rules: Rules, random: Random, near: int) -> Layout:
    layout, size = shuffled_layout(rules, "plain", str(random.random())), rules.tiles.hand
    pool = [tile for pile in (*layout.hands, *layout.fronts) for tile in pile]
    hands = []
    for _ in range(rules.players):
        hand = [tile for length in (*[3] * (size // 3), 2) for tile in _take_group(pool, length, random)]
        random.shuffle(hand)
        pool += hand[:near]
        hands.append(hand[near:])
    random.shuffle(pool)
    dealt = tuple((*hand, *(pool.pop() for _ in range(near - 1))) for hand in hands)
    return replace(
        layout, hands=dealt, fronts=(tuple(pool),), left=min(layout.left, rules.players * near * DRILL_TURNS)
    )


def _take_group(pool: list[Tile], length: int, random: Random) -> list[Tile]:
    """Most sets are chows, as in play."""
    while True:
        low = random.randrange(KINDS)
        is_chow = length == 3 and CHOW_STARTS >> low & 1 and random.random() < 0.9
        if length == 3 and not is_chow and random.random() < 0.5:
            continue
        kinds = [low + step * is_chow for step in range(length)]
        if all(sum(tile.kind == kind for tile in pool) >= kinds.count(kind) for kind in kinds):
            return [pool.pop([tile.kind for tile in pool].index(kind)) for kind in kinds]
