"""The games of one file, to pick from. Only the rows in sight are drawn."""

from collections.abc import Callable, Sequence
from functools import partial

from pygame import FRect

from game.records.contents import Listed
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.words.table import number

_ROW = 60
_PAGE = 10


class GameList:
    def __init__(self, pick: Callable[[Listed], object]) -> None:
        self._pick = pick
        self._scroll = Scroll()
        self._room = 0.0

    def shortcuts(self, gui: Gui, games: Sequence[Listed]) -> list[Shortcut]:
        moves = [
            ("up", "Choose a game", -1),
            ("down", "Choose a game", 1),
            ("page up", "Ten at a time", -_PAGE),
            ("page down", "Ten at a time", _PAGE),
            ("home", "The first, the last", -len(games)),
            ("end", "The first, the last", len(games)),
        ]
        return [Shortcut(key, label, partial(self._move, gui, len(games), by)) for key, label, by in moves]

    def draw(self, gui: Gui, area: FRect, games: Sequence[Listed], reading: bool, trouble: str) -> None:
        count = f"{len(games):,} games so far..." if reading else f"{len(games):,} games"
        gui.text(count, (area.right, area.y - 40), colour=theme.QUIET, align="right")
        widgets.card(gui, area)
        body = area.inflate(-48, -24)
        if trouble:
            height = gui.paragraph(trouble, FRect(body.x + 12, body.y + 8, body.width - 24, 66), colour=theme.ORANGE)
            body = FRect(body.x, body.y + height + 20, body.width, body.height - height - 20)
        self._room = body.height
        with gui.scrolling("games", body, self._scroll) as scroll:
            first = max(0, int(scroll.offset / _ROW) - 1)
            for place, listed in enumerate(games[first : first + int(body.height / _ROW) + 4], first):
                self._draw_row(gui, FRect(body.x, scroll.top + 4 + place * _ROW, body.width, _ROW), listed)
            scroll.bottom = scroll.top + 8 + len(games) * _ROW

    def _move(self, gui: Gui, count: int, by: int) -> None:
        name, _, at = (gui.focus or "").partition(" ")
        place = min(max((int(at) - 1 if name == "game" else -(by > 0)) + by, 0), count - 1)
        gui.focus = f"game {place + 1}"
        self._scroll.offset = max(0, min(max(self._scroll.offset, (place + 1) * _ROW + 8 - self._room), place * _ROW))

    def _draw_row(self, gui: Gui, row: FRect, listed: Listed) -> None:
        spot = gui.spot(f"game {listed.number + 1}", row, partial(self._pick, listed))
        gui.rule(row.x + 8, row.bottom, row.width - 16)
        widgets.button_face(gui, spot, row.inflate(0, -6), "quiet")
        top, foot = row.centery - 10, row.centery + 12
        gui.text(f"{listed.number + 1:,}", (row.x + 60, row.centery), theme.BODY, theme.GOLD, bold=True, align="right")
        hands = f"{listed.hands} {'hand' if listed.hands == 1 else 'hands'}"
        gui.text(listed.title or listed.variant, (row.x + 80, top), bold=True, width=300)
        about = f"{listed.variant}  ·  {hands}" if listed.title else hands
        gui.text(about, (row.x + 80, foot), theme.CAPTION, theme.QUIET, width=300)
        if listed.problem:
            gui.icon("warning", (row.x + 410, row.centery), 18, theme.ORANGE)
            gui.text("This game cannot be replayed. Click to see why.", (row.x + 428, row.centery), colour=theme.ORANGE)
            return
        width, best = (row.width - 408) / 4, max(listed.scores)
        for seat, name in enumerate(listed.names):
            x, score = row.x + 400 + seat * width, listed.scores[seat]
            leads = score == best and score > min(listed.scores)
            gui.text(name, (x, top), theme.CAPTION, theme.QUIET, width=width - 12)
            gui.text(number(score), (x, foot), theme.BODY, theme.GOLD if leads else theme.TEXT, bold=leads)
