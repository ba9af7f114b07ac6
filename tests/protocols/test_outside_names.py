import json
import sys

import pytest
from msgspec.structs import replace

from ai.protocols.outside import Outside, split_command
from ai.roster import Bots
from game.engine.game import play_hand
from game.errors import SparrowError
from game.rulebook.schema import Indicators
from tests.engine.staging import rules_named
from tests.protocols.seating import Idle, seat, short_game

PYTHON = f'"{sys.executable}"'


@pytest.mark.parametrize(
    ("command", "windows", "words"),
    [
        ("./bot --name 'a b' c\\ d #1", False, ["./bot", "--name", "a b", "c d", "#1"]),
        (r'"C:\Program Files\bot.exe" C:\O' + "'Neil\\m.pt", True, [r"C:\Program Files\bot.exe", r"C:\O'Neil\m.pt"]),
        (r"\\server\bots\a.exe {seat}", True, [r"\\server\bots\a.exe", "{seat}"]),
    ],
)
def test_a_command_is_split_into_words_as_its_system_would(command, windows, words):
    assert split_command(command, windows) == words


@pytest.mark.parametrize(
    ("spec", "parsed"),
    [
        ("mjai:./bot timeout=3:x", Outside("mjai", "./bot timeout=3:x", 10)),
        (r"Akochan:C:\bot.exe", Outside("akochan", r"C:\bot.exe", 30)),
        ("botzone:timeout=0.5:./bot", Outside("botzone", "./bot", 0.5)),
        (r"python:C:\bots\mine.py:Mine", Outside("python", r"C:\bots\mine.py:Mine", 10)),
    ],
)
def test_an_outside_name_gives_a_protocol_a_target_and_a_time_limit(spec, parsed):
    assert Outside.parse(spec) == parsed


@pytest.mark.parametrize(
    ("spec", "cause"),
    [
        ("mjai", "needs a command"),
        ("botzone: ", "needs a command"),
        ("mjai:no-such-program-here 0", "'no-such-program-here': there is no such program"),
        (f'mjai:"{__file__}"', "name its interpreter first"),
        ('mjai:"unclosed', "no closing quotation"),
        ("mjai:timeout=nan:./bot", "timeout must be a number"),
        ("mjai:timeout=0:./bot", "timeout must be a number"),
        ("python:only_a_module", "must be python:MODULE:CLASS"),
    ],
)
def test_a_bad_outside_name_is_refused_with_its_cause(spec, cause):
    with pytest.raises(SparrowError, match=cause):
        Bots().trusting([spec]).check(spec)


def test_a_command_gets_its_seat_and_meets_no_shell(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rules = rules_named("riichi")
    script = "import json, sys; json.dump(sys.argv[1:], open('arguments', 'w'))"
    guest = seat(f'mjai:{PYTHON} -S -c "{script}" --id={{seat}} {{other}} $HOME * > made ; `id`', rules, 2)
    play_hand(short_game(rules), [Idle(), Idle(), guest, Idle()])
    arguments = json.loads((tmp_path / "arguments").read_text())
    assert arguments == ["--id=2", "{other}", "$HOME", "*", ">", "made", ";", "`id`"]
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize("spec", ["python:planted:Bot", " PYTHON :planted:Bot", f"mjai:{PYTHON} planted.py"])
def test_a_program_that_the_user_has_not_named_is_neither_started_nor_imported(spec, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "planted.py").write_text("open('ran', 'w').close()")
    roster = Bots().trusting(["greedy", "mjai:another"])
    with pytest.raises(SparrowError, match="only when you name it"):
        roster.check(spec)
    with pytest.raises(SparrowError, match="only when you name it"):
        roster.player(spec, rules_named("riichi"), 0, 0)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("protocol", "variant", "obstacle"),
    [
        ("mjai", "mcr", "flowers"),
        ("mjai-app", "mcr-competition", "no riichi"),
        ("akochan", "taiwanese", "hands of 16 tiles"),
        ("botzone", "riichi", "red fives"),
        ("botzone", "singapore", "animals"),
        ("botzone", "hongkong", "scoring other than"),
        ("botzone", "solo", "fewer than four seats"),
    ],
)
def test_rules_that_a_protocol_cannot_carry_are_refused(protocol, variant, obstacle):
    spec = f"{protocol}:{PYTHON}"
    with pytest.raises(SparrowError, match=f"the {protocol} protocol cannot carry .*{obstacle}"):
        seat(spec, rules_named(variant))
    with pytest.raises(SparrowError, match=obstacle):
        Bots().trusting([spec]).check(spec, rules_named(variant))


@pytest.mark.parametrize(("protocol", "suitable"), [("mjai", "riichi"), ("botzone", "mcr or mcr-competition")])
def test_a_refusal_names_the_rules_that_would_do(protocol, suitable):
    with pytest.raises(SparrowError, match=f"use rules such as {suitable}$"):
        seat(f"{protocol}:{PYTHON}", rules_named("solo"))


def test_only_akochan_needs_an_indicator_for_each_kong():
    rules = replace(rules_named("riichi"), indicators=Indicators(kongs=False))
    assert seat(f"mjai:{PYTHON}", rules).faults == []
    with pytest.raises(SparrowError, match="kongs that turn up no indicator"):
        seat(f"akochan:{PYTHON}", rules)
