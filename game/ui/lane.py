"""Background work of which only the newest matters."""

from collections.abc import Callable
from typing import Generic, TypeVar

from game.ui.background import in_background
from game.ui.shell import App

_T = TypeVar("_T")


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
