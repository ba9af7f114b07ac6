"""The window: a stack of screens, the input that reaches them, and frames drawn only when something has changed."""

import threading
import time
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from pathlib import Path
from typing import Any, TypeVar

import pygame
from pygame import FRect

from game import language, repairs, text
from game.engine.players import Roster
from game.language import Tongue, tr
from game.ui.art import felt
from game.ui.background import Compiling, in_background
from game.ui.heap import sweep_if_due
from game.ui.keys import REPEATING, Shortcut, key_of
from game.ui.kit import lettering, theme
from game.ui.kit.gui import Gui, Run, Spot, ease_out
from game.ui.screen import Screen
from game.ui.screens.dialogs import KeyList
from game.ui.settings import SPEEDS, Settings, save_settings
from game.ui.shelf import Shelf, read_shelf
from game.ui.sound import Sounds

_T = TypeVar("_T")
_FADE = 0.18
_CHORE_BUDGET = 0.004
_LULL = 0.25
_DOUBLE_CLICK = 0.2


class App:
    """Call `step` for each turn of the loop. Times are seconds on any steady clock."""

    def __init__(self, window: pygame.Window, roster: Roster, settings: Settings) -> None:
        self.window, self.roster, self.settings = window, roster, settings
        self.gui = Gui()
        self.sounds = Sounds()
        self.screens: list[Screen] = []
        self.running = True
        self.speed = settings.speed
        """The speed in force, which the command line may have set for this run alone."""
        self.held_keys: dict[int, str] = {}
        self.everywhere: list[Shortcut] = []
        """Keys that work on every screen, besides the window's own. Their labels are marked, and not yet translated."""
        self.open_file: Callable[[Path], object] = lambda path: None
        """What is done with a dropped file that the screen has no use of its own for."""
        self.chores: deque[Iterator[object]] = deque()
        """Work such as drawing pictures ahead of need, done a step at a time between frames."""
        self.between_frames = threading.Event()
        """Set except while a frame is drawn. A thread that waits for it leaves the interpreter to the frame."""
        self.between_frames.set()
        self.notices: dict[str, tuple[float, bool]] = {}
        self.compiling = Compiling()
        self._shelf: Future[Shelf] | None = None
        self._awaited: list[tuple[Future[Any], Callable[[Any], object]]] = []
        self._felt: tuple[object, pygame.Surface] | None = None
        self._beneath: pygame.Surface | None = None
        self._fading: tuple[pygame.Surface, float] | None = None
        self._focus_beneath: list[str | None] = []
        self._save_at: float | None = None
        self._pressed_at = 0.0
        self._last_state = ""
        self._drawn = False
        self._flipped_at = 0.0
        self._typing = True  # as pygame starts

    @property
    def screen(self) -> Screen:
        return self.screens[-1]

    @property
    def now(self) -> float:
        return self.gui.now

    @property
    def awaits(self) -> bool:
        """Whether the result of some work in the background is still to come."""
        return bool(self._awaited)

    def heeds(self, since: float) -> bool:
        """Whether the input in hand is meant for what came up at `since`, and is not the rest of a double click.

        A mouse button counts from when it went down. Keys wait less at the higher speeds.
        """
        if self.gui.by_keyboard:
            return self.now >= since + _DOUBLE_CLICK * min(1, self.speed)
        return self._pressed_at >= since + _DOUBLE_CLICK

    def guarded(self, since: float, run: Run) -> Run:
        """`run`, for a control that came up at `since` in the place of another."""
        return lambda: run() if self.heeds(since) else None

    def push(self, screen: Screen) -> None:
        if screen.is_aid:
            for beneath in self.screens:
                beneath.aided()
        self._focus_beneath.append(self.gui.focus)
        self.screens.append(screen)
        self._show(screen.first_focus, fade=screen.dims != 0)

    def pop(self) -> None:
        if len(self.screens) > 1:
            gone = self.screens.pop()
            try:
                gone.close()
            finally:
                self._show(self._focus_beneath.pop(), fade=gone.dims != 0)
            if len(self.screens) == 1:
                self.chores.clear()  # they would keep the closed screens in memory
            self.screen.resumed()

    def swap(self, screen: Screen) -> None:
        """Put `screen` in place of the one on top."""
        self.screens.pop().close()
        self.screens.append(screen)
        self._show(screen.first_focus, fade=True)

    def go_home(self) -> None:
        """Close every screen but the first."""
        while len(self.screens) > 2:
            self._focus_beneath.pop()
            self.screens.pop().close()
        self.pop()

    def notify(self, message: str, *, warning: bool = False) -> None:
        """Show a line at the top of the window for a while."""
        self.notices[text.plain(message, 300)] = (self.now + (10 if warning else 2), warning)
        self.notices = dict(list(self.notices.items())[-3:])
        self.gui.redraw()

    def when_done(self, future: Future[_T], then: Callable[[_T], object]) -> None:
        """Call `then` with the result, between frames."""
        self._awaited.append((future, then))

    def shelf(self) -> Future[Shelf]:
        """The rule files, read again in the background if any has changed."""
        if self._shelf is None or self._shelf.done():
            before = self._shelf.result() if self._shelf and not self._shelf.exception() else None
            self._shelf = in_background(lambda: read_shelf(before))
        return self._shelf

    def change(self, name: str, value: object) -> None:
        """Change a setting. It applies at once and is stored soon after."""
        setattr(self.settings, name, value)
        if name == "speed":
            self.speed = self.settings.speed
        elif name in Tongue._fields:
            language.use(self.settings.tongue)
            lettering.forget_widths()
            self._beneath, self.notices = None, {}
            for screen in self.screens:
                screen.translated()
        elif name == "full_screen" and value:
            self.window.set_fullscreen(desktop=True)
        elif name == "full_screen":
            self.window.set_windowed()
        self._save_at = self.now + 0.5
        self.gui.redraw()

    def shortcuts(self) -> list[Shortcut]:
        return [
            Shortcut("escape", tr("Back, or the menu"), self.screen.back),
            Shortcut("?", tr("This list"), self.list_keys),
            *(Shortcut(each.key, tr(each.label), each.run) for each in self.everywhere),
            Shortcut("f11", tr("Full screen"), lambda: self.change("full_screen", not self.settings.full_screen)),
            Shortcut("+", tr("Faster"), lambda: self._shift_speed(1)),
            Shortcut("=", "", lambda: self._shift_speed(1)),
            Shortcut("-", tr("Slower"), lambda: self._shift_speed(-1)),
            Shortcut("ctrl+m", tr("Mute"), self._toggle_mute),
            Shortcut("ctrl+q", tr("Quit"), self.quit),
        ]

    def list_keys(self) -> None:
        if isinstance(self.screen, KeyList):
            self.pop()
        else:
            self.push(KeyList(self, self.screen.shortcuts(), self.shortcuts()))

    def quit(self) -> None:
        self.running = False

    def close(self) -> None:
        while self.screens:
            self.screens.pop().close()
        self.compiling.stop()
        if self._save_at is not None:
            self._store_settings()
        language.use(Tongue())

    def step(self, now: float) -> bool:
        """Take input, let the screen move on, and draw if need be. Returns whether a frame was drawn."""
        self.gui.now = now
        self.sounds.volume = 0 if self.settings.muted else self.settings.volume
        stale = not self._drawn
        for event in pygame.event.get():
            if stale and event.type in _ANSWERS:  # input is matched against the spots of an up-to-date frame
                self._draw()
            self._handle(event)
            stale = stale or event.type in _ANSWERS
        for entry in [entry for entry in self._awaited if entry[0].done()]:
            self._awaited.remove(entry)
            entry[1](entry[0].result())
            self.gui.redraw()
        for notice in repairs.notices():
            self.notify(notice, warning=True)
        if self._save_at is not None and now >= self._save_at:
            self._store_settings()
        self.screen.update()
        if self.gui.redraw_at > now:
            self._do_chores()
            if now > self._flipped_at + _LULL and not self.awaits:
                sweep_if_due()
            return False
        self._flipped_at = now
        self.between_frames.clear()
        try:
            self._draw()
            self.window.flip()
        finally:
            self.between_frames.set()
        return True

    def _handle(self, event: pygame.Event) -> None:
        gui = self.gui
        if event.type in (pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP):
            density = self.window.get_surface().width / max(1, self.window.size[0])
            gui.point((event.pos[0] * density, event.pos[1] * density))
        if event.type in (pygame.QUIT, pygame.WINDOWCLOSE):
            self.quit()
        elif event.type == pygame.MOUSEBUTTONDOWN and event.button <= pygame.BUTTON_RIGHT:
            self._pressed_at = self.now
            if event.button == pygame.BUTTON_LEFT:
                gui.press()
            self.screen.clicked(event.button)
        elif event.type == pygame.MOUSEBUTTONUP and event.button == pygame.BUTTON_LEFT:
            if click := gui.release():
                click()
        elif event.type == pygame.MOUSEWHEEL:
            self.screen.wheeled(getattr(event, "precise_y", event.y))
        elif event.type == pygame.DROPFILE:
            self.screen.dropped(Path(event.file))
        elif event.type == pygame.KEYDOWN:
            key, repeated = key_of(event), event.key in self.held_keys
            self.held_keys[event.key] = key
            if key and (not repeated or key in REPEATING):
                self._key(key)
        elif event.type == pygame.KEYUP:
            self.held_keys.pop(event.key, None)
        elif event.type == pygame.TEXTINPUT and gui.focused and gui.focused.on_text:
            gui.focused.on_text(event.text)
        elif event.type == pygame.WINDOWLEAVE:
            gui.point((-1, -1))
        elif event.type == pygame.WINDOWSIZECHANGED and not self.settings.full_screen:
            self.change("window", self.window.size)
        if event.type != pygame.MOUSEMOTION:
            gui.redraw()

    def _key(self, key: str) -> None:
        focused, self.gui.by_keyboard = self.gui.focused, True
        if focused and focused.on_key and focused.on_key(key):
            return
        shortcut = next((each for each in self.screen.shortcuts() + self.shortcuts() if each.key == key), None)
        if focused and focused.click and (key == "enter" or (key == "space" and not shortcut)):
            focused.click()
        elif shortcut:
            shortcut.run()
        else:
            self.gui.navigate(key)

    def _show(self, focus: str | None, fade: bool) -> None:
        if fade and self._drawn and self.speed and not self.settings.reduced_motion:
            self._fading = (self.window.get_surface().copy(), self.now)
        self.gui.focus, self._beneath, self._drawn = focus, None, False
        self.gui.cover()
        self.gui.redraw()

    def _draw(self) -> None:
        gui, surface = self.gui, self.window.get_surface()
        gui.tile_style = self.settings.tile_style
        gui.text_scale = self.settings.text_size / 100
        gui.motion = self.speed > 0 and not self.settings.reduced_motion
        gui.begin()
        if self.screen.dims is not None and self._beneath and self._beneath.size == surface.size:
            surface.blit(self._beneath)
        else:
            self._draw_beneath(surface)
        gui.fit(surface, self.screen.least_size(surface.size))
        self.screen.draw(gui)
        self._draw_fade(surface)
        self._draw_notices()
        gui.end()
        self._allow_typing(gui.focused if gui.focused and gui.focused.on_text else None)
        self._drawn = True

    def _allow_typing(self, field: Spot | None) -> None:
        """An input method for Chinese or Japanese would swallow the table's keys, so it is on only in a text field."""
        if self._typing != (field is not None):
            self._typing = field is not None
            if field:
                pygame.key.set_text_input_rect(field.rect)
                pygame.key.start_text_input()
            else:
                pygame.key.stop_text_input()

    def _draw_beneath(self, surface: pygame.Surface) -> None:
        look = (surface.size, self.settings.felt)
        if self._felt is None or self._felt[0] != look:
            self._felt = (look, felt(*look).convert(surface))
        surface.blit(self._felt[1])
        first = max(place for place, screen in enumerate(self.screens) if screen.dims is None)
        for screen, above in zip(self.screens[first:], self.screens[first + 1 :], strict=False):
            self.gui.fit(surface, screen.least_size(surface.size))
            screen.draw(self.gui)
            self.gui.cover()
            self.gui.dim(above.dims or 0)
        self._beneath = None if self.screen.dims is None else surface.copy()

    def _draw_fade(self, surface: pygame.Surface) -> None:
        if self._fading:
            before, since = self._fading
            if self.now - since >= _FADE or before.size != surface.size:
                self._fading = None
                return
            before.set_alpha(min(254, round(255 * (1 - ease_out((self.now - since) / _FADE)))))
            surface.blit(before)
            self.gui.redraw()

    def _draw_notices(self) -> None:
        gui, y, size = self.gui, 16.0, self.gui.reading()
        self.notices = {message: shown for message, shown in self.notices.items() if shown[0] > self.now}
        for message, (until, warning) in self.notices.items():
            width = min(640, gui.measure(message, size) + 2)
            rect = FRect(0, y, width + (68 if warning else 40), gui.paragraph_height(message, width, size) + 24)
            rect.centerx = gui.bounds.centerx
            gui.box(rect, theme.PANEL, theme.ORANGE if warning else theme.OUTLINE)
            if warning:
                gui.icon("warning", (rect.x + 26, rect.y + 23), 20, theme.ORANGE)
            gui.paragraph(message, FRect(rect.right - 20 - width, rect.y + 12, width, 0), size)
            gui.redraw(until - self.now)
            y = rect.bottom + 8

    def _do_chores(self) -> None:
        until = time.perf_counter() + _CHORE_BUDGET
        while self.chores and time.perf_counter() < until:
            if next(self.chores[0], self) is self:
                self.chores.popleft()

    def _store_settings(self) -> None:
        self._save_at = None
        try:
            save_settings(self.settings)
        except OSError as error:
            self.notify(
                tr("Settings cannot be stored ({cause}). They hold until you quit.", cause=text.cause_of(error)),
                warning=True,
            )

    def _shift_speed(self, by: int) -> None:
        speeds = list(SPEEDS.items())
        nearest = min(range(len(speeds)), key=lambda place: abs(speeds[place][1] - self.speed))
        name, speed = speeds[min(max(nearest + by, 0), len(speeds) - 1)]
        self.change("speed", speed)
        self._notify_instead(tr("Speed: {speed}", speed=tr(name)))

    def _toggle_mute(self) -> None:
        self.change("muted", not self.settings.muted)
        self._notify_instead(tr("Sound off") if self.settings.muted else tr("Sound on"))

    def _notify_instead(self, state: str) -> None:
        """In place of the last such notice."""
        self.notices.pop(self._last_state, None)
        self._last_state = state
        self.notify(state)


_ANSWERS = (pygame.KEYDOWN, pygame.TEXTINPUT, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP)
