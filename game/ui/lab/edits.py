"""Changes to a position. Each takes a `View` and gives another, which may still need checking."""

from collections import Counter
from collections.abc import Callable, Iterator
from random import Random
from typing import Literal, NamedTuple, TypeVar

from msgspec.structs import replace

from game.engine.actions import Action, Call, Discard
from game.engine.events import Source, Standing
from game.engine.position import usual_left
from game.engine.view import Offer, RiverTile, View
from game.engine.walls import full_set
from game.engine.wins import without
from game.errors import HandError
from game.language import stored
from game.notation import make_meld
from game.rulebook.schema import Rules
from game.tiles import CHOW_STARTS, FIRST_HONOUR, HIDDEN, TILES, Meld, Tile, in_order

Shape = Literal["tile", "chow", "pung", "kong", "closed kong"]
Edit = Callable[[View], View]
_T = TypeVar("_T")


class Zone(NamedTuple):
    """A place that the palette fills. That of a `seat` holds its river, and also its sets and bonus tiles."""

    kind: Literal["hand", "seat", "dora", "seen", "offer"]
    seat: int = 0


class Placed(NamedTuple):
    """Tiles that lie together in a zone, and the edit that takes them away."""

    tiles: tuple[Tile, ...]
    remove: Edit
    mark: Literal["", "drawn", "set", "bonus", "ready", "claimed"] = ""


HAND = Zone("hand")
_NO_IPPATSU = (False,) * 4


def empty(rules: Rules) -> View:
    scores = (rules.match.start,) * 4
    view = View(rules=rules, hand=(), left=0, standing=Standing(scores=scores), scores=scores)
    return replace(view, left=usual_left(view))


def size(view: View) -> int:
    """The tiles of the hand, with each set as three."""
    return len(view.hand) + 3 * len(view.own_melds)


def is_full(view: View) -> bool:
    return size(view) > view.rules.tiles.hand


def at(items: tuple[_T, ...], place: int, item: _T) -> tuple[_T, ...]:
    return (*items[:place], item, *items[place + 1 :])


def _less(items: tuple[_T, ...], place: int) -> tuple[_T, ...]:
    return items[:place] + items[place + 1 :]


def stock(view: View) -> Counter[Tile]:
    """The tiles that lie nowhere in the position. A fourth plain five stands for the red one."""
    left = Counter(full_set(view.rules))
    melded = (tile for melds in view.melds for meld in melds for tile in meld.tiles if tile is not HIDDEN)
    discarded = (each.tile for river in view.rivers for each in river if not each.claimed)
    bonus = (tile for own in view.bonus for tile in own)
    for tile in sorted((*view.hand, *melded, *discarded, *bonus, *view.indicators, *view.seen), reverse=True):
        left[tile if left[tile] else next((each for each in +left if each.kind == tile.kind), tile)] -= 1
    return +left


def turn_of(view: View) -> int:
    return max(1, -((view.left - usual_left(view, 1)) // view.rules.players) + 1)


def last_turn(view: View) -> int:
    return max(1, usual_left(view, 1) // view.rules.players + 1)


def in_turn(view: View, turn: int) -> View:
    return replace(view, left=max(0, usual_left(view, turn)))


def keeping_the_turn(before: View, after: View) -> View:
    """`after` with the draws left that suit it. The last tile stays the last."""
    if not before.left:
        return after
    shifted = before.left + usual_left(after, 1) - usual_left(before, 1)
    left = usual_left(after) if before.left == usual_left(before) else min(shifted, usual_left(after))
    return replace(after, left=max(0, left))


def add(view: View, zone: Zone, shape: Shape, tile: Tile) -> View:
    """A chow starts at `tile`, or as near to it as it can."""
    seat = zone.seat if zone.kind == "seat" else view.seat
    if tile.is_bonus and zone.kind in ("hand", "seat"):
        return replace(view, bonus=at(view.bonus, seat, (*view.bonus[seat], tile)))
    if zone.kind == "dora":
        return replace(view, indicators=(*view.indicators, tile))
    if zone.kind == "seen":
        return replace(view, seen=(*view.seen, tile))
    if zone.kind == "offer":
        return offering(view, tile, view.offer.seat if view.offer else (view.seat - 1) % 4)
    if shape != "tile":
        view = replace(view, melds=at(view.melds, seat, (*view.melds[seat], _meld(shape, tile))))
        return _with_hand(view, view.hand, view.drawn) if seat == view.seat else view
    if zone.kind == "seat":
        return _discarded(view, seat, tile)
    if is_full(view):
        raise HandError(stored("the hand is full; click one of its tiles to take it out"))
    return _with_hand(view, (*view.hand, tile), tile)


def offering(view: View, tile: Tile, seat: int) -> View:
    """`seat` has just discarded `tile`, in place of any other tile on offer."""
    if is_full(view):
        raise HandError(
            stored("a tile can be on offer only while the hand has {hand}; take one out", hand=view.rules.tiles.hand)
        )
    return replace(_discarded(_withdrawn(view), seat, tile), offer=Offer(seat, tile))


def won_otherwise(view: View) -> View:
    """The drawn tile becomes a tile on offer, or the other way about."""
    if view.offer:
        return _with_hand(_withdrawn(view), (*view.hand, view.offer.tile), view.offer.tile)
    tile = view.drawn or view.hand[-1]
    rest = replace(view, hand=without(view.hand, tile), drawn=None, replacements=())
    return offering(rest, tile, (view.seat - 1) % 4)


def toggle_ready(view: View, seat: int) -> View:
    """A seat declares with its last discard."""
    declares, river = not view.ready[seat], view.rivers[seat]
    river = tuple(replace(each, ready=declares and each is river[-1]) for each in river)
    return replace(
        view,
        ready=at(view.ready, seat, "riichi" if declares else ""),
        ippatsu=at(view.ippatsu, seat, False),
        rivers=at(view.rivers, seat, river),
    )


def contents(view: View, zone: Zone) -> list[Placed]:
    """In the order in which they are shown."""
    if zone.kind == "dora":
        return list(_each(view.indicators, lambda view, rest: replace(view, indicators=rest)))
    if zone.kind == "seen":
        return list(_each(view.seen, lambda view, rest: replace(view, seen=rest)))
    if zone.kind == "offer":
        return [Placed((view.offer.tile,), _withdrawn)] if view.offer else []
    if zone.kind == "seat":
        return [*(() if zone.seat == view.seat else _shown(view, zone.seat)), *_river(view, zone.seat)]
    held = without(view.hand, view.drawn) if view.drawn else view.hand
    drawn = [Placed((view.drawn,), lambda view: _with_hand(view, held, None), "drawn")] if view.drawn else []
    kept = _each(held, lambda view, rest: _with_hand(view, (*rest, view.drawn) if view.drawn else rest, None))
    return [*kept, *drawn, *_shown(view, view.seat)]


def remove_last(view: View, zone: Zone) -> View:
    """The last single tile of a zone, or failing that its last set."""
    placed = sorted(contents(view, zone), key=lambda each: each.mark not in ("set", "bonus"))
    return placed[-1].remove(view) if placed else view


def under(view: View, rules: Rules) -> View:
    """As much of the position as other rules have room for."""
    blank = empty(rules)
    tiles = set(full_set(rules))
    seats = range(4) if rules.players > 1 else [view.seat]
    hand = view.hand[: max(0, rules.tiles.hand + 1 - 3 * len(view.own_melds))]
    keeps_ready = rules.ready is not None
    rivers = [tuple(replace(each, ready=each.ready and keeps_ready) for each in river) for river in view.rivers]
    after = replace(
        blank,
        seat=view.seat,
        standing=replace(blank.standing, round=view.standing.round),
        melds=tuple(view.melds[seat] if seat in seats else () for seat in range(4)),
        rivers=tuple(rivers[seat] if seat in seats else () for seat in range(4)),
        bonus=tuple(tuple(each for each in view.bonus[seat] if each in tiles and seat in seats) for seat in range(4)),
        ready=tuple(view.ready[seat] if keeps_ready and seat in seats else "" for seat in range(4)),
        indicators=view.indicators if rules.indicators else (),
        seen=tuple(tile for tile in view.seen if tile in tiles or not tile.is_bonus),
        offer=view.offer if rules.players > 1 else None,
    )
    after = _with_hand(after, hand, view.drawn)
    return replace(after, left=max(0, min(usual_left(after), usual_left(after, turn_of(view)))))


def seated(view: View, seat: int) -> View:
    """The player takes their own tiles to `seat`, whose tiles go the other way."""
    order = [seat if each == view.seat else view.seat if each == seat else each for each in range(4)]

    def swapped(items: tuple[_T, ...]) -> tuple[_T, ...]:
        return tuple(items[each] for each in order)

    melds = tuple(tuple(replace(meld, called=None, source=None) for meld in own) for own in swapped(view.melds))
    return replace(
        view,
        seat=seat,
        melds=melds,
        rivers=swapped(view.rivers),
        bonus=swapped(view.bonus),
        ready=swapped(view.ready),
        ippatsu=swapped(view.ippatsu),
        scores=swapped(view.scores),
        offer=view.offer and replace(view.offer, seat=order[view.offer.seat]),
    )


def dealt(view: View, random: Random) -> View:
    """A fresh hand, under the same rules and winds."""
    rules, blank = view.rules, empty(view.rules)
    wall = [tile for tile in full_set(rules) if not tile.is_bonus]
    indicator, *hand = random.sample(wall, rules.tiles.hand + 2)
    after = replace(
        blank,
        seat=view.seat,
        standing=replace(blank.standing, round=view.standing.round),
        indicators=(indicator,) if rules.indicators else (),
    )
    return in_turn(_with_hand(after, tuple(hand), hand[-1]), 1)


def drawing(view: View, tile: Tile, source: Source | None = None, steps: int = 1) -> View:
    """The seat draws `tile`, after `steps` less one draws by the others, whose discards stay unknown."""
    steps = (view.seat - view.offer.seat) % 4 if view.offer else steps
    if view.left < steps:
        raise HandError(stored("the wall has run out"))
    view = replace(view, offer=None, left=view.left - steps, replacements=(source,) if source else ())
    return _with_hand(view, (*view.hand, tile), tile)


def going_on(view: View, action: Action | None, random: Random) -> View:
    """Make a move, if there is one to make, and draw from the tiles that lie nowhere, if a draw follows it."""
    source: Source | None = None
    if isinstance(action, Discard):
        view = _discarded(replace(view, hand=without(view.hand, action.tile), drawn=None), view.seat, action.tile)
        view = _staked(toggle_ready(view, view.seat)) if action.ready else view
        view = replace(view, ippatsu=at(_NO_IPPATSU, view.seat, action.ready))  # the others discard meanwhile
    elif isinstance(action, Call):
        view, source = _called(view, action), "kong"
        if action.kind in ("chow", "pung"):
            return view
    wall = [tile for tile in stock(view).elements() if not tile.is_bonus]
    if not wall:
        raise HandError(stored("every tile is in sight, so there is none to draw"))
    return drawing(view, random.choice(wall), source, view.rules.players if isinstance(action, Discard) else 1)


def _staked(view: View) -> View:
    stake = view.rules.ready.stake if view.rules.ready else 0
    scores = at(view.scores, view.seat, view.scores[view.seat] - stake)
    return replace(view, scores=scores, sticks=view.sticks + (stake > 0))


def _called(view: View, call: Call) -> View:
    from game.engine.legal import meld_of  # it loads the kernels, as finding `call` legal has already done

    meld, rivers = meld_of(view, call), view.rivers
    melds = tuple(each for each in view.own_melds if each.tiles != meld.tiles[:3] or call.kind != "added-kong")
    if view.offer:
        *earlier, last = rivers[view.offer.seat]
        rivers = at(rivers, view.offer.seat, (*earlier, replace(last, claimed=True)))
    hand, all_melds = without(view.hand, *call.tiles), at(view.melds, view.seat, (*melds, meld))
    return replace(view, hand=hand, drawn=None, offer=None, rivers=rivers, melds=all_melds, ippatsu=_NO_IPPATSU)


def _with_hand(view: View, tiles: tuple[Tile, ...], drawn: Tile | None) -> View:
    """Only a full hand has a drawn tile, and it has none on offer."""
    view = replace(view, hand=in_order(tiles), drawn=None)
    if not (is_full(view) and tiles):
        return replace(view, replacements=())
    return replace(view, drawn=drawn if drawn in tiles else view.hand[-1], offer=None)


def _meld(shape: Shape, tile: Tile) -> Meld:
    if shape != "chow":
        copies = [tile, *[TILES[tile.kind]] * (2 if shape == "pung" else 3)]
        return make_meld(copies, concealed=shape == "closed kong")
    if tile.kind >= FIRST_HONOUR:
        raise HandError(stored("honours make no chow"))
    low = next(kind for kind in range(tile.kind, -1, -1) if CHOW_STARTS >> kind & 1)
    return make_meld(tile if kind == tile.kind else TILES[kind] for kind in range(low, low + 3))


def _discarded(view: View, seat: int, tile: Tile) -> View:
    order = 1 + max((each.order for river in view.rivers for each in river), default=-1)
    offer = None if view.offer and view.offer.seat == seat else view.offer
    return replace(view, rivers=at(view.rivers, seat, (*view.rivers[seat], RiverTile(tile, order))), offer=offer)


def _withdrawn(view: View) -> View:
    if view.offer and view.offer.kind == "discard":
        view = replace(view, rivers=at(view.rivers, view.offer.seat, view.rivers[view.offer.seat][:-1]))
    return replace(view, offer=None)


def _each(tiles: tuple[Tile, ...], keep: Callable[[View, tuple[Tile, ...]], View]) -> Iterator[Placed]:
    def remover(rest: tuple[Tile, ...]) -> Edit:
        return lambda view: keep(view, rest)

    return (Placed((tile,), remover(_less(tiles, place))) for place, tile in enumerate(tiles))


def _shown(view: View, seat: int) -> Iterator[Placed]:
    def remover(place: int) -> Edit:
        def remove(view: View) -> View:
            robbed = view.offer and view.offer.seat == seat and view.offer.kind != "discard"
            melds = at(view.melds, seat, _less(view.melds[seat], place))
            view = replace(view, melds=melds, offer=None if robbed else view.offer)
            return _with_hand(view, view.hand, view.drawn) if seat == view.seat else view

        return remove

    for place, meld in enumerate(view.melds[seat]):
        faces = meld.tiles if meld.is_claimed else (HIDDEN, *meld.tiles[2:], HIDDEN)
        yield Placed(faces, remover(place), "set")
    for each in _each(view.bonus[seat], lambda view, rest: replace(view, bonus=at(view.bonus, seat, rest))):
        yield each._replace(mark="bonus")


def _river(view: View, seat: int) -> Iterator[Placed]:
    river = view.rivers[seat]

    def remover(place: int) -> Edit:
        offered = view.offer and view.offer.seat == seat and place == len(river) - 1
        rivers = at(view.rivers, seat, _less(river, place))
        return lambda view: replace(view, rivers=rivers, offer=None if offered else view.offer)

    for place, each in enumerate(river):
        yield Placed((each.tile,), remover(place), "ready" if each.ready else "claimed" if each.claimed else "")
