"""Runs a soak to its count, keeps its progress, and reports."""

import contextlib
import itertools
import sys
import textwrap
import time

from msgspec import Struct, field

from ai.arena.checkpoint import Checkpoint, key_of
from tools.soak.cases import Case, Outcome, Soak
from tools.soak.workers import outcomes

_NEWS_SECONDS = 60
_MOST_LISTED = 40


class Progress(Struct):
    cases: int = 0
    total: Outcome = field(default_factory=Outcome)


def run(soak: Soak, seed: int, jobs: int, *, fresh: bool = False) -> Outcome:
    """A run that was stopped goes on after its last whole case. The result is the same for any number of `jobs`."""
    checkpoint = Checkpoint(key_of("soak", soak.name, seed, soak.count, soak.length), _say)
    progress = (None if fresh else checkpoint.load(Progress)) or Progress()
    total, told = progress.total, time.monotonic()
    if progress.cases:
        _say(f"Going on after {total.done:,} {soak.unit}s")
    numbers = itertools.count(progress.cases) if soak.open_ended else range(progress.cases, _cases_in(soak))
    cases = (Case(seed, number, soak.length) for number in numbers if total.done < soak.count)
    with contextlib.closing(outcomes(soak, cases, jobs)) as results:
        for case, outcome in results:
            total.add(_labelled(soak, case, outcome))
            progress.cases += 1
            checkpoint.store(progress)
            for failure in outcome.failures:
                _say(failure)
            if total.done >= soak.count or len(total.failures) >= _MOST_LISTED:
                break
            if time.monotonic() > told + _NEWS_SECONDS:
                told = time.monotonic()
                _say(f"{total.done:,} of {soak.count:,} {soak.unit}s, {len(total.failures)} failed")
    checkpoint.remove()
    return total


def run_one(soak: Soak, case: Case) -> Outcome:
    [(_, outcome)] = outcomes(soak, iter([case]), 1)
    return _labelled(soak, case, outcome)


def report(soak: Soak, total: Outcome) -> str:
    cost = 1000 * total.seconds / max(1, total.done)
    lines = [f"{total.done:,} {soak.unit}s in {total.seconds:,.0f} s of CPU, {cost:,.1f} ms each"]
    for topic, wanted in soak.wanted().items():
        seen = total.seen.get(topic, {})
        missed = [name for name in wanted if name not in seen]
        line = f"{topic}: {len(wanted) - len(missed)} of {len(wanted)}"
        if seen and len(seen) <= _MOST_LISTED:
            line += f" ({', '.join(f'{name} {times:,}' for name, times in sorted(seen.items()))})"
        if 0 < len(missed) <= _MOST_LISTED:
            line += f"; never {', '.join(missed)}"
        lines.append(textwrap.fill(line, 120, subsequent_indent="  ", break_on_hyphens=False))
    verdict = f"FAILED: {len(total.failures)}" if total.failures else "No failures"
    return "\n".join([*lines, *total.notes, *total.failures, verdict])


def _cases_in(soak: Soak) -> int:
    return -(-soak.count // soak.length)


def _labelled(soak: Soak, case: Case, outcome: Outcome) -> Outcome:
    again = f"python -m tools.soak {soak.name} --seed {case.seed} --length {case.length} --case {case.number}"
    outcome.notes = [f"Case {case.number}: {note}" for note in outcome.notes]
    outcome.failures = [f"Case {case.number} failed: {each}\nTo repeat it: {again}" for each in outcome.failures]
    return outcome


def _say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)
