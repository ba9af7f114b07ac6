"""Writes a game to disk as it is played."""

import contextlib
import os
import sys
from collections.abc import Sequence
from datetime import datetime
from io import FileIO
from pathlib import Path

from game import folders, text
from game.engine.events import Step
from game.engine.players import Setup
from game.errors import SparrowError
from game.files import write_whole
from game.language import tr
from game.records import save
from game.records.save import Save, Undo


class Journal:
    """Keeps a file in step with a game. It never raises: what cannot be written is kept, and tried again next time.

    Meanwhile `warning` says what is wrong. A file is locked while it is written, so a second window that resumes
    the same game goes on in a copy.
    """

    def __init__(self, saved: Save, path: Path | None = None) -> None:
        self.saved = saved
        self.path = path
        self.warning = ""
        self._file: FileIO | None = None
        self._size = 0
        self._unwritten = b""

    @classmethod
    def begin(cls, setup: Setup) -> "Journal":
        """For a new game. Its file appears with the first `record`."""
        return cls(Save(setup, [], _now()))

    @classmethod
    def adopt(cls, saved: Save) -> "Journal":
        """For a new game that already has steps. Its file appears at once."""
        saved.started = _now()
        journal = cls(saved)
        journal._append([])
        return journal

    @classmethod
    def resume(cls, path: Path) -> "Journal":
        """Raises `RecordError` if the file cannot be read. Restore the game from `saved.steps`."""
        journal = cls(save.load(path), path)
        with contextlib.suppress(OSError, SparrowError):
            journal._reopen(path)
        return journal

    @property
    def has_file(self) -> bool:
        """Whether it holds `path` open. If not, the next write starts a new file."""
        return self._file is not None

    def record(self, steps: Sequence[Step]) -> None:
        """Call with `Game.steps` after every action, deal and undo."""
        known = self.saved.steps
        shared = min(len(known), len(steps))
        while shared and known[shared - 1] is not steps[shared - 1]:
            shared -= 1
        lines: list[Step | Undo] = [*[Undo(shared)] * (shared < len(known)), *steps[shared:]]
        self.saved.aided |= shared < len(known)
        known[shared:] = steps[shared:]
        self._append(lines)

    def mark_aided(self) -> None:
        if not self.saved.aided:
            self.saved.aided = True
            self._append([Undo(len(self.saved.steps))])

    def _append(self, lines: Sequence[Step | Undo]) -> None:
        self._unwritten += b"".join(map(save.encode_line, lines))
        try:
            self._write()
        except OSError as error:
            self.warning = tr("This game is not being saved: {cause}", cause=text.cause_of(error))
        else:
            self.warning = ""

    def close(self) -> None:
        if self._file:
            with contextlib.suppress(OSError), self._file:
                self._write()
                os.fsync(self._file.fileno())
            self._file = None

    def _reopen(self, path: Path) -> None:
        """Read again under the lock, since another window may have added to the file before it closed."""
        with contextlib.ExitStack() as stack:
            file = stack.enter_context(FileIO(path, "r+"))
            _lock(file)
            data = file.readall()
            self.saved = save.decode(data)
            if b"\0" in data[:4]:  # saved again as UTF-16, which our lines cannot be added to
                return
            self._size = max(data.rfind(b"\n"), data.rfind(b"\r")) + 1
            if save.is_whole_line(data[self._size :]):
                self._size, self._unwritten = len(data), b"\n"
            self._file = file
            stack.pop_all()

    def _write(self) -> None:
        if self._file is None:
            data = save.encode(self.saved)
            self.path, self._file = _new_file(self.saved.setup, data)
            self._size, self._unwritten = len(data), b""
        if self._unwritten and self._file.seek(0, os.SEEK_END) != self._size:
            self._file.truncate(self._size)  # a line that was cut short
            self._file.seek(self._size)
        while self._unwritten:
            written = self._file.write(self._unwritten)
            self._size += written
            self._unwritten = self._unwritten[written:]


def _now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


def _new_file(setup: Setup, data: bytes) -> tuple[Path, FileIO]:
    """It appears whole, so that a kill leaves no empty save behind."""
    folders.saves().mkdir(parents=True, exist_ok=True)
    variant = "".join(sign if sign.isalnum() else "-" for sign in setup.rules.id[:40])
    name = f"{datetime.now():%Y%m%d-%H%M%S}-{variant}-{os.urandom(3).hex()}{save.SUFFIX}"
    path = folders.saves() / name
    write_whole(path, data)
    file = FileIO(path, "r+")
    _lock(file)
    return path, file


def _lock(file: FileIO) -> None:
    """Raises `OSError` if another process holds the file. The lock goes with the process, however that ends."""
    if sys.platform == "win32":
        import msvcrt

        file.seek(save.MAX_BYTES + 1)  # Windows bars reading what is locked, so lock a byte past any real data
        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        file.seek(0)
    else:
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise
        except OSError:
            return  # some network drives have no locks
