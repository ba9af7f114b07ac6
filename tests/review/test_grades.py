from itertools import pairwise

import pytest

from ai.review.grading import BY_UNIT, Finding, graded, thresholds_for
from ai.roster import ADVISORS, Bots
from game.engine.actions import PASS, WIN, Discard
from game.engine.advice import Advice, Option, Term
from game.engine.review import Summary, Thresholds
from game.rulebook.loader import load_rules
from game.tiles import TILES
from tests.engine.staging import move, rules_named, stage
from tests.review import planted
from tests.review.reviewing import played, reviewed

OTHERS = "mcr", "taiwanese", "singapore", "hongkong"


def filled(name, hand=planted.HALF_FLUSH):
    return hand + "666z" * (rules_named(name).tiles.hand == 16)


@pytest.mark.parametrize(
    ("plant", "kind", "words"),
    [
        (planted.breaks_a_ready_hand, "speed", "gives up a ready hand"),
        (planted.deals_a_live_tile_into_a_riichi, "defence", "5p deals in"),
        (planted.passes_a_win, "win", "there to take"),
        (planted.passes_a_self_draw, "win", "there to take"),
    ],
)
def test_a_planted_blunder_gets_the_worst_grade_and_its_reason(plant, kind, words):
    last = reviewed(plant()).decisions[-1]
    assert (last.grade, last.kind) == ("blunder", kind)
    assert words in last.reason


@pytest.mark.parametrize("name", OTHERS)
def test_breaking_a_ready_hand_is_a_blunder_in_every_variant(name):
    assert reviewed(planted.breaks_a_ready_hand(name, filled(name), "5m")).decisions[-1].grade == "blunder"


@pytest.mark.parametrize(
    ("hand", "tile", "left"), [(planted.HALF_FLUSH, "4m", 10), ("13456789m22777z", "2m", None)], ids=["late", "early"]
)
@pytest.mark.parametrize("name", OTHERS)
def test_passing_a_plain_win_is_a_blunder_in_every_variant(name, hand, tile, left):
    """The early hand has a poor wait and cannot grow. Otherwise a self-draw or a flush may be worth waiting for."""
    last = reviewed(planted.passes_a_win(name, filled(name, hand), tile, left=left)).decisions[-1]
    assert (last.played, last.best, last.grade) == (PASS, WIN, "blunder")


def test_mean_loss_rises_with_epsilon():
    games = [played(hands=4, player=f"heuristic:epsilon={epsilon}") for epsilon in (0, 0.5, 1)]
    losses = [reviewed(game).summary.mean_loss for game in games]
    assert all(less < more for less, more in pairwise(losses)), losses


def test_an_advisor_finds_no_fault_with_its_own_play():
    summary = reviewed(played(player="greedy"), "greedy").summary
    assert summary.decisions > 20
    assert (summary.agreement, summary.loss) == (1, 0)


@pytest.mark.parametrize("entry", ADVISORS, ids=lambda entry: entry.spec)
def test_every_advisor_can_judge_and_has_a_scale(entry):
    review = reviewed(planted.breaks_a_ready_hand("mcr", planted.HALF_FLUSH, "5m"), entry.spec)
    assert review.unit in ("points", *BY_UNIT)
    assert review.decisions[-1].grade
    game = planted.breaks_a_ready_hand("mcr", planted.HALF_FLUSH, "5m")
    assert Bots().reviewer(entry.spec).cached(game.rules, game.steps, 0) == review


def test_forced_discards_after_declaring_are_not_decisions():
    game = stage("riichi", [planted.ALL_SIMPLES, "", "", ""], ["4z2z", "9s9s", "9p9p", "1p1p"], indicators="1z")
    move(game, "0 ready 4z", *(f"{seat} draw-and-discard" for seat in (1, 2, 3, 0)))
    assert [str(each.played) for each in reviewed(game, "greedy").decisions] == ["ready 4z"]


def test_thresholds_follow_the_payments_and_not_the_name(tmp_path):
    (path := tmp_path / "rich.yaml").write_text(
        "name: Rich\nextends: taiwanese\npayments: {base: 1000, per_unit: 200}\n"
    )
    plain, rich = rules_named("taiwanese"), load_rules(path)
    assert thresholds_for(rich, "points").blunder == pytest.approx(
        10 * thresholds_for(plain, "points").blunder, rel=0.05
    )
    assert thresholds_for(rich, "rating") == thresholds_for(plain, "rating")


@pytest.mark.parametrize(
    ("loss", "error", "term", "grade"),
    [
        pytest.param(9, None, 0, None, id="near-tie"),
        pytest.param(10, None, 0, "slip", id="slip"),
        pytest.param(30, None, 0, "mistake", id="mistake"),
        pytest.param(90, None, 0, "blunder", id="blunder"),
        pytest.param(90, 70, 0, None, id="within the sampling errors"),
        pytest.param(90, 60, 0, "blunder", id="beyond them"),
        pytest.param(30, None, 5000, None, id="lost in a large term"),
    ],
)
def test_a_loss_is_graded_unless_it_is_a_tie(loss, error, term, grade):
    best, second = (
        Option(action=Discard(TILES[place]), value=value, error=error, terms=(Term("Winning", value),))
        for place, value in enumerate((term, term - loss))
    )
    advice = Advice(unit="points", options=(best, second))
    finding = Finding(offset=2, turn=1, played=second.action, kind="speed", reason="Slower.", advice=advice)
    judged = graded(rules_named("riichi"), finding, Thresholds(10, 30, 90), hand=2, deal=50)
    assert (judged.step, judged.loss, judged.grade) == (52, loss, grade)
    assert (second.action in judged.near_best) == (grade is None)
    assert judged.reason == ("Slower." if grade else "About as good as discarding 1m.")
    assert Summary.of([judged]).agreement == (grade is None)


@pytest.mark.parametrize(
    ("values", "action", "grade"),
    [
        pytest.param({WIN: 100, PASS: 91}, PASS, None, id="a near-tie"),
        pytest.param({WIN: 100, PASS: 90}, PASS, "blunder", id="passing"),
        pytest.param({Discard(TILES[0]): 105, WIN: 100, PASS: 90}, PASS, "blunder", id="passing the second best"),
        pytest.param({Discard(TILES[0]): 120, PASS: 105, WIN: 100}, PASS, "slip", id="passing for more"),
        pytest.param({PASS: 300, WIN: 100}, WIN, "slip", id="taking"),
    ],
)
def test_grades_lean_toward_taking_a_win(values, action, grade):
    advice = Advice(unit="points", options=tuple(Option(action=each, value=value) for each, value in values.items()))
    finding = Finding(offset=2, turn=1, played=action, kind="win", reason="There to take.", advice=advice)
    assert graded(rules_named("riichi"), finding, Thresholds(10, 30, 90), hand=1, deal=0).grade == grade
