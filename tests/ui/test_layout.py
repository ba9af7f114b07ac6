"""Nothing on the stage overlaps, however full the table is."""

from itertools import combinations

import pytest

from game.engine.table import Table
from game.engine.view import RiverTile
from game.tiles import ANIMALS, FLOWERS, HIDDEN, TILES, Meld
from game.ui.kit.canvas import Canvas
from game.ui.table import layout
from game.ui.table.rack import Rack
from tests.engine.staging import rules_named


def snap_at(scale):
    canvas = Canvas()
    canvas.scale = scale
    return canvas.snap


def full_table(name, melds, kind, discards=27):
    table = Table(rules_named(name))
    table.indicators = TILES[:5] if table.rules.indicators else ()
    racks = [Rack() for _ in range(4)]
    for seat in range(table.rules.players):
        table.melds[seat] = tuple(Meld(kind, (tile,) * 4, tile, (seat + 1) % 4) for tile in TILES[:melds])
        table.rivers[seat] = tuple(RiverTile(TILES[0], ready=place == 7) for place in range(discards))
        racks[seat].follow([TILES[9]] * (table.rules.tiles.hand + 1 - 3 * melds), TILES[9])
    return table, racks


def overlaps(named):
    return [(a, b) for (a, one), (b, other) in combinations(named, 2) if one.inflate(-0.1, -0.1).colliderect(other)]


@pytest.mark.parametrize("scale", [0.75, 0.8, 0.875, 1, 1.35, 1.8])
@pytest.mark.parametrize("kind", ["kong", "added-kong"])
@pytest.mark.parametrize(
    ("name", "melds"),
    [("riichi", 0), ("riichi", 1), ("riichi", 4), ("taiwanese", 0), ("taiwanese", 2), ("taiwanese", 5)],
)
def test_full_rivers_and_lanes_stay_on_the_stage_and_clear_of_each_other(name, melds, kind, scale):
    table, racks = full_table(name, melds, kind)
    sprites = layout.lay_out(table, racks, 0, {0}, snap_at(scale))
    table.bonus = [FLOWERS] * 4  # as tall as a plate gets
    regions = [(f"plate {side}", layout.plate(table, side, side)) for side in range(4)]
    regions += [
        (name, getattr(layout, name)) for name in ("CENTRE", "CLAIM_BAR", "BADGE_ROW", "TOGGLES", "STATUS", "TOOLS")
    ]
    tiles = [(sprite.key, sprite.rect) for sprite in sprites if sprite.zone != "indicator"]
    assert overlaps(tiles + regions) == []
    assert all(layout.STAGE.contains(rect) for _, rect in tiles)
    assert all(layout.CENTRE.contains(sprite.rect) for sprite in sprites if sprite.zone == "indicator")


@pytest.mark.parametrize("count", [1, 4, 5, 8, 9, 12])
def test_bonus_tiles_fit_their_plate(count):
    table, racks = full_table("singapore", 0, "kong")
    table.bonus[1] = (FLOWERS + ANIMALS)[:count]
    tiles = [
        (each.key, each.rect) for each in layout.lay_out(table, racks, 0, {0}, snap_at(0.8)) if each.zone == "bonus"
    ]
    assert len(tiles) == count and overlaps(tiles) == []
    assert all(layout.plate(table, 1, 1).contains(rect) for _, rect in tiles)


@pytest.mark.parametrize("discards", [96, 123])
def test_a_lone_player_can_discard_the_whole_wall(discards):
    table, racks = full_table("solo", 0, "kong", discards)
    tiles = [
        (each.key, each.rect) for each in layout.lay_out(table, racks, 0, {0}, snap_at(0.8)) if each.zone == "river"
    ]
    assert overlaps(tiles) == [] and all(layout.SOLO_RIVER.contains(rect) for _, rect in tiles)


def test_a_river_longer_than_its_rows_closes_up():
    table, racks = full_table("mcr", 0, "kong", discards=45)
    river = [
        each.rect
        for each in layout.lay_out(table, racks, 0, {0}, snap_at(1))
        if each.zone == "river" and each.seat == 0
    ]
    assert river[-1].right <= river[18].left + 10 * 33 + 1


@pytest.mark.parametrize(("source", "sideways"), [(3, 0), (2, 1), (1, 2)], ids=["left", "across", "right"])
def test_the_called_tile_lies_sideways_toward_its_source(source, sideways):
    faces = layout.meld_faces(Meld("pung", (TILES[0],) * 3, TILES[0], source), 0)
    assert [turned for _, turned in faces].index(True) == sideways


@pytest.mark.parametrize(("name", "faces"), [("riichi", 2), ("mcr", 0)])
def test_a_concealed_kong_of_another_seat_shows_only_what_the_rules_say(name, faces):
    table, racks = full_table(name, 0, "kong", discards=0)
    table.melds[1] = (Meld("concealed-kong", (TILES[3],) * 4),)
    sprites = layout.lay_out(table, racks, 0, {0}, snap_at(1))
    assert sum(each.tile != HIDDEN for each in sprites if each.zone == "meld") == faces
