"""The disk cache of compiled kernels.

Numba notices a change to a function's own file, but not to a callee or a constant in another. So each file's kernels
are cached in a folder named by a hash of that file and of every file of ours that it imports, however indirectly.
"""

import ast
import hashlib
import shutil
import sys
import tempfile
import time
from collections.abc import Iterable
from functools import cache
from importlib.metadata import version
from pathlib import Path

from game import folders

_PACKAGES = ("game", "ai")
_KEEP_SECONDS = 30 * 24 * 3600


@cache
def folder_for(source: str) -> Path:
    """The cache folder for what the file `source` builds."""
    return _folder(source_key([Path(source).resolve()]))


def is_warm() -> bool:
    """Whether every kernel is already compiled, so that play can start at once."""
    return _marker().exists()


def mark_warm() -> None:
    _marker().touch()


def source_key(sources: Iterable[Path]) -> str:
    files: set[Path] = set()
    waiting = list(sources)
    while waiting:
        path = waiting.pop()
        if path not in files:
            files.add(path)
            waiting += _imports(path)
    digest = hashlib.sha256(_versions().encode())
    for path in sorted(files):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:16]


@cache
def _versions() -> str:
    return f"{sys.version_info[:2]} {version('numba')}"


@cache
def _imports(path: Path) -> list[Path]:
    names = []
    for node in ast.parse(path.read_bytes()).body:
        if isinstance(node, ast.ImportFrom) and node.module and node.module.split(".")[0] in _PACKAGES:
            names += [node.module, *(f"{node.module}.{alias.name}" for alias in node.names)]
    files = (folders.ROOT.joinpath(*name.split(".")).with_suffix(".py") for name in names)
    return [file for file in files if file.is_file()]


@cache
def _marker() -> Path:
    kernels = [path for package in _PACKAGES for path in (folders.ROOT / package).rglob("*kernel*.py")]
    return _folder(source_key(kernels)) / "warm"


def _folder(key: str) -> Path:
    """A temporary folder stands in where the user's cache cannot be written."""
    path = folders.cache() / "kernels" / key
    try:
        if not path.is_dir():
            path.mkdir(parents=True, exist_ok=True)
            _remove_old(path.parent)
        tempfile.TemporaryFile(dir=path).close()
        path.touch()  # in use, so not to be removed as old
    except OSError:
        return Path(tempfile.mkdtemp(prefix="sparrow-kernels-"))
    return path


def _remove_old(parent: Path) -> None:
    for other in parent.iterdir():
        if time.time() - other.stat().st_mtime > _KEEP_SECONDS:
            shutil.rmtree(other, ignore_errors=True)
