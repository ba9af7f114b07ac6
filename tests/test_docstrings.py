import doctest
import importlib

import pytest

from game.folders import ROOT

SOURCES = sorted(path for package in ("game", "ai") for path in (ROOT / package).rglob("*.py"))
WITH_EXAMPLES = [".".join(p.relative_to(ROOT).with_suffix("").parts) for p in SOURCES if b">>> " in p.read_bytes()]


@pytest.mark.parametrize("module", WITH_EXAMPLES)
def test_the_examples_in_docstrings_run(module):
    result = doctest.testmod(importlib.import_module(module))
    assert (result.failed, result.attempted > 0) == (0, True)
