"""The corners of Riichi play. Seat 0 deals, and its first draw is its fourteenth tile."""

import pytest

from game.engine import events as e
from game.engine.actions import WIN, Discard
from game.engine.outlook import outlook
from game.errors import IllegalActionError
from game.notation import parse_tile
from tests.engine.staging import all_pass, legal, move, of_type, patterns, stage

FAR = ["147m258p369s1234z", "258m369p147s2345z", "369m147p258s3456z", "159m159p159s1567z"]
READY_ON_36S = "234m567m234p45s88p"
"""All simples, so that it can always win."""


def riichi(hands, draws, **keys):
    """`hands` and `draws` are given only for the seats that matter."""
    return stage("riichi", [hands.get(s, FAR[s]) for s in range(4)], [draws.get(s, "") for s in range(4)], **keys)


def go_round(game, *seats):
    move(game, *(f"{seat} draw-and-discard" for seat in seats))


class TestFuriten:
    def test_a_wait_among_ones_own_discards_bars_every_claim_but_not_a_self_draw(self):
        game = riichi({0: READY_ON_36S}, {0: "3s6s", 1: "6s", 2: "7z", 3: "7z"})
        events = move(game, "0 discard 3s", "1 discard 6s")
        assert "win" not in legal(game, 0)
        assert "you discarded 3 bamboo" in of_type(events, e.Refused)[0].reason
        go_round(game, 2, 3)
        assert "win" in legal(game, 0)

    def test_a_win_let_go_bars_claims_until_ones_next_discard(self):
        game = riichi({0: READY_ON_36S}, {0: "7z7z", 1: "3s3s", 2: "6s", 3: "7z"})
        go_round(game, 0, 1)
        assert "win" in legal(game, 0)
        go_round(game, 2)
        assert "win" not in legal(game, 0)
        go_round(game, 3, 0, 1)
        assert "win" in legal(game, 0)

    def test_in_riichi_a_win_let_go_bars_claims_for_good(self):
        game = riichi({0: READY_ON_36S}, {0: "7z7z", 1: "3s3s", 2: "6z6z", 3: "7z"})
        move(game, "0 ready 7z")
        go_round(game, 1, 2, 3, 0, 1)
        assert "win" not in legal(game, 0)
        assert "must draw the win" in outlook(game.view(0)).waits[0].barred

    def test_a_winning_tile_with_no_yaku_still_causes_it(self):
        game = riichi({0: "222m567m234p23s88p"}, {0: "7z", 1: "1s", 2: "4s", 3: "7z"})
        events = move(game, "0 discard 7z", "1 discard 1s", "2 discard 4s")
        assert ["yaku" in each.reason for each in of_type(events, e.Refused)] == [True, False]
        assert "win" not in legal(game, 0)

    def test_letting_an_added_kong_pass_causes_it(self):
        hands = {1: "33s258m369p12345z", 2: "23m567m234p45s888p", 0: "147m258p139s1234z"}
        game = riichi(hands | {3: "159m159p129s1567z"}, {0: "7z7z", 1: "3s6s", 2: "4m6z", 3: "6z"})
        move(game, "0 discard 3s", "1 pung 33s", "1 discard 2m", "2 discard 8p", "3 discard 6z", "0 discard 7z")
        move(game, "1 added-kong 3s")
        assert legal(game, 2) == ["win", "pass"]
        move(game, "1 discard 6s")
        assert "win" not in legal(game, 2)


class TestDeclaring:
    @pytest.mark.parametrize(("points", "left", "allowed"), [(1000, 5, True), (900, 5, False), (1000, 4, False)])
    def test_it_needs_the_stake_and_four_more_draws(self, points, left, allowed):
        game = riichi({0: READY_ON_36S}, {0: "7z"}, left=left, scores=(points, 33000, 33000, 33000))
        assert ("ready 7z" in legal(game)) == allowed

    def test_the_stake_is_not_paid_if_the_discard_is_won_on(self):
        game = riichi({0: "123m789m789p11s22z", 1: READY_ON_36S}, {0: "6s"})
        move(game, "0 ready 6s", "1 win")
        assert game.table.wins[0].stakes == 0
        assert sum(game.scores) == 100_000

    def test_the_hand_is_locked_and_the_winner_takes_the_stakes_and_sees_the_hidden_indicator(self):
        game = riichi(
            {0: READY_ON_36S}, {0: "7z2m", 1: "7z6s", 2: "6z", 3: "6z"}, indicators="1z", hidden="7p", sticks=1
        )
        move(game, "0 ready 7z")
        go_round(game, 1, 2, 3)
        assert legal(game) == ["discard 2m"]
        go_round(game, 0, 1)
        move(game, "0 win")
        assert patterns(game) == {"double riichi": 2, "pinfu": 1, "tanyao": 1, "ura dora": 2}
        assert game.table.wins[0].stakes == 2000

    @pytest.mark.parametrize(("call", "ippatsu"), [((), True), (("2 pung 77z", "2 discard 6s"), False)])
    def test_a_call_ends_ippatsu(self, call, ippatsu):
        game = riichi({0: READY_ON_36S, 2: "369m147p268s3477z", 3: FAR[0]}, {0: "6z", 1: "7z", 2: "6s"})
        move(game, "0 ready 6z", "1 discard 7z", *(call or ["2 discard 6s"]), "0 win")
        assert ("ippatsu" in patterns(game)) == ippatsu

    @pytest.mark.parametrize(
        ("hand", "drawn", "allowed"),
        [
            pytest.param("111m456p789s45s22z", "1m", True, id="same waits"),
            pytest.param("1112m456p789s222z", "1m", False, id="a wait would go"),
            pytest.param("111222333m45s22z", "1m", True, id="the shape may change"),
            pytest.param("111123m789s45s22z", "4m", False, id="not the drawn tile"),
        ],
    )
    def test_a_kong_must_use_the_drawn_tile_and_keep_the_waits(self, hand, drawn, allowed):
        others = {1: "58m369p147s34567z", 2: "69m1479p258s3456z", 3: "579m159p159s1567z"}
        game = riichi({0: hand} | others, {0: "7z" + drawn, 1: "2p", 2: "2p", 3: "2p"})
        move(game, "0 ready 7z")
        go_round(game, 1, 2, 3)
        all_pass(game)
        assert ("concealed-kong 1111m" in legal(game, 0)) == allowed

    def test_a_wait_on_a_fifth_copy_is_not_ready(self):
        game = riichi({0: "2222p456m789s222z", 1: "258m369p147s3457z"}, {0: "7z"})
        assert "ready 7z" not in legal(game)
        assert "ready 2p" in legal(game)


class TestCalls:
    def test_neither_the_called_tile_nor_its_stand_in_may_follow(self):
        game = riichi({1: "3456m369p147s234z"}, {0: "3m"})
        move(game, "0 discard 3m", "1 chow 45m")
        assert [each for each in legal(game) if each.endswith("m")] == []

    def test_a_call_that_would_leave_no_discard_is_not_offered(self):
        hands = {0: "147m258p369s1567z", 1: "3456m556677z14p9s", 2: "369m147p258s3344z", 3: "159m159p159s1122z"}
        game = riichi(hands, {0: "5z6z7z3m", 2: "8m8m8m", 3: "8p8p8p"})
        move(game, "0 discard 5z", "1 pung 55z", "1 discard 1p", "2 discard 8m", "3 discard 8p")
        move(game, "0 discard 6z", "1 pung 66z", "1 discard 4p", "2 discard 8m", "3 discard 8p")
        move(game, "0 discard 7z", "1 pung 77z", "1 discard 9s", "2 discard 8m", "3 discard 8p")
        move(game, "0 discard 3m")
        assert legal(game, 1) == ["win", "pass"]

    def test_red_fives_give_more_ways_to_call(self):
        game = riichi({1: "40556m369p147s23z", 3: "129m159p159s1567z"}, {0: "3m"})
        move(game, "0 discard 3m")
        assert legal(game, 1) == ["chow 45m", "chow 40m", "pass"]

    def test_a_pung_beats_a_chow_and_a_win_beats_both(self):
        for answer, phase in (("3 pass", "turn"), ("3 win", "over")):
            game = riichi({1: "258m369p12s23457z", 2: "369m147p33s23456z", 3: READY_ON_36S}, {0: "7z"})
            move(game, "0 discard 3s", "1 chow 12s", "2 pung 33s", answer)
            assert (game.table.phase, bool(game.table.melds[2]), game.table.melds[1]) == (phase, phase == "turn", ())

    def test_the_last_discard_can_only_be_won_on_and_the_last_draw_makes_no_kong(self):
        game = riichi({0: "7777m258p369s234z", 1: "258m369p12s23457z", 2: "369m147p33s23456z"}, {0: "7z"}, left=1)
        assert not any("kong" in each for each in legal(game))
        move(game, "0 discard 3s")
        assert game.table.no_winner.reason == "exhausted"

    def test_a_robbed_kong_goes_back_to_a_pung_and_leaves_ippatsu(self):
        hands = {0: "147m258p139s1234z", 1: "33s258m369p12345z", 2: "23m567m234p45s888p", 3: "159m159p129s1567z"}
        game = riichi(hands, {0: "7z7z", 1: "3s", 2: "4m", 3: "6z"}, indicators="9s9s")
        move(game, "0 discard 3s", "1 pung 33s", "1 discard 2m", "2 ready 8p", "3 discard 6z", "0 discard 7z")
        move(game, "1 added-kong 3s", "2 win")
        assert {"chankan", "ippatsu"} <= set(patterns(game))
        assert [meld.kind for meld in game.table.melds[1]] == ["pung"]
        assert len(game.table.indicators) == 1

    def test_an_open_kongs_indicator_waits_for_the_discard_and_a_concealed_ones_does_not(self):
        hands = {0: "147m258p369s1234z", 1: "777z2222m369p147s", 3: "159m159p159s1256z"}
        game = riichi(hands, {0: "7z", 1: "8m8m", 2: "8p"}, indicators="4s4s6s")
        events = move(game, "0 discard 7z", "1 kong 777z", "1 concealed-kong 2222m")
        order = [type(each).__name__ for each in of_type(events, e.Melded | e.Drew | e.IndicatorShown)]
        assert order == ["Melded", "Drew", "Melded", "IndicatorShown", "IndicatorShown", "Drew"]

    def test_an_illegal_action_names_the_legal_ones_and_changes_nothing(self):
        game = riichi({}, {0: "7z"})
        before = game.view(0)
        for action in (WIN, Discard(parse_tile("2m"))):
            with pytest.raises(IllegalActionError, match=f"seat 0 cannot {action}; it can discard 1m"):
                game.act(action)
        with pytest.raises(IllegalActionError, match="not over"):
            game.next_hand()
        assert (game.view(0), len(game.steps)) == (before, 1)


THREE_WAITING = {1: READY_ON_36S, 2: "345m678m345p45s77p", 3: "222m678m678p45s66p", 0: "19m19p169s123456z"}


class TestEndings:
    def test_of_two_winners_the_nearer_takes_the_counters_and_the_stakes(self):
        game = riichi(THREE_WAITING, {0: "8s"}, repeats=2, sticks=1)
        move(game, "0 discard 6s", "1 win", "2 win", "3 pass")
        assert [win.changes for win in game.table.wins] == [(-2600, 3600, 0, 0), (-2000, 0, 2000, 0)]

    def test_three_winners_abort(self):
        game = riichi(THREE_WAITING, {0: "8s"})
        move(game, "0 discard 6s", "1 win", "2 win", "3 win")
        assert (game.table.no_winner.reason, game.scores) == ("three-winners", (25000,) * 4)

    def test_the_discard_after_a_fourth_kong_cannot_be_called(self):
        hands = {0: "111122223333m4z", 1: "9999p12s58m23567z", 2: "69m147p33s234567z", 3: "579m158p159s1567z"}
        game = riichi(hands, {0: "8s8s8s7s", 1: "8p3s"}, indicators="6p6p6p6p2p")
        move(game, *(f"0 concealed-kong {rank * 4}m" for rank in "123"), "0 discard 7s")
        move(game, "1 concealed-kong 9999p", "1 discard 3s")
        assert game.table.no_winner.reason == "four-kongs"

    def test_a_wait_whose_other_copies_lie_in_ones_own_meld_is_ready(self):
        hands = {0: "147m258p369s2347z", 1: "777z456m789s234p2m", 3: "159m159p159s1256z"}
        game = riichi(hands, {0: "8m", 2: "8m", 3: "8p"}, left=3)
        move(game, "0 discard 7z", "1 pung 77z", "1 discard 2m", "2 discard 8m", "3 discard 8p")
        assert game.table.no_winner.changes == (-1000, 3000, -1000, -1000)

    def test_only_orphans_in_the_river_are_paid_as_a_mangan(self):
        game = riichi({0: READY_ON_36S}, {0: "2p", 1: "7z"}, left=2, repeats=1)
        go_round(game, 0, 1)
        all_pass(game)
        assert game.table.no_winner.changes == (-4000, 8000, -2000, -2000)
        assert (game.table.next_standing.dealer, game.table.next_standing.repeats) == (0, 2)

    @pytest.mark.parametrize(
        ("win", "changes"), [("draw", (-32000, 32000, 0, 0)), ("claim", (-16000, 32000, -16000, 0))]
    )
    def test_who_feeds_the_third_dragon_is_liable(self, win, changes):
        hands = {0: "147m258p369s1567z", 1: "23m99p556677z149s", 2: "369m147p258s3344z", 3: "159m159p159s1122z"}
        game = riichi(hands, {0: "5z6z7z8s", 1: "4m", 2: "8m8m" + ("8m" if win == "draw" else "4m"), 3: "8p8p8p"})
        move(game, "0 discard 5z", "1 pung 55z", "1 discard 1s", "2 discard 8m", "3 discard 8p")
        move(game, "0 discard 6z", "1 pung 66z", "1 discard 4s", "2 discard 8m", "3 discard 8p")
        move(game, "0 discard 7z", "1 pung 77z", "1 discard 9s")
        go_round(game, *((2, 3, 0) if win == "draw" else (2,)))
        move(game, "1 win")
        assert (game.table.wins[0].changes, game.table.wins[0].liable) == (changes, 0)


LAST_HAND = {"round": 1, "dealer": 3, "hand": 8, "scores": (20000, 20000, 20000, 40000)}


class TestTheLastHand:
    def test_a_leading_dealer_who_is_ready_at_a_draw_ends_the_match(self):
        game = riichi({3: READY_ON_36S}, {3: "2p"}, left=1, **LAST_HAND)
        go_round(game, 3)
        assert game.table.match_end.scores == (19000, 19000, 19000, 43000)
        assert game.table.match_end.results == (-1, -21, -31, 53)

    def test_nine_terminals_do_not_end_it(self):
        game = riichi({}, {3: "2p"}, **LAST_HAND)
        move(game, "3 abort")
        assert (game.finished, game.table.next_standing.dealer, game.table.next_standing.repeats) == (False, 3, 1)

    def test_four_winds_do_not_end_it(self):
        game = riichi({3: "159m159p159s3567z"}, {3: "2z", 0: "8m", 1: "8m", 2: "2z"}, **LAST_HAND)
        move(game, "3 discard 2z", "0 discard 2z", "1 discard 2z", "2 discard 2z")
        assert (game.table.no_winner.reason, game.finished) == ("four-winds", False)

    def test_four_riichi_do_not_end_it_and_all_pay_the_stake(self):
        game = riichi(THREE_WAITING | {0: "111m999m999p1122z"}, dict.fromkeys(range(4), "7z"), **LAST_HAND)
        move(game, "3 ready 7z", "0 ready 7z", "1 ready 7z", "2 ready 7z")
        assert (game.table.no_winner.reason, game.table.next_standing.sticks, game.finished) == ("four-ready", 4, False)
