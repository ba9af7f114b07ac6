import contextlib
import os
import sqlite3
import sys

import pytest

from game import folders
from game.records import bin, places, save
from game.records import index as index_module
from game.records.index import Index, Mark, Query
from game.records.library import newest_unfinished
from tests.records.shelving import DAY, game_of, listed, put, refreshed

RECORDED = ("recorded",) * 4


@pytest.fixture
def reads(monkeypatch):
    """The names of the saves that are opened."""
    opened, load = [], save.load
    monkeypatch.setattr(save, "load", lambda path: (opened.append(path.stem), load(path))[1])
    return opened


def three_games():
    for day, name in enumerate(("old", "middle", "new")):
        put(name, game_of(seed=day), 1e9 + day * DAY)


def test_an_outline_has_the_final_scores_the_place_and_every_hand():
    game = game_of("mcr", seed=3)
    put("game", game)
    ((only,), end) = refreshed().page(Query()), game.table().match_end
    outline = only.outline
    assert (outline.state, outline.hands, outline.scores, outline.when) == ("finished", 4, end.scores, 1e9)
    assert outline.place(0) == end.order.index(0) + 1
    assert sum(hand.change for hand in outline.tallies[0].hands) == end.scores[0]
    assert list(outline.tallies) == [0]


def test_only_new_and_changed_saves_are_read_again_newest_first(reads):
    three_games()
    refreshed().close()
    assert reads == ["new", "middle", "old"]
    put("old", game_of("mcr", hands=1), 1e9 + 9 * DAY)
    (folders.saves() / "middle.sparrow").unlink()
    index = refreshed()
    assert (reads[3:], listed(index), listed(index, variant="mcr")) == (["old"], ["old", "new"], ["old"])


def test_filters_and_sorting_go_by_what_the_saves_say():
    games = {f"seed {seed}": game_of(seed=seed, aided=seed == 1) for seed in range(6)}
    for day, (name, game) in enumerate(games.items()):
        put(name, game, 1e9 + day * DAY)
    put("unfinished", game_of("mcr", hands=1), 1e9 - DAY)
    put("watched", game_of(players=("greedy",) * 4), 1e9 - 2 * DAY)
    index = refreshed()
    ends = {name: game.table().match_end for name, game in games.items()}
    for place in (1, 2, 3, 4):
        assert set(listed(index, place=place)) == {name for name, end in ends.items() if end.order[place - 1] == 0}
    by_score = listed(index, variant="riichi", order="score", descending=False)
    assert [ends[name].scores[0] for name in by_score[:-1]] == sorted(end.scores[0] for end in ends.values())
    assert by_score[-1] == "watched"
    assert (listed(index, marks=Mark.AIDED), listed(index, marks=Mark.UNFINISHED)) == (["seed 1"], ["unfinished"])
    assert listed(index, since=1e9 + 4 * DAY) == ["seed 5", "seed 4"]
    assert index.count(Query(marks=Mark.OWN, without=Mark.AIDED)) == 6
    assert [each.path.stem for each in index.page(Query(), 2, 2)] == ["seed 3", "seed 2"]
    assert index.row_of(Query(), folders.saves() / "seed 3.sparrow") == 2


def test_a_damaged_save_is_listed_with_its_cause_until_it_is_mended():
    three_games()
    sound = save.encode(game_of())
    path = put("bad", sound.replace(b'"drew"', b'"drow"'), 1e9 + DAY / 2)
    index = refreshed()
    assert listed(index) == ["new", "middle", "bad", "old"]
    assert "is damaged at line 2" in index.page(Query(marks=Mark.DAMAGED))[0].problem
    put("bad", sound, path.stat().st_mtime)  # the same size and date
    assert refreshed(index).count(Query(marks=Mark.DAMAGED)) == 0


def tamper(statement):
    def run(path):
        with contextlib.closing(sqlite3.connect(path)) as database, database:
            database.execute(statement)

    return run


@pytest.mark.parametrize(
    "spoil",
    [
        pytest.param(lambda path: path.write_bytes(b"not a database" * 99), id="overwritten"),
        pytest.param(lambda path: path.write_bytes(path.read_bytes()[:5000]), id="cut short"),
        pytest.param(
            lambda path: path.write_bytes(path.read_bytes().replace(b"25000", b"95000")), id="a digit changed"
        ),
        pytest.param(tamper("DROP TABLE games"), id="no table"),
        pytest.param(tamper("PRAGMA user_version = 2"), id="another version"),
        pytest.param(lambda path: (path.unlink(), path.mkdir()), id="cannot be written"),
    ],
)
def test_a_spoilt_index_is_rebuilt_from_the_saves(home, spoil):
    three_games()
    with contextlib.closing(refreshed()) as index:
        truth = index.page(Query())
    spoil(home / "history.sqlite")
    index = refreshed()
    assert index.page(Query()) in (truth, [])
    assert (refreshed(index) if index.stale else index).page(Query()) == truth


def test_a_new_format_reads_every_save_again(monkeypatch, reads):
    three_games()
    refreshed().close()
    monkeypatch.setattr(index_module, "FORMAT", index_module.FORMAT + 1)
    assert (len(listed(refreshed())), len(reads)) == (3, 6)


def test_an_index_that_another_window_holds_is_left_alone(home, monkeypatch):
    monkeypatch.setattr("game.records.index_store._WAIT", 0)
    three_games()
    refreshed().close()
    with contextlib.closing(sqlite3.connect(home / "history.sqlite", isolation_level=None)) as other:
        other.execute("BEGIN EXCLUSIVE")
        assert len(listed(refreshed())) == 3
    assert len(listed(Index())) == 3


@pytest.mark.skipif(sys.platform != "linux", reason="other systems refuse such a name")
def test_a_file_name_of_any_bytes_is_listed():
    name = os.fsdecode(b"'; DROP TABLE games \n\xff")
    put(name, game_of())
    refreshed().close()
    assert listed(refreshed()) == [name]


def test_continue_reads_no_finished_game_twice_and_skips_imported_excerpts(reads):
    three_games()
    put("excerpt", game_of("mcr", hands=1, players=RECORDED), 1e9 + 5 * DAY)
    waiting = put("waiting", game_of("mcr", hands=1), 1e9 - DAY)
    assert newest_unfinished()[0] == waiting
    reads.clear()
    assert (newest_unfinished()[0], reads) == (waiting, ["waiting"])


def test_naming_yourself_gives_imported_games_a_place():
    game = game_of(players=RECORDED, names=("a", "b", "me", "d"))
    put("theirs", game)
    index, place = refreshed(), game.table().match_end.order.index(2) + 1
    assert listed(index, marks=Mark.OWN) == []
    index.claim(["me"])
    put("later", game, 1e9 + DAY)
    assert listed(refreshed(), place=place) == ["later", "theirs"]
    index.claim([])
    assert listed(index, marks=Mark.OWN) == []


def test_deleting_loses_nothing_and_restoring_replaces_nothing():
    path = put("game", game_of(seed=1))
    first, index = path.read_bytes(), refreshed()
    binned = bin.delete(index, path)
    assert (listed(index), listed(index, binned=True), binned.read_bytes()) == ([], ["game"], first)
    second = put("game", game_of(seed=2)).read_bytes()
    restored = bin.restore(index, binned)
    assert (restored.name, restored.read_bytes(), path.read_bytes()) == ("game-2.sparrow", first, second)
    assert (sorted(listed(refreshed(index))), listed(index, binned=True)) == (["game", "game-2"], [])


def test_only_a_deleted_file_can_be_destroyed():
    path, index = put("game", game_of()), refreshed()
    bin.destroy(index, path)
    assert path.exists()
    bin.destroy(index, bin.delete(index, path))
    assert (list(places.deleted().iterdir()), listed(index, binned=True)) == ([], [])
