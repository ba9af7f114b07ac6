import msgspec
import pytest

from game.rulebook.describe.patterns import describe_pattern
from game.rulebook.describe.sections import describe
from tests.rulebook.files import BUILT_IN, built_in, changed_choices, chosen, house


def told(rules):
    return "\n".join(line for section in describe(rules) for line in section.lines)


@pytest.mark.parametrize(
    ("name", "sentence"),
    [
        ("riichi", "A win needs at least 1 han, not counting dora, ura dora and red five."),
        ("riichi", "On a self-draw each loser pays the points, but the dealer twice the points."),
        ("mcr", "Every loser also pays 8, however the hand was won."),
        ("mcr-competition", "Each seat draws from a wall of its own."),
        ("taiwanese", "A hand's points are 100, and 20 for each tai."),
        ("taiwanese-competition", "Every win is worth 1 point."),
        ("singapore", "From tai to points: 1 → 1, 2 → 2, 3 → 4, 4 → 8, 5 → 16."),
        ("singapore", "There are 148 tiles"),
        ("hongkong", "Third dragon: a tile of dragons is claimed for a set"),
        ("solo", "From faan to points: 0 → 1, doubling with each further faan."),
    ],
)
def test_a_variant_is_told_from_its_settings(name, sentence):
    assert sentence in told(built_in(name).rules)


def test_sections_that_do_not_apply_are_left_out():
    titles = [section.title for section in describe(built_in("mcr").rules)]
    assert "Payments" in titles
    assert not {"Declaring ready", "Paid on the spot", "Paying for others"} & set(titles)


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_choice_shows_in_the_description(name):
    def everything(rules):
        return told(rules), [describe_pattern(rules, pattern) for pattern in rules.patterns]

    default = everything(built_in(name).rules)
    assert [each for each in changed_choices(name) if everything(chosen(name, *each)) == default] == []


@pytest.mark.parametrize(
    ("name", "pattern", "value", "notes"),
    [
        ("riichi", "honitsu", "3 han, 2 if open", ()),
        ("riichi", "ryanpeikou", "3 han, concealed only", ("Excludes iipeikou.",)),
        ("riichi", "dora", "1 han each", ("Does not count toward the minimum.",)),
        ("singapore", "Thirteen Wonders", "limit (5 tai)", ("Always paid as a self-draw.",)),
        ("hongkong", "Flower Set", "2 faan each", ("Its tiles do not also score Seat Flower.",)),
    ],
)
def test_a_pattern_is_told_with_its_value_and_notes(name, pattern, value, notes):
    text = describe_pattern(built_in(name).rules, pattern)
    assert (text.value, text.notes) == (value, notes)


@pytest.mark.parametrize(
    ("condition", "sentence"),
    [
        ("only: 2468m dragons, when: self-draw", "Only 2468 characters and dragons; won by your own draw."),
        ("groups: [exposed pung 7z, chow Nx]", "An exposed pung of red dragon and a chow starting at N in suit A."),
        ("count: {kong: 2+, chow: 0, suit: 1-2}", "At least 2 kongs; no chow; 1 to 2 suits."),
        ("each: pung terminals winds, unless: dealer", "Each pung of terminals or winds; not won as dealer."),
        ("any: [{wait: edge}, {not: {every: 5x}}]", "Either the wait is edge, or not (every set and the pair have"),
    ],
)
def test_a_house_pattern_with_no_sentence_gets_one(condition, sentence):
    assert describe_pattern(house(f"patterns: {{New: {{value: 1, {condition}}}}}"), "New").about.startswith(sentence)


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_built_in_condition_can_be_put_into_words(name):
    rules = built_in(name).rules
    bare = {pattern: msgspec.structs.replace(written, about="") for pattern, written in rules.patterns.items()}
    sentences = [describe_pattern(msgspec.structs.replace(rules, patterns=bare), pattern).about for pattern in bare]
    assert len(set(sentences)) == len(bare)


def test_a_limit_hand_that_is_worth_less_when_open_says_so():
    rules = house("extends: hongkong\npatterns: {New: {value: limit, open: 4, only: 1-9m}}")
    assert describe_pattern(rules, "New").value == "limit (10 faan), 4 if open"


def test_a_dealt_bite_with_no_rate_of_its_own_is_told_as_any_other():
    rules = house("extends: singapore\ninstant_payments: {bite: 3, dealt_bite: 0}")
    assert "takes 3 from each, or 3 if dealt" in told(rules)
