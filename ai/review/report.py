"""A finished review with all that is needed to tell it, and the phrases that the terminal and the page share."""

from dataclasses import dataclass
from typing import Any

import msgspec

from game.engine.actions import Action, Call, DeclareWin, Discard, Pass
from game.engine.events import NoWinner, Won
from game.engine.review import GRADES, Judged, Review, Share, SkillAndLuck
from game.records.timeline import Hand, Timeline
from game.rulebook.schema import Rules
from game.text import plain
from game.tiles import Tile
from game.words.advice import action_tiles, amount
from game.words.table import Cast, call_name, capital, hand_name

_COUNTED = {"slip": ("slip", "slips"), "mistake": ("mistake", "mistakes"), "blunder": ("blunder", "blunders")}


@dataclass(frozen=True)
class Report:
    """`shown` are the decisions to list. The totals are always those of all."""

    timeline: Timeline
    cast: Cast
    review: Review
    luck: SkillAndLuck
    shown: tuple[Judged, ...]

    @property
    def rules(self) -> Rules:
        return self.timeline.rules

    @property
    def title(self) -> str:
        return f"Review of {self.cast.whose(self.review.seat)} game"

    @property
    def subtitle(self) -> str:
        review = self.review
        hands = "1 hand" if review.hands == 1 else f"{review.hands} hands"
        parts = plain(self.rules.name, 60), plain(self.timeline.saved.started, 40)[:10], hands, f"judged by {review.by}"
        return " · ".join(filter(None, parts))

    @property
    def scale(self) -> str:
        """What the grades mean, if anything was judged."""
        if not self.review.thresholds:
            return ""
        slip, mistake, blunder = (f"{level:,g}" for level in msgspec.structs.astuple(self.review.thresholds))
        return f"Loss is in {self.review.unit}: a slip from {slip}, a mistake from {mistake}, a blunder from {blunder}."

    @property
    def counts(self) -> list[tuple[int, str]]:
        """How many there are of each grade, with its name for that number."""
        counts = [self.review.summary.count(grade) for grade in GRADES]
        return [(count, _COUNTED[grade][count != 1]) for grade, count in zip(GRADES, counts, strict=True)]

    def loss(self, value: float, *, sign: bool = False) -> str:
        """In the advisor's unit, with the decimals that tell a slip from nothing."""
        slip = self.review.thresholds.slip if self.review.thresholds else 1
        return amount(value, 0 if slip >= 20 else 1 if slip >= 0.5 else 2 if slip >= 0.05 else 3, sign=sign)

    def points(self, value: float) -> str:
        """A part of the result."""
        return amount(value, self._places if value != round(value) else 0, sign=True)

    @property
    def split(self) -> Share:
        """The whole game's, rounded so that the parts still add up as they are shown."""
        total = self.luck.total
        return Share(total.result, round(total.deal, self._places), round(total.draws, self._places))

    @property
    def _places(self) -> int:
        return int(all(abs(share.result) < 100 and abs(share.luck) < 100 for share in self.luck.hands.values()))

    def hand_name(self, hand: Hand) -> str:
        name, repeats = hand_name(self.rules, hand.standing), hand.standing.repeats
        return f"{name}, {self.rules.words.repeats.lower()} {repeats}" if repeats else name

    def ending(self, hand: Hand) -> str:
        events = self.timeline.events[hand.events.start : hand.events.stop]
        told = [self.cast.tell(event) for event in events if isinstance(event, Won | NoWinner)]
        return " ".join(told) or "This hand is not finished."

    def move(self, action: Action) -> tuple[str, tuple[Tile, ...]]:
        """A word, which is empty for a plain discard, and the tiles that go with it."""
        words = self.rules.words
        match action:
            case Discard(_, ready):
                word = words.ready if ready else ""
            case Call(kind):
                word = call_name(self.rules, kind)
            case DeclareWin():
                word = "Win"
            case _:
                word = "Pass" if isinstance(action, Pass) else "Call it off"
        return capital(word), action_tiles(action)

    def as_json(self) -> dict[str, Any]:
        review, total = self.review, self.luck.total
        luck = {part: round(getattr(total, part), 4) for part in ("result", "deal", "draws", "play")}
        return {
            "unit": review.unit,
            "agreement": round(review.summary.agreement, 4),
            "mean_loss": round(review.summary.mean_loss, 4),
            "by": review.by,
            "seat": review.seat,
            "thresholds": msgspec.to_builtins(review.thresholds),
            "luck": luck if self.luck.hands else None,
            "notes": [*review.notes, self.luck.note],
            "decisions": [_as_json(each) for each in self.shown],
        }


def _as_json(judged: Judged) -> dict[str, Any]:
    return {
        "hand": judged.hand,
        "turn": judged.turn,
        "played": str(judged.played),
        "best": str(judged.best),
        "loss": round(judged.loss, 4),
        "grade": judged.grade,
        "kind": judged.kind,
        "reason": judged.reason,
    }
