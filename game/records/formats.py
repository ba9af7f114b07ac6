"""Reading, judging and writing games in every format. A file's format is told by its content.

Every `RecordError` from here names the file.
"""

import contextlib
import itertools
import re
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from game import text
from game.errors import RecordError, SparrowError
from game.records import botzone, botzone_log, mjai, mjai_messages, mjlog, save, source, tenhou6, tenhou6_writer
from game.records.audit import Verdict
from game.records.rejudge import rejudge
from game.records.replayer import replay
from game.records.save import Save
from game.records.transcript import Transcript
from game.rulebook.schema import Rules

_START = re.compile(r"\s*(.{0,100})", re.DOTALL)
_VIEWER_LINK = re.compile(r"^[ \t]*https?://[^\s#]{1,200}#json=(.*?)(?:&ts=[0-9]+)?[ \t]?$", re.MULTILINE)


class _Writer(NamedTuple):
    write: Callable[[Save, int], str]
    """Takes a game and its number in the file."""
    fits: Callable[[Rules], bool]
    holds: str


_WRITERS = {
    "mjai": _Writer(mjai.write, mjai_messages.fits, "four-player Riichi"),
    "tenhou6": _Writer(tenhou6_writer.write, mjai_messages.fits, "four-player Riichi"),
    "botzone": _Writer(botzone.write, botzone.fits, "Chinese Official"),
}


def read_games(path: Path) -> Iterator[Save]:
    """Each game of a file, read when it is reached.

    Our own saves open as they are. Another program's record is played by the engine, and is refused if the two differ.
    """
    with _naming(path):
        data = source.read(path)
        if save.is_save(data):
            yield from map(save.sound, save.parse(data))
            return
        for number, verdict in enumerate(judge(data), 1):
            if verdict.problems:
                problem = labelled(verdict, number)[0]
                raise RecordError(f"does not follow the rules: {problem}. 'sparrow verify' lists every difference")
            yield verdict.save


def judge_file(path: Path) -> Iterator[Verdict]:
    """A verdict on each game of a file, whether or not it follows the rules."""
    with _naming(path):
        yield from judge(source.read(path))


def judge(data: bytes) -> Iterator[Verdict]:
    if save.is_save(data):
        return map(rejudge, save.parse(data))
    return map(replay, transcripts(data))


def labelled(verdict: Verdict, number: int) -> list[str]:
    """The problems of the file's game `number`, each saying which game it is about where that could be in doubt."""
    label = verdict.title or (f"game {number}" if number > 1 else "")
    return [f"{label}, {problem}" if label else problem for problem in verdict.problems]


def transcripts(data: bytes) -> Iterator[Transcript]:
    """The games in another program's file."""
    whole = source.decode(data)
    found = _START.match(whole)
    start = found[1].lower() if found else ""
    if not start:
        raise RecordError("is empty")
    if start.startswith("<"):
        games = mjlog.read(whole)
    elif start.split()[0] == "match":
        games = botzone.read(whole)
    elif start.startswith(("http://", "https://")) and "#json=" in start:
        games = _from_json(_VIEWER_LINK.sub(lambda link: unquote(link[1]), whole))
    else:
        games = _from_json(whole) if start[0] in "[{" else iter(())
    first = next(games, None)
    if first is None:
        raise RecordError("is not a record that Sparrow reads: a save, mjai, mjlog, tenhou6, or Botzone text or JSON")
    yield first
    yield from games


def _from_json(whole: str) -> Iterator[Transcript]:
    values = source.json_values(whole)
    first = next(values)
    values = itertools.chain([first], values)
    sample = first[1][0] if isinstance(first[1], list) and first[1] else first[1]
    if isinstance(sample, dict) and "type" in sample and "log" not in sample:
        yield from mjai.read(values)
    elif isinstance(sample, dict) and ("log" in sample or "output" in sample):
        for line, value in values:
            for game in value if isinstance(value, list) and not botzone_log.is_log(value) else [value]:
                with source.reading(f"in the game that starts at line {line}"):
                    is_botzone = botzone_log.is_log(game.get("log") if isinstance(game, dict) else game)
                    transcript = botzone_log.read(game) if is_botzone else tenhou6.read(game)
                yield transcript


def export(games: Iterable[Save], to: str) -> bytes:
    """A file in the format `to`: `sparrow`, `mjai`, `tenhou6` or `botzone`. Raises `RecordError` if it cannot be."""
    parts = []
    size = 0
    for number, game in enumerate(games, 1):
        try:
            parts.append(save.encode(game) if to == save.FORMAT else _written(game, number, _WRITERS[to]))
        except RecordError as error:
            raise RecordError(
                f"{f'game {number}' if number > 1 else 'the game'} cannot be written as {to}: {error}"
            ) from None
        size += len(parts[-1])
        if size > source.MAX_BYTES:
            limit = text.size_in_words(source.MAX_BYTES)
            raise RecordError(
                f"as {to}, {number:,} games pass the limit of {limit} for a file; convert fewer at a time"
            )
    return b"".join(parts)


def _written(game: Save, number: int, writer: _Writer) -> bytes:
    """What is written is read back, so that no rule or wall that the format lacks can change the game unnoticed."""
    rules = game.setup.rules
    if not writer.fits(rules):
        raise RecordError(f"it was played under {rules.name} rules, and that format holds only {writer.holds}")
    if not game.steps:
        raise RecordError("no hand has been dealt")
    data = writer.write(game, number).encode()
    try:
        problems = [problem for verdict in judge(data) for problem in verdict.problems]
    except RecordError as error:
        problems = [f"the result {error}"]
    if problems:
        raise RecordError(f"that format cannot hold its rules or its wall. Read back, it differs at {problems[0]}")
    return data


@contextlib.contextmanager
def _naming(path: Path) -> Iterator[None]:
    try:
        yield
    except SparrowError as error:
        raise RecordError(f"{text.plain(str(path))} {error}") from None
