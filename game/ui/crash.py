"""What is done with an error that nobody expected."""

import traceback
from datetime import datetime

from game import folders, text
from game.errors import SparrowError
from game.language import tr


def explain(error: Exception) -> str:
    """A sentence for the player. An error that is not theirs to fix is first added to the log."""
    if isinstance(error, SparrowError):
        return text.plain(str(error))
    details = "".join(traceback.format_exception(error))
    path = folders.home() / "errors.log"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{datetime.now():%Y-%m-%d %H:%M:%S}\n{details}\n")
    except OSError:
        traceback.print_exception(error)
        return tr("Sparrow met an unexpected error: {typed}", typed=text.plain(repr(error), 200))
    return tr("Sparrow met an unexpected error. The details are in {path}", path=path)
