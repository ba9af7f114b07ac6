"""The folder in which a training run keeps its work, so that the same command goes on where it stopped."""

import hashlib
import shutil
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Protocol, TypeVar

from ai.arena.checkpoint import key_of
from ai.arena.executor import Executor
from ai.learned import arrays, features, lessons
from ai.learned.lessons import Assignment, Examples
from game import kernel_cache, text
from game.errors import SparrowError
from game.jit import Array
from game.records import formats
from game.records.save import Save
from game.rulebook.schema import Rules

HANDS_A_LESSON = 20
CHECKPOINT = arrays.Note("sparrow-checkpoint", 1)
_T = TypeVar("_T")
_N = TypeVar("_N", bound=arrays.Note)


class Reporter(Protocol):
    def say(self, message: str) -> None: ...

    def progress(self, done: int, total: int, things: str) -> AbstractContextManager[Callable[[int], object]]:
        """Gives a function to be told how many are done."""


class Workshop:
    """Each file is named by a hash of all that decides its content, and appears whole or not at all."""

    def __init__(self, folder: Path, executor: Executor, reporter: Reporter) -> None:
        self.folder, self.executor, self.reporter = folder, executor, reporter
        self._features = kernel_cache.source_key([Path(features.__file__).resolve()])

    def played(self, rules: bytes, teacher: str, seed: int, hands: int) -> list[Path]:
        """Lessons in which `teacher` plays so many hands. A longer run starts with the hands of a shorter."""
        spans = (range(first, min(first + HANDS_A_LESSON, hands)) for first in range(0, hands, HANDS_A_LESSON))
        key = key_of(rules, teacher, seed)
        wanted = {self._lesson(f"{key}-{span[0]}-{span[-1]}"): Assignment(rules, teacher, seed, span) for span in spans}
        self._make(lessons.play_lesson, list(wanted), wanted.__getitem__, "lessons played")
        return list(wanted)

    def imported(self, rules: Rules, files: Iterable[Path]) -> list[Path]:
        """Lessons of the games in `files`."""
        paths, waiting, hands = [], list[Save](), 0

        def keep() -> None:
            lesson = lessons.lesson_of(waiting)
            paths.append(self._lesson(hashlib.sha256(lesson).hexdigest()[:24]))
            if not paths[-1].exists():
                arrays.write(paths[-1], lesson)

        for game in self._games(rules, list(files)):
            waiting.append(game)
            hands += game.hands
            if hands >= HANDS_A_LESSON:
                keep()
                waiting, hands = [], 0
        if waiting:
            keep()
        return list(dict.fromkeys(paths))

    def examples(self, taught: Sequence[Path]) -> list[Path]:
        """The files of examples for those lessons. Any that other features made are thrown away."""
        folder = self.folder / "examples" / f"features-{self._features}"
        for other in folder.parent.glob("features-*"):
            if other != folder:
                shutil.rmtree(other, ignore_errors=True)
        sources = {folder / path.name: path for path in taught}

        def lesson(path: Path) -> dict[str, Array]:
            return _kept(sources[path], arrays.Note, lessons.LESSON)[1]

        self._make(lessons.make_examples, list(sources), lesson, "lessons turned into examples")
        return list(sources)

    def checkpoint(self, name: str, *settings: object) -> Path:
        return self.folder / f"{name}-{key_of(self._features, *settings)}.npz"

    def _lesson(self, name: str) -> Path:
        return self.folder / "lessons" / f"{name}.npz"

    def _make(self, work: Callable[[_T], bytes], paths: list[Path], task: Callable[[Path], _T], things: str) -> None:
        missing = [path for path in paths if not path.exists()]
        done = len(paths) - len(missing)
        with self.reporter.progress(done, len(paths), things) as advance:
            for path, data in zip(missing, self.executor.map(work, map(task, missing)), strict=True):
                arrays.write(path, data)
                advance(done := done + 1)

    def _games(self, rules: Rules, files: Sequence[Path]) -> Iterator[Save]:
        faulty = 0
        with self.reporter.progress(0, len(files), "files read") as advance:
            for done, path in enumerate(files, 1):
                for verdict in formats.judge_file(path):
                    own = verdict.save.setup.rules
                    if own.players != rules.players or not {*own.lineage} & {*rules.lineage}:
                        name = text.plain(str(path))
                        raise SparrowError(f"{name} holds a game of {own.name}, and --rules is {rules.name}")
                    faulty += bool(verdict.problems)
                    if verdict.save.steps and not verdict.problems:
                        yield verdict.save
                advance(done)
        if faulty:
            self.reporter.say(f"games left out for not following the rules: {faulty:,}; `sparrow verify` says why")


def read_examples(path: Path) -> Examples:
    return lessons.examples_in(_kept(path, arrays.Note, lessons.EXAMPLES)[1])


def read_checkpoint(path: Path, kind: type[_N]) -> tuple[_N, dict[str, Array]] | None:
    return _kept(path, kind, CHECKPOINT) if path.exists() else None


def digest_of(weights: Mapping[str, Array]) -> str:
    return hashlib.sha256(b"".join(weights[name].tobytes() for name in sorted(weights))).hexdigest()


def _kept(path: Path, kind: type[_N], stamp: arrays.Note) -> tuple[_N, dict[str, Array]]:
    try:
        return arrays.read(path, kind, stamp)
    except SparrowError as error:
        raise SparrowError(f"{error}. Delete it, and the same command makes it again") from None
