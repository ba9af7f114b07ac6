"""The lab, through the mouse and the keys."""

import random
import time

import pygame
import pytest

from game.engine.position import decision_in, parse_position
from game.engine.position_examples import EXAMPLES, LOCAL_OPTIMUM, RUNS_WITHOUT_A_PAIR
from game.ui.lab.screen import LabScreen
from game.ui.screens.rules import RulesScreen
from tests.engine.staging import rules_named
from tests.ui.advisors import Broken, Panel, Scripted

HAND = "23478m4569p1234s1z"


def open_lab(window, text=HAND, *real, **given):
    window.app.roster = Panel(*(real or () if real or given else ["greedy"]), **given)
    window.app.push(LabScreen(window.app, rules_named("riichi"), text))
    window.settle()
    return window.screen


def click(window, *names):
    for name in names:
        window.click(name)


def test_a_position_is_built_with_the_mouse_alone(window):
    window.app.roster = Panel("greedy")
    window.settle()
    click(window, "Lab", "Clear", "Add: Chow", "palette 9s", "Add: Closed kong", "palette 2p", "Add: Tile")
    click(window, *(f"palette {tile}" for tile in ["1m", "2m", "3m", "0p", "6p", "7z", "7z"]))
    click(window, "zone Indicator", "palette 3z", "zone West", "palette 9m", "palette 1p", "ready West", "zone South")
    click(window, "Add: Pung", "palette 5z", "zone On offer", "palette 7z", "Round", "pick: South round")
    click(window, "Turn", "pick: Turn 6", "zone West", "West 0")
    assert window.screen.bench.field.text == (
        "123m06p77z[789s](2222p) rules=riichi round=S dora=3z left=50 offer=7z from=N "
        "S.melds=[555z] W.river=1p* N.river=7z"
    )
    assert "Greedy: pung 77z" in window.spots


def test_a_position_is_built_and_read_with_the_keys_alone(window):
    lab = open_lab(window, "")
    window.key("ctrl+l")
    window.type("23478m4569p1234s")
    window.key("escape")
    for key in ("b", "down", "down", "down", "right", "enter", "backspace", "left", "enter"):
        window.key(key)
    assert lab.bench.text.startswith("23478m4569p1234s+1z")
    for key in ("a", "p", "down", "p"):
        window.key(key)
    assert {str(action) for action in lab.study.pins} == {"discard 1z", "discard 9p"}
    window.key("enter")
    assert "TERMS" in window.texts()
    window.key("escape")
    assert window.screen is lab and "palette 1m" in window.spots


def test_typing_moves_the_hand_along_and_an_error_leaves_the_last_sound_one(window):
    lab = open_lab(window, "")
    window.click("Position")
    window.type("333p3")
    assert lab.bench.fault is None and len(lab.study.view.hand) == 3
    window.type("3p")
    assert "A fifth 3p" in window.texts() and lab.bench.fault.span == (5, 6)
    assert len(lab.study.view.hand) == 3
    window.key("backspace")
    window.key("backspace")
    window.type("p")
    assert "A fifth" not in window.texts() and len(lab.study.view.hand) == 4
    window.key("ctrl+z")
    assert not lab.study.view.hand


def test_an_edit_that_cannot_be_is_refused_with_its_reason(window):
    lab = open_lab(window, "1111m")
    window.click("palette 1m")
    assert "A fifth 1m" in window.texts() and len(lab.study.view.hand) == 4
    click(window, "Random", "palette 7z")
    assert "The hand is full" in window.texts()


def test_undo_and_redo_walk_through_the_changes(window):
    lab = open_lab(window)
    texts = [lab.bench.text]
    for name in ("hand 0", "Random", "Go on"):
        window.click(name)
        texts.append(lab.bench.text)
    assert len(set(texts)) == 4
    for expected in reversed(texts[:-1]):
        window.click("Undo")
        assert lab.bench.field.text == expected
    assert window.spots["Undo"].click is None
    window.key("ctrl+y")
    assert lab.bench.text == texts[1]


def test_copied_text_gives_the_same_advice_outside_the_lab_and_pastes_back(window):
    lab = open_lab(window, EXAMPLES[1].text, "simcat")
    click(window, "Go on", "Copy")
    text, [answer] = pygame.scrap.get_text(), lab.study.analysis.answers.values()
    view = parse_position(text, rules_named("mcr"))
    assert window.app.roster.advisor("simcat", view.rules).advise(view, decision_in(view).legal) == answer.advice
    window.click("Clear")
    pygame.scrap.put_text(f"sparrow hint '{text}'\n")
    window.key("ctrl+v")
    assert lab.bench.text == text


def test_a_very_long_text_can_be_edited_at_its_end(window):
    lab = open_lab(window, HAND + " " * 600 + "seat=X")
    assert lab.bench.fault.span == (618, 624) and "seat=X" in window.texts()
    window.key("ctrl+l")
    for key in ("end", "backspace", "w"):
        window.key(key)
    assert lab.study.view.seat == 2


def test_playing_on_discards_the_best_tile_and_draws_another(window):
    lab = open_lab(window, HAND, Owl=Scripted("discard 9p"))
    left = lab.study.view.left
    window.key("g")
    view = lab.study.view
    assert [str(each.tile) for each in view.rivers[0]] == ["9p"]
    assert (len(view.hand), view.left) == (14, left - 4)


def test_a_claim_can_be_played_out(window):
    lab = open_lab(window, EXAMPLES[2].text)
    left = lab.study.view.left
    click(window, "Greedy: pung 99s", "Play this")
    view = lab.study.view
    assert (str(view.own_melds[0]), view.drawn, view.left) == ("[999s]", None, left)
    assert view.rivers[0][-1].claimed and "Greedy: discard 8p" in window.spots


def test_advisors_stand_side_by_side_and_only_a_real_difference_is_flagged(window):
    unsure = Scripted("discard 1s", "discard 9p", error=90)
    open_lab(window, Owl=Scripted("discard 9p"), Crow=Scripted("discard 1z"), Tit=unsure)
    texts = window.texts()
    assert "Crow disagrees with Owl" in texts and texts.count("crumbs") == texts.count(" ms") == 3
    window.click("Tit: discard 1s")
    assert "± 90" in window.texts()
    window.click("column Crow")
    assert window.spots["Crow: discard 1z"].rect.y < window.spots["Crow: discard 2m"].rect.y
    assert "disagree with Crow" in window.texts()


def test_a_slow_column_fills_in_late_and_never_with_an_old_answer(window):
    slow = Scripted("discard 9p")
    lab = open_lab(window, "", "greedy", Sloth=slow)
    slow.gate.clear()
    for text, row in (HAND, "discard 9p"), ("1199m1199p1199s23z", "discard 2z"):
        pygame.scrap.put_text(text)
        window.key("ctrl+v", settle=False)
        deadline = time.monotonic() + 50
        while f"Greedy: {row}" not in window.spots and time.monotonic() < deadline:
            window.step()
            time.sleep(0.001)
        assert f"Greedy: {row}" in window.spots and "thinking..." in window.texts()
    slow.gate.set()
    window.settle()
    answer = lab.study.analysis.answers[lab.study.analysis.advisors[1]]
    assert {option.action for option in answer.advice.options} == set(lab.study.analysis.facts.legal)
    assert "Sloth: discard 2z" in window.spots


def test_an_advisor_that_fails_loses_only_its_own_column(window):
    open_lab(window, HAND, "greedy", Dodo=Broken())
    assert "failed" in window.texts() and "Greedy: discard 1z" in window.spots


def test_advisors_that_do_not_fit_are_a_page_away(window):
    open_lab(window, **{f"Bird{number}": Scripted() for number in range(7)})
    assert "column Bird6" not in window.spots
    window.click("More advisors")
    assert "Bird6: discard 2m" in window.spots


def test_a_number_opens_into_terms_split_useful_tiles_and_risk(window):
    open_lab(window, Owl=Scripted("discard 9p", "discard 1z", risks={"1z": 0.14}, calibrated=True))
    window.click("Owl: discard 1z")
    texts = window.texts()
    assert "100 behind the best" in texts and "+1,000.00 Appetite −200.00 Distaste 800.00 Crumbs" in texts
    assert all(each in texts for each in ("SPLIT", "USEFUL TILES", "14% in all", "costs about 7,700"))


def test_two_pinned_rows_show_what_differs(window):
    open_lab(window, Owl=Scripted("discard 9p", "discard 1z", "discard 1s"))
    click(window, "pin discard 1s", "pin discard 9p")
    texts = window.texts()
    assert "B leads by 200 crumbs" in texts and "−200.0 −100.0 −300.0 Distaste" in texts
    assert "USEFUL ONLY AFTER A 2 unseen" in texts and "USEFUL ONLY AFTER B 3 unseen" in texts
    window.click("pin discard 1s")
    assert "leads by" not in window.texts()


@pytest.mark.parametrize(("example", "fit"), [(RUNS_WITHOUT_A_PAIR, 10), (LOCAL_OPTIMUM, 9)])
def test_both_cases_of_the_paper_are_stepped_through(window, example, fit):
    lab = open_lab(window, "", "csp")
    click(window, "Examples", f"pick: {example.title}")
    assert "CSP looks for Ping Hu Step 1 of" in window.texts()
    seen = ""
    while f"{fit} tiles fit" not in seen or "Reshuffle 1 of" not in seen:
        step = lab.study.step
        window.key("]", settle=False)
        assert lab.study.step == step + 1
        seen += window.texts()
    assert "Swap" in seen and (example != LOCAL_OPTIMUM or "a local optimum, since another reaches 9" in seen)
    click(window, "tab Targets", "CSP: Ping Hu")
    assert f"≈ {fit} Tiles that fit" in window.texts()
    window.click("Step through the search")
    assert "Step 1 of" in window.texts()


def test_a_position_that_is_kept_returns_among_the_examples(window):
    lab = open_lab(window, "123m seat=W")
    kept = lab.bench.text
    click(window, "Keep", "Random")
    left = lab.bench.text
    click(window, "Back", "Lab")
    assert window.screen.bench.text == left
    click(window, "Examples", "pick: Your position 1")
    assert window.screen.bench.text == kept
    window.click("Forget")
    assert window.app.settings.kept_positions == []


def test_a_hand_one_tile_short_shows_what_it_needs(window):
    lab = open_lab(window, "23478m4569p1234s seen=66m")
    assert {name for name in window.spots if name.startswith("draw ")} == {
        f"draw {tile}" for tile in ("6m", "9m", "9p", "1s", "4s")
    }
    assert "15 unseen, of 5 kinds" in window.texts()
    window.click("draw 9m")
    assert str(lab.study.view.drawn) == "9m"


def test_a_ready_hand_shows_what_each_wait_is_worth(window):
    open_lab(window, "234m567p11999s45s")
    assert window.texts().count("On a discard: no win") == window.texts().count("Self-drawn: 1 han") == 2


def test_a_complete_hand_is_scored_under_each_variant_that_fits(window):
    lab = open_lab(window, "123m456p78s234s77z+9s")
    totals = {each.rules.id: each.score.total for each in lab.study.analysis.facts.scorings}
    assert (totals["riichi"], totals["mcr"]) == (1, 12) and "taiwanese" not in totals
    assert "Mixed Straight 8" in window.texts()
    window.click("On the first turn")
    assert "Tenhou" in window.texts()
    click(window, "On the first turn", "Won: On a discard")
    assert lab.study.view.offer and "No win." in window.texts()
    window.click("mcr: Mixed Straight")
    assert isinstance(window.screen, RulesScreen) and window.screen.rules.id == "mcr"


def test_another_variant_keeps_what_it_has_room_for(window):
    lab = open_lab(window, EXAMPLES[1].text)
    click(window, "Variant", "pick: Taiwanese")
    view = lab.study.view
    assert (view.rules.id, len(view.hand), view.indicators, len(view.rivers[0])) == ("taiwanese", 14, (), 6)
    assert "Add 3 more tiles" in window.texts()
    click(window, "Random", "Variant", "pick: Solo")
    assert len(lab.study.view.hand) == 14


def test_an_example_of_the_rules_opens_in_the_lab(window):
    window.app.roster = Panel("greedy")
    window.app.push(RulesScreen(window.app, rules_named("riichi"), "haitei"))
    window.settle()
    window.click("lab haitei")
    assert isinstance(window.screen, LabScreen) and "riichi: haitei" in window.spots


def test_random_input_never_breaks_the_lab(window, home):
    rng = random.Random(4)
    changed = 0
    for example in EXAMPLES:
        window.app.go_home()
        lab = open_lab(window, example.text, "greedy", "csp")
        before = lab.bench.text
        for _ in range(10):
            window.poke(rng)
            window.settle()
        changed += lab.bench.text != before
    assert changed and not (home / "errors.log").exists()


@pytest.mark.parametrize("rules", ["riichi", "singapore"])
def test_every_tile_that_can_be_clicked_is_large_and_takes_the_focus(window, rules):
    window.app.roster = Panel("greedy")
    window.resize((1280, 800))
    window.app.push(LabScreen(window.app, rules_named(rules), "123m S.river=19p W.river=19s seen=1234567z"))
    window.settle()
    click(window, "zone West")
    assert "South 0" not in window.spots
    tiles = [spot for name, spot in window.spots.items() if name.startswith(("palette ", "West "))]
    assert len(tiles) > 36 and all(min(spot.visible.size) >= 40 and spot.focusable for spot in tiles)
    window.app.gui.focus = "zone Seen"
    window.key("enter")
    assert window.spots["Seen 6"].visible == window.spots["Seen 6"].rect
