"""Playing on from a moment of a record."""

import pytest

from game.engine import events as e
from game.engine.game import Game, play_hand
from game.engine.walls import full_set
from game.errors import RecordError
from game.records import formats, save
from game.records.branch import branch
from game.records.journal import Journal
from game.records.rejudge import rejudge
from game.records.soundness import tiles_of
from game.records.stops import Stops
from game.records.timeline import Timeline
from game.tiles import HIDDEN
from tests.engine.drivers import Reckless
from tests.engine.staging import move, stage
from tests.records.games import exported, played, read_back, saved

PLAYERS = ("human", "greedy", "greedy", "greedy")


def resumed(game):
    engine = Game(game.setup.rules, game.setup.seed, game.setup.wall)
    engine.restore(game.steps)
    return engine


def played_on(made):
    """The branch as it is read from its file, after that hand and the next have been played."""
    first = Journal.adopt(made.saved)
    first.close()
    journal = Journal.resume(first.path)
    engine = resumed(journal.saved)
    for _ in range(2):
        if not engine.finished:
            play_hand(engine, [Reckless(seat) for seat in range(4)])
    journal.record(engine.steps)
    journal.close()
    return save.load(journal.path)


def imported(name, to, seed=0):
    return read_back(exported(played(name, seed, hands=3), to))[0]


RECORDS = {
    "our own": lambda: played("singapore", hands=3),
    "a stable wall": lambda: played("riichi", hands=3, wall="stable"),
    "mjai": lambda: imported("riichi", "mjai"),
    "botzone with flowers": lambda: imported("mcr", "botzone"),
    "botzone duplicate": lambda: imported("mcr-competition", "botzone"),
}


@pytest.mark.parametrize("kind", RECORDS)
def test_a_branch_starts_in_the_same_position_then_resumes_and_verifies(kind):
    timeline = Timeline(RECORDS[kind]())
    choices = list(timeline.choices(hand=2))
    for choice in (choices[0], choices[len(choices) // 2], choices[-1]):
        made = branch(timeline, timeline.before(choice.step), PLAYERS, seed=5)
        engine = resumed(made.saved)
        assert (engine.decision, engine.view(choice.seat)) == (choice.decision, choice.view)
        shown = tiles_of(timeline.events[timeline.hands[1].events.start].layout)
        assert made.unknown == len(full_set(timeline.rules)) - len(shown) + shown.count(HIDDEN)
        game = played_on(made)
        assert rejudge(game).problems == ()
        assert game.aided and 0 < game.branched < len(game.steps)


@pytest.mark.parametrize("kind", RECORDS)
def test_the_same_moves_in_a_branch_draw_the_same_tiles(kind):
    timeline = Timeline(RECORDS[kind]())
    for hand in timeline.hands:
        engine = resumed(branch(timeline, hand.events.start + 1, PLAYERS, seed=5).saved)
        for step in hand.steps[1:]:
            assert engine.act(timeline.steps[step].action) == timeline.steps[step].events


def test_the_seed_shuffles_only_what_the_record_lacks():
    def wall(game, seed):
        return branch(Timeline(game), 1, PLAYERS, seed).saved.steps[0].events[0].layout

    record, own = imported("riichi", "mjai"), played("riichi", hands=3)
    assert wall(record, 1) == wall(record, 1) != wall(record, 2)
    assert wall(own, 1) == wall(own, 2)


def test_a_record_that_stops_for_want_of_a_tile_goes_on_in_a_branch():
    game = stage("riichi", ["", "", "", ""], ["1z", "", "", ""], indicators="7z")
    move(game, "0 draw-and-discard")
    timeline = Timeline(saved(game))
    assert isinstance(timeline.events[-1], e.Stalled)
    assert resumed(branch(timeline, len(timeline.events), PLAYERS, 1).saved).decision.seat == 1


def test_there_is_no_playing_on_after_the_match():
    timeline = Timeline(played("solo"))
    with pytest.raises(RecordError, match="the match is over"):
        branch(timeline, len(timeline.events), PLAYERS[:1], 1)


def test_only_a_branch_may_start_in_mid_match():
    timeline = Timeline(played("riichi", hands=3))
    game = branch(timeline, timeline.hands[2].events.start + 1, PLAYERS, 1).saved
    assert rejudge(game).problems == ()
    game.branched = 0
    assert rejudge(game).problems


@pytest.mark.parametrize("name", ["riichi/mjlog/0001.*", "riichi/tenhou6/0061.*", "mcr/human-flowers.txt"])
def test_branches_from_reference_records_verify(shared, name):
    timeline = Timeline(next(formats.read_games(next((shared / "records").glob(name)))))
    stops = Stops(timeline)
    for index in (3, len(stops) // 2, len(stops) - 5):
        assert rejudge(played_on(branch(timeline, stops[index].position, PLAYERS, index))).problems == ()
