import json
from collections import Counter

import pytest

from ai.arena.fixtures import seatings
from game.engine.events import Discarded, Drew, Melded, Won
from game.records import save
from tests.arena.helpers import QUICK, figures
from tests.command import sparrow
from tests.protocols.seating import mock_spec

A, B = "greedy", "greedy:epsilon=1"
ARENA = ("arena", "--rules", QUICK, "-p", A, "-p", B, "-p", A, "-p", B, "--jobs", 1)


def saves_in(folder):
    return [save.load(path) for path in sorted(folder.iterdir())]


def events_of(game, kind):
    return [event for step in game.steps for event in step.events if isinstance(event, kind)]


@pytest.mark.parametrize(
    ("players", "seating", "count"),
    [
        ("ABCD", "fixed", 1),
        ("ABCD", "rotate", 4),
        ("ABCD", "all", 24),
        ("ABAB", "rotate", 2),
        ("AABB", "rotate", 4),
        ("ABAB", "all", 6),
        ("AAAA", "all", 1),
    ],
)
def test_a_wall_is_played_once_in_each_distinct_order(players, seating, count):
    orders = seatings(players, seating)
    assert (len(orders), len(set(orders)), orders[0]) == (count, count, tuple(players))


def test_the_arenas_figures_are_those_of_the_games_that_it_saves(tmp_path):
    found = figures(*ARENA, "--hands", 11, "--seating", "rotate", "--save", tmp_path / "games")
    games = saves_in(tmp_path / "games")
    assert found["hands"] == len(games) == 11
    assert sorted(Counter(game.steps[0].events[0] for game in games).values()) == [1, 2, 2, 2, 2, 2]
    for player in found["players"]:
        seats = [(game, seat) for game in games for seat in range(4) if game.setup.players[seat] == player["name"]]
        expected = {
            "score": [game.table().scores[seat] for game, seat in seats],
            "win_rate": [won.seat == seat for game, seat in seats for won in events_of(game, Won)],
            "deal_in_rate": [won.discarder == seat for game, seat in seats for won in events_of(game, Won)],
            "call_rate": [any(meld.is_claimed for meld in game.table().melds[seat]) for game, seat in seats],
            "ready_rate": [bool(game.table().ready[seat]) for game, seat in seats],
            "discards": [each.seat == seat for game, seat in seats for each in events_of(game, Discarded)],
        }
        assert {key: player[key] for key in expected} == {key: sum(each) / 22 for key, each in expected.items()}
        assert (player["rank"], player["adjusted"]) == (None, None)
    claims = sum(each.meld.kind in ("chow", "pung", "kong") for game in games for each in events_of(game, Melded))
    draws = sum(each.source == "wall" for game in games for each in events_of(game, Drew))
    assert (found["walls"]["claims"], found["walls"]["actions"]) == (claims / 44, (claims + draws) / 44)
    assert found["differences"][0]["score"] == pytest.approx(2 * found["players"][0]["score"])


def test_the_stable_wall_keeps_draws_consistent_and_the_plain_wall_does_not():
    plain, stable = (figures(*ARENA, "--hands", 20, "--wall", wall)["walls"] for wall in ("plain", "stable"))
    assert 0.1 < plain["consistent_draws"] < 0.4 < 0.9 < stable["consistent_draws"]
    assert plain["reshuffled"] == 0 < stable["reshuffled"]


def test_the_seed_decides_the_arenas_result():
    first, again, other = (figures(*ARENA, "--hands", 4, "--seed", seed) for seed in (5, 5, 6))
    assert first == again != other


def test_whole_matches_give_ranks_and_rates_per_hand(tmp_path):
    found = figures(*ARENA, "--matches", 3, "--option", "Length=4 hands", "--save", tmp_path / "games")
    assert (found["matches"], found["hands"]) == (3, 12)
    assert all(game.table().match_end for game in saves_in(tmp_path / "games"))
    assert sum(player["rank"] for player in found["players"]) == pytest.approx(5)
    assert 0 < sum(player["win_rate"] for player in found["players"]) <= 0.5


def test_solo_players_each_play_every_wall(tmp_path):
    found = figures("arena", "--rules", "solo", "-p", A, "-p", B, "--hands", 6, "-j", 1, "--save", tmp_path / "games")
    games = saves_in(tmp_path / "games")
    assert len({(game.setup.seed, game.setup.players) for game in games}) == 6
    assert len({game.setup.seed for game in games}) == 3
    assert all(player["score"] > 0 and player["discards"] > 5 for player in found["players"])


def test_an_outside_bots_faults_are_counted_and_shown():
    bot = mock_spec("mjai", "illegal")
    command = ("arena", "-p", bot, "-p", A, "-p", A, "-p", A, "--hands", 2, "-j", 1)
    outside, ours = figures(*command)["players"]
    assert outside["faults"] == {"timeout": 0, "crash": 0, "flood": 0, "illegal": 2}
    assert not any(ours["faults"].values())
    assert outside["first_fault"][:100] in " ".join(sparrow(*command)[1].split())


def test_json_output_has_the_contracts_keys():
    found = json.loads(sparrow(*ARENA, "--hands", 2, "--json")[1])
    assert found.keys() >= {"hands", "seconds", "players", "walls"}
    assert found["walls"].keys() == {"consistent_draws", "reshuffled", "claims", "actions"}
    player = found["players"][0]
    assert player.keys() >= {"name", "score_ci", "rank_ci", "adjusted_ci"}
    assert 0 < player["decision_ms"]["median"] <= player["decision_ms"]["p99"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ((), "either --hands N or --matches N"),
        (("--hands", 1, "--matches", 1), "either --hands N or --matches N"),
        (("--hands", 1, "-p", A, "-p", A, "-p", A), "3 were given"),
        (("--hands", 1, "-p", "gredy"), "did you mean 'greedy'"),
        (("--hands", 1, "-p", "human"), "needs a bot"),
        (("--hands", 1, "--save", __file__), "it is a file"),
        (("--hands", 1, "--report", "."), "it is a folder"),
    ],
)
def test_the_arena_names_what_is_wrong_before_it_plays(arguments, cause):
    status, output, messages = sparrow("arena", "--rules", QUICK, *arguments)
    assert (status, output) == (2, "")
    assert cause in messages
