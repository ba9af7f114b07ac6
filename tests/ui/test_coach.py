"""The coach, through the mouse and the keys."""

import threading
from unittest.mock import patch

import pytest

from game.engine import reading
from game.engine.actions import Discard
from game.engine.advice import Advice, Danger, Option, Term
from game.engine.position import format_position
from game.notation import parse_tile, parse_tiles
from game.ui.kit import theme
from game.ui.kit.gui import Gui
from game.ui.lab.screen import LabScreen
from game.ui.settings import load_settings
from game.words import advice as words
from tests.engine.staging import all_pass, move, stage
from tests.ui.advisors import Broken, Panel, Scripted

HAND = "23478m4569p1234s"
RISKS = {"9p": 0, "1z": 0.14, "1s": 0.07}


def sit(window, advisor, game=None, **settings):
    window.app.roster = Panel(Owl=advisor)
    for name, value in settings.items():
        setattr(window.app.settings, name, value)
    window.take_over(game or stage("riichi", [HAND, "", "", ""], ["1z5z6z", "3z3z", "4z4z", "2z2z"]))
    return advisor


def after_a_round():
    game = stage("riichi", [HAND, "", "", ""], ["5z1z", "9p", "4z", "2z"])
    move(game, *(f"{seat} draw-and-discard" for seat in range(4)))
    all_pass(game)
    return game


def texts_of(window):
    """The window's text, with that of the pictures which are drawn once and kept."""
    gui = window.app.gui

    def afresh(key, rect, ground, draw):
        own = Gui()
        own.scale, own.bounds, own.text = gui.scale, rect.move_to(topleft=(0, 0)), gui.text
        draw(own)

    with patch.object(gui, "kept", afresh):
        return window.texts()


def arrows(window):
    return [name for name in window.spots if name.startswith(("best: ", "near: "))]


def test_a_hint_comes_only_on_request_and_points_at_the_best_tile(window):
    owl = sit(window, Scripted("discard 9p", "discard 1z", "discard 1s"))
    assert not owl.views and not arrows(window)
    window.key("h")
    assert abs(window.spots["best: 9p"].rect.centerx - window.spots[window.hand_spot("9p")].rect.centerx) <= 1
    assert [name for name in window.spots if name.startswith("choice")] == [
        "choice discard 9p",
        "choice discard 1z",
        "choice discard 1s",
    ]
    for expected in ("Reason number 1.", "1 from ready · 7 useful", "5,200 points", "−100 crumbs"):
        assert expected in texts_of(window)
    window.key("enter")
    assert window.screen.controls.prompt and not arrows(window)


def test_hints_that_are_off_say_so_and_ask_nobody(window):
    owl = sit(window, Scripted(), hints="off")
    window.click("Hint")
    assert "Hints are off" in texts_of(window)
    assert not owl.views


def test_hints_that_are_always_on_follow_every_turn(window):
    sit(window, Scripted("discard 9p", "discard 1s"), hints="always")
    assert arrows(window) == ["best: 9p"]
    window.click(window.hand_spot("9p"))
    assert arrows(window) == ["best: 1s"]


def test_a_hint_afterwards_judges_the_choice_and_gives_nothing_away_before(window):
    sit(window, Scripted("discard 9p", "discard 1s", "discard 2m", "discard 3m", "discard 1z"), hints="after")
    assert not arrows(window) and "Reason number" not in texts_of(window)
    window.click(window.hand_spot("1z"))
    assert "Better by 400 crumbs" in texts_of(window)
    assert "choice discard 1z" in window.spots and not arrows(window)
    window.click(window.hand_spot("9p"))
    assert "Your choice was the best." in texts_of(window)
    window.key("u")
    assert "Your choice" not in texts_of(window)


def test_a_choice_opens_into_its_terms(window):
    sit(window, Scripted("discard 9p"), hints="always")
    assert "Appetite" not in texts_of(window)
    shut = window.spots["choice discard 9p"].rect.height
    window.click("choice discard 9p")
    assert window.spots["choice discard 9p"].rect.height > shut
    assert "Afterthought 1. +1,000 Appetite −100 Distaste 900 Crumbs" in texts_of(window)


@pytest.mark.parametrize("liked", ["pass", "chow 78m"])
def test_a_claim_gets_advice_on_its_buttons(window, liked):
    game = stage("riichi", [HAND, "", "", ""], ["1z", "3z", "4z", "9m"])
    move(game, *(f"{seat} draw-and-discard" for seat in range(4)))
    sit(window, Scripted(liked), game, hints="always")
    assert arrows(window) == [f"best: {liked}"]


def test_advice_to_declare_marks_the_button_and_then_the_tile(window):
    game = stage("riichi", ["234m567p11999s45s", "", "", ""], ["1z", "", "", ""])
    sit(window, Scripted("ready 1z"), game, hints="always")
    assert "best: 1z" in window.spots and "Then" in texts_of(window).split()
    window.key("r")
    assert arrows(window) == ["best: 1z"]


@pytest.mark.parametrize(
    ("calibrated", "shown", "withheld"),
    [(True, ["14%", "7%", "Safe", "62% ready"], "High"), (False, ["High", "Low", "Safe", "Probably ready"], "%")],
)
def test_defence_gives_percentages_only_where_they_are_calibrated(window, calibrated, shown, withheld):
    sit(window, Scripted(risks=RISKS, calibrated=calibrated), after_a_round())
    assert "Safe" not in texts_of(window)
    window.key("d")
    window.key("h")
    texts = texts_of(window)
    assert all(each in texts for each in shown) and withheld not in texts
    assert "Wren, collecting dots" in texts


@pytest.mark.parametrize("by_mouse", [True, False])
def test_pointing_at_a_tile_splits_its_risk_and_rings_the_evidence(window, monkeypatch, by_mouse):
    sit(window, Scripted(risks=RISKS), after_a_round(), defence=True)
    assert "It lies in their river." not in texts_of(window)
    if by_mouse:
        window.point(window.hand_spot("9p"))
    else:
        for _ in range(5):
            window.key("left")
    rings = []
    monkeypatch.setattr(window.app.gui, "ring", lambda rect, colour, *_: rings.append((rect, colour)))
    assert "Wren Safe It lies in their river." in texts_of(window)
    [in_river] = [each for each in window.screen.stage.sprites if each.zone == "river" and str(each.tile) == "9p"]
    assert [rect for rect, colour in rings if colour == theme.MINT] == [in_river.rect]


@pytest.mark.parametrize(("risks", "said"), [({"1z": 0.14, "9p": 0}, True), ({"9p": 0}, False)])
def test_the_coach_says_when_speed_and_safety_disagree(window, risks, said):
    sit(window, Scripted("discard 1z", risks=risks), after_a_round(), defence=True)
    assert ("Speed and safety disagree" in texts_of(window)) == said


def test_with_the_panel_shut_the_mouse_still_gets_a_hint_and_its_reason(window):
    sit(window, Scripted("discard 9p"), panel=False)
    window.click("Hint")
    assert arrows(window) == ["best: 9p"] and "Reason number 1." in texts_of(window)


def test_a_slow_coach_holds_up_neither_the_window_nor_the_player(window):
    owl = sit(window, Scripted("discard 9p"))
    owl.gate.clear()
    window.key("h", settle=False)
    assert "Owl is thinking" in texts_of(window)
    window.key("enter", settle=False)
    assert window.screen.aids[0].last.played == Discard(parse_tile("1z"))
    owl.gate.set()
    window.settle()
    assert window.table.rivers[0] and not arrows(window)
    assert threading.main_thread() not in owl.threads


def test_the_coach_is_told_only_what_the_player_sees(window):
    owl = sit(window, Scripted(), after_a_round(), hints="always")
    assert owl.views == [window.screen.controls.prompt.view]
    assert owl.views[0].seat == 0


def test_a_coach_that_fails_says_so_and_play_goes_on(window):
    sit(window, Broken(), hints="always")
    assert "unexpected error" in texts_of(window)
    window.key("enter")
    assert window.table.rivers[0]


def test_one_key_takes_the_position_to_the_lab_and_another_comes_back(window):
    sit(window, Scripted(), after_a_round())
    table, view = window.screen, window.screen.controls.prompt.view
    window.key("l")
    assert isinstance(window.screen, LabScreen)
    assert window.screen.bench.text == format_position(view)
    window.key("escape")
    assert window.screen is table and table.controls.prompt.view is view


def test_the_best_advisor_coaches_a_real_hand(window):
    window.app.settings.hints, window.app.settings.defence = "always", True
    window.take_over(after_a_round())
    assert arrows(window)[0] in ("best: 9p", "best: 1z")
    assert "likely value" in texts_of(window) and "OPPONENTS" in texts_of(window)


def test_presets_and_settings_change_the_aids_and_are_kept(window):
    settings = window.app.settings
    window.settle()
    window.click("New game")
    window.click("Aids: None")
    assert (settings.hints, settings.defence, settings.show_waits) == ("off", False, False)
    window.click("Aids: Learner")
    assert (settings.hints, settings.defence, settings.show_waits) == ("always", True, True)
    window.key("escape")
    for name in ("Settings", "Aids", "Hints: Afterwards", "Defence", "Coach", "pick: Greedy"):
        window.click(name)
    window.step(1)
    stored = load_settings()[0]
    assert (stored.hints, stored.defence, stored.coach) == ("after", False, "greedy")


def option(tile, useful=8, error=None, **terms):
    parts = tuple(Term(*each) for each in terms.items())
    copies = {parse_tile("1m"): useful}
    return Option(action=Discard(parse_tile(tile)), value=sum(terms.values()), terms=parts, useful=copies, error=error)


@pytest.mark.parametrize(
    ("best", "other", "expected"),
    [
        (option("1z", 25, far=-2000, tiles=25), option("2z", 22, far=-2000, tiles=22), "behind"),
        (option("1z", far=-2000, habit=0.04), option("2z", far=-2000, habit=0.02), "near"),
        (option("1z", 9, win=1500, loss=-1490), option("2z", win=1495, loss=-1490), "near"),
        (option("1z", 9, 0.01, rate=0.2), option("2z", 8, 0.01, rate=0.19), "near"),
        (option("1z", 9, 0.001, rate=0.2), option("2z", 8, 0.001, rate=0.19), "behind"),
    ],
)
def test_a_near_equal_is_judged_by_the_terms_that_differ_and_the_error_bars(best, other, expected):
    assert reading.standing(Advice(unit="", options=(best, other)), other) == expected


def test_a_models_zero_is_never_called_safe():
    assert words.risk_text([Danger(seat=1, chance=0, cost=0)], 0, calibrated=True) == "<1%"
    assert words.risk_text([Danger(seat=1, chance=0, cost=0, safe=True)], 0, calibrated=True) == "Safe"


def test_only_a_reason_that_repeats_the_pictured_tiles_is_left_out():
    reasons = ("1 from ready; 8 unseen tiles help: 69m.", "1 from ready in shape, but 3 from a win; 8 help: 69m.")
    useful = dict.fromkeys(parse_tiles("69m"), 4)
    judged = Option(action=Discard(parse_tile("1z")), value=0, shanten=1, useful=useful, reasons=reasons)
    assert words.fresh_reasons(judged) == [reasons[1]]
