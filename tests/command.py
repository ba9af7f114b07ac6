"""Runs the `sparrow` command in this process."""

import contextlib
import io
import sys
from unittest import mock

import pytest

import main


def sparrow(*arguments, stdin=b""):
    """The status, the output and the messages."""
    output, messages = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["sparrow", *map(str, arguments)]),
        mock.patch.object(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin))),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(messages),
        pytest.raises(SystemExit) as stop,
    ):
        main.main()
    return stop.value.code, output.getvalue(), messages.getvalue()
