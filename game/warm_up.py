"""Compiles every kernel into the disk cache. A window runs this as a child process, so that its frames never stall.

It prints a line `done total` after each stage.
"""

import os
import subprocess
import sys
from collections.abc import Callable, Sequence

from game import folders, kernel_cache, seals


def start() -> "subprocess.Popen[str]":
    """Compile in a child process, whose standard output gives the progress."""
    environment = os.environ | {"PYTHONPATH": str(folders.ROOT)}
    command = [sys.executable, "-P", "-m", "main", "warm-up"]
    return subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=environment)


def run(stages: Sequence[Callable[[], object]]) -> None:
    """Each of `stages` calls some kernels for the first time."""
    if kernel_cache.is_warm():
        return
    print(0, len(stages), flush=True)
    for done, stage in enumerate(stages, 1):
        stage()
        print(done, len(stages), flush=True)
    kernel_cache.mark_warm()
    seals.mend_kernels()
