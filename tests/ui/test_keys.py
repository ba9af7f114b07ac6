"""Keys that the player may rebind, beside those that are fixed."""

import pytest

from game.errors import SparrowError
from game.ui.keys import BINDINGS, may_bind
from game.ui.lab.screen import LabScreen
from game.ui.settings import LastChallenge, Settings
from tests.engine.staging import rules_named
from tests.ui.games import played, shelved, watch


def screens_with_commands(window):
    window.take_over(played(steps=20))
    yield
    window.play(players=("greedy",) * 4, Length="One hand")
    yield
    watch(window, shelved(played()))
    yield
    window.key("q")
    yield
    window.key("enter") if window.screen.controls.selected else window.click("pass")
    assert window.screen.attempt
    yield
    window.app.go_home()
    window.app.push(LabScreen(window.app, rules_named("riichi")))
    yield
    window.app.go_home()
    window.settle()
    window.click("Learn to play")
    yield
    window.app.go_home()
    window.app.settings.challenge = LastChallenge(rules="hongkong", opponent="greedy", rival="greedy")
    window.settle()
    window.click("Challenge")
    window.key("enter")
    assert window.screen.journal.saved.challenge
    yield


def test_no_command_can_be_given_a_key_that_is_fixed_where_it_works(window):
    window.app.settings.keys = {command: command for command in BINDINGS}
    seen = set()
    for _ in screens_with_commands(window):
        keys = {each.key for each in window.screen.shortcuts() + window.app.shortcuts()}
        commands = keys & BINDINGS.keys()
        seen |= commands
        assert not [(command, key) for command in commands for key in keys - commands if may_bind(command, key)]
    assert seen == BINDINGS.keys()


def test_the_usual_keys_may_be_bound():
    assert all(may_bind(command, key) for command, (key, _) in BINDINGS.items())


@pytest.mark.parametrize(("command", "key"), [("lab", "q"), ("pass", "l")], ids=["itself", "by an exchange"])
def test_a_key_that_would_be_shadowed_is_refused_and_nothing_changes(command, key):
    settings = Settings()
    with pytest.raises(SparrowError, match="“Open in the lab” cannot have"):
        settings.bind(command, key)
    assert settings.keys == {}
