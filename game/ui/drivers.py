"""Keeps SDL's drivers from chattering in the terminal."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def hushed() -> Iterator[None]:
    """ALSA, Wayland and their kind print their search for a device straight to the standard error file."""
    try:
        kept = os.dup(2)
    except OSError:  # there is none, as under pythonw
        yield
        return
    try:
        with Path(os.devnull).open("wb") as nowhere:
            os.dup2(nowhere.fileno(), 2)
        yield
    finally:
        os.dup2(kept, 2)
        os.close(kept)
