"""Reading rule files: the built-in ones, growth with size, and refusals. Run `python -m benchmarks.rule_files`."""

import contextlib
import itertools
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from pathlib import Path

import yaml

from benchmarks.timing import microseconds
from game import folders
from game.errors import RulesError
from game.rulebook.loader import RuleFile

USUAL_PATTERNS = 25
"""As many as a whole variant has; a house rule has a handful."""

_THREE_CHOWS = "groups: [chow Nx, chow N+1y, chow N+2w]"
_DIGITS = "1" * 120
HOSTILE: dict[str, Callable[[], str]] = {
    "100 MB": lambda: "#" * (100 << 20),
    "nested 100,000 deep": lambda: "a: " + "[" * 100_000,
    "9^11 aliases": lambda: "\n".join(
        ["a0: &a0 [x]", *(f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12))]
    ),
    "100,000 values": lambda: "shapes: [" + "a," * 100_000 + "]",
    "20,000 keys": lambda: "".join(f"k{n}: 1\n" for n in range(20_000)),
    "500 patterns": lambda: _patterns(500),
    "5,000 branches": lambda: f"patterns: {{A: {{value: 1, any: [{'{only: 1-9x},' * 5000}]}}}}",
    "54,000 ways": lambda: f"patterns: {{A: {{value: 1, any: [{f'{{{_THREE_CHOWS}}},' * 1000}]}}}}",
    "long phrases": lambda: f"patterns: {{A: {{value: 1, any: [{f'{{only: {_DIGITS}, every: {_DIGITS}}},' * 900}]}}}}",
    "27,000 steps": lambda: f"patterns: {{A: {{value: 1, any: [{'{holds: Nx},' * 1000}]}}}}",
    "500 options": lambda: "options:\n" + "".join(f"  O{n}: {{A: {{minimum: 1}}}}\n" for n in range(500)),
}


def _patterns(number: int) -> str:
    """Each differs from the others, so that no cache flatters the larger file."""
    tiles = itertools.product(range(1, 10), range(1, 10), range(1, 8))
    return "patterns:\n" + "".join(
        f"  Pattern {n}:\n    value: 2\n    groups: [chow Nx, pung {a}m{b}p{c}z]\n"
        f"    count: {{tile {a}s{b}p{c}z: 1+}}\n"
        f"    when: [self-draw]\n    about: A chow and a pung, with some tile or other, and won by your own draw.\n"
        for n, (a, b, c) in zip(range(number), tiles, strict=False)
    )


def _peak_megabytes(work: Callable[[], object]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def built_in() -> None:
    paths = sorted(folders.BUILT_IN_RULES.glob("*.yaml"))
    ours = microseconds(lambda: [RuleFile(path).defaults for path in paths], 1000)
    plain = microseconds(lambda: [yaml.safe_load(path.read_bytes()) for path in paths], 1000)
    print(
        f"All {len(paths)} built-in files, checked and compiled: {ours:.0f} ms, {ours / plain:.2f} times yaml.safe_load"
    )


def growth(path: Path) -> None:
    costs = []
    for number in (USUAL_PATTERNS, 10 * USUAL_PATTERNS):
        path.write_text(_patterns(number))
        costs.append((microseconds(lambda: RuleFile(path), 1000), _peak_megabytes(lambda: RuleFile(path))))
        print(f"{number:4} patterns: {costs[-1][0]:6.1f} ms, {costs[-1][1]:.1f} MB")
    slower, larger = (big / small for small, big in zip(*costs, strict=True))
    print(f"Ten times the file: {slower:.1f} times the time, {larger:.1f} times the memory")


def refusals(path: Path) -> None:
    def read() -> None:
        with contextlib.suppress(RulesError):
            RuleFile(path)

    for name, source in HOSTILE.items():
        path.write_text(source())
        start = time.process_time()
        try:
            RuleFile(path)
        except RulesError as error:
            spent = 1000 * (time.process_time() - start)
            print(f"{name:20} {spent:5.0f} ms {_peak_megabytes(read):5.1f} MB  {str(error).split(': ', 1)[-1][-80:]}")
        else:
            raise SystemExit(f"{name} was not refused")


def main() -> None:
    built_in()
    with tempfile.TemporaryDirectory() as folder:
        growth(Path(folder) / "house.yaml")
        refusals(Path(folder) / "house.yaml")


if __name__ == "__main__":
    main()
