"""Real processes that behave, and that do not."""

import json
import subprocess
import sys
import threading
import time

import pytest

from ai.protocols.program import FaultError, Program
from game import folders
from game.engine.game import Game, play, play_hand
from game.engine.players import close_all
from tests.engine.staging import rules_named
from tests.protocols.seating import (
    MJAI_DIALECTS,
    Idle,
    deal_short_hand,
    mock_spec,
    rules_for,
    seat,
    short_game,
    signed,
    survivors,
)

posix = pytest.mark.skipif(sys.platform == "win32", reason="looks for processes with a POSIX signal")
BOTZONE_MODES = ("simple", "json", "simple-running", "json-running-quoted", "json-running-bare")


def faults_in(dialect, vice, folder="", hands=1, timeout=20, draws=9):
    """Whatever the mock does, the game is that of four seats that make default moves."""
    rules = rules_for(dialect)
    guest = seat(mock_spec(dialect, vice, folder, timeout), rules)
    game, expected = Game(rules), Game(rules)
    try:
        for _ in range(hands):
            play_hand(deal_short_hand(game, draws), [guest, Idle(), Idle(), Idle()])
            play_hand(deal_short_hand(expected, draws), [Idle()] * 4)
    finally:
        guest.close()
    assert game.steps == expected.steps
    return guest.faults


def heard(folder):
    return (folder / "input.log").read_text().splitlines()


@pytest.mark.parametrize("dialect", MJAI_DIALECTS + BOTZONE_MODES)
def test_a_sound_bot_plays_without_a_fault_in_each_dialect_and_mode(dialect, tmp_path):
    assert faults_in(dialect, "none", tmp_path, hands=2, draws=5) == []
    assert len(heard(tmp_path)) > 5


@pytest.mark.parametrize(("dialect", "vice"), [("simple", "counting"), ("json", "counting"), ("json", "indenting")])
def test_a_botzone_bot_may_keep_data_between_turns_and_indent_its_json(dialect, vice):
    assert faults_in(dialect, vice, draws=1) == []


def test_an_mjai_bot_hears_a_whole_game_with_no_hidden_tile(tmp_path):
    rules = rules_named("riichi", Length="One hand")
    guest = seat(mock_spec("mjai", "none", tmp_path), rules, 2)
    play(Game(rules), [Idle(), Idle(), guest, Idle()])
    first, deal, *events = map(json.loads, heard(tmp_path))
    assert (first["id"], len(first["names"]), first["kyoku_first"], first["aka_flag"]) == (2, 4, 0, True)
    assert [hand == ["?"] * 13 for hand in deal["tehais"]] == [True, True, False, True]
    draws = [event for event in events if event["type"] == "tsumo"]
    assert len(draws) == 70
    assert all((event["pai"] != "?") == event["can_act"] == (event["actor"] == 2) for event in draws)
    assert [event["type"] for event in events[-3:]] == ["ryukyoku", "end_kyoku", "end_game"]


@pytest.mark.parametrize("dialect", ["mjai-app", "simple-running"])
@pytest.mark.parametrize(
    ("vice", "kind", "detail"),
    [
        ("crash", "crash", "ended with status 1: out of luck"),
        ("flood", "flood", "flooded"),
        ("endless-line", "flood", "flooded"),
        ("illegal", "illegal", "when it could discard"),
        ("garbage", "illegal", "[31m not JSON"),
    ],
)
def test_a_fault_is_noted_and_the_default_move_is_made(dialect, vice, kind, detail):
    (fault,) = faults_in(dialect, vice, draws=5)
    assert (fault.kind, fault.hand) == (kind, 1)
    assert detail in fault.detail
    assert fault.detail.isprintable()


def test_a_bot_that_hangs_runs_out_of_time():
    (fault,) = faults_in("mjai", "hang", timeout=0.3)
    assert fault.kind == "timeout"
    assert fault.detail.startswith("gave no answer in 0.")


def test_endless_blank_lines_are_a_flood():
    assert [fault.kind for fault in faults_in("mjai", "blank-lines", timeout=1)] in (["flood"], ["timeout"])


def test_a_bot_may_write_any_amount_to_standard_error():
    assert faults_in("mjai", "noisy") == []


def test_a_crashed_bot_sits_out_the_hand_and_is_started_again_for_the_next(tmp_path):
    assert [(fault.kind, fault.hand) for fault in faults_in("mjai", "crash", tmp_path, hands=2, draws=16)] == [
        ("crash", 1),
        ("crash", 2),
    ]
    assert sum("start_game" in line for line in heard(tmp_path)) == 2


def test_a_bot_sits_out_the_hand_after_three_illegal_answers():
    assert [fault.hand for fault in faults_in("mjai", "always-illegal", hands=2, draws=50)] == [1, 1, 1, 2, 2, 2]


def test_a_false_win_is_counted_even_where_the_seat_had_no_choice():
    (fault,) = faults_in("simple-running", "false-win")
    assert fault.kind == "illegal"
    assert "'HU'" in fault.detail


def test_a_program_that_speaks_neither_botzone_mode_is_told_so():
    rules = rules_for("simple")
    guest = seat(f'botzone:"{sys.executable}" -S -c "raise SystemExit(3)"', rules)
    play_hand(short_game(rules), [guest, Idle(), Idle(), Idle()])
    assert [fault.detail for fault in guest.faults] == [
        "in simple mode ended with status 3; in JSON mode ended with status 3"
    ]


@posix
@pytest.mark.parametrize(("vice", "kinds"), [("crash", ["crash"]), ("sound", [])])
def test_no_child_or_grandchild_outlives_the_game(vice, kinds, tmp_path):
    faults = faults_in("mjai", f"{vice}-with-children", tmp_path)
    assert [fault.kind for fault in faults] == kinds
    assert len(signed(tmp_path)) == 5
    assert survivors(tmp_path, wait=0 if sys.platform == "linux" else 5) == []


def await_children(folder):
    deadline = time.monotonic() + 60
    while len(signed(folder)) < 5:
        assert time.monotonic() < deadline
        time.sleep(0.02)


@posix
def test_closing_from_another_thread_releases_a_waiting_game_and_is_no_fault(tmp_path):
    rules = rules_for("mjai")
    players = [seat(mock_spec("mjai", "hang-with-children", tmp_path, timeout=600), rules), Idle(), Idle(), Idle()]
    thread = threading.Thread(target=play_hand, args=[short_game(rules), players])
    thread.start()
    await_children(tmp_path)
    close_all(players)
    thread.join(30)
    assert not thread.is_alive()
    assert players[0].faults == []
    assert survivors(tmp_path, wait=5) == []


@posix
def test_a_hung_bot_and_its_children_end_when_sparrow_is_killed(tmp_path):
    script = (
        "import sys, time; from ai.protocols.program import Program; from ai.protocols.outside import split_command\n"
        "Program(split_command(sys.argv[1]), 60).send(sys.argv[2], sys.argv[2]); time.sleep(60)"
    )
    command = mock_spec("mjai", "hang-with-children", tmp_path).split(":", 2)[2]
    draw = json.dumps({"type": "tsumo", "actor": 0, "pai": "1m", "can_act": True})
    with subprocess.Popen([sys.executable, "-c", script, command, draw], cwd=folders.ROOT) as sparrow:
        try:
            await_children(tmp_path)
        finally:
            sparrow.kill()
    assert survivors(tmp_path, wait=10) == []


def test_a_program_that_never_reads_cannot_block_the_writer():
    program = Program([sys.executable, "-S", "-c", "import time; time.sleep(60)"], 0.05)
    program.send("x" * 2_000_000)
    with pytest.raises(FaultError, match=r"gave no answer in 0\.1 s"):
        program.answer()
    program.stop()
    assert program.has_ended()
