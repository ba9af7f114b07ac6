import pytest

from game.errors import HandError
from game.scoring.typed import parse_example, score_hand
from tests.oracles.hands import format_example, wins
from tests.scoring.house import built_in

CLOSED = "123m456p78s99s555p+6s"


@pytest.mark.parametrize(
    ("words", "facts"),
    [
        ("", ""),
        ("seat=E self-draw", "dealer self-draw"),
        ("discarder=east", "from-dealer"),
        ("first-turn", "first-turn"),
        ("first-turn discarder=E", "first-turn first-discard from-dealer"),
        ("riichi Double_Riichi", "double-riichi"),
        ("self-draw replacement replacement", "self-draw replacement second-replacement"),
        ("self-draw second-flower-replacement", "self-draw flower-replacement second-flower-replacement"),
    ],
)
def test_an_examples_words_become_the_facts_that_the_engine_would_give(words, facts):
    assert parse_example(f"{CLOSED} {words}").facts == set(facts.split())


@pytest.mark.parametrize("variant", ["riichi", "singapore"])
def test_an_example_reads_back_as_the_win_it_was_written_from(variant):
    for win in wins(built_in(variant), 1, 200):
        text = format_example(win)
        assert parse_example(text) == parse_example(text.replace("+", " +"))
        assert (format_example(parse_example(text)), parse_example(text).facts) == (text, win.facts)


def test_score_hand_defaults_to_east_winning_from_the_seat_on_the_left():
    scored = score_hand(built_in("riichi"), CLOSED, flags=["riichi"])
    assert (scored.valid, scored.total, scored.patterns) == (True, 1, {"riichi": 1})
    assert scored.payments == {"E": 2000, "S": 0, "W": 0, "N": -2000}


def test_a_lone_player_always_draws_the_tile():
    assert "Self-Draw" in score_hand(built_in("solo"), CLOSED).patterns


def test_ura_dora_count_only_after_riichi():
    drawn = {"self_draw": True, "ura": "4p"}
    assert "ura dora" not in score_hand(built_in("riichi"), CLOSED, **drawn).patterns
    assert score_hand(built_in("riichi"), CLOSED, flags=["riichi"], **drawn).patterns["ura dora"] == 4


@pytest.mark.parametrize(
    ("variant", "hand", "given", "message"),
    [
        ("riichi", "123m456p678s99s555p", {}, "no winning tile; mark it with"),
        ("riichi", "123m456p78s99s+6s", {}, "has 11 tiles with the winning one; Riichi needs 14"),
        ("taiwanese", "123m456p78s99s(1111z)+6s", {}, "has 14 tiles .* each kong as three; Taiwanese needs 17"),
        ("riichi", CLOSED, {"dora": "5p"}, "a fifth 5p"),
        ("riichi", CLOSED, {"dora": "123456z"}, "6 dora indicators"),
        ("riichi", CLOSED, {"dora": "1f"}, "1f cannot be a dora indicator"),
        ("riichi", "123m406p78s99s055p+6s", {}, "2 of the red five 0p: Riichi has 1"),
        ("riichi", CLOSED, {"bonus": "1f"}, "1f is a flower, and Riichi has none"),
        ("mcr", CLOSED, {"bonus": "1a"}, "1a is an animal"),
        ("mcr", CLOSED, {"bonus": "1m"}, "1m is not a bonus tile"),
        ("mcr", CLOSED + "1f", {"bonus": "1f"}, "a second 1f"),
        ("mcr", CLOSED, {"dora": "1z"}, "has no dora"),
        ("riichi", CLOSED, {"seat": "X"}, "'X' is not a wind"),
        ("riichi", CLOSED, {"discarder": "E"}, "East is the winner"),
        ("riichi", CLOSED, {"discarder": "S", "self_draw": True}, "a self-draw has no discarder"),
        ("solo", CLOSED, {"discarder": "S"}, "has one player"),
        ("riichi", CLOSED, {"flags": ["richi"]}, "'richi' is not a flag; did you mean 'riichi'"),
        ("riichi", CLOSED, {"flags": ["replacement"]}, "replacement needs a win by self-draw"),
        ("riichi", CLOSED, {"flags": ["robbed-kong"], "self_draw": True}, "robbed-kong needs a win on a discard"),
        ("riichi", "123m456p78s99s[555p]+6s", {"flags": ["riichi"]}, "cannot have declared riichi"),
        ("riichi", "123m456p78s99s(1111z)+6s", {"flags": ["first-turn"]}, "no declared set"),
        ("riichi", CLOSED, {"repeats": -1}, "repeats must be from 0"),
    ],
)
def test_a_win_that_could_not_happen_is_refused_with_its_cause(variant, hand, given, message):
    with pytest.raises(HandError, match=message):
        score_hand(built_in(variant), hand, **given)
