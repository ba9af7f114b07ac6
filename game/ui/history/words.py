"""How History speaks of a game."""

from collections.abc import Sequence
from datetime import date, datetime
from typing import NamedTuple

from game.engine.players import HUMAN, Entry, Setup
from game.language import tr, tr_count
from game.records.outline import Outcome, Outline
from game.rulebook.schema import Rules
from game.rulebook.wording import commas
from game.ui.kit import theme
from game.words.table import Cast, hand_count, number, signed

DOT = "  ·  "


class Tag(NamedTuple):
    text: str
    colour: str
    about: str


def games(count: int) -> str:
    return tr_count("{count:,} game", "{count:,} games", count)


def day(when: float) -> str:
    then = _local(when).date()
    return {0: tr("Today"), 1: tr("Yesterday")}.get((date.today() - then).days) or tr(
        "{date.day} {date:%b %Y}", date=then
    )


def short_day(when: float) -> str:
    then = _local(when)
    return tr("{date.day} {date:%b}", date=then) if then.year == date.today().year else tr("{date:%b %Y}", date=then)


def hour(when: float) -> str:
    return f"{_local(when):%H:%M}"


def cast_of(outline: Outline, levels: Sequence[Entry]) -> Cast:
    """The players, called as they were at the table."""
    return Cast(Setup(rules=Rules(name=outline.title), players=outline.players, names=outline.names), levels)


def company(outline: Outline, levels: Sequence[Entry]) -> str:
    """The game's length, and who was there."""
    cast, people = cast_of(outline, levels), outline.players.count(HUMAN)
    bots = commas(dict.fromkeys(role for role in cast.roles if role))
    if outline.imported:
        others = [", ".join(filter(None, outline.names))]
    else:
        others = [
            tr("{people} people", people=people) if people > 1 else "" if people else tr("watched"),
            bots and tr("{levels} bots", levels=bots),
        ]
    return DOT.join(filter(None, [hand_count(outline.hands), *others]))


def tags(outline: Outline) -> list[Tag]:
    true_of_it = {
        Tag(tr("Challenge"), theme.GOLD, tr("A duplicate challenge.")): outline.challenge is not None,
        Tag(tr("Imported"), theme.QUIET, tr("A record of another program.")): outline.imported,
        Tag(
            tr("Branch"), theme.QUIET, tr("Played on from a replay. It is left out of the statistics.")
        ): outline.branched,
        Tag(tr("Unfinished"), theme.SKY, tr("This game can be resumed.")): outline.state == "unfinished",
        Tag(tr("Aided"), theme.ORANGE, tr("Played with undo, with the coach, or on tiles seen before.")): outline.aided,
    }
    return [tag for tag, holds in true_of_it.items() if holds]


def score_text(outline: Outline, seat: int | None) -> str:
    score = outline.score(seat)
    return "" if score is None else signed(score) if outline.challenge or not outline.start else number(score)


def ending_text(outcome: Outcome, unit: str = "") -> str:
    if outcome.ending == "won":
        return tr("Won, {total} {unit}", total=outcome.total, unit=unit) if unit else tr("Won")
    return {"dealt in": tr("Dealt in"), "other won": tr("Another won"), "drawn": tr("No winner")}[outcome.ending]


def _local(when: float) -> datetime:
    try:
        return datetime.fromtimestamp(when)
    except (OSError, OverflowError, ValueError):
        return datetime(1970, 1, 1)
