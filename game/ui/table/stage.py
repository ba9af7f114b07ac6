"""Draws the table itself: the centre box, the seats' plates, every tile, and the calls."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence

import pygame
from pygame import FRect

from game.art.svg import disc, line, place
from game.engine.table import Table
from game.language import tr, tr_in
from game.rulebook.names import words_of
from game.rulebook.wording import commas
from game.tiles import FIRST_ANIMAL, FIRST_BONUS, HIDDEN, TILES, WIND_NAMES, Tile, dora_of
from game.ui.art import Tint, tile_shadow
from game.ui.art.cache import PICTURES
from game.ui.art.raster import render
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, ease_out
from game.ui.table import layout
from game.ui.table.layout import CENTRE, Sprite
from game.ui.table.motion import Glide, Motion
from game.ui.table.playback import Banner, Playback
from game.ui.table.rack import Held
from game.words.table import hand_name, number, signed, wind_letter

_SCORE_SIZE = 15
_TRAY = "#00000022"
_BANNER_PLACES = ((480, 584), (762, 256), (440, 112), (198, 256))


def dora_kinds(table: Table) -> set[int]:
    return {tile.kind for tile in dora_of(table.indicators)}


def pictures_of(
    gui: Gui, tiles: Sequence[Tile], sizes: Iterable[tuple[float, int]], dora: bool = False
) -> Iterator[object]:
    """Draws each tile at each width and angle, one at a time, unless the scale changes meanwhile."""
    scale = gui.scale
    for width, angle in sizes:
        size = (gui.real(width), gui.real(width * 4 / 3))
        for tile in tiles:
            if gui.scale == scale:
                yield gui.tile_picture(tile, (size[1], size[0]) if angle % 180 else size, angle, dora=dora)


class Stage:
    """`lifts` and `tints` mark tiles of the player's hand, and `lit` is the kind whose copies are tinted."""

    def __init__(self, playback: Playback) -> None:
        self.playback = playback
        self.motion = Motion()
        self.sprites: list[Sprite] = []
        self.lifts: Mapping[Held, float] = {}
        self.tints: Mapping[Held, Tint] = {}
        self.lit: int | None = None
        self.mark_fresh = True
        self._laid_out = (-1, 0.0, 0)
        self._table = playback.table
        self._deals = 0

    def arrange(self, gui: Gui) -> None:
        """Lay the tiles out again if anything has changed. They glide, unless the whole view is new."""
        playback = self.playback
        state = (playback.version, gui.scale, playback.bottom)
        if state != self._laid_out:
            same_view = state[1:] == self._laid_out[1:] and playback.table is self._table
            self.sprites = layout.lay_out(playback.table, playback.racks, playback.bottom, playback.shown, gui.snap)
            if dealt := playback.deals != self._deals:
                self.motion.clear()  # last hand's tiles do not turn into these
            self.motion.move_to(self.sprites, gui.now, playback.pace if gui.motion and (same_view or dealt) else 0)
            self._deals = playback.deals
            self._laid_out, self._table = state, playback.table

    def own_hand(self) -> list[Sprite]:
        """The concealed tiles of the person whose hand is on show."""
        return [sprite for sprite in self.sprites if sprite.held and sprite.seat == self.playback.viewer]

    def draw(self, gui: Gui) -> None:
        table = self.playback.table
        if table.rules.players == 1:
            self._draw_solo_header(gui, table)
        else:
            self._draw_centre(gui, table)
        for seat in range(table.rules.players):
            self._draw_plate(gui, table, seat)
        self._draw_tiles(gui, table)

    def draw_banners(self, gui: Gui) -> None:
        for banner in self.playback.banners:
            if gui.now < banner.until:
                self._draw_banner(gui, banner)
                gui.redraw(banner.until - gui.now)

    def pictures_ahead(self, gui: Gui) -> Iterator[object]:
        """Draws, one at a time, the tile pictures that play is about to need."""
        for em in (theme.BUTTON, theme.HEADING, theme.BANNER):
            yield gui.measure(words_of(self.playback.rules).win, em, bold=True)  # this opens the font
        yield from pictures_of(gui, TILES[:FIRST_BONUS], layout.tile_sizes(self.playback.rules))
        if not self.playback.rules.indicators and self.playback.rules.players > 1:
            yield from (_dial(gui.real(100), sixtieths) for sixtieths in range(61))

    def _side(self, seat: int) -> int:
        return (seat - self.playback.bottom) % 4

    def _draw_centre(self, gui: Gui, table: Table) -> None:
        for side in range(4):
            gui.box(layout.tray(side), _TRAY, radius=8)
        gui.box(CENTRE.inflate(-4, -4), theme.PANEL, "#4A5A48", 14)
        spot = gui.spot("centre", CENTRE)
        x, top = CENTRE.centerx, CENTRE.y + (62 if table.rules.indicators else 90 - 9 * bool(table.standing.repeats))
        if not table.rules.indicators:
            gui.image(_dial(gui.real(100), round(60 * table.left / max(1, self.playback.full_wall))), CENTRE.center)
        gui.text(hand_name(table.rules, table.standing), (x, top), theme.SCORE, theme.GOLD, bold=True, align="centre")
        colour = theme.ORANGE if table.left < 10 else theme.TEXT
        gui.text(tr("{left} left", left=table.left), (x, top + 25), theme.BODY, colour, align="centre")
        self._draw_counters(gui, table, top + (47 if table.rules.indicators else 44))
        for seat in range(4):
            self._draw_seat_mark(gui, table, seat, differences=spot.hovered)

    def _draw_counters(self, gui: Gui, table: Table, y: float) -> None:
        rules = table.rules
        counters = [
            (table.standing.repeats, theme.INK, words_of(rules).repeats),
            (table.sticks, "#C62828", tr("Stakes on the table, for the next winner")),
        ]
        counters = [counter for counter in counters if counter[0]]
        if counters and not (rules.ready and rules.ready.stake):
            text = f"{words_of(rules).repeats} {table.standing.repeats}"
            gui.text(text, (CENTRE.centerx, y), theme.CAPTION, theme.QUIET, align="centre", width=76)
            return
        for index, (count, colour, tip) in enumerate(counters):
            rect = FRect(CENTRE.centerx + 30 * index - 15 * len(counters) + 3, y - 10, 28, 20)
            _stick(gui, FRect(rect.x, y - 3, 14, 6), colour)
            gui.text(str(count), (rect.x + 17, y), theme.CAPTION, theme.QUIET, bold=True)
            gui.spot(f"counter {index}", rect, tip=f"{tip}: {count}")

    def _draw_seat_mark(self, gui: Gui, table: Table, seat: int, differences: bool) -> None:
        side, on_turn = self._side(seat), seat == table.turn and table.phase != "over"
        if on_turn:
            gui.box(layout.turned(FRect(CENTRE.centerx - 76, CENTRE.bottom - 5, 152, 4), side), theme.GOLD, radius=2)
        if table.ready[seat] and (table.phase != "claims" or not table.rivers[seat][-1].ready or seat != table.turn):
            _stick(gui, layout.turned(FRect(CENTRE.centerx - 42, CENTRE.bottom - 12, 84, 5), side), "#C62828")
        score = round(gui.ease((table, seat), table.scores[seat], 0.6))
        text, colour = number(score), theme.TEXT
        if differences and side:
            lead = table.scores[seat] - table.scores[self.playback.bottom]
            text, colour = signed(lead), theme.gain_colour(-lead)
        room = 54 if table.rules.indicators else 44
        size = _SCORE_SIZE if side % 2 == 0 or gui.measure(text, _SCORE_SIZE, True) < room else theme.CAPTION
        if side % 2:
            x = CENTRE.centerx + (62 if table.rules.indicators else 73) * (1 if side == 1 else -1)
            badge, at = (x, CENTRE.centery - 17), (x, CENTRE.centery + 8)
        else:
            y = CENTRE.centery + (74 if side == 0 else -74)
            badge, at = (CENTRE.centerx - gui.measure(text, size, True) / 2 - 4, y), (CENTRE.centerx + 15, y)
        _wind_badge(gui, badge, table.wind(seat), on_turn)
        gui.text(text, at, size, colour, bold=True, align="centre")

    def _draw_solo_header(self, gui: Gui, table: Table) -> None:
        header, match = layout.SOLO_HEADER, table.rules.match
        gui.box(layout.SOLO_RIVER, _TRAY, radius=14)
        gui.box(header, theme.PANEL, theme.RULE, 14)
        figures = {
            tr_in("a deal, played out", "Hand"): tr(
                "{number} of {count}", number=table.standing.hand, count=min(match.max_hands, 4 * match.rounds)
            ),
            tr("Discards"): str(table.discards),
            tr("Tiles left"): str(table.left),
            tr("Score"): number(round(gui.ease(table, table.scores[0], 0.6))),
        }
        for index, (label, figure) in enumerate(figures.items()):
            x = header.x + header.width * (index + 0.5) / len(figures)
            gui.text(label, (x, header.y + 22), theme.CAPTION, theme.QUIET, align="centre")
            gui.text(figure, (x, header.y + 47), theme.SCORE, bold=True, align="centre")

    def _draw_plate(self, gui: Gui, table: Table, seat: int) -> None:
        cast, rect = self.playback.cast, layout.plate(table, seat, self._side(seat))
        on_turn = seat == table.turn and table.phase != "over" and table.rules.players > 1
        gui.box(rect, theme.GLASS, theme.GOLD + "AA" if on_turn else None, 10)
        dealer = seat == table.standing.dealer and table.rules.players > 1
        wind, role, colour = table.wind(seat), cast.roles[seat], theme.QUIET
        if table.ready[seat]:
            role, colour = words_of(table.rules).ready, theme.ORANGE
        _wind_badge(gui, (rect.x + 19, rect.y + 24), wind, False)
        gui.text(cast.names[seat], (rect.x + 36, rect.y + 15), bold=True, width=rect.width - 42)
        gui.text(role or tr(WIND_NAMES[wind]), (rect.x + 36, rect.y + 34), theme.CAPTION, colour, width=rect.width - 40)
        if dealer:
            widgets.chip(gui, tr("Dealer"), (rect.right + 4, rect.y - 5), theme.INK, theme.GOLD, "right")
        about = commas(filter(None, (cast.names[seat], cast.roles[seat], tr("{wind} wind", wind=tr(WIND_NAMES[wind])))))
        gui.spot(f"plate {seat}", FRect(rect.topleft, (rect.width, 44)), tip=about)

    def _draw_tiles(self, gui: Gui, table: Table) -> None:
        dora, marked, prompt = dora_kinds(table), _latest(table), self.playback.prompt
        stressed = table.wins or (prompt and table.offer and prompt.decision.seat == self.playback.viewer)
        dot, inset = _dot(max(3, gui.real(5))), (gui.real(8), gui.real(12))
        resting, moving = [], []
        for glide in self.motion:
            if glide.seconds and glide.share(gui.now) < 1:
                moving.append(glide)
                continue
            sprite = glide.sprite
            lift = self.lifts.get(sprite.held) if sprite.held else None
            rect = sprite.rect.move(0, -lift) if lift else sprite.rect
            resting.append((sprite, rect, gui.pixels(rect)))
        shadows = {size: tile_shadow(size) for size in {real.size for _, _, real in resting if real}}
        gui.surface.fblits(
            [(shadows[real.size][0], real.move(shadows[real.size][1]).topleft) for _, _, real in resting if real]
        )
        for sprite, rect, real in resting:
            picture = gui.tile_picture(sprite.tile, real.size, sprite.angle, self._tint(sprite), _is_dora(sprite, dora))
            gui.surface.blit(picture, real)
            if sprite.fresh and self.mark_fresh:
                gui.surface.blit(dot, (real.right - inset[0], real.bottom - inset[1]))
            elif sprite.zone == "bonus" and _is_own_flower(sprite.tile, table.wind(sprite.seat)):
                gui.box(FRect(rect.x + 1, rect.bottom - 3, rect.width - 2, 4), theme.MINT, radius=2)
        for sprite, rect, _ in resting:
            if sprite.key == marked:
                gui.ring(rect, theme.GOLD, 4 if stressed else 2, 8 if stressed else 6)
        for glide in moving:
            self._draw_gliding(gui, glide, _is_dora(glide.sprite, dora))
            gui.redraw()

    def _tint(self, sprite: Sprite) -> Tint:
        if sprite.held and sprite.held in self.tints:
            return self.tints[sprite.held]
        if sprite.dim:
            return "dim"
        return "same" if sprite.tile.kind == self.lit and sprite.tile != HIDDEN else "plain"

    def _draw_gliding(self, gui: Gui, glide: Glide, dora: bool) -> None:
        sprite, share = glide.sprite, glide.share(gui.now)
        rect = glide.rect(gui.now).move(0, -self.lifts.get(sprite.held, 0) if sprite.held else 0)
        real = gui.pixels(rect)
        image = gui.tile_picture(sprite.tile, gui.pixels(sprite.rect).size, sprite.angle, self._tint(sprite), dora)
        if image.size != real.size:
            image = pygame.transform.smoothscale(image, real.size)
        elif glide.appears:
            image = image.copy()
            image.set_alpha(round(255 * share))
        else:
            gui.shadow(rect)
        gui.surface.blit(image, real)

    def _draw_banner(self, gui: Gui, banner: Banner) -> None:
        size = theme.HEADING if banner.changes else theme.BANNER
        arrived = ease_out((gui.now - banner.since) / 0.18) if gui.motion else 1
        x, y = _BANNER_PLACES[self._side(banner.seat)]
        rect = FRect(0, 0, min(340, gui.measure(banner.text, size, True) + 64), size + 42)
        rect.center = (x, y + 16 * (1 - arrived))
        gui.box(rect.move(0, 4), "#00000055", radius=16)
        gui.box(rect, theme.PANEL, banner.colour, 16, 2)
        name = self.playback.cast.names[banner.seat]
        gui.text(name, (rect.centerx, rect.y + 17), theme.CAPTION, theme.QUIET, align="centre", width=rect.width - 24)
        gui.text(
            banner.text,
            (rect.centerx, rect.centery + 7),
            size,
            banner.colour,
            bold=True,
            align="centre",
            width=rect.width - 24,
        )
        for seat, change in enumerate(banner.changes[: self.playback.rules.players]):
            if change:
                plate = layout.plate(self.playback.table, seat, self._side(seat))
                widgets.chip(gui, signed(change), (plate.x - 4, plate.y - 5), theme.INK, theme.gain_colour(change))
        if arrived < 1:
            gui.redraw()


def _latest(table: Table) -> Hashable:
    """The key of the tile to ring: that of a kong which may be robbed, or else the last discard."""
    offer = table.offer
    if offer and offer.kind != "discard":
        kongs = [meld.is_kong and meld.lowest == offer.tile.kind for meld in table.melds[offer.seat]]
        return "meld", offer.seat, kongs.index(True), 3
    if any(won.discarder is None or "robbed-kong" in won.win.facts for won in table.wins):
        return None
    for seat, river in enumerate(table.rivers):
        if river and river[-1].order == table.discards - 1 and not river[-1].claimed:
            return "river", seat, len(river) - 1
    return None


def _dial(size: int, sixtieths: int) -> pygame.Surface:
    """A ring of sixty marks, lit for the share of the wall that is left."""

    def draw() -> pygame.Surface:
        marks = (line("M0 -45V-48.5", theme.GOLD if mark < sixtieths else theme.RULE, 1.6) for mark in range(60))
        ring = "".join(place(mark, turn=6 * step) for step, mark in enumerate(marks))
        return render(place(ring, size / 2, size / 2, scale=size / 100), (size, size))

    return PICTURES.get(("dial", size, sixtieths), draw)


def _dot(size: int) -> pygame.Surface:
    return PICTURES.get(("dot", size), lambda: render(disc(size / 2, size / 2, size / 2, "#5F6F73"), (size, size)))


def _is_dora(sprite: Sprite, dora: set[int]) -> bool:
    return sprite.tile.kind in dora and sprite.zone != "indicator"


def _is_own_flower(tile: Tile, wind: int) -> bool:
    return tile < FIRST_ANIMAL and (tile - FIRST_BONUS) % 4 == wind


def _wind_badge(gui: Gui, centre: tuple[float, float], wind: int, lit: bool) -> None:
    gui.box(FRect(centre[0] - 11, centre[1] - 11, 22, 22), theme.GOLD if lit else theme.HOVERED, radius=6)
    gui.text(wind_letter(wind), centre, theme.CAPTION, theme.INK if lit else theme.TEXT, bold=True, align="centre")


def _stick(gui: Gui, rect: FRect, colour: str) -> None:
    gui.box(rect, theme.TEXT, radius=3)
    gui.dot(rect.center, 2, colour)
