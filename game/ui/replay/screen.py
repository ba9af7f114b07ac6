"""The replay: a game on the table's own stage, to step through while its review fills in."""

from collections.abc import Iterator
from functools import partial
from itertools import chain
from pathlib import Path
from typing import TYPE_CHECKING

from pygame import FRect

from game.engine.actions import Discard
from game.engine.position import format_position, settled
from game.engine.view import View
from game.language import mark, tr
from game.records.quiz import questions_from
from game.records.stops import Stops, beyond
from game.tiles import HIDDEN
from game.ui.advice.sheet import Sheet
from game.ui.keys import Shortcut, key_label
from game.ui.kit import theme
from game.ui.kit.gui import Gui, Run
from game.ui.kit.shapes import Icon
from game.ui.lab.screen import LabScreen
from game.ui.lane import Lane
from game.ui.replay import grades
from game.ui.replay.ahead import cards_ahead, pictures_ahead
from game.ui.replay.branching import offer_branch
from game.ui.replay.panel import ReviewPanel
from game.ui.replay.peeking import Peeking
from game.ui.replay.quiz import QuizScreen
from game.ui.replay.reel import Reel, cast_of, result_card
from game.ui.replay.scrubber import Control, draw_bar
from game.ui.replay.worth import draw_worth
from game.ui.screens.dialogs import Menu
from game.ui.screens.preferences import SettingsScreen
from game.ui.shell import App
from game.ui.table import layout, results
from game.ui.table.frame import StageScreen, Tool
from game.ui.table.stage import Stage
from game.ui.table.status import draw_outlook
from game.words.advice import action_text
from game.words.table import capital

if TYPE_CHECKING:
    from game.engine.outlook import Outlook

_QUICKEST_PLAY = 0.25
_CARD_SECONDS = 5
_MOVES = {
    mark("Previous, next event"): ("left", "right"),
    mark("Previous, next decision"): ("up", "down"),
    mark("Previous, next mistake"): ("shift+m", "m"),
    mark("Previous, next hand"): ("page up", "page down"),
    mark("Play or pause"): ("space",),
}


class ReplayScreen(StageScreen):
    """Opens at the stop `index`, from the chair of `seat`. The kernels must be loaded."""

    def __init__(self, app: App, stops: Stops, seat: int, index: int = 0, path: Path | None = None) -> None:
        super().__init__(app)
        self.path = path
        self.reel = Reel(stops, cast_of(stops.timeline.saved, app.roster, seat), index, app.sounds.play)
        self.stage = Stage(self.reel.playback)
        self.panel = ReviewPanel(app, self.reel, self.seek)
        self.card: results.ResultCard | None = None
        self.playing = False
        self._peeking = Peeking(app, self.reel, path)
        self._since = app.now
        self._notches = 0.0
        self._hand = 0
        self._outlook: Outlook | None = None
        self._outlooks: Lane[Outlook] = Lane(app)
        self._moved()

    @property
    def card_shows(self) -> bool:
        return self.card is not None

    def seek(self, index: int) -> None:
        """Go to a stop, and stay there."""
        self.playing = False
        self._go(index)

    def close(self) -> None:
        self.panel.judging.close()
        self._outlooks.drop()

    def translated(self) -> None:
        self.reel.playback.retell()
        self.panel.judge_again()

    def update(self) -> None:
        app, reel = self.app, self.reel
        reel.playback.pace = app.speed
        self.panel.judging.update()
        pause = (_CARD_SECONDS if self.card else reel.pause) * max(_QUICKEST_PLAY, app.speed)
        if self.playing and app.now >= self._since + pause:
            self._go(reel.index + 1)
            self.playing = not reel.at_end

    def back(self) -> None:
        if not self.shut_drawer():
            self.app.pop()

    def wheeled(self, notches: float) -> None:
        gui = self.app.gui
        if gui.scrolls_at_pointer():
            gui.wheel(notches)
            return
        whole = int(self._notches - notches)
        self._notches -= notches + whole
        if whole:
            self.seek(self.reel.index + whole)

    def shortcuts(self) -> list[Shortcut]:
        runs = {each.key: each.run or partial(self._stay, each) for each in [*self._steps(), *self._jumps()]}
        return [
            *(Shortcut(key, tr(label), runs[key]) for label, keys in _MOVES.items() for key in keys if key in runs),
            Shortcut("home", tr("The start, the end"), partial(self.seek, 0)),
            Shortcut("end", tr("The start, the end"), partial(self.seek, len(self.reel.stops) - 1)),
            *([Shortcut("enter", tr("Go on"), self._go_on)] if self.card else []),
            *(Shortcut(key, label, run) for key, label, _, run, _ in self._commands()),
            Shortcut(self.app.settings.key("lab"), tr("Open in the lab"), self._open_lab),
            *super().shortcuts(),
            Shortcut("ctrl+c", tr("Copy the log"), self.panel.log.copy),
        ]

    def tools(self) -> list[Tool]:
        return [
            Tool("flask", tr("Open in the lab"), self.app.settings.key("lab"), self._open_lab),
            Tool("menu", tr("Menu"), "", self._open_menu),
            self.panel_tool(),
            Tool("close", tr("Close the replay"), "escape", self.app.pop),
        ]

    def pictures_ahead(self, gui: Gui) -> Iterator[object]:
        return chain(super().pictures_ahead(gui), pictures_ahead(gui, self.reel), cards_ahead(self.app, self.reel))

    def draw_panel(self, gui: Gui, area: FRect) -> None:
        self.panel.draw(gui, area)

    def draw_stage(self, gui: Gui) -> None:
        reel, panel = self.reel, self.panel
        self.stage.lit = None
        if not (self.card or gui.dragging):
            self._mark_tiles(gui)
        self.stage.draw(gui)
        if self.card:
            self._draw_card(gui, self.card)
            return
        if self._outlook and reel.playback.table.phase != "over" and self.app.settings.show_waits:
            draw_outlook(gui, reel.timeline.rules, self._outlook, False, reel.playback.unseen())
        self._draw_note(gui)
        self._draw_commands(gui)
        draw_bar(gui, reel, self._steps(), self._jumps(), panel.marks(), self.seek)
        if (judged := panel.current) and (thresholds := panel.findings.review.thresholds):
            draw_worth(gui, self.stage.own_hand(), judged, thresholds, {tr("Played"): judged.played})
        self.stage.draw_banners(gui)

    def _go(self, index: int) -> None:
        before = self.reel.index
        self.reel.go(index, self.app.now)
        if self.reel.index != before:
            self._moved()

    def _moved(self) -> None:
        app, reel = self.app, self.reel
        self._since = app.now
        if self._hand != reel.hand.number:
            self._hand = reel.hand.number
            self.panel.judging.focus(self._hand)
            app.chores.appendleft(cards_ahead(app, reel))
        self._peeking.moved()
        self.card = result_card(app, reel, reel.index, self.open_rules)
        self._outlooks.run(
            partial(_outlook_of, reel.playback.table.view(reel.seat)), partial(setattr, self, "_outlook")
        )
        app.gui.redraw()

    def _to(self, index: int | None) -> Run | None:
        return partial(self.seek, index) if index is not None and 0 <= index < len(self.reel.stops) else None

    def _steps(self) -> list[Control]:
        reel = self.reel
        return [
            Control("page up", tr("Previous hand"), "first", self._to(reel.next_hand(-1))),
            Control("up", tr("Previous decision"), "earlier", self._to(reel.next_decision(-1))),
            Control("left", tr("Previous event"), "back", self._to(reel.index - 1)),
            Control("space", tr("Play or pause"), "pause" if self.playing else "play", self._toggle_play),
            Control("right", tr("Next event"), "next", self._to(reel.index + 1)),
            Control("down", tr("Next decision"), "later", self._to(reel.next_decision(1))),
            Control("page down", tr("Next hand"), "last", self._to(reel.next_hand(1))),
        ]

    def _jumps(self) -> list[Control]:
        if not self.panel.judging.wanted:
            return []
        return [
            Control("shift+m", tr("Previous mistake"), "back", self._to(self._next_mistake(-1))),
            Control("m", tr("Next mistake"), "next", self._to(self._next_mistake(1))),
        ]

    def _next_mistake(self, direction: int) -> int | None:
        """In the order of the list."""
        reel, stops = self.reel, list(self.panel.marks())
        if not self.panel.filter.by_loss:
            return beyond(stops, reel.index, direction)
        place = stops.index(reel.index) + direction if reel.index in stops else 0
        return stops[place] if 0 <= place < len(stops) else None

    def _stay(self, control: Control) -> None:
        if control in self._jumps():
            running = self.panel.judging.running
            self.app.notify(
                tr("No more have been found so far.") if running else tr("There are no more mistakes that way.")
            )

    def _commands(self) -> list[tuple[str, str, Icon, Run, bool]]:
        """Each with its key, its label, and whether it is on."""
        commands: list[tuple[str, str, Icon, Run, bool]] = [
            ("o", tr("Open hands"), "eye", self._toggle_hands, self.reel.playback.open_hands),
            ("v", tr("Change seat"), "turn", self._change_seat, False),
            ("q", tr("Quiz"), "quiz", self._open_quiz, False),
            ("b", tr("Play from here"), "fork", self._branch, False),
        ]
        return commands[2 * (self.reel.timeline.rules.players == 1) :]

    def _mark_tiles(self, gui: Gui) -> None:
        """The tile under the pointer is named, and its copies are tinted."""
        for sprite in self.stage.sprites:
            tile = sprite.tile
            if tile != HIDDEN and (spot := gui.spot(f"tile {sprite.key}", sprite.rect)).hovered:
                self.stage.lit = tile.kind if self.app.settings.tint_copies else None
                unseen = None if tile.is_bonus else self.reel.playback.unseen()[tile.kind]
                spot.tip = (
                    capital(tr(tile.name))
                    if unseen is None
                    else tr("{tile}, {unseen} unseen", tile=capital(tr(tile.name)), unseen=unseen)
                )

    def _draw_commands(self, gui: Gui) -> None:
        commands = self._commands()
        cell = FRect(layout.TOGGLES.x, layout.TOGGLES.bottom + 4 - 44 * len(commands), 136, 40)
        if self.reel.timeline.rules.players == 1:
            cell.right = layout.SOLO_RIVER.left - 12
        for key, label, icon, run, on in commands:
            spot = gui.spot(label, cell, run, tip=f"{label} ({key_label(key)})")
            gui.box(cell, theme.PANEL if on or spot.hovered else theme.GLASS, theme.GOLD if on else None)
            gui.icon(icon, (cell.x + 19, cell.centery), 17, theme.GOLD if on else theme.QUIET)
            gui.text(label, (cell.x + 32, cell.centery), theme.CAPTION, width=cell.width - 37)
            gui.focus_ring(spot, cell)
            cell = cell.move(0, 44)

    def _draw_note(self, gui: Gui) -> None:
        judged, findings, told = self.panel.current, self.panel.findings, self.reel.told()

        if judged and (not isinstance(judged.played, Discard) or judged.played.ready):
            move = action_text(self.reel.playback.table.view(self.reel.seat), judged.played)
            told += " " + tr("Played: {move}", move=move)

        def fill(sheet: Sheet) -> None:
            sheet.prose(told, theme.QUIET if judged else theme.TEXT)
            if judged:
                loss = (
                    tr("{loss} {unit} lost", loss=findings.figure(judged.loss), unit=tr(findings.review.unit))
                    if judged.grade
                    else ""
                )
                grades.draw_verdict(
                    sheet, judged.grade, grades.heading_of(judged.grade, judged.played == judged.best), loss
                )
                sheet.prose(judged.reason)

        outline = grades.COLOURS[judged.grade] if judged and judged.grade else None
        grades.draw_note(gui, self.reel.timeline.rules, fill, theme.PANEL if judged else theme.GLASS, outline)

    def _draw_card(self, gui: Gui, card: results.ResultCard) -> None:
        reel = self.reel
        if reel.at_end:
            label = tr("Back to the start")
        else:
            label = tr("Next hand") if reel.stops[reel.index + 1].result is None else tr("Next winner")
        peek = partial(self.seek, reel.stops.on_the_table(reel.index))
        card.show(gui, (label, self._go_on), peek, pause=(tr("Pause"), self._toggle_play) if self.playing else None)

    def _go_on(self) -> None:
        self._go(0 if self.reel.at_end else self.reel.index + 1)

    def _toggle_play(self) -> None:
        self.playing = not self.playing
        if self.playing:
            self._go_on()

    def _toggle_hands(self) -> None:
        self.reel.open_hands(not self.reel.playback.open_hands)
        self._moved()

    def _change_seat(self) -> None:
        self.reel.sit_at((self.reel.seat + 1) % self.reel.timeline.rules.players)
        self.panel.judge_again()
        self.app.chores.append(pictures_ahead(self.app.gui, self.reel))
        self._moved()

    def _open_lab(self) -> None:
        view = settled(self.reel.playback.table.view(self.reel.seat))
        self.playing = False
        self._peeking.looked_into_hand()
        self.app.push(LabScreen(self.app, view.rules, format_position(view)))

    def _open_quiz(self) -> None:
        judging, marked = self.panel.judging, {each.step for each in self.panel.marked()}
        every = questions_from(self.reel.timeline.saved, judging.findings.review, self.path)
        if questions := [question for question in every if question.judged.step in marked]:
            self.playing = False
            self.app.push(QuizScreen(self.app, questions))
        elif not judging.wanted:
            self.app.notify(tr("A quiz needs a review. Choose an advisor in the side panel."))
        else:
            self.app.notify(
                tr("No mistake has been found so far.") if judging.running else tr("There is no mistake to retry.")
            )

    def _branch(self) -> None:
        self.playing = False
        offer_branch(self.app, self.reel, self._peeking.looked_ahead)

    def _open_menu(self) -> None:
        app, self.playing = self.app, False
        entries: list[tuple[str, Run]] = [
            (tr("Back to the replay"), lambda: None),
            (tr("Rules"), self.open_rules),
            (tr("Settings"), lambda: app.push(SettingsScreen(app))),
            (tr("Keys"), app.list_keys),
            (tr("Home"), app.go_home),
        ]
        app.push(Menu(app, self.title, self.path.name if self.path else "", entries))


def _outlook_of(view: View) -> "Outlook":
    from game.engine.outlook import outlook

    return outlook(settled(view))
