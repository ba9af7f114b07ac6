"""The hand that an action leaves, and the moves that do it no harm."""

from collections.abc import Sequence
from typing import NamedTuple

from game.engine.actions import WIN, Abort, Action, Call, Discard
from game.engine.bars import swap_barred
from game.engine.legal import meld_of
from game.engine.view import View
from game.shapes.distance import Shapes
from game.tiles import ALL_KINDS, Meld, Tile, tiles_in


class After(NamedTuple):
    """Concealed tiles by kind, beside so many declared sets. After a chow or pung, one of `discards` must go."""

    counts: bytearray
    melds: int
    discards: int = 0


def hand_after(view: View, action: Action) -> After:
    """A kong's replacement is not yet drawn. A win, a pass or an abort leaves the hand as it is."""
    counts, melds = view.counts(), len(view.own_melds)
    if isinstance(action, Discard):
        counts[action.tile.kind] -= 1
    elif isinstance(action, Call):
        for tile in action.tiles:
            counts[tile.kind] -= 1
        if action.kind in ("chow", "pung"):
            barred = 0 if view.rules.claims.swap_calling else swap_barred(meld_of(view, action))
            return After(counts, melds + 1, ALL_KINDS & ~barred)
        melds += action.kind != "added-kong"
    return After(counts, melds)


def melds_after(view: View, action: Action) -> tuple[Meld, ...]:
    if not isinstance(action, Call):
        return view.own_melds
    new = meld_of(view, action)
    if action.kind == "added-kong":
        return tuple(new if old.tiles == new.tiles[:3] else old for old in view.own_melds)
    return (*view.own_melds, new)


def discard_kinds(legal: Sequence[Action]) -> int:
    """The kinds that `legal` allows to be discarded, as a mask."""
    mask = 0
    for action in legal:
        if type(action) is Discard:
            mask |= 1 << action.tile.kind
    return mask


def resting_hands(after: After) -> dict[int | None, bytearray]:
    """The hands that can wait for the next draw, by the kind discarded on the way, if one has to be."""
    if not after.discards:
        return {None: after.counts}
    hands: dict[int | None, bytearray] = {}
    for kind, count in enumerate(after.counts):
        if count and after.discards >> kind & 1:
            hands[kind] = rest = after.counts.copy()
            rest[kind] -= 1
    return hands


def shanten_after(view: View, action: Action, shapes: Shapes) -> int:
    """Shanten once `action` is made, with the best discard if it calls for one."""
    after = hand_after(view, action)
    return min(shapes.shanten(counts, after.melds) for counts in resting_hands(after).values())


def steady_moves(view: View, legal: Sequence[Action], shapes: Shapes) -> list[Action]:
    """The win if there is one; else the moves that do not raise shanten, or if all do, those that raise it least."""
    if WIN in legal:
        return [WIN]
    results = {action: shanten_after(view, action, shapes) for action in legal if not isinstance(action, Abort)}
    allowed = max(shapes.shanten(view.counts(), len(view.own_melds)), min(results.values()))
    return [action for action, shanten in results.items() if shanten <= allowed]


def copies_of(mask: int, unseen: bytearray) -> dict[Tile, int]:
    """The unseen copies of each kind in `mask`, as `Option.useful` has them."""
    return {tile: unseen[tile] for tile in tiles_in(mask)}
