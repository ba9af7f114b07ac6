"""Positions with a clear answer. What holds for every bot is in tests/players/test_bots.py."""

import pytest
from msgspec.structs import replace

from ai.roster import Bots
from tests.players.positions import advice, by_action, choice, position
from tests.scoring.house import house_rules

both = pytest.mark.parametrize("spec", ["heuristic", "evaluator"])
RIICHI = "E.river=9m9p1z2z9s8s S.river=3z3z1p9p2z4m* W.river=6z6z6z1z9m1m N.river=7z7z7z2z1m1m"


@both
def test_a_poor_hand_folds_against_a_declared_one(spec):
    assert choice(spec, f"345m2578p1469s45z+5m {RIICHI}") == "discard 4m"


@both
def test_a_big_ready_hand_pushes_against_a_declared_one(spec):
    assert choice(spec, f"234m067m55p23467s+8p dora=4p {RIICHI}").endswith(" 8p")


@both
def test_a_hand_gives_up_its_ready_shape_when_that_cannot_reach_the_minimum(spec):
    assert choice(spec, "45678p22s3z[123p][999p] turn=5", "hongkong") == "discard 2s"


@both
def test_a_chow_is_claimed_toward_eight_fan_and_not_otherwise(spec):
    assert choice(spec, "13m456p78s234s77z1z offer=2m turn=8", "mcr") == "chow 13m"
    assert choice(spec, "13m789p78s333s11z4z offer=2m turn=8", "mcr") == "pass"


@both
def test_a_kong_that_costs_nothing_is_made_and_one_that_breaks_the_hand_is_not(spec):
    assert choice(spec, "23m456p11s789s111z+1z turn=4", "singapore") == "concealed-kong 1111z"
    assert "kong" not in choice(spec, "1222345m456p11s7z+2m turn=4", "riichi")


@both
def test_the_reasons_name_the_pattern_that_a_discard_aims_at(spec):
    best = advice(spec, "456p78s234s77z[123m]+9m turn=6", "mcr").options[0]
    assert str(best.action) == "discard 9m"
    assert "Mixed Straight" in " ".join(best.reasons)
    assert [str(tile) for tile in best.split.missing] == ["9s"]


def test_the_wider_wait_is_kept_unless_its_tiles_are_gone():
    hand = "234567m456p99s344s turn=9"
    assert choice("evaluator", hand) == "ready 4s"
    assert choice("evaluator", f"{hand} seen=2222s555s") == "ready 3s"


def test_a_plain_five_goes_before_a_red_one():
    options = by_action(advice("evaluator", "23405m456p2399s78s turn=5"))
    assert options["discard 5m"].value > options["discard 0m"].value + 100


def test_furiten_lowers_the_chance_of_a_wait():
    def chance(river):
        option = by_action(advice("evaluator", f"234567m456p2399s+3z turn=5 E.river={river}"))["ready 3z"]
        return next(figure.value for figure in option.figures if figure.unit == "chance")

    assert chance("1s") < 0.85 * chance("1z")


def test_value_breaks_up_a_ready_hand_for_a_flush_and_speed_does_not():
    hand = "1123345789m23p55m"
    assert choice("evaluator", hand, "solo") in ("discard 2p", "discard 3p")
    assert choice("evaluator:goal=speed", hand, "solo").endswith("m")


def test_a_valuable_house_pattern_changes_the_discard(tmp_path):
    view, legal = position("222m444m66p88p22s77z turn=3", "hongkong")
    rules = house_rules(tmp_path, "extends: hongkong\npatterns:\n  Evens: {value: 7, only: 2468m2468p2468s}\n")
    assert str(Bots().player("evaluator", view.rules, 0, 0).choose(view, legal)) != "discard 7z"
    house = Bots().advisor("evaluator", rules).advise(replace(view, rules=rules), legal)
    assert str(house.options[0].action) == "discard 7z"
    assert "Evens" in " ".join(house.options[0].reasons)


def test_a_fold_says_what_the_bolder_discard_would_be():
    best = advice("evaluator", f"345m2578p1469s45z+5m {RIICHI}").options[0]
    assert best.reasons[0].startswith("Folds") and "safer" in best.reasons[1]
    assert best.risk < 0.01


def test_a_far_hand_lets_a_guest_wind_go_before_an_honour_that_scores():
    assert choice("evaluator", "2578m1469p238s135z") == "discard 3z"


def test_a_reason_that_counts_fewer_tiles_than_are_useful_says_why():
    options = advice("evaluator", "1269m24668p1577s+9m", "mcr").options
    fewer = [option for option in options if any("can win:" in reason for reason in option.reasons)]
    assert fewer and all(int(option.reasons[0].split()[4]) < sum(option.useful.values()) for option in fewer)
