import gc
import weakref
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import msgspec
import numpy as np
import pytest

from game.jit import new_record
from game.notation import parse_hand, parse_tiles
from game.scoring.kernel_records import WORK
from game.scoring.results import Win
from game.scoring.score_kernel import score_all
from game.scoring.scorer import scorer_for
from game.scoring.typed import parse_example
from game.tiles import TILES, format_tiles
from tests.oracles.hands import wins
from tests.rulebook.files import BUILT_IN
from tests.scoring.house import built_in, house_rules, patterns, scored

SCATTERED = "1469m258p137s146z"


@pytest.mark.parametrize("variant", BUILT_IN)
def test_each_patterns_example_is_a_real_hand_that_scores_it(variant):
    rules = built_in(variant)
    assert [name for name, pattern in rules.patterns.items() if name not in patterns(rules, pattern.example)] == []


@pytest.mark.parametrize("variant", ["riichi", "mcr", "taiwanese", "singapore"])
def test_an_explained_score_accounts_for_every_tile_point_and_fu(variant):
    rules = built_in(variant)
    for win in wins(rules, 4, 400):
        score = scorer_for(rules).score(win)
        assert bool(score.reason) != score.valid
        if not score.complete:
            continue
        melded = [tile for meld in win.melds for tile in meld.tiles]
        assert Counter(t for group in score.groups for t in group.tiles) == Counter([*win.concealed, win.tile, *melded])
        assert [win.tile in group.tiles and not group.declared for group in score.groups if group.winning] == [True]
        assert sum(fu for _, fu in score.fu_parts) == (score.fu or 0)
        summed = sum(pattern.value for pattern in score.patterns)
        assert score.total == (min(summed, 5) if variant == "singapore" else summed)


@pytest.mark.parametrize(
    ("variant", "hand", "name", "made_of"),
    [
        ("riichi", "12345679m234p55s+8m", "ittsu", "123m 456m 789m"),
        ("riichi", "234m055p34678s88p+2s dora=4p", "dora", "550p"),
        ("riichi", "234m055p34678s88p+2s", "red five", "0p"),
        ("riichi", "123m789p999s12s44z+3s", "chanta", ""),
        ("mcr", "456p79s234s77z[123m]+8s", "Closed Wait", "789s"),
        ("mcr", "999m45p11s111z[333z]+6p", "Pung of Terminals or Honors", "999m 333z"),
        ("mcr", "12378p44z[333p][333z]+9p", "Tile Hog", "3333p"),
        ("hongkong", "23678m456p99s[789s]+4m bonus=12346f", "Seat Flower", "6f"),
    ],
)
def test_a_pattern_says_which_tiles_made_it(variant, hand, name, made_of):
    score = scored(built_in(variant), hand)
    (pattern,) = [pattern for pattern in score.patterns if pattern.name == name]
    parts = [*(score.groups[place].tiles for place in pattern.groups), pattern.tiles]
    assert " ".join(format_tiles(tiles) for tiles in parts if tiles) == made_of


@pytest.mark.parametrize(
    ("variant", "hand", "total", "reason"),
    [
        ("riichi", "123m456p78s99p[345s]+6s", 0, "no yaku"),
        ("riichi", "123m406p78s99p[345s]+6s dora=1m", 2, "no yaku; dora and red five alone cannot win"),
        ("mcr", "23678m456p99s[789s]+4m", 2, "2 fan; this table needs 8"),
        ("mcr", "23678m456p99s[789s]+4m bonus=123456f", 8, "2 fan without Flower Tiles; this table needs 8"),
        ("hongkong", "23678m456p99s[789s]+4m", 2, "2 faan; this table needs 3"),
        ("hongkong", "1155m2288p44s336z+6z", 0, "the tiles are not a complete hand"),
        ("mcr", f"{SCATTERED}+8f bonus=1234567f self-draw", 0, "these bonus tiles are not a win at this table"),
        ("hongkong", f"{SCATTERED}+8f bonus=12345f self-draw", 0, "these bonus tiles are not a win at this table"),
        ("hongkong", f"{SCATTERED}+8f bonus=1234567f", 0, "these bonus tiles are not a win at this table"),
        ("singapore", f"{SCATTERED}+1a bonus=1234567f self-draw", 0, "these bonus tiles are not a win at this table"),
    ],
)
def test_a_hand_that_cannot_win_says_why_and_what_it_counts(variant, hand, total, reason):
    score = scored(built_in(variant), hand)
    assert (score.valid, score.total, score.reason) == (False, total, reason)
    assert not scorer_for(built_in(variant)).can_win(parse_example(hand))


def test_a_flower_win_scores_only_itself_and_ignores_the_minimum(tmp_path):
    rules = house_rules(tmp_path, "extends: hongkong\nminimum: 5")
    score = scored(rules, "1469m258p1s66z[555z]+7f bonus=123456f self-draw")
    assert (score.valid, score.shape, [pattern.name for pattern in score.patterns]) == (
        True,
        "flowers",
        ["Seven Flowers"],
    )


def test_honour_pungs_win_alone_only_where_the_rules_say_so():
    hand, rules = (
        "15m28p9s77z[555z][666z]+7z bonus=1a",
        built_in("singapore", "Big dragons and winds need=Only their pungs"),
    )
    assert not scored(built_in("singapore"), hand).complete
    assert patterns(rules, hand) == {"Big Three Dragons": 5}
    assert [group.kind for group in scored(rules, hand).groups] == ["pung", "pung", "pung", "loose"]
    assert scored(rules, "123m99s77z[555z][666z]+7z").shape == "standard"


def test_a_struck_pattern_strikes_nothing(tmp_path):
    written = """patterns:
      A: {value: 1, when: self-draw, excludes: B}
      B: {value: 2, only: suits, excludes: C}
      C: {value: 4, only: suits}"""
    rules, hand = house_rules(tmp_path, written), "23678m456p99s[789s]+4m"
    assert (patterns(rules, hand), patterns(rules, f"{hand} self-draw")) == ({"B": 2}, {"A": 1, "C": 4})


@pytest.mark.parametrize(
    "condition",
    [
        pytest.param("any: [{count: {chow: 1+}, groups: [kong]}, {count: {pung: 1}}]", id="a choice that fails"),
        pytest.param("count: {pung: 1}, not: {count: {chow: 1+}, groups: [kong]}", id="a not"),
        pytest.param("count: {pung: 1}, not: {not: {groups: [chow]}}", id="a not within a not"),
        pytest.param("count: {pung: 1}, any: [{not: {groups: [chow]}}, {only: suits}]", id="a not within a choice"),
    ],
)
def test_a_branch_that_does_not_count_marks_no_groups(tmp_path, condition):
    score = scored(house_rules(tmp_path, f"patterns: {{Odd: {{value: 1, {condition}}}}}"), "23678m444p99s[789s]+4m")
    (pattern,) = score.patterns
    assert [format_tiles(score.groups[place].tiles) for place in pattern.groups] == ["444p"]


def test_a_reading_that_can_win_beats_a_richer_one_that_cannot(tmp_path):
    written = "minimum: 1\npatterns: {Runs: {value: 1, count: {chow: 4}}, Trips: {value: 3, each: pung, extra: true}}"
    assert patterns(house_rules(tmp_path, written), "111222333m78p99s+9p") == {"Runs": 1}


def test_where_one_limit_hand_counts_a_double_one_comes_first():
    rules = built_in("riichi", "Double yakuman=On", "Several yakuman=Count once")
    assert patterns(rules, "111z222z333z44z55z+4z") == {"daisuushii": 26}


def test_a_pattern_holds_even_where_a_limit_hand_hides_it():
    scorer, win = scorer_for(built_in("singapore")), parse_example("1112345678999m+5m")
    assert [pattern.name for pattern in scorer.score(win).patterns] == ["Nine Gates"]
    assert scorer.holds(win, "Full Flush")
    assert not scorer.holds(win, "Half Flush")


def test_shown_value_counts_the_named_patterns_on_melds_and_bonus_tiles():
    scorer, melds = scorer_for(built_in("singapore")), parse_hand("[555z][222z][123m]").melds
    names, bonus = ["Dragon Pung", "Seat Wind", "Round Wind", "Animal", "Seat Flower"], parse_tiles("23f12a")
    assert scorer.shown_value(names, melds, bonus, 1, 1) == 6
    assert scorer.shown_value(names, melds, bonus, 0, 0) == 3
    assert scorer.shown_value(["Animal"], melds, bonus, 1, 1) == 2


@pytest.mark.parametrize("concealed", ["", "11m", "111111m456p789s1z", "123456789m123456789p1z"])
def test_tiles_that_cannot_be_a_hand_are_incomplete(concealed):
    assert not scorer_for(built_in("mcr")).score(Win(concealed=parse_tiles(concealed), tile=TILES[27])).complete


def test_the_kernel_changes_nothing_but_the_answer_and_remembers_no_earlier_hand():
    scorer, hands = scorer_for(built_in("mcr")), list(wins(built_in("mcr"), 5, 1000))
    records = np.concatenate([scorer.pack(win) for win in hands])
    before = records.copy()
    score_all(scorer.tables, scorer.book.record, records, new_record(WORK))
    assert (records["counts"] == before["counts"]).all()
    assert records["total"].tolist() == [scorer.score(win).total for win in hands]


def test_threads_share_a_scorer_without_mixing_their_hands():
    rules = built_in("riichi")
    hands = list(wins(rules, 6, 1000))
    expected = [scorer_for(rules).value(win) for win in hands]
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda _: [scorer_for(rules).value(win) for win in hands], range(4))
    assert list(answers) == [expected] * 4


def test_a_scorer_is_made_once_and_goes_with_its_rules():
    rules = msgspec.structs.replace(built_in("solo"))
    scorer = weakref.ref(scorer_for(rules))
    assert scorer() is scorer_for(rules)
    del rules
    gc.collect()
    assert scorer() is None
