"""Scoring against PyMahjongGB and riichienv, on the oracle tests' hands. Run `python -m benchmarks.scoring`.

Each program gets its arguments ready-made, so that no conversion is timed. The hands lean to rare shapes with several
readings, which are the slow ones.
"""

from collections.abc import Callable

import numpy as np
from MahjongGB import MahjongFanCalculator
from riichienv.hand import _to_rust_conditions, rust_core

from benchmarks.timing import microseconds
from game.jit import new_record
from game.rulebook.loader import load_rules
from game.scoring.kernel_records import WORK
from game.scoring.results import Win
from game.scoring.score_kernel import score_all
from game.scoring.scorer import scorer_for
from tests.oracles import peers
from tests.oracles.hands import wins

HANDS = 20_000


def mahjonggb(hands: list[Win]) -> Callable[[], object]:
    questions = [peers.mahjonggb_question(win) for win in hands]
    return lambda: all(MahjongFanCalculator(*question) for question in questions)


def riichi_env(hands: list[Win]) -> Callable[[], object]:
    """Its Rust evaluator, called directly: the Python wrapper around it takes longer than it does."""
    questions = []
    for win in hands:
        (tiles, melds), (tile, dora, conditions, ura) = peers.riichienv_question(win)
        questions.append(((sorted([*tiles, tile]), melds), (tile, dora, ura, _to_rust_conditions(conditions))))
    return lambda: all(rust_core.HandEvaluator(*hand).calc(*question) for hand, question in questions)


def compare(variant: str, peer_name: str, peer: Callable[[list[Win]], Callable[[], object]]) -> None:
    rules = load_rules(variant)
    scorer = scorer_for(rules)
    hands = [win for win in wins(rules, 1, HANDS) if scorer.score(win).complete]
    records, work = np.concatenate([scorer.pack(win) for win in hands]), new_record(WORK)
    theirs = microseconds(peer(hands), len(hands))
    ours = microseconds(lambda: score_all(scorer.tables, scorer.book.record, records, work), len(hands))
    value = microseconds(lambda: all(map(scorer.value, hands)), len(hands))
    explained = microseconds(lambda: all(map(scorer.score, hands)), len(hands), repeats=1)
    print(f"{rules.name}, {len(hands):,} complete hands")
    print(f"  {peer_name:26}{theirs:6.2f} µs a hand")
    print(f"  {'inside a kernel':26}{ours:6.2f} µs a hand, {theirs / ours:.1f} times as fast (target: over 1)")
    print(f"  {'Scorer.value, from Python':26}{value:6.2f} µs a hand")
    print(f"  {'Scorer.score, explained':26}{explained:6.2f} µs a hand")


if __name__ == "__main__":
    compare("mcr", "PyMahjongGB", mahjonggb)
    compare("riichi", "riichienv", riichi_env)
