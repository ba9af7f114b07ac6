"""Keeps a run's progress on disk, so that the same command goes on where it stopped."""

import contextlib
import hashlib
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import msgspec

from ai.arena.fixtures import encoded
from game import folders, text
from game.files import write_whole

FORMAT = "sparrow-arena-progress"
VERSION = 1
_S = TypeVar("_S")


class _Stored(msgspec.Struct):
    format: str
    version: int
    build: str
    state: msgspec.Raw


def key_of(*settings: object) -> str:
    return hashlib.sha256(encoded(settings)).hexdigest()[:24]


class Checkpoint:
    """One file, replaced whole. It holds only counts: what to play always comes from the command.

    Trouble with it never stops a run; `warn` is told instead.
    """

    def __init__(self, key: str, warn: Callable[[str], object]) -> None:
        self.path = folders.home() / "arena" / f"{key}.json"
        self._warn = warn
        self._build = _build()
        self._failing = False

    def load(self, kind: type[_S], *, any_build: bool = False) -> _S | None:
        """Progress made by other code than today's is not to be added to, so it takes `any_build` to have it."""
        try:
            stored = msgspec.json.decode(self.path.read_bytes(), type=_Stored)
            if stored.version == VERSION and (any_build or stored.build == self._build):
                return msgspec.json.decode(stored.state, type=kind)
            self._warn("Sparrow has changed since this run was stopped, so it starts again")
        except (FileNotFoundError, NotADirectoryError):
            pass
        except (OSError, msgspec.DecodeError):
            self._warn(f"{self.path} cannot be read, so this run starts again")
        return None

    def store(self, state: object) -> None:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            write_whole(self.path, encoded(_Stored(FORMAT, VERSION, self._build, msgspec.Raw(encoded(state)))))
        except OSError as error:
            if not self._failing:
                self._warn(f"progress cannot be kept in {self.path.parent}: {text.cause_of(error)}")
            self._failing = True

    def remove(self) -> None:
        with contextlib.suppress(OSError):
            self.path.unlink()


def _build() -> str:
    """A hash of the code and fitted weights that decide how games go."""
    digest = hashlib.sha256()
    for path in _deciding_files():
        with contextlib.suppress(OSError):
            digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


def _deciding_files() -> list[Path]:
    sources = [path for package in ("game", "ai") for path in (folders.ROOT / package).rglob("*.py")]
    paths = [*sources, *folders.ASSETS.rglob("*.json"), *folders.ASSETS.rglob("*.npz")]
    shipped = sorted(path for path in paths if not {"ui", "cli"} & set(path.relative_to(folders.ROOT).parts))
    own = ("models/*.json", "luck/*.json", "learned/*.npz")
    return shipped + sorted(path for pattern in own for path in folders.home().glob(pattern))
