import pytest

from game.engine.events import Paid
from game.scoring.typed import score_hand
from tests.engine.staging import all_pass, legal, move, of_type, patterns, stage
from tests.rulebook.files import built_in, chosen
from tests.variants.scenes import feed_the_dragons

RULES = built_in("singapore").rules
PING_HU = "23678m456p78999s"
ORPHANS = "119m19p19s123456z"
NOBODY = ["", "", "", ""]


def having(option, choice):
    return chosen("singapore", option, choice)


def paid(game):
    return [(each.reason, each.changes) for each in of_type(game.table.events, Paid)]


@pytest.mark.parametrize(
    ("option", "choice", "hand", "payments"),
    [
        ("Who pays a discard", "Everyone", f"{PING_HU}+4m", (-8, 32, -16, -8)),
        ("Who pays a discard", "Shooter, four shares", f"{PING_HU}+4m", (0, 32, -32, 0)),
        ("Who pays a discard", "Shooter, three shares", f"{PING_HU}+4m", (0, 24, -24, 0)),
        ("Who pays a discard", "Shooter, three shares", f"{ORPHANS}+7z", (-32, 96, -32, -32)),
        ("Minimum", "1 tai", "23678m456p99s[222p]+4m", ()),
        ("Minimum", "None", "23678m456p99s[222p]+4m", (-1, 4, -2, -1)),
        ("Minimum", "2 tai without bonus tiles", "23678m456p99s12a[777z]+4m", ()),
        ("Minimum", "2 tai without bonus tiles", "23678m99s1a[666z][777z]+4m", (-4, 16, -8, -4)),
        ("Limit", "6 tai", "1112345678999p+5p", (-32, 128, -64, -32)),
        ("Wait for Lesser Ping Hu", "As for Ping Hu", "13678m456p99s3f[789s]+2m", ()),
        ("Wait for Lesser Ping Hu", "Any wait", "13678m456p99s3f[789s]+2m", (-1, 4, -2, -1)),
        ("Little Four Winds", "Flat 4 tai", "23p33344z[111z][222z]+4p", (-8, 32, -16, -8)),
        ("Big dragons and winds pay", "Twice the limit", "67p99s777z[555z][666z]+5p", (-32, 128, -64, -32)),
        ("Big dragons and winds need", "A complete hand", "15m28p9s77z[555z][666z]+7z", ()),
        ("Big dragons and winds need", "Only their pungs", "15m28p9s77z[555z][666z]+7z", (-16, 64, -32, -16)),
        ("Seven pairs", "Off", "1155m2288p44s336z+6z", ()),
        ("Seven pairs", "Limit", "1155m2288p44s336z+6z", (-16, 64, -32, -16)),
    ],
)
def test_singapore_switches_change_what_a_hand_pays(option, choice, hand, payments):
    assert tuple(score_hand(having(option, choice), hand, seat="S", discarder="W").payments.values()) == payments


@pytest.mark.parametrize(
    ("dealt", "draws", "reasons"),
    [
        ("12a19m", "7z28m", ["dealt-bite"]),
        ("3a159m", "4a28m", ["dealt-bite"]),
        ("3a159m", "7z4a8m", ["bite"]),
        ("15f19m", "7z28m", ["dealt-bite"]),
        ("26f19m", "7z28m", []),
        ("13a19m", "7z28m", []),
        ("1234a", "7z2468m", ["dealt-bite", "dealt-bite", "bonus-set"]),
        ("5678f", "7z2468m", ["bonus-set"]),
    ],
)
def test_bites_and_sets_are_paid_on_the_spot(dealt, draws, reasons):
    game = stage(RULES, [f"{dealt}147p147s123z", "", "", ""], [draws, "", "", ""])
    each = {"bite": 1, "dealt-bite": 2, "bonus-set": 2}
    assert paid(game) == [(reason, (3 * each[reason], *[-each[reason]] * 3)) for reason in reasons]


@pytest.mark.parametrize(("choice", "gain"), [("Bites and sets doubled", 12), ("Off", 0)])
def test_instant_payments_can_be_doubled_or_dropped(choice, gain):
    game = stage(having("Instant payments", choice), ["12a19m147p147s123z", "", "", ""], ["7z28m", "", "", ""])
    assert game.scores[0] == gain


@pytest.mark.parametrize(("choice", "changes"), [("Everyone", (-1, 3, -1, -1)), ("The discarder", (-3, 3, 0, 0))])
def test_a_claimed_kong_is_paid_at_once(choice, changes):
    game = stage(having("Who pays a claimed kong", choice), ["", "147m147p147s1777z", "", ""], ["7z", "6z", "", ""])
    move(game, "0 draw-and-discard", "1 kong 777z")
    assert paid(game) == [("kong", changes)]


def test_only_thirteen_wonders_rob_a_concealed_kong_and_then_it_pays_nothing():
    game = stage(RULES, ["258m258p2468s777z", ORPHANS, "", ""], ["7z", "", "", ""])
    move(game, "0 concealed-kong 7777z", "1 win")
    assert (paid(game), game.scores) == ([], (-32, 96, -32, -32))

    game = stage(RULES, ["444m258p246s1234z", PING_HU, "", ""], ["4m7z", "", "", ""])
    move(game, "0 concealed-kong 4444m")
    assert (legal(game, 1), game.scores) == ([], (6, -2, -2, -2))


@pytest.mark.parametrize(("choice", "dealer"), [("Stays unless someone was paid", 1), ("Always stays", 0)])
def test_an_instant_payment_moves_the_deal_after_a_draw(choice, dealer):
    game = stage(
        having("Dealer after a draw", choice), ["12a19m147p147s123z", "", "", ""], ["7z28m", "", "", ""], left=3
    )
    assert (game.table.no_winner.reason, game.table.next_standing.dealer) == ("exhausted", dealer)


def test_the_last_tile_ends_the_hand_with_no_discard():
    game = stage(RULES, NOBODY, ["7z", "", "", ""], left=1)
    assert (game.table.no_winner.reason, game.table.discards, game.table.next_standing.dealer) == ("exhausted", 0, 0)


def test_a_last_discard_scores_last_tile_where_there_is_one():
    game = stage(having("Last discard", "May be won on"), ["", PING_HU, "", ""], ["7z", "6z", "1m", ""], left=3)
    move(game, "0 draw-and-discard", "1 draw-and-discard", "2 draw-and-discard", "1 win")
    assert patterns(game) == {"Ping Hu": 4, "Last Tile": 1}


@pytest.mark.parametrize(("second", "offered"), [("1m", False), ("4m", True)])
def test_a_missed_discard_bars_that_kind_alone(second, offered):
    game = stage(RULES, ["", "", "", PING_HU], ["1m", second, "7z", ""])
    move(game, "0 draw-and-discard", "3 pass", "1 draw-and-discard")
    assert ("win" in legal(game, 3)) == offered


def test_the_latest_discard_bars_a_win_and_a_pung():
    game = stage(RULES, ["123678m456p99s77z", "", "", ""], ["7z", "7z", "1z", ""])
    move(game, "0 draw-and-discard", "1 draw-and-discard")
    assert legal(game, 0) == []


@pytest.mark.parametrize(("choice", "offered"), [("The latest", True), ("All", False)])
def test_an_older_discard_bars_only_under_the_long_ban(choice, offered):
    game = stage(having("Own discards barred", choice), [PING_HU, "", "", ""], ["1m7z", "6z1m", "5z1z", "4z"])
    move(game, *(f"{seat} draw-and-discard" for seat in (0, 1, 2, 3, 0, 1)))
    assert ("win" in legal(game, 0)) == offered


def test_seven_flowers_rob_the_eighth_only_as_it_is_drawn():
    seven = "1234567f19m19p19s"
    game = stage(having("Instant payments", "Off"), [seven, "", "", ""], ["7z2468m246p", "8f", "", ""])
    move(game, "0 discard 7z")
    all_pass(game)
    assert (patterns(game), game.scores) == ({"Robbing the Eighth": 5}, (64, -32, -16, -16))

    game = stage(RULES, ["8f147m147p147s123z", seven, "", ""], ["76z", "2468m246p", "", ""])
    assert not game.table.wins


@pytest.mark.parametrize(("choice", "scores"), [("On", (-64, 64, 0, 0)), ("Off", (-16, 64, -16, -32))])
def test_who_feeds_the_third_dragon_pays_for_all(choice, scores):
    assert feed_the_dragons(having("Paying for all", choice)).scores == scores


@pytest.mark.parametrize(("flower", "liable"), [("2f", 0), ("3f", None)])
def test_who_feeds_a_hand_to_the_limit_pays_for_all(flower, liable):
    game = stage(RULES, ["", f"23m678m99p77z123a{flower}", "", ""], ["7z", "4569s", "1m", ""])
    move(game, "0 draw-and-discard", "1 pung 77z", "1 discard 9s", "2 draw-and-discard", "1 win")
    assert game.table.wins[0].liable == liable


@pytest.mark.parametrize(
    ("choice", "left", "first", "liable"),
    [
        ("On", 4, "7z", 1),
        ("On", 5, "7z", None),
        ("Fresh tile from five left", 5, "7z", 1),
        ("On", 4, "1m", None),
    ],
)
def test_a_fresh_tile_near_the_end_pays_for_all(choice, left, first, liable):
    game = stage(
        having("Paying for all", choice), ["", "", "", PING_HU], [f"{first}3z", "6z1m", "5z", "4z"], left=left + 6
    )
    move(game, *(f"{seat} draw-and-discard" for seat in (0, 1, 2, 3, 0, 1)), "3 win")
    assert game.table.wins[0].liable == liable


@pytest.mark.parametrize(("choice", "offered"), [("A complete hand", False), ("Only their pungs", True)])
def test_three_dragon_pungs_alone_are_offered_as_a_win(choice, offered):
    game = stage(having("Big dragons and winds need", choice), ["", "15m28p9s55566677z", "", ""], ["7z", "", "", ""])
    move(game, "0 draw-and-discard")
    assert ("win" in legal(game, 1)) == offered


@pytest.mark.parametrize(("choice", "name"), [("1 tai", "Flower Replacement"), ("Limit", "Flower on Flower")])
def test_two_flower_replacements_running(choice, name):
    game = stage(
        having("Two flower replacements running", choice), [PING_HU, "", "", ""], ["7z34f1m", "6z", "5z", "4z"]
    )
    move(game, *(f"{seat} draw-and-discard" for seat in range(4)), "0 win")
    assert name in patterns(game)
