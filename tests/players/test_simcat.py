import statistics
from collections import Counter

import numpy as np
import pytest

from ai.players import simcat
from ai.players.greedy_kernel import AS_IT_IS, ROWS
from ai.players.minimum import winning_share
from ai.players.simcat_kernel import count_wins, deal_futures
from ai.roster import Bots
from game.scoring.scorer import scorer_for
from game.shapes.distance import Shapes
from game.tiles import ALL_KINDS
from tests.players.positions import advice, by_action, position


def futures_of(view, count, draws):
    futures = np.empty((count, draws), np.uint8)
    deal_futures(view.unseen(), 7, futures)
    return futures


def test_futures_are_fair_draws_from_the_unseen_copies():
    view, _ = position("23478m4569p1234s1z seen=9999s777z")
    futures, unseen = futures_of(view, 4000, 12), view.unseen()
    assert all(copies <= unseen[kind] for row in futures.tolist() for kind, copies in Counter(row).items())
    for column in (futures[:, 0], futures[:, -1]):
        expected = np.array(unseen, float) * len(column) / sum(unseen)
        assert np.all(abs(np.bincount(column, minlength=34) - expected) <= 4.5 * np.sqrt(expected))


@pytest.mark.parametrize(
    ("text", "name", "special"),
    [
        ("23478m4569p1234s1z", "riichi", []),
        ("23478m456p11234s", "riichi", []),
        ("234567m456p2399s+4s", "riichi", []),
        ("1133m5577p29s1156z", "riichi", ["seven-pairs"]),
        ("1235689m2247p12s7z[789s]", "taiwanese", []),
    ],
)
def test_the_simulation_finds_the_first_draw_at_which_the_tiles_hold_a_hand(text, name, special):
    view, _ = position(text, name)
    scorer, melds, futures = scorer_for(view.rules), len(view.own_melds), futures_of(view, 60, 14)
    slow, expected = Shapes(view.rules.tiles.hand, special), np.zeros((ROWS, 15))
    for row in {tile.kind for tile in view.hand} if view.drawn else [AS_IT_IS]:
        for future in futures:
            counts = view.counts()
            if view.drawn:
                counts[row] -= 1
            for draws, kind in enumerate(future, 1):
                counts[kind] += 1
                if slow.shanten(counts, melds) < 0:
                    expected[row, draws] += 1
                    break
    wins, discards = np.zeros_like(expected), ALL_KINDS if view.drawn else 0
    count_wins(scorer.tables, view.counts(), slow.sets - melds, scorer.shapes.possible[melds], discards, futures, wins)
    assert expected.any()
    assert np.array_equal(wins, expected)


def test_with_one_draw_left_the_rate_is_the_chance_of_the_wait():
    best = advice("simcat:simulations=40000", "234567m456p2399s+3z left=4").options[0]
    assert abs(best.value - simcat.LASTING * 8 / 122) < 2 * best.error < 0.005


def test_the_error_bar_matches_the_spread_between_seeds():
    view, legal = position("23478m4569p1234s1z")
    bots = [Bots().player("simcat:simulations=200", view.rules, seed, 0) for seed in range(100)]
    options = [by_action(bot.advise(view, legal))["discard 1z"] for bot in bots]
    spread = 1.96 * statistics.stdev(option.value for option in options)
    assert statistics.mean(option.error for option in options) == pytest.approx(spread, rel=0.25)


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        pytest.param("234m5678p1199s45s offer=9s", "riichi", 0.1, id="no pattern: the floor"),
        pytest.param("234m5678p1145s77z offer=7z", "riichi", 1, id="a dragon pung"),
        pytest.param("234m5678p2288s45s offer=8s", "riichi", 1, id="all simples"),
        pytest.param("234789m5678p1199s45s offer=9s", "taiwanese", 1, id="no minimum"),
    ],
)
def test_the_share_of_nearest_hands_that_may_win_after_a_pung(text, name, expected):
    view, legal = position(text, name)
    pung, passing = (winning_share(scorer_for(view.rules), view, action) for action in (legal[0], legal[-1]))
    assert (pung, passing) == (pytest.approx(expected), 1)
