"""What a seat's own earlier choices forbid: furiten, passed wins and pungs, and swap-calling."""

from game.engine.view import View
from game.language import stored
from game.tiles import CHOW_STARTS, Meld, mask_of, tiles_in


def win_bar(view: View, waits: int, kind: int, *, self_draw: bool) -> str:
    """Why a hand with `waits` may not win on a tile of `kind`; empty if nothing bars it."""
    bars = view.rules.bars
    if bars.passed_win == "until-safe-discard" and view.passed_wins:
        return stored("You passed a win, and cannot win until you discard a tile that is not a winning one")
    if self_draw:
        return ""
    if bars.furiten:
        if discarded := waits & _discarded(view):
            tile = tiles_in(discarded)[0].name
            return stored("Furiten: you discarded {tile}, one of your waits, so you must draw the win", tile=tile)
        if view.passed_wins and view.ready[view.seat]:
            return stored("Furiten: you let a winning tile pass, so you must draw the win")
        if view.passed_wins:
            return stored("Furiten: you let a winning tile pass, so you cannot claim one until your next discard")
    if _barred_discards(view) >> kind & 1:
        return stored("You discarded this tile yourself, so you cannot win on another player's")
    if (view.passed_wins | (view.passed_pungs if bars.shared else 0)) >> kind & 1:
        return stored("You let this tile pass, and cannot win on it until after your next discard")
    return ""


def pung_is_barred(view: View, kind: int) -> bool:
    shared = view.passed_wins | _barred_discards(view) if view.rules.bars.shared else 0
    return bool((view.passed_pungs | shared) >> kind & 1)


def swap_barred(meld: Meld) -> int:
    """The kinds that could have stood in for the claimed tile, as a mask."""
    if meld.called is None:
        return 0
    called = meld.called.kind
    mask = 1 << called
    if meld.kind == "chow":
        low = meld.lowest
        if called == low and CHOW_STARTS >> (low + 1) & 1:
            mask |= 1 << (low + 3)
        elif called == low + 2 and low % 9:
            mask |= 1 << (low - 1)
    return mask


def _discarded(view: View) -> int:
    return mask_of(each.tile for each in view.rivers[view.seat])


def _barred_discards(view: View) -> int:
    rule = view.rules.bars.own_discards
    if rule == "latest":
        return mask_of(each.tile for each in view.rivers[view.seat][-1:])
    return _discarded(view) if rule == "all" else 0
