"""Rules for tests: the built-in ones loaded once, and house rules written on the spot."""

from game.rulebook.loader import load_rules
from game.scoring.scorer import scorer_for
from game.scoring.typed import check_win, parse_example
from tests.engine.staging import rules_named


def built_in(name, *choices):
    """`choices` are like `"Kiriage=On"`."""
    return rules_named(name, **dict(choice.split("=") for choice in choices))


def house_rules(folder, text):
    path = folder / "house.yaml"
    path.write_text(f"name: House\n{text}", encoding="utf-8")
    return load_rules(path)


def scored(rules, example):
    win = parse_example(example)
    check_win(rules, win)
    return scorer_for(rules).score(win)


def patterns(rules, example):
    return {pattern.name: pattern.value for pattern in scored(rules, example).patterns}
