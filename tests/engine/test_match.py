import pytest

from game.engine import match
from game.engine.events import NoWinner, Standing
from game.tiles import TILES
from tests.engine.staging import rules_named

EVEN = (25000,) * 4


@pytest.mark.parametrize(
    ("round", "dealer", "scores", "stays", "over"),
    [
        pytest.param(0, 0, (-100, 50100, 25000, 25000), False, True, id="bust"),
        pytest.param(0, 0, (0, 50000, 25000, 25000), False, False, id="exactly nothing plays on"),
        pytest.param(1, 2, (10000, 40000, 25000, 25000), False, False, id="before the last hand"),
        pytest.param(1, 3, (20000, 30000, 25000, 25000), False, True, id="the goal is reached"),
        pytest.param(1, 3, EVEN, False, False, id="nobody has the goal"),
        pytest.param(1, 3, (20000, 25000, 25000, 30000), True, True, id="the leading dealer stops"),
        pytest.param(1, 3, (30000, 20000, 20000, 30000), True, False, id="the dealer loses a tie"),
        pytest.param(2, 0, (20000, 30000, 25000, 25000), False, True, id="sudden death"),
        pytest.param(2, 3, EVEN, False, True, id="the extension runs out"),
        pytest.param(2, 3, EVEN, True, False, id="but not while the dealer stays"),
    ],
)
def test_when_a_riichi_match_ends(round, dealer, scores, stays, over):
    now = Standing(round=round, dealer=dealer, scores=scores)
    assert match.is_over(rules_named("riichi"), now, stays, aborted=False) == over


def test_a_dealer_who_stays_for_ever_meets_the_cap_on_hands():
    rules = rules_named("taiwanese")
    ends = [match.is_over(rules, Standing(hand=rules.match.max_hands - n), True, aborted=False) for n in (1, 0)]
    assert ends == [False, True]


DRAW = NoWinner("exhausted")
DEALER_READY = NoWinner("exhausted", waits=(TILES[:1], (), (), ()))


@pytest.mark.parametrize(
    ("name", "winners", "draw", "paid", "stays"),
    [
        ("riichi", [2, 0], None, False, True),
        ("riichi", [], DRAW, False, False),
        ("riichi", [], DEALER_READY, False, True),
        ("mcr", [0], None, False, False),
        ("mcr", [], DEALER_READY, False, False),
        ("taiwanese", [], DRAW, False, True),
        ("taiwanese", [1], None, False, False),
        ("singapore", [], DRAW, False, True),
        ("singapore", [], DRAW, True, False),
    ],
)
def test_whether_the_dealer_stays(name, winners, draw, paid, stays):
    assert match.dealer_stays(rules_named(name), 0, winners, draw, paid) == stays


def test_counters_outlast_a_drawn_hand_whose_deal_passes():
    now = Standing(hand=4, dealer=3, repeats=1, streak=1)
    assert match.next_standing(rules_named("riichi"), now, False, True) == Standing(hand=5, round=1, repeats=2)
    assert match.next_standing(rules_named("riichi"), now, False, False) == Standing(hand=5, round=1)


def test_stakes_left_over_go_to_first_place_and_a_tie_to_the_earlier_seat():
    end = match.final_result(rules_named("riichi"), Standing(sticks=2, scores=(18700, 31000, 31000, 17300)))
    assert (end.scores, end.order) == ((18700, 33000, 31000, 17300), (1, 2, 0, 3))
    assert end.results == (-21.3, 43, 11, -32.7)
