import random
from collections import Counter

import msgspec
import pytest

from ai.arena.fixtures import encoded
from ai.arena.standings import Standing, settle_table
from ai.arena.summary import summarise_tournament
from ai.arena.tournament import Tournament, TournamentState
from ai.arena.tournament_file import Settings
from game.records import save
from tests.arena.helpers import QUICK, feed, figures, result_of
from tests.command import sparrow
from tests.engine.staging import rules_named


def tournament_of(count, **settings):
    """Entrant n has the strength n."""
    entrants = {str(number): "greedy" for number in range(count)}
    return Tournament(Settings(entrants=entrants, **{"seating": "rotate"} | settings), rules_named(QUICK))


def by_strength(fixture, noise=0):
    rng = random.Random(f"{fixture.seed}{fixture.names}")
    return result_of(*(int(name) + round(rng.gauss(0, noise)) for name in fixture.names))


def test_a_duplicate_game_is_one_wall_in_24_seatings_for_4_3_2_1_points():
    run = tournament_of(4, seating="all")
    fixtures = feed(run, by_strength)
    assert (len({each.names for each in fixtures}), len({each.seed for each in fixtures})) == (24, 1)
    assert [(each.name, each.points) for each in summarise_tournament(run).players] == [
        ("3", 4),
        ("2", 3),
        ("1", 2),
        ("0", 1),
    ]


def test_a_tie_shares_points_and_elo_moves_by_the_surprise():
    standings = [Standing(), Standing(), Standing(), Standing(elo=1400)]
    settle_table(standings, [0, 1, 2, 3], [9, 9, 0, -18])
    assert [each.points for each in standings] == [3.5, 3.5, 2, 1]
    assert standings[3].elo == pytest.approx(1400 - 24 * 10 / 11)
    assert sum(each.elo for each in standings) == pytest.approx(4400)


@pytest.mark.parametrize("count", [2, 3, 5, 6, 7, 8, 13])
def test_swiss_rounds_take_any_number_of_entrants_and_share_the_byes(count):
    run = tournament_of(count, rounds=2 * count)
    fixtures = feed(run, by_strength)
    standings = run.state.standings
    assert len(set(Counter(name for each in fixtures for name in each.names).values())) == 1
    assert {each.byes for each in standings} == {2 * (count % 4) * (count > 4)}
    assert (run.ranking()[0], run.ranking()[-1]) == (count - 1, 0)
    if count > 3:
        assert sum(each.points for each in standings) == 2.5 * count * 2 * count


def test_a_swiss_round_seats_the_closest_in_points_together():
    run = tournament_of(16, rounds=2)
    for fixture in list(run.upcoming()):
        run.add(by_strength(fixture))
        run.state.done += 1
    points = [{run.state.standings[entrant].points for entrant in table} for table in run.state.tables]
    assert points == [{4}, {3}, {2}, {1}]


def test_a_ladder_finds_the_order_of_strength_through_noise():
    run = tournament_of(6, system="ladder", rounds=200)
    feed(run, lambda fixture: by_strength(fixture, noise=2))
    assert run.ranking() == [5, 4, 3, 2, 1, 0]
    assert run.state.standings[5].elo > 1200 > 800 > run.state.standings[0].elo


def test_a_tournament_stored_and_loaded_after_every_game_ends_the_same():
    whole, broken = (tournament_of(9, rounds=3, walls=2) for _ in range(2))
    feed(whole, lambda fixture: by_strength(fixture, noise=5))
    while broken.state.done < broken.total:
        broken.add(by_strength(next(broken.upcoming()), noise=5))
        broken.state.done += 1
        stored, broken = encoded(broken.state), tournament_of(9, rounds=3, walls=2)
        broken.state = msgspec.json.decode(stored, type=TournamentState)
    assert broken.state == whole.state


def test_a_tournament_file_is_played_and_its_games_carry_the_entrants_names(tmp_path):
    path = tmp_path / "cup.yaml"
    entrants = "entrants:\n  Ada: greedy\n  Bo: greedy:epsilon=1\n  random:\n  '[red]': random\n"
    path.write_text(f"format: 1\nRules: {QUICK}\nrounds: 2\nseating: rotate\n{entrants}", "utf-16")
    found = figures("tournament", path, "-j", 1, "--save", tmp_path / "games")
    assert (found["name"], found["hands"]) == ("cup", 8)
    assert {each["name"] for each in found["players"][:2]} == {"Ada", "Bo"}
    names = [set(save.load(each).setup.names) for each in (tmp_path / "games").iterdir()]
    assert names == [{"Ada", "Bo", "random", "[red]"}] * 8
    assert "[red]" in sparrow("tournament", path, "-j", 1)[1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("entrants: [greedy, random]\nround: 3", "line 2, round: unknown key; did you mean 'rounds'?"),
        ("entrants: [greedy, random]\nrounds: 0", "line 2, rounds: 0 is out of range"),
        ("entrants: [greedy, random]\nformat: 2", "line 2, format: this Sparrow reads tournaments of format 1"),
        ("entrants: [greedy, random]\nrules: richi", "line 2, rules: there are no rules named 'richi'"),
        ("entrants: [greedy, random]\nrules: solo", "line 2, rules: a tournament needs rules for four"),
        ("entrants: [greedy, random]\noptions: {Lenth: x}", "line 2, options.Lenth: there is no option"),
        ("entrants:\n  a: greedy\n  b: gredy", "line 3, entrants.b: there is no player 'gredy'"),
        ("entrants:\n  a: greedy\n  a: random", "line 3, entrants.a: duplicate key"),
        ("entrants: [greedy, greedy]", "'greedy' is listed twice"),
        ("entrants: [greedy]", "at least two entrants"),
        ("entrants:", "the key 'entrants' is missing"),
        ("entrants:\n  a: greedy\n  b: python:no_such:Bot", "line 3, entrants.b: 'python:no_such:Bot' is a program"),
        ("- greedy", "a tournament file is a list of settings"),
    ],
)
def test_a_broken_tournament_file_names_its_line_and_cause(tmp_path, content, cause):
    (tmp_path / "cup.yaml").write_text(content)
    status, output, messages = sparrow("tournament", tmp_path / "cup.yaml")
    assert (status, output) == (2, "")
    assert "cup.yaml" in messages
    assert cause in messages
