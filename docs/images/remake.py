"""Draws the manual's screenshots again. Run `python -m docs.images.remake`; it needs no display."""

import os
import tempfile
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pygame

from ai.roster import Bots
from game.engine.actions import Call, Discard
from game.engine.game import Game
from game.engine.position_examples import EXAMPLES
from game.records.timeline import Bookmark
from game.rulebook.loader import load_rules
from game.ui.lab.screen import LabScreen
from game.ui.replay.opening import open_replay
from tests.ui.driver import Driver
from tests.ui.games import played, shelved


def lively_game() -> Game:
    """The first seeded hand in which the player has a choice of calls, late on, against a riichi and some melds."""
    rules = load_rules("riichi")
    for seed in range(10_000):
        game = Game(rules, seed)
        bots = [Bots().player("greedy:epsilon=0.3", rules, seed, seat) for seat in range(4)]
        game.next_hand()
        while decision := game.decision:
            table, calls = game.table, sum(isinstance(action, Call) for action in decision.legal)
            lively = table.left < 36 and any(table.ready) and sum(map(bool, table.melds)) >= 2
            if lively and decision.seat == 0 and calls == 2 and not table.melds[0]:
                return game
            game.act(bots[decision.seat].choose(game.view(decision.seat), decision.legal))
    raise SystemExit("no hand was lively enough")


def show_a_mistake(window: Driver) -> None:
    """The costliest discard of a careless player's East round, among those made in mid-hand."""
    open_replay(window.app, Bookmark(shelved(played("riichi", hands=99, seed=3, Length="East only"))))
    window.settle()
    screen = window.screen
    marked = screen.panel.findings.review.costliest()
    judged = next(each for each in marked if each.turn > 6 and type(each.played) is type(each.best) is Discard)
    screen.seek(screen.reel.stops.of_step(judged.step))
    for _ in range(4):
        window.settle()


def main() -> None:
    # The felt's grain would be most of the file's size.
    with (
        tempfile.TemporaryDirectory() as home,
        patch("game.ui.art.cloth._grain", lambda: np.full((256, 256), 28, "u1")),
    ):
        os.environ.update(SPARROW_HOME=home, SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy")
        window = Driver((1280, 800))
        window.take_over(lively_game(), ("human", *[Bots().default] * 3))
        pygame.image.save(window.app.window.get_surface(), Path(__file__).with_name("table.png"))
        window.app.push(LabScreen(window.app, load_rules("riichi"), EXAMPLES[1].text))
        window.settle()
        window.key("a")
        window.key("enter")
        pygame.image.save(window.app.window.get_surface(), Path(__file__).with_name("lab.png"))
        window.app.go_home()
        window.app.gui.by_keyboard = False
        show_a_mistake(window)
        pygame.image.save(window.app.window.get_surface(), Path(__file__).with_name("replay.png"))
        window.close()


if __name__ == "__main__":
    main()
