"""Our save format: JSON lines. docs/records.md describes it."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct

from game import text
from game.engine.events import HandStarted, Step
from game.engine.players import Setup
from game.engine.table import Table
from game.errors import RecordError, SparrowError
from game.tiles import BY_NOTATION, Tile

FORMAT = "sparrow"
VERSION = 1
SUFFIX = ".sparrow"
MAX_BYTES = 64 << 20


class _Stamp(Struct):
    format: str
    version: int


class Header(_Stamp, omit_defaults=True):
    """The first line. `started` is an ISO 8601 time, where one is known."""

    setup: Setup
    started: str = ""


class Undo(Struct, frozen=True, tag="undo"):
    """Takes back all but the first `keep` steps."""

    keep: int


@dataclass
class Save:
    """A game as it was stored. It is `aided` if a move was ever taken back."""

    setup: Setup
    steps: list[Step]
    started: str = ""
    aided: bool = False

    def table(self) -> Table:
        """The position after the last step."""
        table = Table(self.setup.rules)
        for step in self.steps:
            for event in step.events:
                table.apply(event)
        return table

    @property
    def hands(self) -> int:
        """How many were dealt."""
        return sum(
            isinstance(event, HandStarted) for step in self.steps if step.action is None for event in step.events
        )

    @property
    def actions(self) -> int:
        return sum(step.action is not None for step in self.steps)


def _plain(value: object) -> object:
    if isinstance(value, Tile | str):
        return str(value)
    raise NotImplementedError(type(value))


def _tile(_type: type, value: Any) -> Tile:
    if not isinstance(value, str) or value not in BY_NOTATION:
        raise ValueError(f"{value!r:.40} is not a tile")
    return BY_NOTATION[value]


_ENCODER = msgspec.json.Encoder(enc_hook=_plain)
_HEADER = msgspec.json.Decoder(Header, dec_hook=_tile)
_LINE: msgspec.json.Decoder[Step | Undo] = msgspec.json.Decoder(Step | Undo, dec_hook=_tile)


def encode_line(line: Header | Step | Undo) -> bytes:
    return _ENCODER.encode(line) + b"\n"


def encode(save: Save) -> bytes:
    """The whole file."""
    undo = [Undo(len(save.steps))] * save.aided
    lines: list[Header | Step | Undo] = [Header(FORMAT, VERSION, save.setup, save.started), *save.steps, *undo]
    return b"".join(map(encode_line, lines))


def is_save(data: bytes) -> bool:
    """Whether a file starts as a save does, in any version and any Unicode encoding."""
    start = data[:400].translate(None, b"\0 \t\r\n").lower()
    return b'"format":"sparrow"' in start


def load(path: Path) -> Save:
    """Raises `RecordError`, naming the file, if it is not a sound save."""
    try:
        return decode(text.read_bytes(path, MAX_BYTES))
    except SparrowError as error:
        raise RecordError(f"{text.plain(str(path))} {error}") from None


def decode(data: bytes) -> Save:
    """A last line that was cut short is left out. Errors leave the file's name to the caller."""
    if not is_save(data):
        raise RecordError("is not a Sparrow save" if data.strip() else "is empty")
    *whole, last = enumerate(text.decode(data).split("\n"), 1)
    lines = [(number, line) for number, line in whole if line.strip()]
    if is_whole_line(last[1]):
        lines.append(last)
    if not lines:
        raise RecordError("is truncated: its first line is cut short")
    header = _header(lines[0][1])
    save = Save(header.setup, [], header.started)
    for number, line in lines[1:]:
        try:
            _add(save, _LINE.decode(line))
        except (msgspec.DecodeError, RecursionError) as error:
            raise RecordError(f"is damaged at line {number}: {text.plain(str(error), 200)}") from None
    _check_steps(save)
    return save


def is_whole_line(line: str | bytes) -> bool:
    try:
        msgspec.json.decode(line, type=msgspec.Raw)
    except (msgspec.DecodeError, RecursionError):
        return False
    return True


def _header(line: str) -> Header:
    try:
        version = msgspec.json.decode(line, type=_Stamp).version
        if version > VERSION:
            raise RecordError(f"was saved in format {version} by a newer Sparrow; this one reads up to {VERSION}")
        header = _HEADER.decode(line)
    except (msgspec.DecodeError, RecursionError) as error:
        raise RecordError(f"is damaged in its first line: {text.plain(str(error), 200)}") from None
    if len(header.setup.players) < header.setup.rules.players or len(header.setup.names) not in (0, 4):
        raise RecordError("is damaged in its first line: it does not have a player for each seat")
    return header


def _add(save: Save, line: Step | Undo) -> None:
    if isinstance(line, Step):
        save.steps.append(line)
    else:
        del save.steps[max(0, line.keep) :]
        save.aided = True


def _check_steps(save: Save) -> None:
    table = Table(save.setup.rules)
    for step in save.steps:
        for event in step.events:
            try:
                table.apply(event)
            except (ValueError, IndexError, StopIteration):
                where = f"hand {table.standing.hand}, event {len(table.events) + 1}"
                raise RecordError(f"is damaged: {where} moves a tile that is not there") from None
