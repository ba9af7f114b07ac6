"""A table with a column for each advisor. Where there are too many for its width, they are shown a page at a time."""

from collections.abc import Sequence
from functools import partial
from typing import Generic, TypeVar

from pygame import FRect

from game.engine.players import Entry
from game.language import tr
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll, Spot
from game.ui.lab.study import Opened, Study
from game.words import advice as words

_Row = TypeVar("_Row")
_ROW = 40
_NARROWEST, _WIDEST = 84, 132
_STRIPE = "#142125"


class Grid(Generic[_Row]):
    """A subclass says what the rows and cells are."""

    title = ""
    lead_width = 0.0
    """The least room for what a row is about. It also gets what the columns leave."""
    head_height = 80.0

    def __init__(self, study: Study) -> None:
        self.study = study
        self._scroll = Scroll()
        self.ground = theme.PANEL
        """The colour of the row that is being drawn."""
        self._first = 0
        self._view = study.view

    def rows(self) -> Sequence[_Row]:
        raise NotImplementedError

    def columns(self) -> Sequence[Entry]:
        return self.study.analysis.advisors

    def unit(self, advisor: Entry) -> str:
        raise NotImplementedError

    def draw_lead(self, gui: Gui, rect: FRect, row: _Row) -> None:
        raise NotImplementedError

    def draw_cell(self, gui: Gui, rect: FRect, row: _Row, advisor: Entry) -> None:
        raise NotImplementedError

    def draw_summary(self, gui: Gui, rect: FRect, advisor: Entry) -> None:
        """What stands under a column's name."""

    def draw(self, gui: Gui, area: FRect) -> None:
        if self._view is not self.study.view:
            self._view, self._scroll = self.study.view, Scroll()
        columns = self.columns()
        most = max(1, int((area.width - self.lead_width) / _NARROWEST))
        self._first = max(0, min(self._first, len(columns) - most))
        shown = columns[self._first : self._first + most]
        width = min(_WIDEST, (area.width - self.lead_width) / max(1, len(shown)))
        left = area.right - width * len(shown)
        gui.text(tr(self.title), (area.x + 8, area.y + 16), theme.CAPTION, theme.QUIET, width=left - area.x - 12)
        if len(shown) < len(columns):
            self._draw_pager(gui, FRect(left - 84, area.y + self.head_height - 44, 40, 40), len(columns) - most)
        for place, advisor in enumerate(shown):
            self._draw_head(gui, FRect(left + place * width, area.y, width, self.head_height - 4), advisor)
        gui.rule(area.x, area.y + self.head_height - 1, area.width)
        body = FRect(area.x, area.y + self.head_height, area.width, area.height - self.head_height)
        with gui.scrolling("rows", body, self._scroll) as scroll:
            for number, row in enumerate(self.rows()):
                rect = FRect(body.x, scroll.top + 2 + number * _ROW, body.width, _ROW)
                scroll.bottom = rect.bottom + 2
                if not gui.shows(rect.inflate(0, 4 * _ROW)):  # the rows next beyond the edge can take the focus
                    continue
                self.ground = _STRIPE if number % 2 else theme.PANEL
                if number % 2:
                    gui.box(rect, _STRIPE, radius=8)
                self.draw_lead(gui, rect.move_to(width=left - rect.x), row)
                for place, advisor in enumerate(shown):
                    self.draw_cell(gui, FRect(left + place * width, rect.y, width, _ROW), row, advisor)

    def number(self, gui: Gui, rect: FRect, opened: Opened) -> Spot:
        """Make a cell one that opens."""
        name = f"{tr(opened.advisor.label)}: {opened.action or opened.target}"
        spot, face = gui.spot(name, rect, partial(self.study.open, opened)), rect.inflate(-4, -4)
        is_open = opened == self.study.opened
        if spot.hovered or is_open:
            gui.box(face, theme.HOVERED, theme.GOLD if is_open else None, 8, 2)
        gui.focus_ring(spot, face.inflate(-4, -4), 5)
        return spot

    def _draw_head(self, gui: Gui, rect: FRect, advisor: Entry) -> None:
        study, answer = self.study, self.study.analysis.answers.get(advisor)
        unit = self.unit(advisor)
        about = tr(advisor.about) + "\n" + (tr("Unit: {unit}", unit=unit) if unit else tr("Unit: not yet known"))
        about = answer.trouble if answer and answer.trouble else about
        spot = gui.spot(f"column {tr(advisor.label)}", rect, partial(setattr, study, "leads", advisor), tip=about)
        face, leads = rect.inflate(-4, 0), advisor == study.leads
        gui.box(face, theme.RAISED if leads else None, radius=8)
        widgets.button_face(gui, spot, face, "quiet")
        x, width = rect.centerx, rect.width - 8
        size = theme.BODY if gui.measure(tr(advisor.label), bold=True) <= width else theme.CAPTION
        colour = theme.GOLD if leads else theme.TEXT
        gui.text(tr(advisor.label), (x, rect.y + 14), size, colour, bold=True, align="centre", width=width)
        lines = min(2, len(gui.wrap(unit, width, theme.CAPTION)))
        for number, line in enumerate(gui.wrap(unit, width, theme.CAPTION)[:2]):
            y = rect.y + 39 + 14 * number - 7 * (lines - 1)
            gui.text(line, (x, y), theme.CAPTION, theme.QUIET, align="centre", width=width)
        failed = answer is not None and bool(answer.trouble)
        taken = tr("failed") if failed else words.duration(answer.seconds) if answer else tr("thinking...")
        gui.text(taken, (x, rect.y + 63), theme.CAPTION, theme.CORAL if failed else theme.FAINT, align="centre")
        self.draw_summary(gui, FRect(rect.x, rect.y + 73, rect.width, rect.height - 76), advisor)

    def _draw_pager(self, gui: Gui, rect: FRect, last: int) -> None:
        earlier = partial(setattr, self, "_first", self._first - 1) if self._first else None
        later = partial(setattr, self, "_first", self._first + 1) if self._first < last else None
        widgets.icon_button(gui, rect, "back", tr("Earlier advisors"), earlier)
        widgets.icon_button(gui, rect.move(40, 0), "next", tr("More advisors"), later)
