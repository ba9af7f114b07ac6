"""The tile as a thing: its blank body and its back, lit from the top. The unit of the markup is the pixel."""

from game.art.birds import sparrow_outline
from game.art.inks import FACES, Tint
from game.art.svg import Size, blend, box, fill, gradient, line, place

_SIDE = "#D9CFB4"
_BACK = "#D99A3D"
OUTLINE = "#6E5630"
_GOLD = "#F2C14E"
_GOLD_EDGE = "#A8700F"


def face_size(size: Size) -> Size:
    """The part of a tile, from its top left, that is not its thickness."""
    return size[0], size[1] - round(0.09 * size[1])


def blank(size: Size, paper: str, high_contrast: bool = False, dora: bool = False) -> str:
    """A face-up tile of the colour `paper`, with no artwork."""
    side = blend(_SIDE, blend(paper, "#000000", 0.18), 0.0 if paper == FACES["plain"] else 0.7)
    markup = _slab(size, paper, side, _BACK, "#000000" if high_contrast else OUTLINE)
    return markup + (gold_corner(size) if dora else "")


def back(size: Size, tint: Tint = "plain") -> str:
    """A face-down tile."""
    colour = _BACK if tint == "plain" else blend(_BACK, blend(FACES[tint], "#000000", 0.25), 0.45)
    markup = _slab(size, colour, blend(colour, "#5A3208", 0.35), "#EFE7D0", OUTLINE)
    width, height = face_size(size)
    short = min(size)
    if short >= 28:
        inset, pale = round(0.13 * short) + 0.5, blend(colour, "#FFF1C9", 0.3)
        markup += (
            f'<rect x="{inset}" y="{inset}" width="{width - 2 * inset}" height="{height - 2 * inset}"'
            f' rx="{0.05 * short}" fill="none" stroke="{pale}" stroke-width="{max(1, short / 55)}"/>'
        )
        markup += place(sparrow_outline(pale), width / 2, height / 2, scale=short / 165)
    return markup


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


def gold_corner(size: Size) -> str:
    """The mark of a dora."""
    edge = _edge(size)
    right, leg = size[0] - edge, 0.33 * min(size)
    radius = max(0.11 * min(size) - edge, 0)
    corner = f"M{right - leg} {edge}H{right - radius}A{radius} {radius} 0 0 1 {right} {edge + radius}V{edge + leg}Z"
    fold = f"M{right - leg} {edge}L{right} {edge + leg}"
    return gradient("gold", _GOLD, "#E5A321") + fill(corner, "url(#gold)") + line(fold, _GOLD_EDGE, edge * 1.1)
