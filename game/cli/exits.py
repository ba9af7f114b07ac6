"""Turns what goes wrong in a command into one message and an exit status."""

import io
import os
import sys
from collections.abc import Callable

from game import repairs, seals, text
from game.errors import SparrowError

BAD_INPUT = 2


def guarded(command: Callable[[], object]) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # a terminal that lacks Chinese characters still gets the rest
    try:
        seals.mend_kernels()
        command()
    except SparrowError as error:
        print(f"sparrow: {text.plain(str(error))}", file=sys.stderr)
        sys.exit(BAD_INPUT)
    except BrokenPipeError:  # the reader, such as `head`, has all that it wants
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        sys.exit(130)
    finally:
        for notice in repairs.notices():  # a window has shown its own
            print(f"sparrow: {notice}", file=sys.stderr)
