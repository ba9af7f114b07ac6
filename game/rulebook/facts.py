"""What a pattern can ask about how a hand was won. The compiled scorer depends on this, and not on the whole schema."""

from typing import Literal

WaitName = Literal["two-sided", "edge", "closed", "pair", "pung"]
Fact = Literal[
    "self-draw",
    "discard",
    "concealed",
    "dealer",
    "from-dealer",
    "last-tile",
    "last-of-kind",
    "replacement",
    "second-replacement",
    "flower-replacement",
    "second-flower-replacement",
    "robbed-kong",
    "first-turn",
    "first-discard",
    "riichi",
    "double-riichi",
    "ippatsu",
    "flowers-in-play",
]
