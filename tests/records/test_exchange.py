import pytest

from game import folders
from game.errors import RecordError
from game.records import exchange, formats, save
from game.records.index import Index, Mark
from tests.records.games import moves
from tests.records.shelving import game_of, listed, put, refreshed


@pytest.mark.parametrize(("to", "rules"), [("mjai", "riichi"), ("tenhou6", "riichi"), ("botzone", "mcr")])
def test_what_is_exported_imports_as_the_same_games_and_only_once(tmp_path, to, rules):
    games, index = [game_of(rules, seed) for seed in (1, 2)], Index()
    record = exchange.export_games(games, to, tmp_path / f"games{exchange.SUFFIXES[to]}")
    new = list(exchange.import_games(index, record))
    assert [moves(save.load(path)) for path in new] == [moves(game) for game in games]
    assert len(listed(index, marks=Mark.IMPORTED)) == 2
    assert list(exchange.import_games(Index(), record)) == [None, None]


def test_a_copy_of_a_save_that_is_in_the_library_is_not_imported(tmp_path):
    copy = exchange.export_games([save.load(put("own", game_of()))], "sparrow", tmp_path / "copy.sparrow")
    assert list(exchange.import_games(refreshed(), copy)) == [None]


def test_the_games_before_a_damaged_one_are_kept(tmp_path):
    record = tmp_path / "two.sparrow"
    record.write_bytes(save.encode(game_of(seed=1)) + save.encode(game_of(seed=2)).replace(b'"drew"', b'"drow"'))
    with pytest.raises(RecordError, match=r"two\.sparrow is damaged"):
        list(exchange.import_games(Index(), record))
    assert [save.load(path).setup.seed for path in folders.saves().iterdir()] == [1]


def test_an_export_replaces_no_file_and_a_refused_one_leaves_none(tmp_path):
    taken = tmp_path / "game.json"
    taken.write_text("mine")
    written = exchange.export_games([game_of()], "tenhou6", taken)
    assert (written.name, taken.read_text(), len(list(formats.read_games(written)))) == ("game-2.json", "mine", 1)
    with pytest.raises(RecordError, match="holds only Chinese Official"):
        exchange.export_games([game_of()], "botzone", tmp_path / "game.txt")
    with pytest.raises(RecordError, match="cannot be written"):
        exchange.export_games([game_of()], "sparrow", tmp_path / "absent" / "game.sparrow")
    assert sorted(tmp_path.iterdir()) == [written, taken]
