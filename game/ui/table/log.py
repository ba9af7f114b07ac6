"""The log of events, in plain sentences. It shows the hand in progress, and copies the whole match."""

import contextlib
from typing import NamedTuple

from pygame import FRect

from game.engine import events as e
from game.language import tr
from game.text import plain
from game.tiles import Tile
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Canvas
from game.ui.kit.field import copy_text
from game.ui.kit.gui import Gui, Scroll
from game.ui.shell import App
from game.ui.table.playback import LogLine, Playback

_COLOURS: dict[type, str] = {
    e.HandStarted: theme.GOLD,
    e.Won: theme.GOLD,
    e.MatchEnded: theme.GOLD,
    e.NoWinner: theme.TEXT,
    e.Melded: theme.SKY,
    e.Paid: theme.MINT,
    e.Refused: theme.ORANGE,
    e.BecameLiable: theme.ORANGE,
}
_INDENT = 26
_TILE = 17


class _Row(NamedTuple):
    text: str
    colour: str
    tile: Tile | None
    height: float

    def draw(self, canvas: Canvas) -> None:
        if self.tile:
            canvas.tiles([self.tile], (0, 1), _TILE)
        else:
            canvas.dot((_TILE / 2, 12.5), 2, self.colour)
        area = FRect(_INDENT, 4, canvas.bounds.width - _INDENT, 0)
        canvas.paragraph(self.text, area, canvas.reading(theme.CAPTION), self.colour)


class EventLog:
    def __init__(self, app: App, playback: Playback) -> None:
        self.app, self.playback = app, playback
        self._scroll = Scroll()
        self._rows: list[_Row] = []
        self._source: list[LogLine] = []
        self._size = (0.0, 0.0, 0)
        self._done = 0
        self._echoed: tuple[list[LogLine], int] = ([], 0)

    def text(self) -> str:
        return "".join(f"{line.text}\n" for line in self.playback.log)

    def copy(self) -> None:
        self.app.notify(
            tr("The log of the match is copied.") if copy_text(self.text()) else tr("The clipboard cannot be reached.")
        )

    def echo(self) -> None:
        """Print the new lines, if that is wanted. After a resume or an undo they are the whole hand so far."""
        log, (source, done) = self.playback.log, self._echoed
        if self.app.settings.log_to_terminal:
            self._echoed = (log, len(log))
            for line in log[done if source is log else _start_of_hand(log) :]:
                with contextlib.suppress(OSError, UnicodeError):  # the terminal has gone, or lacks these signs
                    print(plain(line.text), flush=True)

    def draw(self, gui: Gui, area: FRect) -> None:
        widgets.caption(gui, tr("This hand"), (area.x, area.y + 22))
        copy = FRect(area.right - 36, area.y + 2, 40, 40)
        widgets.icon_button(gui, copy, "copy", tr("Copy the log of the match (Ctrl+C)"), self.copy, "Copy the log")
        body = FRect(area.x, area.y + 44, area.width - 4, area.height - 44)
        rows = self._measured(gui, body.width)
        if self._scroll.offset >= self._scroll.limit - 1:  # at the end, so stay there
            self._scroll.offset = max(0, sum(row.height for row in rows) - body.height)
        with gui.scrolling("log", body, self._scroll) as scroll:
            for row in rows:
                if body.top <= scroll.bottom + row.height and scroll.bottom <= body.bottom:
                    gui.kept(row, FRect(body.x, scroll.bottom, body.width, row.height), theme.PANEL, row.draw)
                scroll.bottom += row.height

    def _measured(self, gui: Gui, width: float) -> list[_Row]:
        """The rows of this hand. Only new lines are measured, unless the hand or the size has changed."""
        log, size = self.playback.log, gui.reading(theme.CAPTION)
        if self._source is not log or self._size != (gui.scale, width, size):
            self._source, self._size, self._rows = log, (gui.scale, width, size), []
            self._done = _start_of_hand(log)
        for text, event in log[self._done :]:
            if isinstance(event, e.HandStarted):
                self._rows, self._scroll = [], Scroll()
            if not isinstance(event, e.Dealt):
                tile = event.tile if isinstance(event, e.Discarded | e.Drew | e.SetAside | e.IndicatorShown) else None
                height = gui.snap(gui.paragraph_height(text, width - _INDENT, size) + 8)
                self._rows.append(_Row(text, self._colour(event), tile, height))
        self._done = len(log)
        return self._rows

    def _colour(self, event: e.Event) -> str:
        if isinstance(event, e.Discarded) and event.ready:
            return theme.ORANGE
        own = getattr(event, "seat", None) in self.playback.cast.people
        return _COLOURS.get(type(event), theme.TEXT if own else theme.QUIET)


def _start_of_hand(log: list[LogLine]) -> int:
    return next((at for at in reversed(range(len(log))) if isinstance(log[at].event, e.HandStarted)), 0)
