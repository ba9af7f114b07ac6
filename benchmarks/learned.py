"""The learned player's time for a decision, against the evaluator's on the same positions.

python -m benchmarks.learned [--hands 10] [--player learned:model=FILE]
"""

import statistics
import time

import typer

from ai.roster import make_bot
from game.engine.game import Game
from game.rulebook.loader import load_rules


def main(hands: int = 10, player: str = "learned", rules: str = "mcr-competition") -> None:
    """Both judge every real choice of the player's own games, taking turns to go first. One hand warms them up."""
    loaded = load_rules(rules)
    bots = {spec: make_bot(spec, loaded) for spec in (player, "evaluator")}
    times = {spec: list[float]() for spec in bots}
    for seed in range(hands + 1):
        game = Game(loaded, seed)
        game.next_hand()
        while decision := game.decision:
            view, chosen = game.view(decision.seat), {}
            for spec in sorted(bots, reverse=len(game.steps) % 2 == 0):
                start = time.process_time()
                chosen[spec] = bots[spec].choose(view, decision.legal)
                if seed and len(decision.legal) > 1:
                    times[spec].append(1000 * (time.process_time() - start))
            game.act(chosen[player])
    figures = {
        spec: (statistics.median(taken), statistics.mean(taken), statistics.quantiles(taken, n=100)[-1])
        for spec, taken in times.items()
    }
    for spec, (median, mean, worst) in figures.items():
        print(f"{spec[:10]:10} {len(times[spec])} decisions  median {median:.2f} ms  mean {mean:.2f}  99% {worst:.2f}")
    ratios = (ours / theirs for ours, theirs in zip(figures[player], figures["evaluator"], strict=True))
    print("ratios: median {:.2f}  mean {:.2f}  99% {:.2f}".format(*ratios))


if __name__ == "__main__":
    typer.run(main)
