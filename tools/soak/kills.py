"""A case is one game, whose window is killed and opened again several times."""

import os
import shutil
import subprocess
import sys
import time
from pathlib import Path
from random import Random

from game import folders
from game.engine.events import Step
from game.records import library, save
from game.ui.settings import load_settings
from tools.soak.cases import VARIANTS, Case, Outcome, Soak, SoakError, check_the_log, pulse

_MOST_STEPS = 80
_MOMENTS = _STARTING, _SAVED, _UNSAVED = "while starting", "with every move saved", "with the last move unsaved"


def kill_repeatedly(case: Case, outcome: Outcome) -> None:
    rng, witness = case.random(), folders.home().with_name("witness")
    variant = VARIANTS[case.number % len(VARIANTS)]
    before: list[Step] = []
    while outcome.done < case.length:
        pulse()
        killed = _start_and_kill(witness, variant, rng)
        check_the_log()
        told = witness.read_bytes()
        saved = _the_save()
        steps = saved.steps if saved else []
        is_whole = check_steps(steps, before, told)
        if notice := load_settings()[1]:
            raise SoakError(notice)
        if killed:
            outcome.done += 1
            outcome.saw("variants", variant)
            outcome.saw("kills", _STARTING if not told else _SAVED if is_whole else _UNSAVED)
        if saved and saved.table().match_end:
            shutil.rmtree(folders.saves())
            before = []
        elif not killed:
            raise SoakError("the window left the table in the middle of the match")
        else:
            before = steps
    if before:
        _play_on()


def check_steps(saved: list[Step], before: list[Step], told: bytes) -> bool:
    """Whether `saved` has all that the victim `told`, going on from `before`. Raises if it lacks over one move."""
    line_of_play, length = list(before), len(before)
    may_be, undoing = [before], False
    for place, line in enumerate(told.split(b"\n")[:-1]):
        count, _, step = line.partition(b" ")
        if place == 0 and int(count) - bool(step) != len(before):
            raise SoakError(f"the save had {len(before)} steps, but the window went on from {int(count) - bool(step)}")
        if step or not undoing:  # one undo may try several positions
            may_be = [line_of_play[:length]]
        length, undoing = int(count), not step
        if step:
            line_of_play[length - 1 :] = save.decode_steps(step)
        may_be.append(line_of_play[:length])
    if saved not in may_be:
        raise SoakError(f"the game had {length} steps, and its save has {len(saved)}, or other ones")
    return saved == may_be[-1]


def _start_and_kill(witness: Path, variant: str, rng: Random) -> bool:
    """Answers False if the victim ended first."""
    witness.write_bytes(b"")
    steps = 0 if rng.random() < 0.1 else rng.randint(1, _MOST_STEPS)
    delay = rng.uniform(0, 2) if steps == 0 else rng.choice([0, rng.uniform(0, 0.05)])
    arguments = os.getpid(), witness, variant, rng.getrandbits(32)
    command = [sys.executable, "-m", "tools.soak.victim", *map(str, arguments)]
    with subprocess.Popen(command, cwd=folders.ROOT) as victim, witness.open("rb") as told:
        try:
            while steps > 0 and victim.poll() is None:
                time.sleep(0.002 if told.tell() else 0.02)
                steps -= told.read().count(b"\n")
            time.sleep(delay)
            status = victim.poll()
        finally:
            victim.kill()
    if status:
        raise SoakError(f"the window ended by itself with status {status}")
    return status is None


def _the_save() -> save.Save | None:
    """A second file would mean that the dead process had kept its lock."""
    found = list(library.saved_games())
    if len(found) > 1 or any(each.problem for each in found):
        raise SoakError(f"one sound save was expected: {[each.problem or each.path.name for each in found]}")
    return found[0].saved if found else None


def _play_on() -> None:
    """After the last kill, no victim is left to resume the game."""
    from ai.roster import make_bot
    from game.engine.game import Game, play_hand

    unfinished = library.newest_unfinished()
    if unfinished is None:
        raise SoakError("Continue does not offer the game")
    setup = unfinished[1].setup
    game = Game(setup.rules, setup.seed, setup.wall)
    game.restore(unfinished[1].steps)
    play_hand(game, [make_bot("random", setup.rules)] * 4)


def _wanted() -> dict[str, list[str]]:
    return {"variants": VARIANTS, "kills": list(_MOMENTS)}


SOAK = Soak("kills", "kill", count=200, length=5, run=kill_repeatedly, wanted=_wanted)
