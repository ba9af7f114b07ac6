"""The guided first hand."""

import random
from collections import Counter

import pygame

from game import folders
from game.engine.actions import PASS, Discard
from game.notation import parse_tiles
from game.ui.guide.screen import GuidedTable
from game.ui.guide.script import DRAWS, HANDS, STEPS
from game.ui.screens.home import HomeScreen
from game.ui.settings import LastGame, load_settings
from game.ui.table.screen import TableScreen


def begin(window):
    window.settle()
    window.click("Learn to play")
    return window.screen


def saves():
    return list(folders.saves().glob("*"))


def test_the_staged_wall_has_no_fifth_copy():
    assert max(Counter(tile for tiles in (*HANDS, *DRAWS) for tile in parse_tiles(tiles)).values()) <= 4


def test_by_mouse_it_plays_as_it_says_saves_nothing_and_leads_into_a_learners_game(window):
    guide = begin(window)
    for place, step in enumerate(STEPS[:-1]):
        assert guide.page == place
        if step.action == PASS:
            assert "1 faan" in guide.controls.prompt.decision.refusal and guide.rules.minimum == 3
        if isinstance(step.action, Discard):
            window.click(window.hand_spot(str(step.action.tile)))
        else:
            window.click(str(step.action or "Next"))
    (won,) = window.table.wins
    assert won.seat == 0 and {each.name: each.value for each in won.score.patterns} == {
        "Half Flush": 3,
        "Dragon Pung": 1,
    }
    window.click("Go on")
    assert not saves()
    window.click("Play a real game")
    settings = window.app.settings
    assert type(window.screen) is TableScreen and len(saves()) == 1
    assert (settings.hints, settings.defence, settings.last_game.rules) == ("always", True, "hongkong")
    first = window.screen.rules
    window.app.go_home()
    window.settle()
    window.click("Quick game")
    assert first.match.rounds == window.screen.rules.match.rounds == 1


def test_by_the_keys_that_it_names_and_declining_the_game_changes_nothing(window):
    window.app.settings.last_game = LastGame(rules="mcr")
    window.settle()
    for key in ("down", "down", "down", "enter"):
        window.key(key)
    guide = window.screen
    for key in ("enter", "backspace", *["enter"] * 4, "p", "enter", "c", "enter", "space", "enter", "enter", "w"):
        window.key(key)
    assert guide.page == len(STEPS) - 1
    for key in ("enter", "down", "enter"):
        window.key(key)
    assert isinstance(window.screen, HomeScreen) and not saves()
    assert (window.app.settings.hints, window.app.settings.last_game.rules) == ("request", "mcr")


def test_no_other_move_is_taken(window):
    guide, rng = begin(window), random.Random(1)
    for place, step in enumerate(STEPS[:-1]):
        told = len(guide.playback.history)
        right = window.hand_spot(str(step.action.tile)) if isinstance(step.action, Discard) else ""
        for name in rng.sample([name for name in window.spots if name.startswith("hand ") and name != right], 2):
            window.click(name, settle=False)
        own = window.app.settings.key(str(step.action).split()[0]) if step.action and not right else ""
        for key in sorted({*"cpkwuatnhle1", "space"} - {own}):
            window.key(key, settle=False)
        if step.action != PASS:
            window.click("centre", pygame.BUTTON_RIGHT, settle=False)
        window.settle()
        assert (window.screen, guide.page, len(guide.playback.history)) == (guide, place, told)
        window.key(own or "enter")
    assert window.table.wins


def test_it_can_be_left_at_any_time_and_is_offered_only_until_it_is_answered(window):
    window.settle()
    window.click("Show me how")
    assert isinstance(window.screen, GuidedTable)
    for _ in range(5):
        window.key("enter")
    window.click("Leave")
    assert isinstance(window.screen, HomeScreen) and not saves()
    assert not {"Show me how", "Continue"} & set(window.spots)
    window.app.change("offer_guide", True)
    window.step()
    window.click("Not now")
    window.step(1)
    assert not load_settings()[0].offer_guide and "Learn to play" in window.spots
