import json
from urllib.parse import quote

import pytest

from game.engine import events as e
from game.engine.actions import Call
from game.engine.walls import full_set
from game.errors import RecordError
from game.records import formats
from game.records.spellings import BOTZONE
from tests.engine.staging import rules_named
from tests.records import corpus, samples
from tests.records.games import events, exported, moves, played, problems, read_back, verdicts


def changed(record, old, new):
    assert old in record
    return record.replace(old, new, 1)


@pytest.mark.parametrize("name", samples.RIICHI)
def test_one_riichi_game_is_the_same_from_every_format(name):
    [verdict] = verdicts(samples.RIICHI[name])
    assert (verdict.problems, verdict.hands, verdict.wins, verdict.scores) == ((), 2, 2, samples.FINAL_SCORES)
    assert verdict.save.names == ("東", "[red]", "C", "D")
    assert moves(verdict.save) == moves(read_back(samples.MJLOG)[0])


def test_a_botzone_log_and_its_text_are_the_same_game():
    [from_text], [from_log] = read_back(samples.BOTZONE), read_back(samples.BOTZONE_LOG)
    assert from_text.steps == from_log.steps
    assert from_text.table().match_end.scores == (-8, -8, -28, 44)
    assert from_text.setup.rules.wall.kind == "duplicate"


def whole_wall():
    """The wall of the sample log: each seat's part holds its deal, then its draws, from the high end."""
    parts = [[*deal, *draws] for deal, draws in zip(samples.BOTZONE_DEALS, (["J3"], ["W6"], [], []), strict=True)]
    spare = BOTZONE.write_all(full_set(rules_named("mcr-competition")))
    for tile in (tile for part in parts for tile in part):
        spare.remove(tile)
    return [[*part, *(spare.pop() for _ in range(34 - len(part)))][::-1] for part in parts]


def with_wall(parts, as_text=False):
    initdata = {"quan": 1, "walltiles": " ".join(tile for part in parts for tile in part)}
    log = json.loads(samples.BOTZONE_LOG)
    return json.dumps({"match": 7, "initdata": json.dumps(initdata) if as_text else initdata, "log": log})


@pytest.mark.parametrize("as_text", [False, True])
def test_a_log_with_its_wall_gives_a_save_with_the_whole_wall(as_text):
    parts = whole_wall()
    [game] = read_back(with_wall(parts, as_text))
    fronts = events(game, e.WallBuilt)[0].layout.fronts
    assert [BOTZONE.write_all(front) for front in fronts] == [part[20::-1] for part in parts]


def test_a_draw_that_the_logs_wall_does_not_give_is_a_problem():
    parts = whole_wall()
    parts[1][20], parts[1][0] = parts[1][0], parts[1][20]
    [problem] = problems(with_wall(parts))
    assert problem.startswith("hand 1, event 7 (seat 1 draws 6m)")


def test_a_claim_that_lost_is_kept_and_written_again():
    record = changed(samples.BOTZONE, "Hu T9", "Hu T9 IGNORE PLAYER 0 PENG T9")
    record = changed(record, "T1 T4 F1", "T9 T9 F1")
    [game] = read_back(record)
    assert (0, "pung 99s") in [(x.seat, str(x.action)) for x in events(game, e.Answered) if isinstance(x.action, Call)]
    assert "Player 3 Hu T9 Ignore Player 0 Peng T9\n" in exported(game, "botzone")


def test_a_claim_that_should_have_lost_is_a_problem():
    record = changed(samples.BOTZONE, "Chi W3", "Chi W3 Ignore Player 0 Peng W3")
    [problem] = problems(changed(record, "T1 T4 F1", "W3 W3 F1"))
    assert "event 9" in problem and "does not go through" in problem


def test_fan_names_lost_to_question_marks_leave_the_total_to_check():
    record = changed(samples.BOTZONE, "清龙*1+门前清*1+平和*1", "??*1+???*1+??*1")
    assert problems(record) == []
    assert "a total fan of 21" in problems(changed(record, "Fan 20", "Fan 21"))[0]


def test_flowers_make_a_botzone_record_the_table_game():
    record = changed(samples.BOTZONE, "Player 1 Draw W6", "Player 1 Draw H2\nPlayer 1 Flower H2\nPlayer 1 Draw W6")
    [game] = read_back(record)
    assert (game.setup.rules.wall.kind, str(game.table().bonus[1][0])) == ("plain", "2f")


@pytest.mark.parametrize("name", samples.ALL)
def test_a_file_may_hold_many_games(name):
    assert len(read_back("\n\ufeff".join([samples.ALL[name]] * 3))) == 3


def test_json_may_be_spread_over_lines_or_gathered_in_arrays():
    messages = [json.loads(line) for line in samples.MJAI.splitlines()]
    game = json.loads(samples.TENHOU6)
    forms = [json.dumps(messages), "\n".join(json.dumps([each]) for each in messages), json.dumps([game], indent=2)]
    assert [verdicts(form)[0].scores for form in forms] == [samples.FINAL_SCORES] * 3


def excerpt(hand):
    return json.dumps({"title": ["", ""], "name": list("ABCD"), "rule": {"aka": 1}, "log": [hand]})


def test_excerpts_start_at_any_hand_one_to_a_line():
    first, second = verdicts("\n".join(map(excerpt, samples.TENHOU6_HANDS)))
    assert (first.problems, first.scores) == ((), (43000, 25000, 7000, 25000))
    assert (second.problems, second.scores) == ((), samples.FINAL_SCORES)


def test_an_excerpt_may_be_a_link_to_the_viewer():
    [game] = read_back("https://example.org/6/#json=" + quote(excerpt(samples.TENHOU6_HANDS[0])) + "&ts=0\n")
    assert game.wins == 1


@pytest.mark.parametrize(
    ("name", "old", "new", "chosen"),
    [
        ("mjlog", 'type="1"', 'type="9"', {}),
        ("mjlog", 'type="1"', 'type="7"', {"Length": "East only", "Red fives": "None", "Open tanyao": "Off"}),
        ("tenhou6", '"般東喰赤", "aka": 1', '"般南", "aka": 0', {"Red fives": "None", "Open tanyao": "Off"}),
        (
            "mjai",
            '"names"',
            '"kyoku_first": 4, "aka_flag": false, "names"',
            {"Length": "East only", "Red fives": "None"},
        ),
    ],
)
def test_switches_that_a_record_states_become_options(name, old, new, chosen):
    [game] = read_back(changed(samples.RIICHI[name], old, new))
    assert game.setup.rules.chosen == chosen


def test_length_and_red_fives_are_worked_out_where_a_record_is_silent():
    game = played("riichi", 3, Length="East only", Red_fives="None")
    assert min(game.table().scores) >= 0
    [again] = read_back('{"type":"start_game"}\n' + exported(game, "mjai").split("\n", 1)[1])
    assert again.setup.rules.chosen == game.setup.rules.chosen


def test_results_rounded_as_before_2022_are_accepted():
    assert (
        problems(changed(samples.MJLOG, "101.3,89,-11.1,-91,-59.1,89,-31.1", "101.0,89,-11.0,-91,-59.0,89,-31.0")) == []
    )


def test_tenhou6_backs_up_from_a_claim_on_the_wrong_copy():
    """Seat 2 lets the first East go, is skipped by seat 0's own pung, and takes the second."""
    deals = [
        [11, 12, 13, 14, 16, 17, 18, 19, 21, 41, 41, 45, 45],
        [11, 12, 13, 14, 16, 17, 18, 19, 21, 22, 23, 24, 45],
        [11, 12, 13, 14, 16, 17, 18, 19, 21, 22, 23, 41, 41],
        [11, 12, 13, 14, 16, 17, 18, 19, 21, 22, 23, 24, 26],
    ]
    seats = [deals[0], [31, "4545p45"], [41, 41], deals[1], [32], [45], deals[2], ["41p4141"], [11], deals[3], [], []]
    [game] = read_back(excerpt([[0, 0, 0], [25000] * 4, [47], [], *seats, ["不明"]]))
    assert [(x.seat, str(x.tile)) for x in events(game, e.Discarded)] == [(0, "1z"), (1, "5z"), (0, "1z"), (2, "1m")]


# fmt: off
DOCTORED = [
    ("mjlog", "240,190,250,0,250,-180", "240,191,250,0,250,-181", "hand 1, event 8", "payments [19100, 0, -18100, 0]"),
    ("mjlog", 'ten="30,18000,2"', 'ten="40,18000,2"', "hand 1, event 8", "a fu count of 40, but the rules give 30"),
    ("mjlog", 'ten="30,18000,2"', 'ten="30,18000,1"', "hand 1, event 8", "limit Mangan"),
    ("mjlog", 'ten="30,18000,2"', 'ten="30,12000,2"', "hand 1, event 8", "a value of 12000"),
    ("mjlog", "21,2,7,1", "21,2,9,1", "hand 1, event 8", "iipeikou 1"),
    ("mjlog", 'machi="93"', 'machi="96"', "hand 2, event 2", "winning tile 7s"),
    ("mjlog", 'fromWho="2"', 'fromWho="2" paoWho="1"', "hand 1, event 8", "liable seat 1"),
    ("mjlog", 'fromWho="2"', 'fromWho="1"', "hand 1, event 8", "the tile on offer is 6s from seat 2"),
    ("mjlog", "<E128/>", "<E129/>", "hand 1, event 5", "does not hold 6z (id 129)"),
    ("mjlog", "<V33/>", "<V33/><W34/>", "hand 1, event 7", "it is for seat 2 to discard"),
    ("mjlog", 'doraHai="135"', 'doraHai="131"', "hand 1, event 9", "other indicators"),
    ("mjlog", 'ba="1,0"', 'ba="2,0"', "hand 2, event 3", "other counters"),
    ("tenhou6", "[47], [47]", "[47, 47], [47]", "hand 1, event 7", "indicator count of 2"),
    ("mjlog", 'ten="240,250,250,250"', 'ten="250,250,250,250"', "hand 1, event 3", "the scores"),
    ("mjlog", 'seed="0,1,0', 'seed="0,0,0', "hand 2, the deal", "East 1 (counters 0, stakes 0)"),
    ("mjlog", "913,101.3", "914,101.3", "hand 2, the end", "final scores [91400"),
    ("mjlog", "913,101.3", "913,111.3", "hand 2, the end", "results [111.3"),
    ("mjai", '"pai": "F"', '"pai": "C"', "hand 1, event 5 (line 8, seat 1 discards 7z)", "seat 1 lacks 7z"),
    ("mjai", '"pai": "F", "tsumogiri": false', '"pai": "F", "tsumogiri": true', "hand 1, event 5", "just drawn"),
    ("mjai", '"actor": 2, "pai": "9m"', '"actor": 2, "pai": "1m"', "hand 1, event 6", "a fifth 1m"),
    ("mjai", '"actor": 2, "pai": "9m"', '"actor": 3, "pai": "9m"', "hand 1, event 6", "that seat 2 draws"),
    ("mjai", '"actor": 1, "target": 0', '"actor": 3, "target": 0', "hand 1, event 4", "seat 3 lacks 11z"),
    ("mjai", '"actor": 0, "target": 2', '"actor": 3, "target": 2', "hand 1, event 8", "seat 3 has no win"),
    ("mjai", '"7s", "8s", "6p"', '"7s", "9p", "6p"', "hand 1, event 2", "declares ready with 1z): illegal"),
    ("mjai", '"7s", "8s", "6p"', '"7s", "6p"', "hand 1, the deal", "dealt 12 tiles, not 13"),
    ("mjai", '"reach", "actor": 0', '"reach", "actor": 1', "hand 1, event 2", "seat 1 declares ready, but"),
    ("mjai", '"reach_accepted", "actor": 0', '"reach_accepted", "actor": 1', "hand 1, event 3", "no stake is due"),
    ("mjai", '["pinfu", 1]', '["ipeko", 1]', "hand 1, event 8", "ipeko 1"),
    ("mjai", '"fan": 100', '"fan": 200', "hand 2, event 2", "a total han of 26"),
    ("tenhou6", "[48300, -16100", "[48400, -16200", "hand 2, event 2", "payments [48400"),
    ("tenhou6", "役満16000点∀", "役満8000点∀", "hand 2, event 2", "a value of 24000"),
    ("tenhou6", "平和(1飜)", "平和(2飜)", "hand 1, event 7", "pinfu 2"),
    ("tenhou6", '"p414141"', '"41p4141"', "hand 1, event 3", "no order of play"),
    ("tenhou6", "[43000, 25000, 7000", "[42000, 26000, 7000", "hand 2, the deal", "scores [42000"),
    ("botzone", "-28 44", "-29 45", "hand 1, event 11 (line 17, seat 3 wins from seat 2)", "payments"),
    ("botzone", "平和*1", "断幺*1", "hand 1, event 11", "All Simples 1"),
    ("botzone", "Chi W3", "Chi W4", "hand 1, event 9", "lacks 5m"),
    ("botzone", "T7 T8 B2 B3 B4 W9 W9", "T7 T8 B2 B3 B4 W9 W8", "hand 1, event 11", "has no win"),
    ("botzone", "T1 T2 T3 T4 T5 T6 T7", "B1 B1 B1 T4 T5 T6 T7", "hand 1, event 11", "seat 3 cannot win. "),
    ("botzone-log", '"score": [-8', '"score": [-9', "hand 1, event 11", "payments"),
    ("botzone-log", '"3": 44', '"3": 45', "hand 1, event 11", "scores"),
    ("botzone-log", '"2 J3"', '"2 J2"', "hand 1, event 2", "tells seat 0 '2 J2'"),
    ("botzone-log", '"PLAY W3"', '"PLAY W1"', "hand 1, event 9", "answers 'PLAY W1'"),
    ("botzone-log", '"action": "HU"', '"action": "WH"', "hand 1, event 11", "fault (WH) by seat 3"),
]
# fmt: on


@pytest.mark.parametrize(("name", "old", "new", "where", "what"), DOCTORED)
def test_a_doctored_record_is_reported_with_its_hand_and_event(name, old, new, where, what):
    first, *_ = problems(changed(samples.ALL[name], old, new))
    assert first.startswith(where) and what in first


def test_a_wrong_payment_that_is_carried_forward_is_one_problem_and_the_scores_stay_the_engines():
    record = samples.TENHOU6
    for old, new in ("[19000, 0, -18000", "[19100, 0, -18100"), ("[43000, 25000, 7000", "[43100, 25000, 6900"):
        record = changed(record, old, new)
    [verdict] = verdicts(changed(changed(record, "91300", "91400"), "-9100", "-9200"))
    assert [problem.split(":")[0][:15] for problem in verdict.problems] == ["hand 1, event 7"]
    assert verdict.scores == samples.FINAL_SCORES


def test_an_illegal_move_does_not_spoil_the_hands_after_it():
    [verdict] = verdicts(changed(samples.MJAI, '"pai": "F"', '"pai": "C"'))
    assert (len(verdict.problems), verdict.hands, verdict.wins, verdict.scores) == (1, 2, 1, samples.FINAL_SCORES)


def test_hands_that_are_missing_extra_or_out_of_order_are_problems():
    game = json.loads(exported(played("riichi", 0), "tenhou6"))
    log = game["log"]
    assert problems(json.dumps(game | {"log": log[1:]}))[0].startswith("hand 1, the deal")
    assert problems(json.dumps(game | {"log": [log[0], log[2], log[1], *log[3:]]}))[0].startswith("hand 2, the deal")
    assert "the rules play on" in problems(json.dumps(game | {"log": log[:-1]}))[0]
    assert "already over" in problems(json.dumps(game | {"log": [*log, log[-1]]}))[0]


def test_a_missing_kong_indicator_is_a_problem():
    lines = exported(played("riichi", 0), "mjai").splitlines()
    lines.remove(next(line for line in lines if '"dora"' in line))
    assert any("indicator count" in problem for problem in problems("\n".join(lines)))


def test_reading_refuses_a_record_that_breaks_the_rules(tmp_path):
    path = tmp_path / "two.txt"
    path.write_text(
        samples.BOTZONE + changed(samples.BOTZONE, "-28 44", "-29 45").replace("Match 7", "Match 8"), "utf-8"
    )
    games = formats.read_games(path)
    assert next(games).wins == 1
    with pytest.raises(RecordError, match=r"two.txt does not follow the rules: match 8, hand 1, event 11"):
        next(games)


@pytest.mark.parametrize("number", ["0002", "0005", "0016", "0023", "0027", "0097"])
def test_reference_riichi_games_agree_in_every_format(shared, number):
    pytest.importorskip("jansou")
    corpus.check_riichi(shared / "records", corpus.riichi_index(shared / "records")[number])


@pytest.mark.parametrize("name", corpus.MCR_WINS)
def test_reference_botzone_games_agree(shared, name):
    assert len(corpus.check_mcr(shared / "records", name, first=12)) == 12
