"""Keeps the index up to date and imports records, outside the frame loop."""

from collections import deque
from collections.abc import Callable
from concurrent.futures import Future
from dataclasses import dataclass, field
from pathlib import Path

from game.errors import RecordError
from game.records import exchange
from game.records.index import Index
from game.ui.background import in_background, load_kernels
from game.ui.shell import App

_PAUSE = 0.1
"""The least time between two looks at an index that is changing."""


@dataclass
class Imported:
    """What an import has come to so far: the `new` saves, how many games were `known`, and what could not be read."""

    new: list[Path] = field(default_factory=list)
    known: int = 0
    problems: list[str] = field(default_factory=list)
    stopped: bool = False


class Librarian:
    """`changed` is called between frames when the index has new answers. `unread` is how many saves are yet to come."""

    def __init__(self, app: App, changed: Callable[[], object]) -> None:
        self.app, self.index = app, Index()
        self.unread = 0
        self.refreshing = False
        self.importing: Imported | None = None
        self._changed = changed
        self._waiting: deque[Path] = deque()
        self._seen, self._seen_at = self.index.changes, 0.0
        self._due = True
        self._closed = False

    @property
    def settled(self) -> bool:
        """Whether the index agrees with the folders."""
        return not (self._due or self.refreshing)

    def look_again(self) -> None:
        """The folders may have changed, or the names that are the user's own."""
        self._due = True

    def update(self) -> None:
        if not self.refreshing and (self._due or self.index.stale):
            self._due, self.refreshing = False, True
            self.app.when_done(in_background(self._refresh), self._refreshed)
        if self._seen != self.index.changes and self.app.now >= self._seen_at + _PAUSE:
            self.tell()

    def tell(self) -> None:
        """Pass any change on at once."""
        self._seen, self._seen_at = self.index.changes, self.app.now
        self._changed()
        self.app.gui.redraw()

    def close(self) -> None:
        """An import goes on to its end."""
        self._closed = True
        self._release()

    def take_in(self, path: Path, then: Callable[[Imported], object]) -> None:
        """Import a record or a folder of them. Paths that come meanwhile join the same import."""
        self._waiting.append(path)
        if self.importing is None:
            self.importing = Imported()
            self._import_next(self.importing, then)

    def _import_next(self, so_far: Imported, then: Callable[[Imported], object]) -> None:
        if self._waiting and not so_far.stopped:
            path, compiled = self._waiting.popleft(), self.app.compiling.start()
            work = in_background(lambda: self._import(path, so_far, compiled))
            self.app.when_done(work, lambda _: self._import_next(so_far, then))
            return
        self._waiting.clear()
        self.importing = None
        then(so_far)
        self._release()

    def _import(self, path: Path, so_far: Imported, compiled: Future[None]) -> None:
        compiled.exception()  # the engine plays every record
        load_kernels()
        try:
            records = exchange.records_in(path)
        except RecordError as error:
            records = []
            so_far.problems.append(str(error))
        for record in records:
            try:
                for saved in exchange.import_games(self.index, record):
                    so_far.known += saved is None
                    so_far.new += [saved] if saved else []
                    if so_far.stopped:
                        return
                    self.app.between_frames.wait()
            except RecordError as error:
                so_far.problems.append(str(error).replace(str(record), record.name, 1))
            if so_far.stopped:
                return

    def _refresh(self) -> None:
        self.index.claim(self.app.settings.own_names)
        for unread in self.index.refresh():
            self.unread = unread
            if self._closed:
                return
            self.app.between_frames.wait()

    def _refreshed(self, _: None) -> None:
        self.refreshing, self.unread = False, 0
        if not self._closed:
            self.tell()
        self._release()

    def _release(self) -> None:
        if self._closed and not self.refreshing and self.importing is None:
            self.index.close()
