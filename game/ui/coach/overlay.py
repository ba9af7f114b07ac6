"""What the coach puts on the table: arrows over the hand, badges beneath it, and rings round the evidence."""

from collections.abc import Sequence

from pygame import FRect

from game.engine.actions import Discard
from game.engine.advice import Advice, Danger, Option
from game.engine.reading import band, standing
from game.language import tr
from game.tiles import mask_of
from game.ui.advice import marks
from game.ui.kit import theme
from game.ui.kit.gui import Gui
from game.ui.table.controls import Controls
from game.ui.table.layout import BADGE_ROW, HAND_BOTTOM, Sprite
from game.words import advice as words

_MOST_MARKED = 4
_READY_BUTTON = "ready"


def draw_hints(gui: Gui, controls: Controls, advice: Advice) -> None:
    """Once the player has chosen to declare ready, the advice is among the discards that do so."""
    declaring = [each for each in advice.options if isinstance(each.action, Discard) and each.action.ready]
    if controls.declaring and declaring:
        advice = Advice(unit=tr(advice.unit), options=tuple(declaring))
    marked = [each for each in advice.options[:_MOST_MARKED] if standing(advice, each) != "behind"]
    places: dict[str, tuple[FRect, Option]] = {}
    for option in marked:
        for name, rect in _places(gui, controls, option).items():
            places.setdefault(name, (rect, option))
    taken: list[FRect] = []
    for name, (rect, option) in places.items():
        best, is_button = option is marked[0], name in gui.spots
        if is_button:
            gui.ring(rect, theme.SKY, 3 if best else 1.5, 12)
        room = FRect(0, BADGE_ROW.y, marks.POINTER_WIDTHS[best], BADGE_ROW.height).move_to(centerx=rect.centerx)
        if room.collidelist(taken) < 0:  # a button's arrow gives way to that of a tile beneath it
            follows = option in declaring and not (is_button or controls.declaring)
            taken.append(
                marks.draw_pointer(
                    gui, room.center, best=best, up=is_button, label=tr("Then") if follows else tr("Best")
                )
            )
            tip = " ".join(words.fresh_reasons(option)[:1]) if best else tr("About as good as the best.")
            gui.spot(f"{'best' if best else 'near'}: {name}", room, tip=tip)


def draw_dangers(gui: Gui, controls: Controls, advice: Advice) -> None:
    options = {option.action: option for option in advice.options if option.dangers}
    for sprite in controls.stage.own_hand():
        if (discard := controls.discard_of(sprite.held)) and (option := options.get(discard)):
            rect = FRect(sprite.rect.x + 1, HAND_BOTTOM - 11, sprite.rect.width - 2, 18)
            marks.draw_risk(gui, rect, option.dangers, option.risk, advice.calibrated, theme.PANEL)


def draw_evidence(gui: Gui, sprites: Sequence[Sprite], dangers: Sequence[Danger]) -> None:
    """Rings the tiles that each danger rests on: the rival's own if they show any, or else anyone's."""
    for danger in sorted(dangers, key=lambda danger: danger.safe):
        kinds, level = mask_of(danger.evidence), band([danger], danger.chance)
        shown = [
            each for each in sprites if each.zone in ("river", "meld", "indicator") and kinds >> each.tile.kind & 1
        ]
        own = [each for each in shown if each.seat == danger.seat and each.zone != "indicator"]
        for sprite in own or shown:
            gui.ring(sprite.rect, theme.SKY if level == "low" else marks.COLOURS[level], 3, 7)


def _places(gui: Gui, controls: Controls, option: Option) -> dict[str, FRect]:
    """The tile and the button that the player would press, by name."""
    action, places = option.action, {}
    if isinstance(action, Discard):
        alike = [sprite.rect for sprite in controls.stage.own_hand() if sprite.tile == action.tile]
        places = {str(action.tile): rect for rect in alike[-1:]}
    button = _READY_BUTTON if isinstance(action, Discard) and action.ready else str(action)
    if spot := gui.spots.get(button):
        places[button] = FRect(gui.logical(spot.rect.topleft), [side / gui.scale for side in spot.rect.size])
    return places
