"""Runs one function over many tasks: in this process, on this machine's cores, or on a cluster."""

import contextlib
import multiprocessing
import os
import signal
import sys
import threading
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from functools import partial
from multiprocessing.connection import Connection
from typing import Self, TypeVar

from game.errors import SparrowError

_T = TypeVar("_T")
_R = TypeVar("_R")

TASKS_AHEAD = 4
"""For each worker. It bounds memory, and keeps the others busy while one task is slow."""
MAX_DEATHS = 3
"""How often the same task may lose its worker."""
_MAX_WINDOWS_JOBS = 61
_GRACE_SECONDS = 5


class Executor(ABC):
    """Use it in a `with` block, which ends its workers."""

    @property
    @abstractmethod
    def workers(self) -> int: ...

    @abstractmethod
    def map(self, function: Callable[[_T], _R], tasks: Iterable[_T]) -> Iterator[_R]:
        """One result for each task, in their order. Tasks are read only a few ahead, so they may be endless.

        `function` must be importable by its name. It may be run again on a task whose worker died.
        """

    def close(self) -> None:  # noqa: B027 - an executor that starts nothing has nothing to end
        pass

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_error: object) -> None:
        self.close()


def open_executor(jobs: int | None = None, cluster: str | None = None) -> Executor:
    """`jobs` defaults to every core. `cluster` is a Dask scheduler's address, or `local` to start one."""
    jobs = jobs or cores()
    if cluster is None:
        return Inline() if jobs == 1 else Pool(jobs)
    try:
        from ai.arena.cluster import Cluster
    except ModuleNotFoundError as error:
        if error.name not in ("dask", "distributed"):
            raise
        raise SparrowError("--cluster needs Dask: pip install 'dask[distributed]' (the extra `cluster`)") from None
    return Cluster(cluster, jobs)


def cores() -> int:
    """How many this process may use."""
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


class Inline(Executor):
    workers = 1

    def map(self, function: Callable[[_T], _R], tasks: Iterable[_T]) -> Iterator[_R]:
        for task in tasks:
            with contextlib.redirect_stdout(sys.stderr):
                result = function(task)
            yield result


class Pool(Executor):
    """Spawned processes. They end with this one, even if it is killed, and are replaced if one of them dies."""

    def __init__(self, jobs: int) -> None:
        self._jobs = min(jobs, _MAX_WINDOWS_JOBS) if sys.platform == "win32" else jobs
        self._start()

    @property
    def workers(self) -> int:
        return self._jobs

    def map(self, function: Callable[[_T], _R], tasks: Iterable[_T]) -> Iterator[_R]:
        running: deque[tuple[_T, Future[_R]]] = deque()
        for task in tasks:
            running.append((task, self._submit(function, task)))
            if len(running) >= TASKS_AHEAD * self._jobs:
                yield self._oldest(function, running)
        while running:
            yield self._oldest(function, running)

    def close(self) -> None:
        self._lifeline.close()
        self._pool.shutdown(cancel_futures=True)
        self._far_end.close()

    def _start(self) -> None:
        context = multiprocessing.get_context("spawn")
        self._far_end, self._lifeline = context.Pipe(duplex=False)
        self._pool = ProcessPoolExecutor(self._jobs, context, _start_worker, (self._far_end,))

    def _submit(self, function: Callable[[_T], _R], task: _T) -> Future[_R]:
        try:
            return self._pool.submit(partial(_work, function, task))
        except BrokenExecutor as error:
            lost: Future[_R] = Future()
            lost.set_exception(error)
            return lost

    def _oldest(self, function: Callable[[_T], _R], running: deque[tuple[_T, Future[_R]]]) -> _R:
        for _ in range(MAX_DEATHS):
            try:
                result = running[0][1].result()
            except BrokenExecutor:
                self.close()
                self._start()
                for place, (task, _lost) in enumerate(list(running)):
                    running[place] = task, self._submit(function, task)
            else:
                running.popleft()
                return result
        raise workers_keep_dying()


def workers_keep_dying() -> SparrowError:
    return SparrowError("worker processes keep dying on the same games; a player may crash Python or use up the memory")


_busy = threading.Lock()
_stopping = threading.Event()


def _start_worker(lifeline: Connection) -> None:
    sys.stdout = sys.stderr  # standard output belongs to the results
    signal.signal(signal.SIGINT, _interrupt_if_stopping)
    threading.Thread(target=_end_with_parent, args=(lifeline,), daemon=True).start()


def _work(function: Callable[[_T], _R], task: _T) -> _R:
    with _busy:
        if _stopping.is_set():
            raise KeyboardInterrupt
        return function(task)


def _interrupt_if_stopping(_signal: int, _frame: object) -> None:
    """Ctrl-C reaches every process of the terminal, but it is the parent that decides to stop."""
    if _stopping.is_set() and _busy.locked():
        raise KeyboardInterrupt


def _end_with_parent(lifeline: Connection) -> None:
    """Interrupt the task rather than just exit, so that it can close the programs that it started."""
    with contextlib.suppress(EOFError, OSError):
        lifeline.recv()
    _stopping.set()
    if sys.platform == "win32":
        signal.raise_signal(signal.SIGINT)
    else:
        signal.pthread_kill(threading.main_thread().ident or 0, signal.SIGINT)
    idle = _busy.acquire(timeout=_GRACE_SECONDS)
    if idle:
        _busy.release()
        parent = multiprocessing.parent_process()
        if parent:
            parent.join(_GRACE_SECONDS)  # a parent that lives ends its workers in good order
    os._exit(1)
