"""Whether a position that a person has built could arise at the table."""

from game.engine.view import View
from game.errors import HandError
from game.language import stored
from game.notation import check_copies
from game.scoring.tile_checks import check_indicators, check_tile_set
from game.tiles import HIDDEN, WIND_NAMES


def check_position(view: View, *, unfinished: bool = False) -> None:
    """Raise a `HandError` that names the cause. An `unfinished` hand may have too few tiles."""
    rules = view.rules
    loose = [*view.hand, *(each.tile for river in view.rivers for each in river if not each.claimed)]
    bonus = [tile for own in view.bonus for tile in own]
    for tile in loose:
        if tile.is_bonus:
            raise HandError(stored("{tile} is a bonus tile, so it is neither kept nor discarded", tile=tile))
    for tile in bonus:
        if not tile.is_bonus:
            raise HandError(stored("{tile} is not a bonus tile; those are 1-8f and 1-4a", tile=tile))
    check_indicators(rules, view.indicators)
    melded = [tile for melds in view.melds for meld in melds for tile in meld.tiles if tile is not HIDDEN]
    tiles = [*loose, *melded, *bonus, *view.indicators, *view.seen]
    check_copies(tiles)
    check_tile_set(rules, tiles)
    _check_size(view, unfinished)
    for seat in range(4):
        _check_seat(view, seat)


def _check_size(view: View, unfinished: bool) -> None:
    size, wanted = len(view.hand) + 3 * len(view.own_melds), view.rules.tiles.hand
    if size > wanted + 1 or (size < wanted and not unfinished):
        has = stored("the hand has {size:d} tiles", size=size)
        if any(meld.is_kong for meld in view.own_melds):
            has = stored("the hand has {size:d} tiles, counting each kong as three", size=size)
        raise HandError(
            stored(
                "{has}; {rules} needs {full:d}, or {wanted:d} between turns",
                has=has,
                rules=view.rules.name,
                full=wanted + 1,
                wanted=wanted,
            )
        )
    if view.offer and view.offer.seat == view.seat:
        raise HandError(stored("the tile on offer must come from another seat"))
    if view.offer and size > wanted:
        raise HandError(
            stored("with a tile on offer the hand must have {wanted} tiles, not {size}", wanted=wanted, size=size)
        )
    if view.drawn and size == wanted and not unfinished:
        raise HandError(
            stored(
                "the hand has {size} tiles with the drawn one; {rules} needs {wanted:d}",
                size=size,
                rules=view.rules.name,
                wanted=wanted + 1,
            )
        )


def _check_seat(view: View, seat: int) -> None:
    rules, melds, name = view.rules, view.melds[seat], WIND_NAMES[view.wind(seat)]
    if rules.players == 1 and seat != view.seat and (melds or view.rivers[seat] or view.bonus[seat]):
        raise HandError(stored("{rules} has one player, so {name} has no tiles", rules=rules.name, name=name))
    if len(melds) > (most := rules.tiles.hand // 3):
        raise HandError(
            stored("{name} has {count} sets; a hand has at most {most}", name=name, count=len(melds), most=most)
        )
    if seat == view.seat and any(HIDDEN in meld.tiles for meld in melds):
        raise HandError(stored("a player knows the tiles of their own kong"))
    if any(meld.source == seat for meld in melds):
        raise HandError(stored("{name} cannot claim a tile from {name}", name=name))
    if view.ready[seat] and not rules.ready:
        raise HandError(stored("{rules} has no ready declaration", rules=rules.name))
    if view.ready[seat] and any(meld.is_claimed for meld in melds):
        raise HandError(stored("{name} has a claimed set, and so cannot have declared ready", name=name))
