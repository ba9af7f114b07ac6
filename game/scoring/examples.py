"""A hand that shows each pattern: the one that its file gives, or else one found by search."""

import random

from game.errors import HandError
from game.rulebook.schema import Rules
from game.scoring.results import Score, Win
from game.scoring.scorer import scorer_for
from game.scoring.sketches import sketch
from game.scoring.typed import check_win, parse_example

_TRIES = 4000
_TRIES_TO_BETTER = 40
"""Once a hand scores the pattern, a few more tries look for a plainer one."""


def example_for(rules: Rules, name: str) -> Win | None:
    """A hand that scores the pattern `name`, or `None` if none can be found. The answer is always the same."""
    text = example_text(rules, name)
    return None if text is None else parse_example(text)


def example_text(rules: Rules, name: str) -> str | None:
    """As `example_for`, written as in a rule file. An inherited example that these rules have spoilt is passed over."""
    written = rules.patterns[name].example
    return written if written and example_fault(rules, name) is None else search_example(rules, name)


def example_fault(rules: Rules, name: str) -> str | None:
    """What is wrong with the example that the file gives for `name`, if anything."""
    try:
        score = _score(rules, rules.patterns[name].example)
    except HandError as error:
        return str(error)
    if not score.complete:
        return score.reason
    if not _has(score, name):
        return f"it scores {', '.join(pattern.name for pattern in score.patterns) or 'nothing'}, but not {name}"
    return None


def search_example(rules: Rules, name: str) -> str | None:
    """Of the hands tried that score `name`, one that can win and has the least else."""
    rng = random.Random(name)
    found: list[tuple[bool, int, int, str]] = []
    left = _TRIES
    while left:
        left -= 1
        text = sketch(rules, rules.patterns[name], rng)
        if text is None:
            continue
        try:
            score = _score(rules, text)
        except HandError:  # a fifth copy, or a flag that does not go with the others
            continue
        if _has(score, name):
            found.append((not score.valid, len(score.patterns), len(text), text))
            left = min(left, _TRIES_TO_BETTER if score.valid else 10 * _TRIES_TO_BETTER)
    return min(found)[-1] if found else None


def _score(rules: Rules, example: str) -> Score:
    win = parse_example(example)
    check_win(rules, win)
    if rules.players == 1 and ("self-draw" not in win.facts or any(meld.is_claimed for meld in win.melds)):
        raise HandError("a lone player claims no set, and wins by self-draw")
    return scorer_for(rules).score(win)


def _has(score: Score, name: str) -> bool:
    return any(pattern.name == name for pattern in score.patterns)
