"""The ways into what needs the extra `train`, for those who may not have it."""

import contextlib
from collections.abc import Iterator
from typing import TYPE_CHECKING

from game.errors import SparrowError
from game.rulebook.schema import Rules, WallKind

if TYPE_CHECKING:
    from ai.learned.environment import Environment

_PACKAGES = ("torch", "pettingzoo", "gymnasium")


@contextlib.contextmanager
def needing_the_extra(what: str) -> Iterator[None]:
    """Put imports in this block."""
    try:
        yield
    except ModuleNotFoundError as error:
        if error.name not in _PACKAGES:
            raise
        raise SparrowError(f"{what} needs {error.name}: pip install {error.name} (the extra `train`)") from None


def make_env(
    rules: Rules, *, wall: WallKind | None = None, whole_match: bool = False, render_mode: str | None = None
) -> "Environment":
    """A PettingZoo AEC environment. An episode is one hand, or with `whole_match` a match."""
    with needing_the_extra("the environment"):
        from ai.learned.environment import Environment
    return Environment(rules, wall, whole_match, render_mode)
