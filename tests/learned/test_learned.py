"""The player, with the model that is shipped."""

import subprocess
import sys
from collections import Counter

import pytest

from ai.learned.shelf import SHIPPED
from ai.roster import Bots
from game.folders import ROOT
from tests.engine.staging import rules_named
from tests.players.positions import advice, choice, played


def test_learned_plays_the_top_line_of_advice_that_shares_out_a_hundred():
    bot = Bots().advisor("learned", rules_named("mcr"))
    for view, legal in played("mcr")[::3]:
        options = bot.advise(view, legal).options
        assert Counter(option.action for option in options) == Counter(legal)
        assert bot.choose(view, legal) == options[0].action
        assert sum(term.value for option in options for term in option.terms) == pytest.approx(100)
        assert all(option.reasons for option in options)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        pytest.param("12345678m234p55s+9m turn=8", "win", id="wins by self-draw"),
        pytest.param("12345678m234p55s offer=9m from=W turn=8", "win", id="wins on a discard"),
        pytest.param("12345678m234p55s+1z turn=8", "discard 1z", id="gets ready"),
        pytest.param("12345678m234p55s offer=5s from=W turn=8", "pass", id="does not claim for nothing"),
        pytest.param("1245678m234p55s1z offer=3m from=N turn=8", "chow 12m", id="claims toward a straight"),
    ],
)
def test_learned_makes_the_obvious_move(text, expected):
    assert choice("learned", text, "mcr") == expected


def test_advice_tells_what_the_network_was_shown():
    best = advice("learned", "12345678m234p55s+1z turn=8", "mcr").options[0]
    assert (best.figures[0].name, best.figures[0].value) == ("Tiles to a legal win", 1)
    assert "Pure Straight" in best.reasons[-1]
    assert advice("learned", "12345678m234p55s", "mcr").options == ()


def test_playing_imports_no_torch_and_the_model_is_small():
    code = """
import sys, sparrow
from tests.players.positions import choice
print(choice('learned', '12345678m234p55s+1z', 'mcr'), {'torch', 'pettingzoo', 'gymnasium'} & set(sys.modules))
"""
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "discard 1z set()"
    assert (SHIPPED / "mcr.npz").stat().st_size <= 5_000_000
