"""Results as CSV, and writing a result's file."""

import contextlib
import csv
import io
import tempfile
import unicodedata
from collections.abc import Iterator, Sequence
from pathlib import Path

import msgspec

from ai.arena.summary import PlayerSummary
from game import text
from game.errors import SparrowError
from game.files import write_whole

_STARTS_A_FORMULA = ("=", "+", "-", "@")


def csv_of(players: Sequence[PlayerSummary]) -> str:
    """A row for each player, under the keys of the JSON; `decision_ms.p99` becomes `decision_ms_p99`."""
    rows = [dict(_flat(msgspec.to_builtins(player))) for player in players]
    out = io.StringIO()
    # Text is always quoted, for spreadsheets that also split at semicolons.
    writer = csv.DictWriter(out, list(rows[0]), quoting=csv.QUOTE_NONNUMERIC)
    writer.writeheader()
    writer.writerows(rows)
    written = out.getvalue()
    return written if written.isascii() else "\ufeff" + written  # or Excel takes it for a legacy code page


def _flat(figures: dict[str, object], prefix: str = "") -> Iterator[tuple[str, object]]:
    for key, value in figures.items():
        if isinstance(value, dict):
            yield from _flat(value, f"{key}_")
        else:
            yield prefix + key, _as_text(value) if isinstance(value, str) else value


def _as_text(value: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    shown = text.plain(value)
    return "'" + shown if unicodedata.normalize("NFKC", shown).lstrip().startswith(_STARTS_A_FORMULA) else shown


def check_targets(*paths: Path | None) -> None:
    """Find a file that cannot be written before the games, rather than after them."""
    for path in filter(None, paths):
        with _writing(path):
            if path.is_dir():
                raise SparrowError(f"{path} cannot be written: it is a folder")
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_file() or not path.exists():
                tempfile.TemporaryFile(dir=path.parent).close()


def write(path: Path, content: str) -> None:
    """If that fails, any file that was there is left as it was."""
    with _writing(path):
        write_whole(path, content.encode(errors="replace"))


@contextlib.contextmanager
def _writing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise SparrowError(f"{path} cannot be written: {text.cause_of(error)}") from None
