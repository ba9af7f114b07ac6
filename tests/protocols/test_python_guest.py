import re

import pytest

from ai.protocols.python_guest import stop_idle_hosts
from ai.roster import Bots
from game import folders
from game.engine.game import Game, play_hand
from game.errors import SparrowError
from tests.engine.staging import rules_named
from tests.protocols.seating import Idle, seat, short_game

BOTS = """
import os, random, sys, time

class Dice:
    def __init__(self):
        print(os.getpid(), file=open("starts", "a"))

    def choose(self, view, legal):
        print("thinking", flush=True)
        return random.choice(legal)

    def hand_ended(self, view):
        print(view.rules.name, type(view.events[-1]).__name__, file=open("endings", "a"))

class Raises:
    def choose(self, view, legal):
        return 1 / 0

class Exits:
    def choose(self, view, legal):
        os._exit(7)

class Hangs:
    def choose(self, view, legal):
        time.sleep(60)

class Wrong:
    def choose(self, view, legal):
        return 0

class Mute:
    pass
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.py").write_text(BOTS)
    yield tmp_path
    stop_idle_hosts()


def play_with(spec, game):
    guest = seat(spec, game.rules)
    try:
        play_hand(game, [guest, Idle(), Idle(), Idle()])
    finally:
        guest.close()
    return guest.faults


def test_the_example_in_the_docs_plays_under_any_rules(folder):
    page = (folders.ROOT / "docs" / "outside-bots.md").read_text(encoding="utf-8")
    example = re.search(r"```python\n(.*?)```", page, re.DOTALL)[1]
    assert len([line for line in example.splitlines() if line]) <= 10
    (folder / "my_bot.py").write_text(example)
    assert "-p python:my_bot:MyBot" in page
    for variant in ("riichi", "singapore", "taiwanese"):
        game, idle = Game(rules_named(variant)), Game(rules_named(variant))
        assert play_with("python:my_bot:MyBot", game) == []
        play_hand(idle, [Idle()] * 4)
        assert game.steps != idle.steps


def test_games_share_a_process_but_not_an_instance_or_its_luck(folder, capfd):
    games = [short_game(rules_named("mcr")) for _ in range(2)]
    for game in games:
        assert play_with(f"python:{folder / 'mine.py'}:Dice", game) == []
    assert games[0].steps == games[1].steps
    first, second = (folder / "starts").read_text().split()
    assert first == second
    assert (folder / "endings").read_text() == "Chinese Official HandEnded\n" * 2
    assert "thinking" not in capfd.readouterr().out


@pytest.mark.parametrize(
    ("spec", "kind", "detail"),
    [
        ("python:mine:Raises", "crash", "raised ZeroDivisionError: division by zero (mine.py, line 17)"),
        ("python:mine:Exits", "crash", "ended with status 7"),
        ("python:timeout=1.5:mine:Hangs", "timeout", "gave no answer"),
        ("python:mine:Wrong", "illegal", "answered 0 when it could discard"),
    ],
)
def test_a_class_that_fails_gets_the_default_move(spec, kind, detail):
    game, expected = short_game(rules_named("riichi"), draws=1), short_game(rules_named("riichi"), draws=1)
    (fault,) = play_with(spec, game)
    play_hand(expected, [Idle()] * 4)
    assert game.steps == expected.steps
    assert fault.kind == kind
    assert detail in fault.detail


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("python:absent:Bot", "No module named 'absent'"),
        ("python:mine:Absent", "has no attribute 'Absent'"),
        ("python:mine:Mute", "Mute has no method choose"),
    ],
)
def test_a_class_that_cannot_be_loaded_is_refused_before_any_game(spec, cause):
    with pytest.raises(SparrowError, match=cause):
        Bots().trusting([spec]).check(spec)
