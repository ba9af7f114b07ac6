import pytest

from game.engine import events as e
from game.engine.game import Game, play_hand
from game.engine.walls import draws_in_a_hand, shuffled_layout, wall_for
from tests.engine.drivers import Reckless
from tests.engine.staging import of_type, rules_named


class NeverWins(Reckless):
    def choose(self, view, legal):
        return super().choose(view, [action for action in legal if str(action) not in ("win", "abort")])


def played(name, wall, seed, player=NeverWins):
    game = Game(rules_named(name), seed, wall)
    play_hand(game, [player(seed)] * 4)
    return [event for step in game.steps for event in step.events]


@pytest.mark.parametrize(
    ("name", "draws"),
    [("riichi", 70), ("mcr", 92), ("mcr-competition", 84), ("taiwanese", 64), ("taiwanese-competition", 56),
     ("singapore", 81), ("hongkong", 92), ("solo", 123)],
)  # fmt: skip
def test_a_hand_has_the_variants_number_of_draws(name, draws):
    assert draws_in_a_hand(rules_named(name)) == draws
    for wall in ("plain", "stable"):
        assert len(of_type(played(name, wall, seed=2), e.Drew)) == draws


def test_the_stable_wall_has_the_papers_sizes():
    layout = shuffled_layout(rules_named("taiwanese-competition"), "stable", "1")
    assert [len(hand) + len(front) for hand, front in zip(layout.hands, layout.fronts, strict=True)] == [30] * 4
    assert list(map(len, layout.rears)) == [4] * 4


def test_a_seed_deals_the_same_hands_and_indicators_on_every_wall():
    layouts = [shuffled_layout(rules_named("riichi"), kind, "7") for kind in ("plain", "stable", "duplicate")]
    assert len({(each.hands, each.indicators, each.hidden_indicators) for each in layouts}) == 1
    assert layouts[0].hands != shuffled_layout(rules_named("riichi"), "plain", "8").hands


@pytest.mark.parametrize("name", ["taiwanese-competition", "riichi"])
def test_on_the_stable_wall_a_seats_nth_turn_brings_its_nth_tile(name):
    claims = 0
    for seed in range(5):
        first, *events = played(name, "stable", seed)
        turns = [0] * 4
        for event in events:
            if isinstance(event, e.WallBuilt):
                break
            if isinstance(event, e.Drew) and event.source == "wall":
                assert event.tile == first.layout.fronts[event.seat][turns[event.seat]]
                turns[event.seat] += 1
            elif isinstance(event, e.Melded) and event.meld.kind in ("chow", "pung", "kong"):
                turns[event.seat] += 1
                claims += 1
    assert claims > 5


def test_a_reshuffle_gathers_the_relinquished_tiles_and_keeps_the_indicators():
    rules = rules_named("riichi")
    wall = wall_for(rules, shuffled_layout(rules, "stable", "1"))
    wall.claimed(2)
    while wall.fronts[2]:
        assert wall.reshuffled(2, "wall") is None
        wall.draw(2, "wall")
    wall.claimed(2)  # nothing is left to give up
    layout = wall.reshuffled(2, "wall")
    assert len(wall.relinquished) == 1
    assert layout == wall.reshuffled(2, "wall")
    assert sorted(wall_for(rules, layout).undrawn()) == sorted(wall.undrawn())
    assert (layout.indicators, layout.left) == (wall.layout.indicators, wall.left(2))
    assert len(layout.fronts[2]) == max(map(len, layout.fronts))


def test_a_replacement_comes_from_the_own_rear_and_then_from_the_tail_of_the_own_front():
    rules = rules_named("riichi")
    layout = shuffled_layout(rules, "stable", "1")
    wall = wall_for(rules, layout)
    assert [wall.draw(1, "kong"), wall.draw(1, "kong")] == [*layout.rears[1], layout.fronts[1][-1]]


def test_a_plain_wall_gives_replacements_from_its_back():
    rules = rules_named("mcr")
    layout = shuffled_layout(rules, "plain", "1")
    wall = wall_for(rules, layout)
    assert [wall.draw(0, "bonus"), wall.draw(1, "wall")] == [layout.fronts[0][-1], layout.fronts[0][0]]


def test_on_the_duplicate_wall_each_seat_draws_its_own_tiles_until_the_one_due_has_none():
    for seed in range(5):
        first, *events = played("mcr-competition", "duplicate", seed)
        fronts = first.layout.fronts
        drawn = [tuple(each.tile for each in of_type(events, e.Drew) if each.seat == seat) for seat in range(4)]
        assert all(front[: len(tiles)] == tiles for front, tiles in zip(fronts, drawn, strict=True))
        last = of_type(events, e.Discarded | e.Melded)[-1]
        due = (last.seat + isinstance(last, e.Discarded)) % 4
        assert len(drawn[due]) == 21
