import pytest
from msgspec.structs import replace

from ai.evaluator.models import FOLDER, Models, encode_models, models_for, read_models
from ai.evaluator.safety import proven_safe
from ai.players.evaluator import Evaluator
from game.errors import SparrowError
from game.tiles import format_tiles, tiles_in
from tests.players.positions import advice, by_action, position
from tests.rulebook.files import BUILT_IN
from tests.scoring.house import built_in, house_rules

HAND = "147m258p36s1245z5s+9s"


def danger(given, tile, seat=1):
    return next(each for each in by_action(given)[f"discard {tile}"].dangers if each.seat == seat)


@pytest.mark.parametrize(
    ("variant", "rivers", "safe"),
    [
        ("riichi", "E.river=9m9p S.river=1z4m W.river=2p3z N.river=8p4z", "4m134z"),
        ("riichi", "E.river=9m9p S.river=1z*4m W.river=2p3z N.river=8p4z", "4m289p134z"),
        ("singapore", "E.river=9m9p S.river=1z4m W.river=2p3z N.river=8p4z", "4m"),
        ("mcr", "E.river=9m9p S.river=1z4m W.river=2p3z N.river=8p4z", ""),
    ],
)
def test_a_tile_is_proven_safe_only_where_the_rules_say_so(variant, rivers, safe):
    view, _ = position(f"{HAND} {rivers}", variant)
    assert format_tiles(tiles_in(proven_safe(view, 1))) == safe


def test_against_a_declared_hand_its_discard_is_safe_and_the_next_of_the_line_safer():
    given = advice("evaluator", f"{HAND} E.river=9m9p9p S.river=3z3z4m* W.river=6z6z6z N.river=7z7z7z")
    own, line, middle = (danger(given, tile) for tile in ("4m", "7m", "5p"))
    assert own.safe and own.chance == 0 and not line.safe
    assert 0 < 2 * line.chance < middle.chance
    assert format_tiles(line.evidence) == "4m"
    assert given.rivals[0].ready == 1 and given.calibrated


def test_a_rival_s_own_discard_is_not_called_safe_where_it_may_win_on_it():
    given = advice("evaluator", f"{HAND} E.river=9m9p S.river=3z4m W.river=6z6z N.river=7z7z", "mcr")
    assert not danger(given, "4m").safe and danger(given, "4m").chance > 0


def test_sets_and_a_river_without_a_suit_give_a_flush_away():
    text = f"{HAND} turn=10 S.river=2m6m8m3s7s5m8s2s3z"
    given = advice("evaluator", f"{text} S.melds=[123p][789p][666z]", "hongkong")
    rival, without_sets = given.rivals[0], advice("evaluator", text, "hongkong").rivals[0]
    assert rival.suits[1] > 0.8 and rival.ready > 2 * without_sets.ready
    assert "dots" in " ".join(rival.reasons)
    assert danger(given, "5p").chance > 4 * danger(given, "5s").chance


@pytest.mark.parametrize("variant", [name for name in BUILT_IN if name != "solo"])
def test_every_variant_has_fitted_models(variant):
    assert models_for(built_in(variant)).calibrated


def test_a_house_rule_uses_the_models_of_the_file_that_it_extends(tmp_path):
    assert models_for(house_rules(tmp_path, "extends: singapore\nminimum: 2\n")) == read_models(
        FOLDER / "singapore.json"
    )


def test_the_user_s_own_models_come_first(tmp_path, home):
    (home / "models").mkdir(parents=True)
    (home / "models" / "house.json").write_text(encode_models(Models(hands=7)))
    assert models_for(house_rules(tmp_path, "extends: singapore\n")).hands == 7


def test_rules_without_models_get_advice_that_says_it_is_uncalibrated():
    view, legal = position(HAND)
    rules = replace(view.rules, lineage=("from-scratch",))
    given = Evaluator(rules).advise(replace(view, rules=rules), legal)
    assert not given.calibrated and len(given.rivals) == 3


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("{", "models.json is damaged"),
        (" " * 2**21, "models.json is larger"),
        ('{"pace": {"claim_odds": [1]}}', "claim_odds"),
    ],
    ids=["cut short", "huge", "a short list"],
)
def test_a_broken_model_file_is_refused_with_the_cause(tmp_path, content, cause):
    (tmp_path / "models.json").write_text(content)
    with pytest.raises(SparrowError, match=cause):
        read_models(tmp_path / "models.json")
