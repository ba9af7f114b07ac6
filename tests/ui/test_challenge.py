"""The duplicate challenge, from its screen to its comparison."""

import pytest

from game.records import library, save
from game.records.challenge import new_challenge
from game.ui.challenge.board import BoardScreen
from game.ui.challenge.table import ChallengeTable
from game.ui.replay.screen import ReplayScreen
from game.ui.settings import LastChallenge
from tests.records.test_challenge import built_in, house_rule
from tests.rulebook.files import FRIDAY
from tests.ui.games import finish_hand


@pytest.fixture
def challenge(window):
    """The challenge screen, with quick bots chosen."""
    window.app.settings.challenge = LastChallenge(rules="hongkong", opponent="greedy", rival="greedy")
    window.app.settings.confirm_passed_wins = window.app.settings.reviewing = False
    window.settle()
    window.click("Challenge")
    return window


def enter_code(window, code):
    window.click("Code")
    window.key("ctrl+a")
    window.type(code.lower())
    window.settle()


def test_a_challenge_is_left_resumed_finished_and_found_again(challenge):
    window = challenge
    enter_code(window, code := "11A2-Q3E7-2MS0-FA5Z")
    window.key("enter")
    finish_hand(window)
    assert "Casual in your seat" in window.texts()
    window.key("enter")
    assert save.load(window.screen.comparison.rival.path).hands == 1
    window.key("escape")
    window.click("Leave the table")
    assert "Challenge  ·  Hong Kong  ·  East 2" in window.texts()
    window.click("Continue")
    for _ in range(3):
        finish_hand(window)
        window.key("enter")
    assert isinstance(window.screen, BoardScreen) and code in window.texts()
    (own,), comparison = library.saved_games(), window.screen.comparison
    assert comparison.totals == (own.saved.table().scores[0], save.load(comparison.rival.path).table().scores[0])
    window.key("enter")
    for name in ("History", "Compare"):
        window.click(name)
    assert window.screen.comparison.rows == comparison.rows
    for name, first_seat in (("own 3", "human"), ("rival 3", "greedy")):
        window.click(name)
        assert isinstance(window.screen, ReplayScreen) and "East 3" in window.texts()
        assert window.screen.reel.timeline.saved.setup.players[0] == first_seat
        window.key("escape")


def test_a_challenge_has_no_undo_and_no_coach_and_a_second_try_is_aided(challenge):
    window = challenge
    window.app.settings.hints, window.app.settings.defence = "always", True
    window.click("Start")
    table = window.screen
    assert isinstance(table, ChallengeTable)
    window.key("enter")
    steps = list(table.journal.saved.steps)
    for key in ("u", "h", "l"):
        window.key(key)
    assert (window.screen, table.journal.saved.steps, table.journal.saved.aided) == (table, steps, False)
    assert not {"Undo", "Hint"} & set(window.spots) and "no undo and no coach" in window.texts()
    window.app.go_home()
    window.settle()
    window.click("Challenge")
    enter_code(window, table.comparison.code)
    window.click("Accept")
    assert "Resume" in window.spots
    window.click("Play it again")
    assert window.screen.journal.saved.aided and window.screen.journal.saved.steps[0] == steps[0]


def test_a_mistyped_code_and_other_house_rules_are_explained(challenge):
    window = challenge
    enter_code(window, "11A2-Q3E7")
    assert "groups" not in window.texts()
    window.type("-2MS0-FA52")
    window.settle()
    assert "typing error" in window.texts() and window.spots["Accept"].click is None
    theirs = house_rule("friday", FRIDAY)
    code = str(new_challenge(theirs, {}, 16, "greedy").code)
    theirs.path.unlink()
    enter_code(window, code)
    assert "Ask your friend" in window.texts()
    house_rule("friday", FRIDAY.replace("limit: 13", "limit: 10"))
    window.key("enter")
    assert "friday.yaml differs" in window.texts() and "Play with my rules" in window.texts()


def test_the_options_of_a_new_game_go_into_the_code_only_when_asked(challenge):
    window = challenge
    choice = next(each for each in built_in("hongkong").options["Minimum"].choices)
    window.app.settings.last_game.options["hongkong"] = {"Minimum": choice}
    window.click("Length: 16 hands")
    window.click("My options")
    window.click("Start")
    assert (window.screen.rules.chosen, window.screen.comparison.length) == ({"Minimum": choice}, 16)
