"""`sparrow convert`: writes a record in another format."""

import contextlib
import gzip
from collections.abc import Generator
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from game import text
from game.cli.common import err
from game.cli.verify import game_counter
from game.errors import RecordError
from game.files import write_whole
from game.rulebook.wording import counted


class Format(StrEnum):
    SPARROW = "sparrow"
    MJAI = "mjai"
    TENHOU6 = "tenhou6"
    BOTZONE = "botzone"


def convert(
    source: Annotated[Path, typer.Argument(metavar="IN", help="A save, or a record of another program.")],
    target: Annotated[Path, typer.Argument(metavar="OUT", help="The file to write; gzip if its name ends in .gz.")],
    to: Annotated[Format, typer.Option("--to", case_sensitive=False, help="The format to write.")],
) -> None:
    """Write a record in another format. If that fails, OUT is left as it was.

    mjai and tenhou6 hold Riichi, and botzone holds Chinese Official.
    """
    from game.records.formats import export, read_games
    from game.records.save import Save

    games = hands = left_out = 0

    def each_game() -> Generator[Save, None, None]:
        nonlocal games, hands, left_out
        with game_counter() as progress:
            for game in progress.track(read_games(source), description=text.plain(source.name)):
                games, hands = games + 1, hands + game.hands
                left_out += to is Format.BOTZONE and game.table().phase != "over"
                yield game

    with contextlib.closing(each_game()) as read:
        data = export(read, to.value)
    try:
        write_whole(target, gzip.compress(data, mtime=0) if target.suffix.lower() == ".gz" else data)
    except OSError as error:
        raise RecordError(f"{target} cannot be written: {text.cause_of(error)}") from None
    note = f"; left out {counted(left_out, 'unfinished hand')}, which the format cannot hold" if left_out else ""
    written = f"{counted(games, 'game')} of {counted(hands - left_out, 'hand')}"
    err.print(f"Wrote {written} to {text.plain(str(target))}{note}", soft_wrap=True)
