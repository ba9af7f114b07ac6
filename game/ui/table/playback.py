"""The game as the player has seen it so far. The worker runs ahead; this plays its events back at a human pace."""

from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from game.engine import events as e
from game.engine.table import Table
from game.language import tr
from game.rulebook.names import words_of
from game.tiles import HIDDEN
from game.ui.kit import theme
from game.ui.sound import SoundName
from game.ui.table.messages import Happened, Prompt, Rewound, Shown, Waiting
from game.ui.table.rack import Held, Rack
from game.words.table import PAID_FOR, Cast, call_name

if TYPE_CHECKING:
    from game.engine.outlook import Outlook


@dataclass(frozen=True)
class Banner:
    """A call, shown large by its seat. `changes` are the points that it moved."""

    seat: int
    text: str
    colour: str
    since: float
    until: float
    changes: tuple[int, ...] = ()


class LogLine(NamedTuple):
    text: str
    event: e.Event


class Playback:
    """`version` goes up whenever there is something new to lay out. `pace` scales every pause."""

    def __init__(self, cast: Cast, play_sound: Callable[[SoundName], None]) -> None:
        self.cast, self.rules = cast, cast.rules
        self._play_sound = play_sound
        self.pace = 1.0
        self.version = 0
        self.deals = 0
        """How many deals have been played back, as against restored."""
        self.bottom = cast.people[0] if cast.people else 0
        self.viewer = cast.people[0] if len(cast.people) == 1 else None
        """The person whose tiles are on show. With several people it is nobody between their turns."""
        self.open_hands = not cast.people
        self.chosen: Held | None = None
        """The very tile that the player chose to discard."""
        self.prompt: Prompt | None = None
        self._queue: deque[Shown] = deque()
        self._due = 0.0
        self._unseen = (-1, bytearray())
        self._told = 0
        self._rewind(())

    @property
    def shown(self) -> set[int]:
        """The seats whose concealed tiles lie face up."""
        if self.open_hands:
            return set(range(4))
        table = self.table
        seats = {won.seat for won in table.wins} | ({self.viewer} if self.viewer is not None else set())
        if table.no_winner:
            seats |= {seat for seat, waits in enumerate(table.no_winner.waits) if waits}
            seats |= set(table.no_winner.seats) if table.no_winner.is_abort else set()
        return seats

    @property
    def busy(self) -> bool:
        return bool(self._queue)

    @property
    def log(self) -> list[LogLine]:
        """Worded when it is asked for, which spares a seek the work. The same list grows until a rewind."""
        self._log += [LogLine(told, event) for event in self.history[self._told :] if (told := self.cast.tell(event))]
        self._told = len(self.history)
        return self._log

    def unseen(self) -> bytearray:
        """By kind, the copies that the person at the bottom cannot see."""
        if self._unseen[0] != self.version:
            self._unseen = (self.version, self.table.view(self.bottom).unseen())
        return self._unseen[1]

    def receive(self, message: Shown) -> None:
        if isinstance(message, Rewound):
            self._queue.clear()
            self._rewind(message.events)
        else:
            self._queue.append(message)

    def advance(self, now: float) -> None:
        """Show whatever is due."""
        while self._queue and now >= self._due:
            message = self._queue.popleft()
            if isinstance(message, Happened):
                self._apply(message.event)
                self._due = now + self.pace * self._announce(message.event, now)
            elif isinstance(message, Prompt):
                self.prompt = message
            elif isinstance(message, Waiting):
                self.outlooks[message.seat] = message.outlook
            else:
                self.hand_over = True
            self.version += 1

    def show_now(self, events: Iterable[e.Event], now: float) -> float:
        """Show `events` together. Returns how long they would take, in seconds at normal speed."""
        seconds = 0.0
        for event in events:
            self._apply(event)
            seconds += self._announce(event, now)
        self.version += 1
        return seconds

    def hurry(self, now: float) -> None:
        self._due = min(self._due, now)

    def show_to(self, seat: int | None) -> None:
        self.viewer, self.bottom = seat, self.bottom if seat is None else seat
        self._follow()
        self.version += 1

    def _rewind(self, events: Iterable[e.Event]) -> None:
        self.table = Table(self.rules)
        self.racks = [Rack() for _ in range(4)]
        self._open_racks, self._shut_racks = [Rack() for _ in range(4)], [Rack() for _ in range(4)]
        self.history: list[e.Event] = []
        self.retell()
        self.banners: list[Banner] = []
        self.prompt = None
        self.hand_over = False
        self.full_wall = 0
        self.outlooks: dict[int, Outlook] = {}
        self.refusals: dict[int, e.Refused] = {}
        """For each seat, the last win that it was refused since its own last discard."""
        self._due = 0.0
        for event in events:
            self._record(event)
        self._follow()
        self.version += 1

    def retell(self) -> None:
        """Word the log afresh."""
        self._log: list[LogLine] = []
        self._told = 0

    def _record(self, event: e.Event) -> None:
        self.table.apply(event)
        self.history.append(event)
        if isinstance(event, e.HandStarted):
            self._open_racks, self._shut_racks = [Rack() for _ in range(4)], [Rack() for _ in range(4)]
            self.refusals, self.outlooks, self.hand_over, self.full_wall = {}, {}, False, event.left
        elif isinstance(event, e.Refused):
            self.refusals[event.seat] = event
        elif isinstance(event, e.Discarded):
            self.refusals.pop(event.seat, None)

    def _apply(self, event: e.Event) -> None:
        self._record(event)
        if isinstance(event, e.HandStarted):
            self.deals += 1
            self.viewer = self.viewer if len(self.cast.people) == 1 else None
        self._follow(self._leaving(event) if isinstance(event, e.Discarded) else (None, None))
        if len(self.cast.people) > 1 and isinstance(event, e.Drew | e.Melded) and event.seat != self.viewer:
            self.show_to(None)

    def _leaving(self, discard: e.Discarded) -> tuple[Held | None, Held | None]:
        """The tile that `discard` takes from the seat's rack as it looks face up, and as it looks face down."""
        face_up, face_down = self._open_racks[discard.seat], self._shut_racks[discard.seat]
        if discard.just_drawn:
            return face_up.drawn, face_down.drawn
        alike = [held for held in face_up.held if held.tile == discard.tile]
        # A hidden hand gives up a tile from anywhere: its true place in a sorted hand would tell too much.
        anywhere = face_down.held[7 * self.table.discards % max(1, len(face_down.held) - 1)]
        return self.chosen if self.chosen in alike else alike[0], anywhere

    def _follow(self, leaving: tuple[Held | None, Held | None] = (None, None)) -> None:
        table, shown = self.table, self.shown
        for seat in range(self.rules.players):
            tiles, drawn = table.hands[seat], table.drawn if seat == table.turn else None
            self._open_racks[seat].follow(tiles, drawn, leaving[0])
            self._shut_racks[seat].follow([HIDDEN] * len(tiles), drawn and HIDDEN, leaving[1])
            self.racks[seat] = (self._open_racks if seat in shown else self._shut_racks)[seat]

    def _announce(self, event: e.Event, now: float) -> float:
        """Make the sound and raise the banner for `event`. Returns how long it takes, in seconds at normal speed."""
        words, people = words_of(self.rules), self.cast.people

        def banner(seat: int, text: str, colour: str, seconds: float, changes: tuple[int, ...] = ()) -> float:
            until = now + max(0.5, (seconds + 0.15) * self.pace)
            self.banners = [each for each in self.banners if each.until > now and each.seat != seat]
            self.banners.append(Banner(seat, text, colour, now, until, changes))
            return seconds

        match event:
            case e.Dealt() if all(self.table.hands[: self.rules.players]):
                self._play_sound("deal")
                return 0.9
            case e.Drew(seat):
                self._play_sound("draw")
                return 0.1 if seat in people else 0.28
            case e.SetAside():
                self._play_sound("bonus")
                return 0.32
            case e.Discarded(seat, ready=ready):
                self._play_sound("ready" if ready else "discard")
                return banner(seat, words.ready, theme.ORANGE, 0.9) if ready else 0.24
            case e.Melded(seat, meld):
                self._play_sound("meld")
                seconds = banner(seat, call_name(self.rules, meld.kind), theme.SKY, 0.65)
                return 0.3 if seat in people else seconds
            case e.Paid(seat, reason, changes):
                self._play_sound("bonus")
                return banner(seat, tr(PAID_FOR[reason][1]), theme.MINT, 1.2, changes)
            case e.Won(seat, discarder):
                lost = discarder in people and seat not in people
                self._play_sound("deal-in" if lost else "big-win" if event.settlement.title else "win")
                return banner(seat, words.self_draw if discarder is None else words.win, theme.GOLD, 1.3)
            case e.NoWinner():
                return 0.9
        return 0
