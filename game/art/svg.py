"""The little of SVG that the artwork needs: shapes as markup."""

Size = tuple[int, int]

CANVAS = (100, 124)
"""The width and height of the space in which the artwork of every face is drawn."""


def fill(path: str, colour: str) -> str:
    return f'<path d="{path}" fill="{colour}"/>'


def line(path: str, colour: str, width: float, inside: str = "none") -> str:
    return (
        f'<path d="{path}" fill="{inside}" stroke="{colour}" stroke-width="{width:.2f}"'
        ' stroke-linecap="round" stroke-linejoin="round"/>'
    )


def disc(x: float, y: float, radius: float, colour: str) -> str:
    return f'<circle cx="{x:.2f}" cy="{y:.2f}" r="{radius:.2f}" fill="{colour}"/>'


def box(x: float, y: float, width: float, height: float, radius: float, colour: str) -> str:
    return (
        f'<rect x="{x:.2f}" y="{y:.2f}" width="{width:.2f}" height="{height:.2f}" rx="{radius:.2f}" fill="{colour}"/>'
    )


def place(markup: str, x: float = 0, y: float = 0, turn: float = 0, scale: float = 1) -> str:
    """`markup` scaled and turned clockwise by `turn` degrees about its origin, which then moves to (x, y)."""
    return f'<g transform="translate({x:.2f} {y:.2f}) rotate({turn:.2f}) scale({scale:.4f})">{markup}</g>'


def around(markup: str, count: int, start: float = 0) -> str:
    """`count` copies of `markup`, evenly turned about the origin."""
    return "".join(place(markup, turn=start + 360 * step / count) for step in range(count))


def gradient(name: str, top: str, bottom: str) -> str:
    """Defines the colour `url(#name)`, which runs down whatever shape it fills."""
    return (
        f'<defs><linearGradient id="{name}" x1="0%" y1="0%" x2="0%" y2="100%"><stop offset="0" stop-color="{top}"/>'
        f'<stop offset="1" stop-color="{bottom}"/></linearGradient></defs>'
    )


def blend(colour: str, other: str, share: float) -> str:
    """`colour` moved `share` of the way to `other`. Both are `#RRGGBB`."""
    channels = zip(bytes.fromhex(colour[1:7]), bytes.fromhex(other[1:7]), strict=True)
    return "#" + "".join(f"{int(start + (end - start) * share + 0.5):02X}" for start, end in channels)
