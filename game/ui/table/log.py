"""The log of events, in plain sentences. It shows the hand in progress, and copies the whole match."""

from pygame import FRect

from game.engine import events as e
from game.ui.kit import theme, widgets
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


class EventLog:
    def __init__(self, app: App, playback: Playback) -> None:
        self.app, self.playback = app, playback
        self._scroll = Scroll()

    def text(self) -> str:
        return "".join(f"{line.text}\n" for line in self.playback.log)

    def copy(self) -> None:
        self.app.notify(
            "The log of the match is copied." if copy_text(self.text()) else "The clipboard cannot be reached."
        )

    def draw(self, gui: Gui, area: FRect) -> None:
        widgets.caption(gui, "This hand", (area.x, area.y + 22))
        copy = FRect(area.right - 36, area.y + 2, 40, 40)
        widgets.icon_button(gui, copy, "copy", "Copy the log of the match (Ctrl+C)", self.copy, "Copy the log")
        body = FRect(area.x, area.y + 44, area.width - 4, area.height - 44)
        log = self.playback.log
        first = next((at for at in reversed(range(len(log))) if isinstance(log[at].event, e.HandStarted)), 0)
        lines = [line for line in log[first:] if not isinstance(line.event, e.Dealt)]
        heights = [gui.paragraph_height(line.text, body.width - _INDENT, theme.CAPTION) + 8 for line in lines]
        if self._scroll.offset >= self._scroll.limit - 1:  # at the end, so stay there
            self._scroll.offset = max(0, sum(heights) - body.height)
        with gui.scrolling("log", body, self._scroll) as scroll:
            for line, height in zip(lines, heights, strict=True):
                if body.top <= scroll.bottom + height and scroll.bottom <= body.bottom:
                    self._draw_line(gui, line, FRect(body.x, scroll.bottom, body.width, 0))
                scroll.bottom += height

    def _draw_line(self, gui: Gui, line: LogLine, row: FRect) -> None:
        event = line.event
        own = getattr(event, "seat", None) in self.playback.cast.people
        colour = _COLOURS.get(type(event), theme.TEXT if own else theme.QUIET)
        if isinstance(event, e.Discarded) and event.ready:
            colour = theme.ORANGE
        if isinstance(event, e.Discarded | e.Drew | e.SetAside | e.IndicatorShown):
            gui.tiles([event.tile], (row.x, row.y + 1), 17)
        else:
            gui.dot((row.x + 8.5, row.y + 12.5), 2, colour)
        gui.paragraph(line.text, FRect(row.x + _INDENT, row.y + 4, row.width - _INDENT, 0), theme.CAPTION, colour)
