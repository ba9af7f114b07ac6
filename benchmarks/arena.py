"""The arena's speed, memory and statistics. Run `python -m benchmarks.arena [PART...]`; the parts are below.

`jobs` compares wall-clock times, so it needs two idle cores.
"""

import json
import subprocess
import sys
import time

import psutil

from ai.arena.executor import Inline, open_executor
from ai.arena.running import carry_out
from ai.arena.series import Plan, Series
from ai.roster import Bots
from game import folders
from game.engine.game import Game, play_hand
from game.rulebook.loader import load_rules
from tests.arena import coverage as sampling

PLAYERS = ("greedy", "greedy:epsilon=0.2")
QUICK = "taiwanese-competition"


def command(rules: str, hands: int, *more: str) -> list[str]:
    arena = [sys.executable, str(folders.ROOT / "main.py"), "arena", "--fresh", "--json"]
    return [*arena, "--rules", rules, "--hands", str(hands), *more]


def jobs(hands: int = 10_000) -> None:
    """The whole command, starting up included."""
    seconds = []
    for count in ("1", "2"):
        start = time.perf_counter()
        subprocess.run(command("riichi", hands, "-p", "greedy", "--jobs", count), check=True, capture_output=True)
        seconds.append(time.perf_counter() - start)
    print(f"{hands:,} hands: one job {seconds[0]:.1f} s, two {seconds[1]:.1f} s: {seconds[0] / seconds[1]:.2f} times")


def memory(hands: int = 100_000) -> None:
    """The resident memory of a run and its workers, a tenth of the way and at the end."""
    sizes = {}

    def note(done: int) -> None:
        if done in (hands // 10, hands):
            run = psutil.Process()
            sizes[done] = [each.memory_info().rss / 2**20 for each in (run, *run.children())]

    series = Series(Plan(rules=load_rules(QUICK), players=("greedy",), games=hands))
    with open_executor(2) as executor:
        carry_out(series, executor, on_progress=note)
    for done, (own, *workers) in sizes.items():
        print(f"After {done:7,} hands: {own:.1f} MB, and {sum(workers):.1f} MB in workers")
    print(f"Ratio: {sum(sizes[hands]) / sum(sizes[hands // 10]):.3f}")


def overhead(hands: int = 100, repeats: int = 10) -> None:
    """Processor time against a bare loop over the same walls and the same bots, in alternation."""
    rules, bots, bare, arena = load_rules("riichi"), Bots(), [], []
    for _ in range(repeats + 1):
        series = Series(Plan(rules=rules, players=("greedy",), games=hands))
        seeds, start = [fixture.seed for fixture in series.upcoming()], time.process_time()
        for seed in seeds:
            play_hand(Game(rules, seed), [bots.player("greedy", rules, 0, seat) for seat in range(4)])
        middle = time.process_time()
        carry_out(series, Inline())
        bare.append(middle - start)
        arena.append(time.process_time() - middle)
    games, whole = sum(bare[1:]), sum(arena[1:])
    print(f"A greedy Riichi hand takes {games / repeats / hands * 1e3:.2f} ms; the arena adds {whole / games - 1:.1%}")


def luck(hands: int = 2000) -> None:
    """How many times fewer hands the same interval takes, against independent deals with no adjustment."""
    for rules in (QUICK, "riichi", "mcr-competition"):
        plain = None
        for more in ([], ["--seating", "rotate", "--wall", "stable"])[: 1 + (rules == QUICK)]:
            words = command(rules, hands, "-p", PLAYERS[0], "-p", PLAYERS[1], "--luck", "--seed", "7", *more)
            lead = json.loads(subprocess.run(words, check=True, capture_output=True).stdout)["differences"][0]
            plain = plain or lead["score_ci"]
            raw, adjusted = (f"{lead[key]:+.3f} ±{lead[key + '_ci']:.3f}" for key in ("score", "adjusted"))
            saving = (plain / lead["adjusted_ci"]) ** 2
            print(f"{' '.join([rules, *more])}: lead {raw}, adjusted {adjusted}: {saving:.1f} times fewer", flush=True)


def coverage(walls: int = 1000) -> None:
    """The share of 95% intervals that hold the true lead, by the number of walls in a run."""
    for rules in (QUICK, "riichi"):
        plan = Plan(rules=load_rules(rules), players=PLAYERS, games=2 * walls, seating="rotate")
        stock = sampling.stock_of_walls(plan)
        shares = (f"{size} walls {sampling.coverage(plan, stock, size, 1000):.1%}" for size in (10, 30, 100))
        print(f"{rules}: {', '.join(shares)}", flush=True)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (jobs, overhead, memory, luck, coverage)}
    for name in sys.argv[1:] or parts:
        parts[name]()
