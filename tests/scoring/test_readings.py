"""Hands that other programs have got wrong: several readings, several places for the winning tile, and fifth copies."""

import pytest

from tests.oracles import compare
from tests.scoring.house import built_in, patterns, scored

RIICHI = {
    "three pungs beat three chows": ("111222333m78p55s+9p self-draw", 40, {"menzen tsumo": 1, "sanankou": 2}),
    "three chows beat three pungs": ("111222333m78p99s+9p", 30, {"pinfu": 1, "iipeikou": 1, "junchan": 3}),
    "ryanpeikou beats seven pairs": ("223344m66778p11s+8p", 30, {"pinfu": 1, "ryanpeikou": 3}),
    "two-sided for pinfu": ("12345m456p789s99p+3m", 30, {"pinfu": 1}),
    "edge for its fu when there is no pinfu": ("12345m999p789s99s+3m self-draw", 40, {"menzen tsumo": 1}),
    "the discard goes in the chow": ("11123m444p666s99s+1m", 50, {"sanankou": 2}),
    "the discard opens the fourth pung": ("222m777p444s88s11p+8s", 50, {"toitoi": 2, "sanankou": 2}),
    "four alike are not two pairs": ("1111m2288p44s336z+6z", None, {}),
    "the fourth copy of one's own pon": ("12m456p789s55z[333m]+3m last-tile", 30, {"houtei": 1}),
    "an open hand is at least 30 fu": ("234m456p67s88p[345s]+8s", 30, {"tanyao": 1}),
    "rinshan earns the self-draw fu": ("123m456p78s99p[2222s]+6s self-draw replacement", 30, {"rinshan": 1}),
    "a double wind pair is 4 fu": ("13m456p789s444s11z+2m self-draw seat=E", 40, {"menzen tsumo": 1}),
    "dora count in a kan, once for each indicator": (
        *("234m456p67s88p(2222s)+8s dora=11s", 50),
        {"tanyao": 1, "dora": 8},
    ),
    "a yakuman hides all else": ("23m99p555z777z[666z]+4m dora=8p", 40, {"daisangen": 13}),
    "yakuman add up": ("111z222z555z666z7z+7z", 70, {"suuankou tanki": 13, "tsuuiisou": 13}),
}


@pytest.mark.parametrize(("hand", "fu", "expected"), RIICHI.values(), ids=RIICHI)
def test_the_best_paying_riichi_reading_counts(hand, fu, expected):
    assert (scored(built_in("riichi"), hand).fu, patterns(built_in("riichi"), hand)) == (fu, expected)


WAIT_FANS = {"Edge Wait", "Closed Wait", "Single Wait"}


@pytest.mark.parametrize(
    ("hand", "fan"),
    [
        pytest.param("1233s[123m][567p][888s]+3s", "Edge Wait", id="edge before pair"),
        pytest.param("4556s[123m][567p][888s]+5s", "Closed Wait", id="closed before pair"),
        pytest.param("1111222m[567p][888s]+3m", None, id="a second wait on a fifth copy"),
        pytest.param("1112345679999s+8s", None, id="a fifth copy as pung and pair"),
        pytest.param("23m44z[1111m][567p][888s]+4m", None, id="a second wait that lies in one's own kong"),
        pytest.param("1111333355577s+2s", None, id="a second wait as seven pairs"),
        pytest.param("12369m14799p258s+3m", "Edge Wait", id="the rest of a knitted straight waits"),
        pytest.param("12336m14799p258s+9m", None, id="a knitted tile is no wait"),
    ],
)
def test_an_mcr_wait_fan_needs_the_only_wait(hand, fan):
    assert patterns(built_in("mcr"), hand).keys() & WAIT_FANS == {fan} - {None}


@pytest.mark.parametrize(
    ("hand", "single"),
    [
        pytest.param("1111222m[567p][888s][345s]+3m", True, id="the other wait is held four times"),
        pytest.param("12m44z[567p][888s][345s][333m]+3m", True, id="the last copy, beside one's own pung"),
        pytest.param("1112m[567p][888s][345s](9999p)+3m", False, id="two live waits"),
        pytest.param("1112m[567p][888s][345s](3333m)+2m", True, id="the other wait lies in one's own kong"),
    ],
)
def test_a_taiwanese_wait_leaves_out_kinds_held_four_times(hand, single):
    assert ("Single Wait" in patterns(built_in("taiwanese"), hand)) == single


@pytest.mark.parametrize(
    ("hand", "last"),
    [
        pytest.param("45m888s11z[333m][567p]+3m", True, id="three in one's own pung, unasked"),
        pytest.param("45m888s11z[123m][567p]+3m last-of-kind", True, id="as told"),
        pytest.param("12345m888s11z[567p]+3m last-of-kind", False, id="another copy is concealed"),
        pytest.param("45m888s11z[789m][567p]+3m last-of-kind robbed-kong", False, id="robbed"),
    ],
)
def test_mcr_last_tile_looks_at_the_winners_own_copies(hand, last):
    assert ("Last Tile" in patterns(built_in("mcr"), hand)) == last


@pytest.mark.parametrize(("rank", "total"), [*enumerate((106, 92, 89, 89, 91, 89, 89, 92, 106), 1)])
def test_nine_gates_has_a_fixed_total_for_each_winning_rank(rank, total):
    assert scored(built_in("mcr"), f"1112345678999p+{rank}p").total == total


def test_every_tangled_hand_of_five_ranks_scores_as_the_peers_do():
    report = compare.tangled(5)
    assert report.differences == []
    assert report.compared["mahjong"] > 500
