import errno
import json
import os
import signal
import subprocess
import sys

import pytest

from game import folders
from game.engine.game import Game
from game.engine.players import Setup
from game.records import journal as journal_module
from game.records import save
from game.records.journal import Journal
from tests.engine.drivers import Reckless
from tests.engine.staging import rules_named


def begin(name="solo"):
    setup = Setup(rules=rules_named(name), seed=4, players=("human", "greedy", "greedy", "greedy"))
    return Game(setup.rules, setup.seed), Journal.begin(setup)


def resume(path):
    journal = Journal.resume(path)
    game = Game(journal.saved.setup.rules, journal.saved.setup.seed)
    game.restore(journal.saved.steps)
    return game, journal


def advance(game, journal, steps, seed=0):
    player = Reckless(seed)
    for _ in range(steps):
        if decision := game.decision:
            game.act(player.choose(game.view(decision.seat), decision.legal))
        else:
            game.next_hand()
        journal.record(game.steps)


def test_every_action_is_on_disk_at_once():
    game, journal = begin("riichi")
    for _ in range(10):
        advance(game, journal, 1)
        assert save.load(journal.path).steps == game.steps
    assert journal.path.parent == folders.saves()


def test_a_save_cut_at_any_byte_of_its_last_lines_loses_only_what_was_cut():
    game, journal = begin()
    advance(game, journal, 6)
    journal.close()
    data = journal.path.read_bytes()
    for size in range(len(data) - len(b"".join(data.splitlines(keepends=True)[-2:])), len(data) + 1):
        journal.path.write_bytes(data[:size])
        resumed = Journal.resume(journal.path)
        whole_lines = data[: size + 1].count(b"\n")
        assert resumed.saved.steps == game.steps[: whole_lines - 1]
        resumed.record([*resumed.saved.steps, *game.steps[whole_lines - 1 :]])
        resumed.close()
        assert (resumed.path, journal.path.read_bytes()) == (journal.path, data)


def test_undo_adds_a_line_and_marks_the_game_as_aided():
    game, journal = begin()
    advance(game, journal, 8)
    before = journal.path.read_bytes()
    assert not save.load(journal.path).aided
    game.restore(game.steps[:3])
    advance(game, journal, 2, seed=1)
    saved = save.load(journal.path)
    assert (saved.steps, saved.aided) == (game.steps, True)
    assert journal.path.read_bytes().startswith(before)


def test_a_second_window_on_the_same_game_goes_on_in_a_copy():
    first, first_journal = begin()
    advance(first, first_journal, 5)
    second, second_journal = resume(first_journal.path)
    for seed in range(5):
        advance(first, first_journal, 1, seed)
        advance(second, second_journal, 1, seed + 10)
    assert first_journal.path != second_journal.path
    assert save.load(first_journal.path).steps == first.steps
    assert save.load(second_journal.path).steps == second.steps


def test_a_full_disk_gives_a_warning_and_nothing_is_missing_once_there_is_room(monkeypatch):
    class FillsUp(journal_module.FileIO):
        room = 10**9

        def write(self, data):
            if not FillsUp.room:
                raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
            written = super().write(data[: FillsUp.room])
            FillsUp.room -= written
            return written

    monkeypatch.setattr(journal_module, "FileIO", FillsUp)
    game, journal = begin()
    advance(game, journal, 3)
    FillsUp.room = 20
    advance(game, journal, 3)
    assert "no space left" in journal.warning
    assert save.load(journal.path).steps == game.steps[:3]
    FillsUp.room = 10**9
    advance(game, journal, 1)
    assert (journal.warning, save.load(journal.path).steps) == ("", game.steps)


def test_a_folder_that_cannot_be_made_gives_a_warning_until_it_can(home):
    home.write_text("a file in the way")
    game, journal = begin()
    advance(game, journal, 3)
    assert journal.warning.startswith("This game is not being saved")
    home.unlink()
    advance(game, journal, 1)
    assert (journal.warning, save.load(journal.path).steps) == ("", game.steps)


@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-8", "\r")])
def test_a_save_that_an_editor_wrote_again_can_be_resumed(encoding, line_end):
    game, journal = begin()
    advance(game, journal, 4)
    journal.close()
    journal.path.write_bytes(journal.path.read_text("utf-8").replace("\n", line_end).encode(encoding))
    game, journal = resume(journal.path)
    advance(game, journal, 2)
    assert (len(game.steps), save.load(journal.path).steps) == (6, game.steps)


def test_a_save_opens_the_same_after_its_rule_file_has_gone(tmp_path):
    path = tmp_path / "ours.yaml"
    path.write_text("extends: hongkong\nminimum: 1\n")
    game, journal = begin(str(path))
    advance(game, journal, 20)
    journal.close()
    path.unlink()
    resumed, _ = resume(journal.path)
    assert (resumed.rules.minimum, resumed.decision) == (1, game.decision)


@pytest.mark.skipif(not hasattr(signal, "SIGKILL"), reason="needs SIGKILL")
def test_a_killed_process_leaves_its_game_free_to_resume_in_the_same_file():
    script = (
        "from tests.records.test_journal import *\n"
        "game, journal = begin()\n"
        "advance(game, journal, 9)\n"
        "print(json.dumps(str(journal.path)), flush=True)\n"
        "os.kill(os.getpid(), signal.SIGKILL)"
    )
    child = subprocess.run([sys.executable, "-c", script], cwd=folders.ROOT, capture_output=True, text=True)
    path = folders.saves() / json.loads(child.stdout)
    game, journal = resume(path)
    advance(game, journal, 1)
    assert (journal.path, len(save.load(path).steps)) == (path, 10)
