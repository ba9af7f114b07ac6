"""Outside bots in the arena and in the window."""

import json
import subprocess
import sys

from ai.roster import Bots
from game import folders
from tests.engine.staging import rules_named
from tests.protocols.seating import mock_spec, short_game, signed, survivors
from tests.ui.conftest import window as window


def test_the_arena_counts_faults_and_leaves_no_process(tmp_path):
    players = ["-p", mock_spec("mjai", "crash-with-children", tmp_path), "-p", mock_spec("mjai-app")]
    command = [sys.executable, str(folders.ROOT / "main.py"), "arena", *players, "--hands=1", "--jobs=1", "--json"]
    crashing, sound = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["players"]
    assert crashing["faults"] == {"timeout": 0, "crash": 2, "flood": 0, "illegal": 0}
    assert not any(sound["faults"].values())
    assert len(signed(tmp_path)) == 10
    assert sys.platform == "win32" or survivors(tmp_path, wait=5) == []


def test_resuming_a_save_starts_no_program_that_it_names(window, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "planted.py").write_text("open('ran', 'w').close()")
    players = ("python:planted:Bot", f'mjai:"{sys.executable}" planted.py', "human", "greedy")
    window.take_over(short_game(rules_named("riichi")), players)
    assert window.table.rivers[0] and window.table.rivers[1]
    assert window.screen.setup.players[:2] == (Bots.default,) * 2
    assert not (tmp_path / "ran").exists()


def test_a_program_that_is_named_again_takes_its_seat_at_the_table(window, tmp_path):
    spec = mock_spec("mjai", "none", tmp_path)
    window.app.roster = Bots().trusting([spec])
    window.take_over(short_game(rules_named("riichi")), (spec, "human", "greedy", "greedy"))
    draw = json.loads((tmp_path / "input.log").read_text().splitlines()[-1])
    assert (draw["type"], draw["can_act"]) == ("tsumo", True)
    assert [each.just_drawn for each in window.table.rivers[0]] == [True]
