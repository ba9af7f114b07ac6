"""Files of plain arrays, with a JSON note that says what they are. They are numpy's `.npz`, and never hold a pickle."""

import io
import zipfile
import zlib
from collections.abc import Mapping
from pathlib import Path
from tokenize import TokenError
from typing import TypeVar

import msgspec
import numpy as np

from game import text
from game.errors import SparrowError
from game.files import write_whole
from game.jit import Array

MAX_BYTES = 512 << 20
"""Of a file, and of its arrays once they are unpacked."""
_NOTE = "note"
_DAMAGE = (zipfile.BadZipFile, zlib.error, ValueError, EOFError, OSError, RuntimeError, MemoryError, TokenError)


class Note(msgspec.Struct):
    """A subclass adds what else its kind of file records."""

    format: str
    version: int


_N = TypeVar("_N", bound=Note)


def pack(note: Note, arrays: Mapping[str, Array]) -> bytes:
    """The same arrays always give the same bytes."""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, array in {_NOTE: np.frombuffer(msgspec.json.encode(note), np.uint8), **arrays}.items():
            np.save(member := io.BytesIO(), array, allow_pickle=False)
            archive.writestr(zipfile.ZipInfo(f"{name}.npy"), member.getvalue(), zipfile.ZIP_DEFLATED, compresslevel=1)
    return data.getvalue()


def unpack(data: bytes, kind: type[_N], stamp: Note) -> tuple[_N, dict[str, Array]]:
    """`stamp` has the format that is wanted, and its newest version. Errors leave the file's name to the caller."""
    foreign = SparrowError(f"is not a {stamp.format} file")
    if not data.startswith(b"PK"):
        raise foreign
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if f"{_NOTE}.npy" not in archive.namelist():
                raise foreign
            if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
                raise SparrowError(f"holds more than the limit of {text.size_in_words(MAX_BYTES)}")
            arrays = {
                name.removesuffix(".npy"): np.lib.format.read_array(io.BytesIO(archive.read(name)), allow_pickle=False)
                for name in archive.namelist()
            }
        written = arrays.pop(_NOTE).tobytes()
        found = msgspec.json.decode(written, type=Note)
        if found.format != stamp.format:
            raise foreign
        if found.version > stamp.version:
            raise SparrowError(f"has format {found.version}, from a newer Sparrow; this one reads {stamp.version}")
        return msgspec.json.decode(written, type=kind), arrays
    except (*_DAMAGE, msgspec.MsgspecError) as error:
        raise SparrowError(f"is damaged: {text.plain(str(error), 200) or 'it is cut short'}") from None


def read(path: Path, kind: type[_N], stamp: Note) -> tuple[_N, dict[str, Array]]:
    try:
        return unpack(text.read_bytes(path, MAX_BYTES), kind, stamp)
    except SparrowError as error:
        raise SparrowError(f"{text.plain(str(path))} {error}") from None


def write(path: Path, data: bytes) -> None:
    """A kill leaves the old file or the new, and never a part."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_whole(path, data)
    except OSError as error:
        raise SparrowError(f"{text.plain(str(path))} cannot be written: {text.cause_of(error)}") from None
