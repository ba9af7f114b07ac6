"""Starts a command, without a shell, so that it and all that it starts end when we say, or when we die."""

import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from subprocess import PIPE, Popen

Started = tuple[Popen[bytes], Callable[[], None]]
"""The process, and a function to call once that ends the whole tree."""

if sys.platform == "win32":
    import ctypes
    import struct
    from ctypes import wintypes
    from subprocess import CREATE_NEW_PROCESS_GROUP, CREATE_NO_WINDOW

    _CREATE_SUSPENDED = 0x4
    _EXTENDED_LIMITS = 9
    _KILL_ON_JOB_CLOSE = 0x2000

    def start(command: Sequence[str]) -> Started:
        """The process joins a job before its first instruction. Windows ends a job when its last handle closes."""
        kernel = ctypes.WinDLL("kernel32", use_last_error=True)
        kernel.CreateJobObjectW.restype = wintypes.HANDLE
        flags = _CREATE_SUSPENDED | CREATE_NEW_PROCESS_GROUP | CREATE_NO_WINDOW
        process = Popen(command, stdin=PIPE, stdout=PIPE, stderr=PIPE, creationflags=flags)
        handle = wintypes.HANDLE(process._handle)  # type: ignore[attr-defined]
        job = wintypes.HANDLE(kernel.CreateJobObjectW(None, None))
        # JOBOBJECT_EXTENDED_LIMIT_INFORMATION, of which only LimitFlags is set.
        limits = struct.pack("qqINNINII6Q4N", 0, 0, _KILL_ON_JOB_CLOSE, *[0] * 16)
        if not (
            kernel.SetInformationJobObject(job, _EXTENDED_LIMITS, limits, len(limits))
            and kernel.AssignProcessToJobObject(job, handle)
        ):
            error = ctypes.WinError(ctypes.get_last_error())
            process.kill()
            kernel.CloseHandle(job)
            raise error
        ctypes.WinDLL("ntdll").NtResumeProcess(handle)
        return process, lambda: kernel.CloseHandle(job)

else:

    def start(command: Sequence[str]) -> Started:
        """The process is a keeper, which passes on the command's streams and its exit status."""
        theirs, ours = os.pipe()
        keeper = [sys.executable, "-I", "-S", str(Path(__file__).with_name("keeper.py")), str(theirs), *command]
        try:
            process = Popen(keeper, stdin=PIPE, stdout=PIPE, stderr=PIPE, pass_fds=[theirs], start_new_session=True)
        except BaseException:
            os.close(ours)
            raise
        finally:
            os.close(theirs)
        return process, lambda: os.close(ours)
