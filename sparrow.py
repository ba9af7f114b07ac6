"""Sparrow's public Python API. docs/python.md says what of it is promised; `game` and `ai` are internal names."""

from ai.learned.extra import make_env
from ai.roster import make_bot
from game.engine.actions import Abort, Action, Call, Decision, DeclareWin, Discard, Pass
from game.engine.game import Game, play
from game.engine.players import Player
from game.engine.view import View
from game.errors import IllegalActionError, SparrowError
from game.notation import parse_tiles
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules
from game.scoring.typed import score_hand
from game.tiles import Meld, Tile

__all__ = [
    "Abort",
    "Action",
    "Call",
    "Decision",
    "DeclareWin",
    "Discard",
    "Game",
    "IllegalActionError",
    "Meld",
    "Pass",
    "Player",
    "Rules",
    "SparrowError",
    "Tile",
    "View",
    "load_rules",
    "make_bot",
    "make_env",
    "parse_tiles",
    "play",
    "score_hand",
]
