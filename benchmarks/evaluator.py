"""The evaluator's time for a decision, and how a new house pattern changes the hands that it makes.

python -m benchmarks.evaluator speed [--peer 'mjai-app:node bridge.js {seat}']
python -m benchmarks.evaluator house
"""

import statistics
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

import typer

from ai.roster import Bots
from game.engine.game import Game, play_hand
from game.engine.players import close_all, is_guest
from game.estimates import Ratio
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules
from game.scoring.scorer import scorer_for

VARIANTS = ("riichi", "mcr", "taiwanese", "singapore", "hongkong")
PATTERN = "Three Sisters"
HOUSE = f"""name: Sisters
extends: hongkong
patterns:
  {PATTERN}: {{value: 6, groups: [chow Nx, chow Ny, chow Nw]}}
"""

app = typer.Typer(add_completion=False)


def times_of(rules: Rules, specs: Sequence[str], hands: int) -> dict[str, list[float]]:
    """Milliseconds of each real choice, after a hand to warm up. Beside an outside program it is wall time for all."""
    roster, times = Bots().trusting(specs), {spec: list[float]() for spec in specs}
    for seed in range(hands + 1):
        game, players = Game(rules, seed), [roster.player(spec, rules, seed, seat) for seat, spec in enumerate(specs)]
        clock = time.perf_counter if any(map(is_guest, players)) else time.process_time
        try:
            game.next_hand()
            while decision := game.decision:
                view, start = game.view(decision.seat), clock()
                action = players[decision.seat].choose(view, decision.legal)
                if seed and len(decision.legal) > 1:
                    times[specs[decision.seat]].append(1000 * (clock() - start))
                game.act(action)
        finally:
            close_all(players)
    return times


@app.command()
def speed(hands: int = 10, peer: str = "") -> None:
    """Against `heuristic` in each variant, or with --peer against an outside program in Riichi."""
    other = peer or "heuristic"
    for name in VARIANTS[:1] if peer else VARIANTS:
        times = times_of(load_rules(name), ("evaluator", other) * 2, hands)
        for spec, taken in times.items():
            median, worst = statistics.median(taken), statistics.quantiles(taken, n=100)[-1]
            print(f"{name:10} {spec[:10]:10} {len(taken):5} decisions  median {median:6.2f} ms  99% {worst:7.2f} ms")
        ratio = statistics.median(times["evaluator"]) / statistics.median(times[other])
        print(f"{name:10} ratio of medians {ratio:.2f}")


@app.command()
def house(hands: int = 100, seed: int = 0) -> None:
    """The same walls, with and without a pattern worth 6 faan: the share of hands won with its groups."""
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "sisters.yaml").write_text(HOUSE, encoding="utf-8")
        sisters = load_rules(path)
    for label, rules in (("without", load_rules("hongkong")), ("with", sisters)):
        made = Ratio()
        for wall in range(seed, seed + hands):
            game = Game(rules, wall)
            play_hand(game, [Bots().player("evaluator", rules, wall, seat) for seat in range(4)])
            made.add(any(scorer_for(sisters).holds(won.win, PATTERN) for won in game.table.wins))
        print(f"{label:8} {made.mean:.1%} ± {100 * (made.estimate.ci or 0):.1f} of {hands} hands")


if __name__ == "__main__":
    app()
