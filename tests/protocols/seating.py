"""Seats mock programs, and plays short games with them."""

import os
import sys
import time
from pathlib import Path

from msgspec.structs import replace

from ai.protocols.guest import default_move
from ai.roster import Bots
from game import folders
from game.engine.game import Game
from game.engine.walls import shuffled_layout
from tests.engine.staging import rules_named

MOCK = Path(__file__).with_name("mock_bot.py")
MJAI_DIALECTS = ("mjai", "mjai-app", "akochan")
SPARROW = f'"{sys.executable}" "{folders.ROOT / "main.py"}"'


class Idle:
    def choose(self, view, legal):
        return default_move(view, legal)


def mock_spec(dialect, vice="none", folder="", timeout=20):
    protocol = dialect if dialect in MJAI_DIALECTS else "botzone"
    return f'{protocol}:timeout={timeout}:"{sys.executable}" -S "{MOCK}" {dialect} {vice} "{folder}"'


def rules_for(dialect):
    return rules_named("riichi" if dialect in MJAI_DIALECTS else "mcr-competition")


def seat(spec, rules, place=0):
    return Bots().trusting([spec]).player(spec, rules, 0, place)


def deal_short_hand(game, draws=12):
    """A hand with only a few draws, since some bots are started afresh for each request."""
    standing = game.table.next_standing
    game.next_hand(replace(shuffled_layout(game.rules, "plain", f"{standing.hand}", standing.dealer), left=draws))
    return game


def short_game(rules, draws=12):
    return deal_short_hand(Game(rules), draws)


def signed(folder):
    """The processes that a mock has said are its own."""
    return [int(path.stem) for path in folder.glob("*.pid")]


def survivors(folder, wait=0):
    deadline = time.monotonic() + wait
    while (alive := [pid for pid in signed(folder) if _exists(pid)]) and time.monotonic() < deadline:
        time.sleep(0.02)
    return alive


def _exists(pid):
    try:
        os.kill(pid, 0)
    except ProcessLookupError:
        return False
    return True
