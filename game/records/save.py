"""Our save format: JSON lines. docs/records.md describes it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from game import text
from game.engine.events import HandStarted, Step, Won
from game.engine.players import Setup
from game.engine.table import Table
from game.errors import RecordError, SparrowError
from game.records import soundness, source
from game.records.source import MAX_BYTES as MAX_BYTES
from game.rulebook.schema import Rules
from game.tiles import BY_NOTATION, Tile

FORMAT = "sparrow"
VERSION = 1
SUFFIX = ".sparrow"
RECORDED = "recorded"
"""The player in each seat of a game that came from another program."""

_HEADER_BYTES = 1 << 17
_LINES = re.compile(r"[^\n]+")
_OPENS_A_GAME = re.compile(r'\{\s*"format"\s*:')
# The first branch steps over an escaped backslash; the rest are the escapes of what `text.plain` removes.
_ESCAPED_CONTROL = re.compile(r"(\\\\)|\\[bfnrt]|\\u(?i:00[0189].|007f|202[8-e]|206[6-9])")


class _Stamp(Struct):
    format: str
    version: int


class ChallengeMark(Struct, frozen=True):
    """Makes a game a duplicate challenge: its `code`, and the `rival` that plays the same seat at the other table."""

    code: str
    rival: str


class Header(_Stamp, omit_defaults=True):
    """The first line. `started` is an ISO 8601 time, where one is known."""

    setup: Setup
    started: str = ""
    branched: int = 0
    challenge: ChallengeMark | None = None


class Undo(Struct, frozen=True, tag="undo"):
    """Takes back all but the first `keep` steps. One that takes nothing back only marks the game as aided."""

    keep: int


@dataclass
class Save:
    """A game as it was stored. It is `aided` if a move was ever taken back, or the coach consulted.

    In one that was `branched` from another game, that many steps were played there, and they may start in mid-match.
    """

    setup: Setup
    steps: list[Step]
    started: str = ""
    aided: bool = False
    branched: int = 0
    challenge: ChallengeMark | None = None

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

    @property
    def wins(self) -> int:
        return sum(isinstance(event, Won) for step in self.steps for event in step.events)

    @property
    def names(self) -> tuple[str, ...]:
        """What to call each seat."""
        players = self.setup.players
        return self.setup.names or tuple(
            f"Seat {seat}" if player == RECORDED else player for seat, player in enumerate(players)
        )

    def by_hand(self) -> list[list[Step]]:
        """The steps, in a list for each hand."""
        hands: list[list[Step]] = []
        for step in self.steps:
            if step.action is None or not hands:
                hands.append([])
            hands[-1].append(step)
        return hands


def _plain(value: object) -> object:
    if isinstance(value, Tile | str):
        return str(value)
    raise NotImplementedError(type(value))


def _tile(_type: type, value: Any) -> Tile:
    if not isinstance(value, str) or value not in BY_NOTATION:
        raise ValueError(f"{value!r:.40} is not a tile")
    return BY_NOTATION[value]


_HEADER_ENCODER = msgspec.json.Encoder(enc_hook=_plain)  # the order of patterns means something
_LINE_ENCODER = msgspec.json.Encoder(enc_hook=_plain, order="deterministic")
_HEADER = msgspec.json.Decoder(Header, dec_hook=_tile)
_LINE: msgspec.json.Decoder[Step | Undo] = msgspec.json.Decoder(Step | Undo, dec_hook=_tile)


def encode_line(line: Header | Step | Undo) -> bytes:
    return (_HEADER_ENCODER if isinstance(line, Header) else _LINE_ENCODER).encode(line) + b"\n"


def as_json(part: Struct) -> str:
    """An event, or a part of one, as a save holds it."""
    return _LINE_ENCODER.encode(part).decode()


def encode(save: Save) -> bytes:
    """The whole file."""
    undo = [Undo(len(save.steps))] * save.aided
    header = Header(FORMAT, VERSION, save.setup, save.started, branched=save.branched, challenge=save.challenge)
    lines: list[Header | Step | Undo] = [header, *save.steps, *undo]
    return b"".join(map(encode_line, lines))


def decode_steps(lines: bytes) -> list[Step]:
    """Undoes `encode_line`. It makes no checks, so it is not for what comes from a file."""
    return [line for line in _LINE.decode_lines(lines) if isinstance(line, Step)]


def is_save(data: bytes) -> bool:
    """Whether a file starts as a save does, in any version and any Unicode encoding."""
    start = data[:_HEADER_BYTES].translate(None, b"\0 \t\r\n").lower()
    return b'"format":"sparrow"' in start


def load(path: Path) -> Save:
    """Raises `RecordError`, naming the file, if it is not a sound save."""
    try:
        return decode(source.read(path))
    except SparrowError as error:
        raise RecordError(f"{text.plain(str(path))} {error}") from None


def decode(data: bytes) -> Save:
    """A file's one game. A last line that was cut short is left out. Errors leave the file's name to the caller."""
    games = parse(data)
    first = next(games)
    if next(games, None):
        raise RecordError("holds several games, where one is needed")
    return sound(first)


def sound(save: Save) -> Save:
    """`save`, if its events can be applied."""
    if why := soundness.first_fault(save.setup.rules, save.steps):
        raise RecordError(f"is damaged at {why}")
    return save


def parse(data: bytes) -> Iterator[Save]:
    """Each game of a file, with every line well formed, but not yet known to be `sound`."""
    if not is_save(data):
        raise RecordError("is not a Sparrow save" if data.strip() else "is empty")
    save = None
    for number, line in _lines(data):
        try:
            if save is None or _OPENS_A_GAME.match(line):
                if save:
                    yield save
                save = _begin(line)
            else:
                _add(save, _LINE.decode(line))
        except (msgspec.DecodeError, _DamageError) as error:
            raise RecordError(f"is damaged at line {number}: {text.plain(str(error), 200)}") from None
        except RecursionError:
            raise source.too_deep() from None
    if save is None:
        raise source.truncated("its first line is cut short")
    yield save


def is_whole_line(line: str | bytes) -> bool:
    try:
        msgspec.json.decode(line, type=msgspec.Raw)
    except (msgspec.DecodeError, RecursionError, UnicodeError):
        return False
    return True


class _DamageError(Exception):
    pass


def _lines(data: bytes) -> Iterator[tuple[int, str]]:
    """Numbered, and with nothing in them that is unsafe to show."""
    try:
        whole = source.decode(data)
    except RecordError:
        if b"\0" in data[:4]:
            raise
        whole = source.decode(data[: data.rfind(b"\n") + 1])  # the last line may be cut inside a character
    number, counted = 1, 0
    for found in _LINES.finditer(whole):
        number, counted = number + whole.count("\n", counted, found.start()), found.start()
        if found.end() - found.start() > source.MAX_GAME_BYTES:
            raise RecordError(f"has a line longer than the limit of {text.size_in_words(source.MAX_GAME_BYTES)}")
        line = text.plain(found[0], len(whole)).lstrip("\ufeff").strip()
        if line and (found.end() < len(whole) or is_whole_line(line)):
            yield number, _ESCAPED_CONTROL.sub(lambda escape: escape[1] or " ", line) if "\\" in line else line


def _begin(line: str) -> Save:
    version = msgspec.json.decode(line, type=_Stamp).version
    if version > VERSION:
        raise RecordError(f"was saved in format {version} by a newer Sparrow; this one reads up to {VERSION}")
    header = _HEADER.decode(line)
    setup = header.setup
    if not setup.rules.players <= len(setup.players) <= 4 or len(setup.names) not in (0, 4):
        raise _DamageError("it does not have a player for each seat")
    setup = replace(setup, rules=_checked_rules(_HEADER_ENCODER.encode(setup.rules)))
    return Save(setup, [], header.started, branched=header.branched, challenge=header.challenge)


@lru_cache(maxsize=16)
def _checked_rules(encoded: bytes) -> Rules:
    """Games under the same rules share one `Rules`, and so one check and one scorer."""
    rules = msgspec.json.decode(encoded, type=Rules)
    if why := soundness.wrong_rules(rules):
        raise _DamageError(f"its rules are broken: {why}")
    return rules


def _add(save: Save, line: Step | Undo) -> None:
    if isinstance(line, Undo):
        del save.steps[max(0, line.keep) :]
        save.aided = True
    elif why := soundness.wrong_step(save.setup.rules, line):
        raise _DamageError(why)
    else:
        save.steps.append(line)
