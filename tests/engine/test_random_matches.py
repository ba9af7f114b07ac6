"""What must hold at every step of any game, on every variant and wall."""

import functools
import random

import pytest
from msgspec.structs import replace

from game.engine import events as e
from game.engine.game import Game, play
from game.engine.table import Table
from game.engine.walls import shuffled_layout
from game.tiles import HIDDEN, Tile
from tests.engine.drivers import Reckless
from tests.engine.staging import rules_named
from tools.soak.accounts import play_checked_hand
from tools.soak.cases import VARIANTS, WALLS, any_rules

EVERY_GAME = pytest.mark.parametrize(("name", "wall"), [(name, wall) for name in VARIANTS for wall in WALLS])


@functools.cache
def match(name, wall):
    rules = rules_named(name)
    game, players = (
        Game(replace(rules, match=replace(rules.match, rounds=1, max_hands=6)), 11, wall),
        [Reckless(11)] * 4,
    )
    while not game.finished:
        play_checked_hand(game, players)
    return game


@EVERY_GAME
def test_a_match_ends_with_every_tile_and_point_accounted_for(name, wall):
    game = match(name, wall)
    assert game.finished
    assert sorted(game.table.match_end.order) == [0, 1, 2, 3]


@EVERY_GAME
def test_the_same_seed_and_actions_give_the_same_events(name, wall):
    first = match(name, wall)
    second = Game(first.rules, first.seed, wall)
    for step in first.steps:
        assert (second.act(step.action) if step.action else second.next_hand()) == step.events


@EVERY_GAME
def test_a_game_restored_at_any_step_goes_on_as_it_did(name, wall):
    first = match(name, wall)
    for cut in random.Random(1).sample(range(1, len(first.steps)), 4):
        second = Game(first.rules, first.seed, wall)
        second.restore(first.steps[:cut])
        for step in first.steps[cut : cut + 60]:
            assert (second.act(step.action) if step.action else second.next_hand()) == step.events


def tiles_inside(value):
    if isinstance(value, Tile):
        return [] if value is HIDDEN else [value]
    if hasattr(value, "__struct_fields__"):
        value = [getattr(value, field) for field in value.__struct_fields__ if field != "rules"]
    return [tile for item in value for tile in tiles_inside(item)] if isinstance(value, tuple | list) else []


@pytest.mark.parametrize("name", VARIANTS)
def test_a_view_names_no_tile_that_the_seat_has_not_seen(name):
    game = match(name, "plain")
    table = Table(game.rules)
    for number, step in enumerate(game.steps[:200]):
        for event in step.events:
            table.apply(event)
        seat = number % 4
        shown = [meld for owner, melds in enumerate(table.melds) for meld in melds
                 if owner == seat or meld.is_claimed or not game.rules.claims.face_down_kongs]  # fmt: skip
        known = tiles_inside([table.hands[seat], shown, table.rivers, table.bonus, table.indicators])
        if table.phase != "over":
            assert set(tiles_inside(table.view(seat))) <= set(known)


@pytest.mark.parametrize("name", [name for name in VARIANTS if rules_named(name).players == 4])
def test_swapping_hidden_tiles_leaves_a_view_unchanged(name):
    rules = rules_named(name)
    layout = shuffled_layout(rules, "plain", "1")
    hands = [list(hand) for hand in layout.hands]
    places = [[at for at, tile in enumerate(hand) if not tile.is_bonus][:5] for hand in hands]
    for one, other in zip(places[1], places[2], strict=True):
        hands[1][one], hands[2][other] = hands[2][other], hands[1][one]
    games = [Game(rules), Game(rules)]
    games[0].next_hand(layout)
    games[1].next_hand(replace(layout, hands=tuple(map(tuple, hands))))
    assert games[0].view(0) == games[1].view(0)
    assert games[0].view(1) != games[1].view(1)


@pytest.mark.parametrize("name", VARIANTS)
def test_a_table_can_follow_what_one_seat_saw(name):
    game = match(name, "plain")
    whole = Table(game.rules)
    for event in (event for step in game.steps for event in step.events):
        whole.apply(event)
        if isinstance(event, e.Discarded) and whole.discards % 10 == 0:
            seen = Table(game.rules)
            for each in whole.view(0).events:
                seen.apply(each)
            assert seen.view(0) == whole.view(0)


@pytest.mark.parametrize("name", VARIANTS)
def test_random_settings_of_the_options_play_through(name):
    rng = random.Random(name)
    for seed, wall in enumerate(WALLS):
        game, players = Game(any_rules(name, rng)[0], seed, wall), [Reckless(seed)] * 4
        while not game.finished and game.table.next_standing.hand <= 2:
            play_checked_hand(game, players)
        assert game.table.phase == "over"


def test_play_runs_a_whole_match():
    game = Game(rules_named("mcr"), seed=3)
    play(game, [Reckless(3)] * 4)
    starts = [event.standing for step in game.steps for event in step.events if isinstance(event, e.HandStarted)]
    assert [(each.round, each.dealer) for each in starts] == [divmod(hand, 4) for hand in range(16)]
