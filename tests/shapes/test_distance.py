import random

import numpy as np
import pytest

from game.notation import parse_hand
from game.shapes import kernel_tables
from game.shapes.distance import Shapes
from game.tiles import KINDS, count_kinds, format_tiles, tiles_in
from tests.oracles.hands import random_counts

RIICHI = (13, ("seven-pairs", "thirteen-orphans"), False)
MCR = (13, ("seven-pairs", "thirteen-orphans", "honours-and-knitted", "knitted-straight"), True)
SIXTEEN = (16, (), False)
SIXTEEN_WITH_PAIRS = (16, ("pairs-and-pung",), True)
HONOUR_PUNGS = (13, ("pungs-alone",), False)


def shapes_of(size, special, twins):
    return Shapes(size, special, twin_pairs=twins)


@pytest.mark.parametrize(
    ("rules", "hand", "shanten"),
    [
        pytest.param(RIICHI, "123m456p789s11122z", -1, id="complete"),
        pytest.param(RIICHI, "147m258p369s1234z", 6, id="nothing: nearest to seven pairs"),
        pytest.param(MCR, "147m258p369s1234z", 0, id="the same tiles, knitted"),
        pytest.param(RIICHI, "1111m456p789s123s", 1, id="the pair would need a fifth copy"),
        pytest.param(RIICHI, "1111222233334z", 3, id="fourth honours are dead tiles"),
        pytest.param(RIICHI, "1m[111m][456p][789s][123s]", 0, id="copies in one's own meld are not counted"),
        pytest.param(RIICHI, "1111m2288p44s336z", 2, id="four alike are one pair"),
        pytest.param(MCR, "1111m2288p44s336z", 0, id="four alike are two pairs"),
        pytest.param(MCR, "147m258p36s44z[555p]", 0, id="a knitted straight beside a meld"),
        pytest.param(RIICHI, "19m19p19s1234z[555z]", 6, id="a meld rules out the orphans"),
        pytest.param(SIXTEEN, "1144m2277p3399s1155z", 4, id="eight pairs are far from five sets"),
        pytest.param(SIXTEEN_WITH_PAIRS, "1144m2277p3399s1155z", 0, id="eight pairs wait for a pung"),
    ],
)
def test_shanten_of_known_hands(rules, hand, shanten):
    hand = parse_hand(hand)
    assert shapes_of(*rules).shanten(count_kinds(hand.concealed), len(hand.melds)) == shanten


@pytest.mark.parametrize(
    ("rules", "hand", "waits"),
    [
        pytest.param(RIICHI, "34567m456p789s22z", "258m", id="three-sided"),
        pytest.param(RIICHI, "1112345678999p", "123456789p", id="nine gates"),
        pytest.param(RIICHI, "19m19p19s1234567z", "19m19p19s1234567z", id="thirteen-sided"),
        pytest.param(RIICHI, "1111222m567p888s", "3m", id="no wait on a fifth concealed copy"),
        pytest.param(RIICHI, "12m44z[3333m][567p][888s]", "3m", id="a wait whose copies lie in one's own kong"),
        pytest.param(RIICHI, "123m456p789s1357z", "", id="not ready"),
        pytest.param(MCR, "147m258p369s1234z", "567z", id="honours and knitted"),
        pytest.param(MCR, "1111333355577s", "25s", id="one wait as sets and one as pairs"),
        pytest.param(SIXTEEN, "123789m456p789s11p77z", "1p7z", id="two pairs, 16 tiles"),
        pytest.param(HONOUR_PUNGS, "15m28p9s77z[555z][666z]", "7z", id="the third dragon, whatever the rest"),
        pytest.param(HONOUR_PUNGS, "15m28p9s77z[555z][111z]", "", id="two dragons are not enough"),
    ],
)
def test_waits_of_known_hands(rules, hand, waits):
    hand = parse_hand(hand)
    assert format_tiles(tiles_in(shapes_of(*rules).waits(count_kinds(hand.concealed), hand.melds))) == waits


@pytest.mark.parametrize("rules", [RIICHI, MCR, SIXTEEN_WITH_PAIRS], ids=["riichi", "mcr", "sixteen"])
def test_useful_tiles_are_those_that_lower_shanten_after_each_discard(rules):
    shapes, rng = shapes_of(*rules), random.Random(2)

    def changed(counts, kind, by):
        return bytearray(count + by * (place == kind) for place, count in enumerate(counts))

    for _ in range(15):
        counts = random_counts(rng, rules[0] + 1)
        before, expected = bytes(counts), {}
        for discard in (kind for kind in range(KINDS) if counts[kind]):
            kept = changed(counts, discard, -1)
            shanten = shapes.shanten(kept)
            helps = [
                kind for kind in range(KINDS) if kept[kind] < 4 and shapes.shanten(changed(kept, kind, 1)) < shanten
            ]
            expected[discard] = (shanten, sum(1 << kind for kind in helps))
            assert shapes.useful(kept) == expected[discard][1]
        assert shapes.after_each_discard(counts) == expected
        assert counts == before


def test_a_batch_gives_each_hand_its_own_shanten():
    shapes, rng = shapes_of(*MCR), random.Random(3)
    hands = [random_counts(rng, 14) for _ in range(500)]
    assert shapes.shanten_batch(np.array(hands, np.uint8)).tolist() == [shapes.shanten(hand) for hand in hands]


def test_cut_off_tables_in_the_cache_are_built_again(tmp_path, monkeypatch):
    expected = kernel_tables.tables().tobytes()
    monkeypatch.setattr(kernel_tables.kernel_cache, "folder_for", lambda _: tmp_path)
    (tmp_path / "distance.tables").write_bytes(expected[:1000])
    assert kernel_tables.tables.__wrapped__().tobytes() == expected
    assert (tmp_path / "distance.tables").read_bytes() == expected
