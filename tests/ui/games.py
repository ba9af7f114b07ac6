"""Saved games to look back on."""

from functools import cache

from ai.roster import Bots
from game.engine.game import Game
from game.engine.players import Setup
from game.records.journal import Journal
from game.records.timeline import Bookmark
from game.ui.replay.opening import open_replay
from tests.engine.staging import rules_named
from tests.ui.driver import PERSON_AND_BOTS


@cache
def played(rules="riichi", hands=2, seed=1, person="greedy:epsilon=0.4", steps=None, **options):
    """So many hands, or so many steps, in which a careless bot stands in for the person. Do not play on in it."""
    game = Game(rules_named(rules, **options), seed)
    bots = [Bots().player(spec, game.rules, seed, seat) for seat, spec in enumerate((person, *PERSON_AND_BOTS[1:]))]
    while not game.finished and len(game.steps) != steps:
        if decision := game.decision:
            game.act(bots[decision.seat].choose(game.view(decision.seat), decision.legal))
        elif game.steps and game.table.standing.hand == hands:
            break
        else:
            game.next_hand()
    return game


def shelved(game, players=PERSON_AND_BOTS):
    """The file of `game`, in the library."""
    journal = Journal.begin(Setup(rules=game.rules, seed=game.seed, players=players[: game.rules.players]))
    journal.record(game.steps)
    journal.close()
    return journal.path


def watch(window, path, reviewing=True, **where):
    """The replay of a file, once a quick advisor has reviewed it."""
    window.app.settings.reviewing, window.app.settings.review_by = reviewing, "heuristic"
    window.resize((1024, 640))
    open_replay(window.app, Bookmark(path, **where))
    window.settle()
    return window.screen


def finish_hand(window):
    for key in ("n", "t", "a"):
        window.key(key, settle=False)
    window.settle()
    while not window.screen.card:
        window.key("enter" if window.screen.controls.selected else "space")
