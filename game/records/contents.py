"""The games of a file, listed so that one can be picked. A file may hold tens of thousands, so each is kept packed."""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path

from game import text
from game.errors import RecordError, SparrowError
from game.records import formats, save, source
from game.records.audit import Verdict
from game.records.save import Save


@dataclass(frozen=True, slots=True)
class Listed:
    """The file's game `number`, from 0. One that does not follow the rules has a `problem`, and cannot be opened."""

    number: int
    title: str
    names: tuple[str, ...]
    scores: tuple[int, ...]
    hands: int
    problem: str
    _heading: Save
    _steps: bytes

    @property
    def variant(self) -> str:
        return self._heading.setup.rules.name

    def open(self) -> Save:
        if self.problem:
            raise RecordError(self.problem)
        return replace(self._heading, steps=save.decode_steps(zlib.decompress(self._steps)))


def contents(path: Path) -> Iterator[Listed]:
    """Each game, read when it is reached. Raises `RecordError`, naming the file, where it cannot be read further."""
    name = text.plain(str(path))
    try:
        for number, verdict in enumerate(_verdicts(source.read(path))):
            saved, problem = verdict.save, ""
            if verdict.problems:
                problem = f"{name} does not follow the rules: {formats.labelled(verdict, number + 1)[0]}"
            elif not saved.steps:
                problem = f"{name} has a game in which no hand was dealt"
            names = saved.names[: saved.setup.rules.players]
            steps = zlib.compress(b"".join(map(save.encode_line, saved.steps)), 1)
            heading = replace(saved, steps=[])
            yield Listed(number, verdict.title, names, verdict.scores, verdict.hands, problem, heading, steps)
    except SparrowError as error:
        raise RecordError(f"{name} {error}") from None


def game_of(path: Path, number: int | None = None) -> Save | None:
    """The file's game `number`, from 0, or else its only one: `None` if it has several. Raises `RecordError`."""
    if number is None:
        first, *others = islice(contents(path), 2)
        return None if others else first.open()
    count = 0
    for count, listed in enumerate(contents(path), 1):
        if count > number:
            return listed.open()
    raise no_such_game(path, number, count)


def no_such_game(path: Path, number: int, count: int) -> RecordError:
    return RecordError(f"{text.plain(str(path))} has no game {number + 1}; its last is game {count}")


def _verdicts(data: bytes) -> Iterator[Verdict]:
    """Our own saves are not judged again."""
    if not save.is_save(data):
        return formats.judge(data)
    saves = map(save.sound, save.parse(data))
    return (Verdict(saved, saved.hands, saved.wins, saved.table().scores, ()) for saved in saves)
