"""Reviews some games one after another, so that the statistics have a loss for them."""

from collections.abc import Sequence
from concurrent.futures import Future

from game.engine.review import Analysis
from game.errors import SparrowError
from game.records import save
from game.records.statistics import Played
from game.ui.background import in_background, load_kernels
from game.ui.kit.gui import Run
from game.ui.replay.judging import reviewer_of
from game.ui.shell import App
from game.words.table import sentence


class Reviewing:
    """It begins at once. `reviewed` is called between frames after each game, and `done` counts them."""

    def __init__(self, app: App, games: Sequence[Played], reviewed: Run) -> None:
        self.app, self.games, self._reviewed = app, games, reviewed
        self.done = 0
        self.running = True
        self._analysis: Analysis | None = None
        self._stopped = False
        self._begin()

    @property
    def share(self) -> float:
        analysis = self._analysis
        return (self.done + (analysis.progress if analysis else 0)) / len(self.games)

    def stop(self) -> None:
        self._stopped = True
        if analysis := self._analysis:
            analysis.cancel()

    def _begin(self) -> None:
        game, compiled = self.games[self.done], self.app.compiling.start()
        self.app.when_done(in_background(lambda: self._review(game, compiled)), self._go_on)

    def _review(self, game: Played, compiled: Future[None]) -> str:
        """Returns what went wrong, if anything did."""
        compiled.exception()
        load_kernels()
        try:
            saved = save.load(game.listed.path)
            self._analysis = reviewer_of(self.app, saved).analyse(saved.setup.rules, saved.steps, game.seat)
            if not self._stopped:
                self._analysis.run(self.app.between_frames.wait)
        except SparrowError as error:
            return sentence(str(error))
        return ""

    def _go_on(self, problem: str) -> None:
        self.done, self._analysis = self.done + 1, None
        self.running = self.done < len(self.games) and not self._stopped
        if problem:
            self.app.notify(problem, warning=True)
        if self.running:
            self._begin()
        self._reviewed()
