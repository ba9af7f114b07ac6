"""The counted faces: dots and bamboo."""

from game.art.inks import Inks
from game.art.svg import around, disc, fill, line, place

# By rank: the radius, the centres, and the colour of each dot in turn (Blue, Green or Red).
_DOTS: dict[int, tuple[float, list[tuple[float, float]], str]] = {
    2: (27, [(50, 31), (50, 93)], "GB"),
    3: (23, [(22, 23), (50, 62), (78, 101)], "BRG"),
    4: (22, [(x, y) for y in (31, 93) for x in (24, 76)], "BGGB"),
    5: (20.5, [(21, 23), (79, 23), (50, 62), (21, 101), (79, 101)], "BGRGB"),
    6: (18, [(x, y) for y in (18.5, 67, 105.5) for x in (28, 72)], "GGRRRR"),
    7: (16.3, [(16, 16.5), (50, 27), (84, 37.5), (29, 73), (71, 73), (29, 107.5), (71, 107.5)], "GGGRRRR"),
    8: (14.8, [(x, y) for y in (15, 46.3, 77.7, 109) for x in (28, 72)], "BBBBBBBB"),
    9: (15.7, [(x, y) for y in (20, 62, 104) for x in (16, 50, 84)], "BBBRRRGGG"),
}

# By rank: the length, the centres, and the colour of each cane in turn.
_CANES: dict[int, tuple[float, list[tuple[float, float]], str]] = {
    2: (57, [(50, 30), (50, 94)], "GG"),
    3: (57, [(50, 30), (24, 94), (76, 94)], "GGG"),
    4: (57, [(x, y) for y in (30, 94) for x in (26, 74)], "GGGG"),
    5: (57, [(14, 30), (86, 30), (50, 62), (14, 94), (86, 94)], "GGRGG"),
    6: (57, [(x, y) for y in (30, 94) for x in (14, 50, 86)], "GGGGGG"),
    7: (37, [(50, 19), *((x, y) for y in (62, 105) for x in (14, 50, 86))], "RGGGGGG"),
    9: (37, [(x, y) for y in (19, 62, 105) for x in (14, 50, 86)], "GRGGRGGRG"),
}


def dots(rank: int, inks: Inks, red: bool = False) -> str:
    if rank == 1:
        return place(_rosette(inks), 50, 62)
    radius, centres, colours = _DOTS[rank]
    return "".join(
        place(_dot(_ink("R" if red else colour, inks), inks, radius), x, y, scale=radius / 20)
        for (x, y), colour in zip(centres, colours, strict=True)
    )


def bamboo(rank: int, inks: Inks, red: bool = False) -> str:
    """The canes of `rank` 2-9; the one is a bird."""
    if rank == 8:
        return _zigzags(inks)
    length, centres, colours = _CANES[rank]
    girth = 1.25 if rank < 5 else 1.1 if rank < 7 else 1.0
    return "".join(
        place(_cane(length / girth, _ink("R" if red else colour, inks), inks), x, y, scale=girth)
        for (x, y), colour in zip(centres, colours, strict=True)
    )


def _ink(letter: str, inks: Inks) -> str:
    return {"B": inks.blue, "G": inks.green, "R": inks.red}[letter]


def _dot(colour: str, inks: Inks, shown_radius: float) -> str:
    """A ring round a core, of radius 20. The core is a blossom where there is room."""
    if inks.bold and shown_radius < 20:
        return disc(0, 0, 20, colour) + disc(0, 0, 6.5, inks.paper)
    if inks.bold:
        return disc(0, 0, 20, colour) + disc(0, 0, 11.5, inks.paper) + disc(0, 0, 7, colour)
    ring = disc(0, 0, 20, colour) + disc(0, 0, 14.6, inks.paper)
    if shown_radius < 20:
        return ring + disc(0, 0, 10.8, colour) + disc(0, 0, 3.4, inks.paper)
    petals = around(disc(0, -7.9, 4.2, colour), 6) + disc(0, 0, 7, colour)
    return ring + petals + disc(0, 0, 4.6, inks.paper) + disc(0, 0, 2.4, colour)


def _rosette(inks: Inks) -> str:
    if inks.bold:
        rim = disc(0, 0, 49, inks.green) + disc(0, 0, 38, inks.paper) + around(disc(0, -22, 10.5, inks.red), 6)
        return rim + disc(0, 0, 20, inks.red) + disc(0, 0, 12, inks.paper) + disc(0, 0, 7, inks.blue)
    rim = around(disc(0, -42, 7.6, inks.green), 20) + disc(0, 0, 45, inks.green)
    rim += around(disc(0, -42, 2.3, inks.paper), 20) + disc(0, 0, 36, inks.paper)
    rim += disc(0, 0, 33.4, inks.blue) + disc(0, 0, 31, inks.paper)
    petals = around(fill("M0-29.5C9-22 7-15 2.5-9H-2.5C-7-15-9-22 0-29.5Z", inks.red), 8)
    petals += around(disc(0, -27, 1.9, inks.blue), 8, 22.5)
    return rim + petals + disc(0, 0, 12, inks.paper) + disc(0, 0, 9.5, inks.red) + disc(0, 0, 3.6, inks.paper)


def _cane(length: float, colour: str, inks: Inks) -> str:
    """An upright cane about the origin, with a knot at each end and one in the middle."""
    end = length / 2 - (4.6 if inks.bold else 3.2)
    waist = 5.4 if inks.bold else 3.6
    side = end / 2
    stem = fill(
        f"M-9 {-end}H9Q{waist} {-side} 9 0Q{waist} {side} 9 {end}H-9Q{-waist} {side}-9 0Q{-waist} {-side}-9 {-end}Z",
        colour,
    )
    knots = line(f"M-7.5 {-end}H7.5M-7.5 0H7.5M-7.5 {end}H7.5", colour, 6.4)
    if inks.bold:
        return stem + knots
    grooves = line(f"M0 {5.5 - end}V-5.5M0 5.5V{end - 5.5}", inks.paper, 2.6)
    return stem + knots + grooves + line("M-5.5 0H5.5", inks.paper, 1.3)


def _zigzags(inks: Inks) -> str:
    """The eight: a W over an M."""
    girth, lean = 0.86, 36
    upright = _cane(57 / girth, inks.green, inks)
    leaning = _cane(50 / girth, inks.green, inks)
    canes = [(leaning, 34, 33, lean), (leaning, 66, 33, -lean), (leaning, 34, 91, -lean), (leaning, 66, 91, lean)]
    canes += [(upright, x, y, 0) for y in (30, 94) for x in (9, 91)]
    return "".join(place(cane, x, y, turn, girth) for cane, x, y, turn in canes)
