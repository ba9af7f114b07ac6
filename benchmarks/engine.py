"""Riichi hands a second through the public engine API, against riichienv. Run `python -m benchmarks.engine`.

Both make random moves, and build what a player sees before each one. Each hand is the first of a new match.
"""

import random

import riichienv

from ai.roster import Bots
from benchmarks.timing import microseconds
from game.engine.game import Game, play_hand
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules

HANDS = 200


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
    peer = 1e6 / microseconds(theirs, HANDS, repeats=3)
    print(f"riichienv, random moves  {peer:5.0f} hands a second")
    for name, work in (("random moves", ours), ("greedy self-play", greedy)):
        rate = 1e6 / microseconds(lambda work=work: work(rules), HANDS, repeats=3)
        print(f"Sparrow, {name:16}{rate:5.0f} hands a second, {rate / peer:.2f} times riichienv's")


if __name__ == "__main__":
    main()
