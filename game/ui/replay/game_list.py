"""The games of one file, to pick from."""

from collections.abc import Callable, Sequence

from pygame import FRect

from game.language import tr, tr_count
from game.records.contents import Listed
from game.rulebook.names import variant_name
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.kit.rows import Rows
from game.words.table import hand_count, number

_ROW = 60
NAME = "game"


class GameList:
    """`games` may grow while it is on show."""

    def __init__(self, games: Sequence[Listed], pick: Callable[[Listed], object]) -> None:
        self._games, self._pick = games, pick
        self._rows = Rows(NAME, _ROW, self._open)

    def draw(self, gui: Gui, area: FRect, reading: bool, trouble: str) -> None:
        self._rows.resize(count := len(self._games))
        button = FRect(area.right - 200, area.y - 62, 200, 46)
        words = (
            tr("{count:,} games so far...", count=count)
            if reading
            else tr_count("{count:,} game", "{count:,} games", count)
        )
        gui.text(words, (button.x - 20, button.centery), colour=theme.QUIET, align="right")
        widgets.button(gui, button, tr("Replay"), self._open, look="main", key="Enter")
        widgets.card(gui, area)
        body = area.inflate(-48, -24)
        if trouble:
            height = gui.paragraph(trouble, FRect(body.x + 12, body.y + 8, body.width - 24, 66), colour=theme.ORANGE)
            body = FRect(body.x, body.y + height + 20, body.width, body.height - height - 20)
        self._rows.draw(gui, body, lambda row, place: _draw_row(gui, row, self._games[place]))

    def _open(self) -> None:
        self._pick(self._games[self._rows.chosen])


def _draw_row(gui: Gui, row: FRect, listed: Listed) -> None:
    top, foot = row.centery - 10, row.centery + 12
    gui.text(f"{listed.number + 1:,}", (row.x + 60, row.centery), theme.BODY, theme.GOLD, bold=True, align="right")
    hands, variant = hand_count(listed.hands), variant_name(listed.variant)
    gui.text(listed.title or variant, (row.x + 80, top), bold=True, width=300)
    about = f"{variant}  ·  {hands}" if listed.title else hands
    gui.text(about, (row.x + 80, foot), theme.CAPTION, theme.QUIET, width=300)
    if listed.problem:
        gui.icon("warning", (row.x + 410, row.centery), 18, theme.ORANGE)
        gui.text(
            tr("This game cannot be replayed. Open it to see why."), (row.x + 428, row.centery), colour=theme.ORANGE
        )
        return
    width, best = (row.width - 408) / 4, max(listed.scores)
    for seat, name in enumerate(listed.names):
        x, score = row.x + 400 + seat * width, listed.scores[seat]
        leads = score == best and score > min(listed.scores)
        gui.text(name, (x, top), theme.CAPTION, theme.QUIET, width=width - 12)
        gui.text(number(score), (x, foot), theme.BODY, theme.GOLD if leads else theme.TEXT, bold=leads)
