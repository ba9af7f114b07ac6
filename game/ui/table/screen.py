"""The table screen: it joins the worker, the playback, the stage and the controls."""

import secrets
from collections.abc import Sequence
from pathlib import Path

import pygame
from msgspec.structs import replace
from pygame import FRect

from game.engine.actions import Action
from game.engine.events import Layout
from game.engine.players import HUMAN, Player, Setup
from game.errors import SparrowError
from game.language import tr, tr_in
from game.records.journal import Journal
from game.ui.background import in_background
from game.ui.coach.coach import Coach
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Run
from game.ui.kit.shapes import Icon
from game.ui.screens.dialogs import Menu
from game.ui.screens.preferences import SettingsScreen
from game.ui.shell import App
from game.ui.table import layout, results
from game.ui.table.aid import Aid
from game.ui.table.controls import Controls
from game.ui.table.frame import StageScreen, Tool
from game.ui.table.layout import STAGE
from game.ui.table.log import EventLog
from game.ui.table.match_result import MatchResultScreen
from game.ui.table.messages import Prompt, Trouble
from game.ui.table.playback import Playback
from game.ui.table.stage import Stage
from game.ui.table.status import draw_status
from game.ui.table.toggles import draw_toggles, toggle_shortcuts
from game.ui.table.waiting import draw_waiting
from game.ui.table.worker import Worker
from game.words.table import Cast, sentence

WATCHED_CARD = 7
"""Seconds that a result stays up when nobody is playing."""


def open_table(app: App, setup: Setup, *, seen_before: bool = False) -> None:
    """Start a new game. Leaving it leads home."""
    journal = Journal.begin(setup)
    journal.saved.aided = seen_before and HUMAN in setup.players
    app.go_home()
    app.push(TableScreen(app, journal, setup.players))


def resume_table(app: App, path: Path, players: Sequence[str] = ()) -> None:
    """Go on with a saved game, with its own players unless others are given. Raises `RecordError`."""
    journal = Journal.resume(path)
    if players and journal.saved.challenge:
        journal.close()
        raise SparrowError(tr("the newest unfinished game is a challenge, which keeps its own players"))
    seated = list(players or journal.saved.setup.players)
    for seat, spec in enumerate(seated):
        try:
            if spec != HUMAN:
                app.roster.check(spec, journal.saved.setup.rules)
        except SparrowError as error:
            seated[seat] = app.roster.default
            app.notify(tr("{reason} The usual bot takes that seat.", reason=sentence(str(error))), warning=True)
    app.go_home()
    if journal.saved.challenge:
        from game.ui.challenge.table import ChallengeTable  # which is built on this module

        app.push(ChallengeTable(app, journal, seated))
    else:
        app.push(TableScreen(app, journal, seated))


class TableScreen(StageScreen):
    allows_undo = allows_automatic = True
    controls_kind = Controls

    def __init__(self, app: App, journal: Journal, players: Sequence[str]) -> None:
        super().__init__(app)
        self.rules = journal.saved.setup.rules
        self.setup = replace(journal.saved.setup, players=tuple(players[: self.rules.players]))
        self.journal = journal
        self.cast = Cast(self.setup, app.roster.named)
        ready, give_way = app.compiling.start().exception, app.between_frames.wait
        self.worker = Worker(journal, self.setup.players, self.make_bot, ready, give_way, self.staged_wall())
        self.playback = Playback(self.cast, app.sounds.play)
        self.stage = Stage(self.playback)
        self.controls = self.controls_kind(app, self.stage, self._send)
        self.log = EventLog(app, self.playback)
        self.aids = self.make_aids()
        self.card: results.ResultCard | None = None
        self.paused = False
        self._card_number = 0
        self._peeking = False
        self._hand = 0
        self._shown: tuple[object, ...] = ()
        in_background(app.sounds.prepare)

    def make_bot(self, spec: str, seat: int) -> Player:
        """Called on the worker's thread."""
        return self.app.roster.player(spec, self.rules, self.setup.seed, seat)

    def make_aids(self) -> list[Aid]:
        return [Coach(self)]

    def staged_wall(self) -> Layout | None:
        return None

    def menu_words(self) -> str:
        saved = self.worker.save_warning or tr("Every move is saved as it is made")
        return sentence(saved) + "\n" + tr("Seed {seed}", seed=self.setup.seed)

    def last_label(self) -> str:
        """That of the button which leaves the last result."""
        return tr("Match result")

    def close(self) -> None:
        self.worker.stop()
        for aid in self.aids:
            aid.close()

    def aided(self) -> None:
        if self.cast.people and not self.playback.table.next_standing:  # a hand that is over is past helping
            self.worker.mark_aided()

    def translated(self) -> None:
        self.playback.retell()
        for aid in self.aids:
            aid.close()
        self.aids = self.make_aids()

    def update(self) -> None:
        app, playback = self.app, self.playback
        playback.pace = app.speed
        for message in self.worker.messages():
            if not isinstance(message, Trouble):
                playback.receive(message)
            elif message.fatal:
                app.go_home()
                app.push(Menu(app, tr("The game has stopped"), sentence(message.text), [(tr("Close"), lambda: None)]))
                return
            else:
                app.notify(message.text, warning=True)
        if not self.paused:
            playback.advance(app.now)
        self.log.echo()
        if self._hand != playback.table.standing.hand:
            self._hand = playback.table.standing.hand
            for automatic in self.controls.automatic:
                automatic.no_calls = automatic.discard = False
        self.controls.update()
        if self._awaited_person() is not None and playback.viewer is not None:
            playback.show_to(None)
        self._update_card()
        for aid in self.aids:
            aid.update()
        shown = (playback.version, self.card, self.worker.can_undo, self.worker.save_warning, app.compiling.share)
        if shown != self._shown:
            self._shown = shown
            app.gui.redraw()

    def shortcuts(self) -> list[Shortcut]:
        key = self.app.settings.key
        keys = []
        if self.card:
            keys += [
                Shortcut("enter", tr("Go on"), self._move_on),
                Shortcut("v", tr("Hold to see the table"), lambda: None),
            ]
        elif self._awaited_person() is not None:
            keys.append(Shortcut("enter", tr("Show your hand"), self._reveal))
        elif self.cast.people:
            keys += self.controls.shortcuts()
        if self.cast.people:
            keys += [Shortcut(key("undo"), tr("Undo"), self._undo)] * self.allows_undo
            keys += toggle_shortcuts(self.controls) * self.allows_automatic
        else:
            keys += [
                Shortcut("space", tr("Pause"), self._toggle_pause),
                Shortcut("v", tr("Change seat"), self._change_seat),
            ]
        return [
            *keys,
            *(shortcut for aid in self.aids for shortcut in aid.shortcuts()),
            *super().shortcuts(),
            Shortcut("ctrl+c", tr("Copy the log"), self.log.copy),
        ]

    def clicked(self, button: int) -> None:
        self.controls.clicked(button)
        spot = self.app.gui.spots.get(self.app.gui.hovered or "")
        if button != pygame.BUTTON_RIGHT and (spot is None or spot.click is None):
            self.playback.hurry(self.app.now)
            self.stage.motion.finish()

    def back(self) -> None:
        if self.shut_drawer() or self._peeking:
            self._peeking = False
        elif not self.controls.back():
            self._open_menu()

    @property
    def panel_wanted(self) -> bool:
        return self.app.settings.panel

    def want_panel(self, wanted: bool) -> None:
        self.app.change("panel", wanted)

    def tools(self) -> list[Tool]:
        undo = Tool("undo", tr("Undo"), self.app.settings.key("undo"), self._undo if self.worker.can_undo else None)
        return [
            *[undo] * (bool(self.cast.people) and self.allows_undo),
            Tool("book", tr("Rules"), "f1", self.open_rules),
            self.panel_tool(),
            Tool("menu", tr("Menu"), "escape", self._open_menu),
        ]

    def draw(self, gui: Gui) -> None:
        if self.playback.history:
            super().draw(gui)
        else:
            draw_waiting(self.app, tr("Shuffling"), self.app.go_home)

    @property
    def card_shows(self) -> bool:
        return self.card is not None and not self._peeking and "v" not in self.app.held_keys.values()

    def draw_stage(self, gui: Gui) -> None:
        if self.card is None or not self.card_shows:
            self.controls.mark_tiles(gui)
        self.stage.draw(gui)
        if self.card is None:
            self._draw_play(gui)
            self.stage.draw_banners(gui)
        elif self.card_shows:
            self._draw_card(gui, self.card)
        elif self._peeking:
            rect = layout.CLAIM_BAR.move_to(width=220).move_to(right=layout.CLAIM_BAR.right)
            widgets.button(gui, rect, tr("Back to the result"), self._toggle_peek, look="main", name="Table")
        if warning := self.worker.save_warning:
            rect = widgets.chip(gui, sentence(warning), (STAGE.centerx, 14), theme.INK, theme.ORANGE, "centre")
            gui.spot("save warning", rect, tip=tr("Play goes on, and Sparrow tries again after every move."))

    def _draw_play(self, gui: Gui) -> None:
        if not self.cast.people:
            self._draw_watching(gui)
        elif (seat := self._awaited_person()) is not None:
            rect = widgets.centred((400, 56), layout.CLAIM_BAR.move(0, 8))
            label = tr("{name}, show your hand", name=self.cast.names[seat])
            widgets.button(gui, rect, label, self._reveal, look="main", icon="eye", key="Enter", name="Show hand")
        elif self.playback.viewer is not None:
            self.draw_beside_hand(gui, self.playback.viewer)
        self.controls.draw(gui)
        for aid in self.aids:
            aid.draw_on_stage(gui)

    def draw_beside_hand(self, gui: Gui, seat: int) -> None:
        draw_toggles(gui, self.controls, seat)
        if self.app.settings.show_waits:
            draw_status(gui, self.controls)

    def _draw_watching(self, gui: Gui) -> None:
        rect = FRect(layout.CLAIM_BAR.right - 176, layout.CLAIM_BAR.y, 176, layout.CLAIM_BAR.height)
        icon: Icon = "play" if self.paused else "pause"
        widgets.button(gui, rect, self._pause_label(), self._toggle_pause, icon=icon, key="Space", name="Pause")
        if self.rules.players > 1:
            widgets.button(gui, rect.move(-184, 0), tr("Change seat"), self._change_seat, key="V")

    def _draw_card(self, gui: Gui, card: results.ResultCard) -> None:
        table = self.playback.table
        if self._card_number + 1 < len(table.wins):
            label = tr("Next winner")
        else:
            label = self.last_label() if table.match_end else tr("Next hand")
        pause = None if self.cast.people else (self._pause_label(), self._toggle_pause)
        card.show(gui, (label, self._move_on), self._toggle_peek, "V", pause)

    def _pause_label(self) -> str:
        return tr_in("after a pause", "Play") if self.paused else tr("Pause")

    def draw_panel(self, gui: Gui, area: FRect) -> None:
        for aid in self.aids:
            used = aid.draw_in_panel(gui, area.copy())
            area.y, area.height = area.y + used, area.height - used
        if area.height > 96:
            self.log.draw(gui, area)

    def _send(self, prompt: Prompt, action: Action, automatic: bool) -> None:
        self.worker.answer(prompt, action, automatic)
        for aid in self.aids:
            aid.answered(prompt, action, automatic)

    def _update_card(self) -> None:
        if not self.playback.hand_over:
            self.card, self._peeking = None, False
        elif self.card is None:
            self._show_card(0)
        elif self.cast.people or self.paused or not self.card_shows:
            return
        elif self.app.now > self.card.since + WATCHED_CARD * self.app.speed:
            self._next_card()

    def _show_card(self, number: int) -> None:
        table, app = self.playback.table, self.app
        self._card_number, self._peeking, app.gui.focus = number, False, None
        if table.wins:
            self.card = results.WinCard(table, self.cast, app.now, app.speed, number, self.open_rules)
        elif table.no_winner:
            self.card = results.DrawCard(table, self.cast, app.now, app.speed, table.no_winner)
        else:
            app.go_home()
            app.notify(tr("This record does not say which tile is drawn next, so play stops there."), warning=True)

    def _move_on(self) -> None:
        if self.card and self.app.heeds(self.card.since):
            self._next_card()

    def _next_card(self) -> None:
        table = self.playback.table
        if self._card_number + 1 < len(table.wins):
            self._show_card(self._card_number + 1)
        elif table.match_end:
            self.app.go_home()
            self.show_match_result()
        else:
            self.playback.hand_over, self.card, self.app.gui.focus = False, None, None
            self.worker.deal()

    def show_match_result(self) -> None:
        self.app.push(MatchResultScreen(self.app, self.cast, self.journal.saved, self.journal.path, self._again))

    def _again(self, same_deals: bool) -> None:
        setup = self.setup if same_deals else replace(self.setup, seed=secrets.randbelow(10**9))
        open_table(self.app, setup, seen_before=same_deals)

    def _awaited_person(self) -> int | None:
        """The person who must decide, if their hand is still hidden."""
        prompt = self.playback.prompt
        return prompt.decision.seat if prompt and prompt.decision.seat != self.playback.viewer else None

    def _reveal(self) -> None:
        self.playback.show_to(self._awaited_person())

    def _undo(self) -> None:
        if self.worker.can_undo:
            self.worker.undo()

    def _toggle_peek(self) -> None:
        self._peeking = not self._peeking

    def _toggle_pause(self) -> None:
        self.paused = not self.paused

    def _change_seat(self) -> None:
        self.playback.bottom = (self.playback.bottom + 1) % self.rules.players

    def _open_menu(self) -> None:
        app = self.app
        entries: list[tuple[str, Run]] = [
            (tr("Back to the table"), lambda: None),
            (tr("Rules"), self.open_rules),
            (tr("Settings"), lambda: app.push(SettingsScreen(app))),
            (tr("Keys"), app.list_keys),
            (tr("Leave the table"), app.go_home),
        ]
        app.push(Menu(app, self.title, self.menu_words(), entries))
