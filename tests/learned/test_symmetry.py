from functools import cache

import numpy as np
import pytest
from msgspec.structs import replace

from ai.learned.features import PLANES, position_of
from ai.learned.symmetry import SAME, Symmetries, relabelled, spoilt_by
from game.scoring.scorer import scorer_for
from game.scoring.typed import parse_example
from game.tiles import TILES, count_kinds, in_order
from tests.engine.staging import rules_named
from tests.players.positions import position
from tests.scoring.house import house_rules

SWAP_M_AND_S = (*SAME[18:27], *SAME[9:18], *SAME[:9], *SAME[27:])
TURN_RANKS = (*SAME[8::-1], *SAME[17:8:-1], *SAME[26:17:-1], *SAME[27:])
SWAP_WINDS = (*SAME[:27], 28, 27, *SAME[29:])
SWAP_GREEN_AND_RED = (*SAME[:32], 33, 32, *SAME[34:])


@cache
def symmetries_of(name):
    return Symmetries(rules_named(name))


def drawn_for(symmetries, tiles, times):
    counts = np.tile([*count_kinds(tiles), 0, 0], (times, 1))
    return [tuple(row) for row in symmetries.draw(counts, np.random.default_rng(1)).tolist()]


def house(tmp_path, text):
    return house_rules(tmp_path, f"extends: taiwanese\n{text}\n")


@pytest.mark.parametrize(
    ("name", "relabelling", "spoilt"),
    [
        ("mcr", SWAP_M_AND_S, {"All Green", "Reversible Tiles"}),
        ("mcr", TURN_RANKS, {"All Green", "Reversible Tiles"}),
        ("mcr", SWAP_GREEN_AND_RED, {"All Green"}),
        ("mcr", SWAP_WINDS, set()),
        ("riichi", SWAP_GREEN_AND_RED, {"ryuuiisou"}),
        ("taiwanese", TURN_RANKS, set()),
    ],
)
def test_the_patterns_that_a_relabelling_spoils_come_from_the_rules(name, relabelling, spoilt):
    assert spoilt_by(rules_named(name), relabelling) == spoilt


@pytest.mark.parametrize("name", ["mcr", "hongkong"])
def test_no_relabelling_that_is_drawn_changes_the_score_of_a_pattern_s_example(name):
    rules, changed = rules_named(name), 0
    for pattern in filter(lambda each: each.example, rules.patterns.values()):
        win = parse_example(pattern.example)
        if win.bonus or win.tile.is_bonus:
            continue
        tiles = [*win.concealed, win.tile, *(tile for meld in win.melds for tile in meld.tiles)]
        for to in drawn_for(symmetries_of(name), tiles, 12):

            def moved(some, to=to):
                return in_order(TILES[to[tile.kind]] for tile in some)

            other = replace(
                win,
                concealed=moved(win.concealed),
                tile=TILES[to[win.tile.kind]],
                melds=tuple(replace(meld, tiles=moved(meld.tiles)) for meld in win.melds),
                seat=to[27 + win.seat] - 27,
                round=to[27 + win.round] - 27,
            )
            changed += other.concealed != win.concealed
            assert scorer_for(rules).value(other) == scorer_for(rules).value(win), (pattern.example, other)
    assert changed > 100


def test_a_hand_that_is_near_a_spoilt_pattern_keeps_its_suits():
    green, plain = (position(text, "mcr")[0].hand for text in ("2234466888s66z19m", "1479m258p1379s123z"))
    assert {to[18:27] for to in drawn_for(symmetries_of("mcr"), green, 200)} == {SAME[18:27]}
    assert len({to[:27] for to in drawn_for(symmetries_of("mcr"), plain, 200)}) == 12


def test_a_house_pattern_that_any_hand_may_reach_rules_a_relabelling_out(tmp_path):
    rules = house(tmp_path, "patterns: {Lucky: {value: 3, groups: [chow 1p]}}")
    drawn = drawn_for(Symmetries(rules), position("1479m1379s1234567z5m", "taiwanese")[0].hand, 200)
    assert {to[:27] for to in drawn} == {SAME[:27], SWAP_M_AND_S[:27]}


def test_suits_with_different_red_fives_are_not_swapped(tmp_path):
    symmetries = Symmetries(house(tmp_path, "tiles: {red_fives: 0p}"))
    assert {int(to[13]) for to in symmetries.families[0].relabellings} == {13}


def test_a_relabelled_position_has_the_planes_of_the_relabelled_table():
    first = position_of(*position("23478m4569p123s77z S.river=1m9p W.melds=[789s]", "mcr"))
    second = position_of(*position("23478s4569p123m77z S.river=1s9p W.melds=[789m]", "mcr"))
    moved = relabelled(first, np.array([SWAP_M_AND_S]))
    table = PLANES.index("useful")
    assert np.array_equal(moved.planes[..., :table], second.planes[..., :table])
    assert sorted(moved.cells) == sorted(second.cells)
