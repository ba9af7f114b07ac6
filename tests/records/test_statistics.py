import statistics as plain
from collections import Counter
from pathlib import Path

import pytest

from game.engine import events as e
from game.engine.review import Summary
from game.records.index import Listed, Query
from game.records.outline import Outcome, outcome
from game.records.statistics import Played, figure, own_games, statistics_of
from tests.engine.staging import rules_named
from tests.records.games import events, played
from tests.records.shelving import DAY, game_of, put, refreshed


def game(day=0, place=None, hands=(), review=None):
    return Played(Listed(Path(), day * DAY, None), 0, False, place, tuple(hands), review)


def gathered(names=()):
    return own_games(refreshed().page(Query()), names, lambda key: None)


def test_the_figures_agree_with_a_plain_count_of_the_events():
    games = [game_of("taiwanese", seed) for seed in range(30)]
    for day, each in enumerate(games):
        put(f"game {day}", each, 1e9 + day * DAY)
    found = statistics_of(gathered())
    wins = [won for each in games for won in events(each, e.Won)]
    own = [won for won in wins if won.seat == 0]
    places = [each.table().match_end.order.index(0) + 1 for each in games]
    dealt = sum(any(won.discarder == 0 for won in events(each, e.Won)) for each in games)
    called = sum(any(m.seat == 0 and m.meld.kind != "concealed-kong" for m in events(each, e.Melded)) for each in games)
    assert own and dealt and called
    assert {measure: each and each[:2] for measure, each in found.figures.items() if measure != "points"} == {
        "place": (pytest.approx(plain.mean(places)), 30),
        "wins": (len(own) / 30, 30),
        "deal-ins": (dealt / 30, 30),
        "calls": (called / 30, 30),
        "value": (pytest.approx(plain.mean(won.settlement.changes[0] for won in own)), len(own)),
        "loss": None,
    }
    assert found.places == tuple(map(places.count, (1, 2, 3, 4)))
    assert found.patterns == Counter(pattern.name for won in own for pattern in won.score.patterns)


@pytest.mark.parametrize("name", ["singapore", "riichi"])
def test_the_hands_add_up_to_the_score_with_stakes_and_instant_payments(name):
    match = played(name, 1, 4)
    hands = [[event for step in steps for event in step.events] for steps in match.by_hand()]
    totals = [sum(outcome(hand, seat).change for hand in hands) + rules_named(name).match.start for seat in range(4)]
    assert tuple(totals) == match.table().next_standing.scores
    assert outcome(hands[0][:20], 0) is None


def test_only_games_with_one_seat_of_your_own_count_and_only_whole_ones_have_a_place():
    put("watched", game_of(players=("greedy",) * 4))
    put("shared", game_of(players=("human", "human", "greedy", "greedy")))
    put("branch", game_of(branched=3))
    put("damaged", b"{")
    put("imported", game_of(players=("recorded",) * 4, names=("a", "me", "c", "d")), 2e9)
    put("unfinished", game_of("mcr", hands=2))
    assert [(each.listed.path.stem, each.place, len(each.hands)) for each in gathered()] == [("unfinished", None, 2)]
    assert [(each.listed.path.stem, each.seat) for each in gathered(["me"])] == [("unfinished", 0), ("imported", 1)]


def test_intervals_match_the_textbook_and_are_withheld_from_a_handful():
    places = [game(place=place) for place in (1, 2, 2, 3, 4, 4, 1, 3, 2, 3)]
    assert figure("place", places) == (2.5, 10, pytest.approx((1.727, 3.273), abs=1e-3))
    assert figure("place", places[:4]) == (2.0, 4, None)
    never = game(hands=[Outcome("drawn", 0)] * 10)
    assert figure("wins", [never]) == (0, 10, pytest.approx((0, 0.2775), abs=1e-4))
    assert figure("value", [never]) is None


def test_loss_is_per_decision_over_the_reviewed_games_only():
    reviews = [Summary(unit="points", decisions=10, loss=1000), None, Summary(unit="points", decisions=90, loss=0)]
    found = statistics_of([game(day, review=review) for day, review in enumerate(reviews)])
    assert (found.figures["loss"], found.loss_unit) == ((10, 100, None), "points")
    assert [(each.first, each.figure.mean) for each in found.trends["loss"]] == [(0, 100), (2 * DAY, 0)]


def test_a_trend_holds_every_game_once_in_order():
    trend = statistics_of([game(day, place=4 - day // 50) for day in range(200)]).trends["place"]
    assert (len(trend), sum(each.games for each in trend)) == (12, 200)
    assert (trend[0].figure.mean, trend[-1].figure.mean, trend[-1].last) == (4, 1, 199 * DAY)


def test_a_lone_player_has_no_place_and_no_deal_ins():
    put("solo", game_of("solo", players=("human",)))
    assert list(statistics_of(gathered()).figures) == ["points", "wins", "value", "loss"]
