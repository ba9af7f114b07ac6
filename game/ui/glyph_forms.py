"""Has the font draw Chinese characters as a region writes them.

The bundled font holds every region's forms, with Japan's as its default. pygame cannot name a language to the font, so
each script's default entry in the font's table of substitutions is pointed at the region's, in a copy in memory.
"""

import mmap
import struct
from pathlib import Path
from typing import IO, cast

import pygame

from game.language import Language

_TAGS: dict[Language, bytes] = {"zh_Hant": b"ZHT ", "zh_Hans": b"ZHS "}


def open_in_regional_forms(path: Path, size: int, language: Language) -> pygame.font.Font:
    """The OpenType file `path`. Only the page of it that is changed takes memory of its own."""
    if language not in _TAGS:
        return pygame.font.Font(path, size)
    with path.open("rb") as file:
        font = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_COPY)
    tables = struct.iter_unpack(">4s4xI4x", font[12 : 12 + 16 * _short(font, 4)])
    substitutions = dict(tables)[b"GSUB"]
    scripts = substitutions + _short(font, substitutions + 4)
    for offset in _records(font, scripts).values():
        if regional := _records(font, scripts + offset + 2).get(_TAGS[language]):
            struct.pack_into(">H", font, scripts + offset, regional)
    face = pygame.font.Font(cast(IO[bytes], font), size)
    face.set_script("Hani")
    return face


def _short(font: mmap.mmap, at: int) -> int:
    return int.from_bytes(font[at : at + 2])


def _records(font: mmap.mmap, at: int) -> dict[bytes, int]:
    """A count, and then so many tags with their offsets."""
    return dict(struct.iter_unpack(">4sH", font[at + 2 : at + 2 + 6 * _short(font, at)]))
