"""Each MDP against brute force."""

import numpy as np
import pytest

from ai.evaluator.search import Effort, estimate_choices
from ai.evaluator.situation import Choice
from ai.evaluator.situation_records import CHOICE
from ai.mdp.fold_kernel import fold_all
from ai.mdp.graph import HandGraph
from ai.mdp.kernel_records import FOLD, FOLD_HORIZON, NOTEN, PAYS, VALUE, WIN
from ai.mdp.solitary_kernel import P_TENPAI, P_WIN, V_WIN
from ai.players.mdp import Mdp
from game.notation import parse_tiles
from game.tiles import KINDS, count_kinds
from tests.mdp.slow import SlowMdps, fold_value
from tests.players.positions import position

RIVERS = "E.river=9m9p1z2z9s8s S.river=3z3z1p9p2z4m{} W.river=6z6z6z1z9m1m N.river=7z7z7z2z1m1m"
CASES = [
    pytest.param(f"23478m4569p1234s1z left=14 {RIVERS.format('')}", "riichi", id="one from ready"),
    pytest.param(f"2344m456p2399s556z left=13 {RIVERS.format('*')}", "riichi", id="against a declared rival"),
    pytest.param(f"234567m456p99s344s left=15 {RIVERS.format('')}", "riichi", id="ready"),
    pytest.param("13m456p78s234s77z1z offer=2m left=11", "mcr", id="passing a chow"),
    pytest.param("1235578m11s5z[123m][444z]+9p left=12", "taiwanese", id="sixteen tiles"),
]
MISSED = (-3.0, -900.0)


@pytest.mark.parametrize("seed", range(40))
def test_the_fold_order_is_the_best_of_all_orders(seed):
    chance = np.random.default_rng(seed)
    hand = np.bincount(chance.choice(np.repeat(range(6), 4), chance.integers(1, 9), replace=False), minlength=KINDS)
    risks, payoffs = chance.random(KINDS) ** 2 / 3, -chance.uniform(1500, 12000, KINDS)
    folds, out, held = np.zeros(1, FOLD), np.empty((1, 2)), (hand + np.eye(KINDS)[0]).astype(np.uint8)
    folds["risk"][0, :KINDS], folds["pay"][0, :KINDS] = risks, risks * payoffs
    folds["safe_payoff"], folds["relief"] = -1000, (relief := (0.1, 0.3)[seed % 2])
    fold_all(folds, held, hand.astype(np.uint8)[None], FOLD_HORIZON, out)
    lose, pay = out[0]
    assert pay + (1 - lose) * -1000 == pytest.approx(fold_value(hand, risks, payoffs, -1000, relief, frozenset({0})))


def solved(text, rules, budget=70):
    view, legal = position(text, rules)
    judgement = Mdp(view.rules).judge(view, legal)
    start, first = judgement.starts[0], np.unique(judgement.starts[0].kinds)
    _, valued = estimate_choices(start.situation, np.array([Choice(dropped=kind) for kind in first], CHOICE), Effort())
    graph, wins = HandGraph(start.situation, valued.listed, first, budget), judgement.payoffs.wins
    graph.connect(start.timeline, wins, -1e9)
    return start, graph, SlowMdps(start, graph, wins, -1e9)


def stances_of(slow):
    return [(row, hand, each) for row, hand in enumerate(slow.roots) for each in range(1 + slow.declares(hand, 1))]


@pytest.mark.parametrize(("text", "rules"), CASES)
def test_the_inclusive_mdp_equals_plain_recursion(text, rules):
    start, graph, slow = solved(text, rules)
    ledgers = graph.inclusive(start.timeline, explains=True)
    assert np.ptp(ledgers[:, 0, VALUE]) > 0 or len(ledgers) == 1
    for row, hand, stance in stances_of(slow):
        ledger = ledgers[row, stance]
        assert ledger[VALUE] == pytest.approx(slow.inclusive(hand, 1, 0, stance), rel=1e-5)
        assert ledger[WIN : NOTEN + 1].sum() == pytest.approx(1)
        assert ledger[WIN + PAYS :].sum() == pytest.approx(ledger[VALUE])
        assert ledger[WIN : NOTEN + 1].min() >= 0


@pytest.mark.parametrize(("text", "rules"), CASES)
def test_the_win_mdp_equals_plain_recursion(text, rules):
    start, graph, slow = solved(text, rules)
    figures = graph.solitary(start.timeline, start.span.turns, np.array(MISSED))
    assert figures[:, 0, P_WIN].max() > 0.005
    for row, hand, stance in stances_of(slow):
        assert figures[row, stance, V_WIN] == pytest.approx(slow.alone(hand, 1, stance, MISSED))


@pytest.mark.parametrize(("text", "rules"), CASES[3:])
def test_the_tenpai_mdp_equals_plain_recursion(text, rules):
    start, graph, slow = solved(text, rules)
    figures = graph.solitary(start.timeline, start.span.turns, np.array(MISSED))
    expected = [slow.alone(hand, 1, 0, None) for hand in slow.roots]
    assert figures[:, 0, P_TENPAI] == pytest.approx(expected)
    assert 0 < max(expected) < 1


def test_where_every_win_pays_alike_the_win_mdps_value_follows_from_its_chance():
    start, graph, slow = solved("1235578m11s5z[123m][444z]+9p left=30", "taiwanese-competition", budget=500)
    figures = graph.solitary(start.timeline, start.span.turns, np.zeros(2))
    assert figures[:, 0, V_WIN] == pytest.approx(slow.payoffs[0, 0, 0, 0] * figures[:, 0, P_WIN])


def test_the_set_holds_every_hand_on_a_shortest_way_and_some_with_new_sets():
    start, _, slow = solved("23478m4569p1234s1z left=40", "riichi", budget=1200)
    shapes, held = start.situation.scorer.shapes, count_kinds(parse_tiles("23478m4569p1234s"))
    ready = set()
    for drawn in range(KINDS):
        for dropped in (kind for kind in range(KINDS) if held[kind]):
            hand = bytearray(held)
            hand[drawn], hand[dropped] = hand[drawn] + 1, hand[dropped] - 1
            if shapes.shanten(hand) == 0:
                ready.add((tuple(hand), ()))
    assert len(ready) > 5 and ready <= slow.hands
    assert any(sets for _, sets in slow.hands)
