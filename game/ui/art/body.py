"""The tile as a thing: its blank body, its back and its shadow, always lit from the top of the screen."""

import numpy as np
import pygame

from game.ui.art.birds import sparrow_outline
from game.ui.art.cache import PICTURES
from game.ui.art.inks import FACES, Tint
from game.ui.art.svg import Size, blend, box, fill, gradient, line, place, render

_SIDE = "#D9CFB4"
_BACK = "#D99A3D"
_OUTLINE = "#6E5630"
_GOLD = "#F2C14E"
_GOLD_EDGE = "#A8700F"


def face_size(size: Size) -> Size:
    """The part of a tile, from its top left, that is not its thickness."""
    return size[0], size[1] - round(0.09 * size[1])


def blank(size: Size, paper: str, high_contrast: bool, dora: bool) -> pygame.Surface:
    """A face-up tile of the colour `paper`, with no artwork."""

    def draw() -> pygame.Surface:
        side = blend(_SIDE, blend(paper, "#000000", 0.18), 0.0 if paper == FACES["plain"] else 0.7)
        markup = _slab(size, paper, side, _BACK, "#000000" if high_contrast else _OUTLINE)
        return _finish(markup + (_gold_corner(size) if dora else ""), size)

    return PICTURES.get(("blank", size, paper, high_contrast, dora), draw)


def back(size: Size, tint: Tint) -> pygame.Surface:
    """A face-down tile."""
    colour = _BACK if tint == "plain" else blend(_BACK, blend(FACES[tint], "#000000", 0.25), 0.45)
    markup = _slab(size, colour, blend(colour, "#5A3208", 0.35), "#EFE7D0", _OUTLINE)
    width, height = face_size(size)
    short = min(size)
    if short >= 28:
        inset, pale = round(0.13 * short) + 0.5, blend(colour, "#FFF1C9", 0.3)
        markup += (
            f'<rect x="{inset}" y="{inset}" width="{width - 2 * inset}" height="{height - 2 * inset}"'
            f' rx="{0.05 * short}" fill="none" stroke="{pale}" stroke-width="{max(1, short / 55)}"/>'
        )
        markup += place(sparrow_outline(pale), width / 2, height / 2, scale=short / 165)
    return _finish(markup, size)


def tile_shadow(size: Size) -> tuple[pygame.Surface, tuple[int, int]]:
    """The shadow of a tile of `size`, and its offset from the tile's top left. Draw all shadows before any tile."""
    blur = max(1.5, 0.06 * min(size))
    margin = int(1.5 * blur) + 2
    image = PICTURES.get(("shadow", size), lambda: _shadow(size, blur, margin))
    return image, (-margin, round(0.04 * max(size)) - margin)


def _shadow(size: Size, blur: float, margin: int) -> pygame.Surface:
    radius = 0.11 * min(size) + blur
    beyond_x, beyond_y = (
        np.maximum(np.abs(np.arange(length + 2 * margin) + 0.5 - margin - length / 2) - length / 2 + radius, 0)
        for length in size
    )
    outside = np.hypot(beyond_x[:, None], beyond_y) - radius
    cover = np.clip(0.5 - outside / (3 * blur), 0, 1)
    image = pygame.Surface(cover.shape, pygame.SRCALPHA)
    pygame.surfarray.pixels_alpha(image)[:] = np.rint(0.3 * 255 * cover * cover * (3 - 2 * cover))
    return image


def _edge(size: Size) -> int:
    return max(1, round(min(size) / 110))


def _slab(size: Size, top: str, middle: str, bottom: str, outline: str) -> str:
    """Three layers seen from above and a little in front, inside an outline."""
    width, height = size
    face = face_size(size)[1]
    edge = _edge(size)
    radius = max(0.11 * min(size) - edge, 0)
    bevel = max(1, min(size) / 45)
    inner = width - 2 * edge
    sliver = max(1, round(0.36 * (height - face - edge)))
    return (
        gradient("face", blend(top, "#FFFFFF", 0.16), blend(top, middle, 0.2))
        + gradient("bevel", blend(top, "#FFFFFF", 0.6), blend(top, middle, 0.55))
        + box(0, 0, width, height, radius + edge, blend(outline, middle, 0.25))
        + box(edge, edge + radius, inner, height - 2 * edge - radius, radius, bottom)
        + box(edge, edge + radius, inner, height - 2 * edge - sliver - radius, radius, middle)
        + box(edge, edge, inner, face - edge, radius, "url(#bevel)")
        + box(edge + bevel, edge + bevel, inner - 1.6 * bevel, face - edge - 2 * bevel, radius * 0.85, "url(#face)")
    )


def _gold_corner(size: Size) -> str:
    edge = _edge(size)
    right, leg = size[0] - edge, 0.33 * min(size)
    radius = max(0.11 * min(size) - edge, 0)
    corner = f"M{right - leg} {edge}H{right - radius}A{radius} {radius} 0 0 1 {right} {edge + radius}V{edge + leg}Z"
    fold = f"M{right - leg} {edge}L{right} {edge + leg}"
    return gradient("gold", _GOLD, "#E5A321") + fill(corner, "url(#gold)") + line(fold, _GOLD_EDGE, edge * 1.1)


def _finish(markup: str, size: Size) -> pygame.Surface:
    image = render(markup, size)
    # Clear pixels take the outline's colour, so that scaling or turning the tile bleeds no black into its edge.
    pygame.surfarray.pixels3d(image)[pygame.surfarray.pixels_alpha(image) == 0] = pygame.Color(_OUTLINE)[:3]
    return image
