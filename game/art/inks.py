"""The looks that a tile can have, and their colours."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

Tint = Literal["plain", "dim", "same"]
"""`dim` is unplayable or claimed away; `same` is the same kind as the hovered tile."""


class TileStyle(NamedTuple):
    """The player's choices: corner indices, stronger and plainer artwork, and a white dragon with no frame."""

    indices: bool = True
    high_contrast: bool = False
    blank_white: bool = False


@dataclass(frozen=True)
class Inks:
    """What artwork is drawn with. `paper` is the face beneath; `bold` drops ornament and thickens strokes."""

    paper: str = "#FAF6EA"
    bold: bool = False
    black: str = "#1B2430"
    blue: str = "#1A4C9C"
    green: str = "#12683C"
    red: str = "#B8231F"
    amber: str = "#C97A12"


FACES: dict[Tint, str] = {"plain": "#FAF6EA", "dim": "#C9C6BC", "same": "#CDE8FF"}
_STRONG_FACES: dict[Tint, str] = {"plain": "#FFFFFF", "dim": "#BDBDBD", "same": "#B8DEFF"}


def choose_inks(tint: Tint, high_contrast: bool, small: bool) -> Inks:
    if high_contrast:
        return Inks(_STRONG_FACES[tint], True, "#000000", "#062F80", "#004D24", "#A80A0A", "#8F4E00")
    return Inks(FACES[tint], small)
