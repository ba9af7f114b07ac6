"""The replay and its review, through real mouse and key events."""

import json
import random
import sys

import pygame
import pytest

from game.cli import app as cli
from game.engine.actions import Discard
from game.engine.events import Discarded
from game.records import formats, library
from game.records.journal import Journal
from game.records.rejudge import rejudge
from game.records.save import load
from game.tiles import HIDDEN, format_tiles
from game.ui.lab.screen import LabScreen
from game.ui.replay.opening import OpeningScreen
from game.ui.replay.screen import ReplayScreen
from game.ui.screens.home import HomeScreen
from game.ui.table.match_result import MatchResultScreen
from game.ui.table.screen import TableScreen
from tests.records import games as records
from tests.ui.games import played, shelved, watch


@pytest.fixture
def replay(window):
    """Two reviewed hands of Riichi."""
    return watch(window, shelved(played()))


def drop(window, path):
    window.post(pygame.DROPFILE, file=str(path))
    window.settle()


def written(tmp_path, games, to):
    path = tmp_path / f"record.{to}"
    path.write_bytes(formats.export(games, to))
    return path


def face_up(screen):
    return {each.seat for each in screen.stage.sprites if each.zone == "hand" and each.tile != HIDDEN}


def on_stage(screen):
    return sorted((each.zone, each.seat, each.tile, tuple(each.rect)) for each in screen.stage.sprites)


def test_each_way_to_step_has_a_key_and_a_button_that_agree(window, replay):
    stops, start = replay.reel.stops, 50
    mistakes = [stops.of_step(each.step) for each in replay.panel.findings.review.decisions if each.grade]
    ways = {
        "event": ("left", "right", range(len(stops))),
        "decision": ("up", "down", stops.decisions(0)),
        "hand": ("page up", "page down", stops.firsts),
        "mistake": ("shift+m", "m", mistakes),
    }

    def reached(press, name):
        replay.seek(start)
        window.step()
        press(name, settle=False)
        return replay.reel.index

    for kind, (back, on, places) in ways.items():
        before, after = max(x for x in places if x < start), min(x for x in places if x > start)
        assert reached(window.key, back) == reached(window.click, f"Previous {kind}") == before
        assert reached(window.key, on) == reached(window.click, f"Next {kind}") == after


@pytest.mark.parametrize("rules", ["singapore", "taiwanese", "solo"])
def test_stepping_and_seeking_lay_the_same_table(window, rules):
    screen = watch(window, shelved(played(rules, hands=1)), reviewing=False)
    window.key("o")
    stepped = {}
    while not screen.reel.at_end:
        screen.seek(screen.reel.index + 1)
        screen.stage.arrange(window.app.gui)
        stepped[screen.reel.index] = on_stage(screen)
    for index in sorted(stepped, reverse=True):
        screen.seek(index)
        screen.stage.arrange(window.app.gui)
        assert on_stage(screen) == stepped[index]


def test_the_scrubber_and_the_wheel_seek(window, replay):
    track, last = window.spots["scrubber"].rect, len(replay.reel.stops) - 1
    window.post(pygame.MOUSEBUTTONDOWN, pos=track.midleft, button=1)
    window.post(pygame.MOUSEMOTION, pos=track.center)
    window.step()
    assert abs(replay.reel.index - last / 2) < 3
    window.post(pygame.MOUSEMOTION, pos=(track.right + 90, 5))
    window.post(pygame.MOUSEBUTTONUP, pos=(track.right + 90, 5), button=1)
    window.step()
    assert replay.reel.index == last - 1 and replay.card is None
    window.post(pygame.MOUSEMOTION, pos=(300, 300))
    for notches in (2, 0.5, 0.5):
        window.post(pygame.MOUSEWHEEL, y=notches)
    window.step()
    assert replay.reel.index == last - 4


def test_autoplay_goes_through_a_result_and_stops_at_the_end(window, replay):
    replay.seek(len(replay.reel.stops) - 5)
    window.key("space", settle=False)
    for _ in range(6):
        window.step(2)
    assert replay.reel.at_end and not replay.playing and replay.card
    window.key("enter")
    assert replay.reel.index == 0


def test_other_hands_stay_shut_until_asked_for_and_the_seat_turns_the_table(window, replay):
    replay.seek(replay.reel.stops.of_step(next(iter(replay.reel.stops.decisions(1).values()))))
    window.step()
    assert face_up(replay) == {0} and "Wren draws." in window.texts()
    window.key("v")
    assert face_up(replay) == {1} and replay.panel.findings.review.seat == 1 and replay.panel.current
    assert replay.reel.cast.names[:2] == ("You", "Wren") and "You draw" not in window.texts()
    window.click("Open hands")
    assert face_up(replay) == {0, 1, 2, 3}


def test_the_lab_gets_the_position_on_show_and_esc_comes_back(window, replay):
    window.key("m")
    hand = format_tiles(replay.reel.playback.table.hands[0])
    window.key("l")
    assert isinstance(window.screen, LabScreen) and format_tiles(window.screen.study.view.hand) == hand
    window.key("escape")
    assert window.screen is replay


def test_a_mistake_shows_its_grade_its_reasons_and_a_bar_for_every_discard(window, replay):
    worst = max(replay.panel.findings.review.decisions, key=lambda each: each.loss * isinstance(each.best, Discard))
    window.click(f"graph {worst.step}")
    for _ in range(6):
        window.step()
    assert replay.panel.current is worst
    assert worst.grade.title() in window.texts()
    assert {f"choice {worst.best}", f"choice {worst.played}"} <= window.spots.keys()
    tips = [window.spots[f"worth {place}"].tip for place in range(len(replay.stage.own_hand()))]
    assert any(tip.lower().startswith(f"{worst.best.tile.name}: the best".lower()) for tip in tips)


def test_the_list_is_filtered_and_sorted_and_the_jumps_follow_it(window, replay):
    review = replay.panel.findings.review
    window.click("Show")
    window.click("pick: Mistakes +")
    window.click("Sort by loss")
    wanted = review.costliest(least="mistake")
    listed = [name for name in window.spots if name.startswith("decision ")]
    assert 1 < len(wanted) < len(review.costliest())
    assert listed == [f"decision {each.step}" for each in wanted[: len(listed)]]
    for judged in wanted[:2]:
        window.key("m")
        assert replay.panel.current is judged
    window.click("Kind")
    window.click("pick: Win")
    assert "No decision of this seat is like that." in window.texts()


def test_the_hands_page_has_totals_and_the_split_of_the_result(window, replay):
    window.click("Show")
    window.click("pick: Hands")
    findings, texts = replay.panel.findings, window.texts()
    assert f"Loss {findings.figure(sum(each.loss for each in findings.review.of_hand(2)))}" in texts
    assert "The deals" in texts
    window.click("hand total 2")
    assert replay.reel.hand.number == 2


def test_thresholds_and_advisor_can_be_changed_and_the_review_turned_off(window, replay):
    before = replay.panel.findings.review
    window.click("Thresholds")
    window.click("pick: Forgiving")
    assert replay.panel.findings.summary.agreed > before.summary.agreed
    other = next(entry for entry in window.app.roster.advisors if entry.spec == "simcat")
    window.click("Advisor")
    window.click(f"pick: {other.label}")
    assert replay.panel.findings.review.by == other.spec != before.by
    window.click("Advisor")
    window.click("pick: No review")
    assert not replay.panel.findings.review.decisions and "graph" not in window.spots


def test_a_failing_advisor_leaves_the_replay_working(window, monkeypatch):
    monkeypatch.setattr("ai.review.analysis.GameAnalysis.run", lambda *_: 1 / 0)
    screen = watch(window, shelved(played()))
    window.key("right")
    assert screen.reel.index == 1 and "unexpected" in window.texts()


def test_playing_from_an_import_says_what_was_dealt_and_leaves_the_original(window, tmp_path):
    path = written(tmp_path, [records.played("riichi", hands=2)], "mjai")
    before = path.read_bytes()
    screen = watch(window, path, reviewing=False, hand=2, seat=2)
    window.key("down")
    hand = list(screen.reel.playback.table.hands[2])
    window.key("b")
    assert "dealt from the unseen tiles" in window.texts()
    window.key("enter")
    assert isinstance(window.screen, TableScreen) and window.table.hands[2] == hand
    window.key("enter" if window.screen.controls.selected else "space")
    window.app.go_home()
    (game,) = library.saved_games()
    assert game.saved.setup.players[2] == "human" and len(game.saved.steps) > game.saved.branched
    assert rejudge(game.saved).problems == ()
    assert path.read_bytes() == before


def test_a_file_dropped_on_the_table_opens_over_it(window, tmp_path):
    window.app.settings.reviewing = False
    window.play()
    table = window.screen
    drop(window, written(tmp_path, [records.played("mcr", hands=1)], "botzone"))
    assert isinstance(window.screen, ReplayScreen)
    window.key("escape")
    assert window.screen is table


def test_a_file_that_cannot_be_replayed_is_a_notice(window, tmp_path):
    (tmp_path / "empty").touch()
    (tmp_path / "letter").write_text("hello")
    for name, cause in {"empty": "is empty", "letter": "is not a record", "absent": "absent"}.items():
        drop(window, tmp_path / name)
        *_, notice = window.app.notices
        assert isinstance(window.screen, HomeScreen) and notice.startswith(name) and cause in notice


def test_many_games_offer_a_list_in_which_a_bad_one_hides_no_other(window, tmp_path):
    window.app.settings.reviewing = False
    games = [records.played("riichi", seed, hands=1) for seed in range(3)]
    texts = [records.exported(game, "mjai") for game in games]
    events = [json.loads(line) for line in texts[1].splitlines()]
    next(each for each in events if each["type"] == "dahai")["actor"] = 3
    texts[1] = "".join(json.dumps(each) + "\n" for each in events)
    (tmp_path / "many.json").write_text("".join(texts))
    drop(window, tmp_path / "many.json")
    listing = window.screen
    assert isinstance(listing, OpeningScreen) and "3 games" in window.texts()
    window.key("down")
    window.key("enter")
    assert window.screen is listing and "does not follow the rules" in "".join(window.app.notices)
    window.click("game 2")
    window.click("Replay")
    assert records.events(window.screen.reel.timeline.saved, Discarded) == records.events(games[2], Discarded)
    window.key("escape")
    assert window.screen is listing


def test_reference_records_replay_to_their_end(window, shared):
    for name in ("riichi/mjlog/0002.*", "riichi/tenhou6/0003.*", "riichi/mjai/0004.*", "mcr/human-flowers.txt"):
        path = next((shared / "records").glob(name))
        screen = watch(window, path, reviewing=False, game=0)
        while not screen.reel.at_end:
            screen.seek(screen.reel.index + 1)
        window.step()
        assert screen.card and screen.reel.playback.table.scores == next(formats.judge_file(path)).scores


def test_three_player_records_are_refused_in_the_window(window, shared):
    for path in (shared / "records" / "riichi" / "three-player").iterdir():
        drop(window, path)
        assert f"{path.name} is a three-player game, which Sparrow does not play." in window.app.notices


def test_the_match_result_shows_luck_and_opens_the_costliest_decision(window):
    window.app.settings.review_by = "heuristic"
    window.take_over(played("riichi", hands=99, seed=3, Length="East only"))
    window.key("enter")
    result = window.screen
    assert isinstance(result, MatchResultScreen) and "The draws" in window.texts()
    window.click("costliest 2")
    assert window.screen.panel.current == result.judging.findings.review.costliest()[1]
    window.key("escape")
    window.key("r")
    assert isinstance(window.screen, ReplayScreen) and window.screen.reel.index == 0


@pytest.mark.parametrize(("key", "aided"), [("h", True), ("d", True), ("l", True), ("i", False)])
def test_help_from_the_coach_tags_the_save_as_aided(window, key, aided):
    window.app.settings.coach = "heuristic"
    window.play()
    path = window.screen.journal.path
    window.key(key)
    window.app.go_home()
    assert load(path).aided == aided
    assert rejudge(load(path)).problems == ()


def test_the_command_opens_a_game_at_a_hand_and_a_seat(window, monkeypatch, tmp_path, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["sparrow", "replay", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.run(cli.build(window.app.roster))
        window.settle()
        return stop.value.code, capsys.readouterr().err

    monkeypatch.setattr("game.cli.replay.open_window", lambda roster, start: start(window.app))
    window.app.settings.reviewing = False
    path = written(tmp_path, [records.played("riichi", seed, hands=2) for seed in range(2)], "sparrow")
    assert run(path, "--game", 3) == (2, f"sparrow: {path} has no game 3; its last is game 2\n")
    assert run(path, "--game", 2, "--hand", 3)[0] == run(tmp_path / "absent")[0] == 2
    assert isinstance(window.screen, HomeScreen)
    assert run(path, "--game", 2, "--hand", 2, "--seat", 3) == (0, "")
    reel = window.screen.reel
    assert (reel.timeline.saved.setup.seed, reel.hand.number, reel.seat) == (1, 2, 3)


def test_random_input_in_a_replay_never_raises(window, home):
    rng, path, visited = random.Random(1), shelved(played("taiwanese", hands=1)), set()
    for count in range(120):
        if count % 20 == 0 and not isinstance(window.screen, ReplayScreen):
            window.app.go_home()
            watch(window, path)
        if rng.random() < 0.3:
            window.key(rng.choice([*"mmoqv", "shift+m", "page down", "end", "down"]), settle=False)
        window.poke(rng)
        visited.add(type(window.screen))
    assert len(visited) >= 3
    assert not (home / "errors.log").exists()


@pytest.mark.parametrize(
    ("hand", "keys", "aided"),
    [(2, "m", False), (1, "o v l", False), (2, "o", True), (2, "v", True), (2, "l", True), (1, "o end", True),
     (1, "b escape", False), (1, "b enter", True)],
)  # fmt: skip
def test_looking_into_a_game_that_goes_on_tags_it_as_aided(window, hand, keys, aided):
    path = shelved(played(steps=len(played(hands=1).steps) + 12))
    watch(window, path, reviewing=keys == "m", hand=hand)
    for key in keys.split():
        window.key(key, settle=key == "b")
    assert load(path).aided == aided == any("aided" in notice for notice in window.app.notices)


def test_the_game_at_the_table_is_tagged_in_its_own_file_and_a_file_elsewhere_is_not(window, tmp_path):
    window.app.settings.reviewing = False
    window.play()
    path, elsewhere = window.screen.journal.path, tmp_path / "copy.sparrow"
    elsewhere.write_bytes(path.read_bytes())
    for each in (elsewhere, path):
        drop(window, each)
        window.key("o")
        window.key("escape")
    assert load(path).aided and not load(elsewhere).aided
    assert list(path.parent.iterdir()) == [path]


def test_a_save_that_another_window_holds_is_not_copied_to_be_tagged(window):
    other = Journal.resume(path := shelved(played(steps=12)))
    watch(window, path, reviewing=False)
    window.key("o")
    other.close()
    assert list(path.parent.iterdir()) == [path] and not window.app.notices
