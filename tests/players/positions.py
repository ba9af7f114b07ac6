"""Asks bots about typed positions, and gathers positions from play."""

from functools import cache

from ai.roster import Bots
from game.engine.game import Game
from game.engine.position import decision_in, parse_position
from tests.engine.staging import rules_named

VARIANTS = ("riichi", "mcr", "taiwanese", "singapore", "hongkong", "solo")


def position(text, rules="riichi"):
    view = parse_position(text, rules_named(rules))
    decision = decision_in(view)
    return view, decision.legal if decision else ()


def advice(spec, text, rules="riichi"):
    view, legal = position(text, rules)
    return Bots().advisor(spec, view.rules).advise(view, legal)


def choice(spec, text, rules="riichi"):
    view, legal = position(text, rules)
    return str(Bots().player(spec, view.rules, 0, view.seat).choose(view, legal))


def by_action(given):
    return {str(option.action): option for option in given.options}


@cache
def played(name, hands=2, spec="greedy:epsilon=0.3"):
    """Every decision of some hands, as a view and its legal actions."""
    rules, found = rules_named(name), []
    for seed in range(hands):
        game, bot = Game(rules, seed), Bots().player(spec, rules, seed, 0)
        game.next_hand()
        while decision := game.decision:
            found.append((game.view(decision.seat), decision.legal))
            game.act(bot.choose(*found[-1]))
    return found
