import errno
import gzip
import os

import pytest

from game.records import formats, save
from game.records.save import Save
from tests.command import sparrow
from tests.records import samples
from tests.records.games import moves, played, read_back


@pytest.fixture
def source(tmp_path):
    (tmp_path / "in").write_text(samples.MJLOG, "utf-8")
    return tmp_path / "in"


def test_a_chain_of_conversions_keeps_every_move(source):
    for to in ("tenhou6", "sparrow", "MJAI"):
        assert sparrow("convert", source, source, "--to", to)[:2] == (0, "")
    assert source.read_text("utf-8").startswith('{"type":"start_game"')
    assert [moves(game) for game in formats.read_games(source)] == [moves(read_back(samples.MJLOG)[0])]


def test_a_name_that_ends_in_gz_is_written_as_gzip(source, tmp_path):
    sparrow("convert", source, tmp_path / "out.gz", "--to", "mjai")
    assert read_back(gzip.decompress((tmp_path / "out.gz").read_bytes()))[0].hands == 2


@pytest.mark.parametrize(
    ("record", "to", "cause"),
    [
        (samples.MJLOG, "botzone", "holds only Chinese Official"),
        (samples.MJLOG + samples.MJLOG[:-100], "mjai", "is truncated"),
        (samples.MJLOG.replace("<E128/>", "<E129/>"), "mjai", "hand 1, event 5"),
    ],
    ids=["other rules", "second game cut", "illegal move"],
)
def test_a_failed_conversion_leaves_the_output_alone(source, tmp_path, record, to, cause):
    source.write_text(record, "utf-8")
    (tmp_path / "out").write_text("precious")
    status, _, messages = sparrow("convert", source, tmp_path / "out", "--to", to)
    assert (status, messages.count("\n"), (tmp_path / "out").read_text()) == (2, 1, "precious")
    assert cause in messages


def test_a_full_disk_leaves_the_output_alone_and_no_draft_behind(source, tmp_path, monkeypatch):
    def full(_descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "out").write_text("precious")
    monkeypatch.setattr(os, "fsync", full)
    status, _, messages = sparrow("convert", source, tmp_path / "out", "--to", "mjai")
    assert (status, (tmp_path / "out").read_text()) == (2, "precious")
    assert "no space left" in messages
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in", "out"]


@pytest.mark.parametrize("target", ["absent/out", "."])
def test_a_place_that_cannot_be_written_is_named(source, tmp_path, target):
    status, _, messages = sparrow("convert", source, tmp_path / target, "--to", "mjai")
    assert status == 2 and "cannot be written" in messages


def test_convert_says_when_it_leaves_out_an_unfinished_hand(source, tmp_path):
    game = played("mcr", hands=2)
    source.write_bytes(save.encode(Save(game.setup, game.steps[:-1])))
    status, _, messages = sparrow("convert", source, tmp_path / "out", "--to", "botzone")
    assert status == 0 and "1 game of 1 hand" in messages and "left out 1 unfinished hand" in messages
