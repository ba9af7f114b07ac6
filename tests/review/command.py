"""Runs `sparrow review` in this process."""

from game.records import save
from tests.command import sparrow


def review(*arguments):
    """The status, the output and the messages."""
    return sparrow("review", *arguments)


def written(folder, *games):
    (path := folder / "game.sparrow").write_bytes(b"".join(map(save.encode, games)))
    return path
