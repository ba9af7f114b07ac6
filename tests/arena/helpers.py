"""Runs the arena's commands in this process, and makes results without playing."""

import contextlib
import io
import json
import sys
from functools import cache
from unittest import mock

import pytest

import main
from ai.arena.results import Result, SeatResult
from game.rulebook.loader import load_rules

QUICK = "taiwanese-competition"
rules_named = cache(load_rules)


def sparrow(*arguments):
    """The status, the output and the messages."""
    output, messages = io.StringIO(), io.StringIO()
    with (
        mock.patch.object(sys, "argv", ["sparrow", *map(str, arguments)]),
        contextlib.redirect_stdout(output),
        contextlib.redirect_stderr(messages),
        pytest.raises(SystemExit) as stop,
    ):
        main.main()
    return stop.value.code, output.getvalue(), messages.getvalue()


def figures(*arguments):
    """A command's JSON, without what depends on the clock."""
    status, output, messages = sparrow(*arguments, "--json")
    assert status == 0, messages
    found = json.loads(output)
    del found["seconds"]
    for player in found.get("players", ()):
        del player["decision_ms"]
    return found


def result_of(*scores):
    return Result([SeatResult(score=score, wins=score > 0) for score in scores], hands=1)


def feed(run, outcome):
    """Finish `run` with the result that `outcome` gives for each fixture, and return the fixtures."""
    seen = []
    while run.state.done < run.total:
        for fixture in list(run.upcoming()):
            run.add(outcome(fixture))
            run.state.done += 1
            seen.append(fixture)
    return seen
