import doctest
import re

import pytest

import sparrow
from game.folders import ROOT

PAGE = ROOT / "docs" / "python.md"


def test_the_examples_in_the_manual_run():
    result = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 10) == (0, True)


def test_the_manual_lists_every_public_name():
    reference = PAGE.read_text("utf-8").partition("## Reference")[2]
    assert set(sparrow.__all__) <= set(re.findall(r"`(\w+)", reference))


def test_a_discard_given_by_its_kind_is_played_as_the_tile():
    by_kind, by_tile = (sparrow.Game(sparrow.load_rules("solo"), seed=1) for _ in range(2))
    by_kind.next_hand()
    by_tile.next_hand()
    tile = by_tile.view(0).hand[0]
    assert by_kind.act(sparrow.Discard(tile.kind)) == by_tile.act(sparrow.Discard(tile))
    assert by_kind.view(0).rivers[0][0].tile is tile


def test_an_unknown_wall_is_refused_by_name():
    with pytest.raises(sparrow.SparrowError, match="there is no wall 'stabel'; did you mean 'stable'"):
        sparrow.Game(sparrow.load_rules("solo"), wall="stabel")
