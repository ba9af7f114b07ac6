"""Puts `sparrow bot` before other programs' referees. Any illegal move ends the run with an error.

python -m benchmarks.protocols riichienv [--hands 1000] [--player greedy]
python -m benchmarks.protocols botzone LOGS.jsonl.gz [--player greedy]

LOGS holds one JSON object a line, with a Botzone match log under the key "log".
"""

import argparse
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from game import folders
from tests.protocols.referees import botzone_logs, riichienv_hands


@contextmanager
def running(*arguments: str, lines: int) -> Iterator[Callable[[str], list[str]]]:
    """`sparrow bot` in a process of its own, which answers each line with `lines` lines."""
    command = [sys.executable, str(folders.ROOT / "main.py"), "bot", *arguments]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:

        def ask(line: str) -> list[str]:
            print(line, file=process.stdin, flush=True)
            return [process.stdout.readline() for _ in range(lines)]

        yield ask


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("referee", choices=["riichienv", "botzone"])
    parser.add_argument("logs", nargs="?")
    parser.add_argument("--hands", type=int, default=1000)
    parser.add_argument("--player", default="greedy")
    options = parser.parse_args()
    if (options.referee == "botzone") != bool(options.logs):
        parser.error("botzone takes a file of logs, and riichienv takes none")
    with ExitStack() as stack:
        if options.logs:
            ask = stack.enter_context(running(options.player, "--protocol=botzone", lines=2))
            tally = botzone_logs(ask, options.logs, whole_history=True)
        else:
            bots = [running(options.player, "--protocol=mjai", f"--seat={seat}", lines=1) for seat in range(4)]
            tally = riichienv_hands(list(map(stack.enter_context, bots)), options.hands, seed=1)
    print("No illegal move.", ", ".join(f"{name}: {count}" for name, count in tally.most_common()))


if __name__ == "__main__":
    main()
