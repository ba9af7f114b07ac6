"""Over the hand, a bar for what each discard is worth; under it, which were chosen."""

from collections.abc import Mapping, Sequence

from pygame import FRect

from game.engine.actions import Action, Discard
from game.engine.advice import Option
from game.engine.review import Judged, Thresholds
from game.language import tr
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.replay import grades
from game.ui.replay.judging import loss_figure
from game.ui.table.layout import BADGE_ROW, HAND_BOTTOM, HAND_TOP, Sprite
from game.words import advice as words
from game.words.table import capital

_TALLEST = HAND_TOP - BADGE_ROW.y - 4
_SHORTEST = 3


def draw_worth(
    gui: Gui, hand: Sequence[Sprite], judged: Judged, thresholds: Thresholds, chosen: Mapping[str, Action]
) -> None:
    """A bar is full for the best choice, and halves with each blunder's worth of loss. `chosen` are by label."""
    options: dict[object, Option] = {}
    for option in judged.advice.options:
        if isinstance(option.action, Discard):
            options.setdefault(option.action.tile, option)
    for place, sprite in enumerate(hand):
        if found := options.get(sprite.tile):
            _draw_bar(gui, f"worth {place}", sprite, judged, found, thresholds)
    labelled: set[object] = set()
    for label, action in [*chosen.items(), (tr("Best"), judged.best)]:
        alike = [sprite for sprite in hand if isinstance(action, Discard) and sprite.tile == action.tile]
        if alike and alike[-1].tile not in labelled:
            labelled.add(alike[-1].tile)
            colour = theme.SKY if action == judged.best else grades.COLOURS[judged.grades[action]]
            gui.ring(alike[-1].rect, colour, 3, 10)
            widgets.chip(gui, label, (alike[-1].rect.centerx, HAND_BOTTOM - 4), theme.INK, colour, "centre")


def _draw_bar(gui: Gui, name: str, sprite: Sprite, judged: Judged, option: Option, thresholds: Thresholds) -> None:
    loss, grade = judged.loss_of(option.action), judged.grades[option.action]
    track = FRect(sprite.rect.x + 7, BADGE_ROW.y, sprite.rect.width - 14, _TALLEST)
    height = _SHORTEST + (_TALLEST - _SHORTEST) * 0.5 ** (loss / thresholds.blunder)
    gui.box(track, theme.GLASS, radius=4)
    colour = theme.SKY if option.action == judged.best else grades.COLOURS[grade]
    gui.box(FRect(track.x, track.bottom - round(height), track.width, round(height)), colour, radius=3)
    if option.action == judged.best:
        tip = tr("{tile}: the best choice.", tile=capital(tr(sprite.tile.name)))
    else:
        figure = loss_figure(loss, thresholds)
        tip = tr(
            "{tile}: {figure} {unit} less than the best.",
            tile=capital(tr(sprite.tile.name)),
            figure=figure,
            unit=tr(judged.advice.unit),
        )
    gui.spot(name, track.inflate(14, 4), tip=f"{tip} {words.progress(option)}".strip())
