"""Where everything lies on the stage, which is 960 by 800 logical pixels. Nothing here draws or remembers.

Each seat's things are placed as if it sat at the bottom, and then turned about the centre. A `side` counts from the
bottom, counter-clockwise, which is the order of play.
"""

from collections.abc import Callable, Collection, Hashable, Iterator, Sequence
from typing import Literal, NamedTuple

from pygame import FRect

from game.engine.table import Table
from game.rulebook.schema import Rules
from game.tiles import HIDDEN, Meld, Tile, in_order
from game.ui.table.rack import Held, Rack

Zone = Literal["hand", "meld", "river", "bonus", "indicator"]
Snap = Callable[[float], float]
"""Rounds a length to whole real pixels."""

STAGE = FRect(0, 0, 960, 800)
PANEL_WIDTH = 320
CENTRE = FRect(378, 248, 204, 204)
CLAIM_BAR = FRect(76, 636, 808, 44)
BADGE_ROW = FRect(12, 682, 936, 20)
TOGGLES = FRect(76, 496, 116, 132)
STATUS = FRect(724, 464, 160, 164)
TOOLS = FRect(790, 84, 92, 92)
NOTE = FRect(76, 80, 294, 162)
SOLO_NOTE = FRect(730, 248, 218, 0)
SOLO_HEADER = FRect(204, 40, 516, 72)
SOLO_RIVER = FRect(204, 124, 516, 500)
HAND_TOP = 712
HAND_BOTTOM = 792

_RIVER_TILE, _FAR_TILE, _OWN_MELD_TILE = 33, 30, 36
_OWN_HANDS = {13: (60, 51, 18), 16: (51, 12, 15)}
"""By the size of the hand: the width of a tile, where the hand starts, and the gap before the drawn tile."""
_PLATES = tuple(FRect(corner, (120, 120)) for corner in ((248, 508), (766, 326), (592, 76), (74, 326)))
_SOLO_PLATE = FRect(72, 40, 120, 120)


class Sprite(NamedTuple):
    """A tile in its place. `key` is the same from one layout to the next, and a new one may start at `source`."""

    key: Hashable
    zone: Zone
    seat: int
    tile: Tile
    rect: FRect
    angle: int = 0
    dim: bool = False
    fresh: bool = False
    held: Held | None = None
    source: Hashable = None


def lay_out(table: Table, racks: Sequence[Rack], bottom: int, shown: Collection[int], snap: Snap) -> list[Sprite]:
    """Every tile, with seat `bottom` nearest. Seats in `shown` have no secrets. Later sprites lie over earlier ones."""
    sprites, centre = list(_indicators(table, snap)), (snap(CENTRE.centerx), snap(CENTRE.centery))
    for seat in range(table.rules.players):
        side = (seat - bottom) % 4
        river = _solo_river(table, snap) if table.rules.players == 1 else _river(table, seat, snap)
        lane = _own_lane if side == 0 else _far_lane
        pieces = [*river, *lane(table, seat, racks[seat], seat in shown, side, snap)]
        sprites += [
            piece._replace(rect=_turned(piece.rect, side, centre), angle=(piece.angle + 90 * side) % 360)
            for piece in pieces
        ]
        sprites += _bonus(table, seat, plate(table, seat, side), snap)
    return sprites


def turned(rect: FRect, side: int) -> FRect:
    """Where a place of the bottom seat lies for the seat on `side`."""
    return _turned(rect, side, CENTRE.center)


def _turned(rect: FRect, side: int, centre: tuple[float, float]) -> FRect:
    x, y = centre
    for _ in range(side):
        rect = FRect(x + rect.top - y, y - (rect.right - x), rect.height, rect.width)
    return rect


def plate(table: Table, seat: int, side: int) -> FRect:
    """The place for a seat's name, beside its hand. It grows to hold the bonus tiles."""
    count = len(table.bonus[seat])
    height = 48 + (0 if not count else 37 if count <= 4 else 72 if count <= 8 else 56)
    rect = _SOLO_PLATE if table.rules.players == 1 else _PLATES[side]
    return FRect(rect.x, rect.bottom - height if rect is _PLATES[0] else rect.y, rect.width, height)


def tray(side: int) -> FRect:
    """The patch of felt under a river's three full rows."""
    return turned(FRect(CENTRE.x, CENTRE.bottom, CENTRE.width, 138), side)


def lane(side: int) -> FRect:
    """The strip that holds a seat's hand and melds."""
    if side == 0:
        return FRect(12, HAND_TOP, 936, HAND_BOTTOM - HAND_TOP)
    length, reach = (808, 345) if side == 2 else (660, 472)
    return turned(FRect(CENTRE.centerx - length / 2, CENTRE.centery + reach - 60, length, 60), side)


def tile_sizes(rules: Rules) -> list[tuple[int, int]]:
    """The widths and angles that most tiles will have, the commonest first."""
    turns = [90 * side for side in range(rules.players)]
    own = _OWN_HANDS[rules.tiles.hand][0]
    return [(own, 0), *((width, turn) for width in (_RIVER_TILE, _FAR_TILE) for turn in turns), (_OWN_MELD_TILE, 0)]


def _size(width: float, snap: Snap) -> tuple[float, float]:
    return snap(width), snap(width * 4 / 3)


def _river(table: Table, seat: int, snap: Snap) -> Iterator[Sprite]:
    """Three rows of six, then one that runs on, and closes up when it is full."""
    width, height = _size(_RIVER_TILE, snap)
    river = table.rivers[seat]
    left, top = snap(CENTRE.centerx - 3 * width), snap(CENTRE.bottom + 3)
    for row, first in enumerate((0, 6, 12, 18)):
        tiles = river[first : first + 6] if row < 3 else river[first:]
        widths = [height if each.ready else width for each in tiles]
        squeeze = min(1, (10 * width - widths[-1]) / sum(widths[:-1])) if len(tiles) > 1 else 1
        x = left
        for place, (each, step) in enumerate(zip(tiles, widths, strict=True), first):
            rect = FRect(snap(x), top + row * height, step, width if each.ready else height)
            rect.y += snap((height - width) / 2) * each.ready
            key = ("river", seat, place)
            yield Sprite(key, "river", seat, each.tile, rect, 90 * each.ready, each.claimed, each.just_drawn)
            x += step * squeeze


def _solo_river(table: Table, snap: Snap) -> Iterator[Sprite]:
    """With the table to itself, the river is wide, and its tiles shrink as it fills."""
    river = table.rivers[0]
    columns = 12 if len(river) <= 96 else 15
    width, height = _size(SOLO_RIVER.width / columns - 1.5, snap)
    left = snap(SOLO_RIVER.centerx - columns * width / 2)
    for place, each in enumerate(river):
        row, column = divmod(place, columns)
        rect = FRect(left + column * width, snap(SOLO_RIVER.y + 10) + row * snap(height + 4), width, height)
        yield Sprite(("river", 0, place), "river", 0, each.tile, rect, fresh=each.just_drawn)


def _own_lane(table: Table, seat: int, rack: Rack, shown: bool, side: int, snap: Snap) -> list[Sprite]:
    width, left, gap = _OWN_HANDS[table.rules.tiles.hand]
    bottom = snap(HAND_BOTTOM)
    melds = _melds(table, seat, shown, (snap(948), bottom), _size(_OWN_MELD_TILE, snap), snap(6))
    room = min((sprite.rect.left for sprite in melds), default=960) - 6 - left - gap
    width = min(width, int(room / max(1, len(rack.held)) - 0.5))
    return [*_hand(seat, rack, (snap(left), bottom), _size(width, snap), snap(gap)), *melds]


def _far_lane(table: Table, seat: int, rack: Rack, shown: bool, side: int, snap: Snap) -> list[Sprite]:
    """The hand stays in the middle until melds need its room; a lane that is still too full shrinks."""
    strip = turned(lane(side), -side % 4)
    bottom = snap(strip.bottom)
    for width in range(_FAR_TILE, 15, -1):
        size = _size(width, snap)
        melds = _melds(table, seat, shown, (snap(strip.right), bottom), size, snap(6))
        waiting = table.rules.tiles.hand - 3 * len(table.melds[seat])
        length = max(waiting + 1, len(rack.held)) * size[0] + 8
        right = min((sprite.rect.left - 8 for sprite in melds), default=strip.right)
        left = min(strip.centerx - (table.rules.tiles.hand + 0.5) * size[0] / 2, right - length)
        if left >= strip.left:
            break
    return [*_hand(seat, rack, (snap(left), bottom), size, snap(8)), *melds]


def _hand(seat: int, rack: Rack, foot: tuple[float, float], size: tuple[float, float], gap: float) -> Iterator[Sprite]:
    for place, held in enumerate(rack.held):
        rect = FRect((foot[0] + place * size[0] + gap * (held == rack.drawn), foot[1] - size[1]), size)
        yield Sprite(("hand", held.number), "hand", seat, held.tile, rect, held=held)


def _melds(
    table: Table, seat: int, shown: bool, foot: tuple[float, float], size: tuple[float, float], gap: float
) -> list[Sprite]:
    """From the owner's right, oldest first."""
    (x, bottom), (width, height) = foot, size
    sprites = []
    for number, meld in enumerate(table.melds[seat]):
        secret = table.rules.claims.face_down_kongs and not shown
        for place, (tile, sideways) in reversed(list(enumerate(meld_faces(meld, seat, secret)))):
            x -= height if sideways else width
            rect = FRect(x, bottom - width, height, width) if sideways else FRect(x, bottom - height, width, height)
            source = ("river", meld.source, len(table.rivers[meld.source or 0]) - 1) if sideways else None
            sprites.append(
                Sprite(("meld", seat, number, place), "meld", seat, tile, rect, 90 * sideways, source=source)
            )
            if sideways and meld.kind == "added-kong":
                sprites.append(Sprite(("meld", seat, number, 3), "meld", seat, meld.tiles[3], rect.move(0, -width), 90))
        x -= gap
    return sprites


def meld_faces(meld: Meld, seat: int, secret: bool = False) -> list[tuple[Tile, bool]]:
    """From left to right, each tile and whether it lies sideways. An added kong's last tile is left out."""
    if meld.called is None or meld.source is None:
        middle = [HIDDEN, HIDDEN] if secret else in_order(meld.tiles)[2:]  # a red five sorts last, and so shows
        return [(tile, False) for tile in (HIDDEN, *middle, HIDDEN)]
    own = list(in_order(meld.tiles[:3] if meld.kind == "added-kong" else meld.tiles))
    own.remove(meld.called)
    faces = [(tile, False) for tile in own]
    faces.insert({3: 0, 2: 1}.get((meld.source - seat) % 4, len(own)), (meld.called, True))
    return faces


def _bonus(table: Table, seat: int, area: FRect, snap: Snap) -> Iterator[Sprite]:
    width, height = _size(26 if len(table.bonus[seat]) <= 8 else 18.4, snap)
    columns = 4 if len(table.bonus[seat]) <= 8 else 6
    for place, tile in enumerate(in_order(table.bonus[seat])):
        row, column = divmod(place, columns)
        x, y = snap(area.centerx - columns * width / 2) + column * width, snap(area.y + 45) + row * snap(height + 1)
        yield Sprite(("bonus", tile), "bonus", seat, tile, FRect(x, y, width, height))


def _indicators(table: Table, snap: Snap) -> Iterator[Sprite]:
    if table.rules.indicators is None:
        return
    slots = max(5 if table.rules.indicators.kongs else 1, len(table.indicators))
    width, height = _size(min(24, 120 / slots), snap)
    x, y = (SOLO_HEADER.right + 68, SOLO_HEADER.y + 20) if table.rules.players == 1 else (CENTRE.centerx, 372)
    for place in range(slots):
        tile = table.indicators[place] if place < len(table.indicators) else HIDDEN
        rect = FRect(snap(x - slots * width / 2) + place * width, snap(y), width, height)
        yield Sprite(("indicator", place), "indicator", 0, tile, rect)
