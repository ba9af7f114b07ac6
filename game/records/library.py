"""The saved games in the user's folder."""

import contextlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from game import folders
from game.errors import RecordError
from game.records import save
from game.records.save import Save


@dataclass(frozen=True)
class Shelved:
    """A file of the library. One that cannot be read has a `problem` in place of `saved`."""

    path: Path
    saved: Save | None
    problem: str = ""


def saved_games() -> Iterator[Shelved]:
    """Newest first. Each file is read only when it is reached."""
    dated = []
    with contextlib.suppress(OSError):
        for path in folders.saves().glob(f"*{save.SUFFIX}"):
            with contextlib.suppress(OSError):
                dated.append((path.stat().st_mtime_ns, path))
    for _, path in sorted(dated, reverse=True):
        try:
            yield Shelved(path, save.load(path))
        except RecordError as error:
            yield Shelved(path, None, str(error))


def newest_unfinished() -> tuple[Path, Save] | None:
    """The game that Continue goes on with."""
    for game in saved_games():
        if game.saved and not (table := game.saved.table()).match_end and table.phase != "stalled":
            return game.path, game.saved
    return None
