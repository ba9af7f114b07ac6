"""Advice: every legal action with its value, and what makes up that value."""

from collections.abc import Sequence
from typing import Protocol

from msgspec import Struct

from game.engine.actions import Action
from game.engine.view import View
from game.tiles import Tile


class Term(Struct, frozen=True):
    """A part of a value, in the advice's unit."""

    name: str
    value: float


class Option(Struct, frozen=True, kw_only=True):
    """An action, judged. `terms` add up to `value`; `reasons` are sentences for a player.

    `shanten` and `useful` (unseen copies of each tile that lowers it) are of the hand that the action leaves.
    """

    action: Action
    value: float
    terms: tuple[Term, ...] = ()
    reasons: tuple[str, ...] = ()
    shanten: int | None = None
    useful: dict[Tile, int] = {}


class Advice(Struct, frozen=True, kw_only=True):
    """`options` are best first, and a higher value is better."""

    unit: str
    options: tuple[Option, ...]


class Advisor(Protocol):
    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        """Judge each of `legal`, knowing only `view`."""
