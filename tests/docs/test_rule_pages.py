import re
import typing

import msgspec
import pytest

from game.rulebook import schema
from game.rulebook.loader import RuleFile
from game.scoring.examples import example_for
from tests.docs.pages import DOCS, blocks, page
from tests.rulebook.files import BUILT_IN, built_in, write

TUTORIAL = blocks(DOCS / "house-rules.md", "yaml")


def test_every_pattern_of_the_tutorial_can_be_scored():
    file = RuleFile(write("".join(TUTORIAL[:4])))
    own = [name for name in file.rules.patterns if file.place_of(name)]
    assert len(own) == 10
    assert [name for name in own if example_for(file.rules, name) is None] == []


def test_the_tutorials_flow_file_has_its_settings_and_option():
    file = RuleFile(write(TUTORIAL[4]))
    assert (file.rules.match.start, file.rules.tiles.red_fives, file.defaults["Riichi stake"]) == (30000, "", "Usual")
    assert file.choose({"Riichi stake": "Double"}).ready.stake == 2000


def test_the_reference_has_every_key_and_word():
    def words(kind):
        if typing.get_origin(kind) is typing.Literal:
            return {word for word in typing.get_args(kind) if isinstance(word, str)}
        return {word for inner in typing.get_args(kind) for word in words(inner)}

    sections = [kind for kind in vars(schema).values() if isinstance(kind, type) and msgspec.Struct in kind.__mro__[1:]]
    fields = [field for section in sections for field in msgspec.structs.fields(section)]
    needed = {field.encode_name for field in fields}.union(*(words(field.type) for field in fields))
    assert needed - set(re.findall(r"`([\w-]+)`", page("rule-settings"))) == {"lineage", "chosen", "none"}


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_variants_page_has_every_variant_and_option(name):
    assert [word for word in (f"`{name}`", *built_in(name).options) if word not in page("variants")] == []
