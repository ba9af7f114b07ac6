"""The kernel against a plain interpreter, on the built-in patterns and on patterns made at random."""

import random

import msgspec
import pytest
from msgspec.structs import replace

from game.rulebook.schema import Pattern
from game.scoring.scorer import scorer_for
from tests.oracles.hands import format_example, wins
from tests.oracles.slow_scorer import Result, best_results
from tests.scoring.house import built_in

TILES = ["1-9x", "1-9x honours", "simples", "terminals honours", "123m 123p 123s", "2-8x 2-8y", "Nm Np Ns", "winds"]
GROUPS = [
    *("chow Nx", "chow Ny", "chow N+1x", "chow N+3y", "pung Nx", "pung N+1y", "pair Nx", "chow", "pung", "pair"),
    *("concealed pung", "claimed set", "exposed group", "winning chow", "kong", "pung dragons", "pung winds"),
    *("pung seat", "pair round", "set terminals", "concealed kong simples"),
]
PLAIN_COUNTS = [
    *("suit", "wait", "four-alike", "held-copy", "melded-copy", "flower", "flower 1234f", "animal", "seat-flower"),
    *("flower-set", "dora", "hidden-dora", "red-five", "tile honours", "kind terminals", "winning-tile simples"),
    *("chow", "pung", "concealed pung", "kong", "pair dragons"),
]
FACTS = ["self-draw", "discard", "concealed", "dealer", "last-tile"]


def random_condition(rng, depth):
    makers = {
        "when": lambda: [rng.choice(FACTS)],
        "unless": lambda: rng.sample(FACTS, 2),
        "shape": lambda: rng.sample(["standard", "seven-pairs", "knitted-straight", "pairs-and-pung"], 2),
        "wait": lambda: rng.sample(["two-sided", "edge", "closed", "pair", "pung"], 2),
        "only": lambda: rng.choice(TILES),
        "every": lambda: rng.choice(TILES),
        "holds": lambda: rng.choice(["Nx N+1x", "Nx Nx Nx", "1m 9m", "11x 9y", "Nx Nx Nx Nx", "5z"]),
        "held": lambda: rng.choice(["Nx Nx N+1x", "Nx Nx Nx", "19x"]),
        "groups": lambda: rng.choices(GROUPS, k=rng.randint(1, 3)),
        "count": lambda: {rng.choice([*PLAIN_COUNTS, *GROUPS, "tile 1-9x"]): rng.choice(["0", "1", "2", "1+", "2-5"])},
        "any": lambda: [random_condition(rng, depth + 1) for _ in range(2)],
        "not": lambda: random_condition(rng, depth + 1),
    }
    keys = [*makers][: 10 if depth > 1 else 12] + ["groups", "count"] * 2
    return {key: makers[key]() for key in rng.sample(keys, rng.randint(1, 2))}


def random_patterns(rng, count=25):
    patterns = {}
    for number in range(count):
        later = [f"P{other}" for other in range(number + 1, count)]
        written = random_condition(rng, 0) | {"value": rng.randint(0, 4)}
        sometimes = {
            "each": rng.choice(PLAIN_COUNTS),
            "open": rng.randint(0, 2),
            "excludes": rng.sample(later, min(2, len(later))),
            "absorbs": rng.sample(later, min(4, len(later))),
            "extra": True,
        }
        written |= {key: value for key, value in sometimes.items() if rng.random() < 0.2}
        if rng.random() < 0.1:
            written |= {"value": rng.choice(["limit", "double-limit"]), "when": ["last-tile"]}
        patterns[f"P{number}"] = msgspec.convert(written, Pattern)
    return patterns


def assert_same_as_the_slow_scorer(rules, seed, hands):
    scorer = scorer_for(rules)
    for win in wins(rules, seed, hands):
        score, expected = scorer.score(win), best_results(rules, scorer.book.names, win)
        ours = Result(score.valid, score.limits, score.total, score.fu, {p.name: p.value for p in score.patterns})
        assert ours in expected if expected else not score.complete, format_example(win)
        assert scorer.value(win) == (score.valid, score.total, score.fu or 0, score.limits), format_example(win)


@pytest.mark.parametrize("variant", ["riichi", "mcr", "taiwanese", "singapore", "hongkong", "solo"])
def test_the_kernel_scores_each_variant_as_the_slow_scorer_does(variant):
    assert_same_as_the_slow_scorer(built_in(variant), 1, 150)


def test_the_kernel_scores_honour_pungs_alone_as_the_slow_scorer_does():
    assert_same_as_the_slow_scorer(built_in("singapore", "Big dragons and winds need=Only their pungs"), 1, 300)


@pytest.mark.parametrize("seed", range(12))
def test_the_kernel_scores_random_patterns_as_the_slow_scorer_does(seed):
    rng = random.Random(seed)
    rules = built_in(("riichi", "mcr", "taiwanese", "singapore")[seed % 4])
    rules = replace(
        rules,
        patterns=random_patterns(rng),
        limit=rng.randint(10, 30),
        shapes=(*rules.shapes, "pairs-and-pung") if rules.tiles.hand == 16 else rules.shapes,
        scoring=replace(rules.scoring, limit_hands=rng.choice(["first", "add"])),
    )
    assert_same_as_the_slow_scorer(rules, seed, 60)
