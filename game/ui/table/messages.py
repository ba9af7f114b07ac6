"""What the worker tells the table, in the order in which it is to be shown."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, TypeAlias

from game.engine.actions import Decision, Discard
from game.engine.events import Event
from game.engine.view import View

if TYPE_CHECKING:
    from game.engine.outlook import Outlook


@dataclass(frozen=True)
class Happened:
    event: Event


@dataclass(frozen=True)
class Rewound:
    """Forget what was shown: the match so far is `events`. It opens a resumed game, and follows an undo."""

    events: tuple[Event, ...]


@dataclass(frozen=True, eq=False)
class Prompt:
    """A person must decide. `outlook` is that of the hand as it is, and `after` as each legal discard leaves it.

    A prompt that an undo has brought back is `revisited`, and is never answered automatically.
    """

    decision: Decision
    view: View
    outlook: "Outlook"
    after: "dict[Discard, Outlook]"
    revisited: bool = False


@dataclass(frozen=True)
class Waiting:
    """Where a person's hand stands between turns."""

    seat: int
    outlook: "Outlook"


@dataclass(frozen=True)
class HandOver:
    """Nothing more happens until the next deal is asked for."""


@dataclass(frozen=True)
class Trouble:
    """Something to tell the player at once. If it is `fatal`, the worker has stopped."""

    text: str
    fatal: bool = False


Shown: TypeAlias = Happened | Rewound | Prompt | Waiting | HandOver
