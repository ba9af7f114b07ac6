"""The saved games in the user's folder."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from game.errors import RecordError
from game.records import save
from game.records.index import Index, Listed, files_in
from game.records.save import Save


@dataclass(frozen=True)
class Shelved:
    """A file of the library. One that cannot be read has a `problem` in place of `saved`."""

    path: Path
    saved: Save | None
    problem: str = ""


def saved_games() -> Iterator[Shelved]:
    """Newest first. Each file is read only when it is reached."""
    for file in files_in():
        try:
            yield Shelved(file.path, save.load(file.path))
        except RecordError as error:
            yield Shelved(file.path, None, str(error))


def outlined_games() -> Iterator[Listed]:
    """The same in outline, which needs no reading of the files that the index knows."""
    with contextlib.closing(Index()) as index:
        yield from map(index.look_up, files_in())


def newest_unfinished() -> tuple[Path, Save] | None:
    """The game that Continue goes on with."""
    with contextlib.closing(Index()) as index:
        for path in index.unfinished():
            with contextlib.suppress(RecordError):
                return path, save.load(path)
    return None
