"""Work for executors. It imports little, so that workers start quickly."""

import os
import signal
import time
from pathlib import Path


def square_slowly(number):
    time.sleep(0.05 * (number % 3 == 0))
    return number * number, os.getpid()


def die_once(task):
    number, marker = task
    if number == 5 and not Path(marker).exists():
        Path(marker).touch()
        os.kill(os.getpid(), signal.SIGTERM)
    return number


def die(_task):
    os._exit(1)


def refuse(number):
    raise ValueError(f"not {number}")


def hold(folder):
    """Stands for a game with an outside program, which must be closed however the run ends."""
    try:
        (Path(folder) / f"{os.getpid()}.pid").touch()
        time.sleep(60)
    finally:
        (Path(folder) / f"{os.getpid()}.closed").touch()
