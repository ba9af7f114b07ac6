import pytest

from ai.arena.results import Result, SeatResult
from ai.solo_study import SoloStudy, upper_tail
from tests.engine.staging import rules_named


def test_the_first_to_finish_takes_two_to_its_score_and_a_tie_pays_nothing():
    walls = [((10, 1), (20, 3)), ((30, 2), (12, 4)), ((15, 1), (15, 5)), (None, (40, 1))]
    study = SoloStudy(rules_named("solo"), ["a", "b"], len(walls))
    for game in (game for wall in walls for game in wall):
        seat = SeatResult(score=3 * 2 ** game[1], wins=1, discards=game[0]) if game else SeatResult(discards=123)
        study.add(Result([seat]))
        study.state.done += 1
    figures = study.figures()
    first, race = figures.players[0], figures.races[0]
    assert (first.completed, first.discards, first.fewest, first.most) == (0.75, pytest.approx(55 / 3), 10, 30)
    assert first.scores == pytest.approx({1: 2 / 3, 2: 1 / 3})
    assert (race.won, race.lost, race.winnings) == (2, 1, (-2 + 16 + 0 + 2) / 4)
    assert race.t == pytest.approx(4 / (200 / 3 / 4) ** 0.5)


def test_every_player_meets_the_same_walls():
    games = list(SoloStudy(rules_named("solo"), ["a", "b"], 2).upcoming())
    assert [game.players for game in games] == [("a",), ("b",)] * 2
    assert games[0].seed == games[1].seed != games[2].seed == games[3].seed


@pytest.mark.parametrize(("t", "degrees", "tail"), [(2.334, 499, 0.01), (1.725, 20, 0.05), (-2.042, 30, 0.975)])
def test_the_tail_of_students_t_matches_the_tables(t, degrees, tail):
    assert upper_tail(t, degrees) == pytest.approx(tail, abs=0.001)
