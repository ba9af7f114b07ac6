"""The guided hand: the real table on a staged wall, with the guide in the side panel. Nothing of it is saved."""

import secrets
from collections.abc import Sequence
from functools import partial

from msgspec.structs import asdict
from pygame import FRect

from game.engine.actions import Discard
from game.engine.events import Layout
from game.engine.events import Step as GameStep
from game.engine.players import HUMAN, Player, Setup
from game.language import tr
from game.notation import parse_tiles
from game.records.journal import Journal
from game.rulebook.loader import RuleFile
from game.rulebook.names import words_of
from game.ui.background import in_background
from game.ui.coach.presets import LEARNER, apply_preset
from game.ui.guide.controls import GuidedControls
from game.ui.guide.script import STEPS, Extra, Step, rule_file, staged_wall
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Point
from game.ui.kit.gui import Gui, Scroll
from game.ui.kit.shapes import Icon
from game.ui.screens.dialogs import Menu
from game.ui.settings import LastGame
from game.ui.shell import App
from game.ui.table.aid import Aid
from game.ui.table.frame import Tool
from game.ui.table.screen import TableScreen, open_table
from game.ui.table.status import draw_status
from game.words.table import capital

_BUTTON = 46


def open_guide(app: App) -> None:
    asked_on = app.screen
    app.change("offer_guide", False)
    app.when_done(
        in_background(rule_file), lambda file: app.push(GuidedTable(app, file)) if app.screen is asked_on else None
    )


class _Unsaved(Journal):
    def record(self, steps: Sequence[GameStep]) -> None:
        pass


class GuidedTable(TableScreen):
    allows_undo = allows_automatic = False
    controls_kind = GuidedControls
    controls: GuidedControls

    def __init__(self, app: App, file: RuleFile) -> None:
        self._file = file
        players = (HUMAN, *[app.roster.levels[0].spec] * 3)
        setup = Setup(rules=file.choose({"Length": "One hand"}), seed=0, players=players)
        super().__init__(app, _Unsaved.begin(setup), players)
        self.page = 0
        """The step on show. It stays behind the controls' while the others take their turns."""
        self._scroll = Scroll()

    def make_bot(self, spec: str, seat: int) -> Player:
        return Extra()

    def make_aids(self) -> list[Aid]:
        return []

    def staged_wall(self) -> Layout:
        return staged_wall(self.rules)

    @property
    def title(self) -> str:
        return tr("Learn to play")

    @property
    def panel_wanted(self) -> bool:
        return True

    def panel_fits(self, window: Point) -> bool:
        return True

    def tools(self) -> list[Tool]:
        return [tool for tool in super().tools() if tool != self.panel_tool()]

    def menu_words(self) -> str:
        return tr("This hand is only practice, and is not saved.")

    def last_label(self) -> str:
        return tr("Go on")

    def update(self) -> None:
        super().update()
        place = self.controls.place
        if self.page != place and (self.controls.prompt or self.card or place < self._first_move):
            self.page, self._scroll = place, Scroll()
            self.app.gui.redraw()

    def shortcuts(self) -> list[Shortcut]:
        keys = [each for each in super().shortcuts() if each.run != self.toggle_panel]
        if self.controls.place <= self._first_move:
            keys.insert(0, Shortcut("backspace", tr("Previous"), partial(self._turn, -1)))
        if self.controls.place < self._first_move:
            keys = [Shortcut("enter", tr("Go on"), partial(self._turn, 1)), *(k for k in keys if k.key != "enter")]
        return keys

    def draw_beside_hand(self, gui: Gui, seat: int) -> None:
        if self.page != self.controls.place:
            draw_status(gui, self.controls)
            return
        step = self.controls.step
        if step.action:
            draw_status(gui, self.controls)
        lit = parse_tiles(step.lit) if step.lit else ()
        for sprite in self.stage.own_hand():
            if sprite.tile in lit:
                gui.box(FRect(sprite.rect.x + 4, sprite.rect.bottom + 2, sprite.rect.width - 8, 5), theme.SKY, radius=2)
            if Discard(sprite.tile) == step.action:
                _draw_arrow(gui, (sprite.rect.centerx, sprite.rect.top - 28))

    def draw_stage(self, gui: Gui) -> None:
        super().draw_stage(gui)
        if self.controls.prompt and (spot := gui.spots.get(str(self.controls.step.action))):
            x, y = gui.logical(spot.rect.midbottom)
            _draw_arrow(gui, (x, y + 18), "up")

    def draw_panel(self, gui: Gui, area: FRect) -> None:
        step, foot = STEPS[self.page], FRect(area.x, area.bottom - _BUTTON - 4, area.width, _BUTTON)
        count = tr("{number} of {count}", number=self.page + 1, count=len(STEPS))
        used = gui.text(count, (area.right, area.y + 12), theme.CAPTION, theme.QUIET, align="right")
        widgets.progress_bar(gui, FRect(area.x, area.y + 9, area.width - used - 12, 6), (self.page + 1) / len(STEPS))
        turning = self.controls.place <= self._first_move
        bottom = foot.y - 12 - (_BUTTON + 12) * turning
        if step.action:
            bottom = self._draw_instruction(gui, FRect(area.x, bottom, area.width, 0)) - 12
        body = FRect(area.x, area.y + 32, area.width - 4, bottom - area.y - 32)
        with gui.scrolling("guide", body, self._scroll) as scroll:
            scroll.bottom = self._draw_step(gui, step, FRect(body.x, scroll.top, body.width, 0))
        if turning:
            row = foot.move(0, -_BUTTON - 12)
            back = partial(self._turn, -1) if self.page else None
            onward = partial(self._turn, 1) if step.action is None else None
            widgets.button(gui, row.move_to(width=96), tr("Previous"), back, name="Back", size=theme.BODY)
            row = FRect(row.x + 104, row.y, row.width - 104, row.height)
            widgets.button(gui, row, tr("Go on"), onward, look="main", key="Enter" * bool(onward), name="Next")
        widgets.button(gui, foot, tr("Leave the table"), self.app.go_home, look="quiet", name="Leave", size=theme.BODY)

    def show_match_result(self) -> None:
        words = tr(
            "Now try a real game against the gentlest bots. The Learner aids will be on: a hint for every choice, "
            "and the danger of every tile."
        )
        entries = [(tr("Play a real game"), self._play), (tr("Not now"), lambda: None)]
        self.app.push(Menu(self.app, tr("You know enough to play"), words, entries))

    @property
    def _first_move(self) -> int:
        return next(place for place, step in enumerate(STEPS) if step.action)

    def _turn(self, by: int) -> None:
        if self.playback.history:
            self.controls.place = min(max(self.controls.place + by, 0), self._first_move)

    def _draw_instruction(self, gui: Gui, foot: FRect) -> float:
        """Above `foot`, where it never scrolls away. Returns its top."""
        waiting, size = self.page != self.controls.place, max(theme.BUTTON, gui.reading())
        told = tr("Watch the table...") if waiting else self.controls.instruction
        rect = foot.move_to(height=gui.paragraph_height(told, foot.width - 24, size) + 20).move_to(bottom=foot.y)
        gui.box(rect, theme.RAISED, None if waiting else theme.SKY)
        gui.paragraph(told, rect.inflate(-24, -20), size, theme.QUIET if waiting else theme.SKY)
        return rect.top

    def _draw_step(self, gui: Gui, step: Step, area: FRect) -> float:
        """Returns where it ends."""
        area.y += gui.paragraph(tr(step.title), area, max(theme.SCORE, gui.reading()), theme.GOLD, bold=True) + 8
        size = max(theme.BUTTON, gui.reading())
        for text in tr(step.text, minimum=self.rules.minimum, **asdict(words_of(self.rules))).split("\n"):
            area.y += gui.paragraph(text, area, size) + 10
        for caption, tiles in step.pictures:
            gui.text(capital(tr(caption)), (area.x, area.y + 14), colour=theme.QUIET, width=area.width)
            x, area.y = area.x, area.y + 30
            for group in map(parse_tiles, tiles.split()):
                if x > area.x and x + 28 * len(group) > area.right:
                    x, area.y = area.x, area.y + 46
                x = gui.tiles(group, (x, area.y), 28).right + 10
            area.y += 46
        return area.y

    def _play(self) -> None:
        app, players, name, options = self.app, self.setup.players, self._file.path.stem, {"Length": "One round"}
        apply_preset(app, LEARNER)
        if not app.settings.last_game.rules:  # so that Quick game goes on in the same way
            app.change("last_game", LastGame(rules=name, options={name: options}, players=list(players)))
        open_table(app, Setup(rules=self._file.choose(options), seed=secrets.randbelow(10**9), players=players))


def _draw_arrow(gui: Gui, centre: Point, way: Icon = "down") -> None:
    gui.dot(centre, 13, theme.SKY)
    gui.icon(way, centre, 18, theme.INK)
