"""Seats an mjai bot. The dialects differ in how events are framed, and in how many actions an answer holds."""

import json
from collections.abc import Sequence

from ai.protocols import mjai_words as words
from ai.protocols.guest import GRACE_SECONDS, ProgramGuest, default_move, illegal
from ai.protocols.program import Program
from game.engine.actions import Action, Discard
from game.engine.view import View
from game.records.mjai_messages import Message, Translator, start_game

_NAMES = tuple(f"seat {seat}" for seat in range(4))


class MortalGuest(ProgramGuest):
    """One event a line. The bot answers only an event that says `can_act`."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        super().__init__(command, timeout)
        self._forget()

    def _forget(self) -> None:
        self._translator = Translator()
        self._translated = 0
        self._reach_is_echoed = False

    def _decide(self, view: View, legal: Sequence[Action]) -> Action:
        program = self._program or self._greet(view)
        answer = self._ask(program, self._news(view), legal)
        ready = [each for each in legal if isinstance(each, Discard) and each.ready]
        if not (ready and answer.get("type") == "reach"):
            return _one_of(legal, words.read_action(view, answer), answer)
        answer = self._discard_after_reach(program, view, ready)
        action = words.read_action(view, answer)
        return _one_of(ready, Discard(action.tile, ready=True) if isinstance(action, Discard) else None, answer)

    def _discard_after_reach(self, program: Program, view: View, ready: Sequence[Action]) -> Message:
        self._reach_is_echoed = True
        return self._ask(program, [words.reach(view.seat)], ready)

    def _finish_hand(self, view: View) -> None:
        if program := self._program:
            news = self._news(view)
            self._translated = 0
            self._tell(program, news)
            if news and news[-1]["type"] == "end_game":
                self._stop(GRACE_SECONDS)
        if self._program is None:
            self._forget()

    def _greet(self, view: View) -> Program:
        program = self._start()
        self._tell(program, [start_game(view.rules, _NAMES) | {"id": view.seat}])
        return program

    def _news(self, view: View) -> list[Message]:
        messages = self._translator.translate(view.events[self._translated :])
        if self._reach_is_echoed and words.reach(view.seat) in messages:
            messages.remove(words.reach(view.seat))
        self._translated, self._reach_is_echoed = len(view.events), False
        return messages

    def _tell(self, program: Program, messages: Sequence[Message]) -> None:
        """Events that call for no action."""
        program.send(*(_line(message | {"can_act": False}) for message in messages))

    def _ask(self, program: Program, messages: Sequence[Message], legal: Sequence[Action]) -> Message:
        self._send_question(program, messages)
        line = program.answer()
        try:
            answer = self._unpack(json.loads(line))
        except (ValueError, RecursionError):
            answer = None
        if not isinstance(answer, dict):
            raise illegal(f"'{line}'", legal)
        return answer

    def _send_question(self, program: Program, messages: Sequence[Message]) -> None:
        program.send(*map(_line, _marked(messages)))

    def _unpack(self, answer: object) -> object:
        return answer


class MjaiAppGuest(MortalGuest):
    """An array of events a line, and one answer to every line."""

    def _tell(self, program: Program, messages: Sequence[Message]) -> None:
        if len(messages) > 1 and messages[-1]["type"] == "end_game":
            self._tell(program, messages[:-1])
            messages = messages[-1:]
        program.send(_line(messages))
        if messages[-1]["type"] != "end_game":  # some bots leave at once
            program.answer()

    def _send_question(self, program: Program, messages: Sequence[Message]) -> None:
        program.send(_line(_marked(messages)))


class AkochanGuest(MortalGuest):
    """An answer is an array. A riichi or a call comes with its discard, and the bot is silent on their echo."""

    def _forget(self) -> None:
        super()._forget()
        self._second: Message = words.NONE

    def _unpack(self, answer: object) -> object:
        if not isinstance(answer, list) or not answer or not all(isinstance(each, dict) for each in answer):
            return None
        self._second = answer[1] if len(answer) > 1 else words.NONE
        return answer[0]

    def _decide(self, view: View, legal: Sequence[Action]) -> Action:
        if view.drawn or view.offer:
            return super()._decide(view, legal)
        if self._program is None:  # the call was made before an undo, or before the game was saved
            return default_move(view, legal)
        return _one_of(legal, words.read_action(view, self._second), self._second)

    def _discard_after_reach(self, program: Program, view: View, ready: Sequence[Action]) -> Message:
        return self._second


DIALECTS = {"mjai": MortalGuest, "mjai-app": MjaiAppGuest, "akochan": AkochanGuest}


def _one_of(legal: Sequence[Action], action: Action | None, answer: Message) -> Action:
    if action is None or action not in legal:
        raise illegal(_line({key: value for key, value in answer.items() if key != "meta"}), legal)
    return action


def _marked(messages: Sequence[Message]) -> list[Message]:
    return [message | {"can_act": n == len(messages)} for n, message in enumerate(messages, 1)]


def _line(value: object) -> str:
    return json.dumps(value, separators=(",", ":"))
