import os

from game import folders
from game.records.library import newest_unfinished, saved_games
from tests.records.test_journal import advance, begin


def shelve(age, finished=False):
    game, journal = begin()
    advance(game, journal, 3)
    while finished and not game.finished:
        advance(game, journal, 1)
    journal.close()
    os.utime(journal.path, (1e9 - age, 1e9 - age))
    return journal.path


def test_an_absent_folder_holds_no_games():
    assert (list(saved_games()), newest_unfinished()) == ([], None)


def test_games_come_newest_first_and_continue_skips_the_finished():
    old, finished, recent = shelve(30), shelve(10, finished=True), shelve(20)
    assert [game.path for game in saved_games()] == [finished, recent, old]
    assert newest_unfinished()[0] == recent


def test_a_damaged_file_is_flagged_and_kept_and_hides_no_other():
    sound = shelve(10)
    damaged = folders.saves() / "damaged.sparrow"
    damaged.write_bytes(sound.read_bytes().replace(b'"drew"', b'"drow"'))
    first, second = saved_games()
    assert (first.saved, second.path, newest_unfinished()[0]) == (None, sound, sound)
    assert "damaged.sparrow is damaged at line 2" in first.problem
    assert damaged.exists()
