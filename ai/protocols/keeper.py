"""Runs one program on a POSIX system, and sees that nothing of it is left: `python keeper.py LIFELINE COMMAND...`.

LIFELINE is a pipe from Sparrow, which closes when Sparrow is done with the program or dies. This file runs as a
script, once for each start of a bot, and some bots start for every request. So it does without `signal`, `contextlib`
and `pathlib`, which would take longer to import than all the rest.
"""

# ruff: noqa: PTH123, PTH208, SIM105

import _thread
import ctypes
import os
import sys

CANNOT_START = 127
_PR_SET_CHILD_SUBREAPER = 36
_SIGKILL = 9
_SIGPIPE = 13

if sys.platform != "win32":

    def keep(lifeline: int, command: list[str]) -> int:
        """The program's exit status, or 128 plus the signal that ended it."""
        os.set_inheritable(lifeline, False)
        if sys.platform == "linux":  # orphans come to this process, even those that left the program's group
            ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
        try:
            pid = os.posix_spawn(command[0], command, os.environ, setpgroup=0, setsigdef=[_SIGPIPE])
        except OSError as error:
            print(f"cannot start {command[0]}: {error.strerror}", file=sys.stderr)
            return CANNOT_START
        os.close(0)
        os.close(1)
        _thread.start_new_thread(_await_end, (lifeline, pid))
        status = os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])
        _kill(-pid)
        try:
            while True:
                _reap_one()
        except ChildProcessError:
            return status if status >= 0 else 128 - status

    def _await_end(lifeline: int, pid: int) -> None:
        os.read(lifeline, 1)
        _kill(pid)

    def _kill(pid: int) -> None:
        try:
            os.kill(pid, _SIGKILL)
        except OSError:
            pass

    def _reap_one() -> None:
        """Raises `ChildProcessError` once no child is left."""
        if os.waitpid(-1, os.WNOHANG)[0]:
            return
        for name in filter(str.isdigit, os.listdir("/proc")):
            if _is_child(name):
                _kill(int(name))
        os.waitpid(-1, 0)

    def _is_child(pid: str) -> bool:
        try:
            with open(f"/proc/{pid}/stat", "rb") as file:
                return file.read().rpartition(b")")[2].split()[1:2] == [b"%d" % os.getpid()]
        except OSError:
            return False

    if __name__ == "__main__":
        os._exit(keep(int(sys.argv[1]), sys.argv[2:]))
