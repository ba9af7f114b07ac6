import doctest
import re

import sparrow
from game.folders import ROOT

PAGE = ROOT / "docs" / "python.md"


def test_the_examples_in_the_manual_run():
    result = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 10) == (0, True)


def test_the_manual_lists_every_public_name():
    reference = PAGE.read_text("utf-8").partition("## Reference")[2]
    assert set(sparrow.__all__) <= set(re.findall(r"`(\w+)", reference))
