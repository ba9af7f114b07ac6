import numpy as np
import pytest

import sparrow
from ai.learned.numbering import ACTIONS, number_of
from tests.engine.staging import rules_named
from tests.players.positions import VARIANTS, played, position

pytest.importorskip("pettingzoo", reason="the extra `train` is not installed")

from pettingzoo.test import api_test, seed_test


def numbers(text):
    view, legal = position(text)
    return {str(action): number_of(view, action) for action in legal}


@pytest.mark.filterwarnings("ignore:Observation (is not|space for each agent probably)")  # it is a dict, for the mask
@pytest.mark.parametrize("name", VARIANTS)
def test_the_environment_passes_pettingzoos_api_test(name):
    api_test(sparrow.make_env(rules_named(name)), num_cycles=30)


def test_a_seed_repeats_an_episode():
    seed_test(lambda: sparrow.make_env(rules_named("taiwanese-competition")), num_cycles=5)


@pytest.mark.parametrize("whole_match", [False, True])
def test_rewards_add_up_to_the_scores(whole_match):
    rules = rules_named("riichi", Length="East only")
    env, bot = sparrow.make_env(rules, whole_match=whole_match), sparrow.make_bot("greedy", rules)
    env.reset(seed=3)
    earned = dict.fromkeys(env.agents, 0)
    for agent in env.agent_iter():
        _, reward, done, _, _ = env.last(observe=False)
        earned[agent] += reward
        choices = {action: number for number, action in env.actions(agent).items()}
        env.step(None if done else choices[bot.choose(env.game.view(int(agent[-1])), list(choices))])
    assert [rules.match.start + each for each in earned.values()] == list(env.game.scores)
    assert any(earned.values())
    assert env.game.finished == whole_match


def test_only_the_agent_to_move_has_a_mask_and_an_illegal_number_changes_nothing():
    env = sparrow.make_env(rules_named("mcr"), render_mode="ansi")
    env.reset(seed=1)
    before, seen = env.render(), env.observe("seat_0")
    assert set(np.flatnonzero(seen["action_mask"])) == {tile.kind for tile in env.game.view(0).hand}
    assert seen["observation"][..., env.planes.index("held 1")].sum() == seen["action_mask"].sum()
    assert not env.observe("seat_1")["action_mask"].any()
    with pytest.raises(sparrow.IllegalActionError, match="seat_0 cannot take action 119"):
        env.step(119)
    assert env.render() == before


def test_actions_keep_their_documented_numbers():
    assert numbers("340567m456p99s12z offer=4m from=N turn=5") == {
        "chow 35m": 109,
        "chow 30m": 112,
        "chow 56m": 108,
        "chow 06m": 111,
        "pass": 119,
    }
    assert numbers("055m456p2399s123z offer=5m from=S turn=5") == {
        "kong 550m": 117,
        "pung 55m": 114,
        "pung 50m": 115,
        "pass": 119,
    }
    turn = numbers("1111m23m406p2399s+4s turn=5")
    assert [turn[name] for name in ("win", "discard 0p", "ready 4s", "concealed-kong 1111m")] == [118, 35, 58, 74]
    assert ACTIONS == 121


@pytest.mark.parametrize("name", VARIANTS)
def test_no_two_legal_actions_share_a_number(name):
    for view, legal in played(name):
        assert len({number_of(view, action) for action in legal}) == len(legal)
