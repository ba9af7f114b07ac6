"""Whatever is clicked, typed or resized, the window goes on."""

import random

import pygame
import pytest

from game.ui.table.screen import TableScreen

KEYS = [*["enter", "space", "tab"] * 4, *"cpkrwuantiehdv12?+-", "escape", "left", "right", "up", "down", "f1"]
KEYS += ["page down", "backspace", "shift+tab", "shift+left", "ctrl+a", "ctrl+c", "ctrl+v"]
SIZES = [(800, 600), (1024, 700), (1100, 1000), (320, 200)]


def poke(window, rng):
    roll = rng.random()
    width, height = window.app.window.size
    anywhere = (rng.randrange(width), rng.randrange(height))
    if roll < 0.45:
        window.key(rng.choice(KEYS), settle=False)
    elif roll < 0.8 and (names := [name for name, spot in window.spots.items() if spot.click and spot.visible]):
        window.click(rng.choice(names), settle=False)
    elif roll < 0.95:
        kind = rng.choice([pygame.MOUSEMOTION, pygame.MOUSEBUTTONDOWN, pygame.MOUSEBUTTONUP])
        window.post(kind, pos=anywhere, button=rng.randint(1, 3))
    elif roll < 0.995:
        window.post(pygame.MOUSEWHEEL, y=rng.randint(-9, 9))
    else:
        window.resize(rng.choice(SIZES))
    window.step(rng.choice([0.01, 0.3]))


@pytest.mark.parametrize(
    ("rules", "players"),
    [
        (None, ()),
        ("riichi", ("human", "greedy", "greedy", "greedy")),
        ("singapore", ("human", "human", "random", "human")),
    ],
    ids=["menus", "one person", "several people"],
)
def test_random_input_never_raises(window, home, rules, players):
    rng = random.Random(rules or "")
    visited = set()
    for count in range(200):
        if rules and count % 50 == 0 and not isinstance(window.screen, TableScreen):
            window.play(rules, players, seed=count)
        poke(window, rng)
        visited.add(type(window.screen))
    assert len(visited) >= 3
    assert not (home / "errors.log").exists()
