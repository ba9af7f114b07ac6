"""Terms explain themselves wherever they are drawn."""

import pygame

from game.engine.position_examples import EXAMPLES
from game.ui.lab.screen import LabScreen
from game.ui.screens.terms import TermList
from game.words.terms import glossary
from tests.engine.staging import rules_named, stage
from tests.ui.games import played, shelved, watch


def tip_on(window, word):
    """What appears once the pointer has rested on `word`."""
    window.post(pygame.WINDOWLEAVE)
    window.step()
    before = window.texts()
    line = next(line for line in reversed(window.app.gui.lines) if word in line.shown)
    start = line.shown.index(word)
    window.post(pygame.MOUSEMOTION, pos=line.part(start, start + len(word)).center)
    window.step()
    window.step(0.5)
    return window.texts().removeprefix(before)


def test_at_the_table_in_the_log_the_coach_and_the_result(window):
    window.app.settings.hints, window.app.settings.coach = "always", "greedy"
    window.resize((1280, 800))
    window.take_over(stage("hongkong", ["123456789s1177z", "", "", ""], ["7z", "", "", ""]))
    assert "The player in the East seat" in tip_on(window, "Dealer")
    assert "To end your turn" in tip_on(window, "Discard")
    window.app.change("hints", "off")
    assert "green or white honour" in tip_on(window, "dragon")  # the log and the coach's cards are kept pictures
    window.key("w")
    assert "Dealer" not in [line.shown for line in window.app.gui.lines], "it lies under the card"
    assert "The unit in which patterns are counted" in tip_on(window, "faan")
    window.app.change("term_tips", False)
    assert "The unit" not in tip_on(window, "faan")


def test_in_the_lab_and_the_review(window):
    window.resize((1280, 800))
    window.app.push(LabScreen(window.app, rules_named("riichi"), EXAMPLES[1].text))
    window.settle()
    assert "laid out in order" in tip_on(window, "river")
    watch(window, shelved(played(hands=1)))
    assert "The share of decisions" in tip_on(window, "agreement")


def test_f2_lists_the_terms_in_sight_and_the_rules_list_them_all(window):
    window.take_over(played(steps=20))
    window.key("f2")
    listed = [term.title for term in window.screen.terms]
    assert "Dealer" in listed and "Bite" not in listed
    window.key("f2")
    assert not isinstance(window.screen, TermList)
    window.key("f1")
    assert window.screen.found()[0][-1].lines == tuple(map(str, glossary()))
    window.type("shanten")
    assert "How many more useful tiles" in window.texts()
