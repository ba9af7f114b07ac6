"""A case is one session of random input in the real window, with no display and a clock of its own.

Work in the background is waited for, so that a seed repeats. Only after a few hasty inputs does timing play a part.
"""

import contextlib
import pkgutil
import time
from collections import deque
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from random import Random
from unittest.mock import patch

import psutil
from msgspec.structs import replace

import game.ui
from ai.roster import Bots
from game import folders
from game.engine.players import HUMAN, Setup
from game.records import save
from game.ui.app import open_app
from game.ui.challenge.screen import open_challenge
from game.ui.history.chooser import Chooser
from game.ui.history.screen import HistoryScreen
from game.ui.screen import Screen
from game.ui.screens.dialogs import Overlay
from game.ui.shell import App
from game.ui.table.frame import StageScreen
from game.ui.table.screen import TableScreen, open_table
from tools.soak import memory
from tools.soak.cases import VARIANTS, WALLS, Case, Outcome, Soak, SoakError, any_rules, check_the_log, pulse
from tools.soak.files import make_files, sound_records
from tools.soak.inputs import press
from tools.soak.monkey import KINDS, Monkey

_HASTY = 0.05
_IDLE = 0.2
"""The shares of inputs after which the window gets no time to finish, and time to spare for its chores."""
_VISITS = 12
_LONGEST_VISIT = 100
"""Inputs. Then the window is led elsewhere, since chance alone seldom leaves a screen or ends a match."""
_MOST_MOVES = 500
_BASES = (Overlay, Chooser, StageScreen)


class Session:
    def __init__(self, app: App, outcome: Outcome, rng: Random) -> None:
        self.app, self.outcome, self.rng = app, outcome, rng
        self.latest: deque[str] = deque(maxlen=12)

    def poke(self, monkey: Monkey) -> None:
        screen = type(self.app.screen).__name__
        kind, details = monkey.poke()
        self.latest.append(f"{self.outcome.done + 1}. {screen}: {kind} {details}")
        self.step(self.rng.choice([0.02, 0.3, 2]))
        if self.rng.random() >= _HASTY:
            self.rest()
        if self.rng.random() < _IDLE:
            self.step(0.3)
        self.outcome.done += 1
        self.outcome.saw("screens", screen)
        self.outcome.saw("inputs", kind)
        check_the_log()

    def lead_elsewhere(self) -> None:
        self.app.go_home()
        self.rng.choice([self.rest, self.rest, self.sit_down, self.sit_down, self.look_back, self.take_challenge])()
        self.step(1)
        self.rest()

    def sit_down(self) -> None:
        """With any rules and company. Some matches are played out, for the sake of their result."""
        rng = self.rng
        rules, _ = any_rules(rng.choice(VARIANTS), rng)
        to_the_end = rng.random() < 0.4
        if to_the_end:
            rules = replace(rules, match=replace(rules.match, max_hands=1))
        players = tuple(rng.choices([HUMAN, "greedy", "random", "heuristic"], [2, 4, 1, 1], k=rules.players))
        open_table(self.app, Setup(rules=rules, seed=rng.getrandbits(32), wall=rng.choice(WALLS), players=players))
        self.rest()
        if to_the_end and isinstance(self.app.screen, TableScreen):
            self.play_out()

    def look_back(self) -> None:
        self.app.push(HistoryScreen(self.app))
        self.go_on_with(["x", "i", "2", "down"])

    def take_challenge(self) -> None:
        open_challenge(self.app)
        self.go_on_with(["enter", "tab"])

    def go_on_with(self, keys: list[str]) -> None:
        for _ in range(2):  # a screen begins to load at its first step
            self.step(1)
            self.rest()
        press(self.rng.choice(keys))

    def play_out(self) -> None:
        """Make the people's moves for them, with few frames, until the table gives way to the result."""
        app, table, speed = self.app, self.app.screen, self.app.speed
        assert isinstance(table, TableScreen)
        app.speed = 0
        for _ in range(_MOST_MOVES):
            if table.card:
                press("enter")
                self.step(1)
            elif prompt := table.playback.prompt:
                table.playback.prompt = None
                table.worker.answer(prompt, prompt.decision.legal[0], automatic=True)
            while table.worker.busy and app.screen is table:
                time.sleep(0.002)
                table.update()
            if app.screen is not table:
                app.speed = speed
                return
            app.gui.now += 1
            table.update()
        raise SoakError("the table has stalled")

    def step(self, seconds: float) -> None:
        self.app.step(self.app.now + seconds)

    def rest(self) -> None:
        """The clock stands still meanwhile, and few frames are drawn, which would take the time from the work."""
        pause = 0.002
        while self.app.awaits or (isinstance(table := self.app.screen, TableScreen) and table.worker.busy):
            time.sleep(pause)
            pause = min(2 * pause, 0.25)
            self.step(0)


def run_session(case: Case, outcome: Outcome) -> None:
    rng, megabytes, process = case.random(), [], psutil.Process()
    records = sound_records(rng)
    files = make_files(folders.home().parent / "files", records, rng)
    folders.saves().mkdir(parents=True)
    for name in rng.sample([name for name in records if name.endswith(save.SUFFIX)], 3):
        (folders.saves() / name).write_bytes(records[name])
    with _confined(folders.home().parent / "files", Random(rng.random())):
        app = open_app(Bots())
        session, monkey = Session(app, outcome, rng), Monkey(app, files, rng)
        try:
            while outcome.done < case.length:
                if outcome.done % min(_LONGEST_VISIT, 1 + case.length // _VISITS) == 0:
                    session.lead_elsewhere()
                pulse()
                session.poke(monkey)
                megabytes.append(process.memory_info().rss / 1e6)
        except Exception as error:
            error.add_note("\n  ".join(["The last inputs:", *session.latest]))
            raise
        app.close()
    check_the_log()
    is_level, line = memory.verdict(megabytes)
    if not is_level:
        raise SoakError(line)
    outcome.notes.append(line)


@contextlib.contextmanager
def _confined(folder: Path, rng: Random) -> Iterator[None]:
    """Keep imports and exports inside `folder`, and seed the new games."""
    go_to = Chooser.go_to

    def go_within(chooser: Chooser, path: Path) -> None:
        go_to(chooser, path if path.is_relative_to(folder) and ".." not in path.parts else folder)

    with (
        patch.object(Chooser, "go_to", go_within),
        patch("game.ui.history.chooser._places", lambda: {"Home folder": folder}),
        patch("secrets.randbelow", rng.randrange),
        patch("secrets.randbits", rng.getrandbits),
    ):
        yield


def _wanted() -> dict[str, list[str]]:
    for module in pkgutil.walk_packages(game.ui.__path__, "game.ui."):
        import_module(module.name)
    screens = sorted(each.__name__ for each in _kinds_of(Screen) if each not in _BASES)
    return {"screens": screens, "inputs": list(KINDS)}


def _kinds_of(base: type[Screen]) -> Iterator[type[Screen]]:
    for kind in base.__subclasses__():
        yield kind
        yield from _kinds_of(kind)


SOAK = Soak("window", "input", count=100_000, length=20_000, run=run_session, wanted=_wanted, isolated=True)
