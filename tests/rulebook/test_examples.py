import pytest

from game.notation import parse_hand
from game.scoring.examples import example_fault, example_for, example_text, search_example
from game.scoring.scorer import scorer_for
from game.scoring.typed import parse_example, score_hand
from tests.rulebook.files import BUILT_IN, FRIDAY, built_in, house


def scored(rules, win):
    return [pattern.name for pattern in scorer_for(rules).score(win).patterns]


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_pattern_has_an_example_that_scores_it(name):
    rules = built_in(name).rules
    for pattern, written in rules.patterns.items():
        assert written.about and written.native, pattern
        assert example_fault(rules, pattern) is None, pattern
        assert pattern in scored(rules, parse_example(written.example))


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_sample_hand_of_a_variant_wins(name):
    rules = built_in(name).rules
    assert score_hand(rules, parse_hand(rules.sample), seat="S").valid


@pytest.mark.parametrize("name", ["riichi", "mcr", "taiwanese", "solo"])
def test_the_search_alone_finds_a_hand_for_every_pattern(name):
    rules = built_in(name).rules
    for pattern in rules.patterns:
        found = search_example(rules, pattern)
        assert found and pattern in scored(rules, parse_example(found)), pattern


def test_a_house_pattern_gets_the_same_winning_example_every_time():
    rules = house(FRIDAY)
    win = example_for(rules, "Evens")
    assert "Evens" in scored(rules, win)
    assert scorer_for(rules).can_win(win)
    assert example_for(house(FRIDAY), "Evens") == win


def test_an_inherited_example_that_no_longer_fits_is_replaced():
    rules = house("extends: hongkong\ntiles: {hand: 16}\nshapes: []")
    assert "needs 17" in example_fault(rules, "Half Flush")
    assert "Half Flush" in scored(rules, example_for(rules, "Half Flush"))


def test_a_pattern_that_is_always_struck_out_has_no_example(monkeypatch):
    monkeypatch.setattr("game.scoring.examples._TRIES", 300)
    rules = house("patterns: {Win: {value: 1, count: {pair: 1}, excludes: [Lost]}, Lost: {value: 1, each: chow}}")
    assert example_text(rules, "Lost") is None
