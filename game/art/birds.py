"""The two birds: the one of bamboo, and the sparrow that is the game's mark."""

from game.art.inks import Inks
from game.art.svg import around, disc, fill, gradient, line, place

LEAF = "M0 0C6-6.5 20-6 36 0C20 4.5 6 5.5 0 0Z"
"""A bamboo leaf, 36 long, pointing right from the origin."""

_SPARROW = (
    "M24 38C24 26 33 20 42 21C51 22 55 29 58 36C63 44 70 50 76 53L92 47L93 53L77 63"
    "C70 73 58 78 47 76C32 73 23 61 24 48Z"
)


def bamboo_bird(inks: Inks) -> str:
    """A crested bird on a cane, with three long plumes."""
    gap = 3 if inks.bold else 1.8
    perch = line("M5 91L22 88.5M27 87.8L56 84", inks.green, 5.5) + line("M24 85L25 91.5", inks.green, 3)
    perch += "".join(place(fill(LEAF, inks.green), 23, 93, turn, scale) for turn, scale in ((122, 0.9), (82, 0.85)))
    legs = line("M44 70L41 84M37 85L45 84M54 72L52 82M48 83.5L56 82.5", inks.red, 3.2 if inks.bold else 2.4)
    plume = "M0 0C7 12 10.5 26 10 37C9.5 46 4 51 0 55C-4 51-9.5 46-9 37C-8.5 26-2 14 0 0Z"
    eye = disc(0.4, 40, 5.6, inks.paper) + disc(0.4, 40, 3.7, inks.red)
    quill = "" if inks.bold else line("M1.5 14Q1.8 24 .6 33", inks.paper, 1.1)
    tail = "".join(
        place(line(plume, inks.paper, gap, colour) + eye + quill, 71, 62, turn, scale)
        for turn, scale, colour in ((-27, 0.96, inks.green), (23, 1.06, inks.green), (-3, 1.13, inks.blue))
    )
    feather = line("M0 0Q-1-7 1-12", inks.red, 2.6 if inks.bold else 1.5) + disc(1.4, -13.5, 2.9, inks.red)
    crest = "".join(place(feather, 35, 15, turn, scale) for turn, scale in ((18, 0.9), (47, 1.1), (76, 1.2)))
    beak = fill("M22 19.5Q14 20.5 8 25Q15 27.5 23 27.5Z", inks.red)
    body = fill(
        "M20 23C20 10 39 8 43 21C45 29 51 32 59 37C70 44 76 56 77 70C64 78 44 77 32 67C21 57 19 45 23 35"
        "C24 31 20 29 20 23Z",
        inks.green,
    )
    wing = line(
        "M39 41C50 32 66 38 75 48C81 55 85 62 90 67C74 69 57 66 46 59C39 54 35 46 39 41Z", inks.paper, gap, inks.blue
    )
    face = disc(29.5, 21.5, 3.7, inks.paper) + disc(29.2, 21.5, 2.1, inks.black)
    marks = line("M24 35Q35 39 45 30", inks.paper, gap)
    if not inks.bold:
        marks += line(
            "M44 50Q50 54 52 48Q58 51 58 44Q63 46 63 41.5M53 55Q62 62 75 64.5M59 52Q67 59 79 62M65 48Q71 54 78 57",
            inks.paper,
            1.3,
        )
        marks += line("M26 45q3 3 6 0M27 53q3.5 3 6.5-.5M33 60q3.5 2.5 6-1M41 66q3.5 2 6-1.5", inks.paper, 1.2)
    return perch + legs + tail + crest + beak + body + wing + face + marks


def sparrow_outline(colour: str) -> str:
    """The sparrow in one colour, centred on the origin and about 80 wide."""
    feet = line("M44 75L42 84M54 75L53 84M33 85H66", colour, 3)
    return place(fill(_SPARROW, colour) + fill("M25 33L14 39L25 43Z", colour) + feet, -52, -52)


def roundel(fine: bool) -> str:
    """The sparrow in a gold rim, 100 square."""
    gold, cream, chestnut, dark = "#F2C14E", "#FAF6EA", "#B5582A", "#2A1D18"
    ground = gradient("rim", "#FBDD8A", "#CE922C") + gradient("ground", "#226B59", "#0D2F29")
    ground += gradient("breast", "#FFFDF5", "#E6D6B0")
    ground += disc(50, 50, 49.5, "url(#rim)") + disc(50, 50, 46 if fine else 44.5, "url(#ground)")
    if fine:
        ground += place(around(disc(0, -43, 0.6, gold), 60), 50, 50)
    perch = line("M25 85.5L46 84M49.5 83.7L72 81.5", gold, 3.2) + line("M47.6 81.8L47.9 86", gold, 1.6)
    perch += "".join(place(fill(LEAF, "#6CC79B"), 72, 81, turn, scale) for turn, scale in ((-44, 0.56), (-8, 0.4)))
    bird = line("M44 74L41.5 83M55 74L54 82", "#E2A64A", 1.8) + fill("M25.5 33.5L14.5 39L25.5 43Z", gold)
    bird += fill(_SPARROW, "url(#breast)")
    bird += fill("M72 54L93.5 44.5Q96 49 95 53L75 64Z", "#7A3A1E")
    bird += fill("M24.1 36C25 25.5 33.5 19.7 42 20.7C51 21.7 55.5 29 58.5 36L52 42C50 33 40 29 32 32Z", chestnut)
    bird += fill("M23.9 42C27 43 29 46 29.5 50C30 53 28 56 25.6 57.5C23.8 53 23.6 47 23.9 42Z", dark)
    bird += disc(34.5, 36.5, 2.7, dark) + fill("M40 46Q46 45 46 38.5Q49.5 46 44.5 48Q42 48.5 40 46Z", "#7A4A30")
    bird += fill("M58 35.5C64 44 75 50 84 63C72 68 58 67 50 61C42 54 46 43 58 35.5Z", "#D18A3A")
    bird += fill("M52 58.5Q64 58 68.5 46.5Q77 53 84 63C72 68 59 67 52 62Z", "#8F4522")
    bird += line("M50 59Q63 59 68 47", cream, 1.7)
    if fine:
        bird += disc(33.8, 35.6, 0.8, cream) + line(
            "M60 61.5Q68 64 77 63.5M65 58Q71 61 78 61.5M68.5 54L75 58", "#E9B56A", 0.9
        )
        bird += line("M55 43L58.5 47M51.5 48L55 52.5M59.5 42L62.5 45.5", "#6B3118", 1.4)
    return ground + place(perch + bird, 5, 3, scale=0.86)
