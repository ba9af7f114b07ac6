"""The process that `kills` ends: the real window, playing on as fast as it can.

python -m tools.soak.victim PARENT WITNESS VARIANT SEED

It writes each move to the file WITNESS as the engine makes it, and so before the save hears of it. A line holds the
number of steps that the game now has, and then the new step, unless some were taken back.
"""

import sys
import time
from collections.abc import Iterable
from io import FileIO
from random import Random
from unittest.mock import patch

import psutil

from ai.roster import Bots
from game.engine.actions import Action
from game.engine.events import Event, Layout, Standing, Step
from game.engine.game import Game
from game.engine.players import HUMAN, Setup
from game.records import library, save
from game.ui.app import open_app
from game.ui.table.screen import TableScreen, open_table, resume_table
from tools.soak.cases import WALLS, any_rules
from tools.soak.inputs import press

_KEYS = [*["enter", "space"] * 6, "left", "right", "w", "p", "u"]


class Witnessed(Game):
    witness: FileIO

    def next_hand(self, layout: Layout | None = None, standing: Standing | None = None) -> tuple[Event, ...]:
        return self._tell(super().next_hand(layout, standing))

    def act(self, action: Action) -> tuple[Event, ...]:
        return self._tell(super().act(action))

    def restore(self, steps: Iterable[Step]) -> None:
        super().restore(steps)
        self.witness.write(b"%d \n" % len(self.steps))

    def _tell(self, events: tuple[Event, ...]) -> tuple[Event, ...]:
        self.witness.write(b"%d %s" % (len(self.steps), save.encode_line(self.steps[-1])))
        return events


def play(parent: str, witness: str, variant: str, seed: str) -> None:
    """Go on with the game as Continue does, or else begin one. It returns once the match or `parent` ends."""
    rng, app = Random(seed), open_app(Bots())
    Witnessed.witness = FileIO(witness, "a")
    app.window.size = app.window.minimum_size
    app.speed, app.settings.hints = 0, "off"
    with patch("game.engine.game.Game", Witnessed):
        if unfinished := library.newest_unfinished():
            resume_table(app, unfinished[0])
        else:
            rules, _ = any_rules(variant, rng)
            players = (HUMAN, *["greedy"] * (rules.players - 1))
            open_table(app, Setup(rules=rules, seed=rng.getrandbits(32), wall=rng.choice(WALLS), players=players))
        table = app.screen
        assert isinstance(table, TableScreen)
        while table in app.screens and psutil.pid_exists(int(parent)):
            if app.screen is not table:
                app.pop()
            elif not table.worker.busy:
                press(rng.choice(_KEYS))
                app.change("volume", rng.random())  # so that the settings are being written too
            app.step(app.now + 1)
            time.sleep(0.02 if not table.playback.history else 0.001)
    app.close()


if __name__ == "__main__":
    play(*sys.argv[1:])
