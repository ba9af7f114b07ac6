"""A stored game by index: the position after any event, and the decision behind any step."""

from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate, pairwise
from pathlib import Path

from game.engine import events as e
from game.engine.actions import PASS, WIN, Action, Decision
from game.engine.review import as_listed
from game.engine.table import Table
from game.engine.view import View
from game.engine.walls import Wall, wall_for
from game.records.save import RECORDED, Save


@dataclass(frozen=True)
class Bookmark:
    """Where to open a replay: a file's `game`, counted from 0, and there a `hand` from 1 or the `step` of a decision.

    Without a `game`, a file of several offers a list. Without a `seat`, it is that of the first person.
    """

    path: Path
    game: int | None = None
    hand: int = 1
    seat: int | None = None
    step: int | None = None


@dataclass(frozen=True)
class Hand:
    """The `number`-th hand of the record, from 1: its `steps`, and its `events`, as indices."""

    number: int
    standing: e.Standing
    steps: range
    events: range


@dataclass(frozen=True)
class Choice:
    """A decision as its seat met it. `step` indexes the save's steps, and `turn` is the seat's discards so far plus 1.

    `played` is spelled as in `decision.legal`. It is `assumed` where another program's record does not tell what the
    seat answered, because a stronger claim took the tile.
    """

    step: int
    hand: int
    turn: int
    view: View
    decision: Decision
    played: Action
    assumed: bool = False

    @property
    def seat(self) -> int:
        return self.decision.seat

    @property
    def forced(self) -> bool:
        return len(self.decision.legal) == 1


class Timeline:
    """A position is a count of `events` that have happened. Reaching one costs no more than one hand's events."""

    def __init__(self, saved: Save) -> None:
        self.saved = saved
        self.rules = saved.setup.rules
        self.steps = tuple(saved.steps)
        self.events = tuple(event for step in self.steps for event in step.events)
        self._starts = [0, *accumulate(len(step.events) for step in self.steps)]
        deals = [index for index, step in enumerate(self.steps) if step.action is None]
        self.hands = tuple(
            Hand(number, _standing(self.steps[first]), range(first, end), range(self._starts[first], self._starts[end]))
            for number, (first, end) in enumerate(pairwise([*deals, len(self.steps)]), 1)
        )

    def before(self, step: int) -> int:
        """The position in which `step` was decided. One step past the last gives the end of the record."""
        return self._starts[step]

    def step_at(self, position: int) -> int:
        """How many steps are complete at `position`, which is also the index of the first that is not."""
        return bisect_right(self._starts, position) - 1

    def hand_at(self, position: int) -> Hand:
        """The hand of the latest event."""
        return self.hands[max(0, bisect_right(self.hands, position - 1, key=lambda hand: hand.events.start) - 1)]

    def gain(self, hand: Hand, seat: int) -> int | None:
        """What `hand` brought `seat`, if it is over."""
        ends = (event for event in self.steps[hand.steps[-1]].events if isinstance(event, e.HandEnded))
        return next((end.standing.scores[seat] - hand.standing.scores[seat] for end in ends), None)

    def table(self, position: int) -> Table:
        """A new table, as it stood at `position`."""
        table = Table(self.rules)
        for event in self.events[self.hand_at(position).events.start : position] if self.hands else ():
            table.apply(event)
        return table

    def choices(self, seat: int | None = None, hand: int | None = None) -> Iterator[Choice]:
        """Every decision in order, forced ones too, or only those of one `seat` or of one `hand` (from 1).

        This loads the kernels. A move that today's rules do not allow is left out.
        """
        for each in self.hands if hand is None else self.hands[hand - 1 : hand]:
            yield from self._walk(each, [step for step in each.steps[1:] if seat in (None, self.steps[step].seat)])

    def choice(self, step: int) -> Choice | None:
        """The decision that `step` answered, or `None` for a deal."""
        if self.steps[step].action is None:
            return None
        return next(self._walk(self.hand_at(self.before(step)), [step]), None)

    def _walk(self, hand: Hand, steps: list[int]) -> Iterator[Choice]:
        from game.engine.referee import Referee  # loads the kernels, which looking at positions does not need
        from game.scoring.scorer import scorer_for

        scorer, table = scorer_for(self.rules), Table(self.rules)
        wall: Wall | None = None
        position = hand.events.start
        for step in steps:
            for event in self.events[position : self.before(step)]:
                table.apply(event)
                if isinstance(event, e.WallBuilt):
                    wall = wall_for(self.rules, event.layout)
                elif wall:
                    wall.follow(event)
            position = self.before(step)
            assert wall
            referee = Referee(table, scorer, wall)
            referee.take_over()
            seat, played = self.steps[step].seat, self.steps[step].action
            played = played and as_listed(played)
            decision = next((each for each in referee.pending if each.seat == seat), None)
            if decision and played in decision.legal:
                view = referee.view(decision.seat)
                assumed = played == PASS and self._was_outranked(step, decision, hand)
                yield Choice(step, hand.number, len(view.rivers[view.seat]) + 1, view, decision, played, assumed)

    def _was_outranked(self, step: int, decision: Decision, hand: Hand) -> bool:
        """Whether, in another program's record, the tile went to a claim that may have beaten this seat's best."""
        if decision.kind != "claim" or self.saved.setup.players[decision.seat] != RECORDED:
            return False
        could_win = WIN in decision.legal
        for event in self.events[self.before(step) : hand.events.stop]:
            if isinstance(event, e.Won):
                return not could_win or self.rules.claims.winners != "all"
            if isinstance(event, e.Melded | e.Drew):
                return isinstance(event, e.Melded) and event.meld.kind != "chow" and not could_win
        return False


def _standing(deal: e.Step) -> e.Standing:
    return next(event.standing for event in deal.events if isinstance(event, e.HandStarted))
