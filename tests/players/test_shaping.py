import random

import pytest

from ai.players.shaping_kernel import present
from game.engine.wins import future_win, without
from game.notation import parse_tiles
from game.scoring.scorer import scorer_for
from game.tiles import TILES, count_kinds
from tests.players.positions import advice, by_action, choice, position


def slow_measures(tiles):
    """ShangTing and the bonus, step by step as the paper words them."""
    kinds, shangting, bonus = sorted(tile.kind for tile in tiles), -14, 0
    suits = [sum(kind // 9 == suit for kind in kinds) for suit in range(3)]
    for kind in range(34):
        if kinds.count(kind) >= 3:
            kinds, shangting, bonus = list(without(kinds, kind, kind, kind)), shangting + 3, bonus + 3 * (kind >= 27)
    for kind in range(27):
        while kind % 9 < 7 and {kind, kind + 1, kind + 2} <= set(kinds):
            kinds, shangting = list(without(kinds, kind, kind + 1, kind + 2)), shangting + 3
    pairs = [kind for kind in kinds if kinds.count(kind) == 2]
    bonus += any(kind >= 27 for kind in pairs) + (3 * max(suits) / sum(suits) if any(suits) else 0)
    return shangting + 2 * bool(pairs), bonus


@pytest.mark.parametrize(
    ("hand", "expected"),
    [
        ("123456789m11122z", (0, 7)),
        ("147m258p369s12345z", (-14, 1)),
        ("1122m3344p5566s77z", (-12, 2)),
        ("11122233344455z", (0, 13)),
    ],
)
def test_shangting_and_bonus_of_known_hands(hand, expected):
    assert present(count_kinds(parse_tiles(hand)), 4, bytearray(4)) == pytest.approx(expected)


def test_shangting_and_bonus_follow_the_papers_steps():
    rng = random.Random(1)
    for kinds in (range(34), range(9), [*range(5, 14), 27, 33]):
        for _ in range(500):
            tiles = rng.sample([TILES[kind] for kind in kinds] * 4, 14)
            assert present(count_kinds(tiles), 4, bytearray(4)) == pytest.approx(slow_measures(tiles))


@pytest.mark.parametrize("text", ["23478m4569p1234s1z seen=99m", "12345678s55566z+1m", "2334455m11p78s557z"])
@pytest.mark.parametrize("weight", [0, 1.2])
def test_a_q_value_is_the_mean_reward_of_the_next_draw(text, weight):
    view, legal = position(text, "solo")
    options, unseen = by_action(advice(f"shaping:weight={weight}", text, "solo")), view.unseen()
    now = slow_measures(view.hand)
    for action in legal:
        rest, total = without(view.hand, action.tile), 0
        for tile in (tile for tile in TILES[:34] if unseen[tile]):
            score = scorer_for(view.rules).score(future_win(view, rest, tile, ["self-draw"]))
            then = slow_measures([*rest, tile])
            total += unseen[tile] * (score.total if score.valid else then[0] - now[0] + weight * (then[1] - now[1]))
        assert options[str(action)].value == pytest.approx(total / sum(unseen), abs=1e-8)


def test_the_weight_trades_speed_for_a_flush():
    hand = "1245689s45m11567z"
    assert choice("shaping:weight=0", hand, "solo") not in ("discard 4m", "discard 5m")
    assert choice("shaping:weight=1.6", hand, "solo") in ("discard 4m", "discard 5m")


def test_declared_sets_count_toward_shangting_and_the_bonus():
    figures = advice("shaping", "123m45p11s9s[777z][789m]").options[0].figures
    assert [figure.value for figure in figures] == pytest.approx([-3, 3 + 3 * 6 / 11])
