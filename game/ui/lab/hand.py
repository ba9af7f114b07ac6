"""The hand on the felt, with a hollow for each tile that it still lacks."""

from functools import partial

from pygame import FRect

from game.engine.actions import Discard
from game.language import tr
from game.tiles import WIND_NAMES, dora_of
from game.ui.advice import marks
from game.ui.art import Tint
from game.ui.kit import theme
from game.ui.kit.gui import Gui
from game.ui.lab import edits
from game.ui.lab.builder import removal_tip
from game.ui.lab.study import Study

_WIDEST = 54
_GAP = 0.25
_SMALLER = {"set": 0.76, "bonus": 0.56}


def draw_hand(gui: Gui, area: FRect, study: Study) -> None:
    """Tiles stand on the foot of `area`. A click takes one out."""
    view, placed = study.view, edits.contents(study.view, edits.HAND)
    lacking = max(0, view.rules.tiles.hand + 1 - edits.size(view))
    held = sum(each.mark not in _SMALLER for each in placed)
    widths = [len(each.tiles) * _SMALLER.get(each.mark, 1) + _GAP * (each.mark == "set") for each in placed]
    width = gui.real(min(_WIDEST, area.width / (sum(widths) + lacking + 2 * _GAP)) - 0.5) / gui.scale
    left = gui.snap(area.x)

    def place(number: int) -> FRect:
        gap = gui.snap(width * _GAP) * (number == held + lacking - 1 and (lacking > 0 or view.drawn is not None))
        return _standing(gui, left + number * width + gap, area.bottom, width)

    for number in range(held, held + lacking):
        gui.box(place(number).inflate(-3, -2), theme.GLASS, radius=6)
    rects, x = [place(number) for number in range(held)], place(held + lacking - 1).right + width * _GAP
    for each in placed[held:]:
        rects.append(_standing(gui, gui.snap(x), area.bottom, gui.snap(width * _SMALLER[each.mark] - 0.5)))
        x += rects[-1].width * len(each.tiles) + width * _GAP * (each.mark == "set")
    _draw_tiles(gui, study, placed, rects)
    if view.offer:
        rect = place(held + lacking - 1)
        gui.tile(view.offer.tile, rect)
        gui.ring(rect, theme.GOLD, 3)
        remove = partial(study.bench.edit, partial(edits.remove_last, zone=edits.Zone("offer")))
        gui.spot(
            "offered",
            rect,
            remove,
            focusable=False,
            tip=tr("On offer from {wind}", wind=tr(WIND_NAMES[view.offer.seat])),
        )
    advice = study.advice(study.leads)
    if advice and advice.options and isinstance(best := advice.options[0].action, Discard):
        alike = [rect for each, rect in zip(placed[:held], rects, strict=False) if each.tiles == (best.tile,)]
        marks.draw_pointer(gui, (alike[-1].centerx, area.bottom + 14), best=True, up=True)


def _standing(gui: Gui, x: float, foot: float, width: float) -> FRect:
    return FRect(x, 0, width, gui.snap(width * 4 / 3)).move_to(bottom=gui.snap(foot))


def _draw_tiles(gui: Gui, study: Study, placed: list[edits.Placed], rects: list[FRect]) -> None:
    """Each of `rects` is the place of the first tile of a lot."""
    dora = {tile.kind for tile in dora_of(study.view.indicators)}
    for each, rect in zip(placed, rects, strict=True):
        for step in range(len(each.tiles)):
            gui.shadow(rect.move(step * rect.width, 0))
    for number, (each, rect) in enumerate(zip(placed, rects, strict=True)):
        whole = rect.move_to(width=rect.width * len(each.tiles))
        spot = gui.spot(f"hand {number}", whole, partial(study.bench.edit, each.remove), tip=removal_tip(each))
        for step, tile in enumerate(each.tiles):
            tint: Tint = "dim" if spot.hovered and not gui.by_keyboard else "plain"
            gui.tile(tile, rect.move(step * rect.width, 0), tint=tint, dora=tile.kind in dora)
    for number, (each, rect) in enumerate(zip(placed, rects, strict=True)):
        gui.focus_ring(gui.spots[f"hand {number}"], rect.move_to(width=rect.width * len(each.tiles)), 5)
