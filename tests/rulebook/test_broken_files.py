import codecs
import re

import msgspec
import pytest

from game.errors import RulesError
from game.rulebook import checks, document, loader
from game.rulebook.loader import RuleFile
from tests.rulebook.files import FRIDAY, house, write

NAMED = FRIDAY.replace("Friday table", "星期五 café")


def fault(source):
    with pytest.raises(RulesError) as caught:
        RuleFile(write(source))
    return str(caught.value)


def upper_keys(source):
    return re.sub(r"\b(?!name)([a-z]+):", lambda key: key[0].upper(), source)


@pytest.mark.parametrize(
    "saved",
    [
        pytest.param(codecs.BOM_UTF8 + NAMED.encode(), id="byte-order mark"),
        pytest.param(codecs.BOM_UTF8 * 2 + NAMED.encode(), id="two marks"),
        *(NAMED.encode(name) for name in ("utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-le", "utf-32-be")),
        pytest.param(codecs.BOM_UTF16_BE + NAMED.replace("\n", "\r\n").encode("utf-16-be"), id="UTF-16 with CRLF"),
        pytest.param(NAMED.replace("\n", "\r"), id="CR"),
        pytest.param("\n\n" + NAMED.replace("\n", "  \n\n").rstrip(), id="blank lines"),
        pytest.param(NAMED.replace("\n  T", "\n\t\n  T"), id="a blank line with a tab"),
        pytest.param(NAMED.replace("  ", "\xa0\xa0"), id="no-break spaces"),
        pytest.param(f"---\n{NAMED}...\n", id="document markers"),
        pytest.param(upper_keys(NAMED), id="upper-case keys"),
        pytest.param(NAMED.replace("Half Flush", "half-flush").replace("All Pungs", "ALL PUNGS"), id="pattern names"),
        pytest.param(NAMED.replace("hongkong", "HongKong").replace("self-draw", "Self Draw"), id="other names"),
        pytest.param(NAMED.replace("hongkong", "Hong Kong"), id="the name as the menu shows it"),
        pytest.param(NAMED.replace("13", "１３").replace("[All Pungs]", "All Pungs"), id="wide digits, a list of one"),
    ],
    ids=lambda saved: f"{len(saved)} bytes, {saved[:4].hex()}",
)
def test_a_file_reads_the_same_however_it_was_saved(saved):
    assert msgspec.to_builtins(house(saved)) == msgspec.to_builtins(house(NAMED))


@pytest.mark.parametrize(
    ("name", "code_page"), [("Café", "cp1252"), ("星期五", "gbk"), ("週五麻將", "big5"), ("金曜日", "shift_jis")]
)
def test_a_legacy_code_page_is_named_as_the_cause(name, code_page):
    assert re.search("line 2.*legacy code page", fault(f"extends: riichi\nname: {name}\n".encode(code_page)))
    assert "legacy code page" in fault(f"name: {name}".encode(code_page))


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        ("minimun: 1", "line 2, minimun: unknown key; did you mean 'minimum'?"),
        ("claims:\n  winers: all", "line 3, claims.winers: unknown key; did you mean 'winners'?"),
        ("claims: {winners: frist}", "line 2, claims.winners: 'frist' is not valid here; did you mean 'first'?"),
        ("minimum: three", "line 2, minimum: 'three' is not a whole number"),
        ("limit: none", "write null for none"),
        ("minimum: -1", "-1 is out of range; it must be from 0 to 1,000"),
        ("payments: {shares: {others: nan}}", "nan is out of range"),
        ("minimum: [1]", "line 2, minimum: expected a single value"),
        ("minimum: 11", "line 2, minimum: the minimum is above the limit"),
        ("minimum: 1\nMinimum: 2", "line 3, Minimum: duplicate key; it is already on line 2"),
        ("patterns:\n\tEvens: null", "line 3: this line is indented with a tab"),
        ("claims:\n  chows: no\n\tkongs: 0", "line 4: this line is indented with a tab"),
        ("claims:\n\u3000chows: no", "line 3: this line is indented with a full-width space"),
        ("minimum:1\nlimit: 5", "line 2: a key needs a plain colon and a space"),
        ("minimum：1", "line 2: a key needs a plain colon and a space"),
        ("patterns: {Half Flush: {value:4}}", "a key needs a plain colon and a space"),
        ("shapes: [seven-pairs\nlimit: 5", "line 3: this is not valid YAML"),
        ("limit: 5\n```", "line 3: a line of ``` is not part of the rules"),
        ("name: a\x07b", "line 2: a control character"),
        ("name: !!python/object/apply:os.getcwd []", "line 2, name: YAML tags are not allowed"),
        ("---\nlimit: 5", "line 2: a rule file holds one YAML document"),
        ("claims: &a {chows: *a}", "the alias *a names no finished anchor"),
        ("format: 2", "line 2, format: this Sparrow reads rule files of format 1"),
        ("tiles: {hand: 16}\nshapes: [seven-pairs]", "line 3, shapes: 'seven-pairs' needs a hand of 13 tiles"),
        ("tiles: {red_fives: 5m}", "line 2, tiles.red_fives: list red fives only"),
        ("indicators: {}", "indicators need a dead wall"),
        ("liability: {Odd: {on_discard: all}}", "line 2, liability.Odd: a case needs"),
        ("choose: {Minimun: None}", "line 2, choose.Minimun: there is no option 'Minimun'; did you mean 'Minimum'?"),
        ("patterns: {Half Flsh: {value: 4}}", "no pattern 'Half Flsh' to change, and a new one needs a condition; did"),
        ("patterns: {Half Flsh: null}", "no pattern 'Half Flsh' to remove; did you mean 'Half Flush'?"),
        ("patterns: {Half Flush: 4}", "such as {value: 4}"),
        ("patterns: {A: {only: honours}}", "line 2, patterns.A: the key 'value' is missing"),
        ("patterns: {A: {value: 1, gruops: [chow]}}", "patterns.A.gruops: unknown key; did you mean 'groups'?"),
        ("patterns:\n A:\n  value: 1\n  groups: [chwo 1x]", "line 5, patterns.A.groups: 'chwo' is not a group; did"),
        ("patterns: {A: {value: 1, only: honurs}}", "did you mean 'honours'?"),
        ("patterns: {A: {value: 1, only: 8z}}", "there is no tile 8z"),
        ("patterns: {A: {value: 1, count: {chow: many}}}", "'many' is not a count"),
        ("patterns: {A: {value: 1, when: [selfdraw]}}", "did you mean 'self-draw'?"),
        ("patterns: {A: {value: 1, each: chow, excludes: [All Pung]}}", "did you mean 'All Pungs'?"),
        ("patterns: {Dragon Pung: {excludes: [Big Three Dragons]}}", "patterns exclude each other in a circle"),
        ("options: {Stakes: {High: {minimun: 5}}}", "options.Stakes.High.minimun: unknown key; did you mean"),
        ("options: {Flush: {Dear: {patterns: {Ful Flush: {value: 9}}}}}", "did you mean 'Full Flush'?"),
        ("options: {Stakes: {common: true}}", "line 2, options.Stakes: an option needs choices"),
    ],
    ids=lambda text: re.sub(r"[^ -~]", "/", text)[:40],
)
def test_a_broken_file_names_file_line_key_and_cause(lines, expected):
    message = fault(f"extends: hongkong\n{lines}\n")
    assert message.startswith("house.yaml, line ")
    assert expected in message


@pytest.mark.parametrize("source", ["", "# nothing\n", "- a\n- list\n", "just words"])
def test_a_file_with_no_settings_says_what_one_looks_like(source):
    assert "such as 'name: Friday table'" in fault(source)


@pytest.mark.parametrize(
    ("condition", "reason"),
    [
        ("groups: [chow 8x]", "a chow is named by its lowest tile"),
        ("groups: [chow 1z]", "a chow is named by its lowest tile"),
        ("groups: [chow Nx, chow N+7x]", "a chow is named by its lowest tile"),
        ("groups: [pung 7z, pung 7z]", "a fifth copy"),
        ("groups: [pung Nx, pair Nx]", "a fifth copy"),
        ("groups: [pung 1m, chow 1m, chow 1m]", "a fifth copy"),
        ("groups: [chow, chow, chow, chow, chow]", "only 4 sets and one pair"),
        ("groups: [pair 1m, pair 2m]", "only 4 sets and one pair"),
        ("groups: [pung 7z], only: simples", "tiles that 'only' rules out"),
        ("groups: [chow], only: 2468m2468p", "tiles that 'only' rules out"),
        ("groups: [concealed claimed pung]", "both concealed and claimed"),
        ("groups: [winning kong]", "never in a declared set"),
        ("groups: [claimed pung], when: [concealed]", "a concealed hand has no claimed set"),
        ("groups: [chow], shape: [thirteen-orphans]", "has no sets"),
        ("only: dragons", "cannot be made of 'dragons' alone"),
        ("only: simples, every: terminals", "no group of the hand can hold"),
        ("only: simples, count: {tile honours: 1+}", "no hand has 1+ of 'tile honours'"),
        ("holds: 11111m", "no hand holds"),
        ("when: [self-draw, discard]", "no win is both"),
        ("when: [dealer], unless: [dealer]", "both needed and barred"),
        ("unless: [self-draw, discard]", "every win is"),
        ("when: [riichi]", "these rules have no 'riichi'"),
        ("shape: [seven-pairs]", "not among the shapes"),
        ("count: {chow: 5}", "no hand has 5 of 'chow'"),
        ("count: {chow: 3, pung: 2}", "only 4 sets"),
        ("count: {pung: 3-1}", "no hand has"),
        ("each: animal", "these rules have no 'animal'"),
        ("any: [{when: riichi}, {only: dragons}]", "these rules have no 'riichi'"),
    ],
)
def test_a_pattern_that_can_never_match_is_refused(condition, reason):
    message = fault(f"extends: hongkong\npatterns:\n  Odd: {{value: 1, {condition}}}")
    assert message.startswith("house.yaml, line 3, patterns.Odd: this pattern can never match: ")
    assert reason in message


def test_files_that_extend_each_other_name_the_circle():
    write("extends: house", "other")
    assert "other.yaml, line 1, extends: files extend each other in a circle: house.yaml > other" in fault(
        "extends: other"
    )
    assert "circle" in fault("extends: house.yaml")


def test_a_missing_parent_names_the_nearest():
    assert "line 1, extends: there are no rules named 'richi'; did you mean 'riichi'?" in fault("extends: richi")


def test_a_fault_in_a_parent_names_the_parent():
    write("name: Club\nminimun: 1", "club")
    assert fault("extends: club").startswith("club.yaml, line 2, minimun")


def test_a_clash_with_an_inherited_setting_names_both_files():
    message = fault("extends: hongkong\ntiles: {hand: 16}")
    assert re.match("house.yaml clashes with what it extends: hongkong.yaml, line .*, shapes: ", message)


def test_a_clash_with_a_choice_names_the_choice():
    with pytest.raises(RulesError, match=r"with Limit=8 faan: house\.yaml, line 2, minimum: .* above the limit"):
        house("extends: hongkong\nminimum: 9", Limit="8 faan")


def test_names_and_messages_hold_no_control_characters():
    assert house('name: "a\\e[31m\\nb\\u202e"').name == "a [31m b"
    assert fault('"x\\e[2J\\n": 1').isprintable()


def alias_bomb():
    levels = (f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, 12))
    return "\n".join(["a0: &a0 [x]", *levels])


def many_patterns(number, condition="only: honours"):
    return "patterns:\n" + "".join(f"  P{n}: {{value: 1, {condition}}}\n" for n in range(number))


@pytest.mark.parametrize(
    ("source", "limit"),
    [
        pytest.param("#" * (document.MAX_BYTES + 1), "256 KB", id="size"),
        pytest.param("a: " + "[" * 50_000, "nested deeper than the limit of 24", id="nesting"),
        pytest.param(alias_bomb(), "16,000 values", id="aliases"),
        pytest.param("".join(f"k{n}: 1\n" for n in range(9000)), "512 keys", id="keys"),
        pytest.param(many_patterns(1, "only: " + "1" * 200 + "m"), "120 characters", id="phrase"),
        pytest.param(many_patterns(200, f"any: [{'{only: suits},' * 6}]"), "1,024 conditions", id="branches"),
        pytest.param(many_patterns(300), "256 patterns", id="patterns"),
        pytest.param(
            many_patterns(250, "groups: [chow Nx, chow N+1y, chow N+2w]"),
            f"{checks.MAX_EXPANSION:,} characters",
            id="expansion",
        ),
        pytest.param(
            "options:\n" + "".join(f"  O{n}: {{A: {{minimum: 1}}}}\n" for n in range(300)), "256 choices", id="choices"
        ),
    ],
)
def test_a_file_past_a_limit_names_the_limit(source, limit):
    assert limit in fault(source)


def test_a_chain_of_files_has_a_limit():
    for number in range(loader.MAX_EXTENDS):
        write(f"extends: link{number + 1}", f"link{number}")
    assert "limit of 16" in fault("extends: link0")
