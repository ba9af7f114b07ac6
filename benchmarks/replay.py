"""The replay's speed: a seek with its frame, and frames while a big file is read and a review is made.

Run `python -m benchmarks.replay`. With `--records FOLDER` it steps through every file there instead.
It needs no display; set SDL_VIDEODRIVER to count a real one's share of a frame too.
"""

import argparse
import os
import random
import statistics
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable
from functools import partial
from pathlib import Path

os.environ.setdefault("SDL_VIDEODRIVER", "dummy")
os.environ.setdefault("SDL_AUDIODRIVER", "dummy")
os.environ.setdefault("PYGAME_HIDE_SUPPORT_PROMPT", "1")

from ai.roster import Bots
from game.engine.game import Game, play, play_hand
from game.engine.players import Setup
from game.records import formats
from game.records.save import Save
from game.records.timeline import Bookmark
from game.rulebook.loader import load_rules
from game.ui.app import FRAME, open_app
from game.ui.replay.opening import OpeningScreen, open_replay
from game.ui.replay.screen import ReplayScreen
from game.ui.shell import App

_PLAYERS = ("greedy:epsilon=0.3",) * 4
_NOT_RECORDS = (".md", ".tsv")


def _game(rules_name: str, seed: int, *, whole: bool) -> Save:
    rules = load_rules(rules_name)
    game = Game(rules, seed)
    (play if whole else play_hand)(game, [Bots().player(spec, rules, seed, seat) for seat, spec in enumerate(_PLAYERS)])
    return Save(Setup(rules=rules, seed=seed, players=_PLAYERS), game.steps)


def _run_until(app: App, done: Callable[[], object], *, drawing: bool = False) -> list[tuple[float, float]]:
    """The window's loop. Returns each frame's time by the clock, from when it was due, and in every thread's work."""
    frames, due = [], time.monotonic()
    while not done():
        if drawing:
            app.gui.redraw()
        spent = time.process_time()
        if app.step(time.monotonic()):
            frames.append((time.monotonic() - due, time.process_time() - spent))
        pause = max(0.001, due + FRAME - time.monotonic())
        due = time.monotonic() + pause
        time.sleep(pause)
    return frames


def _frames_while_working(app: App, title: str) -> None:
    frames = _run_until(app, lambda: not app.awaits, drawing=True)
    _report(f"{title}, by the clock", [clock for clock, _ in frames])
    _report(f"{title}, in processor time, the work's included", [spent for _, spent in frames])


def _spent(work: Callable[[], object]) -> float:
    began = time.thread_time()
    work()
    return time.thread_time() - began


def _report(title: str, seconds: list[float]) -> None:
    cuts = statistics.quantiles(seconds, n=100, method="inclusive")
    figures = (f"{name} {1000 * each:.1f} ms" for name, each in (("median", cuts[49]), ("p99", cuts[98])))
    within = sum(each <= FRAME for each in seconds) / len(seconds)
    worst = f"worst {1000 * max(seconds):.1f} ms, {max(seconds) / FRAME:.2f} of a frame"
    print(f"  {title}: {', '.join(figures)}, {worst}; {within:.1%} of {len(seconds):,} within one")


def seeks(app: App, folder: Path, rules_name: str, count: int, by: str) -> None:
    path = folder / f"{rules_name}.sparrow"
    path.write_bytes(formats.export([_game(rules_name, 1, whole=True)], "sparrow"))
    app.settings.review_by = by
    open_replay(app, Bookmark(path))
    _run_until(app, lambda: isinstance(app.screen, ReplayScreen))
    screen = app.screen
    assert isinstance(screen, ReplayScreen)
    print(f"{rules_name}: {len(screen.reel.timeline.hands)} hands, {len(screen.reel.stops):,} stops, {app.window.size}")
    _frames_while_working(app, "frames during the review")
    _run_until(app, lambda: not app.chores)
    stops, places = screen.reel.stops, random.Random(1).choices(range(len(screen.reel.stops)), k=count)
    alone, framed, following = [], [], []
    for index in places:
        if stops[index].result is not None:  # a result is one step from a pause, never from a drag
            screen.seek(stops.on_the_table(index))
            _run_until(app, lambda: not app.chores)
        alone.append(_spent(partial(screen.seek, index)))
        framed.append(alone[-1] + _spent(lambda: app.step(time.monotonic())))
        if len(alone) % 10 == 0:
            following += [_spent(lambda: app.step(time.monotonic())) for _ in range(6)]
    _report("a seek alone, in processor time", alone)
    _report("a seek and its frame (target: one frame)", framed)
    _report("the frames that follow, which paint the reasons", following)
    app.go_home()


def big_file(app: App, folder: Path, games: int) -> None:
    path = folder / "many.txt"
    some = formats.export([_game("mcr-competition", seed, whole=False) for seed in range(20)], "botzone")
    path.write_bytes(some * (games // 20))
    open_replay(app, Bookmark(path))
    print(f"A file of {games:,} games:")
    _frames_while_working(app, "frames while it is read")
    app.go_home()


def to_the_end(app: App, screen: ReplayScreen) -> int:
    """Steps forward through every stop, and draws each result and the end. Returns the number of steps."""
    steps = 0
    while not screen.reel.at_end:
        screen.seek(screen.reel.index + 1)
        steps += 1
        if screen.card or screen.reel.at_end:
            app.step(time.monotonic())
    if screen.reel.playback.table.scores != screen.reel.timeline.saved.table().scores:
        raise SystemExit(f"{screen.path} ends on other scores than its record")
    return steps


def records(app: App, folder: Path) -> None:
    app.settings.reviewing = False
    counts: Counter[str] = Counter()

    def settle() -> None:
        _run_until(app, lambda: not app.awaits)
        app.step(time.monotonic())

    for path in sorted(each for each in folder.rglob("*") if each.is_file() and each.suffix not in _NOT_RECORDS):
        app.notices.clear()
        app.screen.dropped(path)
        settle()
        opening = app.screen
        for listed in opening.games if isinstance(opening, OpeningScreen) else [None]:
            if listed and isinstance(opening, OpeningScreen):
                opening.pick(listed)
                settle()
            if isinstance(screen := app.screen, ReplayScreen):
                counts.update(games=1, hands=len(screen.reel.timeline.hands), steps=to_the_end(app, screen))
                app.pop()
        counts["files refused" if app.notices else "files replayed to the end"] += 1
        for notice in app.notices:
            print(f"Refused: {notice}")
        app.go_home()
    print(", ".join(f"{count:,} {what}" for what, count in counts.items()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--records", type=Path, help="a folder of records to replay")
    parser.add_argument("--rules", nargs="*", default=["riichi", "taiwanese"])
    parser.add_argument("--by", default="", help="the advisor; by default, the review's own")
    parser.add_argument("--size", type=int, nargs=2, default=(1920, 1080))
    parser.add_argument("--seeks", type=int, default=500)
    parser.add_argument("--games", type=int, default=1000, help="in the big file")
    asked = parser.parse_args()
    sys.setswitchinterval(0.001)  # as the window's own loop does
    with tempfile.TemporaryDirectory() as home:
        os.environ["SPARROW_HOME"] = home
        app = open_app(Bots())
        if asked.records:
            app.window.size, app.speed = (800, 600), 0
            records(app, asked.records)
        else:
            app.window.size = asked.size
            for rules_name in asked.rules:
                seeks(app, Path(home), rules_name, asked.seeks, asked.by)
            if asked.games:
                big_file(app, Path(home), asked.games)
        app.close()


if __name__ == "__main__":
    main()
