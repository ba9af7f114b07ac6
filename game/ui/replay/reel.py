"""The place in a game that a replay has reached, and the table as it stood there."""

import copy
from collections.abc import Callable

from msgspec.structs import replace

from game.engine import events as e
from game.engine.players import Entry, Roster
from game.language import mark, tr
from game.records.save import RECORDED, Save
from game.records.stops import Stop, Stops, beyond
from game.records.timeline import Hand
from game.rulebook.schema import Rules
from game.ui.shell import App
from game.ui.sound import SoundName
from game.ui.table.messages import Rewound
from game.ui.table.playback import Playback
from game.ui.table.results import DrawCard, ResultCard, WinCard
from game.words.table import Cast, wind_letter

_LEAST_PAUSE = 0.4


def cast_of(saved: Save, roster: Roster, seat: int) -> Cast:
    """The players under their own names, with `seat` as the one whose secrets are told."""
    setup = replace(saved.setup, players=saved.setup.players[: saved.setup.rules.players])
    if RECORDED in setup.players:
        setup = replace(setup, names=saved.names)
    cast = Cast(setup, [*roster.named, Entry(RECORDED, "", "")])
    cast.people = (seat,)
    return cast


def hand_initials(rules: Rules, hand: Hand) -> str:
    standing = hand.standing
    return str(standing.hand) if rules.players == 1 else f"{wind_letter(standing.round % 4)}{standing.dealer + 1}"


def result_card(app: App, reel: "Reel", index: int, open_rule: Callable[[str], object]) -> ResultCard | None:
    """The card that lies over the table at a stop, if any does."""
    stop, cast = reel.stops[index], copy.copy(reel.cast)
    if stop.result is None:
        return None
    table = reel.playback.table if index == reel.index else reel.timeline.table(stop.position)
    if not isinstance(stop.event, e.NoWinner):
        return WinCard(table, cast, app.now, app.speed / 2, stop.result, open_rule)
    cast.people = () if reel.playback.open_hands else cast.people
    return DrawCard(table, cast, app.now, app.speed / 2, stop.event)


class Reel:
    """`index` is the stop on show. A move of one stop forward is played out, and any other is a jump."""

    def __init__(self, stops: Stops, cast: Cast, index: int, play_sound: Callable[[SoundName], None]) -> None:
        self.stops, self.timeline, self.cast, self.index = stops, stops.timeline, cast, index
        self.playback = Playback(cast, play_sound)
        self.pause = _LEAST_PAUSE
        """How long the stop on show deserves, in seconds at normal speed."""
        self._jump()

    @property
    def seat(self) -> int:
        return self.playback.bottom

    @property
    def stop(self) -> Stop:
        return self.stops[self.index]

    @property
    def hand(self) -> Hand:
        return self.stops.hand(self.index)

    @property
    def at_end(self) -> bool:
        return self.index == len(self.stops) - 1

    def go(self, index: int, now: float) -> None:
        before, self.index = self.index, min(max(index, 0), len(self.stops) - 1)
        if self.index == before + 1:
            events = self.timeline.events[self.stops[before].position : self.stop.position]
            self.pause = max(_LEAST_PAUSE, self.playback.show_now(events, now))
        elif self.index != before:
            self._jump()

    def next_decision(self, direction: int) -> int | None:
        return beyond(list(self.stops.decisions(self.seat)), self.index, direction)

    def next_hand(self, direction: int) -> int | None:
        """Backward, the deal of this hand comes first. Forward from the last hand lies its end."""
        return beyond([*self.stops.firsts, len(self.stops) - 1], self.index, direction)

    def sit_at(self, seat: int) -> None:
        self.cast.people = (seat,)
        self.playback.show_to(seat)
        self._jump()

    def open_hands(self, opened: bool) -> None:
        self.playback.open_hands = opened
        self._jump()

    def told(self) -> str:
        """What has just happened, in a sentence or two."""
        event, table = self.stop.event, self.playback.table
        told = self.cast.tell(event)
        if isinstance(event, e.Drew) and self.playback.open_hands:
            told = self.cast.draws(event.seat, event.tile)
        elif isinstance(event, e.Drew) and not told:
            told = self.cast.says(event.seat, mark("You draw."), mark("{name} draws."))
        if self.at_end and table.phase != "over":
            return told + " " + tr("The record ends here.")
        return f"{told} {self.cast.tell(table.match_end)}" if table.match_end else told

    def _jump(self) -> None:
        self.pause = _LEAST_PAUSE
        self.playback.receive(Rewound(self.timeline.events[self.hand.events.start : self.stop.position]))
