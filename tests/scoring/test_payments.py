import subprocess
import sys
from pathlib import Path

import pytest
from mahjong.hand_calculating.hand_config import HandConfig, OptionalRules
from mahjong.hand_calculating.scores import ScoresCalculator

from game.scoring.payments import income, settle
from game.scoring.results import Score, Scored, Terms
from tests.rulebook.files import BUILT_IN
from tests.scoring.house import built_in, house_rules


def worth(total, fu=None, limits=0, pattern=None):
    return Score(valid=True, total=total, fu=fu, limits=limits, patterns=(Scored(pattern, total),) if pattern else ())


def south_wins(discarder, **terms):
    return Terms(winner=1, discarder=discarder, **terms)


YAKUMAN = worth(13, 40, 1)
CASES = {
    "riichi: the dealer pays no more for dealing in": ("riichi", worth(4, 30), south_wins(0), (-7700, 7700, 0, 0)),
    "riichi: honba on a discard": ("riichi", worth(1, 30), south_wins(2, repeats=2), (0, 1600, -1600, 0)),
    "riichi: honba on a self-draw": ("riichi", worth(1, 30), south_wins(None, repeats=2), (-700, 1700, -500, -500)),
    "riichi: the dealer is not seat 0": (
        "riichi",
        worth(5, 30),
        south_wins(None, dealer=3),
        (-2000, 8000, -2000, -4000),
    ),
    "riichi: nagashi mangan": ("riichi", worth(5), south_wins(None, dealer=1), (-4000, 12000, -4000, -4000)),
    "riichi: two yakuman": ("riichi", worth(26, 40, 2), south_wins(2), (0, 64000, -64000, 0)),
    "riichi: 26 han are one yakuman": ("riichi", worth(26, 40), south_wins(2), (0, 32000, -32000, 0)),
    "riichi: pao on a self-draw": ("riichi", YAKUMAN, south_wins(None, liable=3, repeats=1), (0, 32300, 0, -32300)),
    "riichi: pao pays half and the honba": (
        *("riichi", YAKUMAN, south_wins(2, liable=3, halved=True, repeats=1)),
        (0, 32300, -16000, -16300),
    ),
    "riichi: pao deals in": ("riichi", YAKUMAN, south_wins(3, liable=3, halved=True), (0, 32000, 0, -32000)),
    "mcr: everyone pays 8": ("mcr", worth(10), south_wins(2), (-8, 34, -18, -8)),
    "mcr: self-draw": ("mcr", worth(10), south_wins(None), (-18, 54, -18, -18)),
    "taiwanese: only the dealer pays the streak": (
        "taiwanese",
        worth(3),
        south_wins(None, streak=2),
        (-260, 580, -160, -160),
    ),
    "taiwanese: no dealer, no streak": ("taiwanese", worth(3), south_wins(2, streak=2), (0, 160, -160, 0)),
    "taiwanese: the dealer collects it": ("taiwanese", worth(0), south_wins(2, dealer=1, streak=1), (0, 160, -160, 0)),
    "competition: only winning counts": ("taiwanese-competition", worth(9), south_wins(2), (-1, 3, -1, -1)),
    "singapore: paying for all": ("singapore", worth(5, limits=1), south_wins(2, liable=0), (-64, 64, 0, 0)),
    "singapore: paid as a self-draw": (
        *("singapore", worth(5, limits=1, pattern="Thirteen Wonders"), south_wins(2)),
        (-32, 96, -32, -32),
    ),
    "singapore: two limits pay twice one": ("singapore", worth(10, limits=2), south_wins(2), (-32, 128, -64, -32)),
    "hongkong: half-spicy": ("hongkong", worth(7), south_wins(3), (0, 96, 0, -96)),
    "solo: three imaginary losers": ("solo", worth(4), Terms(winner=0, discarder=None), (48, -16, -16, -16)),
}


@pytest.mark.parametrize(("variant", "score", "terms", "changes"), CASES.values(), ids=CASES)
def test_each_seat_pays_its_part(variant, score, terms, changes):
    assert settle(built_in(variant), score, terms).changes == changes


@pytest.mark.parametrize("kiriage", [False, True])
@pytest.mark.parametrize("dealer", [False, True])
@pytest.mark.parametrize("self_draw", [False, True])
def test_the_whole_riichi_table_equals_mahjongs(kiriage, dealer, self_draw):
    rules = built_in("riichi", f"Kiriage={'On' if kiriage else 'Off'}")
    config = HandConfig(is_tsumo=self_draw, player_wind=27 if dealer else 28, options=OptionalRules(kiriage=kiriage))
    for han in range(1, 16):
        for fu in (25, *range(20, 120, 10)):
            expected = ScoresCalculator.calculate_scores(han, fu, config)["total"]
            assert income(rules, han, fu, 0, dealer=dealer, self_draw=self_draw) == expected, (han, fu)


@pytest.mark.parametrize("variant", BUILT_IN)
def test_income_is_what_the_winner_is_paid_and_points_are_conserved(variant):
    rules = built_in(variant)
    for total in range(1, 6):
        for terms in (south_wins(2), south_wins(None), south_wins(2, dealer=1), south_wins(None, dealer=1)):
            changes = settle(rules, worth(total, 40), terms).changes
            assert sum(changes) == 0
            assert changes[1] == income(rules, total, 40, 0, dealer=terms.dealer == 1, self_draw=not terms.discarder)


def test_past_its_end_a_table_holds_or_doubles(tmp_path):
    for doubling, paid in (("false", 5), ("true", 20)):
        rules = house_rules(tmp_path, f"payments: {{table: [1, 3, 5], doubling: {doubling}}}")
        assert income(rules, 4, 0, 0, dealer=False, self_draw=False) == paid


def test_part_of_a_point_is_rounded_up_but_a_float_error_is_not(tmp_path):
    rules = house_rules(tmp_path, "payments: {shares: {discarder: 1.1, others: 0.25}}")
    assert settle(rules, worth(50), south_wins(2)).changes == (-13, 81, -55, -13)


@pytest.mark.parametrize(
    ("variant", "score", "title"),
    [
        ("riichi", worth(4, 30), ""),
        ("riichi", worth(3, 70), "Mangan"),
        ("riichi", worth(7, 30), "Haneman"),
        ("riichi", worth(10, 30), "Baiman"),
        ("riichi", worth(11, 30), "Sanbaiman"),
        ("riichi", worth(14, 30), "Counted yakuman"),
        ("riichi", YAKUMAN, "Yakuman"),
        ("riichi", worth(26, 30, 2), "Double yakuman"),
        ("hongkong", worth(9), ""),
        ("hongkong", worth(10), "Limit"),
        ("mcr", worth(88), ""),
    ],
)
def test_a_step_of_the_scale_is_named(variant, score, title):
    assert settle(built_in(variant), score, south_wins(2)).title == title


def test_the_working_leads_from_the_total_to_the_payments():
    assert settle(built_in("riichi"), worth(2, 30), south_wins(None, repeats=1)).working == (
        "2 han 30 fu: 30 × 16 = 480 base points",
        "The dealer pays 2 × 480, rounded up to 1,000",
        "The other two each pay 480, rounded up to 500",
        "Honba: 1 × 300 = 300",
    )
    assert settle(built_in("mcr"), worth(10), south_wins(2)).working == (
        "The discarder pays 8 + 10 = 18",
        "The other two each pay 8",
    )
    assert settle(built_in("taiwanese"), worth(3), south_wins(0, streak=2)).working == (
        "3 tai + 5 for the dealer: 100 + 20 × 8 = 260",
        "The discarder pays 260",
    )


def test_payments_can_be_worked_out_without_loading_the_compiler():
    code = "import sys, game.scoring.payments; sys.exit('numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], cwd=Path(__file__).parents[2], check=False).returncode == 0
