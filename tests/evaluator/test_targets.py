import itertools
import random

import numpy as np
import pytest

from ai.evaluator.catalogue import ANY_HAND, catalogue_for
from ai.evaluator.targets import targets
from game.engine.view import View
from game.engine.wins import future_win
from game.jit import new_record
from game.notation import parse_hand, parse_tiles
from game.rulebook.kernel_layout import SELF_DRAW
from game.scoring.kernel_records import WORK
from game.scoring.score_kernel import score_all
from game.scoring.scorer import scorer_for
from game.tiles import CHOW_STARTS, KINDS, TILES, count_kinds, tiles_in
from tests.scoring.house import built_in, house_rules

ONE = np.eye(KINDS, dtype=np.uint8)
SETS = np.array([*(3 * ONE), *(ONE[low : low + 3].sum(0) for low in tiles_in(CHOW_STARTS))], np.uint8)


def view_of(rules, text):
    hand = parse_hand(text)
    return View(rules=rules, hand=tuple(hand.concealed), melds=(tuple(hand.melds), (), (), ()), left=50)


def by_name(view):
    return {target.name: target for target in targets(view)}


def fits_by_brute_force(view, hands):
    """For each pattern, the best fit among the complete `hands`, won on any tile, drawn or claimed."""
    scorer, held = scorer_for(view.rules), np.frombuffer(view.counts(), np.uint8).astype(int)
    melded = np.frombuffer(count_kinds(tile for meld in view.own_melds for tile in meld.tiles), np.uint8)
    hands = hands[(hands + melded <= 4).all(axis=1)]
    rows, winning = np.nonzero(hands)
    wins = np.repeat(scorer.pack(future_win(view, (), TILES[0])), 2 * len(rows))
    wins["counts"], wins["tile"] = np.repeat(hands[rows], 2, axis=0), np.repeat(winning, 2)
    wins["facts"][::2] |= SELF_DRAW
    fits = view.rules.tiles.hand + 1 - np.maximum(wins["counts"] - held, 0).sum(axis=1)
    best = {}
    for name in catalogue_for(view.rules).patterns:
        work = new_record(WORK)
        work["ignored"][0, : len(scorer.book.names)] = [other != name for other in scorer.book.names]
        score_all(scorer.tables, scorer.book.record, wins, work)
        best[name] = int(fits[wins["total"] > 0].max(initial=0))
    return best


@pytest.mark.parametrize(
    ("variant", "text"),
    [
        ("riichi", "14m59p7z[123s][789s][555z]"),
        ("riichi", "19m19p1s[111z][999s][777z]"),
        ("mcr", "27m46p1z[234m][345p][789m]"),
        ("mcr", "2244s6z[222m][222p][888s]"),
        ("mcr", "1589p5z[123p][345p][456s]"),
        ("hongkong", "15m122z[555z][666z][234m]"),
        ("singapore", "3366m9s[234m][567m][789m]"),
        ("taiwanese", "18m3p44z[111z][222z][333z][999m]"),
    ],
)
def test_fit_equals_brute_force_beside_all_sets_but_one(variant, text):
    view = view_of(built_in(variant), text)
    truth = fits_by_brute_force(view, (SETS[:, None] + 2 * ONE).reshape(-1, KINDS))
    found, catalogue = by_name(view), catalogue_for(view.rules)
    for name, fit in truth.items():
        if name in found:
            assert fit == found[name].fit if found[name].bound == "exact" else fit <= found[name].fit, name
        else:
            assert not fit or catalogue.planned(name, 0, 0).free, name
    assert sum(target.bound == "exact" for target in found.values()) >= 4


@pytest.mark.parametrize(
    ("variant", "text"),
    [
        ("riichi", "223344m6677p1199s"),
        ("riichi", "1112345678m99m55p"),
        ("riichi", "19m19p19s123455z25m"),
        ("mcr", "147m258p36s123z55z9m"),
        ("mcr", "147m258p369s11223m"),
        ("mcr", "1122334455m678m9p"),
        ("mcr", "123m456p789s11z556z"),
    ],
)
def test_fit_equals_brute_force_within_two_exchanges(variant, text):
    view = view_of(built_in(variant), text)
    held = np.frombuffer(view.counts(), np.uint8)
    gone = np.unique([ONE[a] + ONE[b] for a, b in itertools.combinations(view.hand, 2)], axis=0)
    come = np.array([ONE[a] + ONE[b] for a, b in itertools.combinations_with_replacement(range(KINDS), 2)])
    hands = ((held - gone)[:, None] + come).reshape(-1, KINDS)
    hands = hands[hands.max(axis=1) <= 4]
    truth = fits_by_brute_force(view, hands[scorer_for(view.rules).shapes.shanten_batch(hands) == -1])
    exact = {name: target.fit for name, target in by_name(view).items() if target.bound == "exact" and name in truth}
    assert {name: max(fit, 11) for name, fit in exact.items()} == {name: max(truth[name], 11) for name in exact}
    assert max(exact.values()) >= 12


@pytest.mark.parametrize("variant", ["riichi", "mcr", "taiwanese"])
def test_the_fit_of_any_hand_is_shanten(variant):
    rules, chance = built_in(variant), random.Random(variant)
    for kinds in (34, 34, 18, 9):
        view = View(rules=rules, hand=tuple(chance.sample(TILES[:kinds] * 4, rules.tiles.hand + 1)), left=50)
        assert by_name(view)[ANY_HAND].fit == rules.tiles.hand - scorer_for(rules).shapes.shanten(view.counts())


def test_a_nearest_hand_lays_out_every_tile_and_names_those_missing():
    target = by_name(view_of(built_in("riichi"), "23478m4069p1234s1z"))["sanshoku"]
    assert (target.fit, target.size, target.value, target.bound) == (10, 14, 2, "exact")
    for split in target.nearest:
        assert len(split.missing) == 4
        laid_out = [*split.spare, *(tile for part in split.parts for tile in part.tiles)]
        assert sorted(laid_out) == sorted(parse_tiles("23478m4069p1234s1z"))


def test_a_pattern_that_needs_more_than_tiles_is_a_labelled_bound():
    assert by_name(view_of(built_in("riichi"), "111m222p333s45s77z9m"))["sankantsu"].bound == "at most"


def test_a_claimed_set_rules_out_concealed_patterns_and_lowers_others():
    found = by_name(view_of(built_in("riichi"), "22334m456789m[123m]"))
    assert "iipeikou" not in found and "seven pairs" not in found and "tanyao" not in found
    assert found["ittsu"].value == 1


def test_a_house_pattern_is_a_target_the_day_it_is_written(tmp_path):
    text = "extends: hongkong\npatterns:\n  Evens: {value: 5, only: 2468m2468p2468s}\n"
    assert by_name(view_of(house_rules(tmp_path, text), "222m44m66p88p2s135z9m"))["Evens"].fit == 10
