import json

import pytest
from msgspec.structs import replace

from game.engine import events as e
from game.engine.game import Game, play_hand
from game.errors import RecordError
from game.records import formats, source
from game.records.mjai_messages import Translator
from game.records.save import Save
from game.records.spellings import BOTZONE, MJAI, TENHOU6
from game.rulebook.loader import load_rules
from game.tiles import BY_NOTATION
from tests.engine.drivers import Reckless
from tests.engine.staging import move, stage
from tests.records import samples
from tests.records.games import events, exported, jansou_scores, moves, played, read_back, saved

RIICHI_FORMATS = ("mjai", "tenhou6")


@pytest.mark.parametrize(
    ("tile", "words"),
    [("1m", ("1m", 11, "W1")), ("9p", ("9p", 29, "B9")), ("5s", ("5s", 35, "T5")), ("5z", ("P", 45, "J3"))],
)
def test_each_format_has_its_own_word_for_a_tile(tile, words):
    for spelling, word in zip((MJAI, TENHOU6, BOTZONE), words, strict=True):
        assert (spelling.write(BY_NOTATION[tile]), str(spelling.read(str(word).swapcase()))) == (word, tile)


@pytest.mark.parametrize("to", ["sparrow", *RIICHI_FORMATS])
@pytest.mark.parametrize(("seed", "wall"), [(0, "plain"), (1, "stable")])
def test_a_riichi_match_keeps_every_move(to, seed, wall):
    game = played("riichi", seed, wall=wall)
    [again] = read_back(exported(game, to))
    assert moves(again) == moves(game)
    assert again.table().match_end == game.table().match_end is not None


def test_the_matches_that_are_exported_have_every_kind_of_set():
    games = [played("riichi", 0, wall="plain"), played("riichi", 1, wall="stable")]
    assert len({event.meld.kind for game in games for event in events(game, e.Melded)}) == 5


@pytest.mark.parametrize("to", RIICHI_FORMATS)
def test_jansou_replays_our_exports_to_the_same_scores(to):
    pytest.importorskip("jansou")
    game = played("riichi", 0, wall="plain")
    assert jansou_scores(formats.export([game], to), to) == game.table().scores


@pytest.mark.parametrize(
    ("name", "wall", "options"),
    [
        ("mcr", "plain", {"Length": "4 hands"}),
        ("mcr", "stable", {"Length": "4 hands", "Flowers": "Off"}),
        ("mcr-competition", "duplicate", {"Length": "8 hands"}),
    ],
)
def test_a_chinese_official_match_comes_back_from_botzone_as_one_match(name, wall, options):
    game = played(name, 0, wall=wall, **options)
    [again] = read_back(exported(game, "botzone"))
    assert moves(again) == moves(game)
    assert again.table().match_end == game.table().match_end is not None


def test_botzone_text_is_written_as_the_format_has_it():
    assert exported(read_back(samples.BOTZONE)[0], "botzone").split("\n")[1:-1] == samples.BOTZONE.split("\n")[1:]


def test_tenhou6_is_written_as_the_format_has_it():
    ours, theirs = json.loads(exported(read_back(samples.MJLOG)[0], "tenhou6")), json.loads(samples.TENHOU6)
    assert ours["log"][0][16][2].pop(4) == theirs["log"][0][16][2].pop(4) == "両立直(2飜)"
    assert [ours[key] for key in ("log", "sc", "name")] == [theirs[key] for key in ("log", "sc", "name")]


@pytest.mark.parametrize("to", RIICHI_FORMATS)
def test_switches_that_the_format_lacks_come_back_too(to):
    options = {
        "Length": "East only",
        "Red_fives": "Four",
        "Kiriage": "On",
        "Swap-calling": "Allowed",
        "Kan_dora": "Off",
    }
    game = played("riichi", 2, **options)
    [again] = read_back(exported(game, to))
    assert (again.setup.rules.chosen, moves(again)) == (game.setup.rules.chosen, moves(game))


@pytest.mark.parametrize("to", ["sparrow", *RIICHI_FORMATS])
def test_a_game_broken_off_at_any_point_keeps_its_moves(to):
    game = played("riichi", 0, hands=2)
    first = len(game.by_hand()[0])
    for count in (1, 2, 17, first - 1, first, first + 1, first + 9):
        part = Save(game.setup, game.steps[:count])
        assert moves(read_back(exported(part, to))[0]) == moves(part)


def test_botzone_leaves_out_a_hand_that_is_not_over():
    game = played("mcr", 0, hands=2)
    assert read_back(exported(Save(game.setup, game.steps[:-1]), "botzone"))[0].hands == 1
    with pytest.raises(RecordError, match="none of its hands is over"):
        exported(Save(game.setup, game.steps[:5]), "botzone")


def three_winners():
    hands = ["119m19p1236z7z6s55z", "234m234p234s66p78s", "345m345p345s88m57s", "678m678p22p22m2m45s"]
    game = stage("riichi", hands, ["4z", "", "", ""], indicators="7z")
    move(game, "0 discard 6s", "1 win", "2 win", "3 win")
    return saved(game)


def nine_terminals():
    game = stage("riichi", ["19m19p19s1234z567m", "", "", ""], ["5z", "", "", ""], indicators="7z")
    move(game, "0 abort")
    return saved(game)


@pytest.mark.parametrize("to", RIICHI_FORMATS)
@pytest.mark.parametrize(("make", "reason"), [(three_winners, "three-winners"), (nine_terminals, "nine-terminals")])
def test_an_abort_comes_back_whether_or_not_its_reason_is_given(to, make, reason):
    record = exported(make(), to)
    for form in (record, record.replace('"reason":"sanchaho",', "")):
        assert read_back(form)[0].table().no_winner.reason == reason


@pytest.mark.parametrize("to", RIICHI_FORMATS)
def test_a_discard_from_the_hand_of_a_tile_like_the_drawn_one_stays_so(to):
    game = stage("riichi", ["19m19p19s1234z567m", "", "", ""], ["1z", "", "", ""], indicators="7z")
    game.act(replace(next(action for action in game.decision.legal if str(action) == "discard 1z"), from_hand=True))
    [discarded] = events(read_back(exported(saved(game), to))[0], e.Discarded)
    assert not discarded.just_drawn


@pytest.mark.parametrize(
    ("name", "to"),
    [("riichi", "botzone"), ("hongkong", "botzone"), ("mcr", "mjai"), ("taiwanese", "tenhou6"), ("solo", "mjai")],
)
def test_a_format_refuses_rules_of_another_kind(name, to):
    with pytest.raises(RecordError, match=f"cannot be written as {to}: it was played under .* holds only"):
        exported(played(name, hands=1), to)


def test_a_format_refuses_a_house_rule_that_changed_the_game(tmp_path):
    path = tmp_path / "dear.yaml"
    path.write_text("extends: riichi\npayments: {flat: 500}\ndraws: {ready_payment: 6000}\n")
    game = Game(load_rules(path), 0)
    while game.scores == (25000,) * 4:
        play_hand(game, [Reckless(seat) for seat in range(4)])
    with pytest.raises(RecordError, match=r"cannot hold its rules or its wall.*the payments"):
        exported(saved(game), "mjai")


@pytest.mark.parametrize("to", ["sparrow", *RIICHI_FORMATS])
def test_many_games_go_into_one_file(to):
    games = [played("riichi", seed, hands=1) for seed in range(3)]
    assert list(map(moves, read_back(formats.export(games, to)))) == list(map(moves, games))


def test_an_export_too_large_to_be_read_again_is_refused(monkeypatch):
    monkeypatch.setattr(source, "MAX_BYTES", 1 << 20)
    with pytest.raises(RecordError, match="pass the limit of 1 MB"):
        formats.export([played("riichi", 0, hands=1)] * 100, "sparrow")


def test_a_seats_own_events_translate_one_at_a_time_with_the_rest_hidden():
    game = played("riichi", 0, hands=1)
    translator, whole = Translator(), Translator().translate(events(game))
    masked = [message for event in game.table().view(2).events for message in translator.translate([event])]
    for message in whole:
        if message["type"] == "tsumo" and message["actor"] != 2:
            message["pai"] = "?"
    whole[0]["tehais"] = [hand if seat == 2 else ["?"] * 13 for seat, hand in enumerate(whole[0]["tehais"])]
    assert masked == whole
