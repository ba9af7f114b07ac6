"""Drives the real window through pygame's event queue."""

import time

import pygame

from ai.roster import Bots
from game import folders
from game.engine.players import Setup
from game.records.journal import Journal
from game.ui.app import open_app
from game.ui.table.screen import TableScreen, open_table, resume_table
from tests.engine.staging import rules_named
from tools.soak import inputs
from tools.soak.monkey import Monkey

PERSON_AND_BOTS = ("human", "greedy", "greedy", "greedy")


class Driver:
    def __init__(self, size=(1024, 700), roster=None):
        self.app = open_app(roster or Bots())
        self.now = self.app.now
        self.app.speed = 0
        self.resize(size)

    @property
    def screen(self):
        return self.app.screen

    @property
    def spots(self):
        return self.app.gui.spots

    @property
    def table(self):
        return self.screen.playback.table

    def close(self):
        self.app.close()
        self.app.window.destroy()
        pygame.event.clear()

    def resize(self, size):
        self.app.window.size = size
        self.step()

    def step(self, seconds=0.02):
        self.now += seconds
        return self.app.step(self.now)

    def settle(self):
        """Let background work, pauses and animation run out, so that the screen waits for the player."""
        deadline = time.monotonic() + 600  # long enough to compile the kernels
        calm = 0
        while calm < 2:
            assert time.monotonic() < deadline, "the window never came to rest"
            self.app.chores.clear()
            working = self._working()  # the clock stands still meanwhile, so a slow machine changes nothing
            time.sleep(0.004 if working else 0)
            self.step(0 if working else 0.25)
            table = self.screen if isinstance(self.screen, TableScreen) else None
            playing = table and (table.worker.busy or (table.playback.busy and not table.paused))
            calm = 0 if working or playing or self.app.awaits else calm + 1

    def _working(self):
        return self.app.awaits or (isinstance(self.screen, TableScreen) and self.screen.worker.busy)

    post = staticmethod(inputs.post)

    def poke(self, rng):
        """One random input."""
        Monkey(self.app, [folders.home() / "absent.sparrow"], rng).poke()
        self.step(rng.choice([0.01, 0.3]))

    def point(self, name):
        spot = self.spots[name]
        assert spot.visible, f"{name} is scrolled out of sight"
        self.post(pygame.MOUSEMOTION, pos=spot.visible.center)
        self.step()
        return spot.visible.center

    def click(self, name, button=pygame.BUTTON_LEFT, settle=True):
        place = self.spots[name].visible.center
        assert self.spots[name].visible, f"{name} is scrolled out of sight"
        inputs.click(place, button)
        self.settle() if settle else self.step()

    def key(self, name, settle=True, release=True):
        inputs.press(name, release=release)
        self.settle() if settle else self.step()

    def type(self, text):
        for sign in text:
            self.key("space" if sign == " " else sign, settle=False)

    def play(self, rules="riichi", players=PERSON_AND_BOTS, seed=1, **options):
        rules = rules_named(rules, **options)
        open_table(self.app, Setup(rules=rules, seed=seed, players=players[: rules.players]))
        self.settle()

    def take_over(self, game, players=PERSON_AND_BOTS):
        """Sit down at a game from `tests.engine.staging`, by way of its save."""
        journal = Journal.begin(Setup(rules=game.rules, seed=game.seed, players=players))
        journal.record(game.steps)
        journal.close()
        resume_table(self.app, journal.path)
        self.settle()

    def hand_spot(self, notation):
        """The name of the first spot in the hand that holds such a tile."""
        tiles = [str(sprite.tile) for sprite in self.screen.stage.own_hand()]
        return f"hand {tiles.index(notation)}"

    def texts(self):
        """Every line of text in a fresh frame, joined by spaces."""
        gui, lines = self.app.gui, []
        draw = gui.text
        gui.text = lambda text, *rest, **more: (lines.append(text), draw(text, *rest, **more))[1]
        try:
            gui.redraw()
            self.step(0)
        finally:
            del gui.text
        return " ".join(lines)
