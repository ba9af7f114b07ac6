"""Seeded games of our own to export, and ways to compare what comes back."""

from functools import cache

from msgspec.structs import replace

from game.engine import events as e
from game.engine.game import Game, play_hand
from game.engine.players import Setup
from game.records import formats
from game.records.save import Save
from game.tiles import in_order
from tests.engine.drivers import Reckless
from tests.engine.staging import rules_named


@cache
def played(name, seed=0, hands=1000, wall=None, **options):
    """A match, or its first `hands`. Shared between tests, so change only a copy."""
    game = Game(rules_named(name, **options), seed, wall)
    players = [Reckless(4 * seed + seat) for seat in range(4)]
    for _ in range(hands):
        if not game.finished:
            play_hand(game, players)
    return saved(game)


def saved(game, players=("greedy",) * 4):
    return Save(Setup(rules=game.rules, seed=game.seed, wall=game.wall_kind, players=players), list(game.steps))


def events(game, kind=object):
    return [event for step in game.steps for event in step.events if isinstance(event, kind)]


def moves(game):
    """All that lay open on the table, and every draw. Passes and undrawn tiles are not in other programs' formats."""
    kept = e.Drew | e.SetAside | e.Discarded | e.ReadyAccepted | e.Melded | e.IndicatorShown | e.Won | e.NoWinner
    deals = [replace(event, tiles=in_order(event.tiles)) for event in events(game, e.Dealt)]
    return [*events(game, e.HandStarted), *deals, *events(game, kept)]


def verdicts(data):
    return list(formats.judge(data.encode() if isinstance(data, str) else data))


def problems(data):
    return [problem for verdict in verdicts(data) for problem in verdict.problems]


def read_back(data):
    """The games of a file that has no problems."""
    found = verdicts(data)
    assert [verdict.problems for verdict in found] == [()] * len(found)
    return [verdict.save for verdict in found]


def exported(game, to):
    return formats.export([game], to).decode()


def jansou_scores(data, to):
    """The final scores, once jansou has read a Riichi record and replayed it on its own engine."""
    from jansou.io import mjai, paifu, replay, tenhou_json

    game = mjai.parse_mjai(data) if to == "mjai" else tenhou_json.parse_tenhou_json(data)
    assert sum(1 for _ in replay.replay_paifu(game)) > 0
    return paifu.settled_final_scores(game.rounds, game.rules)
