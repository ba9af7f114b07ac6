"""The best choices of a decision as a column of cards, each of which opens into its terms."""

from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial

from pygame import FRect

from game.engine.actions import Action, Call
from game.engine.advice import Advice, Option
from game.engine.view import View
from game.language import tr
from game.ui.advice import marks
from game.ui.advice.sheet import Sheet, draw_boxed
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.words import advice as words

_RANKED = 3


@dataclass(eq=False)
class Ranking:
    """`near` are about as good as the best. What was `played` is always shown, and marked with the word `player`."""

    view: View
    advice: Advice
    near: Collection[Action]
    played: Action | None = None
    player: str = ""
    played_second: bool = False
    """Whether it comes right after the best, where there is little room to compare the two."""
    opened: Action | None = None
    _heights: dict[object, float] = field(default_factory=dict)

    def draw(self, sheet: Sheet) -> None:
        gui = sheet.gui
        for option in self._shown():
            name = f"choice {option.action}"
            rect = self._draw_card(sheet, option, gui.hovered == name)
            gui.focus_ring(gui.spot(name, rect, partial(self._toggle, option.action)), rect)
            sheet.y += 8

    def prepare(self, sheet: Sheet) -> bool:
        """Paints one card ahead of `draw`, out of sight. Answers whether there was one left to paint."""
        for option in self._shown():
            if self._key(sheet, option) not in self._heights:
                with sheet.gui.clipped(FRect()):
                    self._draw_card(Sheet(sheet.gui, 0, 0, sheet.width), option, False)
                return True
        return False

    def _shown(self) -> list[Option]:
        best, *rest = self.advice.options
        played = [option for option in rest if option.action == self.played]
        others = [option for option in rest if option.action != self.played][: _RANKED - 1 - len(played)]
        return [best, *(played + others if self.played_second else sorted(played + others, key=rest.index))]

    def _key(self, sheet: Sheet, option: Option) -> Hashable:
        return self, option.action, self.opened == option.action, sheet.gui.scale, sheet.gui.text_scale, sheet.width

    def _draw_card(self, sheet: Sheet, option: Option, hovered: bool) -> FRect:
        """It is drawn once and kept, since it stands beside tiles that move."""
        key, fill = self._key(sheet, option), partial(_draw_choice, self, option)
        outline = theme.SKY if option is self.advice.options[0] else theme.OUTLINE if hovered else None
        if key not in self._heights:
            self._heights[key] = sheet.box_height(fill)
        rect = sheet.row(self._heights[key])
        sheet.gui.kept(
            (key, outline), rect, theme.PANEL, lambda own: draw_boxed(own, own.bounds, fill, theme.CARD, outline)
        )
        return rect

    def _toggle(self, action: Action) -> None:
        self.opened = None if self.opened == action else action


def places_of(advice: Advice) -> int:
    return words.places_for(option.value for option in advice.options)


def _draw_choice(ranking: Ranking, option: Option, sheet: Sheet) -> None:
    advice, opened = ranking.advice, ranking.opened == option.action
    _draw_title(sheet.gui, sheet.row(42), ranking, option)
    sheet.useful(option.useful, one_row=not opened)
    figures = [(each, words.figure_text(each, advice.calibrated)) for each in option.figures]
    if opened:
        for figure, text in figures:
            sheet.pair(tr(figure.name), text)
    else:
        _draw_brief(sheet, [(tr(each.name), text) for each, text in figures if each.unit != "tiles"][:2])
    for reason in words.fresh_reasons(option)[: None if opened else 1 + isinstance(option.action, Call)]:
        sheet.prose(reason)
    if opened:
        sheet.terms(option, tr(advice.unit), places_of(advice))
        sheet.y += 2


def _draw_brief(sheet: Sheet, figures: Sequence[tuple[str, str]]) -> None:
    """Figures side by side, each over its name."""
    row = sheet.row(36 * bool(figures))
    for place, (name, text) in enumerate(figures):
        x, width = row.x + place * row.width / 2, row.width / 2 - 4
        sheet.gui.text(text, (x, row.y + 9), theme.CAPTION, theme.GOLD, bold=True, width=width)
        sheet.gui.text(name.lower(), (x, row.y + 24), theme.CAPTION, theme.QUIET, width=width)


def _draw_title(gui: Gui, row: FRect, ranking: Ranking, option: Option) -> None:
    advice = ranking.advice
    tiles, best = words.action_tiles(option.action), advice.options[0]
    x = gui.tiles(tiles, (row.x, row.y + 1), 27).right + 8 * bool(tiles)
    end = x + gui.text(words.action_name(ranking.view, option.action), (x, row.y + 10), bold=True, width=100)
    if option.action == ranking.played:
        end = widgets.chip(gui, ranking.player or tr("You"), (end + 6, row.y + 10), theme.INK, theme.QUIET).right
    if option is best:
        widgets.chip(gui, tr("Best"), (row.right + 2, row.y + 10), theme.INK, theme.SKY, "right")
    else:
        gap = f"{words.amount(option.value - best.value, places_of(advice))} {tr(advice.unit)}"
        text = tr("About as good") if option.action in ranking.near else gap
        gui.text(text, (row.right, row.y + 10), theme.CAPTION, theme.QUIET, align="right", width=row.right - end - 6)
    room = row.right - x - 52 * bool(option.dangers)
    gui.text(words.progress(option), (x, row.y + 29), theme.CAPTION, theme.QUIET, width=room)
    if option.dangers:
        place = FRect(row.right - 48, row.y + 21, 52, 18)
        marks.draw_risk(gui, place, option.dangers, option.risk, advice.calibrated)
