"""Whatever a file holds, it either loads and can be used, or is refused with a `RulesError`."""

import contextlib
import typing

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from game import text
from game.errors import RulesError, SparrowError
from game.rulebook.describe.patterns import describe_pattern
from game.rulebook.describe.sections import describe
from game.rulebook.document import parse_document
from game.rulebook.facts import Fact, WaitName
from game.rulebook.loader import RuleFile
from tests.rulebook.files import FRIDAY, write

seeded = settings(
    derandomize=True, database=None, deadline=None, max_examples=80, suppress_health_check=list(HealthCheck)
)
STANDALONE = FRIDAY.replace("extends: hongkong\n", "").replace("  Concealed Hand: null", "")
STANDALONE = STANDALONE.replace("Half Flush: {", "All Pungs: {count: {pung: 4}, ")

ranks = st.sampled_from(["1", "7", "9", "19", "2-8", "8-2", "0", "N", "N+1", "N-2", "111"])
tile_words = st.builds(str.__add__, ranks, st.sampled_from("mpszxywfa")) | st.sampled_from(["honours", "seat", "suits"])
tile_sets = st.lists(tile_words, max_size=3).map(" ".join)
heads = st.sampled_from(["chow", "pung", "concealed kong", "pair", "set", "winning group", "tile", "flower", "wait"])
measures = st.builds("{} {}".format, heads, st.just("") | tile_sets)
facts = st.lists(st.sampled_from(typing.get_args(Fact)), max_size=2)
plain_conditions = st.fixed_dictionaries(
    {},
    optional={
        "groups": st.lists(measures, max_size=3),
        "count": st.dictionaries(measures, st.sampled_from(["0", "1+", "2-3", "4"]), max_size=2),
    },
) | st.dictionaries(st.sampled_from(["only", "every", "holds", "held"]), tile_sets, max_size=2)
conditions = st.recursive(
    plain_conditions
    | st.fixed_dictionaries({"when": facts, "unless": facts, "wait": st.sampled_from(typing.get_args(WaitName))}),
    lambda inner: st.fixed_dictionaries({"not": inner}) | st.fixed_dictionaries({"any": st.lists(inner, max_size=2)}),
    max_leaves=3,
)


def use(source):
    try:
        rules = RuleFile(write(source)).rules
    except RulesError as error:
        assert str(error).startswith("house.yaml")
        assert "\n" not in str(error)
        return
    assert describe(rules)
    assert all(describe_pattern(rules, name).about for name in rules.patterns)


@seeded
@given(st.text(alphabet="ab1 \n\t:-[]{},&*!#'\"|>?<%"))
def test_any_yaml_is_read_or_refused(source):
    with contextlib.suppress(RulesError):
        assert isinstance(parse_document(source, "file"), dict)


@seeded
@given(st.integers(0, len(STANDALONE)), st.integers(0, 12), st.binary(max_size=3) | st.text(max_size=3).map(str.encode))
def test_a_damaged_file_is_used_or_refused(start, length, patch):
    data = STANDALONE.encode()
    use(data[:start] + patch + data[start + length :])


@settings(seeded, max_examples=120)
@given(conditions, st.none() | measures)
def test_any_pattern_is_used_or_refused(condition, each):
    pattern = {"value": 1, **condition} | ({"each": each} if each else {})
    use(f"tiles: {{flowers: true}}\npatterns: {{Any: {pattern}}}")


@seeded
@given(st.text(st.characters(codec="utf-8", exclude_characters="\r\0\ufeff")), st.sampled_from(["utf-8-sig", "utf-16"]))
def test_text_survives_any_unicode_encoding_and_line_end(source, encoding):
    assert text.decode(source.replace("\n", "\r\n").encode(encoding)) == source


@seeded
@given(st.binary(max_size=12))
def test_any_bytes_decode_to_printable_text_or_are_refused(data):
    with contextlib.suppress(SparrowError):
        shown = text.plain(text.decode(data))
        assert len(shown.splitlines()) <= 1
        assert b"\x1b" not in shown.encode()
