"""Deleting a save moves it to a folder of its own, where it stays until the user says otherwise."""

from pathlib import Path

from game import folders, text
from game.errors import RecordError
from game.records import places
from game.records.index import Index


def delete(index: Index, path: Path) -> Path:
    """Returns where the file now is. Like the others here, it raises `RecordError` and then changes nothing."""
    return _move(index, path, places.deleted())


def restore(index: Index, path: Path) -> Path:
    """Bring a deleted file back. It takes the place of no other."""
    return _move(index, path, folders.saves())


def destroy(index: Index, path: Path) -> None:
    """Remove a deleted file for good."""
    try:
        (places.deleted() / path.name).unlink(missing_ok=True)
    except OSError as error:
        raise RecordError(text.plain(f"{path.name} cannot be removed: {text.cause_of(error)}")) from None
    index.moved(places.deleted() / path.name, None)


def _move(index: Index, path: Path, folder: Path) -> Path:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        target = path.rename(places.unused(folder / path.name))
    except OSError as error:
        raise RecordError(text.plain(f"{path.name} cannot be moved: {text.cause_of(error)}")) from None
    index.moved(path, target)
    return target
