"""The library's folders besides that of the saves, and names that are free in a folder."""

import itertools
import os
from pathlib import Path

from game import folders


def deleted() -> Path:
    return folders.home() / "deleted"


def rivals() -> Path:
    """The games that bots played in the user's seat, in challenges."""
    return folders.home() / "rivals"


def unused(path: Path) -> Path:
    """`path`, or if that is taken, the first free one of `name-2.suffix`, `name-3.suffix` and so on."""
    numbered = (path.with_stem(f"{path.stem}-{number}") for number in itertools.count(2))
    return next(each for each in itertools.chain([path], numbered) if not os.path.lexists(each))
