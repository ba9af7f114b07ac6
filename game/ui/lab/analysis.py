"""Puts a position to every advisor at once. Each has a lane of its own, so a slow one holds up only its column."""

from collections.abc import Sequence
from functools import partial

from game.engine.players import Entry
from game.engine.view import View
from game.rulebook.schema import Rules
from game.ui.advice.asking import Answer, ask
from game.ui.lab import edits
from game.ui.lab.facts import Facts, facts_of
from game.ui.lane import Lane
from game.ui.shell import App


class Analysis:
    """`facts` and `answers` are of the newest position, and fill in as they come."""

    def __init__(self, app: App) -> None:
        self._app = app
        self.advisors = tuple(app.roster.advisors)
        """Those that exist for the rules of the newest position."""
        self.facts: Facts | None = None
        self.answers: dict[Entry, Answer] = {}
        self._asked: object = None
        self._first_lane = Lane[Facts](app)
        self._lanes = {entry: Lane[Answer](app) for entry in self.advisors}
        self._rehearsed: dict[Entry, Rules] = {}

    def start(self, view: View, variants: Sequence[Rules]) -> None:
        self.stop()
        self.advisors = tuple(self._app.roster.advisors_for(view.rules))
        self._asked, compiling = object(), self._app.compiling.start()

        def work() -> Facts:
            compiling.exception()
            return facts_of(view, variants)

        if edits.size(view) >= view.rules.tiles.hand:
            self._first_lane.run(work, partial(self._ask_all, self._asked, view))

    def stop(self) -> None:
        self._asked, self.facts, self.answers = None, None, {}
        self._first_lane.drop()
        for lane in self._lanes.values():
            lane.drop()

    def _ask_all(self, asked: object, view: View, facts: Facts) -> None:
        if asked is self._asked:
            self.facts = facts
            for entry in self.advisors:
                self._lanes[entry].run(partial(self._ask, entry, view, facts), partial(self._keep, asked, entry))

    def _ask(self, entry: Entry, view: View, facts: Facts) -> Answer:
        """The first answer under some rules pays for loading and planning, so it is given again to be timed."""
        answer = ask(self._app.roster, entry.spec, view, facts.legal)
        if facts.legal and not answer.trouble and self._rehearsed.get(entry) is not view.rules:
            self._rehearsed[entry] = view.rules
            return ask(self._app.roster, entry.spec, view, facts.legal)
        return answer

    def _keep(self, asked: object, entry: Entry, answer: Answer) -> None:
        if asked is self._asked:
            self.answers[entry] = answer
