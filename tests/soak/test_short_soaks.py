"""A short seeded run of each soak. Only one goes through the command, since each new process loads the kernels."""

import re
import subprocess
import sys

import pytest

from game import folders
from tools.soak import hands, kills
from tools.soak.cases import VARIANTS, WALLS, Case, Outcome


@pytest.fixture(autouse=True)
def as_in_a_worker(monkeypatch):
    monkeypatch.setattr("faulthandler.dump_traceback_later", lambda *_, **__: None)
    monkeypatch.setenv("SDL_VIDEODRIVER", "dummy")
    monkeypatch.setenv("SDL_AUDIODRIVER", "dummy")


def test_hands_of_every_variant_on_every_wall_lose_no_tile_or_point():
    total = Outcome()
    for number in range(len(VARIANTS) * len(WALLS)):
        hands.SOAK.run(Case(seed=1, number=number, length=1), outcome := Outcome())
        total.add(outcome)
    assert set(total.seen["variants and walls"]) == set(hands.SOAK.wanted()["variants and walls"])


def test_random_input_never_raises():
    command = [sys.executable, "-m", "tools.soak", "window", "--count=80", "--seed=1"]
    result = subprocess.run(command, cwd=folders.ROOT, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr
    assert result.stdout.startswith("80 inputs") and int(re.search(r"screens: (\d+)", result.stdout)[1]) >= 4


def test_a_killed_game_resumes():
    kills.SOAK.run(Case(seed=1, number=0, length=2), outcome := Outcome())
    assert outcome.done == 2 and "while starting" not in outcome.seen["kills"]
