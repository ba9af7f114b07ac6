"""Who must pay for all, having fed a hand that was plainly dangerous."""

from functools import lru_cache
from typing import Literal

from game.engine.events import BecameLiable
from game.engine.view import View
from game.rulebook.language import tile_sets
from game.rulebook.schema import Liability
from game.scoring.results import Win
from game.scoring.scorer import Scorer
from game.tiles import ALL_KINDS, Meld, mask_of


def incurred(view: View, scorer: Scorer, claim: Literal["set", "win"]) -> list[BecameLiable]:
    """What the discarder takes on when the seat of `view` claims the discard on offer."""
    offer = view.offer
    if offer is None or offer.kind != "discard":
        return []
    return [
        BecameLiable(offer.seat, view.seat, name)
        for name, case in view.rules.liability.items()
        if case.by in (claim, "either") and _is_fed(view, scorer, case)
    ]


def liable_for(
    view: View, scorer: Scorer, win: Win, earlier: list[BecameLiable], *, self_draw: bool
) -> tuple[int | None, bool]:
    """The seat that pays for `win`, the latest of several, and whether it pays only half."""
    for event in reversed([*earlier, *incurred(view, scorer, "win")]):
        case = view.rules.liability[event.case]
        applies = event.claimer == view.seat and (self_draw or case.on_discard != "nothing")
        if applies and (case.pattern is None or scorer.holds(win, case.pattern)):
            return event.seat, not self_draw and case.on_discard == "half"
    return None, False


@lru_cache(maxsize=64)
def _families(tiles: str | None) -> list[int]:
    return tile_sets(tiles) if tiles else [ALL_KINDS]


def _is_fed(view: View, scorer: Scorer, case: Liability) -> bool:
    assert view.offer
    if len(view.own_melds) < case.shown:
        return False
    kind = view.offer.tile.kind
    families = [mask for mask in _families(case.tiles) if mask >> kind & 1]
    if not any(sum(not mask_of(meld.tiles) & ~mask for meld in view.own_melds) >= case.shown for mask in families):
        return False
    if case.fresh_within is not None and (view.left > case.fresh_within or view.exposed()[kind] > 1):
        return False
    return not case.reaches_limit or _reaches_limit(view, scorer, case.reaches_limit)


def _reaches_limit(view: View, scorer: Scorer, names: tuple[str, ...]) -> bool:
    """Whether a pung of the discard lifts what the seat shows from below the limit to the limit."""
    assert view.offer
    tile, limit = view.offer.tile, view.rules.limit
    if limit is None or view.counts()[tile.kind] < 2:
        return False
    before, after = (
        scorer.shown_value(names, melds, view.bonus[view.seat], view.wind(view.seat), view.round_wind)
        for melds in (view.own_melds, (*view.own_melds, Meld("pung", (tile,) * 3, tile, view.offer.seat)))
    )
    return before < limit <= after
