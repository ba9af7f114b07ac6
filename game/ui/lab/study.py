"""What the parts of the lab share: the position, the answers about it, and what the player is looking into."""

from functools import partial
from random import Random
from typing import Literal, NamedTuple

from game.engine.actions import Action, Call, Discard, Pass
from game.engine.advice import Advice
from game.engine.players import Entry
from game.engine.view import View
from game.language import tr_in
from game.rulebook.schema import Rules
from game.ui.lab import edits
from game.ui.lab.analysis import Analysis
from game.ui.lab.bench import Bench
from game.ui.shell import App

Tab = Literal["Score", "Choices", "Needs", "Targets", "Search"]


def tab_name(tab: Tab) -> str:
    names = {
        "Score": tr_in("tab", "Score"),
        "Choices": tr_in("tab", "Choices"),
        "Needs": tr_in("tab", "Needs"),
        "Targets": tr_in("tab", "Targets"),
        "Search": tr_in("tab", "Search"),
    }
    return names[tab]


class Opened(NamedTuple):
    """A number that is laid open: `advisor`'s value of an action, or its fit of a target. With neither, the pins."""

    advisor: Entry
    action: Action | None = None
    target: str = ""


class Study:
    """Rows are in the order of the advisor that `leads`, and the others are flagged where they differ from it."""

    def __init__(self, app: App, rules: Rules) -> None:
        self.app = app
        self.analysis = Analysis(app)
        self.bench = Bench(rules, self.analyse)
        self.leads = self.analysis.advisors[0]
        self.wanted_tab: Tab | None = None
        self.opened: Opened | None = None
        self.pins: list[Action] = []
        self.traced: Opened | None = None
        """The search that is being stepped through, and `step` the place in it."""
        self.step = 0
        self.random = Random()

    @property
    def view(self) -> View:
        return self.bench.view

    def analyse(self) -> None:
        self.opened, self.pins, self.step = None, [], 0
        self.analysis.start(self.view, self.bench.variants)
        if self.leads not in self.analysis.advisors:
            self.leads = self.analysis.advisors[0]

    def advice(self, advisor: Entry) -> Advice | None:
        answer = self.analysis.answers.get(advisor)
        return answer.advice if answer else None

    def answered(self) -> dict[Entry, Advice]:
        """What has come so far, that of the leading advisor first."""
        ordered = sorted(self.analysis.advisors, key=lambda entry: entry != self.leads)
        return {entry: advice for entry in ordered if (advice := self.advice(entry))}

    def tabs(self) -> list[Tab]:
        facts, answers = self.analysis.facts, self.answered().values()
        if facts is None:
            return []
        offered: dict[Tab, object] = {
            "Score": facts.scorings,
            "Choices": facts.legal,
            "Needs": not edits.is_full(self.view),
            "Targets": any(advice.targets for advice in answers),
            "Search": any(advice.steps for advice in answers),
        }
        return [tab for tab, has in offered.items() if has]

    @property
    def tab(self) -> Tab | None:
        """The one that the player chose. While answers are still to come, it is waited for."""
        tabs, waiting = self.tabs(), len(self.analysis.answers) < len(self.analysis.advisors)
        if self.wanted_tab in tabs or (tabs and waiting and self.wanted_tab in ("Targets", "Search")):
            return self.wanted_tab
        return next(iter(tabs), None)

    def show(self, tab: Tab) -> None:
        """The first tab is no choice to keep: the next position may have a better one."""
        self.wanted_tab = None if [tab] == self.tabs()[:1] else tab

    def open(self, opened: Opened | None) -> None:
        self.opened = None if opened == self.opened else opened

    def pin(self, action: Action) -> None:
        """The second pin opens the comparison, and a third takes the place of the second."""
        self.pins = [each for each in self.pins if each != action] if action in self.pins else [*self.pins[:1], action]
        if len(self.pins) == 2:
            self.opened = Opened(self.opened.advisor if self.opened else self.leads)
        elif self.opened and self.opened == Opened(self.opened.advisor):
            self.opened = None

    def trace(self, advisor: Entry, target: str) -> None:
        self.traced, self.step, self.wanted_tab = Opened(advisor, target=target), 0, "Search"

    def next_move(self) -> Action | None:
        """The leading advisor's best choice, if that leaves the hand in play."""
        advice = self.advice(self.leads)
        best = advice.options[0].action if advice and advice.options else None
        return best if best and self.can_play(best) else None

    def can_play(self, action: Action) -> bool:
        return isinstance(action, Discard | Call) or (isinstance(action, Pass) and self.view.offer is not None)

    def play(self, action: Action | None) -> None:
        self.bench.edit(partial(edits.going_on, action=action, random=self.random), keep_turn=False)
