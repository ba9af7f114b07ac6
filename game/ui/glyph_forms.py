"""Has the font draw Chinese characters as a region writes them.

The bundled font holds every region's forms, with Japan's as its default. pygame cannot name a language to the font, so
each script's default entry in the font's table of substitutions is pointed at the region's, in a copy in memory.
"""

import mmap
import os
import struct
from functools import lru_cache
from pathlib import Path
from typing import IO, cast

import pygame

from game.language import Language

_TAGS: dict[Language, bytes] = {"zh_Hant": b"ZHT ", "zh_Hans": b"ZHS "}


def open_in_regional_forms(path: Path, size: int, language: Language) -> pygame.font.Font:
    """The OpenType file `path`."""
    if language not in _TAGS:
        return pygame.font.Font(path, size)
    face = pygame.font.Font(cast(IO[bytes], _Reader(_regional_copy(path, language))), size)
    face.set_script("Hani")
    return face


class _Reader:
    """One size's own place in the copy that all sizes share. A copy for each would keep some 5 MB more resident."""

    def __init__(self, font: mmap.mmap) -> None:
        self._font, self._at = font, 0

    def read(self, count: int) -> bytes:
        found = self._font[self._at : self._at + count]
        self._at += len(found)
        return found

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        self._at = offset + {os.SEEK_SET: 0, os.SEEK_CUR: self._at, os.SEEK_END: len(self._font)}[whence]
        return self._at

    def tell(self) -> int:
        return self._at


@lru_cache(maxsize=2)
def _regional_copy(path: Path, language: Language) -> mmap.mmap:
    """Only the page that is changed takes memory of its own."""
    with path.open("rb") as file:
        font = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY)
    tables = struct.iter_unpack(">4s4xI4x", font[12 : 12 + 16 * _short(font, 4)])
    substitutions = dict(tables)[b"GSUB"]
    scripts = substitutions + _short(font, substitutions + 4)
    for offset in _records(font, scripts).values():
        if regional := _records(font, scripts + offset + 2).get(_TAGS[language]):
            struct.pack_into(">H", font, scripts + offset, regional)
    return font


def _short(font: mmap.mmap, at: int) -> int:
    return int.from_bytes(font[at : at + 2])


def _records(font: mmap.mmap, at: int) -> dict[bytes, int]:
    """A count, and then so many tags with their offsets."""
    return dict(struct.iter_unpack(">4sH", font[at + 2 : at + 2 + 6 * _short(font, at)]))
