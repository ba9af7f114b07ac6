"""Programs that use `sparrow` as docs/python.md describes it. `test_surface.py` holds its names and arguments."""

import doctest
import re

import pytest

import sparrow
from game.folders import ROOT

PAGE = ROOT / "docs" / "python.md"


def test_the_examples_in_the_manual_run():
    result = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert (result.failed, result.attempted > 10) == (0, True)


def test_the_manual_lists_every_public_name():
    reference = PAGE.read_text("utf-8").partition("## Reference")[2]
    assert set(sparrow.__all__) <= set(re.findall(r"`(\w+)", reference))


def test_a_discard_given_by_its_kind_is_played_as_the_tile():
    by_kind, by_tile = (sparrow.Game(sparrow.load_rules("solo"), seed=1) for _ in range(2))
    by_kind.next_hand()
    by_tile.next_hand()
    tile = by_tile.view(0).hand[0]
    assert by_kind.act(sparrow.Discard(tile.kind)) == by_tile.act(sparrow.Discard(tile))
    assert by_kind.view(0).rivers[0][0].tile is tile


def test_a_view_has_all_that_the_manual_lists():
    rules = sparrow.load_rules("riichi")
    game, bot = sparrow.Game(rules, seed=1), sparrow.make_bot("greedy", rules)
    game.next_hand()
    first = game.view(0)
    assert (first.seat, first.rules.name, len(first.hand), first.drawn in first.hand) == (0, "Riichi", 14, True)
    assert (first.offer, first.left, first.scores, len(first.indicators)) == (None, 69, (25000,) * 4, 1)
    assert (first.round_wind, first.wind(3), sum(first.counts()), sum(first.unseen())) == (0, 3, 14, 136 - 15)
    assert (first.bonus, [bool(each) for each in first.ready]) == (((),) * 4, [False] * 4)

    while not any(game.view(0).melds):
        seat, legal = game.decision.seat, game.decision.legal
        game.act(action := bot.choose(view := game.view(seat), legal))
    (meld,), taken = game.view(0).melds[seat], game.view(0).rivers[view.offer.seat][-1]
    assert isinstance(action, sparrow.Call) and isinstance(meld, sparrow.Meld)
    assert (taken.tile, taken.claimed, meld.kind) == (view.offer.tile, True, action.kind)
    assert sorted(meld.tiles) == sorted([*action.tiles, taken.tile])


def test_tiles_keep_their_numbers():
    tiles = sparrow.parse_tiles("1m0p9s7z")
    expected = [("1m", 0, False), ("0p", 13, True), ("9s", 26, False), ("7z", 33, False)]
    assert [(str(tile), tile.kind, tile.is_red) for tile in tiles] == expected


@pytest.mark.parametrize(
    ("misuse", "message"),
    [
        (lambda game: sparrow.Game(game.rules, wall="stabel"), "there is no wall 'stabel'; did you mean 'stable'"),
        (lambda game: game.view(4), "there is no seat 4"),
        (lambda game: game.view(-1), "there is no seat -1"),
        (lambda game: game.act(sparrow.Pass()), "no decision is open"),
        (lambda game: sparrow.play(game, [sparrow.make_bot("greedy", game.rules)]), "has 4 seats"),
    ],
)
def test_a_misuse_is_refused_with_its_cause_and_changes_nothing(misuse, message):
    game = sparrow.Game(sparrow.load_rules("taiwanese-competition"))
    with pytest.raises(sparrow.SparrowError, match=message):
        misuse(game)
    assert not game.view(0).hand
