"""The wait for a quiz over several games, while those without a review get one."""

from collections.abc import Callable
from functools import partial
from typing import Protocol

from pygame import FRect

from game.engine.review import Analysis, Review, Reviewer
from game.errors import SparrowError
from game.language import tr
from game.records.quiz import Question
from game.ui import crash
from game.ui.background import in_background, load_kernels
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.replay.judging import reviewer_of
from game.ui.replay.quiz import QuizScreen
from game.ui.screen import Screen
from game.ui.shell import App
from game.ui.table.waiting import draw_waiting
from game.words.table import sentence

_EVERY = 0.2


class Gather(Protocol):
    def __call__(self, reviewer: Reviewer, /, *, run: Callable[[Analysis], Review]) -> list[Question]: ...


class GatheringScreen(Screen):
    def __init__(self, app: App, gather: Gather) -> None:
        super().__init__(app)
        self._analysis: Analysis | None = None
        self._games = 0
        self._enough = False
        self._found: list[Question] | str | None = None
        work = partial(self._gather, gather, app.compiling.start().exception)
        app.when_done(in_background(work), partial(setattr, self, "_found"))

    def update(self) -> None:
        app, found = self.app, self._found
        if found is None:
            app.gui.redraw(_EVERY)
        elif isinstance(found, str):
            app.pop()
            app.notify(found, warning=True)
        elif found:
            app.swap(QuizScreen(app, found))
        else:
            app.pop()
            app.notify(tr("No mistake of yours was found to retry."))

    def close(self) -> None:
        self._stop()

    def draw(self, gui: Gui) -> None:
        analysis, (x, y) = self._analysis, gui.bounds.center
        words = tr("Reviewing game {games}", games=self._games) if analysis else ""
        draw_waiting(
            self.app, tr("Finding your mistakes"), self.app.pop, words, analysis.progress if analysis else None
        )
        if analysis:
            rect, run = FRect(x - 140, y + 184, 280, 44), None if self._enough else self._stop
            widgets.button(gui, rect, tr("Start with those found so far"), run, size=theme.BODY, name="Start now")

    def _stop(self) -> None:
        self._enough = True
        if self._analysis:
            self._analysis.cancel()

    def _gather(self, gather: Gather, ready: Callable[[], object]) -> list[Question] | str:
        try:
            ready()
            load_kernels()
            try:
                return gather(reviewer_of(self.app), run=self._run)
            except SparrowError:  # the chosen advisor may not exist for the rules of every game
                self._games = 0
                return gather(self.app.roster.reviewer("", self.app.settings.review_strictness), run=self._run)
        except Exception as error:
            return sentence(crash.explain(error))

    def _run(self, analysis: Analysis) -> Review:
        self._analysis, self._games = analysis, self._games + 1
        if self._enough:
            analysis.cancel()
        return analysis.run(self.app.between_frames.wait)
