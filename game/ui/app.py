"""Opens the window and runs it."""

import contextlib
import os
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

import pygame

from game.engine.players import Roster, Setup
from game.errors import SparrowError
from game.language import mark, tr
from game.ui import crash
from game.ui.art import emblem
from game.ui.drivers import hushed
from game.ui.heap import defer_sweeps, return_large_blocks
from game.ui.keys import Shortcut
from game.ui.screens.dialogs import Menu
from game.ui.screens.home import HomeScreen, open_rules
from game.ui.screens.terms import list_terms, term_tips
from game.ui.settings import Settings, load_settings
from game.ui.shell import App

FRAME = 1 / 60
_LEAST_WINDOW = (800, 600)
_DESKTOP_BARS = 64
_ERRORS_IN_A_ROW = 3


class NoDisplayError(SparrowError):
    """There is no screen to open a window on."""


@dataclass(frozen=True)
class Resume:
    """A save to go on with. `players`, if given, take the seats in place of its own."""

    path: Path
    players: tuple[str, ...] = ()


Start: TypeAlias = Setup | Resume | Callable[[App], object]
"""A game to sit down at, or a call that opens some other screen."""


def run(roster: Roster, start: Start | None = None, speed: float | None = None) -> None:
    """Show the home screen, or go straight to `start`, until the window is closed. `speed` holds for this run alone."""
    app = open_app(roster)
    try:
        app.speed = app.speed if speed is None else speed
        if callable(start):
            start(app)
        elif start:
            _sit_down(app, start)
        loop(app)
    finally:
        app.close()
        pygame.quit()


def open_app(roster: Roster) -> App:
    """A window with the home screen in it. Raises `NoDisplayError`."""
    return_large_blocks()
    defer_sweeps()
    settings, notice = load_settings()
    app = App(_open_window(settings), roster, settings)
    app.gui.now = time.monotonic()
    app.everywhere.append(Shortcut("f1", mark("Rules"), lambda: open_rules(app)))
    app.everywhere.append(Shortcut("f2", mark("Terms on this screen"), lambda: list_terms(app)))
    app.gui.explain = lambda text: term_tips(app, text)
    app.open_file = lambda path: _open_file(app, path)
    app.push(HomeScreen(app))
    if notice:
        app.notify(notice, warning=True)
    return app


def loop(app: App) -> None:
    """Run until the player quits. An unexpected error leads home: the game is safe in its save."""
    sys.setswitchinterval(0.001)  # so that a thinking bot hands the interpreter back well within a frame
    errors = 0
    with contextlib.suppress(KeyboardInterrupt):
        while app.running:
            began = time.monotonic()
            try:
                app.step(began)
                errors = 0
            except Exception as error:
                errors += 1
                words = crash.explain(error)
                if errors == _ERRORS_IN_A_ROW:  # not even the home screen works
                    sys.exit(f"sparrow: {words}")
                _retreat(app, words)
            time.sleep(max(0.001, began + FRAME - time.monotonic()))


def _retreat(app: App, words: str) -> None:
    """Close every screen, even one that fails again as it closes, and say what happened."""
    while len(app.screens) > 1:
        try:
            app.go_home()
        except Exception as error:
            crash.explain(error)
    app.held_keys.clear()  # their releases may have been among the events that were lost
    kept = tr("Games are saved move by move, so you can go on from where you were.")
    app.push(Menu(app, tr("Something went wrong"), f"{words}\n{kept}", [(tr("Close"), lambda: None)]))


def _sit_down(app: App, start: Setup | Resume) -> None:
    from game.ui.table.screen import open_table, resume_table  # the home screen comes up sooner without it

    if isinstance(start, Setup):
        open_table(app, start)
    else:
        resume_table(app, start.path, start.players)


def _open_file(app: App, path: Path) -> None:
    from game.records.timeline import Bookmark
    from game.ui.replay.opening import open_replay

    open_replay(app, Bookmark(path))


def _open_window(settings: Settings) -> pygame.Window:
    os.environ.setdefault("SDL_WINDOWS_DPI_AWARENESS", "permonitorv2")
    os.environ["SDL_VIDEO_X11_WMCLASS"] = "sparrow"  # pygame has set it to the name of the script
    os.environ.setdefault("SDL_VIDEO_ALLOW_SCREENSAVER", "1")
    try:
        with hushed():
            pygame.display.init()
        driver = pygame.display.get_driver()
        if driver in ("offscreen", "dummy") and not os.environ.get("SDL_VIDEODRIVER"):
            raise NoDisplayError("there is no display to open a window on")
        if driver == "x11":  # frames are drawn in memory, and a detour through OpenGL only costs time
            os.environ.setdefault("SDL_FRAMEBUFFER_ACCELERATION", "0")
        window = pygame.Window("Sparrow", _window_size(settings), resizable=True, allow_high_dpi=True)
    except pygame.error as error:
        raise NoDisplayError(f"there is no display to open a window on ({error})") from None
    window.minimum_size = _LEAST_WINDOW
    window.set_icon(emblem(64))
    if settings.full_screen:
        window.set_fullscreen(desktop=True)
    pygame.key.set_repeat(350, 45)
    return window


def _window_size(settings: Settings) -> tuple[int, int]:
    """As it was left, or else a comfortable share of the desktop; never more than the desktop."""
    across, down = pygame.display.get_desktop_sizes()[0]
    scale = max(1, 0.8 * min(across / 1280, down / 800))
    width, height = settings.window or (round(1280 * scale), min(round(800 * scale), down - _DESKTOP_BARS))
    return max(_LEAST_WINDOW[0], min(width, across)), max(_LEAST_WINDOW[1], min(height, down))
