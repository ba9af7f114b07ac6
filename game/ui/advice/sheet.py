"""A column that is filled from the top with the parts of an explanation."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from pygame import FRect

from game.engine.advice import Advice, Danger, Option, Part, Split
from game.engine.view import View
from game.language import tr
from game.tiles import Tile
from game.ui.advice.marks import draw_risk
from game.ui.advice.prose import draw_prose
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.words import advice as words
from game.words.table import capital

_GHOST = "#111C1F80"


class Sheet:
    """Each method draws at `y`, and moves it down."""

    def __init__(self, gui: Gui, x: float, y: float, width: float) -> None:
        self.gui, self.x, self.y, self.width = gui, x, y, width

    @property
    def right(self) -> float:
        return self.x + self.width

    def row(self, height: float) -> FRect:
        """Take the next strip, to draw in."""
        self.y += height
        return FRect(self.x, self.y - height, self.width, height)

    def box_height(self, fill: "Fill") -> float:
        """That of a box round what `fill` draws, which is done out of sight to find it out."""
        trial = Sheet(self.gui, 0, 8, self.width - 24)
        with self.gui.clipped(FRect()):
            fill(trial)
        return self.gui.snap(trial.y + 4)

    def boxed(self, fill: "Fill", ground: str, outline: str | None) -> None:
        draw_boxed(self.gui, self.row(self.box_height(fill)), fill, ground, outline)
        self.y += 8

    def heading(self, text: str, note: str = "") -> None:
        row = self.row(40)
        used = widgets.caption(self.gui, text, (row.x, row.y + 26), theme.GOLD)
        room = row.width - used - 12
        self.gui.text(note, (row.right, row.y + 26), theme.CAPTION, theme.QUIET, align="right", width=room)

    def prose(self, text: str, colour: str = theme.TEXT, size: int = theme.CAPTION) -> None:
        self.y += draw_prose(self.gui, text, FRect(self.x, self.y, self.width, 0), self.gui.reading(size), colour) + 4

    def pair(self, label: str, *values: str, colour: str = theme.TEXT, bold: bool = False, step: float = 70) -> FRect:
        """A label, and values that end `step` apart at the right."""
        gui, row = self.gui, self.row(22)
        left = row.right
        for place, value in enumerate(reversed(values)):
            right = row.right - place * step
            left = right - gui.text(value, (right, row.centery), theme.CAPTION, colour, bold=bold, align="right")
        ink = theme.TEXT if bold else theme.QUIET
        gui.text(label, row.midleft, theme.CAPTION, ink, bold=bold, width=left - row.x - 6)
        return row

    def terms(self, option: Option, unit: str, places: int, *, bars: bool = False) -> None:
        """The terms and their sum. `bars` show which of them weigh."""
        largest = max((abs(term.value) for term in option.terms), default=0) or 1
        for term in option.terms:
            text = words.amount(term.value, places, sign=True)
            row = self.pair(tr(term.name), text, colour=theme.gain_colour(round(term.value, places)))
            if bars:
                length = max(1, 38 * abs(term.value) / largest)
                bar = FRect(row.right - 118 - length * (term.value < 0), row.centery - 3, length, 7)
                self.gui.box(FRect(row.right - 118, row.y, 1, row.height), theme.RULE, radius=0)
                self.gui.box(bar, theme.gain_colour(term.value), radius=1.5)
        self.gui.rule(self.x, self.row(5).centery, self.width)
        self.pair(capital(unit), words.amount(option.value, places), bold=True)

    def useful(
        self,
        copies: Mapping[Tile, int],
        width: float = 20,
        click: Callable[[Tile], object] | None = None,
        *,
        one_row: bool = False,
    ) -> None:
        """Tiles, each over the number of its unseen copies. `one_row` keeps the most plentiful, and counts the rest."""
        gui, step = self.gui, self.gui.snap(width * 1.06)
        per_row, row = max(1, int(self.width / step)), FRect()
        if one_row and len(copies) > per_row:
            kept = sorted(copies, key=lambda tile: -copies[tile])[: per_row - 2]
            rest = sum(count for tile, count in copies.items() if tile not in kept)
            for text, y in (f"+{rest}", width * 2 / 3), (tr("more"), width * 4 / 3 + 9):
                gui.text(text, (self.right + 2, self.y + y), theme.CAPTION, theme.QUIET, align="right")
            copies = {tile: count for tile, count in copies.items() if tile in kept}
        for place, (tile, count) in enumerate(copies.items()):
            if place % per_row == 0:
                row = self.row(width * 4 / 3 + 19 + 6 * bool(click))
            rect = gui.tiles([tile], (row.x + place % per_row * step, row.y), width, "plain" if count else "dim")
            gui.text(str(count), (rect.centerx, rect.bottom + 9), theme.CAPTION, theme.QUIET, align="centre")
            if click and count:
                spot = gui.spot(f"draw {tile}", rect, partial(click, tile), tip=tr("Draw {tile}", tile=tr(tile.name)))
                gui.focus_ring(spot, rect, 4)
                if spot.hovered:
                    gui.ring(rect, theme.SKY, 2, 6)

    def split(self, split: Split, width: float = 26, lit: Sequence[Tile] = ()) -> None:
        """The groups side by side. Missing tiles are faded, and spare ones stand apart with a word beneath."""
        gui, step, gap = self.gui, self.gui.snap(width), width * 0.3
        unlit, row, x = list(lit), self.row(width * 4 / 3 + 8), self.x
        parts = sorted(split.parts, key=lambda part: (part.declared, min(_kinds(part), default=0)))
        for part in parts:
            if x > self.x and x + step * len(_kinds(part)) > self.right:
                row, x = self.row(row.height), self.x
            x = _draw_part(gui, part, FRect(x, row.y, step, gui.snap(width * 4 / 3)), unlit) + gap
        if split.spare:
            label, x = gui.measure(tr("spare"), theme.CAPTION) + 6, x + gap
            if x + label + step * len(split.spare) > self.right:
                row, x = self.row(row.height), self.x
            gui.text(tr("spare"), (x, row.y + width * 2 / 3), theme.CAPTION, theme.QUIET)
            x += label
            for tile in split.spare:
                if x + step > self.right + 1:
                    row, x = self.row(row.height), self.x + label
                x = gui.tiles([tile], (x, row.y), width, "same" if _take(unlit, tile) else "plain").right

    def dangers(self, option: Option, advice: Advice, names: Sequence[str], explained: Sequence[Danger]) -> None:
        """The risk against each rival, and for those `explained` what it rests on."""
        said = ""
        for danger in option.dangers:
            row = self.row(24)
            self.gui.text(names[danger.seat], row.midleft, theme.CAPTION, bold=True, width=row.width - 190)
            draw_risk(self.gui, FRect(row.right - 72, row.y + 2, 72, 20), [danger], danger.chance, advice.calibrated,
                      theme.RAISED)  # fmt: skip
            if not danger.safe and danger.cost:
                cost = tr("costs about {amount}", amount=words.roughly(danger.cost))
                self.gui.text(cost, (row.right - 80, row.centery), theme.CAPTION, theme.QUIET, align="right")
            if danger in explained:
                self.prose(tr("Likewise.") if said and danger.reason == said else danger.reason, theme.QUIET)
                said = danger.reason

    def rivals(self, view: View, advice: Advice, names: Sequence[str], *, reasons: bool = False) -> None:
        for rival in advice.rivals:
            suit = words.collected(rival)
            label = tr("{name}, collecting {suit}", name=names[rival.seat], suit=suit) if suit else names[rival.seat]
            colour = theme.ORANGE if rival.ready >= 0.5 else theme.TEXT
            row = self.pair(label, words.readiness(view, rival, advice.calibrated), colour=colour, bold=reasons)
            if reasons:
                self.prose(" ".join(rival.reasons), theme.QUIET)
            else:
                self.gui.spot(f"rival {rival.seat}", row, tip=" ".join(rival.reasons))


Fill = Callable[[Sheet], object]


def draw_boxed(gui: Gui, rect: FRect, fill: Fill, ground: str, outline: str | None) -> None:
    gui.box(rect, ground, outline)
    fill(Sheet(gui, rect.x + 12, rect.y + 8, rect.width - 24))


def _kinds(part: Part) -> list[int]:
    return [tile.kind for tile in (*part.tiles, *part.missing)]


def _take(tiles: list[Tile], tile: Tile) -> bool:
    if found := tile in tiles:
        tiles.remove(tile)
    return found


def _draw_part(gui: Gui, part: Part, rect: FRect, unlit: list[Tile]) -> float:
    """From the tile's place `rect` onward. Returns where it ends."""
    left = rect.x = gui.real(rect.x) / gui.scale
    tiles = [*((tile, False) for tile in part.tiles), *((tile, True) for tile in part.missing)]
    for tile, missing in sorted(tiles, key=lambda each: each[0].kind):
        gui.tile(tile, rect, tint="same" if not missing and _take(unlit, tile) else "plain")
        if missing:
            gui.box(rect, _GHOST, theme.OUTLINE, rect.width * 0.11)
        rect.x += rect.width
    if part.declared:
        gui.box(FRect(left + 2, rect.bottom + 2, rect.x - left - 4, 3), theme.OUTLINE, radius=1.5)
    return rect.x
