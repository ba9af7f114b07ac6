import random

import msgspec
import pytest

from game.rulebook.loader import RuleFile
from game.scoring.examples import example_fault
from tests.rulebook.files import BUILT_IN, built_in, changed_choices, chosen, write


def settings(rules):
    """What decides play."""
    plain = msgspec.to_builtins(msgspec.structs.replace(rules, name="", native="", about="", lineage=(), chosen={}))
    plain["draws"]["aborts"] = set(plain["draws"]["aborts"])
    for pattern in plain["patterns"].values():
        pattern["excludes"] = set(pattern.get("excludes", ()))
    return plain


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_variant_has_a_length_and_a_default_for_each_option(name):
    file = built_in(name)
    assert file.options["Length"].common
    assert [option for option, choice in file.defaults.items() if choice is None] == []


@pytest.mark.parametrize("name", BUILT_IN)
def test_every_choice_changes_the_rules_and_keeps_every_example_true(name):
    default = settings(built_in(name).rules)
    for option, choice in changed_choices(name):
        rules = chosen(name, option, choice)
        assert settings(rules) != default, (option, choice)
        assert all(pattern.about and pattern.native for pattern in rules.patterns.values()), (option, choice)
        faults = {pattern: fault for pattern in rules.patterns if (fault := example_fault(rules, pattern))}
        assert faults == {}, (option, choice)


@pytest.mark.parametrize("name", BUILT_IN)
def test_choosing_the_defaults_undoes_any_house_choices(name):
    file, rng = built_in(name), random.Random(name)
    for _ in range(3):
        others = dict(rng.sample(changed_choices(name), len(changed_choices(name))))
        child = RuleFile(write(f"extends: {name}\nchoose: {msgspec.json.encode(others).decode()}"))
        assert settings(child.choose(file.defaults)) == settings(file.rules)


def test_the_order_of_asking_does_not_matter():
    choices = [("Liability", "Off"), ("Who pays a discard", "Everyone")]
    first, second = (built_in("hongkong").choose(dict(order)) for order in (choices, choices[::-1]))
    assert first.liability == second.liability == {}
