"""Compares our answers with independent programs' on generated hands. Any difference is a failure.

python -m tests.oracles.compare [CHECK ...] [--hands 1000000] [--seed 1]
"""

import argparse
import itertools
import random
import sys
import time
from collections import Counter
from dataclasses import dataclass, field

from mahjong.shanten import Shanten

from game.rulebook.loader import load_rules
from game.scoring.results import Win
from game.scoring.scorer import scorer_for
from game.tiles import format_tiles
from tests.oracles import peers, slow_shapes
from tests.oracles.hands import format_example, random_counts, tangled_wins, tiles_of, wins

HOUSE_OPTIONS = {"Double yakuman": "On", "Kiriage": "On", "Open tanyao": "Off", "Red fives": "None"}


@dataclass
class Report:
    """`compared` counts the hands put to each oracle, and `seen` those with each pattern, or each shanten.

    `settled` counts the hands on which two peers differ from each other.
    """

    compared: Counter = field(default_factory=Counter)
    seen: Counter = field(default_factory=Counter)
    settled: Counter = field(default_factory=Counter)
    differences: list = field(default_factory=list)

    def compare(self, oracle, hand, ours, theirs):
        self.compared[oracle] += 1
        if ours != theirs:
            text = format_example(hand) if isinstance(hand, Win) else format_tiles(tiles_of(hand))
            self.differences.append(f"{text}\n    ours: {ours}\n    {oracle}: {theirs}")

    def score(self, rules, win):
        score = scorer_for(rules).score(win)
        self.seen.update(pattern.name for pattern in score.patterns)
        return score


def _report_for(rules):
    return Report(seen=Counter(dict.fromkeys(rules.patterns, 0)))


def mcr(seed, hands):
    """Whether it wins, the total, and each fan with its points."""
    rules = load_rules("mcr")
    report = _report_for(rules)
    for win in wins(rules, seed, hands):
        report.compare("PyMahjongGB", win, peers.mcr_answer(report.score(rules, win)), peers.ask_mahjonggb(win))
    return report


def riichi(seed, hands):
    """Whether it wins, han, fu, each yaku and the payments. riichienv always plays double yakuman, so we do for it."""
    rules, doubled = load_rules("riichi"), load_rules("riichi", {"Double yakuman": "On"})
    report = _report_for(rules)
    for win in wins(rules, seed, hands):
        score = report.score(rules, win)
        answer = peers.riichi_answer(rules, win, score)
        report.compare("mahjong", win, answer, peers.ask_mahjong(rules, win))
        if score.limits:
            answer = peers.riichi_answer(doubled, win, scorer_for(doubled).score(win))
        ours = answer._replace(patterns=answer.patterns and dict.fromkeys(answer.patterns))
        theirs = peers.ask_riichienv(win)
        if habit := ours != theirs and riichienv_habit(ours, theirs):
            report.settled[habit] += 1
            report.compare("riichienv", win, answer, peers.ask_mahjong(doubled, win))
        else:
            report.compare("riichienv", win, ours, theirs)
    return report


def riichi_house(seed, hands):
    """A tenth as many hands, with the house rules that `mahjong` can switch."""
    rules = load_rules("riichi", HOUSE_OPTIONS)
    report = _report_for(rules)
    for win in wins(rules, seed, hands // 10):
        ours = peers.riichi_answer(rules, win, report.score(rules, win))
        report.compare("mahjong", win, ours, peers.ask_mahjong(rules, win))
    return report


def tangled(ranks):
    """Not a sample: all one-suit hands with several readings or four alike."""
    japanese, chinese, report = load_rules("riichi", {"Red fives": "None"}), load_rules("mcr"), Report()
    for win in tangled_wins(ranks):
        report.compare("PyMahjongGB", win, peers.mcr_answer(report.score(chinese, win)), peers.ask_mahjonggb(win))
        ours = peers.riichi_answer(japanese, win, report.score(japanese, win))
        report.compare("mahjong", win, ours, peers.ask_mahjong(japanese, win))
    return report


def riichienv_habit(ours, theirs):
    """Where riichienv differs from `mahjong`, and we side with `mahjong`. test_peers.py keeps a hand of each kind."""
    if not (ours.patterns and theirs.patterns):
        return None
    if "suuankou" in ours.patterns and theirs.fu and theirs.paid == ours.paid:
        return "a counted yakuman is named in place of a real one that pays the same"
    if "tenhou" in ours.patterns and "kokushi" in ours.patterns and "kokushi 13-wait" in theirs.patterns:
        return "kokushi with tenhou counts as a 13-sided wait"
    return None


def shanten_against_mahjong(seed, hands):
    """Hands of every size up to 14, a quarter of them from seven kinds or fewer."""
    rng, report, shapes = random.Random(seed), Report(), scorer_for(load_rules("riichi")).shapes
    for _ in range(hands):
        melds = rng.choice((0, 0, 0, 0, 1, 2, 3, 4))
        counts = random_counts(rng, rng.choice((13, 14)) - 3 * melds)
        ours = shapes.shanten(counts, melds)
        report.seen[f"shanten {ours}"] += 1
        report.compare("mahjong", counts, ours, Shanten.calculate_shanten(counts, not melds, not melds))
    return report


def shanten_against_search(seed, hands):
    """A thousandth as many hands, for the shapes that `mahjong` lacks: 16 tiles, pairs and a pung, and MCR's."""
    rng, report = random.Random(seed), Report()
    variants = {
        "16 tiles": load_rules("taiwanese"),
        "16 tiles with pairs": load_rules("taiwanese", {"Seven pairs and a pung": "8 tai"}),
        "MCR": load_rules("mcr"),
    }
    for (name, rules), _ in itertools.product(variants.items(), range(hands // 1000)):
        sets, twins = rules.tiles.hand // 3, rules.scoring.twin_pairs
        melds = rng.choice((0, 0, 0, 1, rng.randint(2, sets)))
        counts = random_counts(rng, 3 * (sets - melds) + rng.choice((1, 2)))
        ours = scorer_for(rules).shapes.shanten(counts, melds)
        report.seen[f"shanten {ours}"] += 1
        theirs = slow_shapes.shanten(counts, sets, rules.shapes, melds=melds, twins=twins)
        report.compare(f"the slow search ({name})", counts, ours, theirs)
    return report


CHECKS = {
    "mcr": mcr,
    "riichi": riichi,
    "shanten": shanten_against_mahjong,
    "slow-shanten": shanten_against_search,
    "riichi-house": riichi_house,
    "tangled": lambda _seed, _hands: tangled(9),
}


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("checks", nargs="*", metavar="CHECK", help=f"any of {', '.join(CHECKS)}; by default all")
    parser.add_argument("--hands", type=int, default=1_000_000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    if unknown := set(arguments.checks) - set(CHECKS):
        parser.error(f"there is no check {unknown.pop()!r}")
    failed = False
    for name in arguments.checks or CHECKS:
        start = time.process_time()
        report = CHECKS[name](arguments.seed, arguments.hands)
        seconds, rarest = time.process_time() - start, min(report.seen, key=report.seen.get, default="none")
        print(f"{name}: {len(report.differences):,} differences ({seconds:.0f} s)")
        for oracle, count in report.compared.items():
            print(f"  {count:,} hands against {oracle}")
        print(f"  rarest: {rarest}, in {report.seen[rarest]:,} hands")
        for habit, count in report.settled.items():
            print(f"  {count:,} where the two peers differ and we agree with `mahjong`: {habit}")
        for difference in report.differences[:20]:
            print(f"  {difference}")
        sys.stdout.flush()
        failed |= bool(report.differences)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
