"""The index's SQLite file. It holds nothing that the saves do not, so any trouble is met by starting afresh."""

import contextlib
import sqlite3
import threading
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from game import repairs

_WAIT = 1
"""Seconds to wait for another window's write."""
_RESTARTS = 2
_DAMAGE = (sqlite3.SQLITE_ERROR, sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


class Store:
    """Any thread may use it. It never raises: where the file cannot be used, an empty database in memory stands in.

    A file of another `version` is replaced. `restarts` counts the times that everything has been lost.
    """

    def __init__(self, path: Path, schema: str, version: int) -> None:
        self.restarts = 0
        self._path, self._schema, self._version = path, schema, version
        self._lock = threading.RLock()
        self._database: sqlite3.Connection | None = None
        self._in_memory = False

    def run(self, statement: str, values: Sequence[object] = ()) -> list[Any]:
        with self._lock:
            while True:
                try:
                    self._database = self._database or self._open()
                    return self._database.execute(statement, values).fetchall()
                except (sqlite3.Error, UnicodeError) as error:
                    if self._in_memory:
                        raise  # the file is not to blame
                    code = getattr(error, "sqlite_errorcode", 0) & 0xFF
                    self._in_memory = code == sqlite3.SQLITE_BUSY
                    self.restart(damaged=code in _DAMAGE or isinstance(error, UnicodeError))

    def restart(self, *, damaged: bool = True) -> None:
        """Throw away all that is stored. The user is told if it was `damaged`, rather than old or out of reach."""
        if damaged:
            repairs.report(repairs.INDEX)
        with self._lock:
            self.close()
            self.restarts += 1
            self._in_memory |= self.restarts > _RESTARTS
            if not self._in_memory:
                with contextlib.suppress(OSError):
                    self._path.unlink()

    def close(self) -> None:
        """Let go of the file, until the next `run`."""
        with self._lock:
            if self._database:
                self._database.close()
            self._database = None

    def _open(self) -> sqlite3.Connection:
        place = ":memory:" if self._in_memory else self._path
        database = sqlite3.connect(place, _WAIT, isolation_level=None, check_same_thread=False)
        try:
            database.executescript("PRAGMA synchronous = OFF; PRAGMA journal_mode = MEMORY")
            found = database.execute("PRAGMA user_version").fetchone()[0]
            if found == 0:
                database.executescript(
                    f"BEGIN IMMEDIATE; {self._schema}; PRAGMA user_version = {self._version}; COMMIT"
                )
            elif found != self._version:
                raise sqlite3.DatabaseError("the index is of another version")
        except sqlite3.Error:
            database.close()
            raise
        return database
