"""The ways into a replay and a quiz. Files are read on a thread, and a file of many games offers a list."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from game import text
from game.language import tr
from game.records import save
from game.records.contents import Listed, contents, no_such_game
from game.records.quiz import people_in, questions_in, recent_questions
from game.records.save import Save
from game.records.stops import Stops, stops_of
from game.records.timeline import Bookmark
from game.ui import crash
from game.ui.background import in_background, load_kernels
from game.ui.kit.gui import Gui
from game.ui.replay.game_list import NAME, GameList
from game.ui.replay.gathering import GatheringScreen
from game.ui.replay.screen import ReplayScreen
from game.ui.screen import Screen, page
from game.ui.shell import App
from game.ui.table.waiting import draw_waiting

_UNANNOUNCED = 0.3
"""Seconds for which the screen stays bare, so that a quick opening does not flash words."""
_EVERY = 0.2


def open_replay(app: App, bookmark: Bookmark) -> None:
    """Over the screen on show. What goes wrong becomes a notice."""
    app.push(OpeningScreen(app, bookmark))


def open_quiz(app: App, paths: Sequence[Path] | None = None) -> None:
    """On the worst decisions that people made in these saves, or else in their recent games."""
    names = tuple(app.settings.own_names)
    if paths is None:
        app.push(GatheringScreen(app, partial(recent_questions, own_names=names)))
        return

    def games() -> list[tuple[Path, Save]]:
        return [(path, save.load(path)) for path in paths]

    app.push(GatheringScreen(app, lambda reviewer, run: questions_in(reviewer, games(), run=run, own_names=names)))


def replay_at(app: App, stops: Stops, bookmark: Bookmark) -> ReplayScreen:
    """What the game lacks of `bookmark` gives way to the nearest that it has."""
    timeline, step = stops.timeline, bookmark.step
    index, seat = stops.firsts[min(max(bookmark.hand, 1), len(stops.firsts)) - 1], bookmark.seat
    if step is not None and step in range(len(timeline.steps)):
        index, seat = stops.of_step(step), timeline.steps[step].seat if seat is None else seat
    if seat is None or seat not in range(timeline.rules.players):
        seat = next(iter(people_in(timeline.saved, app.settings.own_names)), 0)
    return ReplayScreen(app, stops, seat, index, bookmark.path)


class OpeningScreen(Screen):
    """It gives way to the replay, unless there is a list to come back to."""

    first_focus = NAME

    def __init__(self, app: App, bookmark: Bookmark) -> None:
        super().__init__(app)
        self.bookmark = bookmark
        self.games: list[Listed] = []
        self.reading = True
        self._trouble = ""
        self._list = GameList(self.games, self.pick)
        self._next: Callable[[], object] | None = None
        self._closed = self._picking = False
        self._since = app.now
        app.when_done(in_background(partial(self._read, app.compiling.start().exception)), self._finish)

    @property
    def lists(self) -> bool:
        return len(self.games) > 1 or bool(self.games and self._trouble)

    def update(self) -> None:
        if self._next:
            follow, self._next = self._next, None
            follow()
        elif self.reading:
            self.app.gui.redraw(_EVERY)

    def close(self) -> None:
        self._closed = True

    def dropped(self, path: Path) -> None:
        if self.lists:
            super().dropped(path)
        else:
            self.app.notify(tr("One file opens at a time. History imports several at once."))

    def draw(self, gui: Gui) -> None:
        if self.lists:
            area = page(gui, self, text.plain(self.bookmark.path.name))
            self._list.draw(gui, area, self.reading, self._trouble)
        elif gui.now >= self._since + _UNANNOUNCED:
            draw_waiting(self.app, tr("Opening"), self.app.pop, text.plain(self.bookmark.path.name))
        else:
            gui.redraw(_UNANNOUNCED)

    def _read(self, ready: Callable[[], object]) -> str:
        wanted, count = self.bookmark.game, 0
        try:
            ready()
            load_kernels()
            for count, listed in enumerate(contents(self.bookmark.path), 1):
                if wanted in (None, count - 1):
                    self.games.append(listed)
                if self._closed or wanted == count - 1:
                    return ""
                self.app.between_frames.wait()
            if wanted is not None:
                raise no_such_game(self.bookmark.path, wanted, count)
        except Exception as error:
            return self._said(error)
        return ""

    def _said(self, error: Exception) -> str:
        """With the file's name in place of its path, which could crowd out the cause."""
        path = self.bookmark.path
        return crash.explain(error).replace(text.plain(str(path)), text.plain(path.name)).rstrip(".") + "."

    def _finish(self, trouble: str) -> None:
        self.reading, self._trouble = False, trouble
        if not self.games:
            self._next = partial(self._show, trouble)
        elif not self.lists:
            self.pick(self.games[0])

    def pick(self, listed: Listed) -> None:
        def prepare() -> Stops | str:
            try:
                return stops_of(listed.open())
            except Exception as error:
                return self._said(error)

        if not self._picking:
            self._picking = True
            self.app.when_done(in_background(prepare), lambda found: setattr(self, "_next", partial(self._show, found)))

    def _show(self, found: Stops | str) -> None:
        app, self._picking = self.app, False
        if not isinstance(found, str):
            (app.push if self.lists else app.swap)(replay_at(app, found, self.bookmark))
            return
        if not self.lists:
            app.pop()
        app.notify(found, warning=True)
