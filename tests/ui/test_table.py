"""Play at the table, through real mouse and key events."""

import subprocess
import sys
import time

import pygame
import pytest

from game import folders
from game.engine.events import Discarded
from game.engine.players import Setup
from game.records import library
from game.records.save import load
from game.tiles import HIDDEN, format_tiles
from game.ui.background import Compiling
from game.ui.screens.dialogs import Menu
from game.ui.screens.home import HomeScreen
from game.ui.screens.rules import RulesScreen
from game.ui.table.match_result import MatchResultScreen
from game.ui.table.screen import TableScreen, open_table
from tests.engine.staging import move, rules_named, stage
from tests.ui.driver import PERSON_AND_BOTS

READY = "123m456p78s99s888p"
LATER = "1z2z3z"


def only_save():
    (game,) = library.saved_games()
    return game.saved


def own_hand(window):
    return format_tiles(sprite.tile for sprite in window.screen.stage.own_hand())


def offered(hand, tile, rules="riichi"):
    """The seat on the player's left has just discarded `tile`."""
    game = stage(
        rules, [hand, "", "", ""], [LATER, LATER, LATER, tile + "4z"], indicators="7z" * (rules == "riichi"), dealer=3
    )
    move(game, f"3 discard {tile}")
    return game


def on_turn(hand, draws, rules="riichi"):
    return stage(rules, [hand, "", "", ""], [draws, LATER, LATER, LATER], indicators="7z" * (rules == "riichi"))


def test_a_whole_match_by_mouse_alone_from_the_home_screen(window):
    window.click("New game")
    window.click("option Length")
    window.click("pick: East only")
    for seat in (1, 2, 3):
        window.click(f"seat {seat}")
        window.click(f"pick: {window.app.roster.levels[1].label}")
    window.click("More")
    window.click("Seed")
    window.type("11")
    window.click("Start")
    while isinstance(window.screen, TableScreen):
        controls = window.screen.controls
        allowed = [
            place for place, sprite in enumerate(window.screen.stage.own_hand()) if controls.discard_of(sprite.held)
        ]
        wanted = ("Go on", "win", "pass", *(f"hand {place}" for place in allowed[-1:]))
        window.click(next(name for name in wanted if name in window.spots))
    saved = only_save()
    assert isinstance(window.screen, MatchResultScreen)
    assert (saved.setup.seed, saved.setup.rules.match.rounds) == (11, 1)
    assert saved.hands >= 4 or min(saved.table().scores) < 0
    assert window.screen.end == saved.table().match_end
    assert f"{saved.table().scores[0]:,}".replace("-", "−") in window.texts()
    window.click("Home")
    assert "Continue" not in window.spots


@pytest.mark.parametrize("rules", ["mcr", "taiwanese", "singapore", "hongkong", "solo"])
def test_a_match_by_enter_and_space_alone(window, rules):
    window.play(rules, Length="One hand")
    while isinstance(window.screen, TableScreen):
        table = window.screen
        window.key("enter" if table.card or table.controls.selected else "space")
    assert isinstance(window.screen, MatchResultScreen)
    assert window.screen.end == only_save().table().match_end
    for key in ("enter", "enter", "space"):
        window.key(key)
    assert isinstance(window.screen, HomeScreen)


def test_arrows_select_and_enter_discards_but_space_never_does(window):
    window.take_over(on_turn("147m258p369s1234z", "5z6z"))
    window.key("space")
    assert window.table.rivers[0] == ()
    window.key("right")
    window.key("right")
    window.key("enter")
    assert str(window.table.rivers[0][0].tile) == "4m"


def test_a_twin_of_the_drawn_tile_is_discarded_from_the_hand(window):
    window.take_over(on_turn("147m258p369s1234z", "4z6z"))
    window.click(window.hand_spot("4z"))
    assert next(event for event in window.table.events if isinstance(event, Discarded)).just_drawn is False


def test_select_then_confirm_takes_two_clicks(window):
    window.app.settings.confirm_discards = True
    window.take_over(on_turn("147m258p369s1234z", "5z6z"))
    window.click("hand 1")
    window.click("hand 2")
    assert window.table.rivers[0] == ()
    window.click("hand 2")
    assert str(window.table.rivers[0][0].tile) == "7m"


def test_dragging_reorders_the_hand_and_discards_nothing(window):
    window.take_over(on_turn("147m258p369s1234z", "5z6z"))
    window.post(pygame.MOUSEBUTTONDOWN, pos=window.point("hand 0"), button=1)
    window.step()
    window.post(pygame.MOUSEBUTTONUP, pos=window.point("hand 2"), button=1)
    window.settle()
    assert (own_hand(window), window.table.rivers[0]) == ("471m258p369s12345z", ())
    window.click("Sort hand")
    assert own_hand(window) == "147m258p369s12345z"


@pytest.mark.parametrize("how", [["chow 06m"], ["4"], ["c", "c", "c", "c", "enter"]], ids=["click", "digit", "cycle"])
def test_each_chow_is_offered_with_its_red_five_version(window, how):
    window.take_over(offered("23506m19p19s5566z", "4m"))
    chows = [name for name in window.spots if name.startswith("chow")]
    assert sorted(chows) == ["chow 06m", "chow 23m", "chow 30m", "chow 35m", "chow 56m"]
    picked = how[0] if how[0] in chows else sorted(chows, key=lambda name: window.spots[name].rect.x)[3]
    for each in how:
        window.click(each) if each in chows else window.key(each)
    (meld,) = window.table.melds[0]
    assert format_tiles(tile for tile in meld.tiles if str(tile) != "4m") == picked.split()[1]


def test_a_right_click_passes(window):
    window.take_over(offered("23m119p119s55667z", "4m"))
    window.click("centre", pygame.BUTTON_RIGHT)
    assert (window.table.melds[0], window.screen.controls.prompt.decision.kind) == ((), "turn")


def test_riichi_allows_only_the_discards_that_keep_the_hand_ready(window):
    window.take_over(on_turn(READY, "4z1z2z"))
    window.key("r")
    window.click(window.hand_spot("1m"))
    assert "would not be ready" in window.texts()
    window.key("escape")
    assert isinstance(window.screen, TableScreen) and "ready" in window.spots
    window.click("ready")
    window.click(window.hand_spot("4z"), settle=False)
    (sent,) = [each for each in window.screen.playback.outlooks.values() if each.waits]
    assert format_tiles(wait.tile for wait in sent.waits) == "69s"
    window.settle()
    assert only_save().table().rivers[0][0].ready


def test_waits_show_their_unseen_copies_and_worth(window):
    window.take_over(on_turn("123m456p78s99s666z", "4z"))
    assert "4 unseen. 1 han (2 han drawn)" in window.spots["wait 6s"].tip
    assert "2 unseen" in window.spots["wait 9s"].tip
    assert "6 left" in window.texts()


@pytest.mark.parametrize(("rules", "reason"), [("riichi", "yaku"), ("mcr", "needs 8")])
def test_a_complete_hand_that_cannot_win_says_why(window, rules, reason):
    window.take_over(offered("123m345p79s99m888p", "8s", rules))
    assert "win" not in window.spots
    assert reason in window.screen.controls.prompt.decision.refusal
    assert "Complete, but no win." in window.texts()


def test_a_win_refused_with_nothing_to_decide_is_still_explained(window):
    game = stage("riichi", ["123m456p79s99m888p", "", "", ""], [LATER, LATER, "8s4z", LATER], indicators="7z", dealer=2)
    move(game, "2 discard 8s")
    window.take_over(game)
    assert "No win on 8 bamboo." in window.texts()


def test_auto_discard_stops_to_say_why_a_drawn_tile_does_not_win(window):
    window.take_over(on_turn("123m345p79s99m888p", "4z8s", "mcr"))
    window.key("n")
    window.key("t")
    window.settle()
    assert str(window.table.drawn) == "8s" and "this table needs 8" in window.texts()


def test_the_first_start_shows_progress_until_the_kernels_are_compiled(window, monkeypatch):
    code = "print(1, 4, flush=True); input()"
    child = subprocess.Popen([sys.executable, "-c", code], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    monkeypatch.setattr("game.kernel_cache.is_warm", lambda: False)
    monkeypatch.setattr("game.warm_up.start", lambda: child)
    window.app.compiling = Compiling()
    open_table(window.app, Setup(rules=rules_named("riichi"), players=PERSON_AND_BOTS))
    try:
        while window.app.compiling.share != 0.25:
            time.sleep(0.01)
        assert "Getting ready" in window.texts()
    finally:
        print(file=child.stdin, flush=True)
    window.settle()
    assert "hand 13" in window.spots


def test_passing_up_a_win_asks_once(window):
    window.take_over(offered("123m456p78s99s666z", "6s"))
    window.key("space")
    assert "win" in window.spots and "You can win" in window.texts()
    window.key("space")
    assert (window.table.wins, window.screen.controls.prompt.decision.kind) == ([], "turn")


def test_no_calls_stops_for_a_win_and_auto_win_takes_it(window):
    window.take_over(offered("123m456p78s99s666z", "6s"))
    window.click("No calls")
    assert "win" in window.spots
    window.key("a")
    assert window.table.wins[0].seat == 0


def test_auto_discard_plays_to_the_end_of_the_hand_and_then_turns_off(window):
    window.play(seed=2)
    window.key("n")
    window.key("t")
    while window.screen.card is None:
        window.settle()
    assert len(window.table.rivers[0]) > 3 and all(each.just_drawn for each in window.table.rivers[0])
    window.key("enter")
    assert (window.table.standing.hand, window.table.rivers[0]) == (2, ())


def test_undo_returns_to_the_last_decision_on_the_same_wall(window):
    window.play(seed=4)
    assert window.spots["Undo"].click is None
    dealt = own_hand(window)
    window.key("enter")
    later = list(window.table.events)
    window.key("u")
    assert (own_hand(window), window.table.discards) == (dealt, 0)
    window.key("enter")
    assert window.table.events == later
    assert only_save().aided


def test_a_new_prompt_ignores_the_second_half_of_a_double_click(window):
    window.take_over(offered("23m119p119s55667z", "4m"))
    window.click("pass", settle=False)
    while window.screen.controls.prompt is None:
        window.step(0)
    window.click("hand 0", settle=False)
    window.settle()
    assert window.table.rivers[0] == ()


def test_continue_goes_on_in_the_same_file(window):
    window.play(seed=4)
    window.key("enter")
    position = list(window.table.events)
    window.key("escape")
    window.click("Leave the table")
    assert "Riichi  ·  East 1" in window.texts()
    window.key("enter")
    assert window.table.events == position
    window.key("enter" if window.screen.controls.selected else "space")
    assert len(only_save().table().events) > len(position)


def test_play_goes_on_with_a_warning_while_the_save_cannot_be_written(window, home):
    home.mkdir(exist_ok=True)
    folders.saves().write_text("a file in the way")
    window.play(seed=4)
    window.key("enter")
    assert window.table.rivers[0] and "not being saved" in window.texts()
    folders.saves().unlink()
    window.key("enter" if window.screen.controls.selected else "space")
    assert "save warning" not in window.spots
    assert only_save().table().events == window.table.events


def test_with_several_people_only_the_one_who_must_decide_sees_a_hand(window):
    window.play(players=("human", "greedy", "human", "human"), seed=4)
    seen = set()
    for _ in range(30):
        table = window.screen
        face_up = {sprite.seat for sprite in table.stage.sprites if sprite.zone == "hand" and sprite.tile != HIDDEN}
        if "Show hand" in window.spots:
            assert not face_up
            window.click("Show hand")
        else:
            assert face_up == {table.controls.prompt.decision.seat} == {table.playback.bottom}
            seen |= face_up
            window.key("enter" if table.controls.selected else "space")
    assert seen == {0, 2, 3}
    assert " draw" not in window.screen.log.text() and " hold" not in window.screen.log.text()


def test_with_nobody_playing_the_match_runs_by_itself_and_can_be_paused(window):
    window.app.speed = 1
    window.play(players=("greedy",) * 4, Length="One hand")
    assert all(sprite.tile != HIDDEN for sprite in window.screen.stage.sprites if sprite.zone == "hand")
    window.key("space")
    window.step(60)
    assert window.screen.card
    window.key("space")
    assert isinstance(window.screen, MatchResultScreen)
    window.click("Same deals again")
    assert window.screen.setup.seed == 1


def test_a_bot_takes_half_a_second_a_turn(window):
    window.take_over(on_turn("147m258p369s1234z", "5z6z"))
    window.app.speed = 1
    window.key("enter", settle=False)
    times = {}
    while window.table.discards < 4:
        while window.screen.worker.busy:
            window.step(0)
        window.step(0.02)
        times.setdefault(window.table.discards, window.now)
    assert times[3] - times[2] == pytest.approx(0.5, abs=0.08)


def test_each_winner_gets_a_card_whose_patterns_open_their_rules(window):
    hands = ["123m456p78s99s666z", "234m567p78s22s555z", "", ""]
    game = stage("riichi", hands, [LATER, LATER, LATER, "6s"], indicators="7z", dealer=3)
    move(game, "3 discard 6s")
    window.take_over(game)
    window.key("w")
    assert "You win" in window.texts() and "1 of 2" in window.texts()
    window.click("pattern 0")
    assert isinstance(window.screen, RulesScreen) and "Hatsu" in window.texts()
    window.key("escape")
    window.key("v", release=False)
    assert "You win" not in window.texts().replace("You win on", "")
    window.key("v")
    window.click("Go on")
    assert "Wren wins" in window.texts() and "2 of 2" in window.texts()


def test_the_log_is_copied_as_plain_sentences(window):
    window.take_over(offered("23m119p119s55667z", "4m"))
    window.key("c")
    window.key("ctrl+c")
    assert pygame.scrap.get_text().splitlines()[-2:] == [
        "Finch discards 4 characters.",
        "You call Chi on Finch’s 4 characters, making 2-3-4.",
    ]


def test_a_save_cannot_start_an_outside_program(window):
    window.take_over(on_turn(READY, "4z1z"), players=("human", "python:no_such_module:Bot", "greedy", "greedy"))
    assert window.screen.setup.players[1] == window.app.roster.default
    assert "usual bot" in " ".join(window.app.notices)


def test_an_error_in_a_bot_keeps_the_game_and_names_the_log(window, home, monkeypatch):
    class Failing:
        def choose(self, view, legal):
            raise ZeroDivisionError("planted")

    monkeypatch.setattr(window.app.roster, "player", lambda *_: Failing())
    window.play(seed=4)
    window.key("enter")
    assert isinstance(window.screen, Menu) and "errors.log" in window.screen.words
    assert "planted" in (home / "errors.log").read_text()
    window.key("enter")
    assert isinstance(window.screen, HomeScreen)
    assert load(window.screen.unfinished.path).table().rivers[0]


def test_nothing_is_drawn_while_the_table_waits(window):
    window.play("mcr")
    window.step(5)
    assert not any(window.step() for _ in range(50))


@pytest.mark.parametrize(("button", "aided"), [("Same deals again", True), ("Rematch", False)])
def test_a_double_ron_is_one_deal_in_and_the_same_deals_again_are_aided(window, button, aided):
    hands = ["", "234m567p78s22s555z", "123m456p78s99s666z", ""]
    game = stage(rules_named("riichi", Length="One hand"), hands, ["6s", LATER, LATER, LATER], indicators="7z")
    move(game, "0 discard 6s", "1 win", "2 win")
    window.app.settings.reviewing = False
    window.take_over(game)
    window.key("enter")
    window.key("enter")
    assert "Won 0  ·  dealt in 1" in window.texts()
    window.click(button)
    assert load(window.screen.journal.path).aided == aided
