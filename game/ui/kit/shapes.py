"""Smooth rounded boxes and icons, in real pixels. pygame's own shapes have jagged edges."""

from typing import Literal

import pygame

from game.art.svg import Size, around, disc, fill, line, place
from game.ui.art.cache import SurfaceCache
from game.ui.art.raster import render

Icon = Literal[
    "back", "next", "down", "up", "close", "check", "menu", "undo", "search", "copy", "list", "book", "gear", "play",
    "pause", "warning", "help", "plus", "eye", "bulb", "shield", "flask", "redo", "paste", "bookmark", "pin",
    "first", "last", "earlier", "later", "turn", "fork", "sort", "quiz",
    "clock", "trophy", "trash", "import", "export", "folder", "file",
]  # fmt: skip

_SHAPES = SurfaceCache(16_000_000)
_LARGE = 120_000  # pixels: beyond this, filling is faster than blending a kept picture

# Strokes on a 24 by 24 grid.
_STROKES: dict[Icon, str] = {
    "back": "M15 5L8 12L15 19",
    "next": "M9 5L16 12L9 19",
    "down": "M6 9L12 15L18 9",
    "up": "M6 15L12 9L18 15",
    "close": "M6 6L18 18M18 6L6 18",
    "check": "M5 12.5L10 17.5L19 7",
    "menu": "M4 6.5H20M4 12H20M4 17.5H20",
    "undo": "M9 4L4 9L9 14M4 9H14A5.5 5.5 0 0 1 14 20H9",
    "search": "M4 10.5A6.5 6.5 0 0 1 17 10.5A6.5 6.5 0 0 1 4 10.5M15.5 15.5L20.5 20.5",
    "copy": "M9 9H20V20H9ZM5 15H4V4H15V5",
    "list": "M3.5 4.5H20.5V19.5H3.5ZM14.5 4.5V19.5",
    "book": "M12 6.5C10 4.8 7 4.5 3.5 5V18.5C7 18 10 18.3 12 20C14 18.3 17 18 20.5 18.5V5C17 4.5 14 4.8 12 6.5V20",
    "gear": "M5.5 12A6.5 6.5 0 0 1 18.5 12A6.5 6.5 0 0 1 5.5 12M10 12A2 2 0 0 1 14 12A2 2 0 0 1 10 12",
    "play": "M8 5L19 12L8 19Z",
    "pause": "M8.5 5V19M15.5 5V19",
    "warning": "M12 3.5L21.5 20H2.5ZM12 10V14M12 17V17.1",
    "help": "M8 8.5C8 3.5 16 3.5 16 8.5C16 11.5 12 11.5 12 15M12 19.4V19.5",
    "plus": "M12 5V19M5 12H19",
    "bulb": "M9 17C9 14 5.5 13 5.5 9.5A6.5 6.5 0 0 1 18.5 9.5C18.5 13 15 14 15 17ZM10 21H14",
    "shield": "M12 3L19.5 5.8V12C19.5 16.3 16.3 19.5 12 21.2C7.7 19.5 4.5 16.3 4.5 12V5.8Z",
    "flask": "M8.5 3.5H15.5M10 3.5V9.5L4.5 19C4 20 4.5 20.5 5.5 20.5H18.5C19.5 20.5 20 20 19.5 19L14 9.5V3.5M7 15H17",
    "redo": "M15 4L20 9L15 14M20 9H10A5.5 5.5 0 0 0 10 20H15",
    "paste": "M8.5 5.5H5V21H19V5.5H15.5M9 3H15V8H9Z",
    "bookmark": "M6 3.5H18V20.5L12 16L6 20.5Z",
    "pin": "M8 3.5H16M9.5 3.5V10L6 15H18L14.5 10V3.5M12 15V21.5",
    "first": "M6 5V19M18 5L11 12L18 19",
    "last": "M18 5V19M6 5L13 12L6 19",
    "earlier": "M11.5 6L5.5 12L11.5 18M18.5 6L12.5 12L18.5 18",
    "later": "M12.5 6L18.5 12L12.5 18M5.5 6L11.5 12L5.5 18",
    "turn": "M19.5 12A7.5 7.5 0 1 1 16.5 6M17.5 2.5V7H13",
    "fork": "M7 21V3.5M3.5 7L7 3.5L10.5 7M7 18C7 12 17.5 15 17.5 8.5M14 11L17.5 7.5L21 11",
    "sort": "M4 6.5H20M4 12H14.5M4 17.5H9",
    "quiz": "M4 4.5H20V19.5H4ZM9.5 10C9.5 6.8 14.5 6.8 14.5 10C14.5 11.8 12 11.6 12 13.4M12 16.3V16.4",
    "clock": "M3.5 12A8.5 8.5 0 0 1 20.5 12A8.5 8.5 0 0 1 3.5 12M12 7.5V12L15 14.5",
    "trophy": "M7.5 4H16.5V10A4.5 4.5 0 0 1 7.5 10ZM7.5 6H3.5C3.5 10 5 11.5 7.7 11.5"
    "M16.5 6H20.5C20.5 10 19 11.5 16.3 11.5M12 14.5V20M8 20H16",
    "trash": "M4 6.5H20M9 6.5V3.5H15V6.5M6 6.5L7 20.5H17L18 6.5M10.2 10.5V16.5M13.8 10.5V16.5",
    "import": "M12 3.5V15M7.5 10.5L12 15L16.5 10.5M4 15V20H20V15",
    "export": "M12 15V3.5M7.5 8L12 3.5L16.5 8M4 15V20H20V15",
    "folder": "M3 5.5H9.5L11.5 8H21V19H3Z",
    "file": "M6 3.5H14L18.5 8V20.5H6ZM13.5 3.5V8.5H18.5",
    "eye": "M2.5 12C7 4 17 4 21.5 12C17 20 7 20 2.5 12Z",
}


def icon_image(name: Icon, size: int, colour: str) -> pygame.Surface:
    def draw() -> pygame.Surface:
        markup = line(_STROKES[name], colour, 2.1)
        if name == "gear":
            markup += place(around(line("M0 -7V-9", colour, 3), 8), 12, 12)
        elif name == "play":
            markup += fill(_STROKES[name], colour)
        elif name == "eye":
            markup += disc(12, 12, 2.8, colour)
        return render(place(markup, scale=size / 24), (size, size))

    return _SHAPES.get((name, size, colour), draw)


def draw_box(
    surface: pygame.Surface, rect: pygame.Rect, colour: str | None, outline: str | None, radius: int, edge: int
) -> None:
    """A rounded box filled with `colour`, inside an `outline` that is `edge` pixels wide."""
    if rect.width <= 0 or rect.height <= 0:
        return
    edge = min(edge, min(rect.size) // 2) if outline else 0
    radius = min(max(radius, edge), min(rect.size) // 2)
    opaque = len(colour or "") <= 7 and len(outline or "") <= 7
    if opaque and rect.width * rect.height > _LARGE:
        _assemble(surface, rect, colour, outline, radius, edge)
        return

    def draw() -> pygame.Surface:
        image = pygame.Surface(rect.size, pygame.SRCALPHA)
        _assemble(image, image.get_rect(), colour, outline, radius, edge)
        return image

    surface.blit(_SHAPES.get((rect.size, colour, outline, radius, edge), draw), rect)


def _assemble(
    surface: pygame.Surface, rect: pygame.Rect, colour: str | None, outline: str | None, radius: int, edge: int
) -> None:
    """Straight parts are filled, and the corners are the quarters of a disc."""
    x, y, width, height = rect
    across, down = width - 2 * radius, height - 2 * radius
    strips: list[tuple[str, tuple[int, int, int, int]]] = []
    if colour:
        strips += [(colour, (x, y + radius, width, down))]
        strips += [(colour, (x + radius, top, across, radius)) for top in (y, rect.bottom - radius)]
    if outline:
        strips += [(outline, (x + radius, top, across, edge)) for top in (y, rect.bottom - edge)]
        strips += [(outline, (left, y + radius, edge, down)) for left in (x, rect.right - edge)]
    for paint, strip in strips:
        surface.fill(paint, surface.get_clip().clip(strip))
    if radius:
        size = (2 * radius, 2 * radius)
        corners = _SHAPES.get(("disc", radius, colour, outline, edge), lambda: _disc(size, colour, outline, edge))
        for left, from_x in ((x, 0), (rect.right - radius, radius)):
            for top, from_y in ((y, 0), (rect.bottom - radius, radius)):
                surface.blit(corners, (left, top), (from_x, from_y, radius, radius))


def _disc(size: Size, colour: str | None, outline: str | None, edge: int) -> pygame.Surface:
    radius = size[0] / 2
    paints = f"{_paint('fill', colour)} {_paint('stroke', outline)}"
    markup = f'<circle cx="{radius}" cy="{radius}" r="{radius - edge / 2}" {paints} stroke-width="{edge}"/>'
    large = render(place(markup, scale=2), (2 * size[0], 2 * size[1]))
    # Clear pixels take the edge's colour, so that smoothing bleeds no black into it.
    pygame.surfarray.pixels3d(large)[pygame.surfarray.pixels_alpha(large) == 0] = pygame.Color(
        outline or colour or "black"
    )[:3]
    return pygame.transform.smoothscale(large, size)


def _paint(part: str, colour: str | None) -> str:
    if colour is None:
        return f'{part}="none"'
    return f'{part}="{colour[:7]}" {part}-opacity="{pygame.Color(colour).a / 255:.3f}"'
