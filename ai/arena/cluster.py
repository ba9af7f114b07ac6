"""The executor that runs on Dask distributed."""

import logging
import pickle
import re
import signal
import uuid
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, suppress
from typing import Any, TypeVar

import distributed
from distributed import KilledWorker
from distributed.client import ClosedClientError, FutureCancelledError
from distributed.utils import silence_logging_cmgr

import game
from ai.arena.executor import TASKS_AHEAD, Executor, workers_keep_dying
from game import text
from game.errors import SparrowError

_T = TypeVar("_T")
_R = TypeVar("_R")

_dask: Any = distributed  # its constructors have no types

CONNECT_SECONDS = 10
LOOPBACK = "127.0.0.1"


class Cluster(Executor):
    """`address` is a scheduler's, or `local` for `jobs` new workers on loopback.

    Workers may come and go: the scheduler gives the tasks of a lost one to another.
    """

    def __init__(self, address: str, jobs: int) -> None:
        self._name = text.plain(address, 200)
        with ExitStack() as stack:
            stack.enter_context(silence_logging_cmgr(logging.CRITICAL))  # what goes wrong is raised as well
            try:
                if address != "local":
                    _check_address(address)
                target = stack.enter_context(_local_cluster(jobs)) if address == "local" else address
                self.client = stack.enter_context(_dask.Client(target, timeout=CONNECT_SECONDS, set_as_default=False))
            except (OSError, ValueError) as error:
                cause = text.plain(str(error), 200)
                raise SparrowError(f"there is no Dask scheduler to reach at {self._name}: {cause}") from None
            self._check_workers()
            if address == "local":
                self.client.run(_leave_ctrl_c_to_parent)
            self._stack = stack.pop_all()

    @property
    def workers(self) -> int:
        return self._threads

    def map(self, function: Callable[[_T], _R], tasks: Iterable[_T]) -> Iterator[_R]:
        running: deque[Any] = deque()
        for number, task in enumerate(tasks):
            if number % (TASKS_AHEAD * self._threads) == 0:
                self._count_threads()
            key = f"sparrow-{uuid.uuid4().hex}"
            try:
                running.append(self.client.submit(_sealed(function, task), key=key, priority=-number))
            except ClosedClientError:
                raise self._lost() from None
            while len(running) >= TASKS_AHEAD * self._threads:
                yield self._result(running.popleft())
        while running:
            yield self._result(running.popleft())

    def close(self) -> None:
        with suppress(OSError):  # the scheduler may have gone
            self._stack.close()

    def _result(self, future: Any) -> Any:
        try:
            return future.result()
        except KilledWorker:
            raise workers_keep_dying() from None
        except FutureCancelledError:
            raise self._lost() from None
        except (OSError, RuntimeError):
            if self.client.status == "running":
                raise
            raise self._lost() from None

    def _lost(self) -> SparrowError:
        return SparrowError(f"the scheduler at {self._name} has gone; the same command goes on from where it stopped")

    def _count_threads(self) -> None:
        try:
            self._threads: int = max(1, sum(self.client.nthreads().values()))
        except OSError:
            raise self._lost() from None

    def _check_workers(self) -> None:
        try:
            self.client.wait_for_workers(1, timeout=CONNECT_SECONDS)
        except TimeoutError:
            raise SparrowError(f"the scheduler at {self._name} has no workers; start some with `dask worker`") from None
        self._count_threads()
        for worker, version in self.client.run(_version_probe()).items():
            if version != game.VERSION:
                has = f"has Sparrow {version}" if version else "cannot import Sparrow"
                raise SparrowError(f"the worker at {worker} {has}; install Sparrow {game.VERSION} there")


def _sealed(function: Callable[[_T], _R], task: _T) -> Callable[[], _R]:
    """Only a worker opens this. So the scheduler needs no Sparrow, and Dask does not search the task for keys."""
    call = pickle.dumps((function, task))

    def opened() -> Any:  # to name one of our types here would bring this module along
        inner, argument = pickle.loads(call)
        return inner(argument)

    return opened


def _check_address(address: str) -> None:
    """A client that is given a malformed one hangs before it says so."""
    if not re.fullmatch(r"((tcp|tls)://)?(\[[\w:.%]+\]|[\w.-]+):\d{1,5}", address):
        raise ValueError("an address looks like tcp://HOST:8786")


def _version_probe() -> Callable[[], str]:
    """A closure travels as code, so it runs even on a worker that lacks this module."""

    def version() -> str:
        try:
            import ai.arena  # noqa: F401
            from game import VERSION
        except ImportError:
            return ""
        return VERSION

    return version


def _leave_ctrl_c_to_parent() -> None:
    signal.signal(signal.SIGINT, lambda _signal, _frame: None)


def _local_cluster(jobs: int) -> Any:
    return _dask.LocalCluster(
        n_workers=jobs,
        threads_per_worker=1,
        host=LOOPBACK,
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": f"{LOOPBACK}:0", "dashboard": False},
        memory_limit=0,
        silence_logs=logging.CRITICAL,
    )
