import pytest

from ai.review.reasons import explain
from game.engine.actions import ABORT, PASS, WIN, Call, Discard
from game.engine.advice import Advice, Danger, Figure, Option, Term
from game.engine.view import View
from game.notation import parse_tiles
from game.tiles import BY_NOTATION
from tests.engine.staging import rules_named

PUNG = Call("pung", parse_tiles("22z"))
RIICHI = Discard(BY_NOTATION["1m"], ready=True)


def option(action, shanten=1, useful="", *, winning=0, danger=0, risk=0.0, chance=0.2, worth=4000):
    return Option(
        action=Discard(BY_NOTATION[action]) if isinstance(action, str) else action,
        value=winning - danger,
        terms=(Term("Winning", winning), Term("Dealing in now", -danger)),
        shanten=shanten,
        useful=dict.fromkeys(parse_tiles(useful), 4),
        dangers=(Danger(seat=1, chance=risk, cost=6000),),
        figures=(Figure("Chance to win", chance, "chance"), Figure("Likely value", worth, "points")),
    )


def told(best, played, calibrated=True):
    view = View(rules=rules_named("riichi"), hand=(), left=40, indicators=parse_tiles("8s"))
    return explain(view, Advice(unit="points", options=(best, played), calibrated=calibrated), played)


@pytest.mark.parametrize(
    ("best", "played", "kind", "sentence"),
    [
        (
            option("1m", 1, winning=900),
            option("2m", 2),
            "speed",
            "Discarding 2m leaves the hand 2 from ready, where discarding 1m leaves it 1 from ready.",
        ),
        (
            option("1m", 1, "25p7s", winning=900),
            option("2m", 1, "25p"),
            "speed",
            "Discarding 1m keeps 12 useful tiles against 8: after discarding 2m, drawing 7s is no help.",
        ),
        (
            option("1m", 0, "25p", winning=900),
            option("2m", 0, "7s"),
            "speed",
            "Discarding 1m leaves a wait on 25p with 8 unseen, against 4 for the wait on 7s.",
        ),
        (
            option("1m", winning=900, chance=0.3),
            option("2m"),
            "speed",
            "The hand wins 30% of the time after discarding 1m, and 20% after discarding 2m.",
        ),
        (
            option("1m", 1, "25p7s", winning=900, worth=8000),
            option("9s", 1, "25p"),
            "value",
            "9s is dora: without it a win is worth about 4,000 points, and 8,000 after discarding 1m.",
        ),
        (
            option("1m", 2),
            option("2m", 1, winning=100, danger=700, risk=0.11),
            "defence",
            "Discarding 2m deals in 11% of the time, for about 6,000 points, while discarding 1m is safe.",
        ),
        (
            option("1m", 0, winning=2000, danger=400, risk=0.07),
            option("2m", 1),
            "defence",
            "Discarding 2m is too careful: a hand that is ready is worth the 7% risk of discarding 1m.",
        ),
        (
            option(RIICHI, 0, "25p", winning=900, worth=6000),
            option("1m", 0, "25p", worth=2000),
            "ready",
            "Riichi lifts a win on 25p from about 2,000 points to 6,000.",
        ),
        (
            option(PUNG, 0, "25p", winning=900),
            option(PASS, 1),
            "call",
            "Pon with 22z makes the hand ready, waiting on 25p with 8 unseen.",
        ),
        (
            option(PASS, 2, winning=900),
            option(PUNG, 1, chance=0.01),
            "call",
            "Pon with 22z leaves few ways to a hand that may win, where passing keeps them open.",
        ),
        (
            option("1m", winning=900),
            option(WIN),
            "win",
            "Taking the win ends a hand that is worth about 900 points more after discarding 1m.",
        ),
        (
            option(ABORT),
            option("1m", danger=500),
            "win",
            "This deal is so poor that playing it out costs about 500 points against calling it off.",
        ),
        (
            option("1m", winning=900),
            option("2m"),
            "speed",
            "Discarding 2m falls behind discarding 1m, mainly on one count: “Winning”.",
        ),
    ],
)
def test_the_reason_names_what_made_the_difference(best, played, kind, sentence):
    assert told(best, played) == (kind, sentence)


def test_chances_that_are_not_calibrated_get_no_percentage():
    kind, sentence = told(option("1m"), option("2m", 3, danger=700, risk=0.11), calibrated=False)
    assert kind == "defence"
    assert "%" not in sentence
