import numpy as np
import pytest

from ai.evaluator.search import Effort, value_choices
from ai.evaluator.situation import Choice, Situation
from ai.evaluator.situation_records import CHOICE, MISSING, USEFUL, VALUE, WIN_CHANCE
from game.engine.wins import future_win, without
from game.notation import parse_tile, parse_tiles
from game.scoring.payments import income
from game.scoring.scorer import scorer_for
from game.tiles import KINDS, TILES, count_kinds, mask_of, tiles_in
from tests.players.positions import position

WIDE = Effort(hands=600, nodes=8000, within=3)


def answers(text, rules, discards, *, speed=False, effort=WIDE):
    view, _ = position(text, rules)
    choices = np.array([Choice(dropped=tile.kind) for tile in parse_tiles(discards)], CHOICE)
    return view, value_choices(Situation(view, speed=speed), choices, effort)


def slow_value(view, hand, unseen, pool, draws):
    """The best expected income of a lone player, over every draw and every discard."""
    scorer = scorer_for(view.rules)
    if scorer.shapes.shanten(count_kinds(hand)) >= draws:
        return 0.0
    waits, total = scorer.shapes.waits(count_kinds(hand)), 0.0
    stay = slow_value(view, hand, unseen, pool, draws - 1)
    for tile in TILES[:KINDS]:
        if waits >> tile & 1:
            _, units, _, limits = scorer.value(future_win(view, hand, tile, ["self-draw"]))
            best = income(view.rules, units, None, limits, dealer=True, self_draw=True)
        else:
            rest = [copies - (kind == tile) for kind, copies in enumerate(unseen)]
            others = (without((*hand, tile), spare) for spare in set(hand) - {tile} if unseen[tile] and draws > 1)
            best = max([stay, *(slow_value(view, other, rest, pool, draws - 1) for other in others)])
        total += unseen[tile] / pool * best
    return total


@pytest.mark.parametrize(
    ("text", "discards"),
    [("23478m4569p1234s1z", "9p1z1s"), ("1123445789m55z19p", "19p"), ("234567m456p1399s7z", "7z")],
)
def test_a_searched_value_equals_trying_every_draw_and_discard(text, discards):
    view, valued = answers(f"{text} left=2", "solo", discards)
    unseen = list(view.unseen())
    truth = [slow_value(view, without(view.hand, tile), unseen, sum(unseen), 2) for tile in parse_tiles(discards)]
    assert min(truth) > 0
    assert valued.answers[:, VALUE] == pytest.approx(truth, rel=1e-4)


def test_the_draws_of_a_wait_that_cannot_improve_follow_from_its_unseen_copies():
    view, valued = answers("1112345678999m5z", "solo", "5z", speed=True)
    assert -valued.answers[0, VALUE] == pytest.approx((sum(view.unseen()) + 1) / (23 + 1))


def test_tiles_in_sight_lower_the_chance_of_a_wait():
    _, fresh = answers("234567m456p2399s7z left=6", "solo", "7z")
    _, thin = answers("234567m456p2399s7z left=6 seen=11144s", "solo", "7z")
    assert thin.answers[0, WIN_CHANCE] < 0.6 * fresh.answers[0, WIN_CHANCE]


def test_distance_is_to_a_hand_that_reaches_the_minimum():
    _, valued = answers("456p78s234s77z9m[123m]", "mcr", "9m")
    assert (valued.answers[0, MISSING], int(valued.answers[0, USEFUL])) == (1, mask_of([parse_tile("9s")]))
    _, valued = answers("456p78s222s77z9m[123m]", "hongkong", "9m")
    assert valued.answers[0, MISSING] > 1


def test_a_far_hand_is_estimated_and_keeps_its_connected_tiles():
    _, valued = answers("2578m1469p238s135z", "riichi", "3z7m2s", effort=Effort())
    assert not valued.searched
    assert valued.answers[0, VALUE] > 2 * valued.answers[1:, VALUE].max()
    assert set(tiles_in(int(valued.answers[0, USEFUL]))) >= set(parse_tiles("69m14s"))


def test_the_budget_bounds_the_search():
    text, discards = "23478m4569p1234s1z", "9p1z14s"
    small, large = (answers(text, "mcr", discards, effort=Effort(nodes=nodes))[1] for nodes in (100, 4000))
    assert 0 < small.searched <= 512 < large.searched


def test_a_search_leaves_nothing_behind_for_the_next():
    first = answers("23478m4569p1234s1z", "riichi", "9p1z")[1].answers
    answers("1123445789m55z19p", "mcr", "19p")
    assert (answers("23478m4569p1234s1z", "riichi", "9p1z")[1].answers == first).all()
