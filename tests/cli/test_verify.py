import json

import pytest

from game.records import save
from tests.command import sparrow
from tests.records import samples
from tests.records.games import played


@pytest.fixture
def file(tmp_path):
    def write(content, name="record"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write


def test_verify_prints_a_json_line_for_each_file(file):
    game = played("taiwanese", hands=2)
    paths = file(samples.MJLOG, "a"), file(samples.BOTZONE * 2, "b"), file(save.encode(game), "c")
    status, output, messages = sparrow("verify", *paths, "--json")
    figures = [(2, 2, samples.FINAL_SCORES), (2, 2, (-16, -16, -56, 88)), (2, game.wins, game.table().scores)]
    assert (status, messages) == (0, "")
    assert list(map(json.loads, output.splitlines())) == [
        {"file": str(path), "ok": True, "hands": hands, "wins": wins, "scores": list(scores), "problems": []}
        for path, (hands, wins, scores) in zip(paths, figures, strict=True)
    ]


def test_a_difference_gives_status_1_and_names_the_game_hand_and_event(file):
    status, output, _ = sparrow("verify", file(samples.MJAI + samples.MJAI.replace("[19000", "[19001")), "--json")
    report = json.loads(output)
    assert (status, report["ok"], len(report["problems"])) == (1, False, 1)
    assert report["problems"][0].startswith("game 2, hand 1, event 8 (line 28, seat 0 wins from seat 2)")


def test_a_file_that_cannot_be_read_gives_status_2_and_the_rest_go_on(file, tmp_path):
    status, output, messages = sparrow("verify", tmp_path / "absent", file(samples.TENHOU6), "--json")
    assert [json.loads(line)["ok"] for line in output.splitlines()] == [False, True]
    assert (status, messages.count("\n")) == (2, 1)
    assert "absent cannot be read" in messages


def test_people_get_a_line_for_each_file_and_problem_in_plain_text(file):
    record = samples.BOTZONE.replace("Match 7", "Match [red]\x1b[2J").replace("Fan 20", "Fan 21")
    _, output, _ = sparrow("verify", file(samples.MJLOG, "[bold]good"), file(record))
    good, bad, problem = output.splitlines()
    assert good.endswith("[bold]good: ok (2 hands, 2 wins; scores 91300 8900 -9100 8900)")
    assert "record: 1 problem (1 hand, 1 win;" in bad
    assert problem.startswith("  match [red] [2J, hand 1, event 11")
