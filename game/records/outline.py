"""What a list or a statistic needs to know of a game, so that neither has to open its save."""

import hashlib
from collections.abc import Collection, Sequence
from datetime import datetime
from typing import Literal

from msgspec import Struct

from game.engine import events as e
from game.engine.match import ranking
from game.engine.players import HUMAN
from game.records import save
from game.records.review_key import review_key
from game.records.save import RECORDED, ChallengeMark, Save

_LATEST = 2e10
"""In seconds since 1970. Not every system can show a later date."""


class Outcome(Struct, frozen=True, array_like=True):
    """A finished hand, for one seat. `change` is all that it gained or lost in the hand, stakes included.

    If it won, `value` is what the others paid for the win, and `total` is the hand's count in the rules' unit.
    """

    ending: Literal["won", "dealt in", "other won", "drawn"]
    change: int
    called: bool = False
    value: int = 0
    total: int = 0
    patterns: tuple[str, ...] = ()


class Tally(Struct, frozen=True, array_like=True):
    """A seat's finished hands, and the key under which a review of them is kept."""

    hands: tuple[Outcome, ...]
    review: str


class Outline(Struct, frozen=True, kw_only=True, array_like=True):
    """`variant` is the rules' id and `title` their name. `when` the game began is in seconds since 1970.

    `players`, `names` and `scores` are by seat, and `tallies` have the seats that no bot of ours played. A game is
    `stopped` if it has no end and cannot be played on. Two saves of the same game have the same `digest`.
    """

    variant: str
    title: str
    when: float
    state: Literal["finished", "unfinished", "stopped"]
    players: tuple[str, ...]
    names: tuple[str, ...]
    start: int
    scores: tuple[int, ...]
    hands: int
    actions: int
    aided: bool
    branched: bool
    challenge: ChallengeMark | None
    tallies: dict[int, Tally]
    digest: str

    @property
    def imported(self) -> bool:
        return RECORDED in self.players

    def own_seat(self, own_names: Collection[str] = ()) -> int | None:
        """The user's seat: that of the only person, or in another program's record, that of one of `own_names`."""
        if self.players.count(HUMAN) == 1:
            return self.players.index(HUMAN)
        return next(
            (
                seat
                for seat, name in enumerate(self.names)
                if name in own_names and self.imported and seat in self.tallies
            ),
            None,
        )

    def place(self, seat: int | None) -> int | None:
        """From 1. Only a whole match among four has places: a challenge is played for points."""
        if seat is None or self.state != "finished" or len(self.players) == 1 or self.challenge or self.branched:
            return None
        return ranking(self.scores).index(seat) + 1

    def score(self, seat: int | None) -> int | None:
        """The seat's points; in a challenge, its gain."""
        return None if seat is None else self.scores[seat] - (self.start if self.challenge else 0)


def outline_of(saved: Save, written: float) -> Outline:
    """`written` is the date to use if the save has none."""
    rules, hands = saved.setup.rules, saved.by_hand()
    players = saved.setup.players[: rules.players]
    table = Save(saved.setup, hands[-1] if hands else []).table()
    stopped = table.phase == "stalled" or RECORDED in players
    return Outline(
        variant=rules.id,
        title=rules.name,
        when=min(max(_started(saved) or written, 0), _LATEST),
        state="finished" if table.match_end else "stopped" if stopped else "unfinished",
        players=players,
        names=saved.setup.names[: rules.players],
        start=rules.match.start,
        scores=table.scores[: rules.players],
        hands=len(hands),
        actions=saved.actions,
        aided=saved.aided,
        branched=saved.branched > 0,
        challenge=saved.challenge,
        tallies={
            seat: Tally(outcomes(hands, seat), review_key(rules, saved.steps, seat))
            for seat, player in enumerate(players)
            if player in (HUMAN, RECORDED)
        },
        digest=digest_of(save.encode(saved)),
    )


def digest_of(encoded: bytes) -> str:
    return hashlib.sha256(encoded).hexdigest()[:20]


def outcomes(hands: Sequence[Sequence[e.Step]], seat: int) -> tuple[Outcome, ...]:
    """One for each of `hands` that is over."""
    found = (outcome([event for step in steps for event in step.events], seat) for steps in hands)
    return tuple(filter(None, found))


def outcome(events: Sequence[e.Event], seat: int) -> Outcome | None:
    """That of the hand that `events` make up, if it is over."""
    before, change, called, wins = 0, None, False, []
    for event in events:
        if isinstance(event, e.Melded):
            called |= event.seat == seat and event.meld.is_claimed
        elif isinstance(event, e.Won):
            wins.append(event)
        elif isinstance(event, e.HandStarted):
            before = event.standing.scores[seat]
        elif isinstance(event, e.HandEnded):
            change = event.standing.scores[seat] - before
    if change is None:
        return None
    if won := next((each for each in wins if each.seat == seat), None):
        patterns = tuple(pattern.name for pattern in won.score.patterns)
        return Outcome("won", change, called, won.settlement.changes[seat], won.score.total, patterns)
    if any(each.discarder == seat and not each.win.tile.is_bonus for each in wins):
        return Outcome("dealt in", change, called)
    return Outcome("other won" if wins else "drawn", change, called)


def _started(saved: Save) -> float | None:
    try:
        return datetime.fromisoformat(saved.started).timestamp()
    except (ValueError, OverflowError, OSError):
        return None
