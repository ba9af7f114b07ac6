"""An outline of every save, so that a page of games costs the same however many there are. The saves stay the truth."""

import contextlib
import os
import zlib
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from enum import IntFlag
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypeAlias

import msgspec

import game
from game import folders, text
from game.errors import RecordError
from game.records import places, save
from game.records.index_store import Store
from game.records.outline import Outline, outline_of

FORMAT = 1
"""Raise it whenever an outline, or the way to work one out, changes. Each release also starts afresh."""

_SCHEMA = """
CREATE TABLE IF NOT EXISTS games (
    file BLOB, binned, stamp, played, marks, variant, title, place, score, digest, code, crc, content,
    PRIMARY KEY (binned, file));
CREATE INDEX IF NOT EXISTS listed ON games (binned, played, file, marks, variant, place, score, title);
CREATE INDEX IF NOT EXISTS by_digest ON games (digest);
CREATE TABLE IF NOT EXISTS own (name)
"""
_CONTENT: msgspec.json.Decoder[Outline | str] = msgspec.json.Decoder(Outline | str)

Order: TypeAlias = Literal["played", "title", "place", "score"]


class Mark(IntFlag):
    """What a game is, for filters. It is `OWN` if one seat is the user's."""

    FINISHED = 1
    UNFINISHED = 2
    AIDED = 4
    CHALLENGE = 8
    IMPORTED = 16
    DAMAGED = 32
    OWN = 64


class File(NamedTuple):
    """A save as the folder lists it. `written` is in nanoseconds."""

    written: int
    name: str
    size: int
    binned: bool

    @property
    def path(self) -> Path:
        return _folder(self.binned) / self.name

    @property
    def stamp(self) -> str:
        return f"{self.written} {self.size}"


@dataclass(frozen=True)
class Listed:
    """A file of the library. One that cannot be read has a `problem` in place of an `outline`."""

    path: Path
    when: float
    outline: Outline | None
    problem: str = ""


@dataclass(frozen=True)
class Query:
    """The games that have all of `marks` and none of `without`. Those with no place or score sort last."""

    variant: str | None = None
    place: int | None = None
    since: float = 0
    marks: int = 0
    without: int = 0
    binned: bool = False
    order: Order = "played"
    descending: bool = True


def files_in(binned: bool = False) -> list[File]:
    """The saves, or the deleted ones, last written first."""
    found = []
    with contextlib.suppress(OSError), os.scandir(_folder(binned)) as entries:
        for entry in entries:
            try:
                if entry.name.endswith(save.SUFFIX) and entry.is_file():
                    status = entry.stat()
                    found.append(File(status.st_mtime_ns, entry.name, status.st_size, binned))
            except OSError:
                continue
    return sorted(found, reverse=True)


class Index:
    """Any thread may use it. Queries answer at once from what is known; `refresh` catches up with the folders.

    `changes` goes up whenever an answer may have changed.
    """

    def __init__(self) -> None:
        version = zlib.crc32(f"{FORMAT} {game.VERSION}".encode()) >> 1 | 1
        self._store = Store(folders.home() / "history.sqlite", _SCHEMA, version)
        self._edits = 0
        self._refreshed_after = -1
        self._own_names: frozenset[str] | None = None

    @property
    def changes(self) -> int:
        return self._edits + self._store.restarts

    @property
    def stale(self) -> bool:
        """True until a `refresh` has run to its end, and again if the index has since been found damaged."""
        return self._refreshed_after != self._store.restarts

    def close(self) -> None:
        self._store.close()

    def count(self, query: Query) -> int:
        clause, values = _where(query)
        return int(self._store.run(f"SELECT count(*) FROM games {clause}", values)[0][0])

    def page(self, query: Query, first: int = 0, most: int = -1) -> list[Listed]:
        clause, values = _where(query)
        rows = f"SELECT rowid FROM games {clause} {_order(query)} LIMIT ? OFFSET ?"
        return self._select(f"WHERE rowid IN ({rows}) {_order(query)}", (*values, most, first))

    def row_of(self, query: Query, path: Path) -> int | None:
        """Where a game comes in the answer to `query`, from 0, if it is there."""
        clause, values = _where(query)
        numbered = f"SELECT file, row_number() OVER ({_order(query)}) - 1 AS row FROM games {clause}"
        rows = self._store.run(f"SELECT row FROM ({numbered}) WHERE file = ?", (*values, os.fsencode(path.name)))
        return int(rows[0][0]) if rows and path.parent == _folder(query.binned) else None

    def variants(self, marks: int = 0) -> dict[str, str]:
        """The title of each variant of the games with `marks`, the last played first."""
        clause, values = _where(Query(marks=marks, without=Mark.DAMAGED))
        rows = self._store.run(
            f"SELECT variant, title, max(played) FROM games {clause} GROUP BY 1 ORDER BY 3 DESC", values
        )
        return {str(variant): str(title) for variant, title, _ in rows}

    def attempts(self, code: str) -> list[Listed]:
        """The games of one challenge, newest first, deleted ones too."""
        return self._select("WHERE code = ? ORDER BY played DESC", (code,))

    def holds(self, digest: str) -> bool:
        return any(each.path.exists() for each in self._select("WHERE digest = ? AND NOT +binned", (digest,)))

    def refresh(self) -> Iterator[int]:
        """Read whatever is new or changed, last written first. Before each file it yields how many are left."""
        while True:
            restarts, due = self._store.restarts, []
            for binned in (False, True):
                known = self._known(binned)
                for file in files_in(binned):
                    stamp, marks = known.pop(os.fsencode(file.name), ("", 0))
                    if stamp != file.stamp or marks == Mark.DAMAGED:  # it may only have been out of reach
                        due.append(file)
                for name in known:
                    self._forget(name, binned)
            for done, file in enumerate(due):
                yield len(due) - done
                self.look_up(file)
            if restarts == self._store.restarts:
                self._refreshed_after = restarts
                return

    def look_up(self, file: File) -> Listed:
        """What is known of `file`, which is read if need be."""
        known = self._select(
            "WHERE binned = ? AND file = ? AND stamp = ?", (file.binned, os.fsencode(file.name), file.stamp)
        )
        if known and known[0].outline:
            return known[0]
        written = max(0, file.written / 1e9)
        try:
            outline = outline_of(save.load(file.path), written)
        except RecordError as error:
            listed = Listed(file.path, written, None, str(error))
        else:
            listed = Listed(file.path, outline.when, outline)
        if [listed] != known and os.path.lexists(file.path):
            self.put(file, listed)
        return listed

    def unfinished(self) -> Iterator[Path]:
        """The games that can be played on, last written first. No file is read before it is reached."""
        known = self._known(False)
        for file in files_in():
            stamp, marks = known.get(os.fsencode(file.name), ("", 0))
            if stamp != file.stamp or marks & (Mark.UNFINISHED | Mark.DAMAGED):
                outline = self.look_up(file).outline
                if outline and outline.state == "unfinished":
                    yield file.path

    def put(self, file: File, listed: Listed) -> None:
        outline, content = listed.outline, msgspec.json.encode(listed.outline or listed.problem)
        columns: tuple[object, ...] = (Mark.DAMAGED.value, None, None, None, None, None, None)
        if outline:
            seat, code = outline.own_seat(self._names()), outline.challenge and outline.challenge.code
            figures = (outline.place(seat), outline.score(seat))
            columns = (_marks(outline, seat), outline.variant, outline.title, *figures, outline.digest, code)
        row = (os.fsencode(file.name), file.binned, file.stamp, listed.when, *columns, zlib.crc32(content), content)
        self._store.run(f"INSERT OR REPLACE INTO games VALUES ({', '.join('?' * len(row))})", row)
        self._edits += 1

    def moved(self, old: Path, new: Path | None) -> None:
        """A file has gone to the bin or come out of it, or with no `new`, is no more."""
        was = (os.fsencode(old.name), old.parent == places.deleted())
        if new:
            now = (os.fsencode(new.name), new.parent == places.deleted())
            self._store.run("UPDATE OR REPLACE games SET file = ?, binned = ? WHERE file = ? AND binned = ?", now + was)
        self._forget(*was)

    def claim(self, own_names: Collection[str]) -> None:
        """Say which players in other programs' records are the user."""
        before, self._own_names = self._names(), frozenset(map(text.plain, own_names))
        if self._own_names == before == self._stored_names():
            return
        self._store.run("DELETE FROM own")
        for binned in (False, True):
            for listed in self.page(Query(marks=Mark.IMPORTED, binned=binned)):
                if outline := listed.outline:
                    seat = outline.own_seat(self._own_names)
                    self._store.run(
                        "UPDATE games SET marks = ?, place = ?, score = ? WHERE binned = ? AND file = ?",
                        (
                            _marks(outline, seat),
                            outline.place(seat),
                            outline.score(seat),
                            binned,
                            os.fsencode(listed.path.name),
                        ),
                    )
        for name in self._own_names:
            self._store.run("INSERT INTO own VALUES (?)", (name,))
        self._edits += 1

    def _names(self) -> frozenset[str]:
        return self._stored_names() if self._own_names is None else self._own_names

    def _stored_names(self) -> frozenset[str]:
        return frozenset(name for (name,) in self._store.run("SELECT name FROM own"))

    def _known(self, binned: bool) -> dict[bytes, tuple[str, int]]:
        """Each file's stamp and marks. They come as one row, since a thread waits its turn again after every row."""
        rows = self._store.run(
            "SELECT group_concat(hex(file) || '/' || stamp || '/' || (marks | 0), '\n') FROM games WHERE binned = ?",
            (binned,),
        )
        try:
            parts = (line.split("/") for line in (rows[0][0] or "").splitlines())
            return {bytes.fromhex(name): (stamp, int(marks)) for name, stamp, marks in parts}
        except ValueError:
            self._store.restart()
            return {}

    def _forget(self, name: bytes, binned: bool) -> None:
        self._store.run("DELETE FROM games WHERE file = ? AND binned = ?", (name, binned))
        self._edits += 1

    def _select(self, clause: str, values: tuple[object, ...]) -> list[Listed]:
        rows = self._store.run(f"SELECT file, binned, played, crc, content FROM games {clause}", values)
        places = (_folder(False), _folder(True))
        try:
            return [_listed(places[bool(binned)], name, *rest) for name, binned, *rest in rows]
        except (ValueError, TypeError, msgspec.DecodeError):
            self._store.restart()
            return []


def _listed(folder: Path, name: Any, played: Any, crc: Any, content: Any) -> Listed:
    if zlib.crc32(content) != crc:
        raise ValueError("a row is damaged")
    found, path = _CONTENT.decode(content), folder / Path(os.fsdecode(name)).name
    return Listed(path, float(played), None, found) if isinstance(found, str) else Listed(path, found.when, found)


def _marks(outline: Outline, seat: int | None) -> int:
    true_of_it = {
        Mark.FINISHED: outline.state == "finished",
        Mark.UNFINISHED: outline.state == "unfinished",
        Mark.AIDED: outline.aided,
        Mark.CHALLENGE: outline.challenge is not None,
        Mark.IMPORTED: outline.imported,
        Mark.OWN: seat is not None,
    }
    return sum(mark.value for mark, holds in true_of_it.items() if holds)


def _where(query: Query) -> tuple[str, tuple[object, ...]]:
    tests: dict[str, object] = {"binned = ?": query.binned, "variant = ?": query.variant, "place = ?": query.place}
    tests["played >= ?"] = query.since or None
    tests[f"marks & {int(query.marks | query.without)} = ?"] = int(query.marks) if query.marks | query.without else None
    given = {test: value for test, value in tests.items() if value is not None}
    return f"WHERE {' AND '.join(given)}", tuple(given.values())


def _order(query: Query) -> str:
    way = "DESC" if query.descending else "ASC"
    if query.order == "played":
        return f"ORDER BY played {way}, file {way}"
    return f"ORDER BY {query.order} IS NULL, {query.order} {way}, played DESC, file DESC"


def _folder(binned: bool) -> Path:
    return places.deleted() if binned else folders.saves()
