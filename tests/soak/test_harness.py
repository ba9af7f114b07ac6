"""The soaks must notice what they look for, and a long run must survive being stopped."""

import pytest

from game.engine.game import Game
from game.records import save
from tests.engine.drivers import Reckless
from tests.engine.staging import rules_named
from tests.records.games import played
from tests.soak.planted import SOAK
from tools.soak import memory, running
from tools.soak.accounts import play_checked_hand
from tools.soak.cases import SoakError
from tools.soak.kills import check_steps


def test_an_error_and_a_death_each_name_their_case_and_the_run_goes_on():
    total = running.run(SOAK, seed=13, jobs=1)
    error, death = total.failures
    assert "planted" in error and error.endswith("python -m tools.soak hands --seed 13 --length 5 --case 1")
    assert "status 7" in death and death.endswith("--case 2")
    assert total.done >= 30


def test_a_stopped_run_goes_on_to_the_same_result_with_more_jobs(monkeypatch, capsys):
    whole, store = running.run(SOAK, seed=1, jobs=1), running.Checkpoint.store

    def stop(checkpoint, progress):
        store(checkpoint, progress)
        if progress.cases == 3:
            raise KeyboardInterrupt

    monkeypatch.setattr(running.Checkpoint, "store", stop)
    with pytest.raises(KeyboardInterrupt):
        running.run(SOAK, seed=1, jobs=1)
    resumed = running.run(SOAK, seed=1, jobs=2)
    assert (resumed.done, resumed.seen) == (whole.done, whole.seen)
    assert "Going on after" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("spoil", "found"),
    [
        (lambda table: setattr(table, "rivers", [()] * 4), "not a full set"),
        (lambda table: setattr(table, "sticks", 1), "points are out"),
    ],
)
def test_a_lost_tile_or_point_is_noticed(spoil, found):
    game = Game(rules_named("riichi"), 1)

    class Thief(Reckless):
        def choose(self, view, legal):
            if view.offer is None:
                spoil(game.table)
            return super().choose(view, legal)

    with pytest.raises(SoakError, match=found):
        play_checked_hand(game, [Thief(1)] * 4)


def test_a_save_may_lack_the_last_move_and_no_more():
    steps = played("riichi", hands=1).steps
    told = b"4 \n" + b"".join(b"%d %s" % (count, save.encode_line(steps[count - 1])) for count in (5, 6, 7))
    assert check_steps(steps[:7], steps[:4], told)
    assert not check_steps(steps[:6], steps[:4], told)
    assert not check_steps(steps[:7], steps[:4], told + b"5 \n")
    for saved, before in ((steps[:5], steps[:4]), ([*steps[:6], steps[8]], steps[:4]), (steps[:7], steps[:5])):
        with pytest.raises(SoakError):
            check_steps(saved, before, told)


def test_a_leak_is_told_from_caches_that_fill():
    assert memory.verdict([min(400, 250 + count / 20) for count in range(20_000)])[0]
    assert not memory.verdict([350 + count / 200 for count in range(20_000)])[0]
