import contextlib
import gzip
import json
import re
import tracemalloc

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from game.engine.game import Game
from game.errors import RecordError
from game.records import formats, save, source
from game.records.save import Save
from tests.records import samples
from tests.records.games import exported, moves, played, read_back, verdicts

RESAVED = {
    "utf-8 mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 big-endian, no mark": lambda text: text.encode("utf-16-be"),
    "crlf and blank lines": lambda text: ("\n \n" + text + "\n\n").replace("\n", " \r\n\r\n").encode(),
    "gzip": lambda text: gzip.compress(text.encode("utf-8-sig")),
    "upper case": lambda text: re.sub(r"\b(TRUE|FALSE|NULL)\b", lambda word: word[0].lower(), text.upper()).encode(),
    "lower case": lambda text: text.lower().encode(),
}


def opened(tmp_path, data):
    path = tmp_path / "record"
    path.write_bytes(data.encode() if isinstance(data, str) else data)
    return list(formats.read_games(path))


@pytest.mark.parametrize("how", RESAVED)
@pytest.mark.parametrize("name", samples.ALL)
def test_a_record_saved_another_way_is_the_same_game(tmp_path, name, how):
    [game] = opened(tmp_path, RESAVED[how](samples.ALL[name]))
    assert moves(game) == moves(read_back(samples.ALL[name])[0])


@pytest.mark.parametrize("number", [str, float])
@pytest.mark.parametrize("name", ["mjai", "tenhou6", "botzone-log"])
def test_whole_numbers_may_be_written_as_text_or_with_a_point(name, number):
    record = "\n".join(json.dumps(json.loads(line, parse_int=number)) for line in samples.ALL[name].splitlines())
    assert read_back(record)[0].steps == read_back(samples.ALL[name])[0].steps


@pytest.mark.parametrize(("name", "code_page"), [("tenhou6", "cp932"), ("botzone", "gbk")])
def test_a_legacy_code_page_is_read_where_the_formats_own_words_prove_it(name, code_page):
    [game], [clean] = read_back(samples.ALL[name].encode(code_page)), read_back(samples.ALL[name])
    assert (game.steps, game.names) == (clean.steps, clean.names)


@pytest.mark.parametrize(("name", "code_page"), [("mjai", "cp932"), ("tenhou6", "cp1252"), ("tenhou6", "gbk")])
def test_any_other_legacy_code_page_is_named_as_the_cause(name, code_page):
    with pytest.raises(RecordError, match="legacy code page"):
        verdicts(samples.ALL[name].encode(code_page, "replace"))


@pytest.mark.parametrize(
    "record",
    [
        samples.MJLOG.replace('type="1"', 'type="17"'),
        re.sub(r'hai3="[^"]*"', 'hai3=""', samples.MJLOG),
        samples.TENHOU6.replace("般東", "三般東"),
        samples.TENHOU6.replace('"name"', '"ratingc": "PF3", "name"'),
        samples.TENHOU6.replace(json.dumps(samples.TENHOU6_HANDS[0][13]), "[]"),
        samples.MJAI.replace(', "D"]', "]"),
        samples.MJAI.replace('"reach"', '"nukidora"'),
        re.sub(r', \[[^][]*\]\], "honba"', '], "honba"', samples.MJAI),
    ],
    ids=range(8),
)
def test_a_three_player_game_says_just_that(record):
    with pytest.raises(RecordError, match=r"^is a three-player game"):
        verdicts(record)


@pytest.mark.parametrize("name", samples.ALL)
def test_a_record_cut_anywhere_says_that_it_is_truncated(name):
    data = samples.ALL[name].encode()
    end = {"mjai": data.rfind(b'{"type": "hora"') + 20, "botzone": len(data) - 3}.get(name, len(data))
    for size in range(9, end, 3):
        with pytest.raises(RecordError, match=r"^is truncated"):
            verdicts(data[:size])


def test_a_cut_gzip_file_says_that_it_is_truncated(tmp_path):
    with pytest.raises(RecordError, match="record is truncated"):
        opened(tmp_path, gzip.compress(samples.MJAI.encode())[:-20])


@pytest.mark.parametrize(
    ("record", "cause"),
    [
        ("", "is empty"),
        (" \n", "is empty"),
        ("name: Riichi\n", "not a record that Sparrow reads"),
        ('{"name": "x"}', "not a record that Sparrow reads"),
        ("<html></html>", "not an mjlog record"),
        (b"\x1f\x8b" + b"x" * 40, "gzip data cannot be unpacked"),
        (samples.MJAI.replace('"9m"', '"?"'), "one seat's view"),
        (samples.MJAI.replace('"pai": "F"', '"pai": "0z"'), "line 8: '0z' is not a tile in mjai"),
        (samples.MJAI.replace('"actor": 2', '"actor": 4'), "line 9: Expected `int` <= 3"),
        (samples.MJAI.replace('"actor": 2', '"actor" 2'), "line 9: expecting ':'"),
        (samples.MJAI.replace('"actor": 2', '"actor": ' + "2" * 5000), "line 9: a number is too long"),
        (samples.MJLOG.replace("<V33/>", "<V333/>"), "<V333>: 333 is not a tile"),
        (samples.MJLOG.replace("<V33/>", "<V33>"), "damaged XML"),
        (samples.MJLOG.replace(' who="1"', ""), "<N>: 'who' is missing"),
        (samples.TENHOU6.replace("[41], ", "", 1), "in hand 1: it has 16 of the 17 parts"),
        (samples.TENHOU6.replace("[36], []", "[30], []"), "in hand 2: '30' is not a tile"),
        (samples.BOTZONE.replace("Play W5", "Throw W5"), "line 12: 'Player 0 Throw W5' is not a line"),
        (samples.BOTZONE.replace("Wind 1\n", ""), "needs its 'Wind'"),
    ],
    ids=lambda value: str(value)[-30:],
)
def test_what_cannot_be_read_names_the_file_and_the_cause(tmp_path, record, cause):
    with pytest.raises(RecordError, match=rf"record .*{re.escape(cause)}"):
        opened(tmp_path, record)


def gzip_bomb():
    return gzip.compress(b" " * (1 << 20)) * 1000


ENTITIES = "".join(f'<!ENTITY e{level + 1} "{f"&e{level};" * 10}">' for level in range(12))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (gzip_bomb, "after gzip than the limit of 64 MB"),
        (lambda: '{"log":' + "[" * 200_000, "limit of 32 levels"),
        (lambda: '{"log":' + "[" * 40 + "1" + "]" * 40 + "}", "limit of 32 levels"),
        (lambda: "<mjloggm>" + "<a>" * 200_000, "limit of 32 levels"),
        (lambda: f'<!DOCTYPE m [<!ENTITY e0 "x">{ENTITIES}]><mjloggm ver="&e12;"/>', "XML entities"),
        (lambda: '{"log":["' + "x" * (9 << 20) + '"]}', "game larger than the limit of 8 MB"),
        (lambda: "<mjloggm>" + "<T1/>" * (2 << 20) + "</mjloggm>", "game larger than the limit of 8 MB"),
        (lambda: samples.BOTZONE.replace("Player 0 Draw J3\n", "Player 0 Draw J3\n" * 2000), "limit of 1,000 events"),
        (lambda: "\n".join(samples.MJAI.split("\n")[1:2] * 1001), "limit of 1,000 hands"),
    ],
)
def test_past_a_limit_a_file_is_refused_with_little_memory(tmp_path, make, cause):
    data = make()
    tracemalloc.start()
    try:
        with pytest.raises(RecordError, match=cause):
            opened(tmp_path, data)
        assert tracemalloc.get_traced_memory()[1] < 40 << 20
    finally:
        tracemalloc.stop()


def test_a_file_past_the_size_limit_is_refused(tmp_path):
    with (tmp_path / "huge").open("wb") as file:
        file.truncate(source.MAX_BYTES + 1)
    with pytest.raises(RecordError, match="huge is larger than the limit of 64 MB"):
        list(formats.read_games(tmp_path / "huge"))


def test_json_values_are_the_same_wherever_the_window_falls(monkeypatch):
    values = [{"type": "é\\" * size, "n": [True, 1.5e10, -size]} for size in range(12)]
    whole = "\n".join(map(json.dumps, values))
    for size in range(150, 230):
        monkeypatch.setattr(source, "MAX_GAME_BYTES", size)
        assert list(source.json_values(whole)) == list(enumerate(values, 1))


@pytest.mark.parametrize("to", ["sparrow", "mjai", "tenhou6"])
def test_names_stay_plain_text_through_an_export(to):
    name = '%1B%5B2J%0A"}<b>%E2%80%AE'.replace('"', "%22").replace("<", "%3C") + "x" * 500
    [game] = read_back(samples.MJLOG.replace('n2="C"', f'n2="{name}"'))
    assert game.names[2] == ' [2J "}<b> '.ljust(100, "x")
    assert read_back(exported(game, to))[0].names == game.names


_TOKEN = re.compile(r'"[^"]*"|[\w.-]+|\n|.')
_ODD = [
    "",
    "0",
    "3",
    "4",
    "-1",
    "60",
    "135",
    "1e99",
    "NaN",
    "9" * 30,
    "null",
    "true",
    "[]",
    "[[]]",
    "{}",
    '""',
    '"?"',
    '"1f"',
]


@st.composite
def mangled(draw, record, start=0):
    """`record` with a few tokens dropped, or replaced by odd values or by others of its own."""
    tokens = re.findall(r"[\w.-]+|\W", record) if record.startswith("<") else _TOKEN.findall(record[start:])
    values = [place for place, token in enumerate(tokens) if token[0].isalnum() or len(token) > 1]
    rng = draw(st.randoms(use_true_random=True))
    for _ in range(draw(st.integers(1, 3))):
        place = rng.choice(values)
        alike = [tokens[other] for other in values if len(tokens[other]) == len(tokens[place])]
        tokens[place] = rng.choice(alike) if rng.random() < 0.7 else rng.choice(_ODD)
    return record[:start] + "".join(tokens)


QUICK = settings(max_examples=120, derandomize=True, deadline=None, database=None)


@pytest.mark.parametrize("name", samples.ALL)
@QUICK
@given(data=st.data())
def test_a_mangled_record_is_refused_or_gives_a_game_that_can_be_saved(name, data):
    try:
        found = verdicts(data.draw(mangled(samples.ALL[name])))
    except RecordError as error:
        assert str(error).startswith(("is ", "has ", "holds "))
        return
    for verdict in found:
        assert all(re.match(r"hand \d+, (event \d+|the deal|the end)", problem) for problem in verdict.problems)
        if not verdict.problems:
            assert read_back(save.encode(verdict.save))[0].steps == verdict.save.steps


@pytest.mark.parametrize("name", ["riichi", "singapore"])
@QUICK
@given(data=st.data())
def test_a_mangled_save_is_refused_or_can_be_played_on(name, data):
    game = played(name, 0, 1)
    record = save.encode(Save(game.setup, game.steps[:25])).decode()
    record = data.draw(mangled(record, record.index("\n"))).encode()
    with contextlib.suppress(RecordError):
        verdicts(record)
        again = save.decode(record)
        resumed = Game(again.setup.rules)
        resumed.restore(again.steps)
        while resumed.decision and len(resumed.steps) < 35:
            resumed.act(resumed.decision.legal[0])
        assert resumed.decision or resumed.table.phase in ("over", "stalled")


@QUICK
@given(start=st.sampled_from([b"", b"{", b"[", b"<mjloggm>", b"Match 1\n", b"\xff\xfe", b"\x1f\x8b"]), rest=st.binary())
def test_arbitrary_bytes_are_refused(start, rest):
    with pytest.raises(RecordError):
        verdicts(source.unpack(start + rest))
