"""Runs `verify` and `convert` as the `sparrow` command does, in this process."""

import contextlib
import io
import sys
from unittest import mock

import pytest

from game.cli import app


def sparrow(*arguments):
    """The status, the output and the messages."""
    output, messages = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["sparrow", *map(str, arguments)]),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(messages),
        pytest.raises(SystemExit) as stop,
    ):
        app.run(app.build(roster=None))
    return stop.value.code, output.getvalue(), messages.getvalue()
