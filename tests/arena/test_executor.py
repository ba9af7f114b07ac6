import itertools
import os
import subprocess
import sys
import time

import psutil
import pytest

from ai.arena.executor import TASKS_AHEAD, Pool
from game import folders
from game.errors import SparrowError
from tests.arena import tasks


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_pool_keeps_order_reads_tasks_lazily_passes_errors_on_and_outlives_a_worker(tmp_path):
    endless = itertools.count()
    with Pool(2) as pool:
        squares, pids = zip(*itertools.islice(pool.map(tasks.square_slowly, endless), 12), strict=True)
        assert squares == tuple(number**2 for number in range(12))
        assert next(endless) <= 12 + 2 * TASKS_AHEAD
        assert os.getpid() not in pids
        with pytest.raises(ValueError, match="not 1"):
            list(pool.map(tasks.refuse, [1]))
        assert list(pool.map(tasks.die_once, [(n, tmp_path / "died") for n in range(12)])) == list(range(12))
    assert (tmp_path / "died").exists()
    assert all(map(has_ended, pids))


def test_a_task_that_kills_every_worker_ends_the_run_with_a_message():
    with Pool(1) as pool, pytest.raises(SparrowError, match="keep dying"):
        list(pool.map(tasks.die, [0]))


@pytest.mark.skipif(sys.platform == "win32", reason="Windows does not interrupt a sleep from another thread")
def test_workers_clean_up_and_end_when_their_parent_is_killed(tmp_path):
    script = "import sys; from ai.arena.executor import Pool; from tests.arena.tasks import hold; "
    script += "list(Pool(2).map(hold, [sys.argv[1]] * 4))"
    with subprocess.Popen([sys.executable, "-c", script, tmp_path], cwd=folders.ROOT, stderr=subprocess.DEVNULL) as run:
        try:
            wait_until(lambda: len(list(tmp_path.glob("*.pid"))) == 2)
        finally:
            run.kill()
    pids = [int(path.stem) for path in tmp_path.glob("*.pid")]
    wait_until(lambda: all(map(has_ended, pids)), 30)
    assert sorted(int(path.stem) for path in tmp_path.glob("*.closed")) == sorted(pids)
