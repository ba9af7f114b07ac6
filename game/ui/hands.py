"""The picture of a scored hand, for results and for the rules' examples."""

from pygame import FRect

from game.language import tr
from game.scoring.results import Score, Scored, Win
from game.tiles import Tile, dora_of, in_order
from game.ui.kit import theme
from game.ui.kit.gui import Gui

_GAP = 10


def draw_winning_hand(
    gui: Gui, win: Win, score: Score, area: FRect, pointed: Scored | None = None, centred: bool = True
) -> float:
    """The hand in its sets, with the winning tile apart and a line under each claimed set. Returns where it ends.

    The tiles that make the pattern `pointed` are tinted.
    """
    groups = _groups(win, score)
    count, gaps = sum(len(tiles) for _, tiles in groups), _GAP * len(groups)
    width = gui.snap(min(area.height * 3 / 4, int((area.width - gaps) / count) - 1))
    size = (width, gui.snap(width * 4 / 3))
    dora = {tile.kind for tile in dora_of((*win.indicators, *win.hidden_indicators))}
    claimed = [sorted(meld.tiles) for meld in win.melds if meld.is_claimed]
    x = area.centerx - (count * width + gaps) / 2 if centred else area.x
    for position, (place, tiles) in enumerate(groups, 1):
        x = left = gui.snap(x + _GAP * (position == len(groups)))
        for tile in tiles:
            rect = FRect((x, area.centery - size[1] / 2), size)
            lit = pointed is not None and _makes(pointed, place, tile)
            gui.tile(tile, rect, tint="same" if lit else "plain", dora=tile.kind in dora)
            x += width
        if place >= 0 and score.groups[place].declared and sorted(tiles) in claimed:
            line = FRect(left + 2, rect.bottom + 3, x - left - 4, 3)
            gui.box(line, theme.OUTLINE, radius=1.5)
            gui.spot(f"claimed {area.topleft} {place}", line.union(rect), tip=tr("A claimed set"))
        x += _GAP
    gui.ring(rect, theme.GOLD, 2.5, 8)
    return x


def _groups(win: Win, score: Score) -> list[tuple[int, list[Tile]]]:
    """The tiles to draw together, each lot with its place in `score.groups`, or -1 if it has none."""
    groups = [(place, list(group.tiles)) for place, group in enumerate(score.groups)]
    groups = groups or [(-1, list(tiles)) for tiles in (in_order(win.concealed), *(meld.tiles for meld in win.melds))]
    winning = next((place for place, group in enumerate(score.groups) if group.winning), -1)
    if winning >= 0 and win.tile in groups[winning][1]:
        groups[winning][1].remove(win.tile)
    return [*(group for group in groups if group[1]), (winning, [win.tile])]


def _makes(pattern: Scored, group: int, tile: Tile) -> bool:
    return group in pattern.groups or tile in pattern.tiles or not (pattern.groups or pattern.tiles)
