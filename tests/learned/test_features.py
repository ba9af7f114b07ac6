import random

import numpy as np
import pytest
from msgspec.structs import replace

from ai.learned.features import FACTS, MOVE_FIGURES, PLANES, joined, position_of
from ai.learned.hidden import hidden_from
from game.engine.events import Standing
from game.engine.game import Game
from game.engine.view import Offer, RiverTile
from game.engine.walls import shuffled_layout
from game.notation import parse_tile, parse_tiles
from game.tiles import Meld, format_tiles, tiles_in
from tests.engine.staging import rules_named
from tests.players.positions import played, position

TILE = parse_tile("7z")


def figures(text, rules="mcr"):
    view, legal = position(text, rules)
    rows = position_of(view, legal).moves.tolist()
    return {str(action): dict(zip(MOVE_FIGURES, row, strict=True)) for action, row in zip(legal, rows, strict=True)}


def marked(positions, name):
    cells = np.flatnonzero(positions.planes[0, :, PLANES.index(name)])
    return format_tiles(tiles_in(sum(1 << int(cell) for cell in cells)))


def same(first, second):
    return all(np.array_equal(*pair) for pair in zip(first, second, strict=True))


def test_planes_mark_the_tiles_that_they_name():
    seen = position_of(*position("234m456p2399s77z1p seat=S dora=3z offer=7z from=E N.river=9m W.melds=[123s]"))
    names = ("held 2", "offer", "dora", "own wind", "previous river", "opposite river", "next chows")
    assert [marked(seen, name) for name in names] == ["9s7z", "7z", "4z", "2z", "7z", "9m", "123s"]
    assert seen.facts[0, FACTS.index("previous on turn")] == 1
    assert not seen.planes[0, 34:].any()


@pytest.mark.parametrize(
    "change",
    [
        {"drawn": parse_tile("2m")},
        {"replacements": ("kong",)},
        {"offer": Offer(2, TILE)},
        {"turn": 2},
        {"left": 3},
        {"standing": Standing(round=1)},
        {"standing": Standing(dealer=1)},
        {"standing": Standing(repeats=1)},
        {"standing": Standing(streak=1)},
        {"east": 1},
        {"scores": (30000, 20000, 25000, 25000)},
        {"sticks": 1},
        {"melds": ((), (Meld("pung", (TILE,) * 3, TILE, 0),), (), ())},
        {"rivers": ((), (), (RiverTile(TILE),), ())},
        {"bonus": ((), parse_tiles("1f"), (), ())},
        {"ready": ("", "", "riichi", "")},
        {"ippatsu": (False, True, False, False)},
        {"indicators": (TILE,)},
        {"passed_wins": 1},
        {"passed_pungs": 1},
        {"seen": (TILE,)},
    ],
    ids=str,
)
def test_every_part_of_a_view_reaches_the_network(change):
    view = position("23478m4569p1234s")[0]
    assert not same(position_of(view, ())[:2], position_of(replace(view, **change), ())[:2])


def test_the_critic_sees_hidden_tiles_and_the_policy_does_not():
    rules, shown, hidden = rules_named("mcr-competition"), [], []
    layout = shuffled_layout(rules, "plain", "hidden")
    drawn, *wall = layout.fronts[0]
    for seed in (1, 2):
        rest = [*(tile for hand in layout.hands[1:] for tile in hand), *wall]
        random.Random(seed).shuffle(rest)
        hands = (layout.hands[0], *(tuple(rest[13 * seat : 13 * (seat + 1)]) for seat in range(3)))
        game = Game(rules, seed)
        game.next_hand(replace(layout, hands=hands, fronts=((drawn, *rest[39:]),)))
        shown.append(position_of(game.view(0), game.decision.legal))
        hidden.append(hidden_from(game, 0)[0])
        assert (2 * hidden[-1][:34, 0]).tolist() == list(game.view(1).counts())
        assert hidden[-1][rest[42].kind, -1] >= 1
    assert same(*shown)
    assert not np.array_equal(*hidden)


def test_a_wait_counts_only_if_it_reaches_the_minimum():
    moves = figures("123456m78m234p55s+1z")
    assert 4 * moves["discard 1z"]["claimable waits"] ** 2 == pytest.approx(4)  # 9m makes a straight; 3m and 6m do not
    assert (moves["discard 1z"]["waiting"], moves["discard 5s"]["waiting"]) == (1, 0)
    assert moves["discard 1z"]["share of promise"] == 0 > moves["discard 5s"]["share of promise"]


def test_a_claim_that_leaves_no_pattern_promises_less_than_a_pass():
    moves = figures("234m567p1199s45s3z offer=9s from=S turn=4", "riichi")
    assert moves["pung 99s"]["opens the hand"] == 1
    assert moves["pung 99s"]["share of promise"] < -0.9 < moves["pass"]["share of promise"]
    assert moves["pung 99s"]["missing"] > moves["pass"]["missing"]


def test_positions_taken_from_a_batch_keep_their_own_moves():
    singles = [position_of(*each) for each in played("mcr")[:12]]
    rows = np.array([7, 0, 7, 11, 3])
    assert same(joined(singles).take(rows)[0], joined([singles[row] for row in rows]))
