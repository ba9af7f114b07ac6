"""The table of a challenge. It has no undo and no coach, and shows how the rival did in each finished hand."""

from collections.abc import Sequence

from pygame import FRect

from game.engine.actions import Action
from game.engine.players import Player
from game.language import tr
from game.records.challenge import Challenge
from game.records.journal import Journal
from game.records.rival import FixedBot
from game.records.save import ChallengeMark, Save
from game.ui.challenge.board import BoardScreen
from game.ui.challenge.comparison import Comparison
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.shell import App
from game.ui.table.aid import Aid
from game.ui.table.frame import Tool
from game.ui.table.layout import STAGE
from game.ui.table.messages import Prompt
from game.ui.table.screen import TableScreen
from game.words.table import hand_name, signed

_LATEST = 4
_ROW = 26
_BARRED = ("undo", "hint", "defence", "lab")


def start_challenge(app: App, challenge: Challenge, rival: str, seen_before: bool = False) -> None:
    journal = Journal.begin(challenge.setup)
    journal.saved.challenge, journal.saved.aided = ChallengeMark(str(challenge.code), rival), seen_before
    app.go_home()
    app.push(ChallengeTable(app, journal, challenge.setup.players))


class ChallengeTable(TableScreen):
    allows_undo = False

    def __init__(self, app: App, journal: Journal, players: Sequence[str]) -> None:
        self.comparison = Comparison(app, journal.saved)
        super().__init__(app, journal, players)
        self._compared = -1

    def make_bot(self, spec: str, seat: int) -> Player:
        return FixedBot(self.app.roster, spec, self.setup.seed)

    def make_aids(self) -> list[Aid]:
        return [_Scores(self.comparison)]

    def update(self) -> None:
        super().update()
        playback = self.playback
        done = playback.table.standing.hand - (not playback.hand_over)
        if playback.history and done != self._compared:
            self._compared = done
            self.comparison.follow(Save(self.setup, list(self.journal.saved.steps)).by_hand()[:done], ahead=True)

    def close(self) -> None:
        super().close()
        if not self.comparison.complete:  # otherwise the rival finishes, for the result
            self.comparison.close()

    def tools(self) -> list[Tool]:
        return [Tool("trophy", tr("Compare"), "b", self._open_board), *super().tools()]

    def shortcuts(self) -> list[Shortcut]:
        barred = (Shortcut(self.app.settings.key(command), "", self._refuse) for command in _BARRED)
        return [*super().shortcuts(), Shortcut("b", tr("Compare with the rival"), self._open_board), *barred]

    def draw_stage(self, gui: Gui) -> None:
        super().draw_stage(gui)
        if self.card_shows and self.comparison.rows and not self.worker.save_warning:
            row, name = self.comparison.rows[-1], self.comparison.rival_name
            if row.rival:
                own, rival = signed(row.own.change), signed(row.rival.change)
                told = tr("You {own}  ·  {name} in your seat {rival}", own=own, name=name, rival=rival)
            else:
                told = self.comparison.trouble or tr("{name} is playing this hand in your seat", name=name)
            rect = FRect(0, 4, min(STAGE.width, gui.measure(told, bold=True) + 64), 34).move_to(centerx=STAGE.centerx)
            gui.box(rect, theme.PANEL, theme.GOLD, 17)
            gui.icon("trophy", (rect.x + 24, rect.centery), 18, theme.GOLD)
            gui.text(told, (rect.x + 44, rect.centery), bold=True, width=rect.width - 56)

    def show_match_result(self) -> None:
        self.app.push(BoardScreen(self.app, self.comparison, self.journal.path))

    def _open_board(self) -> None:
        self.app.push(BoardScreen(self.app, self.comparison, self.journal.path, over_table=True))

    def _refuse(self) -> None:
        self.app.notify(tr("A challenge has no undo and no coach, so that scores can be compared."))


class _Scores:
    """An `Aid` that heads the side panel with the latest hands at both tables."""

    def __init__(self, comparison: Comparison) -> None:
        self._comparison = comparison

    def update(self) -> None:
        pass

    def answered(self, prompt: Prompt, action: Action, automatic: bool) -> None:
        pass

    def shortcuts(self) -> list[Shortcut]:
        return []

    def draw_on_stage(self, gui: Gui) -> None:
        pass

    def close(self) -> None:
        pass

    def draw_in_panel(self, gui: Gui, area: FRect) -> float:
        comparison = self._comparison
        widgets.caption(gui, tr("Challenge"), (area.x, area.y + 14), theme.GOLD)
        played = tr("{number} of {count} hands played", number=len(comparison.rows), count=comparison.length)
        gui.text(played, (area.right, area.y + 14), theme.CAPTION, theme.QUIET, align="right")
        own, rival, y = area.right - 96, area.right, area.y + 44
        gui.text(tr("You"), (own, y), theme.CAPTION, theme.QUIET, bold=True, align="right")
        gui.text(comparison.rival_name, (rival, y), theme.CAPTION, theme.QUIET, bold=True, align="right", width=88)
        lines = [
            (hand_name(comparison.rules, row.standing), row.own.change, row.rival.change if row.rival else None)
            for row in comparison.rows[-_LATEST:]
        ]
        for place, (label, mine, theirs) in enumerate([*lines, (tr("Total"), *comparison.totals)]):
            y, last = y + _ROW, place == len(lines)
            gui.text(label, (area.x, y), colour=theme.TEXT if last else theme.QUIET, bold=last)
            for x, change in ((own, mine), (rival, theirs)):
                shown = "..." if change is None else signed(change)
                gui.text(shown, (x, y), colour=theme.gain_colour(change or 0), bold=last, align="right", width=90)
        gui.rule(area.x - 18, y + 22, area.width + 36)
        return y + 24 - area.y
