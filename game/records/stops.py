"""The moments of a game that are worth looking at, and the ways from one to another."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from game.engine import events as e
from game.errors import RecordError
from game.language import tr
from game.records.save import Save
from game.records.timeline import Hand, Timeline

_SEEN = (e.HandStarted, e.Drew, e.SetAside, e.Discarded, e.Melded, e.Paid, e.Won, e.NoWinner)


class Stop(NamedTuple):
    """The `position` after `event`, and after the book-keeping that goes with it.

    A hand that is over ends with one more stop for each `result`, counted from 0.
    """

    position: int
    event: e.Event
    result: int | None = None


class Stops:
    """Stops by their index. `firsts` has that of each hand's deal."""

    def __init__(self, timeline: Timeline) -> None:
        self.timeline = timeline
        self._stops: list[Stop] = []
        self.firsts: list[int] = []
        for hand in timeline.hands:
            self.firsts.append(len(self._stops))
            self._stops += _in_hand(timeline, hand)
        self._positions = [stop.position for stop in self._stops]
        self._decisions: dict[int, dict[int, int]] = {seat: {} for seat in range(4)}
        for index, step in enumerate(timeline.steps):
            if step.seat is not None:
                self._decisions[step.seat][self.of_step(index)] = index

    def __len__(self) -> int:
        return len(self._stops)

    def __getitem__(self, index: int) -> Stop:
        return self._stops[index]

    def hand(self, index: int) -> Hand:
        return self.timeline.hands[bisect_right(self.firsts, index) - 1]

    def span(self, hand: Hand) -> range:
        """The stops of `hand`."""
        following = self.firsts[hand.number : hand.number + 1]
        return range(self.firsts[hand.number - 1], following[0] if following else len(self))

    def of_step(self, step: int) -> int:
        """The stop at which `step` was decided."""
        return max(0, bisect_right(self._positions, self.timeline.before(step)) - 1)

    def decisions(self, seat: int) -> dict[int, int]:
        """For each stop at which `seat` decided, in order, the step that holds its answer."""
        return self._decisions[seat]

    def on_the_table(self, index: int) -> int:
        """The stop of the same position that has no result lying over it."""
        return bisect_left(self._positions, self._positions[index])


def disclosed(saved: Save) -> Save:
    """All that may be looked back on: a challenge keeps its hand in progress to itself."""
    if saved.challenge and saved.table().next_standing is None:
        return replace(saved, steps=saved.steps[: -len(saved.by_hand()[-1])])
    return saved


def stops_of(saved: Save) -> Stops:
    saved = disclosed(saved)
    if not saved.steps:
        raise RecordError(tr("no hand of this game is over yet, so there is nothing to replay"))
    return Stops(Timeline(saved))


def beyond(stops: Sequence[int], index: int, direction: int) -> int | None:
    """The nearest of some `stops`, which are in order, that lies after `index`, or before it if `direction` is -1."""
    place = bisect_right(stops, index) if direction > 0 else bisect_left(stops, index) - 1
    return stops[place] if 0 <= place < len(stops) else None


def _in_hand(timeline: Timeline, hand: Hand) -> Iterator[Stop]:
    endings: list[e.Event] = []
    for step in hand.steps:
        start, events = timeline.before(step), timeline.steps[step].events
        seen = [place for place, event in enumerate(events) if isinstance(event, _SEEN)]
        for place, end in zip(seen, [*seen[1:], len(events)], strict=False):
            yield Stop(start + end, events[place])
        endings += [event for event in events if isinstance(event, e.Won | e.NoWinner)]
    for result, event in enumerate(endings):
        yield Stop(hand.events.stop, event, result)
