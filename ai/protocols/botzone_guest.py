"""Seats a Botzone bot: in JSON or simple lines, started afresh for each request or kept running."""

import json
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import takewhile

from ai.protocols import botzone_words as words
from ai.protocols.botzone_words import KEEP_RUNNING, Turn
from ai.protocols.guest import ProgramGuest, default_move, illegal
from ai.protocols.program import FaultError, Program
from game import text
from game.engine.actions import PASS, Action, Discard
from game.engine.view import View

_TRIAL = ("0 0 0", "1 0 0 0 0 W1 W4 W7 B2 B5 B6 T3 T6 T7 F1 F1 J1 J1", "2 W2")
"""The start of a made-up hand, on which a bot's mode is found."""
_EXTRA_LINES = 3
"""After a simple response: debug text, data, and global data."""


@dataclass(frozen=True)
class Mode:
    """`quoted` is whether a JSON bot that keeps running takes its later requests as JSON strings."""

    json: bool
    keeps_running: bool = False
    quoted: bool = False


_modes: dict[tuple[str, ...], Mode] = {}


class BotzoneGuest(ProgramGuest):
    def __init__(self, command: Sequence[str], timeout: float) -> None:
        super().__init__(command, timeout)
        self._turns: list[Turn] = []
        """What this hand's program has been asked, and has answered."""
        self._saved = {"data": "", "globaldata": ""}
        self._mode = Mode(json=False)
        self._then: Discard | None = None

    def _decide(self, view: View, legal: Sequence[Action]) -> Action:
        if view.offer is None and view.drawn is None:
            then, self._then = self._then, None
            return then if then and then in legal else default_move(view, legal)
        *earlier, now = words.history(view)
        if not self._turns:
            self._mode = self._find_mode()
            if any(turn.response != words.PASS for turn in earlier):
                self._replay(earlier)
        for turn in earlier[len(self._turns) :]:
            self._ask_in_passing(turn.request)
            if self._chances <= 0:
                self._restart()
                return default_move(view, legal)
        answer = self._ask(now.request)
        allowed = words.responses(view, legal)
        if answer not in allowed:
            raise illegal(f"'{answer}' to '{now.request}'", legal)
        action, self._then = allowed[answer]
        return action

    def _replay(self, turns: list[Turn]) -> None:
        """Bring a new program up to the middle of a hand."""
        if self._mode.keeps_running:
            for turn in turns:
                self._ask(turn.request)
        self._turns = turns

    def _ask_in_passing(self, request: str) -> None:
        """A request that leaves the seat no choice."""
        answer = self._ask(request)
        if answer != words.PASS:
            self._turns[-1].response = words.PASS
            self._note(illegal(f"'{answer}' to '{request}'", [PASS]))

    def _finish_hand(self, view: View) -> None:
        """A Botzone match is one hand, and nothing announces its end."""
        self._restart()

    def _forget(self) -> None:
        self._turns, self._then = [], None
        self._saved["data"] = ""

    def _ask(self, request: str) -> str:
        self._turns.append(Turn(request))
        program = self._program
        if program:
            program.send(json.dumps(request) if self._mode.quoted else request)
        else:
            program = self._start()
            program.send(*self._whole_history())
            if not self._mode.keeps_running:
                program.end_input()
        answer = self._read_response(program)
        keeps_running = self._read_rest(program)
        if not (keeps_running and self._mode.keeps_running):
            self._stop()
        self._mode = replace(self._mode, keeps_running=keeps_running)
        self._turns[-1].response = answer
        return answer

    def _whole_history(self) -> list[str]:
        requests = [turn.request for turn in self._turns]
        responses = [turn.response for turn in self._turns[:-1]]
        if self._mode.json:
            return [json.dumps({"requests": requests, "responses": responses, **self._saved})]
        lines = [line for pair in zip(requests, responses, strict=False) for line in pair]
        return [str(len(requests)), *lines, requests[-1], *(self._saved.values() if any(self._saved.values()) else ())]

    def _read_response(self, program: Program) -> str:
        line = program.answer()
        if not self._mode.json:
            return line
        if line == "{":  # some libraries indent their JSON
            line += "".join(takewhile(lambda more: more != "}", iter(program.next_line, None))) + "}"
        try:
            output = json.loads(line)
            self._saved |= {key: output[key] for key in self._saved if key in output}
            return str(output["response"]).strip()
        except (ValueError, TypeError, KeyError, RecursionError):
            raise FaultError("illegal", f"wrote '{text.plain(line, 150)}', which has no \"response\"") from None

    def _read_rest(self, program: Program) -> bool:
        """Whether the bot asks to be kept running."""
        extra: list[str] = []
        while (line := program.next_line()) is not None and line.strip() != KEEP_RUNNING:
            if len(extra) < _EXTRA_LINES and not self._mode.json:
                extra.append(line)
        self._saved |= dict(zip(self._saved, extra[1:], strict=False))
        return line is not None

    def _find_mode(self) -> Mode:
        """A command does not say which mode it speaks, so it is tried once in each until it answers."""
        key = tuple(self._command)
        if key not in _modes:
            try:
                mode = self._try(Mode(json=False), _TRIAL[:1])
            except FaultError as simple_failure:
                try:
                    mode = self._try(Mode(json=True), _TRIAL[:1])
                except FaultError as failure:
                    detail = f"in simple mode {simple_failure}; in JSON mode {failure}"
                    raise FaultError(failure.kind, detail) from None
            _modes[key] = self._find_quoting(mode) if mode.json and mode.keeps_running else mode
        return _modes[key]

    def _find_quoting(self, mode: Mode) -> Mode:
        for quoted in (True, False):
            with suppress(FaultError):
                return self._try(replace(mode, quoted=quoted), _TRIAL)
        return replace(mode, quoted=True)

    def _try(self, mode: Mode, requests: Sequence[str]) -> Mode:
        self._mode, saved = mode, dict(self._saved)
        try:
            for request in requests:
                answer = self._ask(request)
                if answer.startswith("PLAY ") if request.startswith("2") else answer == words.PASS:
                    continue
                raise FaultError("illegal", f"answered '{text.plain(answer, 150)}' to '{request}'")
            return self._mode
        finally:
            self._stop()
            self._turns, self._saved = [], saved
