"""Bringing records into the library, and writing its games out."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from game import folders, text
from game.errors import RecordError
from game.files import write_whole
from game.records import formats, places, save
from game.records.index import File, Index
from game.records.outline import digest_of
from game.records.save import Save

SUFFIXES = {"sparrow": save.SUFFIX, "mjai": ".mjson", "tenhou6": ".json", "botzone": ".txt"}
"""The usual ending of a file in each format that can be written."""


def records_in(path: Path) -> list[Path]:
    """A file itself, or the files that lie directly in a folder. Raises `RecordError`."""
    try:
        if not path.is_dir():
            return [path]
        return sorted(each for each in path.iterdir() if each.is_file() and not each.name.startswith("."))
    except OSError as error:
        raise RecordError(text.plain(f"{path} cannot be read: {text.cause_of(error)}")) from None


def import_games(index: Index, path: Path) -> Iterator[Path | None]:
    """Save each game of a record as it is reached, and yield its file, or `None` if the library has it already.

    The record is left as it is. A `RecordError` ends the import; the games before it stay.
    """
    for game in formats.read_games(path):
        data = save.encode(game)
        digest = digest_of(data)
        target = folders.saves() / f"imported-{digest}{save.SUFFIX}"
        try:
            if index.holds(digest) or (target.is_file() and target.read_bytes() == data):
                yield None
                continue
            target.parent.mkdir(parents=True, exist_ok=True)
            write_whole(target := places.unused(target), data)
            status = target.stat()
        except OSError as error:
            raise RecordError(text.plain(f"{path} cannot be kept in {target.parent}: {text.cause_of(error)}")) from None
        index.look_up(File(status.st_mtime_ns, target.name, status.st_size, False))
        yield target


def export_games(games: Iterable[Save], to: str, wanted: Path) -> Path:
    """Write one file, under a numbered name if `wanted` is taken, and return it. Raises `RecordError`."""
    data = formats.export(games, to)
    target = places.unused(wanted)
    try:
        write_whole(target, data)
    except (OSError, ValueError) as error:
        cause = text.cause_of(error) if isinstance(error, OSError) else str(error)
        raise RecordError(text.plain(f"{target} cannot be written: {cause}")) from None
    return target
