"""The home screen."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pygame
from pygame import FRect

from game.engine.match import ranking
from game.engine.players import HUMAN
from game.errors import SparrowError
from game.language import mark, tr
from game.notation import parse_tiles
from game.rulebook.names import variant_name
from game.rulebook.wording import commas
from game.ui.art import TileStyle, emblem, tile_image, tile_shadow
from game.ui.art.cache import PICTURES
from game.ui.background import in_background
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Run
from game.ui.kit.shapes import Icon
from game.ui.screen import Screen
from game.ui.screens.new_game import NewGameScreen, seated, start_last_game
from game.ui.screens.preferences import SettingsScreen
from game.ui.screens.rules import RulesScreen
from game.ui.screens.terms import rules_in_sight
from game.ui.shelf import Shelf
from game.ui.shell import App
from game.words.table import hand_name, number, ordinal

_FAN = parse_tiles("1z9m1p1s7z8s1f")
_MENU_WIDTH = 400


@dataclass(frozen=True)
class Unfinished:
    path: Path
    about: str


def with_shelf(app: App, then: Callable[[Shelf], object]) -> None:
    """Go on once the rule files are read, unless the player has gone elsewhere meanwhile."""
    asked_on = app.screen
    app.when_done(app.shelf(), lambda shelf: then(shelf) if app.screen is asked_on else None)


def open_rules(app: App) -> None:
    """The rules screen: for the rules on show, or else starting at the variant last played."""

    def show(shelf: Shelf) -> None:
        if file := shelf.find(app.settings.last_game.rules):
            app.push(RulesScreen(app, file.rules, others=[each.rules for each in shelf.files]))

    if rules := rules_in_sight(app):
        app.push(RulesScreen(app, rules))
    else:
        with_shelf(app, show)


class HomeScreen(Screen):
    first_focus = "Quick game"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.unfinished: Unfinished | None = None
        self._quick = ""
        self._stale = True
        self._drawn = False

    def back(self) -> None:
        self.app.gui.focus, self.app.gui.by_keyboard = tr("Quit"), True

    def resumed(self) -> None:
        self._stale = True

    def update(self) -> None:
        if self._stale and self._drawn:  # the first frame does not wait for the disk
            self._stale = False
            self.app.when_done(in_background(_find_unfinished), self._found)
            self.app.when_done(self.app.shelf(), self._describe_quick_game)
            self.app.compiling.start()

    def draw(self, gui: Gui) -> None:
        self._drawn, app = True, self.app
        x, y = gui.bounds.center
        middle, y = y, y - 72 * app.settings.offer_guide
        gui.image(_fan(0.92 * gui.scale, gui.tile_style), (x - 236, y - 54))
        gui.image(emblem(gui.real(96)), (x - 420, y + 116))
        gui.text("Sparrow", (x - 356, y + 98), 72, bold=True)
        gui.text(tr("Mahjong, by the rules of your table"), (x - 352, y + 156), theme.BUTTON, theme.QUIET)

        games: list[tuple[str, str, Icon, Run]] = [
            (
                mark("Quick game"),
                self._quick,
                "play",
                lambda: with_shelf(app, lambda shelf: start_last_game(app, shelf)),
            ),
            (mark("New game"), tr("Choose the rules and the players"), "plus", self._new_game),
            (
                mark("Challenge"),
                tr("Beat a bot that has the same tiles"),
                "trophy",
                self._open_challenge,
            ),
            (mark("Learn to play"), tr("One guided hand, for a first-time player"), "bulb", self._open_guide),
        ]
        if self.unfinished:
            games.insert(0, (mark("Continue"), self.unfinished.about, "next", self._continue))
        others: list[tuple[str, Icon, Run]] = [
            (tr("History"), "clock", self._open_history),
            (tr("Lab"), "flask", lambda: with_shelf(app, self._open_lab)),
            (tr("Rules"), "book", lambda: open_rules(app)),
            (tr("Settings"), "gear", lambda: app.push(SettingsScreen(app))),
            (tr("Keys"), "help", app.list_keys),
            (tr("Quit"), "close", app.quit),
        ]
        height = 88 * len(games) + 12 + 60 * math.ceil(len(others) / 2)
        grown = 100 * (gui.text_scale - 1)
        row = FRect(x + 120 - grown / 4, middle - height / 2, _MENU_WIDTH + grown, 76)
        for place, (label, about, icon, run) in enumerate(games):
            _large_button(gui, row, label, about, icon, run, main=place == 0)
            row.y += 88
        for place, (label, icon, run) in enumerate(others):
            width = (row.width - 12) / 2
            rect = FRect(row.x + place % 2 * (width + 12), row.y + 12 + place // 2 * 60, width, 48)
            widgets.button(gui, rect, label, run, icon=icon, size=theme.BODY)
        if app.settings.offer_guide:
            self._draw_offer(gui, FRect(x - 500, y + 212, 528, 160))

    def _draw_offer(self, gui: Gui, rect: FRect) -> None:
        gui.box(rect, theme.PANEL, theme.SKY, 14)
        x, width = rect.x + 24, rect.width - 48
        gui.text(tr("New to Mahjong?"), (x, rect.y + 32), theme.SCORE, bold=True, width=width, height=32)
        words = tr("Learn at the table, in about five minutes.")
        gui.text(words, (x, rect.y + 64), colour=theme.QUIET, width=width, height=30)
        button = FRect(x, rect.bottom - 66, width / 2 - 6, 46)
        widgets.button(gui, button, tr("Show me how"), self._open_guide, icon="bulb", name="Show me how")
        button = button.move_to(right=x + width)
        widgets.button(gui, button, tr("Not now"), self._decline_guide, look="quiet", name="Not now")

    def _decline_guide(self) -> None:
        self.app.change("offer_guide", False)
        self.app.gui.focus = self.first_focus

    def _open_guide(self) -> None:
        from game.ui.guide.screen import open_guide  # the home screen comes up sooner without it

        open_guide(self.app)

    def _found(self, unfinished: Unfinished | None) -> None:
        self.unfinished = unfinished
        if unfinished and self.app.screen is self and self.app.gui.focus == "Quick game":
            self.app.gui.focus = "Continue"

    def _describe_quick_game(self, shelf: Shelf) -> None:
        if file := shelf.find(self.app.settings.last_game.rules):
            labels = {entry.spec: tr(entry.label) for entry in self.app.roster.named}
            players = seated(self.app, file.rules)
            bots = list(dict.fromkeys(labels.get(spec, spec) for spec in players if spec != HUMAN))
            people = players.count(HUMAN)
            company = [tr("{people} people", people=people)] if people > 1 else [] if people else [tr("watching")]
            against = [tr("{levels} bots", levels=commas(bots))] if bots else []
            self._quick = "  ·  ".join([variant_name(file.rules.name), *company, *against])

    def _new_game(self) -> None:
        with_shelf(self.app, lambda shelf: self.app.push(NewGameScreen(self.app, shelf)))

    def _open_lab(self, shelf: Shelf) -> None:
        from game.ui.lab.screen import LabScreen  # the home screen comes up sooner without it

        if shelf.files:
            self.app.push(LabScreen(self.app, shelf.files[0].rules))

    def _open_history(self) -> None:
        from game.ui.history.screen import HistoryScreen  # the home screen comes up sooner without it

        self.app.push(HistoryScreen(self.app))

    def _open_challenge(self) -> None:
        from game.ui.challenge.screen import open_challenge  # the home screen comes up sooner without it

        open_challenge(self.app)

    def _continue(self) -> None:
        from game.ui.table.screen import resume_table  # the home screen comes up sooner without it

        try:
            if self.unfinished:
                resume_table(self.app, self.unfinished.path)
        except SparrowError as error:
            self.app.notify(str(error), warning=True)
            self._stale = True


def _find_unfinished() -> Unfinished | None:
    from game.records import library  # the home screen comes up sooner without it

    found = library.newest_unfinished()
    if found is None:
        return None
    setup, table = found[1].setup, found[1].table()
    parts = [variant_name(setup.rules.name), hand_name(setup.rules, table.standing)]
    players = setup.players[: setup.rules.players]
    if found[1].challenge:
        parts.insert(0, tr("Challenge"))
    elif players.count(HUMAN) == 1:
        seat = players.index(HUMAN)
        level = len(set(table.scores)) == 1 or len(players) == 1
        points, place = number(table.scores[seat]), ordinal(ranking(table.scores).index(seat))
        parts.append(
            tr("{points} points", points=points)
            if level
            else tr("{place} with {points} points", place=place, points=points)
        )
    return Unfinished(found[0], "  ·  ".join(parts))


def _large_button(gui: Gui, rect: FRect, label: str, about: str, icon: Icon, run: Run, main: bool) -> None:
    colour = widgets.button_face(gui, gui.spot(label, rect, run), rect, "main" if main else "plain")
    gui.icon(icon, (rect.x + 36, rect.centery), 24, colour)
    gui.text(tr(label), (rect.x + 68, rect.centery - 12), theme.SCORE, colour, bold=True, height=30)
    quiet = colour if main else theme.QUIET
    gui.text(about, (rect.x + 68, rect.centery + 15), theme.CAPTION, quiet, width=rect.width - 84, height=22)


def _fan(scale: float, style: TileStyle) -> pygame.Surface:
    """Tiles spread like a hand of cards. Each is drawn at twice its size, so that it stays sharp when turned."""

    def draw() -> pygame.Surface:
        image = pygame.Surface((round(680 * scale), round(300 * scale)), pygame.SRCALPHA)
        size = (round(2 * 90 * scale), round(2 * 120 * scale))
        shadow = tile_shadow(size)[0]
        for place, tile in sorted(enumerate(_FAN), key=lambda each: -abs(each[0] - len(_FAN) // 2)):
            turn = 8.4 * (place - len(_FAN) // 2)
            centre = pygame.Vector2(340, 740) + pygame.Vector2(0, -620).rotate(turn)
            face = pygame.Surface((size[0] + 8, size[1] + 8), pygame.SRCALPHA)
            face.fill("#6E563000")
            face.blit(tile_image(tile, size, style=TileStyle(False, style.high_contrast)), (4, 4))
            for layer, drop in ((shadow, 8), (shadow, 3), (face, 0)):
                turned = pygame.transform.rotozoom(layer, -turn, 0.5)
                image.blit(turned, turned.get_rect(center=(centre.x * scale, (centre.y + drop) * scale)))
        return image

    return PICTURES.get(("fan", scale, style.high_contrast), draw)
