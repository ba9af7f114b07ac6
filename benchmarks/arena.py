"""The arena's speed, memory and statistics. Run `python -m benchmarks.arena [PART...]`; the parts are below.

`jobs` compares wall-clock times, so it needs two idle cores.
"""

import subprocess
import sys
import time

import numpy as np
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


def jobs(hands: int = 10_000) -> None:
    """The whole command, starting up included."""
    command = [sys.executable, str(folders.ROOT / "main.py"), "arena", "--fresh", "-p", "greedy", "--hands", str(hands)]
    seconds = []
    for count in ("1", "2"):
        start = time.perf_counter()
        subprocess.run([*command, "--jobs", count], check=True, capture_output=True)
        seconds.append(time.perf_counter() - start)
    print(f"{hands:,} hands: one job {seconds[0]:.1f} s, two {seconds[1]:.1f} s: {seconds[0] / seconds[1]:.2f} times")


def memory(hands: int = 100_000) -> None:
    """The resident memory of a run and its workers, a tenth of the way and at the end. Solo hands are the quickest."""
    sizes = {}

    def note(done: int) -> None:
        if done in (hands // 10, hands):
            run = psutil.Process()
            sizes[done] = [each.memory_info().rss / 2**20 for each in (run, *run.children())]

    series = Series(Plan(rules=load_rules("solo"), players=("greedy",), games=hands))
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


def luck() -> None:
    """How many times fewer hands the same interval takes than independent deals do, with a bootstrap interval.

    Each wall is played from both sides. Its hands taken one by one are independent deals with fixed seats.
    """
    careful = ("heuristic", "greedy")
    for rules, players, hands in (
        (QUICK, PLAYERS, 2000),
        ("riichi", PLAYERS, 800),
        ("mcr-competition", PLAYERS, 800),
        ("riichi", careful, 400),
        ("mcr-competition", careful, 400),
    ):
        plan = Plan(rules=load_rules(rules), players=players, games=hands, seating="rotate", luck=True, seed=7)
        stock = sampling.stock_of_walls(plan)
        seats = np.array([[[(seat.score, seat.luck) for seat in game.seats] for game in wall] for wall in stock])
        leads = (seats[:, :, 0] + seats[:, :, 2] - seats[:, :, 1] - seats[:, :, 3]) / 2 * [[1], [-1]]
        raw, adjusted = leads[..., 0], leads[..., 0] - leads[..., 1]
        print(
            f"{rules}, {' against '.join(players)}, {hands} hands: {raw.mean():+.3f}, adjusted {adjusted.mean():+.3f}"
        )
        samples = np.random.default_rng(0).integers(len(raw), size=(1000, len(raw)))
        for name, spread in (
            ("--luck", adjusted[samples].var(axis=1).mean(axis=1)),
            ("--seating rotate", raw[samples].sum(axis=2).var(axis=1) / 2),
            ("both", adjusted[samples].sum(axis=2).var(axis=1) / 2),
        ):
            low, middle, high = np.quantile(raw[samples].var(axis=1).mean(axis=1) / spread, [0.025, 0.5, 0.975])
            print(f"  {name:17}{middle:.1f} times fewer ({low:.1f} to {high:.1f})", flush=True)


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
