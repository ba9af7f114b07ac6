import json

import pytest

from tests.command import sparrow
from tests.rulebook.files import BUILT_IN, FRIDAY, write


def rules(*arguments):
    return sparrow("rules", *arguments)


def test_list_gives_the_variants_in_menu_order_then_house_rules_and_broken_files():
    write(FRIDAY, "friday")
    write("minimun: 1", "broken")
    shadowed = write("extends: riichi", "riichi")
    status, output, _ = rules("list", "--json")
    listed = json.loads(output)
    assert status == 0
    assert [each["id"] for each in listed[:2]] == ["riichi", "mcr"]
    assert [each["id"] for each in listed[len(BUILT_IN) :]] == ["friday", str(shadowed), "broken"]
    assert "broken.yaml, line 1, minimun" in listed[-1]["error"]


def test_list_reports_a_broken_file_apart_from_the_table():
    write("minimun: 1", "broken")
    _, output, messages = rules("list")
    assert "hongkong" in output
    assert "broken.yaml, line 1" in messages


def test_show_prints_flow_patterns_and_options():
    shown = " ".join(rules("show", "singapore", "--option", "limit=6 tai")[1].split())
    for expected in ("Paid on the spot", "at most 6 tai", "Ping Hu 4 tai", "平胡", "5 tai | *6 tai"):
        assert expected in shown


def test_show_as_json_has_values_and_the_choices_in_force():
    shown = json.loads(rules("show", write(FRIDAY), "--json", "--option", "Full Flush=6 faan")[1])
    assert (shown["name"], shown["minimum"], shown["limit"]) == ("Friday table", 1, 13)
    assert [shown["patterns"][name]["value"] for name in ("Evens", "Full Flush", "Nine Gates")] == [5, 6, "limit"]
    assert (shown["options"]["Full Flush"]["chosen"], shown["options"]["Minimum"]["chosen"]) == ("6 faan", "1 faan")


@pytest.mark.parametrize("command", ["show", "check"])
def test_names_from_a_file_print_as_plain_text(command):
    path = write('name: "[/red]\\e[2J:smile:"\npatterns: {"[bold]A": {value: 1, each: chow}}')
    shown = rules(command, path)[1]
    assert "[/red] [2J:smile:" in shown
    assert "[bold]A" in shown


def test_check_finds_a_hand_for_each_pattern_of_the_file():
    status, output, _ = rules("check", write(FRIDAY), "--json")
    report = json.loads(output)
    assert (status, report["ok"], report["problems"]) == (0, True, [])
    assert list(report["examples"]) == ["Half Flush", "Three Sisters", "Evens"]
    assert all(report["examples"].values())


@pytest.mark.parametrize(
    ("lines", "problem"),
    [
        (
            "patterns:\n Red:\n  value: 1\n  groups: [pung 7z]\n  example: 123m456p78s99p[666z]+6s",
            "line 6, patterns.Red.example: it scores",
        ),
        ("patterns: {Red: {value: 1, groups: [pung 7z], example: 777z+7z}}", "line 2, patterns.Red.example: the hand"),
        (
            "patterns: {Odd: {value: 1, wait: [two-sided], count: {pung: 4}}}",
            "line 2, patterns.Odd: no hand was found",
        ),
        ("options: {Stakes: {High: {minimum: 50}}}", "with Stakes=High: house.yaml, line 2"),
    ],
    ids=["wrong example", "short example", "no hand", "option"],
)
def test_check_reports_what_loading_does_not(lines, problem, monkeypatch):
    monkeypatch.setattr("game.scoring.examples._TRIES", 200)
    status, output, _ = rules("check", write(f"extends: hongkong\n{lines}"))
    assert status == 1
    assert problem in output


def test_check_refuses_a_broken_file():
    status, _, message = rules("check", write("extends: riichi\nminimun: 1"))
    assert (status, "line 2, minimun" in message) == (2, True)
