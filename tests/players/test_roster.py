import subprocess
import sys
from pathlib import Path

import pytest

from ai.roster import BOTS, Bots, parse
from game.errors import SparrowError
from tests.engine.staging import rules_named

ROOT = Path(__file__).parents[2]


def run(code):
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
    return done.stdout.strip()


@pytest.mark.parametrize(
    ("spec", "expected"),
    [
        ("greedy", ("greedy", {})),
        (" Greedy: Epsilon = 0.2 ", ("greedy", {"epsilon": 0.2})),
        ("simcat:simulations=50,epsilon=1", ("simcat", {"simulations": 50, "epsilon": 1})),
        ("shaping:weight=0:epsilon=0", ("shaping", {"weight": 0, "epsilon": 0})),
    ],
)
def test_a_player_is_a_name_with_options(spec, expected):
    assert parse(spec) == expected


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        ("gredy", "no player 'gredy'; did you mean 'greedy'"),
        ("", "no player ''"),
        ("human", "human can only sit at the table"),
        ("greedy:epsilom=1", "no option 'epsilom'; did you mean 'epsilon'"),
        ("greedy:weight=1", "greedy has no option 'weight'"),
        ("greedy:epsilon", "epsilon needs a value"),
        ("greedy:epsilon=2", "must be a number from 0 to 1, not '2'"),
        ("greedy:epsilon=nan", "must be a number from 0 to 1"),
        ("greedy:epsilon=0,epsilon=1", "epsilon twice"),
        ("simcat:simulations=1.5", "must be a whole number from 2 to 1000000"),
    ],
)
def test_a_bad_player_is_refused_with_the_cause(spec, message):
    with pytest.raises(SparrowError, match=message):
        Bots().check(spec)


def test_an_outside_program_is_no_advisor():
    with pytest.raises(SparrowError, match="cannot explain"):
        Bots().advisor("python:some:Bot", rules_named("riichi"))


def test_every_name_and_menu_entry_makes_a_bot_that_takes_epsilon():
    roster, rules = Bots(), rules_named("mcr")
    assert roster.default in [level.spec for level in roster.levels]
    for entry in (*roster.levels, *roster.advisors):
        assert roster.advisor(entry.spec, rules).rules is rules
    for name in BOTS:
        assert roster.player(f"{name}:epsilon=0.25", rules, 1, 2).epsilon == 0.25


def test_listing_bots_and_reading_a_position_load_no_kernel():
    code = """
import sys
from ai.roster import Bots
[Bots().check(level.spec) for level in Bots().levels]
print('numpy' in sys.modules, end=' ')
from game.engine.position import parse_position
from game.rulebook.loader import load_rules
parse_position('23478m4569p1234s1z seat=S', load_rules())
print('numba' in sys.modules)
"""
    assert run(code) == "False False"


def test_warming_up_leaves_no_kernel_to_compile_in_play():
    code = """
import sys
from ai.roster import BOTS, Bots, warm_up_stages
from tests.players.positions import played
for stage in warm_up_stages():
    stage()
modules = [module for name, module in sys.modules.items() if name.startswith(('ai.', 'game.'))]
kernels = {f'{each.__module__}.{each.__name__}': each for module in modules for each in vars(module).values()
           if getattr(each, 'targetoptions', {}).get('nogil')}
assert len(kernels) > 10
before = {name: len(each.signatures) for name, each in kernels.items()}
for name in BOTS:
    for view, legal in played('mcr' if name == 'learned' else 'riichi', 1)[::9]:
        Bots().advisor(name, view.rules).advise(view, legal)
print([name for name, each in kernels.items() if not before[name] or len(each.signatures) > before[name]])
"""
    assert run(code) == "[]"
