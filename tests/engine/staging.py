"""Sets up positions from short texts, and plays moves given as words."""

import random
from functools import cache

from msgspec.structs import replace

from game.engine.actions import PASS, Discard
from game.engine.events import Standing
from game.engine.game import Game
from game.engine.match import first_standing
from game.engine.walls import full_set, scripted_layout
from game.notation import parse_tiles
from game.rulebook.loader import load_rules
from game.tiles import TILES


@cache
def rules_named(name, **options):
    return load_rules(name, options)


def stage(rules, hands, draws=("", "", "", ""), *, indicators="", hidden="", left=None, **standing):
    """A dealt game. `hands` and `draws` are by seat; the dealer's first draw is its extra tile.

    An empty hand is filled with scattered tiles that are not named elsewhere. `left` counts the dealer's extra tile.
    Keywords such as `dealer=3, round=1, scores=...` set the standing. A seat that draws past its list stalls the game.
    """
    rules = rules_named(rules) if isinstance(rules, str) else rules
    hands, draws = [list(parse_tiles(each)) for each in hands], [parse_tiles(each) for each in draws]
    indicators, hidden = parse_tiles(indicators), parse_tiles(hidden)
    named = [tile for pile in (*hands, *draws, indicators, hidden) for tile in pile]
    spare = [tile for tile in full_set(rules) if not tile.is_bonus and not tile.is_red]
    for tile in named:
        assert tile.is_bonus or sum(each.kind == tile.kind for each in named) <= 4, f"a fifth {tile}"
        if TILES[tile.kind] in spare:
            spare.remove(TILES[tile.kind])
    for hand in hands[: rules.players]:
        if not hand:
            hand += _scattered(spare, rules.tiles.hand)
        assert len(hand) == rules.tiles.hand, f"{hand} has {len(hand)} tiles"
    layout = scripted_layout(rules, hands, draws, indicators, hidden)
    game = Game(rules)
    start: Standing = replace(first_standing(rules), **standing)
    game.next_hand(layout if left is None else replace(layout, left=left), start)
    return game


def _scattered(spare, size):
    kinds = random.Random(len(spare)).sample(sorted(set(spare)), size)
    for tile in kinds:
        spare.remove(tile)
    return kinds


def legal(game, seat=None):
    """The open choices of `seat`, or of the seat now asked, as words. Empty if it is not asked."""
    decisions = [each for each in game.pending if seat in (None, each.seat)]
    return [str(action) for action in decisions[0].legal] if decisions else []


def move(game, *moves):
    """Play moves such as `0 discard 1m`, `2 pung 11m`, `1 ready 3p`, `3 win` or `1 draw-and-discard`.

    Seats that are asked before the named move can be made pass. Returns the events.
    """
    events = []
    for each in moves:
        seat, words = int(each[0]), each[2:]
        while game.decision and game.decision.kind != "turn" and not _fits(game, seat, words):
            events += game.act(PASS)
        assert game.decision and _fits(game, seat, words), f"{each!r} is not among {game.pending}"
        if words == "draw-and-discard":
            events += game.act(Discard(game.table.drawn))
        else:
            events += game.act(next(action for action in game.decision.legal if str(action) == words))
    return events


def _fits(game, seat, words):
    is_turn = game.decision.kind == "turn"
    return game.decision.seat == seat and (words in legal(game) or (words == "draw-and-discard" and is_turn))


def all_pass(game):
    """Every seat that is still asked about the tile on offer passes."""
    events = []
    while game.decision and game.decision.kind == "claim":
        events += game.act(PASS)
    return events


def of_type(events, kind):
    return [event for event in events if isinstance(event, kind)]


def patterns(game, winner=0):
    """What the hand's first winner, or a later one, scored."""
    return {each.name: each.value for each in game.table.wins[winner].score.patterns}
