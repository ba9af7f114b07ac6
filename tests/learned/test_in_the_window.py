"""The lab and the coach, with an advisor that exists only for some rules."""

from game.ui.lab.screen import LabScreen
from tests.engine.staging import rules_named, stage
from tests.ui.advisors import Panel
from tests.ui.conftest import window as window

HAND = "12345678m234p55s"


def test_the_lab_has_a_column_for_learned_only_under_rules_with_a_model(window):
    window.app.roster = Panel("greedy", "learned")
    window.app.push(lab := LabScreen(window.app, rules_named("mcr"), f"{HAND}+1z"))
    window.settle()
    window.click("column Learned")
    assert "Learned: discard 1z" in window.spots
    lab.bench.load(f"{HAND}+1z rules=riichi", "")
    window.settle()
    assert ("Greedy: discard 1z" in window.spots, "column Learned" in window.spots) == (True, False)
    assert lab.study.leads.spec == "greedy"


def test_the_first_advisor_coaches_where_learned_has_no_model(window):
    window.app.roster = Panel("greedy", "learned")
    window.app.settings.coach, window.app.settings.hints = "learned", "always"
    for rules, coach in ("mcr-competition", "learned"), ("riichi", "greedy"):
        window.take_over(stage(rules, [HAND, "", "", ""], ["1z", "", "", ""]))
        lesson = window.screen.aids[0].lesson
        assert (lesson.asked, lesson.answer.trouble) == (coach, "")
