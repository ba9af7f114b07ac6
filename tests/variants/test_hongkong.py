import pytest

from game.engine.game import Game
from game.scoring.typed import score_hand
from tests.engine.staging import all_pass, legal, move, patterns, stage
from tests.rulebook.files import built_in, chosen
from tests.variants.scenes import feed_the_dragons

RULES = built_in("hongkong").rules
SOLO = built_in("solo").rules
ALL_CHOWS = "23678m456p78999s"
SEVEN = "1234567f19m19p19s"
FOUR_PUNGS = "222m444777p555s3z1f+3z"


def having(option, choice):
    return chosen("hongkong", option, choice)


@pytest.mark.parametrize(
    ("option", "choice", "hand", "total", "payments"),
    [
        ("Minimum", "3 faan", "23678m456p99s1f[222p]+4m", 0, ()),
        ("Minimum", "None", "23678m456p99s1f[222p]+4m", 0, (0, 2, -2, 0)),
        ("Flowers toward the minimum", "Do not count", f"{ALL_CHOWS}+4m", 3, ()),
        ("Flowers", "Off", f"{ALL_CHOWS}+4m", 2, ()),
        ("Limit", "8 faan", "2224477p[555p][999p]+7p", 8, (0, 128, -128, 0)),
        ("Limit", "13 faan", "2224477p[555p][999p]+7p", 11, (0, 384, -384, 0)),
        ("Who pays a discard", "Everyone", f"{ALL_CHOWS}+4m", 3, (-4, 16, -8, -4)),
        ("Points table", "Doubling throughout", "2345688s1f[111s][789s]+7s", 7, (0, 256, -256, 0)),
        ("Points table", "Steps at 4, 7 and 10", "2345688s[111s][789s]+7s", 8, (0, 64, -64, 0)),
        ("Little Three Dragons", "5 faan and its pungs", "234m67p77z1f[555z][666z]+5p", 7, (0, 96, -96, 0)),
        ("Four Concealed Pungs", "Limit", FOUR_PUNGS, 10, (0, 256, -256, 0)),
        ("Four Concealed Pungs", "8 faan", FOUR_PUNGS, 8, (0, 128, -128, 0)),
        ("Four Concealed Pungs", "Limit if self-drawn", FOUR_PUNGS, 4, (0, 32, -32, 0)),
        ("Four Concealed Pungs", "Limit if it has no kong", "444777p555s3z1f(2222m)+3z", 4, (0, 32, -32, 0)),
        ("Pair of All Chows", "No scoring honour", "23678m456p789s77z+4m", 2, ()),
    ],
)
def test_hong_kong_switches_change_what_a_hand_pays(option, choice, hand, total, payments):
    scored = score_hand(having(option, choice), hand, seat="S", discarder="W")
    assert (scored.total, tuple(scored.payments.values())) == (total, payments)


def test_a_hand_below_the_minimum_is_told_why_it_cannot_win():
    game = stage(RULES, ["23678m222456p99s", "", "", ""], ["7z", "1m", "6z", ""])
    events = move(game, "0 draw-and-discard", "1 draw-and-discard")
    assert "win" not in legal(game, 0)
    assert any("3" in getattr(event, "reason", "") for event in events)


@pytest.mark.parametrize(
    ("choice", "second", "offered"),
    [("Barred for the turn", "1m", False), ("Barred for the turn", "4m", True), ("Off", "1m", True)],
)
def test_a_passed_win_bars_that_kind_for_the_turn(choice, second, offered):
    game = stage(having("Passed win and pung", choice), ["", "", "", ALL_CHOWS], ["1m", second, "7z", ""])
    move(game, "0 draw-and-discard", "3 pass", "1 draw-and-discard")
    assert ("win" in legal(game, 3)) == offered


def test_own_discards_never_bar_a_win():
    game = stage(RULES, [ALL_CHOWS, "", "", ""], ["1m", "1m", "", ""])
    move(game, "0 draw-and-discard", "1 draw-and-discard", "0 win")
    assert game.scores == (16, -16, 0, 0)


def test_only_the_first_discard_is_an_earthly_hand():
    game = stage(RULES, ["", "", ALL_CHOWS, ""], ["1m", "", "", ""])
    move(game, "0 draw-and-discard", "2 win")
    assert patterns(game) == {"Earthly Hand": 10}

    game = stage(RULES, ["", "", ALL_CHOWS, ""], ["7z", "1m", "", ""])
    move(game, "0 draw-and-discard", "1 draw-and-discard", "2 win")
    assert patterns(game) == {"All Chows": 1, "Concealed Hand": 1, "No Flowers": 1}


def test_two_kongs_in_a_turn_are_kong_on_kong():
    game = stage(RULES, ["23m222555p78999s", "", "", ""], ["2p5p1m", "", "", ""])
    move(game, "0 concealed-kong 2222p", "0 concealed-kong 5555p", "0 win")
    assert patterns(game) == {"Kong on Kong": 8, "Self-Draw": 1, "Concealed Hand": 1, "No Flowers": 1}


def test_seven_flowers_may_win_or_go_on_to_eight():
    game = stage(RULES, [SEVEN, "", "", ""], ["7z2468m24p8f", "", "", ""])
    steps = list(game.steps)
    move(game, "0 win")
    assert (patterns(game), game.scores) == ({"Seven Flowers": 3}, (24, -8, -8, -8))
    game.restore(steps)
    move(game, "0 pass")
    assert (patterns(game), game.scores) == ({"Eight Flowers": 10}, (384, -128, -128, -128))


@pytest.mark.parametrize(("choice", "scores"), [("Only by robbing the eighth", (16, -16, 0, 0)), ("Off", (0, 0, 0, 0))])
def test_seven_flowers_need_the_eighth_or_do_not_win(choice, scores):
    game = stage(having("Seven Flowers", choice), [SEVEN, "", "", ""], ["7z2468m246p", "8f6z", "", ""])
    move(game, "0 discard 7z")
    all_pass(game)
    assert game.scores == scores


def feed_a_flush(rules, sets, last_draws):
    """East feeds South `sets` pungs of characters."""
    hand = "11223377m9m1234s" if sets == 4 else "1122337899m123s"
    game = stage(rules, ["1237m147p147s123z", hand, "", ""], ["44567z", *last_draws])
    for number, rank in enumerate("1237"[:sets], 1):
        move(game, f"0 discard {rank}m", f"1 pung {rank * 2}m", f"1 discard {number}s")
        move(game, "2 draw-and-discard", "3 draw-and-discard")
    return game


@pytest.mark.parametrize(("choice", "scores"), [("On", (-384, 384, 0, 0)), ("Off", (-128, 384, -128, -128))])
def test_who_feeds_twelve_tiles_pays_for_the_self_draw(choice, scores):
    game = feed_a_flush(having("Liability", choice), 4, ["9m", "2222p", "8888p"])
    move(game, "0 draw-and-discard", "1 win")
    assert game.scores == scores


@pytest.mark.parametrize(("choice", "scores"), [("The discarder", (0, 192, 0, -192)), ("Everyone", (-192, 192, 0, 0))])
def test_the_third_dragon_covers_a_discard_only_with_shared_payment(choice, scores):
    assert feed_the_dragons(having("Who pays a discard", choice)).scores == scores


def test_with_shared_payment_who_completes_nine_tiles_pays_for_all():
    game = feed_a_flush(having("Who pays a discard", "Everyone"), 3, ["", "222p", "88p6m"])
    move(game, "1 win")
    assert game.scores == (0, 128, 0, -128)


@pytest.mark.parametrize(("choice", "dealer"), [("Stays", 0), ("Passes", 1)])
def test_the_dealer_after_a_drawn_hand(choice, dealer):
    game = stage(having("Dealer after a draw", choice), ["", "", "", ""], ["7z", "", "", ""], left=1)
    move(game, "0 draw-and-discard")
    assert game.table.next_standing.dealer == dealer


@pytest.mark.parametrize(("rules", "left"), [(RULES, 91), (having("Dead wall", "14 tiles"), 77), (SOLO, 122)])
def test_the_wall_holds_the_tiles_that_are_not_dealt(rules, left):
    game = Game(rules)
    game.next_hand()
    assert game.table.left + sum(map(len, game.table.bonus)) == left


@pytest.mark.parametrize(
    ("hand", "total"),
    [
        ("23678m222456p99s+4m", 1),
        ("23678m456p99s111z+4m", 1),
        ("23678m456p99s777z+4m", 2),
        ("222m44477p33999s+7p", 4),
        ("2224455577999p+7p", 11),
        ("19m19p19s1234566z+7z", 10),
    ],
)
def test_solo_doubles_with_every_faan_and_has_no_cap(hand, total):
    scored = score_hand(SOLO, hand)
    assert (scored.total, scored.payments["E"]) == (total, 3 * 2**total)


def test_a_lone_player_makes_no_kong_and_draws_again():
    game = stage(SOLO, ["23678m222456p99s", "", "", ""], ["2p1m", "", "", ""])
    assert not [action for action in legal(game) if "kong" in action]
    move(game, "0 draw-and-discard", "0 win")
    assert (patterns(game), game.scores[0]) == ({"Self-Draw": 1}, 6)
