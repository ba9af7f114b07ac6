"""`sparrow bot`: our players before other referees."""

import json

import pytest
import typer
from hypothesis import given, settings
from hypothesis import strategies as st
from typer.testing import CliRunner

from ai.cli.bot import bot
from ai.protocols.botzone_seat import BotzoneSeat
from ai.protocols.botzone_words import KEEP_RUNNING
from ai.protocols.mjai_seat import MjaiSeat
from ai.roster import Bots
from game.engine.game import Game, play_hand
from game.errors import SparrowError
from tests.engine.drivers import Reckless
from tests.engine.staging import rules_named
from tests.protocols.referees import botzone_logs, riichienv_hands
from tests.protocols.seating import SPARROW, seat

HAND = ["1m", "2m", "3m", "4p", "5p", "6p", "7s", "8s", "9s", "2s", "3s", "N", "N"]
DEAL = {
    "type": "start_kyoku",
    "bakaze": "E",
    "kyoku": 1,
    "honba": 0,
    "kyotaku": 0,
    "oya": 0,
    "dora_marker": "9p",
    "scores": [25000] * 4,
    "tehais": [["?"] * 13, HAND, ["?"] * 13, ["?"] * 13],
}
OPENING = ["0 0 0", "1 0 0 0 0 W1 W2 W3 W4 W5 W6 W7 W8 W9 B1 B1 T2 T3"]


def run(lines, *arguments):
    app = typer.Typer(context_settings={"obj": Bots()})
    app.command()(bot)
    typed = "".join(f"{line if isinstance(line, str) else json.dumps(line)}\r\n" for line in lines)
    return CliRunner().invoke(app, ["greedy", *arguments], input=typed, catch_exceptions=False).stdout.splitlines()


def mjai(lines, *arguments):
    return [json.loads(line) for line in run(lines, "--protocol=mjai", *arguments)]


def turn(actor, tile, drawn="?"):
    return [
        {"type": "tsumo", "actor": actor, "pai": drawn},
        {"type": "dahai", "actor": actor, "pai": tile, "tsumogiri": True},
    ]


def types(answers):
    return [answer["type"] for answer in answers]


def test_each_line_that_holds_an_array_gets_exactly_one_answer():
    lines = [[{"type": "start_game"}], [], [DEAL, *turn(0, "4s")], [{"type": "hora"}], [{"type": "end_game"}]]
    answers = mjai(lines, "--seat=1")
    assert types(answers) == ["none", "none", "hora", "none", "none"]
    assert answers[2] == {"type": "hora", "actor": 1, "target": 0, "pai": "4s"}


def test_single_events_are_answered_only_when_the_seat_can_act():
    start = {"type": "start_game", "id": 1}
    lines = [
        "\ufeff" + json.dumps(start),
        "",
        DEAL,
        {"type": "novel", "scores": 1},
        *turn(0, "C"),
        turn(1, "C", "C")[0],
    ]
    assert types(mjai(lines)) == ["reach"]
    assert types(mjai([{"type": "hello"}, *lines], "--every-line")) == ["join", *["none"] * 5, "reach"]
    assert mjai([*lines[:-1], lines[-1] | {"can_act": False}]) == []


def test_a_riichi_takes_its_discard_from_the_echo():
    lines = [[DEAL, *turn(0, "C"), turn(1, "C", "C")[0]], [{"type": "reach", "actor": 1}]]
    assert mjai(lines) == [{"type": "reach", "actor": 1}, {"type": "dahai", "actor": 1, "pai": "C", "tsumogiri": True}]


def test_a_win_that_went_by_within_a_batch_makes_the_seat_furiten():
    opening = [DEAL, *turn(0, "C"), *turn(1, "C", "C")]
    assert types(mjai([[*opening, *turn(2, "P"), *turn(3, "4s")]])) == ["hora"]
    assert types(mjai([[*opening, *turn(2, "1s"), *turn(3, "4s")]])) == ["none"]


def test_scores_are_followed_where_the_deal_lacks_them():
    deal = {key: value for key, value in DEAL.items() if key != "scores"}
    draw = [deal, *turn(0, "C"), turn(1, "C", "C")[0]]
    assert types(mjai([draw])) == ["reach"]
    assert types(mjai([[deal, {"type": "hora", "scores": [49500, 500, 25000, 25000]}, *draw]])) == ["dahai"]


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["{"], "input line 1: it is not JSON"),
        (["[3]"], 'an object with a "type"'),
        (turn(0, "C"), "tsumo comes before start_kyoku"),
        ([DEAL, {"type": "tsumo"}], "input line 2: tsumo lacks the key 'actor'"),
        ([DEAL, *turn(0, "8z")], "'8z' is not a tile"),
        ([DEAL, *turn(4, "C")], "a seat is 0, 1, 2 or 3"),
        ([DEAL, *turn(0, "C"), *turn(1, "P", "C")], "a tile that is not there"),
        ([DEAL | {"tehais": [HAND] * 3}], "only with four"),
        ([DEAL | {"tehais": [HAND] * 4}], "name the seat with --seat"),
        ([DEAL | {"tehais": [["N"] * 13, [], [], []]}], "a fifth copy"),
        (["x" * 2_000_000], "longer than the limit"),
    ],
)
def test_bad_mjai_input_is_named(lines, cause):
    with pytest.raises(SparrowError, match=cause):
        mjai(lines)


@pytest.mark.parametrize(
    ("lines", "answer"),
    [
        (["3", OPENING[0], "PASS", OPENING[1], "PASS", "2 T4"], "HU"),
        (["1", *OPENING, "2 T4"], "HU"),
        ([{"requests": [*OPENING, "2 T4"], "responses": ["PASS"] * 2, "data": ""}], '{"response": "HU"}'),
        ([{"requests": OPENING[:1], "responses": []}, json.dumps(OPENING[1]), "2 J1"], '{"response": "PLAY J1"}'),
    ],
)
def test_botzone_is_answered_in_the_mode_that_it_asks_in(lines, answer):
    assert run(lines, "--protocol=botzone")[-2:] == [answer, KEEP_RUNNING]


def test_with_once_a_botzone_bot_answers_one_turn_and_does_not_ask_to_stay():
    assert run(["1", *OPENING], "--protocol=botzone", "--once") == ["PASS"]


def test_the_history_says_which_of_two_kongs_was_made():
    history = ["0 0 0", "PASS", "1 0 0 0 0 W1 W1 W1 W1 J1 J1 J1 J1 B1 B5 T1 T5 T9", "PASS", "2 F1"]
    for kong, held in (("W1", "J1"), ("J1", "W1")):
        lines = ["5", *history, f"GANG {kong}", "3 0 GANG", "PASS", "2 F2"]
        assert run([*lines, f"3 0 PLAY {held}"], "--protocol=botzone")[-2] == "PASS"
        with pytest.raises(SparrowError, match="not there"):
            run([*lines, f"3 0 PLAY {kong}"], "--protocol=botzone")


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        (["2", "0 0 0"], "history of 2 turns is incomplete"),
        ([{"requests": OPENING, "responses": []}], "one fewer"),
        (["2 W1"], "request '2 W1': it is not one that can come here"),
        ([OPENING[0], "1 0 0 0 0 W1"], "must be dealt 13 tiles"),
        ([*OPENING, "3 0 BUHUA H1"], "use --rules mcr"),
        ([*OPENING, "2 W1", "2 W1"], "not due to draw"),
    ],
)
def test_bad_botzone_input_is_named(lines, cause):
    with pytest.raises(SparrowError, match=cause):
        run(lines, "--protocol=botzone")


def test_the_bot_command_refuses_rules_that_its_protocol_cannot_carry():
    with pytest.raises(SparrowError, match="cannot carry"):
        run([], "--protocol=mjai", "--rules=taiwanese")


TILE = st.sampled_from(["1m", "2m", "3m", "N", "5pr", "1s", "?", 3])
EVENT = st.fixed_dictionaries(
    {
        "type": st.sampled_from(["tsumo", "dahai", "chi", "pon", "daiminkan", "kakan", "ankan", "reach", "dora"]),
        "actor": st.integers(0, 2),
        "pai": TILE,
        "dora_marker": TILE,
        "consumed": st.lists(TILE, max_size=4) | st.builds(lambda tile, n: [tile] * n, TILE, st.integers(2, 4)),
    }
)
NAME = st.sampled_from(["W1", "W2", "W9", "B1", "T1", "J1", "J3", "H1"])
REQUEST = st.builds(
    lambda start, tiles: " ".join([start, *tiles]),
    st.sampled_from(
        ["2", *(f"3 {n} {v}" for n in "01" for v in ("DRAW", "PLAY", "PENG", "CHI", "GANG", "BUGANG", "BUHUA"))]
    ),
    st.lists(NAME, max_size=2),
)


@settings(max_examples=25, derandomize=True, deadline=None)
@given(st.lists(EVENT, max_size=25), st.lists(REQUEST, min_size=20, max_size=60))
def test_any_order_of_events_gets_an_answer_or_a_clear_error(events, requests):
    player = Reckless(0)
    at_mjai = MjaiSeat(rules_named("riichi"), lambda seat: player)
    at_botzone = BotzoneSeat(rules_named("mcr"), lambda seat: player)
    for reply, lines, size in (
        (at_mjai.reply, [json.dumps([event]) for event in (DEAL, *events)], 1),
        (lambda line: at_botzone.reply(line, iter(())), OPENING + requests, 2),
    ):
        for line in lines:
            try:
                assert len(reply(line)) == size
            except SparrowError as error:
                assert str(error)


def test_riichienv_finds_no_illegal_move():
    players = [Reckless(seat) for seat in range(4)]
    seats = [MjaiSeat(rules_named("riichi"), players.__getitem__, seat) for seat in range(4)]
    tally = riichienv_hands([each.reply for each in seats], 15)
    assert {"chi", "pon", "reach", "hora"} <= set(tally)


def test_recorded_botzone_requests_are_answered_legally_and_no_win_is_missed(shared):
    rules = rules_named("mcr-competition")
    player = Bots().player("greedy", rules, 0, 0)
    table = BotzoneSeat(rules, lambda seat: player)
    path = shared / "records" / "mcr" / "ladder-2026-protocol.jsonl.gz"
    tally = botzone_logs(lambda line: table.reply(line, iter(())), path, whole_history=False, matches=8)
    assert tally["HU"] >= 5
    assert tally["wins let go"] == 0


def test_the_real_command_sits_at_our_own_table_and_plays_as_it_does_inside():
    rules = rules_named("riichi")
    outside, inside = Game(rules, 5), Game(rules, 5)
    guest = seat(f"mjai:timeout=300:{SPARROW} bot greedy --protocol mjai", rules)
    greedy = [Bots().player("greedy", rules, 0, place) for place in range(4)]
    try:
        play_hand(outside, [guest, *greedy[1:]])
    finally:
        guest.close()
    play_hand(inside, greedy)
    assert guest.faults == []
    assert outside.steps == inside.steps
