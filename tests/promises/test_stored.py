"""`kept/1` is a home folder as a user of the first formats has it. Add a folder for a later one; never change this.

Saves are in tests/records/kept, learned models in tests/learned/kept, and challenge codes in tests/records.
"""

import json
import shutil

import msgspec
import pytest
from msgspec.structs import replace

from ai.arena.luck.adjustment import game_luck
from ai.arena.luck.models import nearest_model
from ai.arena.tournament_file import read_tournament
from ai.evaluator.models import models_for
from game.engine.position import parse_position
from game.language import Tongue, use
from game.records import save
from game.rulebook.loader import load_rules
from game.scoring.typed import score_hand
from game.ui.settings import load_settings
from tests.command import sparrow
from tests.promises.surface import KEPT


@pytest.fixture(autouse=True)
def kept(home):
    shutil.copytree(KEPT / "1", home)
    yield
    use(Tongue())


def like(stored, opened):
    """`opened` without the keys that a later version has added."""
    return {key: like(stored[key], opened[key]) for key in stored} if isinstance(stored, dict) else opened


def assert_whole(opened, name):
    stored = json.loads((KEPT / "1" / name).read_bytes())
    stored = {key: value for key, value in stored.items() if key not in ("format", "version")}
    assert like(stored, json.loads(msgspec.json.encode(opened))) == stored


def test_settings_open_whole_and_so_do_the_positions_in_them():
    settings, notice = load_settings()
    assert notice == ""
    assert_whole(settings, "settings.json")
    view = parse_position(settings.kept_positions[0], load_rules("mcr"))
    assert (view.rules.id, view.wind(view.seat), len(view.hand), sum(map(bool, view.ready))) == ("riichi", 1, 14, 1)


@pytest.mark.parametrize(
    ("rules", "hand", "given", "patterns", "gain"),
    [
        (
            "kitchen",
            "12345679m234p55s+8m",
            {"bonus": "1f"},
            {"Pure Straight": 2, "Own Flower": 1, "Narrow Wait": 1},
            90,
        ),
        ("kitchen", "222333444m567m1z+1z", {}, {"Staircase": 4, "One Suit": 3}, 135),
        (
            "kitchen",
            "123m123p12s111z55z+3s",
            {},
            {"Three Sisters": 2, "Hidden Pungs": 1, "Outside Hand": 2, "Five Families": 3, "Narrow Wait": 1},
            165,
        ),
        (
            "kitchen",
            "(1111z)123m789s46p55z+5p",
            {"self_draw": True, "flags": ["replacement"]},
            {"Plum Blossom": 20},
            330,
        ),
        ("club", "147m258p36s12345z+9s", {}, {"Lone Stars": 3}, 5800),
        (
            "club",
            "234m345p23478s99p+6s",
            {"flags": ["riichi", "ippatsu"], "dora": "1m", "ura": "2m"},
            {"riichi": 1, "pinfu": 1, "dora": 1, "ura dora": 1},
            12000,
        ),
    ],
)
def test_a_rule_file_scores_as_it_did(rules, hand, given, patterns, gain):
    scored = score_hand(load_rules(rules), hand, **given)
    assert (scored.patterns, scored.payments["E"]) == (patterns, gain)


def test_a_tournament_keeps_its_settings_and_the_flow_of_its_rules(home):
    settings, rules = read_tournament(home / "cup.yaml")
    assert (settings.name, settings.system, settings.rounds, settings.seed) == ("Winter cup", "ladder", 2, 7)
    assert (settings.wall, settings.seating, settings.luck) == ("stable", "fixed", True)
    assert settings.entrants == {"Hasty": "greedy", "Sloppy": "greedy:epsilon=0.3", "Dice": "random"}
    assert (rules.ready.stake, rules.match.start, rules.match.bust, rules.tiles.red_fives) == (2000, 30000, False, "")
    assert ("four-winds" in rules.draws.aborts, "four-kongs" in rules.draws.aborts) == (False, True)


def test_fitted_models_open_whole_and_read_the_table_as_they_did():
    assert_whole(models_for(load_rules("club")), "models/club.json")
    position = "34678m2378p44s11z+6s seat=S dora=2p E.river=9m4z1p7z2m8p* W.melds=[777s] W.river=1m9p5m"
    hint = json.loads(sparrow("hint", position, "--rules", "club", "--by", "evaluator", "--json")[1])
    west, risks = hint["rivals"][0], {option["tile"]: option["risk"] for option in hint["options"]}
    found = west["ready"], west["suits"][2], risks["1z"], risks["3p"]
    assert found == pytest.approx((0.0411, 0.1896, 0.0253, 0.1431), abs=1e-4)


def test_a_luck_model_opens_whole_and_judges_as_it_did(kept_save):
    game = save.load(kept_save)
    rules = replace(game.setup.rules, lineage=("club",))
    assert_whole(nearest_model(rules), "luck/club.json")
    (luck,) = game_luck(rules, game.by_hand()[0])
    assert list(luck.total) == pytest.approx([2962, -2101, 328, 308], abs=5)


@pytest.mark.parametrize(
    ("name", "newer", "command"),
    [
        ("rules/club.yaml", "novelty: 1\nformat: 2", "rules show club"),
        ("cup.yaml", "novelty: 1\nformat: 2", "tournament FILE"),
        ("models/club.json", '{"ready": [], "format": 2}', "hint 23478m4569p1234s1z --rules club --by evaluator"),
        (
            "luck/club.json",
            '{"format": "sparrow-luck", "version": 2}',
            "arena --rules club -p greedy --hands 1 --luck -j 1",
        ),
        ("game.sparrow", '{"format": "sparrow", "version": 2}\n', "convert FILE FILE --to mjai"),
    ],
    ids=["rules", "tournament", "fitted models", "luck model", "save"],
)
def test_a_file_from_a_newer_sparrow_is_refused_by_name_and_left_alone(home, name, newer, command):
    (path := home / name).write_text(newer)
    status, output, message = sparrow(*(path if word == "FILE" else word for word in command.split()))
    assert (status, output, path.read_text()) == (2, "", newer)
    assert path.name in message and "a newer Sparrow" in message
