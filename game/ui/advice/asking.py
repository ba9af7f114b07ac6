"""Questions to advisors, answered outside the frame loop."""

import time
from collections.abc import Sequence
from dataclasses import dataclass

from game.engine.actions import Action
from game.engine.advice import Advice, Option
from game.engine.players import Roster
from game.engine.view import View
from game.ui import crash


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
