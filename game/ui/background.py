"""Work that must not hold up a frame."""

import importlib
import subprocess
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from game import kernel_cache
from game.ui.heap import settle_memory

_T = TypeVar("_T")


def in_background(work: Callable[[], _T]) -> Future[_T]:
    """Run `work` on a thread of its own, which never keeps the program from ending."""
    future: Future[_T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except Exception as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future


def load_kernels() -> None:
    """For a thread, once they are compiled."""
    importlib.import_module("game.engine.game")
    settle_memory()


class Compiling:
    """Compiles the kernels in a child process, unless they are cached. `share` is `None` until that is known."""

    def __init__(self) -> None:
        self.share: float | None = None
        self._child: subprocess.Popen[str] | None = None
        self._finished: Future[None] | None = None

    def start(self) -> Future[None]:
        """Begin, unless that has been done. Call it from the window's thread; any thread may wait on the answer."""
        self._finished = self._finished or in_background(self._follow)
        return self._finished

    @property
    def done(self) -> bool:
        """Also true if the child failed: the kernels then compile when first used, and show their error there."""
        return self._finished is not None and self._finished.done()

    def stop(self) -> None:
        if self._child and self._child.poll() is None:
            self._child.terminate()

    def _follow(self) -> None:
        if kernel_cache.is_warm():
            return
        from game import warm_up

        self.share = 0.0
        with warm_up.start() as self._child:
            for line in self._child.stdout or ():
                words = line.split()
                if len(words) == 2 and all(word.isdigit() for word in words):
                    self.share = int(words[0]) / max(1, int(words[1]))
