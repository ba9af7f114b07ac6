"""Plays Riichi on our engine and on riichienv at once, and compares every set of legal moves and every result.

The long run: python -m tests.engine.lockstep 10000
"""

import random
import sys
from collections import Counter

import riichienv
from riichienv import ActionType

from game.engine.actions import ABORT, PASS, WIN, Call, Discard
from game.engine.events import Layout, Melded, NoWinner, Refused, Won
from game.engine.game import Game
from game.rulebook.loader import load_rules
from game.tiles import FIRST_RED, TILES, in_order
from tests.engine.drivers import Reckless, clumped

_CALLS = {
    ActionType.CHI: "chow",
    ActionType.PON: "pung",
    ActionType.DAIMINKAN: "kong",
    ActionType.ANKAN: "concealed-kong",
}
_PLAIN = {ActionType.RON: WIN, ActionType.TSUMO: WIN, ActionType.PASS: PASS, ActionType.KYUSHU_KYUHAI: ABORT}
READY = "ready"


def tile(number):
    return TILES[FIRST_RED + number // 36] if number in (16, 52, 88) else TILES[number // 4]


def ours(action):
    kind = next(
        key
        for key in (*_CALLS, *_PLAIN, ActionType.DISCARD, ActionType.KAKAN, ActionType.RIICHI)
        if key == action.action_type
    )
    if kind in _CALLS:
        return Call(_CALLS[kind], in_order(map(tile, action.consume_tiles)))
    if kind == ActionType.KAKAN:
        return Call("added-kong", (tile(action.tile),))
    if kind == ActionType.DISCARD:
        return Discard(tile(action.tile))
    return _PLAIN.get(kind, READY)


def deal(env, game, rng):
    """Give both the same wall: a fair one, or one that is stacked."""
    standing = game.table.next_standing
    wall = rng.sample(range(136), 136)
    if rng.random() < 0.5:
        stacked = clumped(wall, lambda number: number // 4, rng)
        places = [
            place for seat in range(4) for place in range(52) if (place // 4 if place < 48 else place) % 4 == seat
        ]
        for place, number in zip([*places, *range(52, 136)], stacked, strict=True):
            wall[place] = number
    seen = env.reset(
        oya=standing.dealer,
        wall=wall,
        round_wind=standing.round,
        scores=list(standing.scores),
        honba=standing.repeats,
        kyotaku=standing.sticks,
    )
    rest = [tile(number) for number in env.wall]
    hands = tuple(tuple(tile(number) for number in hand if number != env.drawn_tile) for hand in env.hands)
    front = (tile(env.drawn_tile), *rest[:13:-1], *rest[3::-1])
    indicators, hidden = tuple(rest[4:14:2]), tuple(rest[5:14:2])
    game.next_hand(
        Layout(kind="plain", left=70, hands=hands, fronts=(front,), indicators=indicators, hidden_indicators=hidden)
    )
    return seen


def offered(seen):
    return {seat: {ours(action): action for action in each.legal_actions()} for seat, each in seen.items()}


def step(env, game, seen, player):
    theirs = {seat: moves for seat, moves in offered(seen).items() if set(moves) != {PASS}}
    mine = {each.seat: {READY if getattr(a, "ready", False) else a for a in each.legal} for each in game.pending}
    assert mine == {seat: set(moves) for seat, moves in theirs.items()}, (
        f"ours {mine}, theirs {list(map(set, theirs.values()))}"
    )
    answers = {seat: moves.get(PASS) for seat, moves in offered(seen).items()}
    for decision in game.pending:
        seat = decision.seat
        action = player.choose(game.view(seat), decision.legal)
        if getattr(action, "ready", False):
            moves = offered(env.step({seat: theirs[seat][READY]}))[seat]
            assert set(moves) == {Discard(a.tile) for a in decision.legal if getattr(a, "ready", False)}
            answers[seat] = moves[Discard(action.tile)]
        else:
            answers[seat] = theirs[seat][action]
        game.act(action)
    return env.step(answers)


def compare_ending(env, game):
    assert env.done() == game.finished
    assert tuple(env.scores()) == game.scores, f"ours {game.scores}, theirs {env.scores()}"
    if not game.finished:
        next_hand = game.table.next_standing
        theirs = (env.round_wind, env.oya, env.honba, env.riichi_sticks)
        assert (next_hand.round, next_hand.dealer, next_hand.repeats, next_hand.sticks) == theirs


def run(hands, seed=0):
    """Returns how often each thing of note came up."""
    rules, rng, player = load_rules("riichi"), random.Random(seed), Reckless(seed)
    env = riichienv.RiichiEnv(game_mode="4p-red-half", rule=riichienv.GameRule.default_tenhou())
    game, tally = Game(rules), Counter()
    for hand in range(hands):
        if game.finished:
            game = Game(rules)
        seen = deal(env, game, rng)
        try:
            while game.decision:
                tally["steps"] += 1
                seen = step(env, game, seen, player)
            compare_ending(env, game)
        except AssertionError as error:
            error.add_note(
                f"hand {hand} of seed {seed}: {game.table.hands} {game.table.melds} {game.table.events[-8:]}"
            )
            raise
        tally.update(filter(None, map(_of_note, game.table.events)))
    return tally


def _of_note(event):
    if isinstance(event, Won):
        return "robbed kong" if "robbed-kong" in event.win.facts else "win"
    if isinstance(event, Refused):
        return "furiten" if event.reason.startswith("Furiten") else "no yaku"
    if isinstance(event, Melded):
        return event.meld.kind
    return event.reason if isinstance(event, NoWinner) else None


if __name__ == "__main__":
    print(f"No difference: {dict(run(*map(int, sys.argv[1:])).most_common())}")
