"""Drawing in logical pixels. Everything is drawn afresh at the real size, so nothing is ever stretched."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from math import floor
from typing import Literal, NamedTuple, Self
from weakref import WeakKeyDictionary

import pygame
from pygame import FRect

from game.language import in_use
from game.tiles import Tile
from game.ui.art import TileStyle, Tint, tile_image, tile_shadow
from game.ui.art.cache import SurfaceCache
from game.ui.kit import lettering, theme
from game.ui.kit.shapes import Icon, draw_box, icon_image

Point = tuple[float, float]
Align = Literal["left", "centre", "right"]
_SHIFTS: dict[Align, float] = {"left": 0, "centre": 0.5, "right": 1}
_KEPT = SurfaceCache(12_000_000)
_INDICES_FROM = 20
"""The width, in real pixels, below which a corner index would crowd out the artwork."""
_LEAST_TEXT_GROWS = 0.46
"""The share of the player's enlargement that the smallest text gets anywhere, however tight its place."""
_HIDES_TEXT_FROM = 48
"""The height from which an opaque box is taken to be a sheet, which may lie over text."""


class Line(NamedTuple):
    """Text as it was drawn, in real pixels. `whole` is the label, or paragraph, that it stands for."""

    visible: pygame.Rect
    rect: pygame.Rect
    shown: str
    whole: str
    em: int
    bold: bool

    def part(self, start: int, end: int) -> pygame.Rect:
        """Where those characters of `shown` lie."""
        left, right, full = (lettering.text_width(self.shown[:at], self.em, self.bold) for at in (start, end, None))
        share = self.rect.width / max(1, full)
        return pygame.Rect(self.rect.x + left * share, self.rect.y, (right - left) * share, self.rect.height)


_KEPT_LINES: WeakKeyDictionary[pygame.Surface, list[Line]] = WeakKeyDictionary()


class Canvas:
    """A surface with a scale. `bounds` is the whole of it, in logical pixels."""

    def __init__(self) -> None:
        self.surface = pygame.Surface((1, 1))
        self.scale = 1.0
        self.text_scale = 1.0
        self.bounds = FRect(0, 0, 1, 1)
        self.tile_style = TileStyle()
        self.lines: list[Line] = []
        """The text in sight, so that its terms can be explained."""
        self._origin = (0, 0)

    def fit(self, surface: pygame.Surface, least: Point) -> None:
        """Draw on `surface` from now on, at the largest scale that leaves `least` logical pixels."""
        self.surface = surface
        self.scale = max(0.05, min(surface.width / least[0], surface.height / least[1]))
        self.bounds = FRect(0, 0, surface.width / self.scale, surface.height / self.scale)
        self._origin = (0, 0)
        surface.set_clip(None)

    def real(self, length: float) -> int:
        return floor(length * self.scale + 0.5)

    def snap(self, length: float) -> float:
        """The nearest length that is a whole number of real pixels. Steps of it leave even seams."""
        return max(1, self.real(length)) / self.scale

    def pixels(self, rect: FRect) -> pygame.Rect:
        (x, y, width, height), scale = rect, self.scale  # called for everything drawn, so `real` is written out
        left, top = self._origin[0] + floor(x * scale + 0.5), self._origin[1] + floor(y * scale + 0.5)
        return pygame.Rect(left, top, floor(width * scale + 0.5), floor(height * scale + 0.5))

    def logical(self, position: Point) -> Point:
        return (position[0] - self._origin[0]) / self.scale, (position[1] - self._origin[1]) / self.scale

    def shows(self, rect: FRect) -> bool:
        """Whether any of `rect` is inside the clip, and so worth drawing."""
        return self.surface.get_clip().colliderect(self.pixels(rect))

    @contextmanager
    def shifted(self, by: Point) -> Iterator[None]:
        """Move the origin for a while."""
        before, self._origin = self._origin, self._at(by)
        try:
            yield
        finally:
            self._origin = before

    @contextmanager
    def clipped(self, rect: FRect) -> Iterator[None]:
        before = self.surface.get_clip()
        self.surface.set_clip(before.clip(self.pixels(rect)))
        try:
            yield
        finally:
            self.surface.set_clip(before)

    def box(
        self, rect: FRect, colour: str | None, outline: str | None = None, radius: float = 10, edge: float = 1
    ) -> None:
        real = self.pixels(rect)
        draw_box(self.surface, real, colour, outline, self.real(radius), max(1, self.real(edge)))
        if rect.height >= _HIDES_TEXT_FROM and colour and len(colour) == len(theme.PANEL):
            hides = real.clip(self.surface.get_clip()).collidepoint
            self.lines = [line for line in self.lines if not hides(line.visible.center)]

    def dim(self, share: float) -> None:
        """Darken everything drawn so far."""
        if share > 0:
            self.surface.fill([round(255 * (1 - share))] * 3, special_flags=pygame.BLEND_RGB_MULT)

    def rule(self, x: float, y: float, width: float, colour: str = theme.RULE) -> None:
        """A thin line across."""
        self.box(FRect(x, y, width, self.snap(1)), colour, radius=0)

    def dot(self, centre: Point, radius: float, colour: str | None, outline: str | None = None) -> None:
        radius = self.snap(radius)
        self.box(FRect(centre[0] - radius, centre[1] - radius, 2 * radius, 2 * radius), colour, outline, radius, 1.5)

    def image(self, image: pygame.Surface, centre: Point) -> None:
        self.surface.blit(image, image.get_rect(center=self._at(centre)))

    def icon(self, name: Icon, centre: Point, size: float = 20, colour: str = theme.TEXT) -> None:
        self.image(icon_image(name, max(1, self.real(size)), colour), centre)

    def text(
        self,
        text: str,
        at: Point,
        size: int = theme.BODY,
        colour: str = theme.TEXT,
        *,
        bold: bool = False,
        align: Align = "left",
        width: float | None = None,
        height: float = 0,
    ) -> float:
        """One line, whose middle is at the height of `at`, made to fit `width`. Returns its width.

        Given the `height` that it may take, it grows with the player's text size.
        """
        if height:
            size = self.label_size([text], size, width, height, bold)
        em, whole = self._em(size), text
        room = None if width is None else self.real(width) + 1
        if room is None or (length := lettering.text_width(text, em, bold)) <= room or not length:
            image = lettering.text_image(text, em, bold, colour)
        elif length <= room * lettering.CONDENSES:
            image = lettering.condensed_image(text, em, bold, colour, room)
        else:
            text = lettering.shortened(text, em, bold, room)
            image = lettering.text_image(text, em, bold, colour)
        x, y = self._at(at)
        x -= round(_SHIFTS[align] * image.width)
        if drawn := self.surface.blit(image, (x, y - round(image.height / 2 + 0.05 * em))):
            rect = pygame.Rect(x, y - round(0.6 * em), image.width, round(1.2 * em))
            self.lines.append(Line(rect.clip(drawn), rect, text, whole, em, bold))
        return image.width / self.scale

    def reading(self, size: int = theme.BODY) -> int:
        """`size` as the player wants it. It is for text whose place grows or scrolls with it."""
        return round(size * self.text_scale)

    def label_size(self, labels: Sequence[str], size: int, width: float | None, height: float, bold: bool) -> int:
        """The size nearest to the player's wish at which `labels`, side by side, fit. It is never below `size`."""
        wish = min(self.reading(min(size, theme.BODY)), int(height / 1.2))
        while wish > size and width is not None and sum(self.measure(each, wish, bold) for each in labels) > width:
            wish -= 1
        return max(size, wish)

    def is_small(self, em: int) -> bool:
        """Whether the player has asked for larger text than that of `em` real pixels."""
        return self.text_scale > 1 and em < self._em(self.reading(theme.CAPTION))

    def measure(self, text: str, size: int = theme.BODY, bold: bool = False) -> float:
        return lettering.text_width(text, self._em(size), bold) / self.scale

    def wrap(self, text: str, width: float, size: int = theme.BODY, bold: bool = False) -> tuple[str, ...]:
        return lettering.wrapped(text, self._em(size), bold, self.real(width))

    def paragraph_height(self, text: str, width: float, size: int = theme.BODY) -> float:
        return len(self.wrap(text, width, size)) * size * theme.LINE_HEIGHT

    def paragraph(
        self,
        text: str,
        area: FRect,
        size: int = theme.BODY,
        colour: str = theme.TEXT,
        *,
        bold: bool = False,
        align: Align = "left",
    ) -> float:
        """Wrapped text from the top of `area`, cut short at its foot unless its height is 0. Returns the height."""
        step = size * theme.LINE_HEIGHT
        lines = self.wrap(text, area.width, size, bold)
        most = max(1, int(area.height / step + 0.1)) if area.height else len(lines)
        if cut := len(lines) > most:
            lines = (*lines[: most - 1], " ".join(lines[most - 1 : most + 1]) + lettering.ELLIPSIS)
        x = area.x + _SHIFTS[align] * area.width
        first = len(self.lines)
        for row, line in enumerate(lines):
            self.text(line, (x, area.y + (row + 0.5) * step), size, colour, bold=bold, align=align, width=area.width)
        if cut or self.is_small(self._em(size)):
            self.lines[first:] = [line._replace(whole=text) for line in self.lines[first:]]
        return len(lines) * step

    def shadow(self, rect: FRect) -> None:
        """The shadow of a tile. Draw every shadow before any tile."""
        place = self.pixels(rect)
        image, offset = tile_shadow((max(1, place.width), max(1, place.height)))
        self.surface.blit(image, place.move(offset))

    def tile(self, tile: Tile, rect: FRect, angle: int = 0, tint: Tint = "plain", dora: bool = False) -> None:
        place = self.pixels(rect)
        self.surface.blit(self.tile_picture(tile, place.size, angle, tint, dora), place)

    def tile_picture(
        self, tile: Tile, size: tuple[int, int], angle: int = 0, tint: Tint = "plain", dora: bool = False
    ) -> pygame.Surface:
        """A tile of `size` real pixels, in the player's style."""
        style = self.tile_style if min(size) >= _INDICES_FROM else self.tile_style._replace(indices=False)
        return tile_image(tile, size, angle, tint, dora, style)

    def kept(self, key: Hashable, rect: FRect, ground: str, draw: Callable[[Self], object]) -> None:
        """An opaque picture that is drawn once for each `key`, on a canvas of its own, and copied after that."""
        place = self.pixels(rect)

        def paint() -> pygame.Surface:
            canvas = type(self)()
            canvas.surface = pygame.Surface(place.size, 0, self.surface)
            canvas.scale, canvas.bounds, canvas.tile_style = self.scale, FRect((0, 0), rect.size), self.tile_style
            canvas.text_scale = self.text_scale
            canvas.surface.fill(ground)
            draw(canvas)
            _KEPT_LINES[canvas.surface] = canvas.lines
            return canvas.surface

        picture = _KEPT.get((key, place.size, self.scale, self.text_scale, self.tile_style, in_use()), paint)
        drawn = self.surface.blit(picture, place)
        for seen, real, *rest in _KEPT_LINES[picture]:
            if visible := seen.move(place.topleft).clip(drawn):
                self.lines.append(Line._make((visible, real.move(place.topleft), *rest)))

    def tiles(self, tiles: Sequence[Tile], at: Point, width: float, tint: Tint = "plain") -> FRect:
        """A row of upright tiles, each `width` wide, from the top left corner `at`. Returns what it covers."""
        step, height = self.snap(width), self.snap(width * 4 / 3)
        x = self.real(at[0]) / self.scale
        for place, tile in enumerate(tiles):
            self.tile(tile, FRect(x + place * step, at[1], step, height), tint=tint)
        return FRect(x, at[1], len(tiles) * step, height)

    def ring(self, rect: FRect, colour: str, edge: float = 3, radius: float = 8) -> None:
        """A line just outside `rect`."""
        edge = self.snap(edge)
        self.box(rect.inflate(2 * edge, 2 * edge), None, colour, radius, edge)

    def _em(self, size: int) -> int:
        """In a small window, the smallest text gets one pixel more than its share."""
        em = self.real(max(size, theme.CAPTION * (1 + _LEAST_TEXT_GROWS * (self.text_scale - 1))))
        return em + (em < 11)

    def _at(self, point: Point) -> tuple[int, int]:
        return self._origin[0] + floor(point[0] * self.scale + 0.5), self._origin[1] + floor(
            point[1] * self.scale + 0.5
        )
