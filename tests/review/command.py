"""Runs `sparrow review` in this process."""

import contextlib
import io
import sys
from unittest import mock

import pytest

import main
from game.records import save


def review(*arguments):
    """The status, the output and the messages."""
    output, messages = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["sparrow", "review", *map(str, arguments)]),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(messages),
        pytest.raises(SystemExit) as stop,
    ):
        main.main()
    return stop.value.code, output.getvalue(), messages.getvalue()


def written(folder, *games):
    (path := folder / "game.sparrow").write_bytes(b"".join(map(save.encode, games)))
    return path
