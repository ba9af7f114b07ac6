"""The coach: it asks an advisor about the player's own view, and shows as much of the answer as is wanted."""

from functools import partial
from typing import TYPE_CHECKING

from msgspec.structs import replace
from pygame import FRect

from game.engine.actions import Action, Discard
from game.engine.advice import Option
from game.engine.position import format_position, settled
from game.engine.reading import weighty
from game.language import tr
from game.ui.advice.asking import Answer, ask
from game.ui.coach import overlay
from game.ui.coach.lesson import Lesson
from game.ui.coach.panel import Panel
from game.ui.coach.presets import coach_of
from game.ui.keys import Shortcut, key_label
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Point
from game.ui.kit.gui import Gui, Run
from game.ui.kit.shapes import Icon
from game.ui.lab.screen import LabScreen
from game.ui.lane import Lane
from game.ui.table.messages import Prompt

if TYPE_CHECKING:
    from game.ui.table.screen import TableScreen

_HEAD = 46
_LEFT_TO_THE_LOG = 132
_CHOICES, _RIVALS = 600.0, 250.0
_BUTTONS_ON_STAGE = (762, 196)


class Coach:
    """An `Aid`. `lesson` is the decision now open, and `last` the one that the player made before."""

    def __init__(self, table: "TableScreen") -> None:
        self.app, self._table = table.app, table
        self._advisors = self.app.roster.advisors_for(table.rules)
        self.lesson: Lesson | None = None
        self.last: Lesson | None = None
        self._lane = Lane[Answer](self.app)
        self._panel = Panel(table.cast.names)
        self._events: object = None
        self._first_selected: object = None

    @property
    def hinted(self) -> Lesson | None:
        """The open decision, if its hint is on show."""
        mode, lesson = self.app.settings.hints, self.lesson
        return lesson if lesson and mode != "off" and lesson.toggled != (mode == "always") else None

    @property
    def reviewed(self) -> Lesson | None:
        """The last decision, if it is on show. With several people at the screen, it is for its own seat only."""
        mode, last = self.app.settings.hints, self.last
        wanted = mode == "after" or (mode == "always" and not (self.lesson and self.lesson.answer))
        return last if wanted and last and last.prompt.view.seat == self._table.playback.viewer else None

    @property
    def shown(self) -> Lesson | None:
        """The last decision stays up until the next has its answer, so that the panel does not blink."""
        hinted = self.hinted
        return hinted if hinted and hinted.answer else self.reviewed or hinted

    @property
    def defends(self) -> bool:
        return self.app.settings.defence and self._table.rules.players > 1

    def update(self) -> None:
        prompt, playback = self._table.controls.prompt, self._table.playback
        if self._events is not playback.history or playback.hand_over:  # an undo starts the history anew
            self._events, self.last = playback.history, None
        if prompt is None or len(prompt.decision.legal) == 1:
            self.lesson = None
            return
        if self.lesson is None or self.lesson.prompt is not prompt:
            self.lesson, self._first_selected = Lesson(prompt), self._table.controls.selected
        self.lesson.browsed |= self._table.controls.selected != self._first_selected
        if self.hinted or self.defends or self.app.settings.hints == "after":
            self._ask(self.lesson)

    def answered(self, prompt: Prompt, action: Action, automatic: bool) -> None:
        lesson, self.lesson = self.lesson, None
        if lesson and lesson.prompt is prompt and not automatic:
            lesson.played = replace(action, from_hand=False) if isinstance(action, Discard) else action
            self.last = lesson

    def shortcuts(self) -> list[Shortcut]:
        return [Shortcut(self.app.settings.key(command), label, run) for command, label, _, run, _ in self._commands()]

    def close(self) -> None:
        self._lane.drop()

    def draw_on_stage(self, gui: Gui) -> None:
        table, lesson = self._table, self.lesson
        if not table.panel_shows:
            self._draw_buttons(gui, _BUTTONS_ON_STAGE, theme.GLASS)
        if self.hinted and (advice := self.hinted.advice):
            overlay.draw_hints(gui, table.controls, advice)
        pointed = self._pointed() if self.defends else None
        if self.defends and lesson and lesson.advice:
            overlay.draw_dangers(gui, table.controls, lesson.advice)
            if pointed and pointed.dangers:
                overlay.draw_evidence(gui, table.stage.sprites, weighty(lesson.advice, pointed))
                self._panel.draw_split(gui, pointed, lesson.advice)
                return
        if not table.panel_shows:
            self._panel.draw_note(gui, self.shown, lesson if self.defends else None)

    def draw_in_panel(self, gui: Gui, area: FRect) -> float:
        """While advice comes unasked its room is kept, so that the log beneath stays still."""
        widgets.caption(gui, tr("Coach"), (area.x, area.y + 18))
        self._draw_buttons(gui, (area.right + 6 - 42 * len(self._commands()), area.y - 2))
        shown, standing = self.shown, self.app.settings.hints in ("always", "after")
        height = _RIVALS * self.defends
        if shown or standing:
            height = area.height - _HEAD - 2
            height -= _LEFT_TO_THE_LOG * (height - _LEFT_TO_THE_LOG >= _CHOICES + _RIVALS * self.defends / 2)
        if height:
            body = FRect(area.x, area.y + _HEAD, area.width, height)
            self._panel.draw(
                gui, body, shown, self._read() if self.defends else None, tr(coach_of(self.app, self._advisors).label)
            )
        if area.height - _HEAD - height > 2:
            gui.rule(area.x - 18, area.y + _HEAD + height, area.width + 36)
        return _HEAD + height + 2

    def _read(self) -> Lesson | None:
        """The newest decision in which the rivals were read."""
        lessons = (each for each in (self.lesson, self.last) if each and each.advice)
        return next((each for each in lessons if each.prompt.view.seat == self._table.playback.viewer), None)

    def _pointed(self) -> Option | None:
        """The discard under the mouse, or the one that the keys have moved to."""
        controls, lesson = self._table.controls, self.lesson
        discard = controls.discard_of(controls.pointed)
        if not (lesson and lesson.answer and discard) or not (controls.hovered or lesson.browsed):
            return None
        return lesson.answer.option(discard)

    def _ask(self, lesson: Lesson) -> None:
        spec, prompt = coach_of(self.app, self._advisors).spec, lesson.prompt

        def keep(answer: Answer) -> None:
            lesson.answer = answer

        if lesson.asked != spec:
            self._table.worker.mark_aided()
            lesson.asked = spec
            self._lane.run(partial(ask, self.app.roster, spec, prompt.view, prompt.decision.legal), keep)

    def _commands(self) -> list[tuple[str, str, Icon, Run, bool]]:
        """Each with its binding, its label, and whether it is on."""
        commands: list[tuple[str, str, Icon, Run, bool]] = []
        if self._table.cast.people:
            commands.append(("hint", tr("Hint"), "bulb", self._toggle_hint, self.hinted is not None))
            if self._table.rules.players > 1:
                commands.append(("defence", tr("Defence"), "shield", self._toggle_defence, self.defends))
        return [*commands, ("lab", tr("Open in the lab"), "flask", self._open_lab, False)]

    def _draw_buttons(self, gui: Gui, corner: Point, ground: str | None = None) -> None:
        for place, (command, label, icon, run, on) in enumerate(self._commands()):
            rect = FRect(corner[0] + 42 * place, corner[1], 40, 40)
            gui.box(rect, theme.RAISED if on else ground, theme.SKY if on else None)
            widgets.icon_button(gui, rect, icon, f"{label} ({key_label(self.app.settings.key(command))})", run, label)

    def _toggle_hint(self) -> None:
        if self.app.settings.hints == "off":
            self.app.notify(tr("Hints are off. Settings, under Aids, turns them on."))
        elif self.lesson:
            self.lesson.toggled = not self.lesson.toggled
        else:
            self.app.notify(tr("There is nothing to decide just now."))

    def _toggle_defence(self) -> None:
        self.app.change("defence", not self.app.settings.defence)

    def _open_lab(self) -> None:
        playback, prompt = self._table.playback, self._table.controls.prompt
        seat = playback.viewer if self._table.cast.people else playback.bottom
        if seat is None or not playback.table.hands[seat]:
            self.app.notify(tr("No hand is on show."))
            return
        view = prompt.view if prompt else settled(playback.table.view(seat))
        self.app.push(LabScreen(self.app, view.rules, format_position(view)))
