"""How reading records scales, and how soon a file past a limit is refused. Run `python -m benchmarks.records`.

The files are our own exports of seeded games. Time is processor time, and memory is the peak that Python allocates.
"""

import contextlib
import gzip
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

from ai.roster import Bots
from benchmarks.timing import microseconds
from game.engine.game import Game, play
from game.engine.players import Setup
from game.errors import RecordError
from game.records import formats, source
from game.records.save import Save
from game.rulebook.loader import load_rules

_ENTITIES = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(12))
PAST_A_LIMIT: dict[str, Callable[[], bytes]] = {
    "65 MB": lambda: b" " * (source.MAX_BYTES + (1 << 20)),
    "1 GB after gzip": lambda: gzip.compress(b" " * (1 << 20)) * 1024,
    "JSON a million deep": lambda: b'{"log":' + b"[" * 1_000_000,
    "XML 500,000 deep": lambda: b"<mjloggm>" + b"<a>" * 500_000,
    "XML entities": lambda: f'<!DOCTYPE m [<!ENTITY e0 "x">{_ENTITIES}]><mjloggm ver="&e12;"/>'.encode(),
    "one game of 9 MB": lambda: b'{"log":[' + b"1," * 4_700_000 + b"1]}",
}


def match(name: str) -> Save:
    rules = load_rules(name)
    game = Game(rules, 1)
    play(game, [Bots().player("greedy", rules, 1, seat) for seat in range(4)])
    return Save(Setup(rules=rules, seed=1, players=("greedy",) * 4), game.steps)


def verify(path: Path) -> int:
    return sum(verdict.hands for verdict in formats.judge_file(path) if not verdict.problems)


def peak_megabytes(path: Path) -> float:
    tracemalloc.start()
    with contextlib.suppress(RecordError):
        verify(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / (1 << 20)


def scaling(path: Path, game: Save, to: str) -> None:
    one = formats.export([game], to)
    figures = []
    for copies in (1, 10):
        path.write_bytes(one * copies)
        assert verify(path) == copies * game.hands
        figures.append((microseconds(lambda: verify(path), 1, repeats=2) / 1e6, peak_megabytes(path)))
    (seconds, memory), (more_seconds, more_memory) = figures
    print(
        f"{to:8} {len(one) >> 10:4} KB {game.hands / seconds:4.0f} hands a second {memory:4.1f} MB;"
        f" ten times the size takes {more_seconds / seconds:4.1f} times the time, {more_memory / memory:.1f} the memory"
    )


def refusal(path: Path, name: str) -> None:
    path.write_bytes(PAST_A_LIMIT[name]())
    start = time.process_time()
    try:
        verify(path)
    except RecordError:
        print(f"{name:20} refused in {time.process_time() - start:.3f} s with {peak_megabytes(path):.1f} MB")
    else:
        raise AssertionError(f"{name} was not refused")


def main() -> None:
    riichi, mcr = match("riichi"), match("mcr-competition")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "record"
        for game, to in ((riichi, "sparrow"), (riichi, "mjai"), (riichi, "tenhou6"), (mcr, "botzone")):
            scaling(path, game, to)
        for name in PAST_A_LIMIT:
            refusal(path, name)


if __name__ == "__main__":
    main()
