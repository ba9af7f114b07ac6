"""The discards that the rules prove a rival cannot win on."""

from game.engine.view import View
from game.tiles import mask_of


def own_discards(view: View, seat: int) -> int:
    """The kinds that are safe because `seat` discarded them, as a mask."""
    bars, river = view.rules.bars, view.rivers[seat]
    if bars.furiten or bars.own_discards == "all":
        return mask_of(each.tile for each in river)
    return mask_of(each.tile for each in river[-1:]) if bars.own_discards == "latest" else 0


def let_pass(view: View, seat: int) -> int:
    """The kinds that others have discarded since `seat` last changed its hand."""
    river = view.rivers[seat]
    changes = [each.order for each in river if each.ready] or [each.order for each in river if not each.just_drawn]
    return discarded_after(view, changes[-1]) if changes else 0


def proven_safe(view: View, seat: int) -> int:
    """Under furiten, a tile let pass is safe too: until the rival's next discard, or for good once it has declared."""
    river, safe = view.rivers[seat], own_discards(view, seat)
    if view.rules.bars.furiten and river:
        safe |= discarded_after(view, next((each for each in river if each.ready), river[-1]).order)
    return safe


def discarded_after(view: View, order: int) -> int:
    """The kinds discarded after the hand's discard number `order`."""
    mask = 0
    for river in view.rivers:
        for each in reversed(river):
            if each.order <= order:
                break
            mask |= 1 << each.tile.kind
    return mask
