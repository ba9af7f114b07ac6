"""Positions that come with the lab. Each `text` is what `parse_position` and `sparrow hint` read."""

from typing import NamedTuple

from game.language import mark


class Example(NamedTuple):
    """`advisor` is the one whose working the example shows, if it is about one."""

    title: str
    about: str
    text: str
    advisor: str = ""


RUNS_WITHOUT_A_PAIR = Example(
    mark("Five runs and no pair"),
    mark(
        "Every suited tile has a neighbour, so eleven seem to fit Ping Hu. Only ten do: one run must give way to "
        "the pair."
    ),
    "23567m1245p78s156z rules=singapore",
    "csp",
)
LOCAL_OPTIMUM = Example(
    mark("A local optimum"),
    mark("With 99p as the pair, eight tiles fit Ping Hu and no one swap helps. A reshuffle finds 89p twice, and nine."),
    "12m8899p239s12357z rules=singapore",
    "csp",
)
EXAMPLES = (
    Example(
        mark("Which tile to let go"),
        mark("One step from ready, with two spare tiles."),
        "23478m4569p1234s1z rules=riichi",
    ),
    Example(
        mark("Push or fold"),
        mark("East has declared ready, and the tile that you need least is not a safe one."),
        "34678m2378p44s11z+6s rules=riichi seat=S dora=2p E.river=9m4z1p7z2m8p* S.river=9s2z1m5z9p "
        "W.river=1s3z6z9m2s N.river=3z4z1s6z8s",
    ),
    Example(
        mark("To claim or not"),
        mark("The pung would make the hand ready. Could it then win?"),
        "234m5678p1199s45s rules=riichi seat=W turn=6 offer=9s from=E",
    ),
    Example(
        mark("Under the minimum"),
        mark("1s completes the hand, but only 4s would reach 8 fan on a discard."),
        "234567m234p2399s rules=mcr turn=6 offer=1s",
    ),
    Example(
        mark("Sixteen tiles"),
        mark("A longer hand, of five sets and a pair."),
        "2346778m23467p1135s+7z rules=taiwanese turn=4",
    ),
    Example(
        mark("Nine waits"),
        mark("Without the honour, any tile of the suit completes it."),
        "1112345678999m+1z rules=hongkong turn=9",
    ),
    Example(
        mark("One hand, many scores"),
        mark("The same tiles under each variant."),
        "123m456p23478s77z+9s rules=mcr turn=8",
    ),
    RUNS_WITHOUT_A_PAIR,
    LOCAL_OPTIMUM,
)
