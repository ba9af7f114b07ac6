"""Writing a file that the user has named."""

import contextlib
import os
import shutil
from pathlib import Path


def write_whole(target: Path, data: bytes) -> None:
    """The new file takes the place of the old only once all of it is on the disk."""
    if target.exists() and not target.is_file():  # a pipe or a device cannot be replaced, and a folder must not be
        target.write_bytes(data)
        return
    target = Path(os.path.realpath(target))
    draft = target.with_name(f".sparrow-{os.urandom(6).hex()}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        with contextlib.suppress(OSError):
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
