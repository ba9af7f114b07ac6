import math
import random

import pytest

from ai.arena.study import Study
from ai.arena.study_tables import summarise_study
from tests.arena.helpers import QUICK, feed, figures, result_of
from tests.command import sparrow
from tests.engine.staging import rules_named

STUDY = ("study", "--hands", 8, "-p", "greedy", "-j", 1)


def test_the_study_makes_seven_tables_beside_the_papers_and_keeps_them():
    assert sparrow(*STUDY, "--show")[0] == 2
    found = figures(*STUDY)
    tables = {table["number"]: table["rows"] for table in found["tables"]}
    assert (found["hands"], list(tables)) == (8, ["1", "2", "3", "4", "5", "6", "7a", "7b"])
    plain, stable = tables["4"]
    assert max(plain["measured"]) < 0.5 < 0.85 < min(stable["measured"])
    assert stable["paper"] == [0.9472, 0.9471, 0.95]
    for number in "235":
        assert list(map(sum, zip(*(row["measured"] for row in tables[number]), strict=True))) == pytest.approx([1] * 3)
    assert figures(*STUDY, "--show") == found
    assert "94.72%" in sparrow(*STUDY, "--show")[1]


def test_the_studys_cells_advance_evenly_and_play_each_wall_from_both_sides():
    fixtures = list(Study(rules_named(QUICK), "simcat:simulations=9", 4).upcoming())
    assert len({(each.wall, each.players) for each in fixtures[:12]}) == 12
    assert len({each.seed for each in fixtures}) == 12
    assert fixtures[0].seed == fixtures[1].seed
    assert fixtures[1].players == ("simcat:simulations=9,epsilon=1", "simcat:simulations=9") * 2


def test_table_7_gives_the_errors_of_a_known_coin():
    rng, study = random.Random(0), Study(rules_named(QUICK), "greedy", 4000)

    def toss(fixture):
        won = rng.random() < 0.7
        winner = next(seat for seat, player in enumerate(fixture.players) if (player == "greedy") == won)
        return result_of(*(3 if seat == winner else -1 for seat in range(4)))

    feed(study, toss)
    rate, *errors = summarise_study(study.state).tables[-2].rows
    truth = math.sqrt(2 / math.pi * 0.7 * 0.3 / 500)
    assert rate.measured == pytest.approx([0.7] * 3, abs=0.025)
    assert sum(errors[0].measured + errors[1].measured) / 6 == pytest.approx(truth, rel=0.3)
    assert errors[2].measured + errors[3].measured == pytest.approx([truth] * 6, rel=0.06)
