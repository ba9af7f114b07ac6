"""The left side of the lab: the rules, the winds, the palette, and the places that it fills."""

from functools import partial

from msgspec.structs import replace
from pygame import FRect

from game.engine.view import View
from game.engine.walls import full_set
from game.language import mark, tr
from game.rulebook.names import variant_name, words_of
from game.tiles import FIRST_BONUS, FIRST_HONOUR, KINDS, TILES, WIND_NAMES, Tile
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.ui.lab import edits
from game.ui.lab.edits import HAND, Placed, Shape, Zone
from game.ui.lab.study import Study
from game.ui.screens.dialogs import dropdown
from game.words.table import capital

_SHAPE_NAMES: dict[Shape, str] = {
    "tile": mark("Tile"),
    "chow": mark("Chow"),
    "pung": mark("Pung"),
    "kong": mark("Kong"),
    "closed kong": mark("Closed kong"),
}
_SHAPES = tuple(_SHAPE_NAMES)
_ZONE_NAMES = {"hand": mark("Hand"), "dora": mark("Indicator"), "seen": mark("Seen"), "offer": mark("On offer")}
_SMALL, _LARGE = 21, 40
"""Tiles are large enough to click in the chosen place, and only pictures in the others."""
_FLOWERS = 8
_LABEL = 90
_ROW = 40
_EMPTY = {
    "dora": mark("The tile before the dora"),
    "seen": mark("Other tiles known to be gone"),
    "offer": mark("A discard to claim"),
}


class Builder:
    def __init__(self, study: Study) -> None:
        self._study, self._bench = study, study.bench
        self._zone = HAND
        self.shape: Shape = "tile"
        self._scroll = Scroll()
        self._followed: object = None

    @property
    def zone(self) -> Zone:
        return self._zone if self._zone in _zones(self._study.view) else HAND

    def remove_last(self) -> None:
        self._bench.edit(partial(edits.remove_last, zone=self.zone))

    def draw(self, gui: Gui, area: FRect) -> None:
        self._draw_settings(FRect(area.x, area.y, area.width, 40))
        y = self._draw_palette(gui, FRect(area.x, area.y + 102, area.width, 0))
        takes_sets = self.zone.kind in ("hand", "seat")
        chosen = _SHAPES.index(self.shape) if takes_sets else 0
        labels = list(map(tr, _SHAPE_NAMES.values()))
        widgets.segments(gui, "Add", FRect(area.x, y + 4, area.width, 40), labels, chosen, self._set_shape)
        with gui.scrolling("zones", FRect(area.x, y + 48, area.width, area.bottom - y - 48), self._scroll) as scroll:
            scroll.bottom += 4
            for zone in _zones(self._study.view):
                row = FRect(area.x, scroll.bottom, area.width, _ROW)
                scroll.bottom += self._draw_zone(gui, row, zone)
                if zone == self.zone and self._followed != (zone, row.height):
                    self._followed = zone, row.height
                    scroll.offset += max(0, scroll.bottom + 3 - area.bottom)
                    gui.redraw()
            scroll.bottom += 3

    def _set_shape(self, place: int) -> None:
        self.shape = _SHAPES[place]
        if self.zone.kind not in ("hand", "seat"):
            self._zone = HAND

    def _select(self, zone: Zone) -> None:
        self._zone, self.shape = zone, "tile"

    def _draw_settings(self, row: FRect) -> None:
        app, view, edit = self._study.app, self._study.view, self._bench.edit
        variants = [view.rules if each.id == view.rules.id else each for each in self._bench.variants]
        variants += [view.rules] * (view.rules not in variants)
        names = [
            tr("{variant}, with house rules", variant=variant_name(rules.name))
            if rules.chosen
            else variant_name(rules.name)
            for rules in variants
        ]
        names = [f"{name} ({variants[at].id})" if names.count(name) > 1 else name for at, name in enumerate(names)]
        chosen = variants.index(view.rules)
        variant, turn = row.move_to(width=row.width - 118), FRect(row.right - 110, row.y, 110, row.height)
        dropdown(
            app,
            "Variant",
            variant,
            names,
            chosen,
            lambda at: edit(partial(edits.under, rules=variants[at]), keep_turn=False),
        )
        turns = [
            tr("Turn {number}", number=number)
            for number in range(1, max(edits.last_turn(view), edits.turn_of(view)) + 1)
        ]
        chosen = edits.turn_of(view) - 1
        dropdown(
            app, "Turn", turn, turns, chosen, lambda at: edit(partial(edits.in_turn, turn=at + 1), keep_turn=False)
        )

        def set_round(wind: int) -> None:
            edit(lambda view: replace(view, standing=replace(view.standing, round=wind)))

        half = FRect(row.x, row.y + 48, row.width / 2 - 4, row.height)
        winds = list(map(tr, WIND_NAMES))
        seats, rounds = (
            [tr("{wind} seat", wind=wind) for wind in winds],
            [tr("{wind} round", wind=wind) for wind in winds],
        )
        dropdown(app, "Seat", half, seats, view.seat, lambda at: edit(partial(edits.seated, seat=at)))
        dropdown(app, "Round", half.move_to(right=row.right), rounds, view.round_wind, set_round)

    def _draw_palette(self, gui: Gui, area: FRect) -> float:
        """Returns where it ends."""
        view, y = self._study.view, area.y
        left, rows, faces = edits.stock(view), _palette(view), {}
        for tiles in rows:
            step = area.width / max(len(tiles), *map(len, rows[:3]))
            width = gui.snap(min(35 if len(rows) == 4 else 33, step - 3))
            for place, tile in enumerate(tiles):
                cell = FRect(area.x + place * step, y, step, width * 4 / 3 + 10)
                self._draw_stock(gui, cell, width, tile, left[tile])
                faces[tile] = FRect(cell.centerx - width / 2, y, width, width * 4 / 3)
            y += width * 4 / 3 + 12
        for tile, face in faces.items():
            gui.focus_ring(gui.spots[f"palette {tile}"], face.inflate(-2, -2), 2)
        return y

    def _draw_stock(self, gui: Gui, cell: FRect, width: float, tile: Tile, copies: int) -> None:
        """A tile of the palette, over a pip for each copy that is left."""
        add = partial(self._bench.edit, partial(edits.add, zone=self.zone, shape=self.shape, tile=tile))
        spot = gui.spot(
            f"palette {tile}", cell, add, tip=tr("{tile}, {copies} left", tile=capital(tr(tile.name)), copies=copies)
        )
        lift = 2 * (spot.hovered and not spot.held and copies > 0)

        def draw(own: Gui) -> None:
            rect = own.tiles([tile], ((cell.width - width) / 2, 2 - lift), width, "plain" if copies else "dim")
            for pip in range(copies):
                own.dot((rect.centerx + 7 * (pip - (copies - 1) / 2), cell.height - 3), 2, theme.QUIET)

        gui.kept(("palette", tile, copies, lift), cell.inflate(0, 2).move(0, -1), theme.PANEL, draw)

    def _draw_zone(self, gui: Gui, row: FRect, zone: Zone) -> float:
        """Returns its height."""
        view, name, chosen = self._study.view, _name(self._study.view, zone), zone == self.zone
        placed = [] if zone == HAND else edits.contents(view, zone)
        declares = zone.kind == "seat" and view.rules.ready is not None
        room = FRect(row.x + _LABEL, row.y + 6, row.width - _LABEL - 2 - 62 * declares, 0)
        width = _LARGE if chosen else _SMALL
        places = _flow(gui, placed, room, width)
        row.height = max([row.height, *(place.bottom + 6 - row.y for place in places)])
        spot = gui.spot(f"zone {name}", row, partial(self._select, zone))
        if chosen:
            gui.box(row, theme.RAISED)
            gui.box(FRect(row.x, row.y + 9, 4, 22), theme.GOLD, radius=2)
        widgets.button_face(gui, spot, row, "quiet")
        middle = row.y + _ROW / 2
        gui.text(name, (row.x + 14, middle), colour=theme.TEXT if chosen else theme.QUIET, bold=chosen)
        if not placed:
            gui.text(_about(view, zone), (room.x, middle), theme.CAPTION, theme.FAINT, width=room.width)
        for number, (each, rect) in enumerate(zip(placed, places, strict=True)):
            dim = each.mark == "claimed" or gui.hovered == f"{name} {number}"
            gui.tiles(each.tiles, rect.topleft, width, "dim" if dim else "plain")
            if each.mark in ("set", "ready"):
                colour = theme.ORANGE if each.mark == "ready" else theme.OUTLINE
                gui.box(FRect(rect.x + 1, rect.bottom + 1, rect.width - 2, 3), colour, radius=1.5)
        for number, (each, rect) in enumerate(zip(placed, places, strict=True) if chosen else ()):
            spot = gui.spot(f"{name} {number}", rect, partial(self._bench.edit, each.remove), tip=removal_tip(each))
            gui.focus_ring(spot, rect.inflate(-2, -2), 2)
        if declares:
            self._draw_ready(gui, FRect(row.right - 64, row.y, 64, _ROW), zone.seat)
        elif zone.kind == "offer" and view.offer:
            self._draw_source(FRect(row.right - 170, row.y, 170, _ROW), view, view.offer.tile, view.offer.seat)
        return row.height

    def _draw_ready(self, gui: Gui, rect: FRect, seat: int) -> None:
        view = self._study.view
        word, on = words_of(view.rules).ready, bool(view.ready[seat])
        toggle = partial(self._bench.edit, partial(edits.toggle_ready, seat=seat))
        tip = tr("Take back {word}", word=word) if on else tr("Declare {word} with the last discard", word=word)
        spot = gui.spot(f"ready {WIND_NAMES[seat]}", rect, toggle, tip=tip)
        pill = rect.inflate(-8, -16)
        gui.box(pill, theme.ORANGE if on else None, None if on else theme.QUIET if spot.hovered else theme.RULE, 12)
        colour = theme.INK if on else theme.QUIET if spot.hovered else theme.FAINT
        gui.text(word, pill.center, theme.CAPTION, colour, bold=on, align="centre", width=pill.width - 6)
        gui.focus_ring(spot, pill, 12)

    def _draw_source(self, rect: FRect, view: View, tile: Tile, source: int) -> None:
        seats = [seat for seat in range(4) if seat != view.seat]

        def change(place: int) -> None:
            self._bench.edit(partial(edits.offering, tile=tile, seat=seats[place]))

        labels = [tr("From {wind}", wind=tr(WIND_NAMES[seat])) for seat in seats]
        dropdown(self._study.app, "From", rect, labels, seats.index(source), change)


def removal_tip(placed: Placed) -> str:
    return tr("Take out this set") if placed.mark == "set" else tr("Take out {tile}", tile=tr(placed.tiles[0].name))


def _palette(view: View) -> list[list[Tile]]:
    """A row for each suit, ending with its red five; then honours, flowers and animals."""
    in_play = sorted(set(full_set(view.rules)))
    suits = [[tile for tile in in_play if tile.kind < FIRST_HONOUR and tile.kind // 9 == suit] for suit in range(3)]
    bonus = [tile for tile in in_play if tile >= FIRST_BONUS]
    return [*suits, list(TILES[FIRST_HONOUR:KINDS]), *filter(None, (bonus[:_FLOWERS], bonus[_FLOWERS:]))]


def _zones(view: View) -> list[Zone]:
    rules = view.rules
    seats = [Zone("seat", (view.seat + step) % 4) for step in range(rules.players)]
    dora, offer = [Zone("dora")] * bool(rules.indicators), [Zone("offer")] * (rules.players > 1)
    return [HAND, *dora, *seats, *offer, Zone("seen")]


def _name(view: View, zone: Zone) -> str:
    if zone.kind == "seat":
        return tr("My river") if zone.seat == view.seat else tr(WIND_NAMES[zone.seat])
    return tr(_ZONE_NAMES[zone.kind])


def _about(view: View, zone: Zone) -> str:
    if zone == HAND:
        return tr("{held} of {size} tiles", held=edits.size(view), size=view.rules.tiles.hand + 1)
    if zone.kind in _EMPTY:
        return tr(_EMPTY[zone.kind])
    return tr("Discards") if zone.seat == view.seat else tr("Discards and sets")


def _flow(gui: Gui, placed: list[Placed], room: FRect, width: float) -> list[FRect]:
    """A river begins on a line of its own, beneath the seat's sets and bonus tiles."""
    places, x, y, step = [], room.x, room.y, gui.snap(width)
    shown = sum(each.mark in ("set", "bonus") for each in placed)
    for number, each in enumerate(placed):
        if x > room.x and (number == shown or x + step * len(each.tiles) > room.right):
            x, y = room.x, y + step * 4 / 3 + 5
        places.append(FRect(x, y, step * len(each.tiles), step * 4 / 3))
        x = places[-1].right + 5 * (each.mark == "set")
    return places
