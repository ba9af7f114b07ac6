"""Who plays: the protocols that people, bots and outside programs all follow."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

from msgspec import Struct

from game.engine.actions import Action
from game.engine.advice import Advisor
from game.engine.view import View
from game.rulebook.schema import Rules, WallKind

HUMAN = "human"


class Player(Protocol):
    def choose(self, view: View, legal: Sequence[Action]) -> Action:
        """Return one of `legal`, which is never empty, knowing only `view`."""


class Setup(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """All that a match starts from. `players` are by seat, such as `human` or `greedy:epsilon=0.2`.

    `wall` is `None` for the rules' own kind. `names` are shown in place of the players, where a record has them.
    """

    rules: Rules
    seed: int = 0
    wall: WallKind | None = None
    players: tuple[str, ...]
    names: tuple[str, ...] = ()


@dataclass(frozen=True)
class Entry:
    """A player on a menu: how to ask the roster for it, what to call it, and a line about it."""

    spec: str
    label: str
    about: str


class Roster(Protocol):
    """The bots, as the front end knows them. Listing them is quick; making one may compile kernels."""

    @property
    def levels(self) -> Sequence[Entry]:
        """The opponents to offer, weakest first."""

    @property
    def default(self) -> str:
        """The opponent for someone who has not chosen."""

    @property
    def advisors(self) -> Sequence[Entry]:
        """Those that can explain a position, best first."""

    def check(self, spec: str) -> None:
        """Raise `SparrowError` unless `spec` names a bot with valid options."""

    def player(self, spec: str, rules: Rules, seed: int, seat: int) -> Player:
        """A new player, whose random choices follow from `seed` and `seat`."""

    def advisor(self, spec: str, rules: Rules) -> Advisor: ...
