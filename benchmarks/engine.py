"""Riichi hands a second through the public engine API, against riichienv. Run `python -m benchmarks.engine`.

Both make random moves, and build what a player sees before each one. Each hand is the first of a new match.
"""

import random
from statistics import median

import riichienv

from ai.roster import Bots
from benchmarks.timing import microseconds
from game.engine.game import Game, play_hand
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules

HANDS = 50
ROUNDS = 15
"""The programs take turns and each round gives a ratio, since a shared machine's speed drifts."""


def theirs() -> None:
    rng = random.Random(1)
    for seed in range(HANDS):
        env = riichienv.RiichiEnv(game_mode="4p-red-single", seed=seed)
        seen = env.reset()
        while not env.done():
            seen = env.step({seat: rng.choice(each.legal_actions()) for seat, each in seen.items()})


def ours(rules: Rules) -> None:
    rng = random.Random(1)
    for seed in range(HANDS):
        game = Game(rules, seed)
        game.next_hand()
        while decision := game.decision:
            game.view(decision.seat)
            game.act(rng.choice(decision.legal))


def greedy(rules: Rules) -> None:
    players = [Bots().player("greedy", rules, 0, seat) for seat in range(4)]
    for seed in range(HANDS):
        play_hand(Game(rules, seed), players)


def main() -> None:
    rules = load_rules("riichi")
    works = {
        "riichienv, random": theirs,
        "Sparrow, random": lambda: ours(rules),
        "Sparrow, greedy": lambda: greedy(rules),
    }
    rounds = [[1e6 / microseconds(work, HANDS, repeats=1) for work in works.values()] for _ in range(ROUNDS)]
    for place, name in enumerate(works):
        ratios = sorted(rates[place] / rates[0] for rates in rounds)
        print(
            f"{name:18}{median(rates[place] for rates in rounds):5.0f} hands a second, "
            f"{median(ratios):.2f} times riichienv's ({ratios[0]:.2f} to {ratios[-1]:.2f})"
        )


if __name__ == "__main__":
    main()
