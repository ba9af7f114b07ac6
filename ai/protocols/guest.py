"""What every outside player shares: its program's life, its faults, and the default move."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Sequence

from ai.protocols.program import FaultError, Program
from game import text
from game.engine.actions import PASS, Action, Discard
from game.engine.events import Event
from game.engine.players import Fault
from game.engine.view import View

ILLEGAL_ANSWERS_IN_A_HAND = 3
GRACE_SECONDS = 0.5


def default_move(view: View, legal: Sequence[Action]) -> Action:
    """Pass, or else discard the tile just drawn, or else the last tile that may go."""
    if PASS in legal:
        return PASS
    if view.drawn and Discard(view.drawn) in legal:
        return Discard(view.drawn)
    return next((each for each in reversed(legal) if isinstance(each, Discard) and not each.ready), legal[-1])


def illegal(answer: str, legal: Sequence[Action]) -> FaultError:
    return FaultError("illegal", f"answered {text.plain(answer, 150)} when it could {', '.join(map(str, legal))}")


class ProgramGuest(ABC):
    """A `Guest` that is another process.

    Any fault ends the program, since it may be out of step. After an illegal answer a new one is told the hand so
    far, as it is after an undo. After any other fault, or the third illegal answer, the seat makes default moves
    until the next hand.
    """

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        self.faults: list[Fault] = []
        self._command = command
        self._timeout = timeout
        self._program: Program | None = None
        self._told: tuple[Event, ...] = ()
        """The hand as it stood at the last decision."""
        self._hand = 0
        self._chances = ILLEGAL_ANSWERS_IN_A_HAND
        self._closed = False
        self._busy = threading.Lock()

    @abstractmethod
    def _decide(self, view: View, legal: Sequence[Action]) -> Action:
        """One of `legal`. Raises `FaultError`."""

    @abstractmethod
    def _finish_hand(self, view: View) -> None:
        """Raises `FaultError`."""

    @abstractmethod
    def _forget(self) -> None:
        """The program has been ended, so the next one must be told everything."""

    def choose(self, view: View, legal: Sequence[Action]) -> Action:
        with self._busy:
            told, self._told = self._told, view.events
            if told and (len(view.events) <= len(told) or view.events[: len(told)] != told):
                self._restart()
            if view.standing.hand != self._hand:
                self._hand, self._chances = view.standing.hand, ILLEGAL_ANSWERS_IN_A_HAND
            if self._chances > 0:
                try:
                    return self._decide(view, legal)
                except FaultError as error:
                    self._fail(error)
            return default_move(view, legal)

    def hand_ended(self, view: View) -> None:
        with self._busy:
            told, self._told = self._told, ()
            if view.events[: len(told)] != told:
                self._restart()
            self._hand = view.standing.hand
            try:
                self._finish_hand(view)
            except FaultError as error:
                self._fail(error)
            self._chances = ILLEGAL_ANSWERS_IN_A_HAND

    def close(self) -> None:
        self._closed = True
        self._stop(0 if self._busy.locked() else GRACE_SECONDS)

    def _start(self) -> Program:
        """A new program, in place of any that is running."""
        self._stop()
        if not self._closed:
            self._program = program = Program(self._command, self._timeout)
            if not self._closed:  # another thread may have closed us meanwhile
                return program
        raise FaultError("crash", "was closed")

    def _stop(self, grace: float = 0) -> None:
        program, self._program = self._program, None
        if program:
            program.stop(grace)

    def _restart(self) -> None:
        self._stop()
        self._forget()

    def _note(self, error: FaultError) -> None:
        self._chances = self._chances - 1 if error.kind == "illegal" else 0
        if not self._closed:
            self.faults.append(Fault(error.kind, self._hand, text.plain(str(error), 400)))

    def _fail(self, error: FaultError) -> None:
        if error.kind == "illegal" and (program := self._program):
            try:
                program.check_flood(wait=0.05)  # the first line of a flood looks like a wrong answer
            except FaultError as flood:
                error = flood
        self._note(error)
        self._restart()
