"""Seats any Python class that has a `choose(view, legal)` method."""

import atexit
import base64
import json
import pickle
import random
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from ai.protocols.guest import ProgramGuest, illegal
from ai.protocols.program import FaultError, Program
from game import folders
from game.engine.actions import Action
from game.engine.view import View
from game.rulebook.schema import Rules

_HOST = f"import sys; sys.path.insert(0, {str(folders.ROOT)!a}); from ai.protocols.python_host import main; main()"

_idle: dict[object, list[Program]] = {}
"""Hosts between games. Starting Python and importing a model takes far longer than a hand."""


class PythonGuest(ProgramGuest):
    def __init__(self, module: str, name: str, timeout: float, rules: Rules | None = None, seed: str = "") -> None:
        super().__init__([sys.executable, "-P", "-c", _HOST, module, name], timeout)
        self._idle = _idle.setdefault((module, name, timeout, Path.cwd()), [])
        self._beginning = ("begin", pickle.dumps(rules), random.Random(seed).getrandbits(64))
        self._begun = False
        self._awaited = False

    def load(self) -> Program:
        """The host, with the class imported. Raises `FaultError`."""
        while self._program is None and self._idle and not self._closed:
            self._program = self._idle.pop()
            if self._program.has_ended():
                self._stop()
        program = self._program
        if program is None:
            program = self._start()
            self._ask(program, "load")
        return program

    def close(self) -> None:
        if self._busy.acquire(blocking=False):
            if self._program and not self._awaited:
                self._idle.append(self._program)
                self._program = None
            self._busy.release()
        super().close()

    def _decide(self, view: View, legal: Sequence[Action]) -> Action:
        answer = self._tell("choose", view, tuple(legal))
        if not isinstance(answer, int) or not 0 <= answer < len(legal):
            raise illegal(str(answer), legal)
        return legal[answer]

    def _finish_hand(self, view: View) -> None:
        if self._begun:
            self._tell("hand_ended", view)

    def _forget(self) -> None:
        self._begun = False

    def _tell(self, method: str, view: View, *arguments: object) -> Any:
        program = self.load()
        if not self._begun:
            self._ask(program, *self._beginning)
            self._begun = True
        return self._ask(program, method, replace(view, rules=None), *arguments)  # the host has the rules

    def _ask(self, program: Program, *request: object) -> Any:
        self._awaited = True  # a host that failed, or was interrupted, is not used again
        program.send(base64.b64encode(pickle.dumps(request)).decode())
        line = program.answer()
        try:
            answer = json.loads(line)
            if "error" in answer:
                raise FaultError("crash", f"raised {answer['error']}")
            self._awaited = False
            return answer["result"]
        except (ValueError, TypeError, KeyError):
            raise FaultError("crash", "wrote over its own answer") from None


@atexit.register
def stop_idle_hosts() -> None:
    for programs in _idle.values():
        while programs:
            programs.pop().stop(grace=0.5)
