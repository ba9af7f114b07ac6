"""From a file to text and JSON values, within limits. Errors leave the file's name to the caller."""

import contextlib
import gzip
import io
import json
import re
import zlib
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar

import msgspec

from game import text
from game.errors import RecordError, SparrowError

MAX_BYTES = 64 << 20
"""Of a file, and of what it holds after gzip."""
MAX_GAME_BYTES = 8 << 20
"""Of one JSON value or one XML document."""
MAX_DEPTH = 32
MAX_NAME = 100

_T = TypeVar("_T")
_CHUNK = 1 << 20
_SPACE = re.compile(r"[\s\ufeff]*")  # files joined end to end keep their byte-order marks
_CUT_SHORT = re.compile(r"[\w.+\\-]*\s*\Z")
# A legacy code page is certain when it brings out words that the format always has.
_CODE_PAGES = (
    ("cp932", re.compile(r'\[\s*"(和了|流局|全員|九種九牌|流し満貫)')),
    ("gb18030", re.compile(r"(?im)^[ \t]*fan[ \t]+\d+[ \t]\S{0,200}(和|色|刻|七对|龙|不靠|幺|门|自摸)")),
)


class RefusalError(RecordError):
    """About the file as a whole, so its message needs no place in front."""


def three_players() -> RefusalError:
    return RefusalError("is a three-player game, which Sparrow does not play")


def truncated(how: str) -> RefusalError:
    return RefusalError(f"is truncated: {how}")


def too_deep() -> RefusalError:
    return RefusalError(f"is nested more deeply than the limit of {MAX_DEPTH} levels")


def game_too_large() -> RefusalError:
    return RefusalError(f"holds a game larger than the limit of {text.size_in_words(MAX_GAME_BYTES)}")


@contextlib.contextmanager
def reading(place: str) -> Iterator[None]:
    """Says where in the file an error arose."""
    try:
        yield
    except RefusalError:
        raise
    except (SparrowError, msgspec.ValidationError) as error:
        raise RefusalError(f"is damaged {place}: {text.plain(str(error), 300)}") from None


def read(path: Path) -> bytes:
    """The file's bytes, unpacked if it is gzip."""
    size = 0
    with contextlib.suppress(OSError):
        size = path.stat().st_size
    if size > MAX_BYTES:
        raise RecordError(f"is larger than the limit of {text.size_in_words(MAX_BYTES)}")
    # A read sets aside all the memory that it might need. A pipe has no size, and a save may be growing.
    return unpack(text.read_bytes(path, min(size + _CHUNK, MAX_BYTES) if size else MAX_BYTES))


def unpack(data: bytes) -> bytes:
    if not data.startswith(b"\x1f\x8b"):
        return data
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            while file.read(_CHUNK):  # measured before it is kept, so that a bomb takes no memory
                if file.tell() > MAX_BYTES:
                    raise RecordError(f"is larger after gzip than the limit of {text.size_in_words(MAX_BYTES)}")
            file.seek(0)
            return file.read()
    except EOFError:
        raise truncated("its gzip data stops short") from None
    except (OSError, zlib.error):
        raise RecordError("is damaged: its gzip data cannot be unpacked") from None


def decode(data: bytes) -> str:
    try:
        return text.decode(data)
    except SparrowError as error:
        for code_page, sign in _CODE_PAGES:
            with contextlib.suppress(UnicodeDecodeError):
                if sign.search(legacy := data.decode(code_page)):
                    return text.decode(legacy.encode())
        raise RecordError(str(error)) from None


def player_names(names: list[str]) -> tuple[str, ...]:
    """Four names that are safe to show, or none."""
    shown = tuple(text.plain(name[:MAX_NAME]) for name in names)
    return shown if len(shown) == 4 and any(shown) else ()


def typed(value: object, kind: type[_T]) -> _T:
    """`value`, checked. A whole number may also be written as `1.0` or `"1"`."""
    return msgspec.convert(value, kind, strict=False)


def json_values(source: str) -> Iterator[tuple[int, Any]]:
    """Each object or array at the top level, with the line on which it starts.

    Keys come in lower case, and those whose value is null are left out.
    """
    decoder = json.JSONDecoder(object_pairs_hook=_tidy_object)
    line, counted, place = 1, 0, 0
    base, window = 0, source[:MAX_GAME_BYTES]  # the decoder sees no more than one game's limit at a time
    while (place := after_space(source, place)) < len(source):
        line += source.count("\n", counted, place)
        counted = place
        if source[place] not in "[{":
            raise RecordError(f"is damaged at line {line}: this is not JSON")
        try:
            value, end = decoder.raw_decode(window, place - base)
        except json.JSONDecodeError as error:
            cut = error.msg.startswith("Unterminated") or _CUT_SHORT.match(window, min(error.pos, len(window)))
            if not cut:
                line += window.count("\n", place - base, error.pos)
                raise RecordError(f"is damaged at line {line}: {error.msg.lower().removesuffix(' at')}") from None
            if base + len(window) == len(source):
                raise truncated("it ends in the middle of a JSON value") from None
            if base == place:
                raise game_too_large() from None
            base, window = place, source[place : place + MAX_GAME_BYTES]
            continue
        except RecursionError:
            raise too_deep() from None
        except ValueError:
            raise RecordError(f"is damaged at line {line}: a number is too long") from None
        if end - (place - base) > 2 * MAX_DEPTH:
            _check_depth(value)
        place = base + end
        yield line, value


def after_space(source: str, place: int) -> int:
    space = _SPACE.match(source, place)
    return space.end() if space else place


def _tidy_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    return {key.strip().lower(): value for key, value in pairs if value is not None}


def _check_depth(value: object) -> None:
    level: list[Any] = [value]
    for _ in range(MAX_DEPTH):
        inside = (item for each in level for item in (each.values() if isinstance(each, dict) else each))
        level = [item for item in inside if item and isinstance(item, dict | list)]
        if not level:
            return
    raise too_deep()
