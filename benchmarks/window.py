"""The window's speed: time to the home screen, frame times while bots think, and cost at rest.

Run `python -m benchmarks.window` on a display, or under Xvfb with a screen of at least 1920x1080.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable

from game import folders

_BASELINE = "import os, pygame, numpy; os._exit(0)"
_TO_HOME = """
import os, sys, main
from game.ui.shell import App
step = App.step
App.step = lambda app, now: step(app, now) and os._exit("numba" in sys.modules)
main.main()
"""


def time_to_home(repeats: int) -> None:
    """From starting the interpreter to the first frame on the screen, in turns with the baseline."""
    seconds: dict[str, list[float]] = {_BASELINE: [], _TO_HOME: []}
    for _ in range(repeats + 1):
        for code, times in seconds.items():
            began = time.perf_counter()
            subprocess.run([sys.executable, "-c", code], cwd=folders.ROOT, check=True)
            times.append(time.perf_counter() - began)
    baseline, home = (statistics.median(times[1:]) for times in seconds.values())
    print(f"Start to home: {home:.2f} s, {home / baseline:.1f} times importing pygame and numpy (target: 4)")


def at_the_table(rules_name: str, bot: str | None, seconds: float) -> None:
    """A person who answers at once plays three bots at 1920x1080, and then sits still."""
    from ai.roster import Bots
    from game.engine.players import HUMAN, Setup
    from game.rulebook.loader import load_rules
    from game.ui.app import loop, open_app
    from game.ui.table.screen import TableScreen, open_table

    roster, rules = Bots(), load_rules(rules_name)
    bot = bot or roster.levels[-1].spec
    app = open_app(roster)
    app.window.size, app.speed = (1920, 1080), 0.5
    open_table(app, Setup(rules=rules, seed=1, players=(HUMAN, bot, bot, bot)[: rules.players]))
    table = app.screen
    assert isinstance(table, TableScreen)
    frames: list[tuple[float, float, bool]] = []

    def run_until(done: Callable[[], object], answering: bool = False) -> None:
        def timed_step(now: float) -> bool:
            if answering and (table.card or table.controls.prompt):
                _press("return" if table.card or table.controls.selected else "space")
            thinking, began, spent = table.worker.busy, time.perf_counter(), time.process_time()
            drawn = type(app).step(app, now)
            if drawn and answering:
                frames.append((time.perf_counter() - began, time.process_time() - spent, thinking))
            app.running = not done() and app.screen is table
            return drawn

        app.running, app.step = True, timed_step  # type: ignore[method-assign]
        loop(app)

    run_until(lambda: table.controls.prompt)
    run_until(_after(seconds), answering=True)
    print(f"Frames at {app.gui.surface.size} against {bot}: share under 16 ms (target: 99%)")
    _report("all, by the clock", [wall for wall, _, _ in frames])
    _report("all, in processor time, the bots' included", [spent for _, spent, _ in frames])
    _report("while a bot thinks, by the clock", [wall for wall, _, thinking in frames if thinking])

    run_until(lambda: (table.controls.prompt or table.card) and not app.chores)
    run_until(_after(3))
    began, spent = time.perf_counter(), time.process_time()
    run_until(_after(10))
    print(f"At rest: {(time.process_time() - spent) / (time.perf_counter() - began):.1%} of a core (target: 3%)")
    if sys.platform != "win32":
        import resource

        peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        print(f"Peak memory: {peak:.0f} MB (target: 400)")
    app.close()


def _press(key: str) -> None:
    import pygame

    for kind in (pygame.KEYDOWN, pygame.KEYUP):
        pygame.event.post(pygame.Event(kind, key=pygame.key.key_code(key), mod=0, unicode=""))


def _after(seconds: float) -> Callable[[], bool]:
    end = time.perf_counter() + seconds
    return lambda: time.perf_counter() > end


def _report(title: str, seconds: list[float]) -> None:
    if len(seconds) > 1:
        cuts = statistics.quantiles(seconds, n=100, method="inclusive")
        quick = sum(each < 0.016 for each in seconds) / len(seconds)
        print(
            f"  {title}: {quick:.1%} of {len(seconds)}; median {1000 * cuts[49]:.1f} ms, p99 {1000 * cuts[98]:.1f} ms"
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rules", default="riichi")
    parser.add_argument("--bot", help="by default, the strongest level")
    parser.add_argument("--seconds", type=float, default=60, help="of play")
    parser.add_argument("--starts", type=int, default=7)
    asked = parser.parse_args()
    with tempfile.TemporaryDirectory() as home:
        # A warm start has its bytecode cached, for the baseline too, whatever the shell's own settings.
        os.environ.update(SPARROW_HOME=home, PYTHONPYCACHEPREFIX=f"{home}/bytecode", PYGAME_HIDE_SUPPORT_PROMPT="1")
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
        subprocess.run([sys.executable, "main.py", "warm-up"], cwd=folders.ROOT, check=True, capture_output=True)
        time_to_home(asked.starts)
        at_the_table(asked.rules, asked.bot, asked.seconds)


if __name__ == "__main__":
    main()
