"""A walk through every screen, in whatever language is in use. It yields the name of each stop."""

from game.engine.position_examples import EXAMPLES
from game.language import tr
from game.ui.guide.script import STEPS
from game.ui.lab.screen import LabScreen
from game.ui.screens.preferences import TABS
from game.ui.settings import LastChallenge
from tests.engine.staging import rules_named
from tests.ui.games import finish_hand, played, shelved, watch


def menus(window):
    window.settle()
    yield "home"
    window.key("?")
    yield "keys"
    window.key("escape")
    window.click(tr("Settings"))
    for tab in TABS:
        window.click(tab)
        yield f"settings {tab}"
    window.key("escape")
    window.click("New game")
    window.click("More")
    yield "new game"
    window.click("seat 1")
    yield "levels"
    window.key("escape")
    window.key("f1")
    yield "rules"
    window.click(f"contents {tr('Glossary')}")
    yield "glossary"
    window.click(f"contents {tr('Patterns')}")
    yield "patterns"


def table(window):
    window.app.settings.hints, window.app.settings.defence = "always", True
    window.app.settings.confirm_passed_wins, window.app.settings.review_by = False, "heuristic"
    window.take_over(played(steps=30, Length="One hand"))
    yield "table"
    window.key("f2")
    yield "terms"
    window.key("escape")
    window.key("escape")
    yield "menu"
    window.key("escape")
    window.app.settings.hints, window.app.settings.defence = "off", False
    finish_hand(window)
    yield "result"
    while getattr(window.screen, "card", None):
        window.key("enter")
    yield "match result"


def guide(window):
    window.settle()
    window.click("Learn to play")
    for page in range(len(STEPS)):
        yield f"guide {page}"
        window.key("enter")
    yield "guide over"


def lab(window):
    for place in (1, 3, 6, -1):
        window.app.push(LabScreen(window.app, rules_named("riichi"), EXAMPLES[place].text))
        window.settle()
        for tab in window.screen.study.tabs():
            window.click(f"tab {tab}")
            yield f"lab {place} {tab}"
        window.key("1")
        window.key("a")
        window.key("enter")
        yield f"lab {place} opened"
        window.app.pop()
    window.app.push(LabScreen(window.app, rules_named("riichi"), "11111m"))
    window.settle()
    yield "lab error"


def looking_back(window):
    replay = watch(window, shelved(played()))
    window.key("m")
    window.settle()
    yield "replay"
    for page in ("hands", "log"):
        replay.panel.page = page
        window.key("right")
        yield f"replay {page}"
    window.key("b")
    yield "branch"
    window.key("escape")
    window.key("q")
    yield "quiz"
    window.key("enter" if window.screen.controls.selected else "space")
    yield "quiz answered"
    window.app.go_home()
    window.settle()
    window.click(tr("History"))
    yield "history"
    for key, name in (("x", "export"), ("i", "import")):
        window.key(key)
        yield name
        window.key("escape")
    window.key("2")
    yield "statistics"


def challenge(window):
    window.app.settings.challenge = LastChallenge(rules="hongkong", opponent="greedy", rival="greedy")
    window.app.settings.confirm_passed_wins = False
    window.settle()
    window.click("Challenge")
    window.click("Code")
    window.type("11a2-q3e7-2ms0-fa5z")
    window.settle()
    yield "challenge"
    window.key("enter")
    finish_hand(window)
    yield "challenge result"
    window.key("b")
    yield "comparison"


LEGS = [menus, table, guide, lab, looking_back, challenge]
