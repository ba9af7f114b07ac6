"""Runs cases in other processes. Unlike the arena's pool it never tries again: a death is what it is looking for."""

import faulthandler
import multiprocessing
import os
import signal
import tempfile
import threading
import traceback
from collections.abc import Generator, Iterator
from multiprocessing.connection import Connection, wait
from pathlib import Path

from tools.soak.cases import STALL_SECONDS, Case, Outcome, Soak, pulse


class _Worker:
    def __init__(self, soak: Soak, scratch: str) -> None:
        context = multiprocessing.get_context("spawn")
        self.line, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(soak, far_end, scratch))
        self.process.start()
        far_end.close()

    def outcome(self) -> Outcome:
        try:
            outcome: Outcome = self.line.recv()
        except (EOFError, OSError):
            self.process.join()
            how = f"the process crashed, or stalled for {STALL_SECONDS} s (status {self.process.exitcode})"
            return Outcome(failures=[f"{how}; its stacks are on standard error"])
        return outcome

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.line.close()


def outcomes(soak: Soak, cases: Iterator[Case], jobs: int) -> Generator[tuple[Case, Outcome], None, None]:
    """In the order of `cases`, which may be endless."""
    idle: list[_Worker] = []
    busy: dict[object, tuple[_Worker, Case]] = {}
    due: list[Case] = []
    finished: dict[Case, Outcome] = {}
    with tempfile.TemporaryDirectory(prefix="sparrow-soak-", ignore_cleanup_errors=True) as scratch:
        try:
            while True:
                while len(busy) < jobs and (case := next(cases, None)):
                    worker = idle.pop() if idle else _Worker(soak, scratch)
                    busy[worker.line] = worker, case
                    worker.line.send(case)
                    due.append(case)
                if not busy:
                    return
                for line in wait([worker.line for worker, _ in busy.values()]):
                    worker, case = busy.pop(line)
                    finished[case] = worker.outcome()
                    if soak.isolated or finished[case].failures:
                        worker.end()
                    else:
                        idle.append(worker)
                while due and due[0] in finished:
                    yield due[0], finished.pop(due.pop(0))
        finally:
            for worker in (*idle, *(worker for worker, _ in busy.values())):
                worker.end()


def _serve(soak: Soak, line: Connection, scratch: str) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # it is the parent that decides to stop
    faulthandler.enable()
    threading.Thread(target=_end_with_parent, daemon=True).start()
    os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", PYGAME_HIDE_SUPPORT_PROMPT="1")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # the window can narrate there, and it belongs to the report
    spent = 0.0
    while True:
        case, outcome = line.recv(), Outcome()
        with tempfile.TemporaryDirectory(dir=scratch, ignore_cleanup_errors=True) as folder:
            os.environ["SPARROW_HOME"] = str(Path(folder, "home"))
            pulse()
            try:
                soak.run(case, outcome)
            except Exception:
                outcome.failures.append(traceback.format_exc().rstrip())
        faulthandler.cancel_dump_traceback_later()
        outcome.seconds = sum(os.times()[:4]) - spent
        spent += outcome.seconds
        line.send(outcome)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
