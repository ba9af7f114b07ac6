"""Turns a position into a `Win` for the scorer: the tiles, and how the last one came."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from game.engine.view import View
from game.rulebook.schema import Fact
from game.scoring.payments import settle
from game.scoring.results import Terms, Win
from game.tiles import Meld, Tile

if TYPE_CHECKING:  # the window uses this file before the kernels are loaded
    from game.scoring.scorer import Scorer


def without(tiles: Iterable[Tile], *taken: Tile) -> tuple[Tile, ...]:
    rest = list(tiles)
    for tile in taken:
        rest.remove(tile)
    return tuple(rest)


def future_win(
    view: View, concealed: Iterable[Tile], tile: Tile, facts: Iterable[Fact] = (), melds: tuple[Meld, ...] | None = None
) -> Win:
    """The seat's win if it held `concealed` and `tile` came, with `facts` added to those that hold in any case."""
    lasting: set[Fact] = set(facts)
    if view.seat == view.standing.dealer:
        lasting.add("dealer")
    if ready := view.ready[view.seat]:
        lasting.add(ready)
    return Win(
        concealed=tuple(concealed),
        tile=tile,
        melds=view.own_melds if melds is None else melds,
        bonus=view.bonus[view.seat],
        seat=view.wind(view.seat),
        round=view.round_wind,
        facts=frozenset(lasting),
        indicators=view.indicators,
    )


def present_win(view: View) -> Win:
    """The win on the tile on offer, or else on the tile just drawn."""
    if view.offer:
        tile, concealed, facts = view.offer.tile, view.hand, _claim_facts(view)
    elif view.drawn:
        tile, concealed, facts = view.drawn, without(view.hand, view.drawn), _draw_facts(view)
    else:
        raise ValueError("there is no tile to win on")
    if view.left == 0:
        facts.append("last-tile")
    if view.ippatsu[view.seat]:
        facts.append("ippatsu")
    if not view.rivers[view.seat] and not any(view.melds):
        facts.append("first-turn")
    if tile.kind < len(exposed := view.exposed()) and exposed[tile.kind] - (view.offer is not None) == 3:
        facts.append("last-of-kind")
    return future_win(view, concealed, tile, facts)


def present_terms(view: View) -> Terms:
    """Who would pay for `present_win`, were nobody liable for it."""
    discarder, standing = view.offer.seat if view.offer else None, view.standing
    return Terms(
        winner=view.seat, discarder=discarder, dealer=standing.dealer, streak=standing.streak, repeats=standing.repeats
    )


def present_changes(view: View, scorer: "Scorer") -> tuple[int, ...] | None:
    """What `present_win` moves between the seats, stakes apart. `None` where a seat can win only by its flowers."""
    if not (view.offer or view.drawn in view.hand):
        return None
    score = scorer.score(present_win(view))
    return settle(view.rules, score, present_terms(view)).changes if score.valid else None


def flower_win(view: View, tile: Tile, payer: int | None) -> Win:
    """The win on the seat's own flower `tile`, or on that of `payer`."""
    facts: list[Fact] = ["self-draw"] if payer is None else ["from-dealer"] * (payer == view.standing.dealer)
    if view.seat == view.standing.dealer:
        facts.append("dealer")
    return Win(
        concealed=tuple(each for each in view.hand if not each.is_bonus),
        tile=tile,
        melds=view.own_melds,
        bonus=tuple(each for each in view.bonus[view.seat] if each != tile),
        seat=view.wind(view.seat),
        round=view.round_wind,
        facts=frozenset(facts),
    )


def _claim_facts(view: View) -> list[Fact]:
    assert view.offer
    facts: list[Fact] = []
    if view.offer.seat == view.standing.dealer:
        facts.append("from-dealer")
    if view.offer.kind != "discard":
        facts.append("robbed-kong")
    elif sum(map(len, view.rivers)) == 1:
        facts.append("first-discard")
    return facts


def _draw_facts(view: View) -> list[Fact]:
    facts: list[Fact] = ["self-draw"]
    sources = view.replacements
    if sources[-1:] == ("kong",):
        facts.append("replacement")
        if sources.count("kong") > 1:
            facts.append("second-replacement")
    elif sources:
        facts.append("flower-replacement")
        if sources[-2:] == ("bonus", "bonus"):
            facts.append("second-flower-replacement")
    return facts
