"""A seek may show a hundred tiles that were not on the table before, so their pictures are drawn beforehand."""

from collections.abc import Iterator

from game.engine.table import Table
from game.tiles import FIRST_BONUS, TILES
from game.ui.art import tile_shadow
from game.ui.kit.gui import Gui
from game.ui.replay.reel import Reel, result_card
from game.ui.shell import App
from game.ui.table import layout
from game.ui.table.rack import Rack
from game.ui.table.stage import dora_kinds, pictures_of

_BESIDE_THE_STAGE = [(width, 0) for width in (20, 27, 26, 23, 24)]
"""The tiles of sentences, cards, waits and indicators."""
_WINNING_HAND = [(48, 0)]
_MOST_HANDS = 32


def pictures_ahead(gui: Gui, reel: Reel) -> Iterator[object]:
    """One at a time, for as long as the scale and the seat stay as they are."""
    state = gui.scale, reel.seat
    for picture in _pictures(gui, reel):
        yield picture
        if (gui.scale, reel.seat) != state:
            return


def cards_ahead(app: App, reel: Reel) -> Iterator[object]:
    """Draws, out of sight, the results that one key could bring up from this hand, for their lettering and tiles."""
    hand, unseen = reel.hand, Gui()
    span = reel.stops.span(hand)
    for index in dict.fromkeys((span[-1], max(0, span[0] - 1), len(reel.stops) - 1)):
        if reel.hand is hand and (card := result_card(app, reel, index, str)):
            unseen.text_scale = app.gui.text_scale
            unseen.scale, unseen.tile_style, unseen.motion = app.gui.scale, app.gui.tile_style, False
            yield card.draw(unseen, layout.STAGE.center)


def _pictures(gui: Gui, reel: Reel) -> Iterator[object]:
    timeline, tiles = reel.timeline, TILES[:FIRST_BONUS]
    yield from pictures_of(gui, tiles, _BESIDE_THE_STAGE + _WINNING_HAND)
    for hand in sorted(timeline.hands, key=lambda hand: abs(hand.number - reel.hand.number))[:_MOST_HANDS]:
        yield (table := timeline.table(hand.events.stop))
        yield from _at_the_end(gui, table, reel.seat)
        dora = [tile for tile in tiles if tile.kind in dora_kinds(table)]
        yield from pictures_of(gui, dora, layout.tile_sizes(timeline.rules) + _WINNING_HAND, dora=True)


def _at_the_end(gui: Gui, table: Table, seat: int) -> Iterator[object]:
    """Tiles that lie sideways, were claimed, or have shrunk to make room."""
    racks, dora = [Rack() for _ in table.hands], dora_kinds(table)
    for rack, tiles in zip(racks, table.hands, strict=True):
        rack.follow(tiles, None)
    for sprite in layout.lay_out(table, racks, seat, range(4), gui.snap):
        size = gui.pixels(sprite.rect).size
        tile_shadow(size)
        yield gui.tile_picture(
            sprite.tile, size, sprite.angle, "dim" if sprite.dim else "plain", sprite.tile.kind in dora
        )
