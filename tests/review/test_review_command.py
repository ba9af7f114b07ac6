import json
from dataclasses import replace

import msgspec
import pytest

from ai.roster import JUDGE
from game.records.save import ChallengeMark
from tests.records.games import exported, saved
from tests.review import planted
from tests.review.command import review, written
from tests.review.reviewing import played


def as_json(*arguments):
    status, output, _ = review(*arguments, "--json")
    assert status == 0
    return json.loads(output)


def test_json_has_the_promised_keys_and_the_default_judge(tmp_path):
    found = as_json(written(tmp_path, saved(planted.passes_a_win())))
    last = found["decisions"][-1]
    assert (found["unit"], found["by"], found["luck"]) == ("points", JUDGE, None)
    assert found["agreement"] == pytest.approx(
        sum(not d["grade"] for d in found["decisions"]) / len(found["decisions"]), abs=1e-4
    )
    assert [last[key] for key in ("hand", "turn", "played", "best", "grade")] == [1, 2, "pass", "win", "blunder"]
    assert last["loss"] >= found["thresholds"]["blunder"]


def test_filters_shorten_the_list_and_leave_the_totals(tmp_path):
    path = written(tmp_path, played(player="random"))
    every = as_json(path, "--by", "greedy")
    some = as_json(path, "--by", "greedy", "--grade", "Mistake", "--kind", "speed")
    wanted = [d for d in every["decisions"] if d["grade"] in ("mistake", "blunder") and d["kind"] == "speed"]
    assert 0 < len(wanted) < len(every["decisions"])
    assert some == every | {"decisions": wanted}
    assert every["luck"]["result"] == pytest.approx(
        sum(every["luck"][part] for part in ("deal", "draws", "play")), abs=1e-3
    )


def test_the_table_lists_marked_decisions_and_prints_names_as_they_are(tmp_path):
    game = played()
    setup = msgspec.structs.replace(game.setup, names=("[red]Al[/]\x1b[2J", "b", "c", "d"))
    path = written(tmp_path, replace(game, setup=setup))
    status, output, _ = review(path, "--by", "greedy")
    assert status == 0
    assert "Review of [red]Al[/] [2J’s game" in output
    assert all(words in output for words in ("Agreement", "East 1", "?!", "the deals gave"))
    assert len(review(path, "--by", "greedy", "--all")[1]) > len(output)


def test_the_seat_is_the_first_persons_unless_one_is_named(tmp_path):
    game = played(hands=1)
    setup = msgspec.structs.replace(game.setup, players=("greedy", "greedy", "human", "human"))
    path = written(tmp_path, replace(game, setup=setup))
    assert [as_json(path, "--by", "greedy", *more)["seat"] for more in ([], ["--seat", "0"])] == [2, 0]


def test_a_game_is_picked_from_a_record_of_several(tmp_path):
    (path := tmp_path / "two.json").write_text(exported(played(hands=1), "mjai") + exported(played(), "mjai"))
    status, output, messages = review(path, "--by", "greedy", "--json")
    assert (status, json.loads(output)["decisions"][-1]["hand"]) == (0, 1)
    assert "--game picks another" in messages
    assert as_json(path, "--by", "greedy", "--game", 2)["decisions"][-1]["hand"] == 3


def test_a_challenge_keeps_its_hand_in_progress_from_the_judge(tmp_path):
    game = replace(played(), challenge=ChallengeMark("10BK-6JFY-RQ6W-VGAT", "greedy"))
    status, output, messages = review(
        written(tmp_path, replace(game, steps=game.steps[:-5])), "--by", "greedy", "--json"
    )
    assert (status, json.loads(output)["decisions"][-1]["hand"]) == (0, 2)
    assert "hand in progress is left out" in messages
    status, output, messages = review(written(tmp_path, replace(game, steps=game.steps[:5])))
    assert (status, output) == (2, "")
    assert "still in play" in messages


def test_a_seat_with_nothing_decided_is_told_so(tmp_path):
    path = written(tmp_path, replace(played(), steps=played().steps[:1]))
    assert "nothing to decide" in review(path)[1]
    assert as_json(path)["decisions"] == []
    assert review(path, "--html", tmp_path / "out.html")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--by", "gredy"], "did you mean 'greedy'"),
        (["--by", "mjai:cat"], "outside program cannot explain"),
        (["--game", "2"], "has no game 2: it holds 1"),
        (["--seat", "4"], "--seat"),
        (["--strictness", "nan"], "strictness must be from 0.1 to 10"),
        (["--json", "--html", "out.html"], "choose one"),
        (["--html", "game.sparrow"], "would overwrite the game"),
        (["--by", "greedy", "--html", "absent/out.html"], "cannot be written"),
    ],
)
def test_bad_options_get_one_message_and_nothing_is_lost(arguments, cause, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = written(tmp_path, played(hands=1))
    before = path.read_bytes()
    status, output, messages = review(path, *arguments)
    assert (status, output, path.read_bytes()) == (2, "", before)
    assert cause in messages


def test_a_file_with_no_game_to_review_is_refused(tmp_path):
    assert "no hand has been dealt" in review(written(tmp_path, replace(played(), steps=[])))[2]
    assert review(tmp_path / "absent")[0] == 2
