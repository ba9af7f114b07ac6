"""Every term has its line, in every language."""

from typing import get_args

import pytest
from msgspec.structs import astuple

from game import language
from game.language import LANGUAGES, Terms, Tongue
from game.rulebook.names import local, shipped, words_of
from game.words.glossary import ENTRIES
from game.words.terms import find_terms, glossary
from tests.engine.staging import rules_named

JARGON = """
    agreement baiman blunder chow claim concealed dealer dealt-in dora dragon fold fu furiten haneman honba honour
    indicator kong liable limit mangan minimum mistake pung ready riichi river shanten simples slip stake terminal
    unseen wait wall yaku yakuman
"""


def titles(text, rules=None):
    return [each.term.title for each in find_terms(text, rules)]


def test_the_jargon_has_its_lines():
    assert [word for word in JARGON.split() if len(titles(word.replace("-", " "))) != 1] == []


@pytest.mark.parametrize("terms", get_args(Terms))
@pytest.mark.parametrize("code", LANGUAGES)
def test_every_call_unit_and_pattern_of_every_variant_has_a_line(code, terms):
    language.use(Tongue(code, terms))
    for rules in map(rules_named, sorted(shipped())):
        words = [*astuple(words_of(rules)), *(local(rules, name) for name in rules.patterns)]
        assert [word for word in words if not titles(word, rules)] == [], rules.id


@pytest.mark.parametrize("code", LANGUAGES)
def test_each_name_leads_to_its_own_line(code):
    language.use(Tongue(code))
    terms = glossary()
    assert len({term.title for term in terms}) == len(ENTRIES)
    names = [(name, term.title) for term in terms for name in term.title.replace("、", ", ").split(", ")]
    assert [name for name, title in names if titles(name) != [title]] == []
    assert [term for term in terms if len(term.line) > 120 or "[" in str(term)] == []


@pytest.mark.parametrize(
    ("code", "text", "expected"),
    [
        ("en", "Settings, already fun", []),
        ("en", "Getting ready", []),
        ("en", "Hong Kong", []),
        ("en", "2 from ready", ["From ready, shanten"]),
        ("en", "HALF FLUSH", ["Half Flush"]),
        ("en", "Wren discarded", ["Discard"]),
        ("ja", "あなたの番です", []),
        ("ja", "3番", ["翻、番、台"]),
        ("zh_Hant", "上", ["順子、吃"]),
        ("zh_Hant", "上一局", []),
    ],
)
def test_a_term_is_told_from_its_lookalikes(code, text, expected):
    language.use(Tongue(code))
    assert titles(text, rules_named("hongkong")) == expected
