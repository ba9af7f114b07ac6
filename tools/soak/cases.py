"""What the soaks share: a run is a row of numbered cases, each of which follows from the seed alone."""

import faulthandler
import random
import sys
from collections.abc import Callable
from functools import cache
from typing import get_args

from msgspec import Struct

from game import folders
from game.rulebook.loader import RuleFile
from game.rulebook.schema import Rules, WallKind

STALL_SECONDS = 180
VARIANTS = sorted(path.stem for path in folders.BUILT_IN_RULES.glob("*.yaml"))
WALLS: tuple[WallKind, ...] = get_args(WallKind)


class SoakError(Exception):
    """The product has broken a promise."""


class Case(Struct, frozen=True):
    """`length` is the most hands, inputs or kills in it."""

    seed: int
    number: int
    length: int

    def random(self) -> random.Random:
        return random.Random(f"{self.seed}/{self.number}")


class Outcome(Struct):
    """Of one case or of many. `seen` counts what was reached, by topic; `seconds` is CPU time."""

    done: int = 0
    seconds: float = 0
    seen: dict[str, dict[str, int]] = {}
    notes: list[str] = []
    failures: list[str] = []

    def saw(self, topic: str, name: str, times: int = 1) -> None:
        counts = self.seen.setdefault(topic, {})
        counts[name] = counts.get(name, 0) + times

    def add(self, other: "Outcome") -> None:
        self.done += other.done
        self.seconds += other.seconds
        self.notes += other.notes
        self.failures += other.failures
        for topic, counts in other.seen.items():
            for name, times in counts.items():
                self.saw(topic, name, times)


class Soak(Struct, frozen=True):
    """`run` fills in the outcome as it goes, and raises at a fault. `wanted` lists by topic all that it might reach."""

    name: str
    unit: str
    count: int
    length: int
    run: Callable[[Case, Outcome], None]
    wanted: Callable[[], dict[str, list[str]]]
    open_ended: bool = False
    """Whether a sound case may end short of `length`, so that more are run until `count` is reached."""
    isolated: bool = False
    """Whether each case needs a new process."""


def pulse() -> None:
    """Say that the case is getting on. Without this for `STALL_SECONDS`, the process prints its stacks and ends."""
    faulthandler.dump_traceback_later(STALL_SECONDS, exit=True, file=sys.__stderr__ or 2)


def check_the_log() -> None:
    """The window catches what goes wrong on its threads, so only its log tells."""
    log = folders.home() / "errors.log"
    if log.exists():
        raise SoakError(f"the window logged an error:\n{log.read_text(encoding='utf-8')}")


@cache
def rule_file(variant: str) -> RuleFile:
    return RuleFile(folders.BUILT_IN_RULES / f"{variant}.yaml")


def any_rules(variant: str, rng: random.Random) -> tuple[Rules, dict[str, str]]:
    """The variant with every switch set at random, and how they are set."""
    file = rule_file(variant)
    switches = {name: rng.choice(list(option.choices)) for name, option in file.options.items()}
    return file.choose(switches), switches
