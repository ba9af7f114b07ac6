"""Findings on disk: a file for each hand and seat, and a small one for each game that is wholly reviewed.

Files are named by a hash of what was judged, in a folder named by a hash of the judge. So nothing is ever stale: what
has changed is not found. A damaged file is dropped with a notice, and a folder that cannot be written only costs time.
"""

import contextlib
import hashlib
import os
import shutil
import time
import zlib
from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

import msgspec
from msgspec import Struct

from ai.review.grading import Finding, Mark
from game import folders, kernel_cache, repairs
from game.engine.review import Thresholds
from game.files import write_whole
from game.tiles import TILES, Tile

VERSION = 1
MOST_HANDS = 2000
"""Beyond so many, the hands judged longest ago are dropped. The totals of their games stay."""
_KEEP_SECONDS = 90 * 24 * 3600
_OWN_MODELS = "models", "learned"
_SOURCES = "ai/review/reviewer.py", "game/engine/referee.py"


class HandFindings(Struct, frozen=True):
    """`thresholds` are for a strictness of 1. `skipped` counts the moves that could not be judged, by cause."""

    findings: tuple[Finding, ...] = ()
    thresholds: Thresholds | None = None
    skipped: dict[str, int] = {}


class Totals(Struct, frozen=True):
    """All that a summary needs, at any strictness."""

    unit: str
    thresholds: Thresholds | None
    marks: tuple[Mark, ...]


_Kept = TypeVar("_Kept", HandFindings, Totals)


def stamp_of(spec: str, source: Path, models: Iterable[Path] = ()) -> str:
    """Names an advisor with its options, the code in `source` and all that it imports, and the fitted models."""
    fitted = [path for folder in _OWN_MODELS for path in (folders.home() / folder).glob("*")]
    own_models = _digest([*fitted, *(Path(os.path.expanduser(path)) for path in models)])  # noqa: PTH111 - never raises
    return hashlib.sha256(f"{VERSION} {spec} {_shipped(source)} {own_models}".encode()).hexdigest()[:16]


@cache
def _shipped(source: Path) -> str:
    code = kernel_cache.source_key([source, *(folders.ROOT / each for each in _SOURCES)])
    return code + _digest(path for path in folders.ASSETS.rglob("*") if path.parent.name != "luck")


def _digest(paths: Iterable[Path]) -> str:
    digest = hashlib.sha256()
    for path in sorted(paths):
        with contextlib.suppress(OSError):
            digest.update(path.name.encode(errors="replace") + (path.read_bytes() if path.is_file() else b""))
    return digest.hexdigest()


class Cache:
    def __init__(self, stamp: str) -> None:
        self._folder = folders.home() / "reviews" / stamp

    def read(self, key: str, kind: type[_Kept]) -> _Kept | None:
        try:
            path = self._path(key, kind)
            data = path.read_bytes()
        except (OSError, ValueError):
            return None
        try:
            return msgspec.msgpack.decode(zlib.decompress(data), type=kind, dec_hook=_tile)
        except (ValueError, zlib.error, msgspec.MsgspecError):
            repairs.report(repairs.REVIEW)
            with contextlib.suppress(OSError):
                path.unlink()
            return None

    def write(self, key: str, kept: HandFindings | Totals) -> None:
        path = self._path(key, type(kept))
        with contextlib.suppress(OSError):
            path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(path, zlib.compress(msgspec.msgpack.encode(kept, enc_hook=_plain)))

    def tidy(self) -> None:
        """Drop the oldest hands beyond the limit, and the folders of judges that have long been out of use."""
        with contextlib.suppress(OSError):
            hands = list((self._folder / "hands").iterdir())
            if len(hands) > MOST_HANDS:
                for path in sorted(hands, key=lambda path: path.stat().st_mtime_ns)[:-MOST_HANDS]:
                    path.unlink()
            for used in self._folder.parent.glob("*/hands"):
                if used.parent != self._folder and time.time() - used.stat().st_mtime > _KEEP_SECONDS:
                    shutil.rmtree(used.parent, ignore_errors=True)

    def _path(self, key: str, kind: type) -> Path:
        if not key.isalnum():
            raise ValueError(f"{key!r:.40} is not a key")
        return self._folder / ("hands" if kind is HandFindings else "games") / key


def _plain(value: Any) -> object:
    """Tiles, and the numbers of numpy that an advisor may leave in its advice."""
    if isinstance(value, Tile):
        return int(value)
    if hasattr(value, "item"):
        return value.item()
    if isinstance(value, str):
        return str(value)
    raise NotImplementedError(type(value))


def _tile(_type: type, number: Any) -> Tile:
    if not isinstance(number, int) or not 0 <= number < len(TILES):
        raise ValueError("not a tile")
    return TILES[number]
