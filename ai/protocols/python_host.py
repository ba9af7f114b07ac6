"""The process in which a `python:MODULE:CLASS` player runs, so that it can hang, crash or print and harm no game.

Each line of input is a pickled request in base 64. Each line of output is JSON: Sparrow unpickles nothing from here.
"""

import base64
import importlib
import json
import os
import pickle
import random
import sys
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from game.engine.actions import Action, Call, Discard
from game.engine.view import View
from game.rulebook.schema import Rules
from game.tiles import in_order


class _Seat:
    """Its methods are the requests."""

    def __init__(self, module: str, name: str) -> None:
        self._module, self._name = module, name

    def load(self) -> None:
        if self._module.endswith(".py"):
            path = Path(self._module).resolve(strict=True)
            sys.path.insert(0, str(path.parent))
        module = importlib.import_module(path.stem if self._module.endswith(".py") else self._module)
        self._make: Callable[[], Any] = getattr(module, self._name)
        if not hasattr(self._make, "choose"):
            raise TypeError(f"{self._name} has no method choose(view, legal)")

    def begin(self, rules: bytes, seed: int) -> None:
        self._rules = _rules_from(rules)
        random.seed(seed)
        self._player = self._make()

    def choose(self, view: View, legal: tuple[Action, ...]) -> int | str:
        """The place of the answer in `legal`, or else what the answer was."""
        action = self._player.choose(replace(view, rules=self._rules), legal)
        if isinstance(action, Discard):
            action = Discard(action.tile, action.ready)
        elif isinstance(action, Call):
            action = Call(action.kind, in_order(action.tiles))
        return legal.index(action) if action in legal else repr(action)[:200]

    def hand_ended(self, view: View) -> None:
        if hasattr(self._player, "hand_ended"):
            self._player.hand_ended(replace(view, rules=self._rules))


@lru_cache(maxsize=1)
def _rules_from(pickled: bytes) -> Rules:
    """The same object for each game, since the tables made from rules are cached by identity."""
    rules: Rules = pickle.loads(pickled)
    return rules


def _describe(error: Exception) -> str:
    place = ""
    frame = error.__traceback__
    while frame:
        name = frame.tb_frame.f_code.co_filename
        if name != __file__ and "importlib" not in name:
            place = f" ({Path(name).name}, line {frame.tb_lineno})"
        frame = frame.tb_next
    return f"{type(error).__name__}: {str(error)[:200]}{place}"


def main() -> None:
    requests, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "w", encoding="ascii")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.path.insert(0, str(Path.cwd()))
    seat = _Seat(*sys.argv[1:])
    for line in requests:
        method, *arguments = pickle.loads(base64.b64decode(line))
        try:
            answer = {"result": getattr(seat, method)(*arguments)}
        except Exception as error:
            answer = {"error": _describe(error)}
        print(json.dumps(answer), file=answers, flush=True)
