"""The comparison: the player's hands beside the rival's, each a way into its replay."""

from functools import partial
from pathlib import Path

from pygame import FRect

from game.engine.actions import Action, DeclareWin
from game.engine.events import Standing
from game.engine.view import View
from game.errors import SparrowError
from game.language import tr, tr_in
from game.records import save
from game.records.challenge import SEAT
from game.records.outline import Outcome
from game.records.rival import Compared, Parting
from game.rulebook.names import local, variant_name, words_of
from game.rulebook.schema import Rules
from game.rulebook.wording import commas
from game.ui.background import in_background
from game.ui.challenge.comparison import Comparison, label_of
from game.ui.history.opening import replay, resume
from game.ui.history.words import DOT, ending_text
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Run, Scroll
from game.ui.screen import Screen, page
from game.ui.shell import App
from game.words.advice import action_name, action_tiles
from game.words.table import capital, hand_count, hand_name, number, signed

_ROW = 52
_OWN, _RIVAL, _CELL = 96, 326, 222
_DIFFERENCE, _PARTING, _CHOICE = 660, 684, 150


def open_board(app: App, path: Path) -> None:
    """The comparison of a saved challenge."""
    asked_on = app.screen

    def read() -> save.Save | SparrowError:
        try:
            return save.load(path)
        except SparrowError as error:
            return error

    def show(saved: save.Save | SparrowError) -> None:
        if isinstance(saved, SparrowError):
            app.notify(str(saved), warning=True)
        elif saved.challenge and app.screen is asked_on:
            comparison = Comparison(app, saved)
            comparison.follow(saved.by_hand())
            app.push(BoardScreen(app, comparison, path))

    app.when_done(in_background(read), show)


class BoardScreen(Screen):
    """`path` is the player's save, if it could be written. Unless it is `over_table`, the screen owns `comparison`."""

    first_focus = "Go on"

    def __init__(self, app: App, comparison: Comparison, path: Path | None, over_table: bool = False) -> None:
        super().__init__(app)
        self.comparison, self.path, self._over_table = comparison, path, over_table
        latest = 0 if comparison.complete else len(comparison.rows)
        self._scroll = Scroll(offset=max(0, latest - 7) * _ROW)
        self._since = app.now

    def rules_on_show(self) -> Rules:
        return self.comparison.rules

    def shortcuts(self) -> list[Shortcut]:
        return [Shortcut("enter", *self._way_on()), Shortcut("ctrl+c", tr("Copy the code"), self.comparison.copy_code)]

    def close(self) -> None:
        if not self._over_table:
            self.comparison.close()

    def back(self) -> None:
        self.app.pop()
        if len(self.app.screens) == 1:
            self.app.gui.focus = None  # one Enter too many must not start another game

    def draw(self, gui: Gui) -> None:
        comparison, card = self.comparison, page(gui, self, tr("Challenge"))
        card.height = min(card.height, 272 + _ROW * comparison.length)
        widgets.card(gui, card)
        area = FRect(card.x + 24, card.y + 16, card.width - 48, card.height - 32)
        self._draw_head(gui, area)
        y = area.y + 104
        for label, x in (
            (tr_in("a deal, played out", "Hand"), 12),
            (tr("You"), _OWN + 12),
            (tr("{rival_name} in your seat", rival_name=comparison.rival_name), _RIVAL + 12),
        ):
            widgets.caption(gui, label, (area.x + x, y))
        gui.text(
            tr("Difference").upper(), (area.x + _DIFFERENCE, y), theme.CAPTION, theme.QUIET, bold=True, align="right"
        )
        widgets.caption(gui, tr("Where you first chose otherwise"), (area.x + _PARTING, y))
        gui.rule(card.x + 1, y + 16, card.width - 2)
        body = FRect(area.x, y + 20, area.width, area.bottom - y - 136)
        with gui.scrolling("hands", body, self._scroll) as scroll:
            for place in range(comparison.length):
                self._draw_hand(gui, FRect(body.x, scroll.top + place * _ROW, body.width, _ROW), place)
            scroll.bottom = scroll.top + comparison.length * _ROW
        gui.rule(card.x + 1, body.bottom + 4, card.width - 2)
        self._draw_totals(gui, FRect(area.x, body.bottom + 8, area.width, 48))
        self._draw_foot(gui, FRect(area.x, area.bottom - 48, area.width, 48))

    def _draw_head(self, gui: Gui, area: FRect) -> None:
        comparison, players = self.comparison, self.comparison.setup.players
        gui.text(self._headline(), (area.x + 12, area.y + 26), theme.HEADING, theme.GOLD, bold=True, width=620)
        about = [variant_name(comparison.rules.name), hand_count(comparison.length)]
        about += (
            [tr("against {level} bots", level=label_of(self.app, players[-1]))] if comparison.rules.players > 1 else []
        )
        about += [tr("tiles seen before")] if comparison.aided else []
        gui.text(DOT.join(about), (area.x + 12, area.y + 60), colour=theme.QUIET, width=620)
        rect = FRect(area.right - 400, area.y + 4, 400, 68)
        spot = gui.spot("Copy the code", rect, comparison.copy_code, tip=tr("Copy the code (Ctrl+C)"))
        widgets.button_face(gui, spot, rect)
        gui.text(tr("Give a friend the same challenge"), (rect.x + 18, rect.y + 20), theme.CAPTION, theme.QUIET)
        size = next(
            (each for each in (theme.SCORE, theme.BODY) if gui.measure(comparison.code, each, True) < 330),
            theme.CAPTION,
        )
        gui.text(comparison.code, (rect.x + 18, rect.y + 45), size, bold=True, width=330)
        gui.icon("copy", (rect.right - 28, rect.centery), 22)

    def _headline(self) -> str:
        comparison = self.comparison
        name, (own, rival) = comparison.rival_name, comparison.totals
        if not comparison.rows:
            return tr("No hand is finished yet")
        if not all(row.rival for row in comparison.rows):
            return (
                tr("{name} cannot play", name=name)
                if comparison.trouble
                else tr("{name} is playing your seat", name=name)
            )
        if own == rival:
            return tr("You and {name} are level", name=name)
        gap = number(abs(own - rival))
        if own > rival:
            return (
                tr("You beat {name} by {gap}", name=name, gap=gap)
                if comparison.complete
                else tr("You lead {name} by {gap}", name=name, gap=gap)
            )
        return (
            tr("{name} beats you by {gap}", name=name, gap=gap)
            if comparison.complete
            else tr("{name} leads by {gap}", name=name, gap=gap)
        )

    def _draw_hand(self, gui: Gui, rect: FRect, place: int) -> None:
        comparison = self.comparison
        row = comparison.rows[place] if place < len(comparison.rows) else None
        standing = row.standing if row else Standing(hand=place + 1, round=place // 4, dealer=place % 4)
        colour = theme.TEXT if row else theme.FAINT
        gui.text(hand_name(comparison.rules, standing), (rect.x + 12, rect.centery), colour=colour, bold=True, width=80)
        if row is None:
            gui.text(tr("Still to play"), (rect.x + _OWN + 12, rect.centery), colour=theme.FAINT)
            return
        cell = FRect(rect.x + _OWN, rect.y + 4, _CELL, _ROW - 8)
        self._draw_outcome(gui, f"own {place + 1}", cell, row.own, self._opener(self.path, place))
        if row.rival is None:
            gui.text(
                tr("Not played") if comparison.trouble else tr("Playing..."),
                (rect.x + _RIVAL + 12, rect.centery),
                colour=theme.QUIET,
            )
            return
        opener = self._opener(comparison.rival.path, place)
        self._draw_outcome(gui, f"rival {place + 1}", cell.move_to(x=rect.x + _RIVAL), row.rival, opener)
        _draw_change(gui, row.own.change - row.rival.change, rect.x + _DIFFERENCE, rect.centery, theme.BUTTON)
        if row.parting:
            self._draw_parting(gui, cell.move_to(x=rect.x + _PARTING), place, row.parting)
        else:
            gui.text(tr("Move for move the same"), (rect.x + _PARTING, rect.centery), colour=theme.QUIET)

    def _draw_outcome(self, gui: Gui, name: str, cell: FRect, outcome: Outcome, open_replay: Run | None) -> None:
        patterns = commas(capital(local(self.comparison.rules, each)) for each in outcome.patterns)
        spot = gui.spot(name, cell, open_replay, tip="\n".join([patterns, tr("Replay this hand")]).strip())
        gui.box(cell, theme.HOVERED if spot.hovered else theme.RAISED, theme.QUIET if spot.hovered else None, 8)
        gui.focus_ring(spot, cell, 8)
        used = _draw_change(gui, outcome.change, cell.right - 30, cell.centery, theme.BODY)
        told = ending_text(outcome, words_of(self.comparison.rules).unit)
        gui.text(told, (cell.x + 12, cell.centery), width=cell.width - 48 - used)
        gui.icon("play", (cell.right - 15, cell.centery), 13, theme.QUIET)

    def _draw_parting(self, gui: Gui, row: FRect, place: int, parting: Parting) -> None:
        gui.text(tr("Turn {number}", number=parting.turn), (row.x, row.centery), colour=theme.QUIET)
        sides = (
            ("own", tr("You"), self.path, parting.own_step, parting.own),
            ("rival", self.comparison.rival_name, self.comparison.rival.path, parting.rival_step, parting.rival),
        )
        for side, (name, who, path, step, action) in enumerate(sides):
            cell = FRect(row.x + 70 + side * (_CHOICE + 6), row.y, _CHOICE, row.height)
            spot = gui.spot(
                f"{name} choice {place + 1}", cell, self._opener(path, place, step), tip=tr("Replay from this decision")
            )
            gui.box(cell, theme.HOVERED if spot.hovered else None, theme.QUIET if spot.hovered else theme.RULE, 8)
            gui.focus_ring(spot, cell, 8)
            tiles = action_tiles(action)
            room = cell.width - 22 - 26 * len(tiles)
            gui.text(who, (cell.x + 10, cell.centery - 9), theme.CAPTION, theme.QUIET, width=room)
            gui.text(
                _move_name(self.comparison.rules, action),
                (cell.x + 10, cell.centery + 8),
                theme.CAPTION,
                bold=True,
                width=room,
            )
            gui.tiles(tiles, (cell.right - 8 - 26 * len(tiles), cell.y + 5), 26)

    def _draw_totals(self, gui: Gui, row: FRect) -> None:
        own, rival = self.comparison.totals
        gui.text(tr("Total"), (row.x + 12, row.centery), theme.SCORE, bold=True)
        for change, x in ((own, _OWN + _CELL - 30), (rival, _RIVAL + _CELL - 30), (own - rival, _DIFFERENCE)):
            _draw_change(gui, change, row.x + x, row.centery, theme.SCORE)
        gui.text(
            _count(self.comparison.rows),
            (row.x + _PARTING, row.centery),
            colour=theme.QUIET,
            width=row.width - _PARTING,
        )

    def _draw_foot(self, gui: Gui, row: FRect) -> None:
        comparison = self.comparison
        note = tr("The walls and opponents were the same, but over so few hands luck still counts.")
        colour = theme.ORANGE if comparison.trouble else theme.QUIET
        gui.text(comparison.trouble or note, (row.x + 12, row.centery), theme.CAPTION, colour, width=row.width - 496)
        if comparison.complete and not self._over_table:
            another = FRect(row.right - 472, row.y, 210, row.height)
            widgets.button(gui, another, tr("Another challenge"), self._another, size=theme.BODY)
        rect = FRect(row.right - 250, row.y, 250, row.height)
        widgets.button(gui, rect, *self._way_on(), look="main", key="Enter", name="Go on")

    def _way_on(self) -> tuple[str, Run]:
        if self._over_table:
            return tr("Back to the table"), self.back
        if self.path and not self.comparison.complete:
            return tr("Resume"), partial(resume, self.app, self.path)
        return tr("Done"), self.app.guarded(self._since, self.back)

    def _another(self) -> None:
        from game.ui.challenge.screen import open_challenge  # which leads here

        self.app.go_home()
        open_challenge(self.app)

    def _opener(self, path: Path | None, place: int, step: int | None = None) -> Run | None:
        return partial(replay, self.app, path, SEAT, place + 1, step) if path else None


def _draw_change(gui: Gui, change: int, right: float, y: float, size: int) -> float:
    return gui.text(signed(change), (right, y), size, theme.gain_colour(change), bold=True, align="right", width=104)


def _move_name(rules: Rules, action: Action) -> str:
    return (
        words_of(rules).win
        if isinstance(action, DeclareWin)
        else action_name(View(rules=rules, hand=(), left=0), action)
    )


def _count(rows: list[Compared]) -> str:
    leads = [row.own.change - row.rival.change for row in rows if row.rival]
    better, worse = sum(lead > 0 for lead in leads), sum(lead < 0 for lead in leads)
    level = leads.count(0)
    return (
        tr("Better in {better}, level in {level}, worse in {worse}", better=better, level=level, worse=worse)
        if leads
        else ""
    )
