import subprocess
import sys

import msgspec
import pytest

from game import folders
from game.errors import RulesError
from game.rulebook.loader import RuleFile, find_rules, load_rules, rule_paths
from game.rulebook.schema import Rules
from game.scoring.typed import score_hand
from tests.rulebook.files import BUILT_IN, FRIDAY, built_in, house, write


@pytest.mark.parametrize(
    ("hand", "how", "patterns", "paid"),
    [
        pytest.param("12345s33344z[789s]+6s", {}, {"Half Flush": 4}, 32, id="changed"),
        pytest.param("23678m456p78999s+4m", {}, {"All Chows": 1}, 4, id="removed, and the lower minimum"),
        pytest.param("345m345p35s11p[888s]+4s", {}, {"Three Sisters": 2}, 8, id="added"),
        pytest.param("222m44p88s[666p][444s]+8s", {"self_draw": True}, {"Evens": 5, "Self-Draw": 1}, 96, id="excludes"),
        pytest.param("222m44p88s[666p][444s]+8s", {}, {"All Pungs": 3}, 16, id="when"),
        pytest.param("19m19p19s1234566z+7z", {}, {"Thirteen Orphans": 13}, 768, id="the higher limit"),
    ],
)
def test_the_friday_table_scores_as_written(hand, how, patterns, paid):
    scored = score_hand(house(FRIDAY), hand, seat="S", bonus="1f", **how)
    assert (scored.patterns, scored.payments["S"]) == (patterns, paid)


def test_a_case_of_liability_goes_with_the_last_pattern_that_could_reach_the_limit():
    source = "extends: hongkong\nliability: {Fed: {reaches_limit: [Seat Flower]}}\n"
    assert house(source).liability["Fed"].reaches_limit == ("Seat Flower",)
    assert "Fed" not in house(source, Flowers="Off").liability


def test_a_house_rule_is_found_by_name_and_listed_after_the_variants():
    path = write(FRIDAY, "Friday night")
    assert load_rules("friday-NIGHT").lineage == ("Friday night", "hongkong")
    assert rule_paths()[len(BUILT_IN) :] == [path]


def test_a_file_extends_its_neighbour_in_any_folder(tmp_path):
    (tmp_path / "club.yaml").write_text(FRIDAY)
    (tmp_path / "late.yml").write_text("name:\nextends: club\nminimum: 0")
    rules = load_rules(tmp_path / "late.yml")
    assert (rules.name, rules.minimum, rules.limit, rules.lineage) == ("late", 0, 13, ("late", "club", "hongkong"))


def test_a_house_rule_named_like_a_variant_extends_it_and_does_not_replace_it():
    path = write("extends: hongkong\ntiles: {flowers: false}", "hongkong")
    assert "Seat Flower" not in load_rules(path).patterns
    assert find_rules("hongkong").parent == folders.BUILT_IN_RULES


def test_sections_merge_key_by_key_and_null_restores_the_default():
    rules = house("extends: riichi\nclaims: {winners: first, kongs: 3}\nmatch: {goal: null}\nready: null")
    assert (rules.claims.winners, rules.claims.swap_calling, rules.match.start) == ("first", False, 25000)
    assert (rules.match.goal, rules.ready) == (None, None)


def test_a_list_is_replaced_or_else_edited():
    rules = house("extends: riichi\nshapes: [seven-pairs]\ndraws: {aborts: {remove: [Four Winds, four-ready]}}")
    assert rules.shapes == ("seven-pairs",)
    assert rules.draws.aborts == ("nine-terminals", "four-kongs", "three-winners")


def test_patterns_that_need_a_removed_mechanism_go_with_it():
    rules = house("extends: singapore\ntiles: {animals: false}\nshapes: []")
    assert not {"Animal", "Animal Set", "Thirteen Wonders"} & set(rules.patterns)
    assert rules.payments.as_self_draw == ()


def test_removing_a_pattern_removes_what_refers_to_it():
    rules = house("extends: hongkong\npatterns: {Dragon Pung: null, Full Flush: null}")
    assert rules.patterns["Big Three Dragons"].excludes == ()
    assert list(rules.liability) == ["Third dragon", "Fourth wind"]


def test_a_changed_condition_drops_the_inherited_sentence_and_example():
    rules = house("extends: hongkong\npatterns: {All Pungs: {when: [self-draw]}, Half Flush: {value: 4}}")
    assert (rules.patterns["All Pungs"].about, rules.patterns["All Pungs"].example) == ("", "")
    assert rules.patterns["Half Flush"].about == "One suit and honours."


def test_choose_sets_an_inherited_option_as_the_default():
    file = RuleFile(write("extends: riichi\nchoose: {red fives: none, Kiriage: on}"))
    assert (file.rules.tiles.red_fives, file.rules.scoring.round_up_to_limit) == ("", True)
    assert file.defaults["Red fives"] == "None"
    assert file.choose({"Red fives": "Four"}).chosen == {"Red fives": "Four"}


def test_an_option_does_not_bring_back_what_a_house_rule_removed():
    file = RuleFile(write("extends: hongkong\nliability: null\npatterns: {Full Flush: null}"))
    assert file.defaults["Who pays a discard"] == "The discarder"
    rules = file.choose({"Full Flush": "6 faan", "Who pays a discard": "Everyone"})
    assert "Full Flush" not in rules.patterns
    assert "Third dragon" not in rules.liability


def test_a_setting_between_the_choices_has_no_default():
    assert RuleFile(write("extends: hongkong\nminimum: 2")).defaults["Minimum"] is None


def test_the_merge_key_borrows_what_a_map_does_not_set():
    rules = house("""
        patterns:
          Low: &low {value: 2, only: 1-4m 1-4p 1-4s}
          Low draw: {VALUE: 3, <<: *low, when: self-draw}
    """)
    assert msgspec.structs.replace(rules.patterns["Low draw"], value=2, when=()) == rules.patterns["Low"]


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("honkong", {}, "no rules named 'honkong'; did you mean 'hongkong'"),
        ("x" * 5000, {}, "no rules named"),
        ("missing.yaml", {}, "missing.yaml cannot be read"),
        ("a\0b.yaml", {}, "a b.yaml cannot be read"),
        ("riichi", {"Lenght": "East only"}, "no option 'Lenght'; did you mean 'Length'"),
        ("riichi", {"Length": "Est only"}, "did you mean 'East only'"),
    ],
    ids=["name", "long name", "file", "impossible file", "option", "choice"],
)
def test_an_unknown_name_is_refused_with_the_nearest(name, options, message):
    with pytest.raises(RulesError, match=message):
        load_rules(name, options)


@pytest.mark.parametrize("name", BUILT_IN)
def test_rules_come_back_unchanged_from_json(name):
    stored = msgspec.json.encode(built_in(name).rules)
    assert msgspec.json.encode(msgspec.json.decode(stored, type=Rules)) == stored


def test_loading_rules_does_not_import_numba():
    code = (
        "import sys, game.rulebook.describe, game.rulebook.loader as l; l.load_rules(); print('numba' in sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=folders.ROOT, capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "False"
