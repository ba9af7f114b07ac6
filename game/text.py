"""Text that comes from users' files: reading it however it was saved, and keeping it harmless."""

import codecs
import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from pathlib import Path

from game.errors import SparrowError
from game.language import stored

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Control characters, line and paragraph separators, overrides of direction, and lone surrogates.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def read_bytes(path: Path, limit: int) -> bytes:
    """The file's bytes. Errors leave the file's name to the caller."""
    try:
        with path.open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise SparrowError(f"cannot be read: {cause_of(error)}") from None
    except ValueError:  # such as a NUL
        raise SparrowError("cannot be read: no file can have that name") from None
    if len(data) > limit:
        raise SparrowError(f"is larger than the limit of {size_in_words(limit)}")
    return data


def size_in_words(size: int) -> str:
    return f"{size >> 20} MB" if size >> 20 else f"{size >> 10} KB"


def cause_of(error: OSError) -> str:
    return (error.strerror or str(error)).lower()


def decode(data: bytes) -> str:
    """UTF-8, 16 or 32, with `\\n` for every kind of line end. A legacy code page cannot be told, so it is refused."""
    encoding = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    if encoding is None and b"\0" in data[:2]:
        bits = 32 if b"\0\0\0" in data[:4] else 16
        encoding = f"utf-{bits}-{'be' if data[0] == 0 else 'le'}"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if error.reason in ("unexpected end of data", "truncated data"):
            code_page = "" if encoding or not data[: error.start].isascii() else ", or is in a legacy code page"
            raise SparrowError(f"is truncated: it ends in the middle of a character{code_page}") from None
        line = data.count(b"\n", 0, error.start) + 1
        raise SparrowError(
            f"is not Unicode text (line {line}); it may be in a legacy code page such as Windows-1252, GBK, Big5 or "
            "Shift-JIS. Save it again as UTF-8"
        ) from None
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def plain(text: str, limit: int = 2000) -> str:
    """One line with no control characters, safe to print or draw."""
    shown = _UNSAFE.sub(" ", text[:limit])
    return shown + "…" if len(text) > limit else shown


@lru_cache(maxsize=4096)
def folded(name: str) -> str:
    """The form in which names are compared: letter case, width, and spaces against hyphens do not matter."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().replace("_", " ").replace("-", " ").split())


def find_name(name: str, names: Iterable[str]) -> str | None:
    """The one of `names` that `name` spells."""
    wanted = folded(name)
    return next((known for known in names if folded(known) == wanted), None)


def suggestion(name: str, names: Iterable[str]) -> str:
    """The end of an error message about an unknown name: the nearest valid one, or else what there is."""
    by_form = {folded(known): known for known in names}
    near = difflib.get_close_matches(folded(name)[:100], by_form, 1, 0.6 if len(by_form) <= 12 else 0)
    if near:
        return stored("did you mean '{typed}'?", typed=by_form[near[0]])
    return f"choose from {', '.join(by_form.values())}" if by_form else "there are none"
