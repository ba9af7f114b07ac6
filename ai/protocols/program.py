"""An outside program that we exchange lines with. Nothing that it does can block us or fill our memory."""

import threading
import time
from collections.abc import Sequence
from contextlib import suppress
from io import BufferedReader
from queue import Empty, SimpleQueue
from subprocess import TimeoutExpired
from typing import IO, cast

from ai.protocols import process_tree
from game import text
from game.engine.players import FaultKind

MAX_UNREAD_BYTES = 4 << 20
MAX_UNREAD_LINES = 1000
_KEPT_ERROR_BYTES = 2000


class FaultError(Exception):
    """The program did something wrong. The message reads on from its name: "gave no answer in 6 s"."""

    def __init__(self, kind: FaultKind, detail: str) -> None:
        super().__init__(detail)
        self.kind = kind


class Program:
    """`timeout` is the seconds that an answer may take. The first, which includes starting up, may take twice that."""

    def __init__(self, command: Sequence[str], timeout: float) -> None:
        try:
            self._process, self._end_tree = process_tree.start(command)
        except OSError as error:
            raise FaultError("crash", f"could not be started: {text.cause_of(error)}") from None
        self._timeout = timeout
        self._allowed = 2 * timeout
        self._deadline = time.monotonic() + self._allowed
        self._outgoing: SimpleQueue[bytes | None] = SimpleQueue()
        self._incoming: SimpleQueue[bytes | None] = SimpleQueue()
        self._received = self._taken = 0
        self._errors = b""
        self._flooded = threading.Event()
        self._errors_ended = threading.Event()
        self._stopping = threading.Lock()
        self._stopped = False
        for work, pipe in (
            (self._write, self._process.stdin),
            (self._read, self._process.stdout),
            (self._read_errors, self._process.stderr),
        ):
            threading.Thread(target=work, args=[pipe], daemon=True).start()

    def send(self, *lines: str) -> None:
        """Returns at once, and starts the clock for the answer."""
        self._allowed = self._timeout * (1 if self._taken else 2)
        self._deadline = time.monotonic() + self._allowed
        self._outgoing.put("".join(line + "\n" for line in lines).encode())

    def end_input(self) -> None:
        self._outgoing.put(None)

    def next_line(self) -> str | None:
        """Without its line end; `None` once the output has ended."""
        remaining = self._deadline - time.monotonic()
        try:
            line = self._incoming.get(timeout=max(0, remaining))
        except Empty:
            raise FaultError("timeout", f"gave no answer in {self._allowed:g} s") from None
        self.check_flood()
        if line is None:
            self._incoming.put(None)
            return None
        self._taken += len(line)
        if remaining < -1:  # it keeps writing lines that are no answer
            raise FaultError("flood", "flooded its output")
        return line.decode("utf-8-sig", errors="replace").rstrip("\r\n")

    def answer(self) -> str:
        """The next line that is not blank."""
        while (line := self.next_line()) is not None:
            if line.strip():
                return line.strip()
        raise FaultError("crash", self._last_words())

    def check_flood(self, wait: float = 0) -> None:
        if self._flooded.wait(wait):
            raise FaultError("flood", "flooded its output")

    def has_ended(self) -> bool:
        return self._stopped or self._process.poll() is not None

    def stop(self, grace: float = 0) -> None:
        """Leave it `grace` seconds to end by itself, then end it and all that it started. Any thread may call this."""
        with self._stopping:
            if self._stopped:
                return
            self._stopped = True
            self.end_input()
            try:
                self._wait(grace)
            finally:
                self._end_tree()
                self._incoming.put(None)
            self._wait(5)

    def _wait(self, seconds: float) -> int | None:
        with suppress(TimeoutExpired):
            self._process.wait(seconds)
        return self._process.returncode

    def _last_words(self) -> str:
        status = self._wait(1)
        self._errors_ended.wait(0.2)
        lines = self._errors.decode(errors="replace").strip().splitlines()
        what = "closed its output" if status is None else f"ended with status {status}"
        return f"{what}: {lines[-1].strip()}" if lines else what

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while (data := self._outgoing.get()) is not None:
                pipe.write(data)
                pipe.flush()

    def _read(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while line := pipe.readline(MAX_UNREAD_BYTES + 1):
                self._received += len(line)
                if self._received - self._taken > MAX_UNREAD_BYTES or self._incoming.qsize() >= MAX_UNREAD_LINES:
                    self._flooded.set()
                    break
                self._incoming.put(line)
        self._incoming.put(None)

    def _read_errors(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while chunk := cast(BufferedReader, pipe).read1():
                self._errors = (self._errors + chunk)[-_KEPT_ERROR_BYTES:]
        self._errors_ended.set()
