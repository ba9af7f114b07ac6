import pytest

from game.engine.walls import full_set
from game.scoring.typed import score_hand
from tests.engine.staging import all_pass, legal, move, patterns, stage
from tests.rulebook.files import chosen

PINFU = "23678m456p78999s"
INDICATORS = {"indicators": "12z", "hidden": "88s"}


def having(option, choice):
    return chosen("riichi", option, choice)


def deal_in(rules, **standing):
    """Seat 2 deals into seat 3's pinfu."""
    dealer = standing.get("dealer", 0)
    draws = [f"{seat + 3}z" for seat in range(4)]
    draws[2] = "1m"
    game = stage(rules, ["", "", "", PINFU], draws, **INDICATORS, **standing)
    move(game, *(f"{(dealer + n) % 4} draw-and-discard" for n in range((2 - dealer) % 4 + 1)), "3 win")
    return game


@pytest.mark.parametrize(
    ("option", "choice", "hand", "gain"),
    [
        ("Open tanyao", "On", "234m34678s88p[555p]+2s", 1000),
        ("Open tanyao", "Off", "234m34678s88p[555p]+2s", None),
        ("Open tanyao", "Off", "234m555p34678s88p+2s", 1300),
        ("Kiriage", "Off", "234m234p34678s88p+2s", 7700),
        ("Kiriage", "On", "234m234p34678s88p+2s", 8000),
        ("Double yakuman", "Off", "19m19p19s1234567z+1m", 32000),
        ("Double yakuman", "On", "19m19p19s1234567z+1m", 64000),
        ("Double yakuman", "On", "119m19p19s123456z+7z", 32000),
        ("Several yakuman", "Add up", "3344555666z[777z]+4z", 64000),
        ("Several yakuman", "Count once", "3344555666z[777z]+4z", 32000),
    ],
)
def test_riichi_switches_change_what_a_hand_pays(option, choice, hand, gain):
    assert score_hand(having(option, choice), hand, seat="S").payments.get("S") == gain


@pytest.mark.parametrize(("choice", "fu"), [("4 fu", 50), ("2 fu", 40)])
def test_a_double_wind_pair(choice, fu):
    assert score_hand(having("Double wind pair", choice), "111m234p56778s11z+9s", flags=["riichi"]).score.fu == fu


@pytest.mark.parametrize(
    ("choice", "reds"), [("None", []), ("Three", ["0m", "0p", "0s"]), ("Four", ["0m", "0p", "0p", "0s"])]
)
def test_red_fives_take_the_place_of_plain_ones(choice, reds):
    tiles = full_set(having("Red fives", choice))
    assert (len(tiles), [str(tile) for tile in tiles if tile.is_red]) == (136, reds)


@pytest.mark.parametrize(
    ("choice", "willing", "winners"),
    [
        ("Two win, three abort", "23", [2, 3]),
        ("Two win, three abort", "123", []),
        ("All win", "123", [1, 2, 3]),
        ("First in turn", "123", [1]),
    ],
)
def test_several_riichi_winners(choice, willing, winners):
    hands = ["", "23m123456789p99s", "23m123456789s99p", "23567m234p23488s"]
    game = stage(having("Several winners", choice), hands, ["1m", "", "", ""], indicators="1z")
    move(game, "0 draw-and-discard", *(f"{seat} win" for seat in willing))
    assert [win.seat for win in game.table.wins] == winners
    assert game.decision is None


@pytest.mark.parametrize(("choice", "over"), [("Ends the match", True), ("Play on", False)])
def test_a_score_below_zero(choice, over):
    assert deal_in(having("Bust", choice), scores=(40000, 30000, 500, 29500)).finished == over


@pytest.mark.parametrize(
    ("option", "choice", "standing", "over"),
    [
        ("Length", "One hand", {}, True),
        ("Length", "East only", {"dealer": 3, "scores": (20000, 20000, 20000, 40000)}, True),
        ("Length", "East and South", {"dealer": 3, "scores": (20000, 20000, 20000, 40000)}, False),
        ("Last dealer in the lead", "Stops", {"round": 1, "dealer": 3, "scores": (20000, 20000, 20000, 40000)}, True),
        (
            "Last dealer in the lead",
            "Plays on",
            {"round": 1, "dealer": 3, "scores": (20000, 20000, 20000, 40000)},
            False,
        ),
        ("Extra round", "Until 30,000", {"round": 1, "dealer": 3}, False),
        ("Extra round", "Never", {"round": 1, "dealer": 3}, True),
    ],
)
def test_when_the_match_ends(option, choice, standing, over):
    assert deal_in(having(option, choice), **standing).finished == over


@pytest.mark.parametrize(
    ("choice", "results"),
    [
        ("10-20", (50.0, 11.0, -50.5, -10.5)),
        ("5-10", (40.0, 6.0, -40.5, -5.5)),
        ("5-15, no top prize", (30.0, 11.0, -40.5, -0.5)),
        ("None", ()),
    ],
)
def test_the_placement_bonus(choice, results):
    game = deal_in(having("Placement bonus", choice), scores=(40000, 31000, 500, 28500))
    assert game.table.match_end.results == results


@pytest.mark.parametrize(("choice", "dealer"), [("Stays if ready", 0), ("Passes", 1)])
def test_a_ready_dealer_after_a_draw(choice, dealer):
    game = stage(having("Dealer after a draw", choice), [PINFU, "", "", ""], ["5p", "", "", ""], left=1, **INDICATORS)
    move(game, "0 draw-and-discard")
    assert (game.table.next_standing.dealer, game.table.next_standing.repeats) == (dealer, 1)


@pytest.mark.parametrize(("choice", "gain"), [("On", 12000), ("Off", 0)])
def test_nagashi_mangan(choice, gain):
    game = stage(having("Nagashi mangan", choice), ["", "", "", ""], ["7z", "", "", ""], left=1, **INDICATORS)
    move(game, "0 draw-and-discard")
    assert game.scores[0] == 25000 + gain


@pytest.mark.parametrize(("choice", "offered"), [("On", True), ("Off", False)])
def test_nine_terminals(choice, offered):
    game = stage(having("Abortive draws", choice), ["1259m159p19s3456z", "", "", ""], ["7z", "", "", ""], **INDICATORS)
    assert ("abort" in legal(game)) == offered


@pytest.mark.parametrize(("option", "name"), [("Ippatsu", "ippatsu"), ("Ura dora", "ura dora")])
@pytest.mark.parametrize("choice", ["On", "Off"])
def test_the_luck_of_riichi_can_be_switched_off(option, name, choice):
    game = stage(having(option, choice), [PINFU, "", "", ""], ["7z", "1m", "", ""], **INDICATORS)
    move(game, "0 ready 7z", "1 draw-and-discard", "0 win")
    assert (name in patterns(game)) == (choice == "On")


@pytest.mark.parametrize(("choice", "shown"), [("On", 2), ("Off", 1)])
def test_kan_dora(choice, shown):
    game = stage(having("Kan dora", choice), ["23678m222456p99s", "", "", ""], ["2p7z", "", "", ""], **INDICATORS)
    move(game, "0 concealed-kong 2222p")
    assert len(game.table.indicators) == shown


@pytest.mark.parametrize(("choice", "expected"), [("Off", {"pinfu": 1}), ("Yakuman", {"renhou": 13})])
def test_renhou(choice, expected):
    assert patterns(deal_in(having("Renhou", choice))) == expected


@pytest.mark.parametrize(("choice", "offered"), [("Off", False), ("On", True)])
def test_kokushi_robbing_a_closed_kan(choice, offered):
    hands = ["258m258p2467s777z", "119m19p19s123456z", "", ""]
    game = stage(having("Kokushi robs a closed kan", choice), hands, ["7z3m", "", "", ""], **INDICATORS)
    move(game, "0 concealed-kong 7777z")
    assert ("win" in legal(game, 1)) == offered
    all_pass(game)
    assert len(game.table.indicators) == 2
