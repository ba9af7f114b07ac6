"""The pictures on flowers, seasons and animals."""

import math
from collections.abc import Callable

from game.art.birds import LEAF
from game.art.brush import paint
from game.art.inks import Inks
from game.art.svg import around, disc, fill, line, place


def _fine(markup: str, inks: Inks) -> str:
    return "" if inks.bold else markup


def _plum(inks: Inks) -> str:
    branch = paint("12,116,11 30,100,8 42,78,7 62,58,5 72,32,4 84,10,1.5; 30,100,6 54,104,4.5 88,94,1.5", inks.black)
    blossom = (
        around(disc(0, -15, 13, inks.paper), 5) + around(disc(0, -15, 10.5, inks.red), 5) + disc(0, 0, 10, inks.red)
    )
    blossom += disc(0, 0, 4.5, inks.paper)
    blossom += _fine(around(line("M0-4V-12", inks.paper, 1.1) + disc(0, -13, 1.7, inks.paper), 5), inks)
    buds = disc(86, 13, 5, inks.red) + disc(90, 92, 4.5, inks.red)
    return (
        branch
        + buds
        + place(blossom, 36, 58, 8, 1.15)
        + place(blossom, 77, 39, 40, 0.68)
        + place(blossom, 68, 96, 20, 0.62)
    )


def _orchid(inks: Inks) -> str:
    leaves = paint(
        "46,120,3 36,92,7 20,72,6 3,70,1; 50,120,3 62,92,7 80,76,7 97,82,1; 44,120,3 28,106,6 6,104,1;"
        "52,120,3 70,108,6 92,110,1; 48,120,3 46,90,3.5 55,56,3",
        inks.green,
        inks.bold,
    )
    petal = fill("M0-3C-11-13-8-27 0-37C8-27 11-13 0-3Z", inks.blue) + _fine(line("M0-11V-25", inks.paper, 1.2), inks)
    flower = "".join(
        place(petal, turn=turn, scale=scale) for turn, scale in ((0, 1), (66, 0.9), (-66, 0.9), (128, 0.8), (-128, 0.8))
    )
    flower += disc(0, 0, 7.5, inks.paper) + fill("M0-5C8-5 8 8 0 15C-8 8-8-5 0-5Z", inks.red)
    return leaves + place(flower, 57, 40, 12)


def _chrysanthemum(inks: Inks) -> str:
    leaf = fill("M0 0Q4-12 12-8Q18-16 24-8Q32-10 38 0Q32 10 24 8Q18 16 12 8Q4 12 0 0Z", inks.green)
    leaf += _fine(line("M5 0H29", inks.paper, 1.3), inks)
    stem = line("M52 80Q48 102 51 121", inks.green, 4.5) + place(leaf, 51, 113, -24) + place(leaf, 49, 110, 196)
    petal = line("M0-8C-6-20-9-41 0-42C9-41 6-20 0-8Z", inks.paper, 1.8, inks.amber)
    head = around(petal, 12 if inks.bold else 18) + _fine(place(around(petal, 12, 15), scale=0.62), inks)
    return stem + place(head + disc(0, 0, 12, inks.paper) + disc(0, 0, 9.5, inks.red), 52, 46)


def _bamboo(inks: Inks) -> str:
    stalk = paint("36,121,12 36,106,9 38,90,11; 38,78,11 39,63,8.5 42,48,10; 43,37,10 46,22,7.5 50,7,9", inks.green)
    sprays = (
        (46, 42, -34, 1.4),
        (47, 43, 2, 1.4),
        (46, 45, 38, 1.3),
        (44, 84, 4, 1.4),
        (43, 86, 42, 1.3),
        (33, 83, 138, 1.1),
        (33, 81, 205, 0.9),
    )
    return stalk + "".join(place(fill(LEAF, inks.green), x, y, turn, scale) for x, y, turn, scale in sprays)


def _spring(inks: Inks) -> str:
    leaves = fill("M52 66C48 36 66 16 96 16C98 46 80 66 52 66Z", inks.green)
    leaves += fill("M47 80C22 84 4 68 4 42C30 40 48 54 47 80Z", inks.green)
    veins = line("M58 59Q68 42 84 29M41 74Q30 60 16 52", inks.paper, 2.6 if inks.bold else 1.8)
    soil = fill("M16 120Q28 103 50 103Q72 103 84 120Z", inks.amber)
    return line("M50 106Q46 82 54 63", inks.green, 6) + leaves + veins + soil


def _summer(inks: Inks) -> str:
    rays = around(fill("M-6.5-30Q-5-41 2-50Q1-40 6.5-30Z", inks.amber), 12)
    return place(
        rays + disc(0, 0, 26, inks.red) + _fine(line("M-18-4A18.5 18.5 0 0 1-4-18", inks.paper, 2.2), inks), 50, 64
    )


def _autumn(inks: Inks) -> str:
    lobes = ((0, 1), (42, 0.88), (-42, 0.88), (86, 0.68), (-86, 0.68), (130, 0.4), (-130, 0.4))
    lobe = fill("M0 4C-12-10-14-26-10-38L-7-36Q-5-52 0-66Q5-52 7-36L10-38C14-26 12-10 0 4Z", inks.red)
    leaf = "".join(place(lobe, turn=turn, scale=scale) for turn, scale in lobes)
    veins = "".join(place(line("M0 0V-42", inks.paper, 1.6), turn=turn, scale=scale) for turn, scale in lobes[:5])
    return place(line("M0 0Q1 26-6 42", inks.red, 4.5) + leaf + _fine(veins, inks), 50, 76, 10, 1.04)


def _winter(inks: Inks) -> str:
    arm = line("M0 0V-49M-12-42L0-31L12-42", inks.blue, 6.5 if inks.bold else 4.8)
    arm += _fine(line("M0-19L16.5-9.5", inks.blue, 3.2), inks)
    return place(around(arm, 6), 50, 64)


def _cat(inks: Inks) -> str:
    body = fill("M28 52C22 66 20 82 25 98L25 112Q17 114 19 120H68C84 116 84 92 74 78C68 68 60 62 57 50Z", inks.black)
    head = fill("M15 32L14 5L32 17Q41 14 50 17L68 5L67 32C72 48 57 58 41 58C25 58 10 48 15 32Z", inks.black)
    tail = line("M66 116C96 118 94 94 90 82C86 70 88 62 94 59", inks.black, 7)
    eye = fill("M-7 0Q0-8 7 0Q0 7-7 0Z", inks.paper) + line("M0-2.5V2", inks.black, 2.6)
    face = place(eye, 29, 35, 12) + place(eye, 53, 35, -12) + fill("M37.5 43H44.5L41 47.5Z", inks.paper)
    collar = line("M27 58Q42 66 59 56", inks.red, 5) + disc(42, 68, 5, inks.amber)
    lines = line("M18 44L3 42M19 48L5 52M64 44L79 42M63 48L77 52", inks.black, 1.2)
    lines += line("M39 92V118M72 92C56 88 50 104 56 114H51", inks.paper, 1.5)
    return tail + body + head + face + collar + _fine(lines, inks)


def _mouse(inks: Inks) -> str:
    tail = paint("84,88,5.5 94,101,5 82,115,4.5 54,112,3.5 32,112,2.5 18,120,1", inks.red, inks.bold)
    body = fill(
        "M5 52C14 40 28 32 42 36C66 30 90 50 89 78C88 94 76 99 62 99H38"
        "Q36 92 46 91C38 84 34 74 34 66C24 64 12 60 5 52Z",
        inks.blue,
    )
    ears = disc(31, 24, 11.5, inks.blue) + disc(52, 26, 17, inks.paper) + disc(52, 26, 15, inks.blue)
    ears += line("M46 33C42 21 55 14 60 24", inks.paper, 3 if inks.bold else 2)
    face = (
        disc(26, 47, 4.2, inks.paper)
        + disc(25.5, 47, 2.4, inks.black)
        + disc(5.5, 52, 4, inks.red)
        + line("M38 72L27 77L22 73", inks.blue, 5)
    )
    lines = line("M13 56L5 68M16 57L14 70M12 46L6 36", inks.blue, 1.2) + line(
        "M74 68C58 62 48 78 56 91", inks.paper, 1.6
    )
    return tail + body + ears + face + _fine(lines, inks)


def _rooster(inks: Inks) -> str:
    tail = paint(
        "58,66,7 62,36,9 78,20,8 96,28,1; 62,68,7 72,46,9 88,42,7 97,58,1; 64,72,7 80,62,8 91,69,6 92,88,1", inks.green
    )
    comb = disc(19, 14, 5.5, inks.red) + disc(27, 9.5, 6.5, inks.red) + disc(35, 14, 6, inks.red)
    comb += fill("M17 30C9 40 14 47 19 45C24 43 23 36 17 30Z", inks.red) + fill("M17 21L4 27L17 31Z", inks.black)
    body = fill(
        "M15 26C15 12 36 11 39 26C41 42 48 56 62 56C74 56 76 68 72 78"
        "C68 92 56 98 46 98C26 96 13 80 17 60C20 48 22 40 15 26Z",
        inks.amber,
    )
    wing = line("M31 64C44 58 58 66 68 74C58 88 32 88 31 64Z", inks.paper, 1.8, inks.red)
    legs = line("M41 96L39 117M29 119L39 117L46 120M53 95L57 117M49 120L57 117L65 119", inks.black, 3.4)
    lines = line("M20 52L25 58L29 51L35 56L38 48L44 52M41 70Q49 75 59 75M40 76Q46 80 53 80", inks.paper, 1.3)
    return tail + legs + comb + body + wing + disc(24, 24, 2.6, inks.black) + _fine(lines, inks)


def _centipede(inks: Inks) -> str:
    count = 8 if inks.bold else 12
    pair = line("M-21 6Q-17-1-9 0H9Q17-1 21 6", inks.black, 3.4 if inks.bold else 2.2)
    plate = line("M-10.5 0C-10.5-9.5 10.5-9.5 10.5 0C10.5 9.5-10.5 9.5-10.5 0Z", inks.paper, 1.2, inks.red)
    legs = plates = ""
    for step in range(count):
        along = 1 - step / (count - 1)
        phase = 5.4 * along + 0.9
        x, y, turn = 50 + 11 * math.sin(phase), 31 + 78 * along, -math.degrees(math.atan(0.76 * math.cos(phase)))
        girth = 1.05 - 0.3 * along**3
        legs += place(pair, x, y, turn, girth)
        plates += place(plate, x, y, turn, girth)
    feelers = line("M49 16Q42 3 28 7M57 15Q62 1 76 4M50 111Q50 119 55 123M53 110Q60 115 68 115", inks.black, 2.4)
    head = disc(54, 21, 10, inks.black) + disc(49.5, 19.5, 1.9, inks.paper) + disc(57, 17, 1.9, inks.paper)
    return legs + feelers + plates + head


BONUS_PICTURES: tuple[Callable[[Inks], str], ...] = (
    *(_plum, _orchid, _chrysanthemum, _bamboo),
    *(_spring, _summer, _autumn, _winter),
    *(_cat, _mouse, _rooster, _centipede),
)
"""What draws each bonus tile, in the order of the tiles."""
