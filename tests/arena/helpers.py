"""Reads the arena's figures, and makes results without playing."""

import json

from ai.arena.results import Result, SeatResult
from tests.command import sparrow

QUICK = "taiwanese-competition"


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
