import gzip
import json
import re

import pytest

from game.engine.game import Game
from game.errors import RecordError
from game.records import save
from game.records.save import Save
from game.tiles import TILES
from tests.records.games import played, problems, verdicts
from tests.rulebook.files import BUILT_IN


def stored(name="riichi", hands=2, wall=None):
    return save.encode(played(name, 0, hands, wall)).decode()


def doctored(pattern, replacement, record=None):
    record, count = re.subn(pattern, replacement, record or stored(), count=1)
    assert count
    return record


@pytest.mark.parametrize("wall", ["plain", "stable", "duplicate"])
@pytest.mark.parametrize("name", BUILT_IN)
def test_a_save_opens_and_verifies_as_it_was_played(name, wall):
    game = played(name, 0, 2, wall)
    data = save.encode(game)
    assert save.decode(data).steps == game.steps
    [verdict] = verdicts(data)
    assert (verdict.problems, verdict.hands, verdict.wins, verdict.scores) == ((), 2, game.wins, game.table().scores)


def test_a_save_cut_inside_a_character_loses_only_its_last_line():
    game = played("riichi", 0)
    data = save.encode(game)
    cut = data[: data.rindex("×".encode()) + 1]
    assert save.decode(cut).steps == game.steps[: cut.count(b"\n") - 1]


@pytest.mark.parametrize(
    "resave",
    [
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.replace("\n", "\r\n\r\n").encode("utf-16"),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_a_save_opens_however_it_was_saved_again(tmp_path, resave):
    (tmp_path / "game").write_bytes(resave(stored()))
    assert save.load(tmp_path / "game").steps == played("riichi", 0, 2).steps


def test_a_newer_format_says_just_that():
    with pytest.raises(RecordError, match="format 2 by a newer Sparrow"):
        save.decode(b'{"format":"sparrow","version":2,"anything":[]}\n')


def test_opening_one_game_refuses_a_file_of_several():
    with pytest.raises(RecordError, match="several games"):
        save.decode((stored() * 2).encode())


def test_text_in_a_save_cannot_hold_control_characters():
    names = json.dumps(["a\x1b[2Jb", "c\\nd", "e\u202ef", "g\nh"]).replace("\\u202e", "\u202e")
    game = save.decode(stored().replace('"players":[', f'"names":{names},"players":[', 1).encode())
    assert game.names == ("a [2Jb", "c\\nd", "e f", "g h")


@pytest.mark.parametrize(
    ("pattern", "replacement", "cause"),
    [
        (r'"only":"simples"', '"only":"rubbish"', "line 1: its rules are broken"),
        (r'"excludes":\["riichi"\]', '"excludes":["nothing"]', "there is no pattern 'nothing'"),
        (r'"excludes":\["riichi"\]', '"excludes":["RIICHI"]', "there is no pattern 'RIICHI'"),
        (r'"placement":\[20,', '"placement":[', "four places"),
        (r'"red_fives":"0m', '"red_fives":"1m', "red fives only"),
        (r'"hand":13', '"hand":14', "line 1"),
        (r'"players":\["greedy",', '"players":[', "a player for each seat"),
        (r'"scores":\[25000,', '"scores":[', "line 2: its 'hand' event is malformed"),
        (r'"changes":\[-?\d+,', '"changes":[', "event is malformed"),
        (r'"fronts":\[\[', '"fronts":[[],[', "wrong number of parts"),
        (r'"left":70', '"left":700', "cannot give 700 draws"),
        (r'"hands":\[\["\w\w",', '"hands":[[', "dealt 12 tiles"),
        (r'"fronts":\[\["\w\w"', '"fronts":[["1f"', "not in play"),
        (r'("meld":\{"kind":"\w+","tiles":\[)"\w\w",', r"\1", "'melded' event is malformed"),
        (r'("discarded",[^}]*"tile":)"\w\w"', r'\1"7x"', "is not a tile"),
        (r'("answered","seat":\d,"action":\{"type":"call","kind":"\w+","tiles":\[)', r'\1"1f",', "tiles that are not"),
        (r"\n.*\n", "\n", "play comes before the deal"),
        (r"(\n.*\n.*\n).*\n.*\n.*\n", r"\1", "is damaged at hand 1, event"),
        (r"\n", '\n{"type":"step","events":[]}\n', "must open with its wall"),
        (r"\n", "\n" + "[" * 100_000 + "\n", "line 2"),
    ],
    ids=lambda value: value[:30],
)
def test_a_damaged_save_names_the_damage(pattern, replacement, cause):
    with pytest.raises(RecordError, match=cause):
        save.decode(doctored(pattern, replacement).encode())


def test_verify_finds_a_payment_that_opening_takes_on_trust():
    record = doctored(r'"changes":\[(-?\d+)', lambda found: f'"changes":[{int(found[1]) + 100}', stored(hands=4))
    assert save.decode(record.encode()).hands == 4
    [problem] = problems(record)
    assert re.match(r"hand \d, event \d+", problem)


def test_verify_names_an_illegal_move_and_goes_on_with_the_next_hand():
    game = played("riichi", 0, 2)
    lacking = next(tile for tile in TILES if tile not in Save(game.setup, game.steps[:1]).table().hands[0])
    lines = stored().split("\n")
    lines[2] = re.sub(r'"tile":"\w\w"', f'"tile":"{lacking}"', lines[2])
    [verdict] = verdicts("\n".join(lines))
    [problem] = verdict.problems
    assert problem.startswith(f"hand 1, event 9 (seat 0: discard {lacking}): illegal")
    assert verdict.scores == game.table().scores


@pytest.mark.parametrize(
    ("pattern", "replacement", "problem"),
    [
        (r',"\w\w"\]\],"indicators"', ']],"indicators"', "hand 1, the deal: the wall is not a full set"),
        (r'"fronts":\[\[("\w\w"),("\w\w")', r'"fronts":[[\2,\1', 'hand 1, event 8: the record has {"'),
        (r'"left":70', '"left":60', "hand 1, the deal: the wall gives 60 draws, not 70"),
        (r'"scores":\[25000', '"scores":[26000', "hand 1, the deal: the record has the scores [26000"),
    ],
)
def test_verify_judges_the_wall_and_the_start(pattern, replacement, problem):
    assert problems(doctored(pattern, replacement))[0].startswith(problem)


def test_verify_judges_by_the_rules_in_the_save():
    record = doctored(r'"round_up":100', '"round_up":7000', save.encode(played("riichi", 0)).decode())
    assert "the payments" in problems(record)[0]


def test_verify_does_not_mind_other_wording():
    record = save.encode(played("riichi", 0)).decode()
    assert "base points" in record
    assert problems(record.replace("base points", "basic points")) == []


def test_verify_notices_a_hand_that_was_left_unplayed():
    game = played("riichi", 0, 2)
    first, second = game.by_hand()
    assert "has no result" in problems(save.encode(Save(game.setup, first[:-1] + second)))[0]


def test_an_opened_save_can_be_played_on():
    game = played("riichi", 0, 2)
    opened = save.decode(save.encode(Save(game.setup, game.steps[:30])))
    resumed = Game(opened.setup.rules)
    resumed.restore(opened.steps)
    assert resumed.act(game.steps[30].action) == game.steps[30].events
