"""The coach's words: ranked choices in the side panel, and the notes that lie on the table."""

from collections.abc import Sequence
from functools import partial

from pygame import FRect

from game.engine.advice import Advice, Option
from game.engine.reading import dilemma, standing, weighty
from game.language import tr
from game.ui.advice.ranking import Ranking, places_of
from game.ui.advice.sheet import Sheet, draw_boxed
from game.ui.coach.lesson import Lesson
from game.ui.kit import theme
from game.ui.kit.gui import Gui, Scroll
from game.ui.table.layout import NOTE, SOLO_NOTE
from game.words import advice as words


class Panel:
    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self._scroll = Scroll()
        self._shown: Lesson | None = None
        self._ranking: Ranking | None = None

    def draw(self, gui: Gui, area: FRect, shown: Lesson | None, read: Lesson | None, coach: str) -> None:
        """The choices of `shown`, and what was seen of the rivals in `read`."""
        if shown is not self._shown:
            self._shown, self._scroll = shown, Scroll()
        with gui.scrolling("coach", area.move_to(width=area.width - 2), self._scroll) as scroll:
            sheet = Sheet(gui, area.x, scroll.top + 4, area.width - 2)
            if read and read.advice and not read.played:
                _draw_dilemma(sheet, read.advice)
            if shown and shown.advice:
                if played := shown.played_option:
                    sheet.prose(*_verdict(shown, shown.advice, played))
                    sheet.y += 2
                self._ranking_of(shown, shown.advice).draw(sheet)
            elif shown:
                trouble = shown.answer.trouble if shown.answer else ""
                sheet.prose(
                    trouble or tr("{coach} is thinking...", coach=coach), theme.ORANGE if trouble else theme.FAINT
                )
            elif not read:
                sheet.prose(tr("The coach speaks when you have a choice."), theme.FAINT)
            if read and read.advice and read.advice.rivals:
                sheet.y -= 10
                sheet.heading(tr("Opponents"))
                sheet.rivals(read.prompt.view, read.advice, self._names, reasons=not shown)
            elif read:
                sheet.prose(
                    tr("{coach} does not read opponents. Settings, under Aids, has other coaches.", coach=coach),
                    theme.QUIET,
                )
            scroll.bottom = sheet.y + 6

    def draw_split(self, gui: Gui, option: Option, advice: Advice) -> None:
        """The risk of one discard, rival by rival."""

        def fill(sheet: Sheet) -> None:
            sheet.dangers(option, advice, self._names, weighty(advice, option))
            sheet.y += 2

        rect = NOTE.move_to(height=Sheet(gui, 0, 0, NOTE.width).box_height(fill))
        draw_boxed(gui, rect.move_to(top=max(4, NOTE.bottom - rect.height)), fill, theme.PANEL, theme.OUTLINE)

    def draw_note(self, gui: Gui, shown: Lesson | None, read: Lesson | None) -> None:
        """With the panel shut: the gist of it."""
        place = NOTE if len(self._names) > 1 else SOLO_NOTE
        sheet = Sheet(gui, place.x, place.y, place.width)
        if shown and (advice := shown.advice):
            sheet.boxed(partial(_draw_gist, shown, advice), theme.PANEL, theme.RULE)
        if read and read.advice:
            _draw_dilemma(sheet, read.advice)

    def _ranking_of(self, lesson: Lesson, advice: Advice) -> Ranking:
        if not (self._ranking and self._ranking.advice is advice and self._ranking.played == lesson.played):
            near = [option.action for option in advice.options if standing(advice, option) != "behind"]
            self._ranking = Ranking(lesson.prompt.view, advice, near, lesson.played)
        return self._ranking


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
        inner.gui.text(
            tr("Speed and safety disagree"), (row.x + 22, row.centery), theme.CAPTION, theme.ORANGE, bold=True
        )
        inner.prose(tr("Fastest {fast}, safest {safe}", fast=fast, safe=safe))
        inner.y -= 4

    sheet.boxed(fill, theme.CARD, theme.ORANGE)


def _verdict(lesson: Lesson, advice: Advice, played: Option) -> tuple[str, str]:
    rank = standing(advice, played)
    if rank != "behind":
        return tr("Your choice was the best.") if rank == "best" else tr(
            "Your choice was about as good as the best."
        ), theme.MINT
    best, view = advice.options[0], lesson.prompt.view
    loss = words.amount(best.value - played.value, places_of(advice))
    return tr(
        "Better by {loss} {unit}: {action_text}",
        loss=loss,
        unit=tr(advice.unit),
        action_text=words.action_text(view, best.action),
    ), theme.ORANGE


def _draw_gist(lesson: Lesson, advice: Advice, sheet: Sheet) -> None:
    best = advice.options[0]
    if played := lesson.played_option:
        sheet.prose(*_verdict(lesson, advice, played))
    else:
        sheet.prose(words.action_text(lesson.prompt.view, best.action), theme.SKY, theme.BODY)
        sheet.prose(words.progress(best))
    for reason in words.fresh_reasons(played or best)[:1]:
        sheet.prose(reason, theme.QUIET)
