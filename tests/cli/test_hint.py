"""`sparrow hint` and `sparrow solo`."""

import json

import pytest

from ai.roster import Bots
from game.engine.position import format_position
from tests.command import sparrow
from tests.players.positions import played

HAND = "23478m4569p1234s1z"


def hint(*arguments, by="greedy"):
    status, output, messages = sparrow("hint", *arguments, "--json", *(["--by", by] if by else []))
    assert (status, messages) == (0, "")
    return json.loads(output)


@pytest.mark.parametrize("by", ["", "greedy", "simcat", "shaping", "csp", "heuristic", "random"])
def test_hint_lists_each_tile_once_best_first_with_its_useful_tiles(by):
    answer = hint(HAND, "--seen", "99m", by=by)
    options = {option["tile"]: option for option in answer["options"]}
    values = [option["value"] for option in answer["options"]]
    assert (answer["shanten"], len(options), len(values), values) == (1, 14, 14, sorted(values, reverse=True))
    assert (options["1z"]["shanten"], options["3m"]["shanten"]) == (1, 2)
    assert options["1z"]["useful"] == {"6m": 4, "9m": 2, "9p": 3, "1s": 3, "4s": 3}
    assert answer["unit"]
    assert answer["options"][0]["reasons"]


@pytest.mark.parametrize("by", ["", "csp"])
def test_a_hand_one_tile_short_has_useful_tiles_and_targets_but_no_options(by):
    answer = hint("23478m456p11234s", "--dora", "6m", by=by)
    assert (answer["shanten"], answer["useful"], answer["options"]) == (0, {"6m": 3, "9m": 4}, [])
    assert answer["targets"]["pinfu"] == 13


def test_actions_besides_a_tiles_best_discard_are_listed_apart():
    answer = hint("234567m456p2399s+4s")
    assert (answer["shanten"], answer["best"], answer["others"][0]["action"]) == (-1, "win", "win")
    assert len(answer["options"]) == 13


def test_with_a_tile_on_offer_the_options_are_the_claims():
    answer = hint("234m5678p1199s45s", "offer=9s")
    assert [(option["tile"], option["action"]) for option in answer["options"]] == [("9s", "pung 99s"), ("9s", "pass")]


def test_a_complete_hand_that_cannot_win_says_why():
    assert "yaku" in hint("234m456p2399s[789s]+4s", "--turn", "5")["refusal"]


def test_special_shapes_follow_the_rules_and_their_options():
    pairs = "1133m5577p2299s1z"
    assert [hint(pairs)["shanten"], hint(pairs, "--rules", "singapore")["shanten"]] == [0, 3]
    assert hint(pairs, "rules=singapore")["shanten"] == 3
    assert hint(pairs, "rules=singapore", "--rules", "riichi")["shanten"] == 0


@pytest.mark.parametrize("name", ["riichi", "singapore"])
def test_a_copied_position_gives_the_advice_that_the_table_gave(name):
    view, legal = [each for each in played(name) if each[0].drawn][-3]
    best = Bots().advisor("simcat", view.rules).advise(view, legal).options[0]
    answer = hint(format_position(view), by="simcat")
    assert (answer["best"], answer["options"][0]["value"]) == (str(best.action), best.value)


def test_a_batch_answers_each_hand_and_goes_on_after_a_bad_one():
    hands = [
        {"concealed": "23478m11234s", "melds": [{"type": "chow", "tiles": "456p"}], "seen": "666m", "about": 1},
        {"concealed": "123m"},
        {"concealed": HAND},
    ]
    status, output, _ = sparrow(
        "hint", "--batch", "-", "--by", "greedy", stdin="\n".join(map(json.dumps, hands)).encode()
    )
    first, second, third = map(json.loads, output.splitlines())
    assert (status, first["useful"], third["best"]) == (2, {"6m": 1, "9m": 4}, "discard 1z")
    assert "3 tiles" in second["error"]


def test_a_hint_for_people_gives_the_table_the_reasons_and_the_targets():
    status, output, _ = sparrow("hint", "23478m4569p1s1z[234s]", "--by", "csp", "--rules", "singapore", "--explain")
    assert status == 0
    for words in ("[234s]", "1 from ready", "tiles that fit", "Breaks a triplet", "Ping Hu", "about 12 of 14"):
        assert words in output


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["hint"], "give either a hand"),
        (["hint", HAND, "--batch", "-"], "give either a hand"),
        (["hint", HAND, "--by", "simkat"], "did you mean 'simcat'"),
        (["hint", HAND, "--by", "human"], "needs a bot"),
        (["hint", HAND, "--seen", "1111z"], "a fifth 1z"),
        (["hint", HAND, "--turn", "0"], "turn: expected a whole number from 1"),
        (["hint", HAND, "--rules", "taiwanese"], "needs 17"),
        (["hint", HAND, "--option", "colour=red"], "colour"),
        (["solo", "-p", "shaping:weight=x"], "weight must be a number"),
    ],
)
def test_bad_input_to_hint_or_solo_exits_with_one_message(arguments, message):
    status, output, messages = sparrow(*arguments)
    assert (status, output, len(messages.splitlines())) == (2, "", 1)
    assert message in messages


def test_solo_plays_the_papers_weights_and_races_every_pair():
    status, output, _ = sparrow("solo", "--games", "4", "--jobs", "1", "--json")
    figures = json.loads(output)
    assert (status, figures["games"], len(figures["players"]), len(figures["races"])) == (0, 4, 6, 15)
    assert ["shaping:weight=0", "shaping:weight=1.2"] in [race["players"] for race in figures["races"]]


def test_solo_shows_any_player_even_one_that_never_wins():
    status, output, _ = sparrow("solo", "--games", "1", "--jobs", "1", "-p", "greedy", "-p", "random")
    rows = {line.split()[0]: line for line in output.partition("Races")[0].splitlines() if line}
    assert (status, rows["greedy"].split()[1], rows["random"].split()[1]) == (0, "100.00%", "0.00%")
