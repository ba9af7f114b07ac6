"""Who plays: the protocols that people, bots and outside programs all follow."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, Protocol, TypeAlias, TypeGuard

from msgspec import Struct

from game.engine.actions import Action
from game.engine.advice import Advisor
from game.engine.review import Reviewer
from game.engine.view import View
from game.rulebook.schema import Rules, WallKind

HUMAN = "human"


class Player(Protocol):
    def choose(self, view: View, legal: Sequence[Action]) -> Action:
        """Return one of `legal`, which is never empty, knowing only `view`."""


FaultKind: TypeAlias = Literal["timeout", "crash", "flood", "illegal"]


class Fault(Struct, frozen=True):
    """Something that an outside player did wrong in `hand`. `detail` is one line of plain text."""

    kind: FaultKind
    hand: int
    detail: str


class Guest(Player, Protocol):
    """A player that is someone else's code. When that fails, `choose` notes a fault and makes the default move."""

    faults: list[Fault]

    def hand_ended(self, view: View) -> None:
        """`view.events` now end with the result. Like `choose`, this may wait for the program."""

    def close(self) -> None:
        """End whatever it started. Any thread may call this, more than once; a waiting `choose` then returns."""


def is_guest(player: object) -> TypeGuard[Guest]:
    return hasattr(player, "faults")


def faults_of(player: object) -> Sequence[Fault]:
    return player.faults if is_guest(player) else ()


def close_all(players: Iterable[object]) -> None:
    """Whoever makes players calls this when their game is over, however it ends."""
    for player in filter(is_guest, players):
        player.close()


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

    def opponents_for(self, rules: Rules) -> Sequence[Entry]:
        """The `levels`, and then any opponent that only some rules have."""

    @property
    def named(self) -> Sequence[Entry]:
        """Each bot that has a label, once: the `levels`, then the other `advisors`."""

    @property
    def default(self) -> str:
        """The opponent for someone who has not chosen."""

    @property
    def advisors(self) -> Sequence[Entry]:
        """Those that can explain a position, best first."""

    def advisors_for(self, rules: Rules) -> Sequence[Entry]:
        """Those of `advisors` that exist for `rules`. The first of them always does."""

    def trusting(self, specs: Iterable[str]) -> "Roster":
        """A roster that also seats the outside programs among `specs`, which the user has just named.

        Every other outside program is refused, so that no save or record can start a command or import a module.
        """

    def check(self, spec: str, rules: Rules | None = None) -> None:
        """Raise `SparrowError` unless `spec` is a bot with valid options, or a trusted program that suits `rules`."""

    def player(self, spec: str, rules: Rules, seed: int, seat: int) -> Player:
        """A new player, whose random choices follow from `seed` and `seat`."""

    def advisor(self, spec: str, rules: Rules) -> Advisor: ...

    def reviewer(self, by: str = "", strictness: float = 1.0) -> Reviewer:
        """Reviews by the advisor `by`, or else the default one. At a `strictness` of 2, half the loss earns a grade."""
