"""A short run of `tests.oracles.compare`, and the hands on which the independent scorers differ from each other."""

import pytest

from game.scoring.scorer import scorer_for
from game.scoring.typed import parse_example
from tests.oracles import compare, peers
from tests.scoring.house import built_in


@pytest.mark.parametrize(("check", "hands"), [("mcr", 4000), ("riichi", 3000)])
def test_scores_equal_an_independent_scorers_on_hands_with_every_pattern(check, hands):
    report = compare.CHECKS[check](2, hands)
    assert report.differences == []
    assert [name for name, count in report.seen.items() if not count] == []


def test_scores_equal_mahjongs_with_its_house_rules_switched():
    assert compare.CHECKS["riichi-house"](3, 5000).differences == []


def test_shanten_equals_mahjongs_at_every_distance():
    report = compare.CHECKS["shanten"](2, 5000)
    assert report.differences == []
    assert report.seen.keys() >= {f"shanten {number}" for number in range(-1, 6)}


def test_shanten_of_sixteen_tiles_and_of_knitted_shapes_equals_the_slow_search():
    report = compare.CHECKS["slow-shanten"](2, 30_000)
    assert (report.differences, report.compared.total()) == ([], 90)


def test_a_wrong_value_shows_as_a_difference(monkeypatch):
    monkeypatch.setattr(compare, "load_rules", lambda _: built_in("mcr", "Two Concealed Kongs=8 fan"))
    assert compare.mcr(2, 300).differences


@pytest.mark.parametrize(
    ("hand", "expected"),
    [
        pytest.param(
            "1122333444555m+2m self-draw double-riichi dora=3m",
            {"suuankou": 13},
            id="both readings pay a yakuman, and the real one is named",
        ),
        pytest.param(
            "19m199p19s123457z+6z self-draw first-turn seat=E",
            {"tenhou": 13, "kokushi": 13},
            id="the wait of a tenhou is judged by the tile drawn last",
        ),
    ],
)
def test_where_riichienv_differs_from_mahjong_we_side_with_mahjong(hand, expected):
    rules, win = built_in("riichi", "Double yakuman=On"), parse_example(hand)
    ours, theirs = peers.riichi_answer(rules, win, scorer_for(rules).score(win)), peers.ask_riichienv(win)
    assert ours.patterns == expected
    assert ours == peers.ask_mahjong(rules, win)
    assert theirs.patterns.keys() != expected.keys()
    assert compare.riichienv_habit(ours, theirs)
