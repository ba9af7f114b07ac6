"""Drives a run: hands its games to an executor, and takes the results back strictly in order.

So the outcome is the same for any executor, and a run's progress is one number: how many games it has counted.
"""

import itertools
import time
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Generic, TypeVar

from msgspec import Struct
from msgspec.structs import replace

from ai.arena.checkpoint import Checkpoint
from ai.arena.executor import TASKS_AHEAD, Executor
from ai.arena.fixtures import Batch, Conditions, Fixture
from ai.arena.results import Result
from game import kernel_cache, text
from game.errors import RecordError
from game.records.save import SUFFIX

BATCH_SECONDS = 0.25
MAX_BATCH = 200
_FEW_WORKERS = 2
CHECKPOINT_SECONDS = 1.0


class Progress(Struct, kw_only=True):
    """The base of all that a run has to remember."""

    done: int = 0
    seconds: float = 0.0


_S = TypeVar("_S", bound=Progress)


class Run(ABC, Generic[_S]):
    """A series, a tournament or a study: `total` games, of which `state` has counted the first `state.done`."""

    conditions: Conditions
    total: int
    state: _S
    key: str
    """The same for runs that play the same games, and fit for a file's name."""

    @abstractmethod
    def upcoming(self) -> Iterable[Fixture]:
        """The next games, as far as they are known without any further result."""

    @abstractmethod
    def add(self, result: Result) -> None:
        """Count game number `state.done`. The caller then moves that on."""


def carry_out(
    run: Run[_S],
    executor: Executor,
    *,
    checkpoint: Checkpoint | None = None,
    folder: Path | None = None,
    on_progress: Callable[[int], object] = lambda _done: None,
) -> None:
    """Play the rest of `run`. Each game is saved in `folder`; one that is played again takes its own file again."""
    state = run.state
    conditions = replace(run.conditions, keep_records=folder is not None)
    started = time.perf_counter() - state.seconds
    stored, sound = time.perf_counter(), True
    dispatcher = _Dispatcher(executor, conditions)
    try:
        while state.done < run.total:
            for result in dispatcher.play(run.upcoming(), run.total - state.done):
                if folder:
                    _write(saved_game(folder, run.key, state.done), result.record)
                now, sound = time.perf_counter(), False
                run.add(result)
                state.done, state.seconds, sound = state.done + 1, now - started, True
                if checkpoint and now - stored > CHECKPOINT_SECONDS:
                    checkpoint.store(state)
                    stored = now
                on_progress(state.done)
    finally:
        if checkpoint and sound and state.done:  # Ctrl-C may have struck in the middle of counting a game
            checkpoint.store(state)


def saved_game(folder: Path, key: str, number: int) -> Path:
    """Runs of different games can share a folder."""
    return folder / f"{key[:8]}-{number + 1:06}{SUFFIX}"


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        cause = "it is a file" if isinstance(error, FileExistsError) else text.cause_of(error)
        raise RecordError(f"games cannot be saved in {folder}: {cause}") from None


def _write(path: Path, record: bytes) -> None:
    try:
        path.write_bytes(record)
    except OSError as error:
        raise RecordError(f"{path} cannot be written: {text.cause_of(error)}") from None


def play_batch(batch: Batch) -> tuple[list[Result], float]:
    """Imports the engine only where the games are played."""
    from ai.arena import bout

    return bout.play_batch(batch)


class _Dispatcher:
    """Cuts games into batches that are long enough to be worth sending, and short enough to keep all workers busy."""

    def __init__(self, executor: Executor, conditions: Conditions) -> None:
        self._executor = executor
        self._conditions = conditions
        self._pace: deque[tuple[int, float]] = deque(maxlen=2 * TASKS_AHEAD)

    def play(self, fixtures: Iterable[Fixture], most: int) -> Iterator[Result]:
        if not self._pace and self._executor.workers > _FEW_WORKERS and not kernel_cache.is_warm():
            fixtures = itertools.islice(fixtures, 1)  # one worker compiles the kernels for all
        for results, seconds in self._executor.map(play_batch, self._batches(iter(fixtures), most)):
            self._pace.append((len(results), seconds))
            yield from results

    def _batches(self, fixtures: Iterator[Fixture], most: int) -> Iterator[Batch]:
        while batch := tuple(itertools.islice(fixtures, self._size(most))):
            most -= len(batch)
            yield Batch(self._conditions, batch)

    def _size(self, most: int) -> int:
        games, seconds = sum(games for games, _ in self._pace), sum(seconds for _, seconds in self._pace)
        fitting = int(BATCH_SECONDS * games / seconds) if seconds else 1
        return max(1, min(fitting, MAX_BATCH, most // (2 * self._executor.workers)))
