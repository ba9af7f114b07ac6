"""Advice: every legal action with its value, and what makes up that value.

All that the coach and the lab draw is here, so they need know no advisor. An advisor leaves out what it does not have.
"""

from collections.abc import Sequence
from typing import Literal, Protocol

from msgspec import Struct

from game.engine.actions import Action
from game.engine.view import View
from game.tiles import Tile


class Term(Struct, frozen=True):
    """A part of a value, in the advice's unit."""

    name: str
    value: float


class Figure(Struct, frozen=True):
    """A number that is worth showing, but is no part of a sum. A `unit` of "chance" is a share from 0 to 1."""

    name: str
    value: float
    unit: str = ""


class Part(Struct, frozen=True):
    """A group in the split of a hand: the `tiles` that are held, and those still `missing` from it."""

    kind: Literal["chow", "pung", "kong", "pair", "knitted", "loose"]
    tiles: tuple[Tile, ...]
    missing: tuple[Tile, ...] = ()
    declared: bool = False


class Split(Struct, frozen=True):
    """A hand laid out as the groups of a complete one. `spare` tiles have no place in it."""

    parts: tuple[Part, ...]
    spare: tuple[Tile, ...] = ()

    @property
    def missing(self) -> tuple[Tile, ...]:
        return tuple(tile for part in self.parts for tile in part.missing)


class Target(Struct, frozen=True, kw_only=True):
    """A pattern, or a type of hand: `fit` of the `size` tiles of such a complete hand are already there.

    `bound` says how the true number stands to `fit`. `value` is the pattern's own, in the rules' unit.
    """

    name: str
    fit: int
    size: int = 14
    bound: Literal["exact", "at most", "at least", "about"] = "exact"
    value: int | None = None
    nearest: tuple[Split, ...] = ()


class Danger(Struct, frozen=True, kw_only=True):
    """What a discard risks against the rival in `seat`: the `chance` that they win on it, and its `cost` in points.

    `safe` means that the rules prove it. `evidence` are the tiles on the table that the `reason` rests on.
    """

    seat: int
    chance: float
    cost: float
    safe: bool = False
    reason: str = ""
    evidence: tuple[Tile, ...] = ()


class Rival(Struct, frozen=True, kw_only=True):
    """The chances that `seat` is `ready`, and that it collects each of the three `suits`."""

    seat: int
    ready: float
    suits: tuple[float, ...] = ()
    reasons: tuple[str, ...] = ()


class SearchStep(Struct, frozen=True, kw_only=True):
    """A moment of a local search toward the hand type `target`, with the tiles that just `moved`."""

    target: str
    kind: Literal["start", "swap", "reshuffle"]
    split: Split
    fit: int
    moved: tuple[Tile, ...] = ()


class Option(Struct, frozen=True, kw_only=True):
    """An action, judged. `terms` add up to `value`; `reasons` are sentences for a player, the weightiest first.

    `shanten`, `useful` (unseen copies of each tile that lowers it) and `split` are of the hand that the action leaves.
    `error` is the half-width of a 95% interval, where the value is sampled. `dangers` has one entry for each rival.
    """

    action: Action
    value: float
    terms: tuple[Term, ...] = ()
    reasons: tuple[str, ...] = ()
    shanten: int | None = None
    useful: dict[Tile, int] = {}
    error: float | None = None
    figures: tuple[Figure, ...] = ()
    split: Split | None = None
    dangers: tuple[Danger, ...] = ()

    @property
    def risk(self) -> float:
        """The chance that some rival wins on this discard."""
        passes = 1.0
        for danger in self.dangers:
            passes *= 1 - danger.chance
        return 1 - passes


class Advice(Struct, frozen=True, kw_only=True):
    """`options` are best first, and a higher value is better. `targets` are of the hand as it stands, nearest first.

    Show the chances of `rivals` and of dangers as percentages only if they are `calibrated`.
    """

    unit: str
    options: tuple[Option, ...]
    targets: tuple[Target, ...] = ()
    rivals: tuple[Rival, ...] = ()
    calibrated: bool = False
    steps: tuple[SearchStep, ...] = ()


class Advisor(Protocol):
    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        """Judge each of `legal`, knowing only `view`. With no action to judge, it may still give targets and rivals."""
