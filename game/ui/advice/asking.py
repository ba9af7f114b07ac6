"""Questions to advisors, answered outside the frame loop."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from game.engine.actions import Action
from game.engine.advice import Advice, Option
from game.engine.players import Roster
from game.engine.view import View
from game.ui import crash
from game.ui.background import in_background
from game.ui.shell import App

_T = TypeVar("_T")


@dataclass(frozen=True, eq=False)
class Answer:
    """`seconds` are of the processor. An advisor that failed leaves empty advice, and a sentence in `trouble`."""

    advice: Advice
    seconds: float = 0
    trouble: str = ""

    def option(self, action: Action) -> Option | None:
        return next((option for option in self.advice.options if option.action == action), None)


def ask(roster: Roster, spec: str, view: View, legal: Sequence[Action]) -> Answer:
    """The advisor is made anew, so that one which samples answers as it does on the command line."""
    try:
        advisor = roster.advisor(spec, view.rules)
        processor, wall = time.thread_time(), time.perf_counter()
        advice = advisor.advise(view, legal)
        return Answer(advice, time.thread_time() - processor or time.perf_counter() - wall)  # Windows ticks coarsely
    except Exception as error:
        return Answer(Advice(unit="", options=()), trouble=crash.explain(error))


class Lane(Generic[_T]):
    """Background work, one piece at a time. Of the pieces that come meanwhile, only the newest is done."""

    def __init__(self, app: App) -> None:
        self._app = app
        self._busy = False
        self._next: tuple[Callable[[], _T], Callable[[_T], object]] | None = None

    def run(self, work: Callable[[], _T], then: Callable[[_T], object]) -> None:
        """`then` is given the result between frames, even if newer work has come by then."""
        if self._busy:
            self._next = work, then
            return

        def finish(result: _T) -> None:
            waiting, self._next, self._busy = self._next, None, False
            if waiting:
                self.run(*waiting)
            then(result)

        self._busy = True
        self._app.when_done(in_background(work), finish)

    def drop(self) -> None:
        """Forget the work that has not begun."""
        self._next = None
