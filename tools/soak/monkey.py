"""Random input for whatever screen is on show."""

from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random

import pygame

from game.ui.kit.gui import Spot
from game.ui.shell import App
from tools.soak.inputs import click, post, press

KINDS = {
    "button": 72,
    "shortcut": 36,
    "key": 44,
    "pointer": 20,
    "wheel": 10,
    "drag": 10,
    "text": 4,
    "drop": 2,
    "resize": 1,
}
"""The methods of `Monkey`, and how often each is used."""
_KEYS = [
    *["enter", "space", "tab", "left", "right", "up", "down"] * 6,
    *"abcdefghijklmnopqrstuvwxyz0123456789?+-[].,/",
    *["escape", "backspace", "delete", "home", "end", "page up", "page down", "f1", "shift+tab", "shift+left"],
    *["ctrl+a", "ctrl+c", "ctrl+v", "ctrl+x", "ctrl+z"],
]
_TEXTS = ["123m456p789s11z", "11111m", "rules=mcr", "-1", "9" * 30, "東風戰", "{0} %s <b>", "\u202e\x07🀄", "w" * 500]
_SIZES = [(800, 600), (1024, 700), (1280, 800), (800, 1000), (1920, 1080), (320, 200)]


class Monkey:
    """Each method posts one input, and says what it was."""

    def __init__(self, app: App, files: Sequence[Path], rng: Random) -> None:
        self._app, self._files, self._rng = app, files, rng

    def poke(self) -> tuple[str, str]:
        """The kind of input, and its details."""
        [kind] = self._rng.choices(list(KINDS), list(KINDS.values()))
        return kind, getattr(self, kind)()

    def button(self) -> str:
        name, place = self._aim(lambda spot: spot.click)
        click(place)
        return name

    def shortcut(self) -> str:
        return self._press(self._rng.choice(self._app.screen.shortcuts() or self._app.shortcuts()).key)

    def key(self) -> str:
        return self._press(self._rng.choice(_KEYS))

    def pointer(self) -> str:
        kind = self._rng.choice([pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP, pygame.WINDOWLEAVE])
        place, button = self._anywhere(), self._rng.randint(1, 3)
        post(kind, pos=place, button=button)
        return f"{pygame.event.event_name(kind)} {button} at {place}"

    def wheel(self) -> str:
        place, notches = self._anywhere(), self._rng.randint(-20, 20)
        post(pygame.MOUSEMOTION, pos=place)
        post(pygame.MOUSEWHEEL, y=notches)
        return f"{notches} at {place}"

    def drag(self) -> str:
        name, start = self._aim(lambda spot: spot.on_drag)
        path = [self._anywhere(), self._anywhere()]
        post(pygame.MOUSEBUTTONDOWN, pos=start, button=pygame.BUTTON_LEFT)
        for place in path:
            post(pygame.MOUSEMOTION, pos=place)
        post(pygame.MOUSEBUTTONUP, pos=path[-1], button=pygame.BUTTON_LEFT)
        return f"{name} to {path}"

    def text(self) -> str:
        name, place = self._aim(lambda spot: spot.on_text)
        text = self._rng.choice(_TEXTS)
        click(place)
        post(pygame.TEXTINPUT, text=text)
        return f"{text!r:.40} in {name}"

    def drop(self) -> str:
        path = self._rng.choice(self._files)
        post(pygame.DROPFILE, file=str(path))
        return path.name

    def resize(self) -> str:
        rng = self._rng
        self._app.window.size = size = rng.choice([*_SIZES, (rng.randint(800, 1600), rng.randint(600, 1000))])
        return str(size)

    def _press(self, key: str) -> str:
        press(key, release=self._rng.random() < 0.98)
        return key

    def _aim(self, suits: Callable[[Spot], object]) -> tuple[str, tuple[int, int]]:
        """A spot that suits, or else any place."""
        spots = [spot for spot in self._app.gui.spots.values() if suits(spot) and spot.visible]
        spot = self._rng.choice(spots) if spots else None
        return (spot.name, spot.visible.center) if spot else ("no spot", self._anywhere())

    def _anywhere(self) -> tuple[int, int]:
        """In the window, or a little outside it."""
        width, height = self._app.window.size
        return self._rng.randint(-20, width + 20), self._rng.randint(-20, height + 20)
