import itertools
import random
from collections import Counter

import pytest
from msgspec.structs import replace

from ai.csp import search_kernel
from ai.evaluator.catalogue import ANY_HAND
from ai.evaluator.targets import targets
from ai.players.csp import Csp
from game.engine.position import parse_position
from game.engine.position_examples import LOCAL_OPTIMUM, RUNS_WITHOUT_A_PAIR
from game.rulebook.kernel_layout import CHOW_SHIFT
from game.rulebook.loader import load_rules
from game.tiles import ALL_KINDS, CHOW_STARTS, format_tiles
from tests.engine.staging import rules_named
from tests.players.positions import advice, choice, played


def fits(text, rules="singapore"):
    return {target.name: target.fit for target in advice("csp", text, rules).targets}


def climbs(text, target="Ping Hu"):
    """The steps toward `target`, split at each reshuffle."""
    found = []
    for step in (step for step in advice("csp", text, "singapore").steps if step.target == target):
        if step.kind != "swap":
            found.append([])
        found[-1].append(step)
    return found


def test_five_runs_and_no_pair_fit_ten_tiles_not_eleven():
    target = next(
        each for each in advice("csp", RUNS_WITHOUT_A_PAIR.text, "singapore").targets if each.name == "Ping Hu"
    )
    assert target.fit == 10
    assert sorted(len(part.tiles) for part in target.nearest[0].parts) == [1, 2, 2, 2, 3]
    assert next(len(part.tiles) for part in target.nearest[0].parts if part.kind == "pair") == 1


def test_swaps_stick_at_a_local_optimum_that_a_reshuffle_escapes():
    first, *later = climbs(LOCAL_OPTIMUM.text)
    assert (first[0].kind, first[-1].fit) == ("start", 8)
    assert format_tiles(first[-1].split.parts[-1].tiles) == "99p"
    best = max(later, key=lambda climb: climb[-1].fit)[-1]
    assert best.fit == fits(LOCAL_OPTIMUM.text)["Ping Hu"] == 9
    assert [format_tiles(part.tiles) for part in best.split.parts].count("89p") == 2


@pytest.mark.parametrize("text", [LOCAL_OPTIMUM.text, RUNS_WITHOUT_A_PAIR.text, "2357m1245p78s[123s]"])
def test_each_swap_gains_and_the_search_ends_after_five_idle_reshuffles(text):
    found, view = climbs(text), parse_position(text, rules_named("singapore"))
    ends = [climb[-1].fit for climb in found]
    assert len(ends) - 1 - ends.index(max(ends)) == 5
    for climb in found:
        assert all(before.fit < after.fit and after.moved for before, after in itertools.pairwise(climb))
        for step in climb:
            assert step.fit == sum(len(part.tiles) for part in step.split.parts)
            concealed = [tile for part in step.split.parts if not part.declared for tile in part.tiles]
            assert Counter([*concealed, *step.split.spare]) == Counter(view.hand)


def test_the_histogram_agrees_with_trying_every_group():
    rng = random.Random(0)
    for _ in range(3000):
        low = rng.randrange(30)
        tiles = [rng.randrange(low, low + 5) for _ in range(3)]
        pungs, chows = (rng.getrandbits(34) & rng.getrandbits(34) & mask for mask in (ALL_KINDS, CHOW_STARTS))
        groups = [[kind] * 3 for kind in range(34) if pungs >> kind & 1]
        groups += [[kind, kind + 1, kind + 2] for kind in range(34) if chows >> kind & 1]
        held = Counter(tiles)
        bins = [sum(1 << kind for kind in held if held[kind] >= least) for least in (1, 2, 3)]
        expected = max(((held & Counter(group)).total() for group in groups), default=0)
        assert search_kernel._best_in.py_func(*bins, pungs | chows << CHOW_SHIFT) == expected


def test_a_complete_hand_scores_all_its_tiles():
    assert fits("123456789m11122z")["Half Flush"] == 14
    assert fits("123456789m234p11122z", "taiwanese")[ANY_HAND] == 17


def test_a_meld_in_conflict_rules_a_type_out():
    with_pung, with_chow = fits("2357m1245p78s5z[111s]"), fits("2357m1245p78s5z[123s]")
    assert "Ping Hu" in with_chow.keys() - with_pung.keys()
    assert "All Pungs" in with_pung.keys() - with_chow.keys()


def test_a_house_pattern_becomes_a_hand_type(tmp_path):
    path = tmp_path / "evens.yaml"
    path.write_text("name: Evens\nextends: hongkong\npatterns:\n  Evens: {value: 5, only: 2468m2468p2468s}\n")
    view = parse_position("222m44p66s88s13579m", load_rules(path))
    assert {each.name: each.fit for each in Csp(view.rules).scores(view)}["Evens"] == 9


def test_the_discard_is_a_tile_outside_the_most_likely_hand_that_may_win():
    hand = "1234569m567p1155z"
    assert choice("csp", hand + "789s", "taiwanese") == "discard 9m"
    assert choice("csp", hand, "hongkong") in ("discard 5p", "discard 6p", "discard 7p")


@pytest.mark.parametrize("name", ["singapore", "mcr", "taiwanese"])
def test_the_search_is_nearly_always_exact(name):
    rules, errors = replace(rules_named(name), shapes=()), []
    for view, _ in played(name)[::12]:
        view = replace(view, rules=rules)
        exact = {target.name: target.fit for target in targets(view) if target.bound == "exact"}
        errors += [each.fit - exact[each.name] for each in Csp(rules).scores(view) if each.name in exact]
    assert len(errors) > 50
    assert errors.count(0) / len(errors) > 0.9
