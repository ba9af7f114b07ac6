"""How History speaks of a game."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple

from game.engine.players import HUMAN, Entry, Setup
from game.records.outline import Outcome, Outline
from game.rulebook.schema import Rules
from game.rulebook.wording import counted
from game.ui.kit import theme
from game.words.table import Cast, number, signed

DOT = "  ·  "


class Tag(NamedTuple):
    text: str
    colour: str
    about: str


def day(when: float) -> str:
    then = _local(when).date()
    return {0: "Today", 1: "Yesterday"}.get((date.today() - then).days) or f"{then.day} {then:%b %Y}"


def short_day(when: float) -> str:
    then = _local(when)
    return f"{then.day} {then:%b}" if then.year == date.today().year else f"{then:%b %Y}"


def hour(when: float) -> str:
    return f"{_local(when):%H:%M}"


def cast_of(outline: Outline, levels: Sequence[Entry]) -> Cast:
    """The players, called as they were at the table."""
    return Cast(Setup(rules=Rules(name=outline.title), players=outline.players, names=outline.names), levels)


def company(outline: Outline, levels: Sequence[Entry]) -> str:
    """The game's length, and who was there."""
    cast, people = cast_of(outline, levels), outline.players.count(HUMAN)
    bots = ", ".join(dict.fromkeys(role for role in cast.roles if role))
    if outline.imported:
        others = [", ".join(filter(None, outline.names))]
    else:
        others = [f"{people} people" if people > 1 else "" if people else "watched", bots and f"{bots} bots"]
    return DOT.join(filter(None, [counted(outline.hands, "hand"), *others]))


def tags(outline: Outline) -> list[Tag]:
    true_of_it = {
        Tag("Challenge", theme.GOLD, "A duplicate challenge."): outline.challenge is not None,
        Tag("Imported", theme.QUIET, "A record of another program."): outline.imported,
        Tag("Branch", theme.QUIET, "Played on from a replay. It is left out of the statistics."): outline.branched,
        Tag("Unfinished", theme.SKY, "This game can be resumed."): outline.state == "unfinished",
        Tag("Aided", theme.ORANGE, "Played with undo, with the coach, or on tiles seen before."): outline.aided,
    }
    return [tag for tag, holds in true_of_it.items() if holds]


def score_text(outline: Outline, seat: int | None) -> str:
    score = outline.score(seat)
    return "" if score is None else signed(score) if outline.challenge or not outline.start else number(score)


def ending_text(outcome: Outcome, unit: str = "") -> str:
    if outcome.ending == "won":
        return f"Won, {outcome.total} {unit}" if unit else "Won"
    return {"dealt in": "Dealt in", "other won": "Another won", "drawn": "No winner"}[outcome.ending]


def _local(when: float) -> datetime:
    try:
        return datetime.fromtimestamp(when)
    except (OSError, OverflowError, ValueError):
        return datetime(1970, 1, 1)
