"""Damaged caches are made again, and the user is told."""

import contextlib
import pickle

import pytest

from ai.review.cache import Cache, HandFindings
from game import repairs, seals
from game.cli.exits import guarded
from game.records.index import Index, Query


@pytest.fixture
def kernels(tmp_path, monkeypatch):
    """A cache with two folders of kernels, and the mark that all are compiled."""
    monkeypatch.setattr("game.folders.cache", lambda: tmp_path)
    for name in ("one", "other"):
        folder = tmp_path / "kernels" / name
        folder.mkdir(parents=True)
        (folder / "f.nbi").write_bytes(pickle.dumps("version") + pickle.dumps({}))
        (folder / "f.1.nbc").write_bytes(pickle.dumps(b"machine code"))
    (folder / "warm").touch()
    return folder.parent


@pytest.mark.parametrize(
    ("sealed", "damage"),
    [
        pytest.param(True, lambda data: data.replace(b"code", b"cone"), id="a bit changed"),
        pytest.param(False, lambda data: data[:-3], id="cut short"),
        pytest.param(False, lambda data: bytes(len(data)), id="zeroed"),
    ],
)
def test_a_damaged_kernel_is_dropped_before_a_command_runs(kernels, capsys, sealed, damage):
    if sealed:
        seals.mend_kernels()
    path = kernels / "one" / "f.1.nbc"
    path.write_bytes(damage(path.read_bytes()))
    left = []
    guarded(lambda: left.extend(kernels.glob("*/[fw]*")))
    assert set(left) == {kernels / "other" / "f.nbi", kernels / "other" / "f.1.nbc"}
    assert capsys.readouterr().err == f"sparrow: {repairs.KERNELS}\n"


def test_a_kernel_that_numba_wrote_again_and_damaged_seals_cost_nothing(kernels):
    seals.mend_kernels()
    (kernels / "draft").write_bytes(pickle.dumps(b"other code"))
    (kernels / "draft").replace(kernels / "one" / "f.1.nbc")
    (kernels / "other" / "seals.json").write_bytes(b"\xff{")
    seals.mend_kernels()
    assert (list(repairs.notices()), len(list(kernels.glob("*/[fw]*")))) == ([], 5)


@pytest.mark.parametrize(("new_code", "notices"), [("f.2.nbc", []), ("g.1.nbc", [repairs.KERNELS])])
def test_an_index_may_change_under_its_old_inode_only_along_with_new_code_of_its_own(kernels, new_code, notices):
    seals.mend_kernels()
    (kernels / "one" / "f.nbi").write_bytes(pickle.dumps("version") + pickle.dumps({"signature": "f.2.nbc"}))
    (kernels / "one" / new_code).write_bytes(pickle.dumps(b"more code"))
    seals.mend_kernels()
    assert list(repairs.notices()) == notices


def test_the_window_tells_of_a_damaged_index(window, home):
    home.mkdir(exist_ok=True)
    window.settle()
    (home / "history.sqlite").write_bytes(b"not a database" * 99)
    window.screen.resumed()
    window.settle()
    assert repairs.INDEX in window.app.notices


def test_an_index_that_is_absent_or_old_is_not_called_damaged(home, monkeypatch):
    for version in (1, 2, 3):
        monkeypatch.setattr("game.records.index.FORMAT", version)
        with contextlib.closing(Index()) as index:
            assert index.count(Query()) == 0
        home.mkdir(exist_ok=True)
    assert list(repairs.notices()) == []


def test_a_damaged_review_is_told_of_once(home):
    cache = Cache("judge")
    cache.write("hand", HandFindings())
    (home / "reviews" / "judge" / "hands" / "hand").write_bytes(b"damaged")
    assert (cache.read("hand", HandFindings), list(repairs.notices())) == (None, [repairs.REVIEW])
    assert (cache.read("hand", HandFindings), list(repairs.notices())) == (None, [])
