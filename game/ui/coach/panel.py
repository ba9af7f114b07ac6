"""The coach's words: ranked choices in the side panel, and the notes that lie on the table."""

from collections.abc import Sequence
from functools import partial

from pygame import FRect

from game.engine.actions import Call
from game.engine.advice import Advice, Option
from game.engine.reading import dilemma, standing, weighty
from game.ui.advice import marks
from game.ui.advice.sheet import Sheet, draw_boxed
from game.ui.coach.lesson import Lesson
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.words import advice as words

_RANKED = 3
_NOTE = FRect(76, 80, 294, 162)
_SOLO_NOTE = FRect(730, 248, 218, 0)


class Panel:
    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self._scroll = Scroll()
        self._shown: Lesson | None = None
        self._heights: dict[object, float] = {}

    def draw(self, gui: Gui, area: FRect, shown: Lesson | None, read: Lesson | None, coach: str) -> None:
        """The choices of `shown`, and what was seen of the rivals in `read`."""
        if shown is not self._shown:
            self._shown, self._scroll, self._heights = shown, Scroll(), {}
        with gui.scrolling("coach", area.move_to(width=area.width - 2), self._scroll) as scroll:
            sheet = Sheet(gui, area.x, scroll.top + 4, area.width - 2)
            if read and read.advice and not read.played:
                _draw_dilemma(sheet, read.advice)
            if shown and shown.advice:
                self._draw_choices(sheet, shown, shown.advice)
            elif shown:
                trouble = shown.answer.trouble if shown.answer else ""
                sheet.prose(trouble or f"{coach} is thinking...", theme.ORANGE if trouble else theme.FAINT)
            elif not read:
                sheet.prose("The coach speaks when you have a choice.", theme.FAINT)
            if read and read.advice and read.advice.rivals:
                sheet.y -= 10
                sheet.heading("Opponents")
                sheet.rivals(read.prompt.view, read.advice, self._names, reasons=not shown)
            elif read:
                sheet.prose(f"{coach} does not read opponents. Settings, under Aids, has other coaches.", theme.QUIET)
            scroll.bottom = sheet.y + 6

    def draw_split(self, gui: Gui, option: Option, advice: Advice) -> None:
        """The risk of one discard, rival by rival."""

        def fill(sheet: Sheet) -> None:
            sheet.dangers(option, advice, self._names, weighty(advice, option))
            sheet.y += 2

        rect = _NOTE.move_to(height=Sheet(gui, 0, 0, _NOTE.width).box_height(fill))
        draw_boxed(gui, rect.move_to(bottom=_NOTE.bottom), fill, theme.PANEL, theme.OUTLINE)

    def draw_note(self, gui: Gui, shown: Lesson | None, read: Lesson | None) -> None:
        """With the panel shut: the gist of it."""
        place = _NOTE if len(self._names) > 1 else _SOLO_NOTE
        sheet = Sheet(gui, place.x, place.y, place.width)
        if shown and (advice := shown.advice):
            sheet.boxed(partial(_draw_gist, shown, advice), theme.PANEL, theme.RULE)
        if read and read.advice:
            _draw_dilemma(sheet, read.advice)

    def _draw_choices(self, sheet: Sheet, lesson: Lesson, advice: Advice) -> None:
        """The best three. What was played is always among them."""
        options = list(advice.options[:_RANKED])
        if played := lesson.played_option:
            sheet.prose(*_verdict(lesson, advice, played))
            sheet.y += 2
            options[-1] = options[-1] if played in options else played
        for option in options:
            self._draw_card(sheet, lesson, advice, option)
            sheet.y += 8

    def _draw_card(self, sheet: Sheet, lesson: Lesson, advice: Advice, option: Option) -> None:
        """It is drawn once and kept, since it stands beside tiles that move."""
        gui, name, fill = sheet.gui, f"choice {option.action}", partial(_draw_choice, lesson, advice, option)
        outline = theme.SKY if option is advice.options[0] else theme.OUTLINE if gui.hovered == name else None
        key = lesson.answer, option.action, lesson.played, lesson.opened == option.action, gui.scale, sheet.width
        if key not in self._heights:
            self._heights[key] = sheet.box_height(fill)
        rect = sheet.row(self._heights[key])
        gui.kept((key, outline), rect, theme.PANEL, lambda own: draw_boxed(own, own.bounds, fill, theme.CARD, outline))
        gui.focus_ring(gui.spot(name, rect, partial(_toggle, lesson, option)), rect)


def _draw_dilemma(sheet: Sheet, advice: Advice) -> None:
    if not (found := dilemma(advice)):
        return
    fast, safe = (
        f"{words.action_tiles(each.action)[0]} ({words.risk_text(each.dangers, each.risk, advice.calibrated).lower()})"
        for each in found
    )

    def fill(inner: Sheet) -> None:
        row = inner.row(20)
        inner.gui.icon("warning", (row.x + 8, row.centery), 16, theme.ORANGE)
        inner.gui.text("Speed and safety disagree", (row.x + 22, row.centery), theme.CAPTION, theme.ORANGE, bold=True)
        inner.prose(f"Fastest {fast}, safest {safe}")
        inner.y -= 4

    sheet.boxed(fill, theme.CARD, theme.ORANGE)


def _verdict(lesson: Lesson, advice: Advice, played: Option) -> tuple[str, str]:
    rank = standing(advice, played)
    if rank != "behind":
        return f"Your choice was {'the best' if rank == 'best' else 'about as good as the best'}.", theme.MINT
    best, view = advice.options[0], lesson.prompt.view
    loss = words.amount(best.value - played.value, _places(advice))
    return f"Better by {loss} {advice.unit}: {words.action_text(view, best.action)}", theme.ORANGE


def _draw_gist(lesson: Lesson, advice: Advice, sheet: Sheet) -> None:
    best = advice.options[0]
    if played := lesson.played_option:
        sheet.prose(*_verdict(lesson, advice, played))
    else:
        sheet.prose(words.action_text(lesson.prompt.view, best.action), theme.SKY, theme.BODY)
        sheet.prose(words.progress(best))
    for reason in words.fresh_reasons(played or best)[:1]:
        sheet.prose(reason, theme.QUIET)


def _places(advice: Advice) -> int:
    return words.places_for(option.value for option in advice.options)


def _toggle(lesson: Lesson, option: Option) -> None:
    lesson.opened = None if lesson.opened == option.action else option.action


def _draw_choice(lesson: Lesson, advice: Advice, option: Option, sheet: Sheet) -> None:
    opened = lesson.opened == option.action
    _draw_title(sheet.gui, sheet.row(42), lesson, advice, option)
    sheet.useful(option.useful, one_row=not opened)
    figures = [(each, words.figure_text(each, advice.calibrated)) for each in option.figures]
    if opened:
        for figure, text in figures:
            sheet.pair(figure.name, text)
    else:
        _draw_brief(sheet, [(each.name, text) for each, text in figures if each.unit != "tiles"][:2])
    for reason in words.fresh_reasons(option)[: None if opened else 1 + isinstance(option.action, Call)]:
        sheet.prose(reason)
    if opened:
        sheet.terms(option, advice.unit, _places(advice))
        sheet.y += 2


def _draw_brief(sheet: Sheet, figures: Sequence[tuple[str, str]]) -> None:
    """Figures side by side, each over its name."""
    row = sheet.row(36 * bool(figures))
    for place, (name, text) in enumerate(figures):
        x, width = row.x + place * row.width / 2, row.width / 2 - 4
        sheet.gui.text(text, (x, row.y + 9), theme.CAPTION, theme.GOLD, bold=True, width=width)
        sheet.gui.text(name.lower(), (x, row.y + 24), theme.CAPTION, theme.QUIET, width=width)


def _draw_title(gui: Gui, row: FRect, lesson: Lesson, advice: Advice, option: Option) -> None:
    tiles, best = words.action_tiles(option.action), advice.options[0]
    x = gui.tiles(tiles, (row.x, row.y + 1), 27).right + 8 * bool(tiles)
    end = x + gui.text(words.action_name(lesson.prompt.view, option.action), (x, row.y + 10), bold=True, width=100)
    if option.action == lesson.played:
        end = widgets.chip(gui, "You", (end + 6, row.y + 10), theme.INK, theme.QUIET).right
    if option is best:
        widgets.chip(gui, "Best", (row.right + 2, row.y + 10), theme.INK, theme.SKY, "right")
    else:
        gap = f"{words.amount(option.value - best.value, _places(advice))} {advice.unit}"
        text = "About as good" if standing(advice, option) == "near" else gap
        gui.text(text, (row.right, row.y + 10), theme.CAPTION, theme.QUIET, align="right", width=row.right - end - 6)
    room = row.right - x - 52 * bool(option.dangers)
    gui.text(words.progress(option), (x, row.y + 29), theme.CAPTION, theme.QUIET, width=room)
    if option.dangers:
        place = FRect(row.right - 48, row.y + 21, 52, 18)
        marks.draw_risk(gui, place, option.dangers, option.risk, advice.calibrated)
