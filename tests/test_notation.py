import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from game.errors import HandError
from game.notation import MAX_LENGTH, parse_hand, parse_tile, parse_tiles
from game.tiles import BY_NOTATION, HIDDEN, TILES, dora_of, format_tiles, indicated_by

QUICK = settings(max_examples=200, derandomize=True, deadline=None, database=None)
CLEAN = "123m406p11z[789s](2222p)+1z"


@pytest.mark.parametrize(
    "typed",
    [
        pytest.param("123m 406p, 11z [789s] (2222p) + 1z", id="spaces and commas"),
        pytest.param("123M406P11Z[789S](2222P)+1Z", id="upper case"),
        pytest.param("１２３ｍ，４０６ｐ\u3000１１ｚ［７８９ｓ］（２２２２ｐ）＋１ｚ", id="full width"),
        pytest.param("+1z[978s]1z6p3m04p(2222p)21m1z", id="any order"),
        pytest.param("🀇🀈🀉🀜0p🀞🀀🀀[🀖🀗🀘](🀚🀚🀚🀚)+🀀", id="tile characters"),
        pytest.param("\ufeff1m、2m、3m\t406p\r\n11z[7s8s9s](2p2p2p2p)+1z\n", id="pasted"),
    ],
)
def test_a_hand_reads_the_same_however_it_is_typed(typed):
    assert parse_hand(typed) == parse_hand(CLEAN)


def test_a_hand_is_read_into_its_parts():
    hand = parse_hand(CLEAN + "3f1a")
    assert format_tiles(hand.concealed) == "123m406p11z"
    assert [(meld.kind, meld.lowest) for meld in hand.melds] == [("chow", 24), ("concealed-kong", 10)]
    assert (str(hand.win), format_tiles(hand.bonus)) == ("1z", "3f1a")


def test_tile_characters_name_the_dragons_and_flowers_that_they_picture():
    names = [tile.name for tile in parse_tiles("🀄\ufe0f🀅🀆🀤🀥🀦")]
    assert names == ["red dragon", "green dragon", "white dragon", "bamboo flower", "chrysanthemum", "spring"]


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("123x", "'x' is not part of the tile notation"),
        ("123m45", "45 has no suit letter"),
        ("123mp", "'p' has no digits"),
        ("8z", "there is no tile 8z"),
        ("0z", "there is no tile 0z"),
        ("9f", "there is no tile 9f"),
        ("11111m", "a fifth 1m"),
        ("5550p+5p", "a fifth 5p"),
        ("22s[222s]", "a fifth 2s"),
        ("11f", "a second 1f"),
        ("[124m]", r"\[124m\] is not a chow, a pung or a kong"),
        ("[89m1p]", "is not a chow"),
        ("[123z]", "is not a chow"),
        ("[123f]", "is not a chow"),
        ("[]", "is not a chow"),
        ("(222m)", "is not a concealed kong"),
        ("[123m", "has no matching bracket"),
        ("123m)", "has no matching bracket"),
        ("123m+", "must be followed by one tile"),
        ("123m+45m", "must be followed by one tile"),
        ("+1m+2m", "two winning tiles"),
        pytest.param("1m" * MAX_LENGTH, "at most 1,000", id="too long"),
    ],
)
def test_what_is_not_a_hand_is_refused_with_its_cause(typed, message):
    with pytest.raises(HandError, match=message):
        parse_hand(typed)


def test_one_tile_means_exactly_one():
    assert parse_tile("0S").is_red
    with pytest.raises(HandError, match="has 2"):
        parse_tile("12m")


@pytest.mark.parametrize(
    ("indicator", "dora"), [("1m", "2m"), ("9p", "1p"), ("0s", "6s"), ("4z", "1z"), ("5z", "6z"), ("7z", "5z")]
)
def test_an_indicator_points_round_its_own_family(indicator, dora):
    assert indicated_by(BY_NOTATION[indicator]) is BY_NOTATION[dora]


def test_a_bonus_tile_points_to_no_dora():
    assert format_tiles(dora_of(parse_tiles("3f9p1a0s"))) == "1p6s"


@QUICK
@given(st.lists(st.sampled_from([tile for tile in TILES if tile is not HIDDEN]), max_size=30))
def test_written_tiles_read_back_as_they_were(tiles):
    assert parse_tiles(format_tiles(tiles)) == tuple(tiles)


@QUICK
@given(
    st.lists(st.sampled_from([*"0123456789mpszfa[]()+ ", "123m", "[222p]", "(7777z)", "🀄"])).map("".join) | st.text()
)
def test_any_text_is_a_hand_that_round_trips_or_a_hand_error(typed):
    try:
        hand = parse_hand(typed)
    except HandError as error:
        assert str(error).isprintable()
    else:
        assert parse_hand(str(hand)) == hand
