"""The same results from any executor, and after any interruption."""

import socket
import subprocess
import sys

import msgspec
import psutil
import pytest

from ai.arena import checkpoint
from ai.arena.executor import Inline, open_executor
from ai.arena.running import carry_out
from ai.arena.series import Plan, Series
from ai.arena.summary import summarise
from game import folders
from game.errors import SparrowError
from tests.arena import tasks
from tests.arena.helpers import QUICK, figures
from tests.arena.test_executor import wait_until
from tests.command import sparrow
from tests.engine.staging import rules_named

PLAYERS = ("greedy", "greedy:epsilon=0.5")
ARENA = ("arena", "--rules", QUICK, "-p", PLAYERS[0], "-p", PLAYERS[1], "--seating", "all", "--wall", "stable")


def outcome(executor, on_progress=lambda _done: None):
    series = Series(Plan(rules=rules_named(QUICK), players=PLAYERS, games=30, seating="rotate"))
    carry_out(series, executor, on_progress=on_progress)
    summary = msgspec.to_builtins(summarise(series))
    return summary["walls"], summary["differences"], [each | {"decision_ms": 0} for each in summary["players"]]


def interrupt_at(monkeypatch, game):
    """Ctrl-C, as it lands in the middle of counting a game."""
    add = Series.add

    def interrupted(series, result):
        add(series, result)
        if series.state.done == game:
            monkeypatch.setattr(Series, "add", add)
            raise KeyboardInterrupt

    monkeypatch.setattr(Series, "add", interrupted)
    monkeypatch.setattr("ai.arena.running.CHECKPOINT_SECONDS", 0)


def test_two_jobs_give_exactly_what_one_does():
    with open_executor(2) as pool:
        assert outcome(pool) == outcome(Inline())


def test_a_cluster_that_loses_a_worker_gives_exactly_what_one_job_does():
    pytest.importorskip("distributed")
    with open_executor(2, "local") as cluster:
        workers = cluster.client.run(lambda: psutil.Process().pid)
        assert len(workers) == 2
        assert all(address.startswith("tcp://127.0.0.1:") for address in workers)
        victim = psutil.Process(min(workers.values()))
        assert outcome(cluster, lambda done: done == 3 and victim.kill()) == outcome(Inline())
        assert not victim.is_running()


def test_a_scheduler_that_is_not_there_is_named(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("ai.arena.cluster.CONNECT_SECONDS", 0.2)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(SparrowError, match=r"no Dask scheduler to reach at 127\.0\.0\.1"):
            open_executor(1, f"127.0.0.1:{ours.getsockname()[1]}")


def test_a_malformed_cluster_address_is_refused_at_once():
    pytest.importorskip("distributed")
    with pytest.raises(SparrowError, match="an address looks like tcp://HOST:8786"):
        open_executor(1, "locl")


def test_a_scheduler_can_read_a_task_without_having_sparrow(monkeypatch):
    cluster, cloudpickle = pytest.importorskip("ai.arena.cluster"), pytest.importorskip("cloudpickle")
    sent = cloudpickle.dumps(cluster._sealed(tasks.square_slowly, 4))
    with monkeypatch.context() as scheduler:
        for name in [name for name in sys.modules if name.split(".")[0] in ("ai", "game", "tests")]:
            scheduler.setitem(sys.modules, name, None)
        received = cloudpickle.loads(sent)
    assert received()[0] == 16


def test_a_cluster_without_dask_says_what_to_install(monkeypatch):
    monkeypatch.delitem(sys.modules, "ai.arena.cluster", raising=False)
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(SparrowError, match="pip install"):
        open_executor(1, "local")


def test_a_run_stopped_in_the_middle_of_a_wall_resumes_to_the_same_result(monkeypatch, home):
    command = (*ARENA, "--hands", 14, "-j", 1)
    interrupt_at(monkeypatch, 8)
    status, output, messages = sparrow(*command)
    assert (status, output) == (130, "")
    assert "stopped after 8 of 14" in messages
    resumed = figures(*command)
    assert not list((home / "arena").iterdir())
    assert resumed == figures(*command)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("", "going on from game 2"),
        ("fresh", ""),
        ("damage", "cannot be read"),
        ("upgrade", "Sparrow has changed"),
        ("refit", "has changed"),
    ],
)
def test_only_sound_progress_of_the_same_code_is_resumed(monkeypatch, home, change, message):
    command = (*ARENA, "--hands", 4, "-j", 1)
    interrupt_at(monkeypatch, 2)
    sparrow(*command)
    (path,) = (home / "arena").iterdir()
    if change == "damage":
        path.write_bytes(path.read_bytes()[:-9])
    if change == "upgrade":
        monkeypatch.setattr(checkpoint, "_build", lambda: "later")
    if change == "refit":
        (home / "models").mkdir()
        (home / "models" / "friday.json").write_text("{}")
    status, output, messages = sparrow(*command, *["--fresh"] * (change == "fresh"))
    assert (status, "4 hands" in output, "going on" in messages) == (0, True, not change)
    assert message in messages


def test_a_run_whose_saved_games_were_removed_plays_them_again(monkeypatch, tmp_path):
    command = (*ARENA, "--hands", 4, "-j", 1, "--save", tmp_path / "games")
    interrupt_at(monkeypatch, 2)
    sparrow(*command)
    min((tmp_path / "games").iterdir()).unlink()
    assert "are gone" in sparrow(*command)[2]
    assert len(list((tmp_path / "games").iterdir())) == 4


def test_a_run_goes_on_when_its_progress_cannot_be_kept(home):
    home.write_text("a file, where a folder should be")
    status, _, messages = sparrow(*ARENA, "--hands", 2, "-j", 1)
    assert (status, messages.count("progress cannot be kept")) == (0, 1)


def test_a_killed_run_resumes_with_each_game_saved_and_counted_once(tmp_path, home, monkeypatch):
    command = [*ARENA, "--hands", "18", "-j", "1", "--save"]
    killed, whole = tmp_path / "killed", tmp_path / "whole"
    # Progress is stored after every game, and the run waits at game 10 for its end.
    script = """if True:
        import time, main
        from ai.arena import running
        running.CHECKPOINT_SECONDS, write = 0, running._write
        def slow_write(path, record):
            write(path, record[:100] if "000010" in path.name else record)
            time.sleep(60 * ("000010" in path.name))
        running._write = slow_write
        main.main()
    """
    with subprocess.Popen([sys.executable, "-c", script, *command, killed], cwd=folders.ROOT) as run:
        try:
            wait_until(lambda: list(killed.glob("*000010*")))
        finally:
            run.kill()
    (path,) = (home / "arena").glob("*.json")
    stored = msgspec.json.decode(path.read_bytes())
    assert stored["state"]["done"] == 9
    monkeypatch.setattr(checkpoint, "_build", lambda: stored["build"])
    assert figures(*command, killed) == figures(*command, whole)
    files = [{path.name: path.read_bytes() for path in folder.iterdir()} for folder in (killed, whole)]
    assert len(files[0]) == 18
    assert files[0] == files[1]
