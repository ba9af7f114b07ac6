"""The time that bots take to decide, a solo game against the paper's, and how often `csp` misses the exact fit.

python -m benchmarks.bots
"""

import math
import statistics
from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from ai.evaluator.catalogue import ANY_HAND
from ai.evaluator.targets import targets
from ai.players.csp import Csp
from ai.roster import Bots
from benchmarks.timing import microseconds
from game.engine.actions import Action
from game.engine.game import Game, play_hand
from game.engine.view import View
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules

PAPER_SECONDS = 5.3
"""A solo game in Chen, Lai and Lai's Table 1, on their machine."""
VARIANTS = ("riichi", "mcr", "taiwanese", "singapore", "hongkong")
SOLO_GAMES = 100
HANDS = 6
CSP_HANDS = 300


def decisions(rules: Rules, seed: int) -> Iterator[tuple[View, Sequence[Action]]]:
    """Every real choice in a hand between greedy bots."""
    game, bot = Game(rules, seed), Bots().player("greedy", rules, seed, 0)
    game.next_hand()
    while decision := game.decision:
        view = game.view(decision.seat)
        if len(decision.legal) > 1:
            yield view, decision.legal
        game.act(bot.choose(view, decision.legal))


def time_decisions() -> None:
    bots = ("greedy", "shaping", "csp", "simcat")
    print(f"{'µs a decision':14}", *(f"{bot:>8}" for bot in bots))
    for name in VARIANTS:
        rules = load_rules(name)
        positions = [each for seed in range(HANDS) for each in decisions(rules, seed)]
        print(f"{name:14}", *(f"{_decision_time(bot, rules, positions):8.0f}" for bot in bots))


def _decision_time(spec: str, rules: Rules, positions: list[tuple[View, Sequence[Action]]]) -> float:
    bot = Bots().player(spec, rules, 0, 0)
    return microseconds(lambda: [bot.choose(view, legal) for view, legal in positions], len(positions), 2)


def time_solo() -> None:
    rules = load_rules("solo")

    def games() -> None:
        for seed in range(SOLO_GAMES):
            play_hand(Game(rules, seed), [Bots().player("shaping:weight=0", rules, seed, 0)])

    seconds = microseconds(games, SOLO_GAMES, 3) / 1e6
    print(
        f"A solo game of shaping: {seconds * 1e3:.1f} ms, {PAPER_SECONDS / seconds:.0f} times faster than the paper's"
    )


def count_misses() -> None:
    """One position from each hand, so that they are independent. Only types whose exact fit is known count."""
    print(f"csp against the exact fit, {CSP_HANDS} positions each. ± is half a 95% interval.")
    print(f"{'':10} {'types':>6} {'too low':>14} {'too high':>14} {'by 2 or more':>14} {'any hand wrong':>14}")
    for name in VARIANTS:
        rules = replace(load_rules(name), shapes=())  # triplets cannot make seven pairs and the like
        bot, types, rows = Csp(rules), 0, []
        for seed in range(CSP_HANDS):
            turns = [view for view, _ in decisions(rules, seed) if view.drawn]
            errors = _errors(bot, turns[seed * 7 % len(turns)])
            types += len(errors)
            tests = (lambda error: error < 0, lambda error: error > 0, lambda error: abs(error) > 1)
            rows.append([*(statistics.mean(map(test, errors.values())) for test in tests), errors[ANY_HAND] != 0])
        print(f"{name:10} {types / CSP_HANDS:6.1f}", *(f"{_share(column):>14}" for column in zip(*rows, strict=True)))


def _errors(bot: Csp, view: View) -> dict[str, int]:
    exact = {target.name: target.fit for target in targets(view) if target.bound == "exact"}
    return {each.name: each.fit - exact[each.name] for each in bot.scores(view) if each.name in exact}


def _share(values: Sequence[float]) -> str:
    return f"{statistics.mean(values):.2%} ±{1.96 * statistics.stdev(values) / math.sqrt(len(values)):.2%}"


if __name__ == "__main__":
    time_solo()
    time_decisions()
    count_misses()
