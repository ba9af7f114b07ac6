import pytest
from msgspec.structs import replace

from game.engine.events import Standing
from game.engine.position import decision_in, format_position, parse_position
from game.engine.position_examples import EXAMPLES
from game.engine.position_words import PositionError
from game.engine.view import FACE_DOWN, Offer
from game.errors import HandError
from game.tiles import BY_NOTATION, in_order
from tests.engine.staging import rules_named
from tests.players.positions import VARIANTS, played

HAND = "23478m4569p1234s1z"
SHORT = "23478m456p11234s"


def read(text, name="riichi", **keywords):
    return parse_position(text, rules_named(name), **keywords)


def legal(text, name="riichi"):
    return [str(action) for action in decision_in(read(text, name)).legal]


@pytest.mark.parametrize("name", VARIANTS)
def test_positions_from_play_survive_as_text(name):
    for view, actions in played(name):
        text = format_position(view)
        again = parse_position(text, view.rules)
        assert (format_position(again), decision_in(again).legal, again.unseen()) == (text, actions, view.unseen())
        if view.east == 0:
            standing = replace(view.standing, scores=view.scores, sticks=view.sticks)
            assert again == replace(view, events=(), bonus=tuple(map(in_order, view.bonus)), standing=standing)


def test_seats_are_written_as_winds():
    view = read(f"{HAND} seat=S E.river=9m* scores=1,2,3,4")
    moved = {key: getattr(view, key)[-1:] + getattr(view, key)[:-1] for key in ("rivers", "ready", "scores")}
    turned = replace(view, seat=2, east=1, standing=Standing(dealer=1), **moved)
    assert format_position(turned) == format_position(view)


def test_every_word_is_read_and_written_back():
    text = (
        "23478m456p99s[789s] rules=riichi seat=S round=S dora=3z left=40 seen=1p offer=6m from=N robbing "
        "E.river=19m7z~5s*7s~^ E.ippatsu S.called=7sE W.double-ready N.river=1z N.melds=[6666m] N.called=6mW+ "
        "order=EEEEEN scores=24000,26000,-1000,50000 sticks=1 repeats=2 streak=1 passed-wins=9m passed-pungs=9s"
    )
    view = read(text)
    assert format_position(view) == text
    assert (view.offer, view.ready) == (Offer(3, BY_NOTATION["6m"], "added-kong"), ("riichi", "", "double-riichi", ""))


def test_the_text_carries_its_rules_and_options():
    rules = rules_named("hongkong", Length="One round")
    again = read(format_position(parse_position(HAND, rules)))
    assert (again.rules.id, again.rules.chosen) == ("hongkong", {"Length": "One round"})
    assert read(f"{HAND} rules=mcr", keep_rules=True).rules is rules_named("riichi")


def test_typing_is_forgiving():
    assert read("２３４７８ M, 4569 p 1234s 🀀 SEAT=south e.River=9m") == read(f"{HAND} seat=S E.river=9m")


def test_a_kong_may_lie_face_down():
    assert read(f"{HAND} S.melds=[111p](?)", "mcr").melds[1][1] == FACE_DOWN


@pytest.mark.parametrize(
    ("words", "left"),
    [("", 69), ("seat=N", 66), ("turn=3", 61), ("turn=18", 1), ("E.river=19m S.river=19p", 61), ("turn=3 left=9", 9)],
)
def test_the_draws_left_follow_from_the_turn_or_the_rivers(words, left):
    assert read(f"{HAND} {words}").left == left


def test_a_discard_on_offer_is_counted_once_and_comes_last():
    for words in ("offer=9s from=S", "offer=9s from=S S.river=9s"):
        view = read(f"{SHORT} {words} W.river=1z")
        assert (view.unseen()[BY_NOTATION["9s"]], view.rivers[1][0].order) == (3, 1)


def test_only_a_first_turn_may_be_called_off():
    assert "abort" in legal("159m159p159s12345z")
    assert "abort" not in legal("159m159p159s12345z turn=2")


def test_a_claimed_tile_cannot_be_swapped_straight_away():
    assert "discard 4m" not in legal("4m456p11234s17z[123m] E.called=1mN just-claimed")


def test_an_unfinished_hand_is_read_only_on_request():
    assert len(read("123m", unfinished=True).hand) == 3
    assert decision_in(read(SHORT)) is None


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.title)
def test_each_saved_example_poses_a_choice(example):
    assert len(legal(example.text)) > 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("123m", "the hand has 3 tiles; Riichi needs 14, or 13 between turns"),
        (f"{HAND}2z", "the hand has 15 tiles"),
        ("23478m456p1123s+4s", "13 tiles with the drawn one"),
        (f"{HAND} seen=11z S.river=11z", "a fifth 1z"),
        (f"{HAND} S.river=00m", "2 of the red five 0m"),
        (f"{HAND} bonus=1f", "1f is a flower, and Riichi has none"),
        (f"{HAND} bonus=1m", "1m is not a bonus tile"),
        (f"{HAND} S.river=1f rules=mcr", "1f is a bonus tile"),
        (f"{HAND} dora=1z rules=mcr", "has no dora"),
        (f"{HAND} S.ready rules=mcr", "no ready declaration"),
        (f"{HAND} S.ready S.melds=[999s]", "South has a claimed set"),
        (f"{HAND} S.river=9s rules=solo", "Solo has one player"),
        (f"{HAND} S.melds=[123p][123p][789p][789p][555z]", "South has 5 sets"),
        (f"{HAND} S.melds=[999s] S.called=9sS", "South cannot claim a tile from South"),
        ("23478m4569p12s E.melds=(?)", "their own kong"),
        (f"{HAND} offer=5z", "must have 13 tiles, not 14"),
        (f"{SHORT} offer=5z from=E", "must come from another seat"),
        (f"{SHORT} offer=5z robbing", "needs a kong of 5z among North's melds"),
        (f"{SHORT} from=S", "need a tile on offer"),
        (f"{HAND} just-claimed", "just-claimed needs"),
        (HAND + " " * 10_000, "at most 10,000"),
    ],
    ids=lambda value: value[-30:].strip(),
)
def test_an_impossible_position_is_refused_with_the_cause(text, message):
    with pytest.raises(HandError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("word", "message"),
    [
        ("saet=S", "did you mean 'seat'"),
        ("seat=X", "seat: 'X' is not a wind"),
        ("seat", "seat needs a value"),
        ("S.ready=no", "takes no value"),
        ("round=W", "round is given twice"),
        ("turn=19", "from 1 to 18"),
        ("left=-1", "from 0 to 70"),
        ("scores=1,2", "four scores"),
        ("S.river=*1m", "must follow the tile"),
        ("S.melds=123m", "in brackets"),
        ("S.called=1mE", "each claimed set"),
        ("order=ES", "a wind for every discard"),
        ("replacements=wall", "kong or bonus"),
        ("rules=richi", "did you mean 'riichi'"),
        ("options=length", "NAME:CHOICE"),
    ],
)
def test_a_bad_word_is_named_with_its_place(word, message):
    text = f"{HAND} round=S {word}"
    with pytest.raises(PositionError, match=message) as caught:
        read(text)
    assert text[slice(*caught.value.span)] == word
