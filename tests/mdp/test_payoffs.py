import numpy as np
import pytest

from ai.evaluator.models import Models, Pace
from ai.fitting.notes import Ending
from ai.fitting.placing import deal_worth, firmness_table
from ai.mdp.payoffs import DEALT_IN, Payoffs
from ai.mdp.placement import Placing, deals_left
from game.engine.events import Standing
from game.engine.match import final_result
from tests.engine.staging import rules_named
from tests.players.positions import position

LAST = Standing(hand=8, round=1, dealer=3, scores=(31000, 30500, 20000, 18500))


def test_the_end_of_a_match_is_worth_what_the_rules_pay_for_it():
    rules, ends = rules_named("riichi"), np.array([[30000, 31500, 20000, 18500], [32000, 30500, 19000, 18500]])
    ends = np.vstack([ends, [19000, 30500, 32000, 18500]])
    worths = Placing(rules, LAST, 0, Models()).after(ends.astype(float), 0, stays=False)
    results = [final_result(rules, Standing(scores=tuple(row))).results[0] for row in ends.tolist()]
    assert (worths[1] - worths[0]) / (worths[0] - worths[2]) == pytest.approx(
        (results[1] - results[0]) / (results[0] - results[2])
    )


def test_early_in_a_match_a_point_is_worth_about_a_point():
    view, _ = position("234567m456p2399s offer=4s seat=S")
    assert Payoffs(view, Models()).win_now(view) == pytest.approx(1000, rel=0.1)


def test_where_no_place_is_paid_the_payoffs_are_the_payments():
    view, _ = position("123m456p78s234s77z offer=9s turn=5", "mcr")
    payoffs = Payoffs(view, Models())
    assert payoffs.wins[0, :, 10, 0].tolist() == [3 * 8 + 10, 3 * (8 + 10)]
    assert payoffs.rival_wins(np.full((3, 1), 40.0))[:, 0, 0, DEALT_IN] == pytest.approx([-40] * 3, rel=0.02)


def test_being_ready_at_a_drawn_hand_pays_and_a_declaration_costs_its_stake():
    view, _ = position("234567m456p2399s seat=S")
    (noten, tenpai), (_, declared) = Payoffs(view, Models()).washout([0.0, 0.0, 0.0])
    assert (noten, tenpai, tenpai - declared) == pytest.approx((0, 3000, 750), rel=0.2, abs=1)


def test_keeping_the_deal_is_worth_something():
    view, _ = position("234567m456p2399s offer=4s")
    wins = [Payoffs(view, Models(pace=Pace(deal_worth=worth))).washout([0.0] * 3)[0] for worth in (0.0, 0.2)]
    assert wins[1][1] - wins[1][0] > wins[0][1] - wins[0][0] + 500


def test_the_turns_of_the_deal_are_counted_to_the_end_of_the_match():
    rules = rules_named("riichi")
    assert deals_left(rules, Standing(dealer=1)).tolist() == [1, 2, 2, 2]
    assert deals_left(rules, LAST).tolist() == [0, 0, 0, 1]
    assert deals_left(rules, LAST, passes=True).tolist() == [1, 0, 0, 0]


def test_a_lead_is_fitted_as_firmer_the_nearer_the_end():
    rules, endings = rules_named("riichi"), []
    for winner in range(4):
        for loser in set(range(4)) - {winner}:
            gain = 9000 if winner == 0 else 6000
            endings += [Ending(tuple(gain * ((s == winner) - (s == loser)) for s in range(4)), winner == 0, False)] * 25
    worth = deal_worth(rules, endings)
    table = firmness_table(rules, endings, worth)
    assert worth > 0 and len(table) == 7 and table[0] > table[2] > table[6]
