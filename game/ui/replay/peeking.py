"""The replay of a game that is still being played can show what the table would hide. That tags its save as aided."""

from pathlib import Path

from game import folders
from game.engine.players import HUMAN
from game.errors import SparrowError
from game.language import tr
from game.records.journal import Journal
from game.ui.replay.reel import Reel
from game.ui.shell import App


class Peeking:
    """Only saves in the library are tagged. A challenge needs no tag, since its replay holds nothing still to come."""

    def __init__(self, app: App, reel: Reel, path: Path | None) -> None:
        self._app, self._reel = app, reel
        timeline = reel.timeline
        saved, table = timeline.saved, timeline.table(len(timeline.events))
        goes_on = HUMAN in saved.setup.players and not (table.match_end or saved.aided or saved.challenge)
        self._path = path if goes_on and path and path.resolve().parent == folders.saves().resolve() else None
        self._open_hand = None if table.next_standing else len(timeline.hands)

    def moved(self) -> None:
        """After any change of place, seat or open hands."""
        reel = self._reel
        if reel.playback.open_hands or reel.timeline.saved.setup.players[reel.seat] != HUMAN:
            self.looked_into_hand()

    def looked_into_hand(self) -> None:
        if self._reel.hand.number == self._open_hand:
            self.looked_ahead()

    def looked_ahead(self) -> None:
        path, self._path = self._path, None
        if path and _tag(self._app, path):
            self._reel.timeline.saved.aided = True
            self._app.notify(tr("That game is still being played, so it is now tagged as aided."), warning=True)


def _tag(app: App, path: Path) -> bool:
    """A save that another window is writing is left alone."""
    from game.ui.table.screen import TableScreen  # whose match result opens replays

    for screen in app.screens:
        if isinstance(screen, TableScreen) and screen.journal.path and screen.journal.path.resolve() == path.resolve():
            screen.worker.mark_aided()
            return True
    try:
        journal = Journal.resume(path)
    except SparrowError:
        return False
    if journal.has_file:
        journal.mark_aided()
    journal.close()
    return journal.saved.aided
