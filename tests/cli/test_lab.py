"""`sparrow lab`."""

import pytest

from game.ui.lab.screen import LabScreen
from tests.command import sparrow
from tests.ui.advisors import Panel


@pytest.fixture
def lab(monkeypatch):
    """Gives the command's status, its messages, and the screen that was on top in the first frame."""
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    monkeypatch.setattr("game.kernel_cache.is_warm", lambda: True)
    monkeypatch.setattr("ai.roster.Bots", lambda: Panel("greedy"))

    def run(*arguments):
        shown = []
        monkeypatch.setattr("game.ui.app.loop", lambda window: (window.step(window.now), shown.append(window.screen)))
        status, _, messages = sparrow("lab", *arguments)
        return status, messages, next(iter(shown), None)

    return run


def test_the_lab_opens_at_the_hand_under_the_rules_and_next_time_as_it_was_left(lab):
    status, _, screen = lab("23478m4569p", "seat=S", "--rules", "mcr")
    assert status == 0 and isinstance(screen, LabScreen)
    assert screen.bench.text.startswith("23478m4569p rules=mcr seat=S")
    assert lab()[2].bench.text == screen.bench.text


def test_rules_without_a_hand_deal_one(lab):
    assert len(lab("--rules", "taiwanese")[2].study.view.hand) == 17


def test_a_bad_hand_is_refused_before_the_window_opens(lab):
    assert lab("11111m") == (2, "sparrow: a fifth 1m: there are only four of each tile\n", None)
