"""The position in which a given win comes about, so that an example from the rules can be opened in the lab."""

from msgspec.structs import replace

from game.engine.events import Source
from game.engine.position import usual_left
from game.engine.view import Offer, Readiness, RiverTile, View
from game.rulebook.facts import Fact
from game.rulebook.schema import Rules
from game.scoring.results import Win
from game.tiles import TILES, Meld, in_order
from game.ui.lab import edits
from game.ui.lab.facts import OF_THE_FIRST_TURN

_USUAL_TURN = 8
_REPLACEMENTS: dict[Fact, Source] = {
    "replacement": "kong",
    "second-replacement": "kong",
    "flower-replacement": "bonus",
    "second-flower-replacement": "bonus",
}


def position_of(rules: Rules, win: Win) -> View:
    """A position has no hidden indicators, and a win by flowers becomes the hand with those flowers."""
    blank, seat, facts = edits.empty(rules), win.seat, win.facts
    ready: Readiness = "double-riichi" if "double-riichi" in facts else "riichi" if "riichi" in facts else ""
    view = replace(
        blank,
        seat=seat,
        hand=in_order(win.concealed),
        standing=replace(blank.standing, round=win.round),
        melds=edits.at(blank.melds, seat, win.melds),
        bonus=edits.at(blank.bonus, seat, (*win.bonus, win.tile) if win.tile.is_bonus else win.bonus),
        ready=edits.at(blank.ready, seat, ready if rules.ready else ""),
        ippatsu=edits.at(blank.ippatsu, seat, "ippatsu" in facts),
        indicators=win.indicators,
    )
    if not win.tile.is_bonus:
        view = _with_last_tile(view, win)
    first = facts & OF_THE_FIRST_TURN
    return replace(view, left=0 if "last-tile" in facts else usual_left(view, 1 if first else _USUAL_TURN))


def _with_last_tile(view: View, win: Win) -> View:
    facts, plain = win.facts, TILES[win.tile.kind]
    other = 0 if "from-dealer" in facts else win.seat % 3 + 1
    if "last-of-kind" in facts and "robbed-kong" not in facts:
        gone = (RiverTile(plain),) * (3 - view.exposed()[plain])
        view = replace(view, rivers=edits.at(view.rivers, other, gone))
    if "self-draw" in facts or view.rules.players == 1:
        sources = tuple(source for fact, source in _REPLACEMENTS.items() if fact in facts)
        return replace(view, hand=in_order((*view.hand, win.tile)), drawn=win.tile, replacements=sources)
    if "robbed-kong" not in facts:
        return edits.offering(view, win.tile, other)
    kong = Meld("added-kong", (plain, plain, plain, win.tile), plain, (other + 1) % 4)
    return replace(view, melds=edits.at(view.melds, other, (kong,)), offer=Offer(other, win.tile, "added-kong"))
