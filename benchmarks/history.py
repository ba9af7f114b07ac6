"""How long History takes to open with 50 games and with 5,000, in processor time over all threads.

Run `python -m benchmarks.history`. It needs no display. The saves are links to ten East-South Riichi matches.
"""

import argparse
import contextlib
import os
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from msgspec.structs import replace

from ai.roster import Bots
from game import folders
from game.engine.game import Game, play
from game.engine.players import HUMAN, Setup
from game.records import save
from game.records.index import Index, Listed, files_in
from game.records.outline import outline_of
from game.rulebook.loader import load_rules

if TYPE_CHECKING:
    from game.ui.shell import App

SIZES = (50, 5000)
_MATCHES = 10
_PAGE = 10


def play_matches(folder: Path) -> list[Path]:
    rules, paths = load_rules("riichi"), []
    for seed in range(_MATCHES):
        game = Game(rules, seed)
        play(game, [Bots().player("greedy", rules, seed, seat) for seat in range(4)])
        setup = Setup(rules=rules, seed=seed, players=(HUMAN, "greedy", "greedy", "greedy"))
        paths.append(folder / f"{seed}{save.SUFFIX}")
        paths[-1].write_bytes(save.encode(save.Save(setup, game.steps)))
    return paths


def stock(home: Path, matches: list[Path], size: int) -> None:
    """Fill a library and its index, reading each of `matches` only once."""
    os.environ["SPARROW_HOME"] = str(home)
    folders.saves().mkdir(parents=True)
    for number in range(size):
        (folders.saves() / f"{number}{save.SUFFIX}").hardlink_to(matches[number % len(matches)])
    outlines = [outline_of(save.load(path), 0) for path in matches]
    with contextlib.closing(Index()) as index:
        for file in files_in():
            number = int(file.path.stem)
            outline = replace(outlines[number % len(matches)], when=1.7e9 - 3600 * number)
            index.put(file, Listed(file.path, outline.when, outline))


def step_until(app: "App", done: Callable[[], object]) -> None:
    while not done():
        time.sleep(0.004)
        app.step(time.monotonic())


def open_once(app: "App", home: Path, indexed: bool) -> dict[str, float]:
    """Seconds from the click to each stage."""
    from game.ui.history.screen import HistoryScreen

    os.environ["SPARROW_HOME"] = str(home)
    if not indexed:
        (home / "history.sqlite").unlink()
    began, times = time.process_time(), {}
    app.push(screen := HistoryScreen(app))
    app.step(time.monotonic())
    first_frame = time.process_time() - began
    step_until(app, lambda: "Games 0" in app.gui.spots)
    first_game = time.process_time() - began
    step_until(app, lambda: f"Games {_PAGE - 1}" in app.gui.spots)
    if indexed:
        times["First page"] = time.process_time() - began
        step_until(app, lambda: screen.librarian.settled)
        times["Index checked against the folder, behind that page"] = time.process_time() - began
        screen.tab = screen.statistics
        step_until(app, lambda: screen.statistics.found)
        times["Statistics on show as well"] = time.process_time() - began
    else:
        times = {"No index: first frame": first_frame, "No index: first game": first_game}
        times["No index: a full first page"] = time.process_time() - began
    app.pop()
    step_until(app, lambda: not app.awaits)
    return times


def seconds_to_index(home: Path) -> float:
    """For one save."""
    os.environ["SPARROW_HOME"] = str(home)
    (home / "history.sqlite").unlink()
    began = time.process_time()
    with contextlib.closing(Index()) as index:
        count = sum(1 for _ in index.refresh())
    return (time.process_time() - began) / count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repeats", type=int, default=7)
    repeats = parser.parse_args().repeats
    os.environ.update(SDL_VIDEODRIVER="dummy", SDL_AUDIODRIVER="dummy", PYGAME_HIDE_SUPPORT_PROMPT="1")
    from game.ui.app import open_app
    from game.ui.screen import Screen

    class Blank(Screen):
        """Stands in for the home screen, which would look through the saves itself."""

        def draw(self, gui: object) -> None:
            pass

    with tempfile.TemporaryDirectory() as scratch:
        matches, homes = play_matches(Path(scratch)), {size: Path(scratch) / f"home-{size}" for size in SIZES}
        for size, home in homes.items():
            stock(home, matches, size)
        app = open_app(Bots())
        app.screens, app.speed, app.window.size = [Blank(app)], 0, (1280, 800)
        found: dict[str, dict[int, list[float]]] = {}
        for indexed in (True, False):
            for size in SIZES * (repeats + 1):
                for stage, seconds in open_once(app, homes[size], indexed).items():
                    found.setdefault(stage, {}).setdefault(size, []).append(seconds)
        for stage, by_size in found.items():
            few, many = (1000 * statistics.median(by_size[size][1:]) for size in SIZES)
            target = " (target: 2)" * (stage == "First page")
            print(f"{stage}: {few:.1f} ms for 50, {many:.1f} ms for 5,000; {many / few:.2f} times{target}")
        print(f"Indexing, in the background: {1000 * seconds_to_index(homes[SIZES[0]]):.0f} ms a save")
        app.close()


if __name__ == "__main__":
    main()
