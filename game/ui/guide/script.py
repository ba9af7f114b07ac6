"""The tiles of the guided hand, and what is said at each step."""

from collections.abc import Sequence
from typing import NamedTuple

from game import folders
from game.engine.actions import PASS, WIN, Action, Call, Discard
from game.engine.events import Layout
from game.engine.view import View
from game.engine.walls import scripted_layout
from game.language import mark
from game.notation import parse_tiles
from game.rulebook.loader import RuleFile
from game.rulebook.schema import Rules

HANDS = ("34p1235699s477z3f", "1457m1268p48s235z", "2368m1579p18s135z", "3479m2367p24s245z")
DRAWS = ("2m9m9s6z", "1z9p1m8m3z", "7z2z8p1m6z", "7s5p1p")
"""By seat. The others discard whatever they draw."""


class Step(NamedTuple):
    """A page of the guide. With no `action` it is only read. `lit` are tiles of the hand to point out.

    Each of `pictures` is a caption and its groups of tiles. Text may name the rules' `Words`, and `minimum`.
    """

    title: str
    text: str
    pictures: tuple[tuple[str, str], ...] = ()
    action: Action | None = None
    lit: str = ""


def _discard(tile: str) -> Discard:
    return Discard(parse_tiles(tile)[0])


STEPS = (
    Step(
        mark("The tiles"),
        mark(
            "Four players race to complete a hand. Yours lies at the bottom: point at a tile to see its name.\n"
            "Most tiles belong to three suits, numbered 1 to 9. There are four copies of each.\n"
            "Point at any Mahjong word, or press F2, to have it explained."
        ),
        ((mark("characters"), "123456789m"), (mark("dots"), "123456789p"), (mark("bamboo"), "123456789s")),
    ),
    Step(
        mark("Honours and flowers"),
        mark(
            "Winds and dragons are the honours. They have no numbers.\n"
            "A flower is only a bonus. You were dealt one: it was laid beside your name, and replaced."
        ),
        ((mark("winds"), "1234z"), (mark("dragons"), "567z"), (mark("flowers"), "1234f 5678f")),
        lit="477z",
    ),
    Step(
        mark("Four sets and a pair"),
        mark(
            "That is a complete hand: 14 tiles. A set is three in a row in one suit, or three alike.\n"
            "You already have one set: 1, 2 and 3 bamboo. The bird is the 1."
        ),
        (
            (mark("A chow: three in a row"), "123s"),
            (mark("A pung: three alike"), "555p"),
            (mark("A complete hand"), "234m 555p 123s 777z 99s"),
        ),
        lit="123s",
    ),
    Step(
        mark("Draw one, discard one"),
        mark(
            "On your turn you draw a tile, which lands at the right of your hand. Then you discard one that helps "
            "least.\nYour North wind has no partner."
        ),
        action=_discard("4z"),
    ),
    Step(
        mark("Calling a pung"),
        mark(
            "A red dragon was just discarded, and you hold two. You may call anyone's discard to finish a pung.\n"
            "The set then lies face up, and cannot be changed."
        ),
        ((mark("A pung: three alike"), "777z"),),
        Call("pung", tuple(parse_tiles("77z"))),
        "77z",
    ),
    Step(
        mark("After a call"),
        mark("The call took the place of your draw, so now you discard.\nYour 9 characters has no neighbours."),
        action=_discard("9m"),
    ),
    Step(
        mark("Calling a chow"),
        mark(
            "This 7 bamboo joins your 5 and 6.\n"
            "You may call a chow only from the player on your left, whose turn comes just before yours."
        ),
        ((mark("A chow: three in a row"), "567s"),),
        Call("chow", tuple(parse_tiles("56s"))),
        "56s",
    ),
    Step(
        mark("One tile to go"),
        mark(
            "You have three sets and a pair. Your 3 and 4 dots need a 2 or a 5 to make the fourth set.\n"
            "A hand that lacks one tile is ready. The box above your sets shows what it waits for."
        ),
        ((mark("Either would do"), "234p 345p"),),
        _discard("2m"),
    ),
    Step(
        mark("Complete, but too cheap"),
        mark(
            "This 5 dots completes your hand, yet you cannot win. Patterns in a hand earn {unit}, and this table "
            "needs {minimum}. Your dragon pung earns only 1.\n"
            "Without a minimum, the quickest jumble would always beat a hand built with care."
        ),
        ((mark("Complete, but too cheap"), "345p 123s 567s 777z 99s"),),
        PASS,
    ),
    Step(
        mark("Aim for a pattern"),
        mark(
            "A hand of one suit and honours earns 3 {unit} more. Only your two dots are in the way.\n"
            "You have just drawn a third 9 bamboo, which makes your fourth set."
        ),
        action=_discard("3p"),
    ),
    Step(
        mark("Ready again"),
        mark(
            "Keep the green dragon and let the last dot go. Then you hold only bamboo and honours, and wait for a "
            "second green dragon to make your pair."
        ),
        ((mark("The hand to aim for"), "123s 567s 999s 777z 66z"),),
        _discard("4p"),
    ),
    Step(
        mark("Take the win"),
        mark(
            "There it is! You may win on anyone's discard, or on a tile that you draw yourself. At this table, the "
            "word for a win is {win}."
        ),
        ((mark("A complete hand"), "123s 567s 999s 777z 66z"),),
        WIN,
        "6z",
    ),
    Step(
        mark("Your first win"),
        mark(
            "The result lists your patterns, and what each player pays. Point at a pattern to light its tiles.\n"
            "These were the Hong Kong rules. Other variants score differently, but you build a hand the same way."
        ),
    ),
)


def rule_file() -> RuleFile:
    """The shipped file, whatever house rules there are: the words above quote its values."""
    return RuleFile(folders.BUILT_IN_RULES / "hongkong.yaml")


def staged_wall(rules: Rules) -> Layout:
    return scripted_layout(rules, map(parse_tiles, HANDS), map(parse_tiles, DRAWS))


class Extra:
    """A player who claims nothing and keeps nothing."""

    def choose(self, view: View, legal: Sequence[Action]) -> Action:
        return Discard(view.drawn) if view.drawn and PASS not in legal else PASS
