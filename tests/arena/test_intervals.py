import math
import random
import statistics

import pytest

from ai.arena.series import Plan, Series
from ai.arena.sheets import figure, series_sheets
from ai.arena.summary import summarise
from ai.arena.timing import quantile_ms, time_bin
from game.estimates import Ratio, student
from tests.arena.coverage import coverage, lead_over, stock_of_walls
from tests.arena.helpers import QUICK, feed, result_of
from tests.engine.staging import rules_named


@pytest.mark.parametrize(("degrees", "point"), [(1, 12.706), (5, 2.571), (10, 2.228), (30, 2.042), (1000, 1.962)])
def test_students_t_matches_the_printed_table(degrees, point):
    assert student(degrees) == pytest.approx(point, abs=0.001)


def test_a_ratio_with_equal_units_is_the_ordinary_mean_and_interval():
    values, ratio = [3, -1, 4, 1, -5, 9, 2], Ratio()
    for value in values:
        ratio.add(2 * value, 2)
    assert ratio.estimate == pytest.approx((statistics.mean(values), 2.447 * statistics.stdev(values) / 7**0.5), 1e-3)


def test_one_wall_gives_no_interval():
    ratio = Ratio()
    assert ratio.estimate == (None, None)
    ratio.add(6, 4)
    assert ratio.estimate == (1.5, None)


def test_two_walls_that_happen_to_agree_give_no_interval_and_no_verdict():
    series = Series(Plan(rules=rules_named(QUICK), players=("a", "b"), games=2))
    feed(series, lambda _: result_of(3, -3, 3, -3))
    players, verdicts, _ = series_sheets(summarise(series))
    assert players.rows[0][:2] == ["a", "+3.00"]
    assert verdicts.rows == [["a", "b", "+6.00", "too close to call"]]
    assert figure(7 / 3, 4e-7) == "2.33"


def test_intervals_cover_a_rate_per_hand_when_matches_differ_in_length():
    rng, covered = random.Random(0), 0
    for _ in range(1000):
        ratio = Ratio()
        for _ in range(30):
            hands = rng.randint(4, 16)
            ratio.add(rng.gauss(2 * hands, 5 * math.sqrt(hands)), hands)
        covered += abs(ratio.mean - 2) <= ratio.estimate.ci
    assert 930 <= covered <= 970


def test_playing_each_wall_again_to_the_same_end_does_not_narrow_the_interval():
    rng, rules = random.Random(0), rules_named(QUICK)
    leads = [rng.choice([-1, 1]) for _ in range(50)]
    once = [[result_of(lead, -lead, lead, -lead)] for lead in leads]
    twice = [[result_of(lead, -lead, lead, -lead), result_of(-lead, lead, -lead, lead)] for lead in leads]
    fixed = lead_over(Plan(rules=rules, players=("a", "b"), games=0), once)
    assert fixed.ci > 0.5
    assert lead_over(Plan(rules=rules, players=("a", "b"), games=0, seating="rotate"), twice) == pytest.approx(fixed)


def test_intervals_cover_the_known_difference_between_two_bots_95_times_in_100():
    players = ("greedy", "greedy:epsilon=0.5")
    plan = Plan(rules=rules_named(QUICK), players=players, games=120, seating="rotate", wall="stable")
    assert 0.92 <= coverage(plan, stock_of_walls(plan), walls=30, runs=300) <= 0.98


def test_decision_times_are_kept_to_two_percent():
    bins = {time_bin(1_000_000): 98, time_bin(70_000_000): 2}
    assert [quantile_ms(bins, 0.5), quantile_ms(bins, 0.99)] == pytest.approx([1, 70], rel=0.02)
