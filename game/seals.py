"""Checksums for the cache of compiled kernels, since numba would run a damaged file as it finds it.

Numba never writes into a file: it puts a new one in its place. So a file that has changed where it lies is damaged.
One that is new to us is sealed if it is well formed.

The inode tells the two apart, except for a function's index. That is replaced for each signature that is compiled, and
the second time may well get its old inode back; so the new code beside it has to vouch for it.
"""

import contextlib
import io
import json
import shutil
import zlib
from pathlib import Path

from game import folders, repairs
from game.files import write_whole

_SEALS = "seals.json"
_PICKLES = {".nbi": 2, ".nbc": 1, ".tables": 0}
"""How many a file of each kind holds."""


def mend_kernels() -> None:
    """Drop each damaged folder of the cache, with a notice, and seal the rest. Call it before any kernel is loaded."""
    cache = folders.cache() / "kernels"
    with contextlib.suppress(OSError):
        for folder in [folder for folder in cache.iterdir() if _is_damaged(folder)]:
            repairs.report(repairs.KERNELS)
            shutil.rmtree(folder, ignore_errors=True)
            for marker in cache.glob("*/warm"):
                marker.unlink()


def _is_damaged(folder: Path) -> bool:
    sealed, found = _read_seals(folder), {}
    with contextlib.suppress(OSError):  # another process may be clearing it away
        paths = [path for path in folder.iterdir() if path.suffix in _PICKLES]
        grown = {_index_of(path) for path in paths if path.suffix == ".nbc" and path.name not in sealed}
        for path in paths:
            identity, data = path.stat().st_ino, path.read_bytes()
            found[path.name] = [identity, zlib.crc32(data)]
            match sealed.get(path.name):
                case [_, checksum] if checksum == found[path.name][1]:
                    pass
                case [same, _] if same == identity and path not in grown:
                    return True
                case _ if not _holds_pickles(data, _PICKLES[path.suffix]):
                    return True
        if found != sealed:
            write_whole(folder / _SEALS, json.dumps(found).encode())
    return False


def _index_of(code: Path) -> Path:
    """`f.nbi` lists `f.1.nbc`, `f.2.nbc` and so on."""
    return code.with_suffix("").with_suffix(".nbi")


def _read_seals(folder: Path) -> dict[str, object]:
    try:
        seals = json.loads((folder / _SEALS).read_bytes())
    except (OSError, ValueError, RecursionError):
        return {}
    return seals if isinstance(seals, dict) else {}


def _holds_pickles(data: bytes, count: int) -> bool:
    """They are only read through, not loaded."""
    import pickletools  # a usual start does without it

    stream = io.BytesIO(data)
    try:
        for _ in range(count):
            list(pickletools.genops(stream))
    except (ValueError, OverflowError, MemoryError):
        return False
    return not count or not stream.read(1)
