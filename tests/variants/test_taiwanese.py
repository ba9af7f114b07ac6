import pytest

from game.engine.game import Game
from game.scoring.typed import score_hand
from tests.engine.staging import all_pass, legal, move, patterns, stage
from tests.rulebook.files import built_in, chosen

RULES = built_in("taiwanese").rules
PAPER = built_in("taiwanese-competition").rules
WAITS_14M = "23m222456789p78999s"
FLOWERS = "1234567f139m19p19s12z"


def having(option, choice):
    return chosen("taiwanese", option, choice)


@pytest.mark.parametrize(
    ("option", "choice", "hand", "expected"),
    [
        ("All Chows", "Strict", "23678m456p44z[789s][123p]+4m", {}),
        ("All Chows", "Honours and flowers allowed", "23678m456p44z1f[789s][123p]+4m", {"All Chows": 2}),
        ("All Chows", "Honours and flowers allowed", "23678m123456p78999s+4m", {"Concealed Hand": 1}),
        ("All Chows", "Chows and no flower", "2345m456p678s[789s][123p]+5m", {"All Chows": 2}),
        ("Flowers and winds that score", "All", "23678m456p99s23f[789s][222z]+4m", {"Any Flower": 2, "Wind Pung": 1}),
        (
            "Single Wait with begging hands",
            "Adds",
            "5p[123m][666m][789p][234s][678s]+5p",
            {"All Begging": 2, "Single Wait": 1},
        ),
        ("Little Four Winds", "Wind tai do not add", "234m56p33344z[111z][222z]+7p", {"Little Four Winds": 8}),
        (
            "Seven pairs and a pung",
            "8 tai",
            "1111m2277p3399s1133z+3z",
            {"Seven Pairs and a Pung": 8, "Concealed Hand": 1},
        ),
        ("Flower wins", "May be added to a win", "23678m456p99s12345678f[789s][222p]+4m", {"Eight Flowers": 8}),
        ("Flowers", "On", "23678m456p99s12346f[789s][222p]+4m", {"Flower Set": 2, "Seat Flower": 1}),
    ],
)
def test_taiwanese_switches_change_what_a_hand_scores(option, choice, hand, expected):
    assert score_hand(having(option, choice), hand, seat="S").patterns == expected


def test_the_dealer_pays_for_the_streak():
    scored = score_hand(RULES, "23678m222456p78999s+4m", seat="S", self_draw=True, repeats=2)
    assert scored.payments == {"E": -260, "S": 580, "W": -160, "N": -160}


def test_in_competition_only_winning_counts():
    for how in ({"self_draw": True}, {"discarder": "W"}):
        scored = score_hand(PAPER, "3334446677z[111z][555z]+6z", seat="E", repeats=3, **how)
        assert scored.payments == {"E": 3, "S": -1, "W": -1, "N": -1}


@pytest.mark.parametrize(("rules", "offered"), [(RULES, False), (having("Passed win", "Off"), True), (PAPER, True)])
def test_a_passed_win_bars_even_a_self_draw(rules, offered):
    game = stage(rules, ["", WAITS_14M, "", ""], ["1m", "4m", "", ""])
    move(game, "0 draw-and-discard", "1 pass")
    all_pass(game)
    assert ("win" in legal(game, 1)) == offered


@pytest.mark.parametrize(("drawn", "offered"), [("4m", False), ("7z", True)])
def test_only_a_discard_that_could_not_win_lifts_the_bar(drawn, offered):
    game = stage(RULES, ["", WAITS_14M, "", ""], ["1m", drawn, "4m", "6z"])
    move(game, "0 draw-and-discard", "1 pass", "1 draw-and-discard", "2 draw-and-discard")
    assert ("win" in legal(game, 1)) == offered


@pytest.mark.parametrize(("rules", "offered"), [(RULES, False), (having("Passed pung", "Off"), True)])
def test_a_passed_pung_is_barred_for_the_turn(rules, offered):
    game = stage(rules, ["", "", "", "1479m1479p1479s1277z"], ["7z", "7z", "1z", ""])
    move(game, "0 draw-and-discard", "3 pass", "1 draw-and-discard")
    assert ("pung 77z" in legal(game, 3)) == offered


@pytest.mark.parametrize(("rules", "offered"), [(RULES, False), (having("Kong by the next player", "Allowed"), True)])
def test_the_next_player_may_only_pung(rules, offered):
    game = stage(rules, ["", "1479m1479p1479s1777z", "", ""], ["7z", "", "", ""])
    move(game, "0 draw-and-discard")
    assert "pung 77z" in legal(game, 1)
    assert ("kong 777z" in legal(game, 1)) == offered


@pytest.mark.parametrize(("rules", "offered"), [(RULES, False), (having("Win after a claimed kong", "Allowed"), True)])
def test_the_replacement_for_a_claimed_kong_cannot_win(rules, offered):
    game = stage(rules, ["", "", WAITS_14M, ""], ["2p", "", "1m", ""])
    move(game, "0 draw-and-discard", "2 kong 222p")
    assert ("win" in legal(game, 2)) == offered


@pytest.mark.parametrize(("rules", "offered"), [(RULES, False), (having("Swap-calling", "Allowed"), True)])
def test_a_chow_bars_both_ends_of_its_run(rules, offered):
    game = stage(rules, ["", "3456m1479p1479s1234z", "", ""], ["3m", "", "", ""])
    move(game, "0 draw-and-discard", "1 chow 45m")
    assert [f"discard {tile}" in legal(game) for tile in ("3m", "6m", "1p")] == [offered, offered, True]


@pytest.mark.parametrize(
    ("choice", "willing", "winners"),
    [
        ("First in turn", "123", [1]),
        ("All win", "23", [2, 3]),
        ("Only three together", "23", [2]),
        ("Only three together", "123", [1, 2, 3]),
    ],
)
def test_several_winners_on_one_discard(choice, willing, winners):
    hands = ["", "23m111222333444p55z", "23m111222333444s66z", "23m666777p666777s77z"]
    game = stage(having("Several winners", choice), hands, ["1m", "", "", ""])
    move(game, "0 draw-and-discard", *(f"{seat} win" for seat in willing))
    assert [win.seat for win in game.table.wins] == winners


def test_eight_flowers_win_at_once_as_a_self_draw():
    game = stage(RULES, ["", FLOWERS, "", ""], ["7z", "8f2468m246p", "", ""])
    assert patterns(game) == {"Eight Flowers": 8}
    assert game.scores == (-280, 800, -260, -260)


@pytest.mark.parametrize("one", [0, 2])
def test_seven_flowers_rob_the_one_whichever_came_first(one):
    hands, draws = ["", FLOWERS, "", ""], ["7z", "2468m246p", "", ""]
    hands[one] = "8f13579m13579p13579s"
    draws[one] += "6z"
    game = stage(RULES, hands, draws)
    assert (patterns(game), game.table.wins[0].discarder) == ({"Seven Rob One": 8}, one)


def test_a_flower_win_may_be_declined_where_the_table_says_so():
    game = stage(having("Flower wins", "May be declined"), ["", FLOWERS, "", ""], ["7z", "8f2468m2468p", "", ""])
    assert legal(game, 1) == ["win", "pass"]
    move(game, "1 pass", "0 draw-and-discard")
    assert not game.table.wins


def test_a_first_turn_ready_locks_the_hand_and_scores():
    game = stage(having("Ready declarations", "16 and 8 tai"), ["", WAITS_14M, "", ""], ["7z", "6z", "1m", ""])
    move(game, "0 draw-and-discard", "1 ready 6z", "2 draw-and-discard", "1 win")
    assert patterns(game) == {"Earthly Ready": 8, "Concealed Hand": 1}
    assert game.scores == (0, 280, -280, 0)


def test_ready_is_not_offered_after_the_first_turn():
    game = stage(having("Ready declarations", "8 and 4 tai"), [WAITS_14M, "", "", ""], ["76z", "5z", "4z", "3z"])
    assert "ready 7z" in legal(game)
    move(game, *(f"{seat} draw-and-discard" for seat in range(4)))
    all_pass(game)
    assert not [action for action in legal(game, 0) if action.startswith("ready")]


@pytest.mark.parametrize(("choice", "cost"), [("16 tiles", 1), ("One more for each kong", 2)])
def test_a_kong_may_lengthen_the_dead_wall(choice, cost):
    game = stage(having("Dead wall", choice), [WAITS_14M, "", "", ""], ["2p7z", "", "", ""])
    assert game.table.left == 144 - 65 - 16
    move(game, "0 concealed-kong 2222p")
    assert game.table.left == 144 - 65 - 16 - cost


def test_the_last_discard_can_only_be_won_on():
    game = stage(RULES, ["", WAITS_14M, "", ""], ["1m", "", "", ""], left=1)
    move(game, "0 draw-and-discard")
    assert legal(game, 1) == ["win", "pass"]


def test_the_streak_grows_after_a_draw():
    game = stage(RULES, ["", "", "", ""], ["7z", "", "", ""], left=1, streak=2, repeats=2)
    move(game, "0 draw-and-discard")
    assert (game.table.next_standing.dealer, game.table.next_standing.streak, game.scores) == (0, 3, (0, 0, 0, 0))


@pytest.mark.parametrize(("choice", "easts"), [("Dealer is East", {0}), ("By the dice", {0, 1, 2, 3})])
def test_the_dice_move_the_winds_but_not_the_deal(choice, easts):
    games = [Game(having("Seat winds", choice), seed) for seed in range(20)]
    for game in games:
        game.next_hand()
    assert {game.table.east for game in games} == easts
    assert {game.decision.seat for game in games} == {0}


@pytest.mark.parametrize(("choice", "offered"), [("Off", False), ("8 tai", True)])
def test_seven_pairs_and_a_pung_is_offered_as_a_win(choice, offered):
    game = stage(having("Seven pairs and a pung", choice), ["", "1144m2277p3399s1133z", "", ""], ["3z", "", "", ""])
    move(game, "0 draw-and-discard")
    assert ("win" in legal(game, 1)) == offered
