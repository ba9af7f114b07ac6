"""`sparrow challenge`."""

import pytest

from tests.command import sparrow


@pytest.fixture
def challenge(monkeypatch):
    """Gives the command's status, its messages, and the screen that was on top once it had nothing to wait for."""
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")
    shown = []

    def loop(window):
        while window.awaits:
            window.step(window.now)
        shown.append(window.screen)

    def run(*arguments):
        monkeypatch.setattr("game.ui.app.loop", loop)
        status, _, messages = sparrow("challenge", *arguments)
        return status, messages, next(iter(shown), None)

    return run


def test_a_code_in_several_words_opens_ready_to_play(challenge):
    status, _, screen = challenge("1gm9", "xvsb", "63zz", "5vbp")
    assert (status, screen.given.setup.rules.id, screen.first_focus) == (0, "mcr", "Accept")


def test_a_mistyped_code_is_refused_before_the_window_opens(challenge):
    status, message, screen = challenge("1GM9-XVSB-63ZZ-5VPB")
    assert (status, screen) == (2, None) and "typing error" in message
