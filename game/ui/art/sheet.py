"""The whole set on one sheet, for judging the art."""

import pygame

from game.art.inks import TileStyle
from game.tiles import BY_NOTATION, TILES
from game.ui.art.body import tile_shadow
from game.ui.art.cloth import felt
from game.ui.art.tile import tile_image

_WIDTHS = (120, 60, 33, 24)
_SHEET_WIDTH = 1680
_MARGIN = 24


def tile_sheet() -> pygame.Surface:
    """Every tile on felt at widths 120, 60, 33 and 24, each set followed by samples of states, styles and angles."""
    placed: list[tuple[pygame.Surface, tuple[int, int]]] = []
    y = _MARGIN
    for width in _WIDTHS:
        x, gap, height = _MARGIN, max(1, width // 24), width * 4 // 3
        for image in _samples(width, height):
            if x + image.width > _SHEET_WIDTH - _MARGIN:
                x, y = _MARGIN, y + height + 3 * gap
            placed.append((image, (x, y + height - image.height)))
            x += image.width + gap
        y += height + _MARGIN
    sheet = felt((_SHEET_WIDTH, y))
    for image, (x, y) in placed:
        shadow, (right, down) = tile_shadow(image.size)
        sheet.blit(shadow, (x + right, y + down))
    sheet.blits(placed)
    return sheet


def _samples(width: int, height: int) -> list[pygame.Surface]:
    upright, sideways = (width, height), (height, width)
    six, nine, bird, white = (BY_NOTATION[name] for name in ("6m", "9p", "1s", "5z"))
    return [
        *(tile_image(tile, upright) for tile in TILES),
        tile_image(nine, upright, tint="dim"),
        tile_image(bird, upright, tint="same"),
        tile_image(nine, upright, dora=True),
        tile_image(six, upright, dora=True),
        tile_image(nine, upright, style=TileStyle(indices=False)),
        tile_image(six, upright, style=TileStyle(high_contrast=True)),
        tile_image(white, upright, style=TileStyle(blank_white=True)),
        tile_image(six, upright, 180),
        *(tile_image(tile, sideways, angle) for tile in (six, BY_NOTATION["0p"]) for angle in (90, 270)),
        tile_image(white, sideways, 90),
    ]
