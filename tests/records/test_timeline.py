"""A stored game by index, and the stops of a replay."""

import pytest

from game.engine import events as e
from game.engine.actions import PASS, WIN, Discard
from game.engine.game import Game
from game.records.save import RECORDED, ChallengeMark
from game.records.stops import Stops, beyond, stops_of
from game.records.timeline import Timeline
from tests.engine.staging import all_pass, move, stage
from tests.records.games import played, saved

VARIANTS = ["riichi", "mcr", "mcr-competition", "taiwanese", "singapore", "hongkong", "solo"]


def as_played(game):
    """The view, the decision and the scores before each step, from an engine that plays the game again."""
    again = Game(game.setup.rules, game.setup.seed, game.setup.wall)
    for index, step in enumerate(game.steps):
        if step.action is None:
            again.next_hand()
        else:
            yield index, again.view(step.seat), again.decision
            again.act(step.action)


@pytest.mark.parametrize("name", VARIANTS)
def test_each_choice_and_position_is_what_the_player_met(name):
    game = played(name, hands=2)
    timeline, met = Timeline(game), list(as_played(game))
    assert [(choice.step, choice.view, choice.decision) for choice in timeline.choices()] == met
    for step, view, decision in met[::7]:
        assert timeline.table(timeline.before(step)).view(decision.seat) == view
        assert timeline.choice(step).decision == decision


def test_choices_can_be_limited_to_a_seat_and_a_hand():
    timeline = Timeline(played("riichi", hands=2))
    wanted = [choice for choice in timeline.choices() if (choice.seat, choice.hand) == (2, 2)]
    assert wanted and list(timeline.choices(2, 2)) == wanted


def test_a_tile_thrown_from_the_hand_is_spelled_as_the_legal_discard():
    game = stage("riichi", ["123m456p78s99s888p", "", "", ""], ["9s", "1z", "2z", "3z"], indicators="7z")
    game.act(Discard(game.table.drawn, from_hand=True))
    (choice,) = Timeline(saved(game)).choices()
    assert choice.played in choice.decision.legal


@pytest.mark.parametrize(
    ("hand", "players", "assumed"),
    [
        pytest.param("45m147p147s12345z", RECORDED, True, id="a chow that the pung may have beaten"),
        pytest.param("45m147p147s12345z", "greedy", False, id="our own saves hold every answer"),
        pytest.param("45m234p234s678s55p", RECORDED, False, id="a win would have beaten the pung"),
    ],
)
def test_a_pass_is_assumed_only_where_a_stronger_claim_could_hide_the_answer(hand, players, assumed):
    game = stage("riichi", ["", hand, "33m258p369s23466z", ""], ["3m", "1z", "1z", "1z"], indicators="7z")
    move(game, "0 discard 3m", "2 pung 33m")
    (choice,) = Timeline(saved(game, (players,) * 4)).choices(1)
    assert (choice.played, choice.assumed) == (PASS, assumed)


@pytest.mark.parametrize("name", VARIANTS)
def test_the_stops_show_every_move_and_each_decision_has_its_own(name):
    timeline = Timeline(played(name, hands=2))
    stops = Stops(timeline)
    shown = [stops[index].event for index in range(len(stops)) if stops[index].result is None]
    moves = e.Drew | e.Discarded | e.Melded | e.SetAside | e.Won
    assert [each for each in shown if isinstance(each, moves)] == [x for x in timeline.events if isinstance(x, moves)]
    assert stops[len(stops) - 1].position == len(timeline.events)
    for choice in timeline.choices():
        index = stops.of_step(choice.step)
        view = timeline.table(stops[index].position).view(choice.seat)
        assert (view.hand, view.offer, stops[index].result) == (choice.view.hand, choice.view.offer, None)
        assert stops.decisions(choice.seat)[index] == choice.step


def test_each_of_two_winners_has_a_result():
    game = stage("riichi", ["", "45m234p234s678s55p", "45m345p345s678p88s", ""], ["3m", "", "", ""], indicators="7z")
    move(game, "0 discard 3m")
    game.act(WIN)
    game.act(WIN)
    all_pass(game)
    stops = Stops(Timeline(saved(game)))
    last = len(stops) - 1
    assert [(stops[index].result, stops[index].event.seat) for index in (last - 1, last)] == [(0, 1), (1, 2)]
    assert stops.on_the_table(last) == last - 2


def test_a_challenge_does_not_give_away_its_hand_in_progress():
    whole = played("riichi", hands=2)
    game = type(whole)(whole.setup, whole.steps[:-5], challenge=ChallengeMark("code", "greedy"))
    assert len(stops_of(game).timeline.hands) == 1
    game.challenge = None
    assert len(stops_of(game).timeline.hands) == 2


@pytest.mark.parametrize(
    ("index", "direction", "found"), [(5, 1, 9), (5, -1, 2), (6, -1, 5), (9, 1, None), (2, -1, None)]
)
def test_the_nearest_stop_lies_strictly_beyond(index, direction, found):
    assert beyond([2, 5, 9], index, direction) == found
