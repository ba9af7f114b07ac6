"""Finds the model that goes with some rules, and reads those that are JSON."""

from collections.abc import Sequence
from pathlib import Path
from typing import TypeVar

import msgspec

from game import text
from game.errors import SparrowError

_MAX_BYTES = 1 << 20
_M = TypeVar("_M")


def nearest_file(lineage: Sequence[str], suffix: str, *folders: Path) -> Path | None:
    """The one named after the rules' own file, or else after the nearest that it extends. Later folders prevail."""
    files = {path.stem: path for folder in folders for path in folder.glob(f"*{suffix}")}
    return next((files[name] for name in lineage if name in files), None)


def read_model_file(path: Path, kind: type[_M], version_key: str, newest: int) -> _M:
    """The version is looked at first, since the rest of a newer file may have any form."""
    try:
        fields = msgspec.json.decode(text.decode(text.read_bytes(path, _MAX_BYTES)), type=dict[str, object])
        version = fields.get(version_key)
        if isinstance(version, int) and version > newest:
            raise SparrowError(f"has format {version}, from a newer Sparrow; this one reads {newest}")
        return msgspec.convert(fields, kind)
    except (msgspec.MsgspecError, RecursionError) as error:
        cause = f"is damaged, or is not this kind of model: {text.plain(str(error), 200)}"
    except SparrowError as error:
        cause = str(error)
    raise SparrowError(f"{text.plain(str(path))} {cause}")
