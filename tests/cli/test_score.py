import json

import pytest

from game.cli import batch
from tests.command import sparrow

PING_HU = {"concealed": "23678m456p99s", "melds": [{"type": "chow", "tiles": "789s"}], "win": "4m", "seat": "S"}
PING_HU_SCORE = {
    "valid": True,
    "total": 4,
    "patterns": {"Ping Hu": 4},
    "payments": {"E": -16, "S": 32, "W": -8, "N": -8},
}


def score(*arguments, stdin=b""):
    return sparrow("score", *arguments, stdin=stdin)


def lines(output):
    return [json.loads(line) for line in output.splitlines()]


def test_json_gives_the_patterns_and_payments():
    status, output, _ = score("23678m456p99s[789s]+4m", "--rules", "singapore", "--seat", "S", "--json")
    assert (status, lines(output)) == (0, [PING_HU_SCORE])


def test_riichi_adds_fu_and_takes_dora_flags_honba_and_options():
    words = "234m 345p 23478s 99p +6s --flag riichi --dora 1m --ura 2m --repeats 1 --seat w --discarder s --json"
    _, output, _ = score(*words.split(), "--option", "kiriage=on")
    assert json.loads(output) == {
        "valid": True,
        "total": 4,
        "fu": 30,
        "patterns": {"riichi": 1, "pinfu": 1, "dora": 1, "ura dora": 1},
        "payments": {"E": 0, "S": -8300, "W": 8300, "N": 0},
    }


def test_a_hand_that_cannot_win_is_an_answer_with_a_reason():
    status, output, _ = score("23678m456p99s[789s]+4m", "--rules", "mcr", "--json")
    expected = {"valid": False, "total": 2, "patterns": {"All Chows": 2}, "reason": "2 fan; this table needs 8"}
    assert (status, json.loads(output)) == (0, expected)
    assert "Cannot win: 2 fan; this table needs 8" in score("23678m456p99s[789s]+4m", "--rules", "mcr")[1]


def test_people_see_the_reading_the_fu_and_the_sum():
    shown = " ".join(score("222m777p44s(1111z)55z+4s", "--seat", "W")[1].split())
    for part in (
        "222m 777p 444s 55z (1111z) West takes 4s from South",
        "sanankou 三暗刻 2 222m 777p 1111z Total 5 han, Mangan",
        "Concealed kan of honours 32 Rounded up 6 Total 80 fu",
        "The discarder pays 4 × 2,000 = 8,000 East 0 South -8,000 West +8,000",
    ):
        assert part in shown


def test_a_house_patterns_name_is_printed_as_it_is(tmp_path):
    path = tmp_path / "house.yaml"
    path.write_text('name: House\npatterns: {"[red]:cat:[/b]": {value: 1, only: suits}}')
    assert "[red]:cat:[/b]" in score("23678m456p99s[789s]+4m", "--rules", path)[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["11111m456p99s789s+4m"], "a fifth 1m"),
        (["123m+4m"], "has 4 tiles"),
        ([], "give a hand"),
        (["123m+4m", "--batch", "-"], "each hand carries its own keys"),
        (["--batch", "no such file.json"], "no such file.json cannot be read"),
    ],
)
def test_bad_input_gets_one_message_and_status_2(arguments, message):
    status, output, error = score(*arguments, "--json")
    assert (status, output, error.count("\n")) == (2, "", 1)
    assert message in error


@pytest.mark.parametrize(
    "data",
    [
        pytest.param(json.dumps([PING_HU] * 2, indent=2).encode(), id="a list"),
        pytest.param(
            f"\n{json.dumps(PING_HU)}\r\n\r\n{json.dumps(PING_HU)}".encode("utf-8-sig"), id="lines, BOM, CRLF"
        ),
        pytest.param(json.dumps([PING_HU] * 2).upper().encode("utf-16"), id="UTF-16, upper case"),
        pytest.param(
            json.dumps([PING_HU | {"bonus": None, "about": [1], "melds": ["[789s]"]}] * 2).encode(), id="loose"
        ),
    ],
)
def test_a_batch_reads_the_same_however_it_was_saved(data):
    status, output, _ = score("--rules", "singapore", "--batch", "-", stdin=data)
    assert (status, lines(output)) == (0, [PING_HU_SCORE] * 2)


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ('{"concealed": ', "not JSON"),
        ("[1]", "Expected 'object'"),
        ('{"win": "4m"}', "missing required field 'concealed'"),
        (json.dumps(PING_HU | {"self_draw": "yes"}), "'self_draw'"),
        (json.dumps(PING_HU | {"melds": [{"type": "pung", "tiles": "789s"}]}), "is a chow, but its type says pung"),
        (json.dumps(PING_HU | {"melds": [{"type": "chw", "tiles": "789s"}]}), "did you mean 'chow'"),
        pytest.param('{"a":' * 5000, "nested too deeply", id="deep"),
        pytest.param(json.dumps(PING_HU | {"about": "x" * 70_000}), "limit of 64 KB", id="large"),
    ],
)
def test_a_bad_hand_in_a_batch_gives_an_error_line_and_the_rest_go_on(bad, message):
    status, output, error = score(
        "--rules", "singapore", "--batch", "-", stdin=f"{bad}\n{json.dumps(PING_HU)}".encode()
    )
    first, second = lines(output)
    assert (status, second) == (2, PING_HU_SCORE)
    assert message in first["error"]
    assert "1 of 2 hands" in error


def test_a_cut_off_or_oversized_batch_is_refused_whole(monkeypatch):
    data = json.dumps([PING_HU] * 20, indent=1).encode()
    status, output, error = score("--batch", "-", stdin=data[:-20])
    assert (status, output, "truncated" in error) == (2, "", True)
    monkeypatch.setattr(batch, "MAX_BYTES", 1024)
    assert "standard input is larger than the limit of 1 KB" in score("--batch", "-", stdin=data)[2]


@pytest.mark.parametrize("variant", ["taiwanese", "singapore", "hongkong"])
def test_a_batch_of_the_reference_hands_gives_their_scores_and_payments(shared, variant):
    path = shared / "specs" / "examples" / f"{variant}.json"
    status, output, _ = score("--rules", variant, "--batch", path)
    assert status == 0
    for example, answer in zip(json.loads(path.read_bytes()), lines(output), strict=True):
        answer.pop("reason", None)
        assert {"payments": dict.fromkeys("ESWN", 0)} | answer == example["expect"], example["about"]
