"""The list in the review panel: decisions, filtered and sorted, or the totals of each hand."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache, partial
from itertools import groupby

from pygame import FRect

from game.engine.review import GRADES, SIGNS, Grade, Judged, Kind, Summary
from game.language import tr
from game.records.timeline import Hand, Timeline
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.ui.replay import grades
from game.ui.replay.judging import Findings
from game.ui.replay.reel import Reel, hand_initials
from game.words.table import hand_title, signed

_DECISION, _HEADING, _HAND = 40, 28, 44


@dataclass(frozen=True)
class Filter:
    """`least` is the mildest grade to list, or `None` for every decision."""

    least: Grade | None = None
    kind: Kind | None = None
    by_loss: bool = False


@lru_cache(maxsize=8)
def chosen(findings: Findings, wanted: Filter) -> list[Judged]:
    """The decisions that pass the filter, in its order."""
    passed = [
        each
        for each in findings.review.decisions
        if (wanted.least is None or each.is_at_least(wanted.least)) and wanted.kind in (None, each.kind)
    ]
    return sorted(passed, key=lambda each: -each.loss) if wanted.by_loss else passed


@lru_cache(maxsize=2)
def _rows(
    findings: Findings, wanted: Filter, timeline: Timeline
) -> tuple[list[Hand | Judged], list[int], dict[int, int]]:
    """The decisions under the headings of their hands; each row's height; and each row's place, by its first step."""
    rows: list[Hand | Judged] = []
    for hand, decisions in groupby(chosen(findings, wanted), lambda judged: judged.hand):
        rows += [] if wanted.by_loss else [timeline.hands[hand - 1]]
        rows += decisions
    places = {row.step if isinstance(row, Judged) else row.steps.start: place for place, row in enumerate(rows)}
    return rows, [_DECISION if isinstance(row, Judged) else _HEADING for row in rows], places


class Listing:
    """It scrolls by itself whenever the replay moves to another row."""

    def __init__(self, reel: Reel, seek: Callable[[int], object]) -> None:
        self.reel, self.seek = reel, seek
        self._scroll = Scroll()
        self._followed: object = None

    def draw_decisions(
        self, gui: Gui, area: FRect, findings: Findings, wanted: Filter, selected: Judged | None
    ) -> None:
        rows, heights, places = _rows(findings, wanted, self.reel.timeline)
        place = places.get(selected.step if selected else -1, places.get(self.reel.hand.steps.start))
        self._follow((wanted, place, self.reel.hand), heights, place, area)
        top, bottom = area.top, area.bottom
        with gui.scrolling("decisions", area, self._scroll) as scroll:
            for row, height in zip(rows, heights, strict=True):
                scroll.bottom += height
                if not top <= scroll.bottom <= bottom + height:
                    continue
                rect = FRect(area.x - 6, scroll.bottom - height, area.width + 10, height)
                if isinstance(row, Judged):
                    self._draw_decision(gui, rect, findings, row, wanted.by_loss, row is selected)
                else:
                    self._draw_heading(gui, rect, findings, row)

    def draw_hands(self, gui: Gui, area: FRect, findings: Findings, wanted: Filter) -> None:
        """Each hand's loss counts the decisions of the filter's kind."""
        by_hand: dict[int, list[Judged]] = {}
        for judged in chosen(findings, Filter(kind=wanted.kind)):
            by_hand.setdefault(judged.hand, []).append(judged)
        hands = list(self.reel.timeline.hands)
        if wanted.by_loss:
            hands.sort(key=lambda hand: -sum(each.loss for each in by_hand.get(hand.number, ())))
        self._follow((wanted, self.reel.hand), [_HAND] * len(hands), hands.index(self.reel.hand), area)
        with gui.scrolling("hands", area, self._scroll) as scroll:
            for hand in hands:
                rect = FRect(area.x - 6, scroll.bottom, area.width + 10, _HAND)
                scroll.bottom += _HAND
                if rect.bottom >= area.top and rect.top <= area.bottom:
                    self._draw_hand(gui, rect, findings, hand, Summary.of(by_hand.get(hand.number, ())))

    def _follow(self, state: object, heights: list[int], place: int | None, area: FRect) -> None:
        if state != self._followed:
            self._followed, offset = state, self._scroll.offset
            top = sum(heights[: place or 0])
            offset = min(max(offset, top + 2 * _DECISION - area.height), top - _DECISION)
            self._scroll.offset = max(0, min(offset, sum(heights) - area.height))

    def _row(self, gui: Gui, name: str, rect: FRect, index: int, selected: bool) -> None:
        spot = gui.spot(name, rect, partial(self.seek, index), focusable=False)
        if selected or spot.hovered:
            gui.box(rect.inflate(0, -2), theme.RAISED if selected else theme.CARD, theme.SKY if selected else None, 8)

    def _draw_heading(self, gui: Gui, rect: FRect, findings: Findings, hand: Hand) -> None:
        y, loss = rect.bottom - 11, sum(each.loss for each in findings.by_hand[hand.number])
        used = widgets.caption(gui, hand_title(self.reel.timeline.rules, hand.standing), (rect.x + 6, y), theme.GOLD)
        total, room = tr("Loss {figure}", figure=findings.figure(loss)), rect.width - used - 24
        gui.text(total, (rect.right - 6, y), theme.CAPTION, theme.FAINT, align="right", width=room)

    def _draw_decision(
        self, gui: Gui, rect: FRect, findings: Findings, judged: Judged, mixed: bool, selected: bool
    ) -> None:
        reel, y = self.reel, rect.centery
        self._row(gui, f"decision {judged.step}", rect, reel.stops.of_step(judged.step), selected)
        turn = str(judged.turn)
        if mixed:
            turn = f"{hand_initials(reel.timeline.rules, reel.timeline.hands[judged.hand - 1])} · {turn}"
        gui.text(turn, (rect.x + 8, y), theme.CAPTION, theme.QUIET)
        right = rect.right - 40
        if (figure := findings.figure(judged.loss)) != findings.figure(0):
            colour = theme.TEXT if judged.grade else theme.FAINT
            right -= gui.text(figure, (right, y), theme.CAPTION, colour, align="right")
        x = rect.x + (60 if mixed else 34)
        grades.draw_moves(gui, reel.timeline.rules, judged, (x, y), right - x - 6)
        grades.draw_grade(gui, judged.grade, (rect.right - 19, y))

    def _draw_hand(self, gui: Gui, rect: FRect, findings: Findings, hand: Hand, summary: Summary) -> None:
        reel, top, foot = self.reel, rect.y + 14, rect.y + 31
        self._row(
            gui,
            f"hand total {hand.number}",
            rect,
            reel.stops.firsts[hand.number - 1],
            hand is reel.hand,
        )
        gui.text(
            hand_title(reel.timeline.rules, hand.standing),
            (rect.x + 8, top),
            theme.CAPTION,
            bold=True,
            width=rect.width - 90,
        )
        if (change := reel.timeline.gain(hand, reel.seat)) is not None:
            colour = theme.gain_colour(change)
            gui.text(signed(change), (rect.right - 8, top), theme.CAPTION, colour, bold=True, align="right")
        if hand.number not in findings.review.done:
            gui.text(tr("Not reviewed"), (rect.x + 8, foot), theme.CAPTION, theme.FAINT)
            return
        x = rect.right - 8
        for grade in reversed(GRADES):
            if count := summary.count(grade):
                label = f"{count} {SIGNS[grade]}"
                x -= gui.text(label, (x, foot), theme.CAPTION, grades.COLOURS[grade], bold=True, align="right") + 10
        loss = tr("Loss {figure}", figure=findings.figure(summary.loss))
        gui.text(loss, (rect.x + 8, foot), theme.CAPTION, theme.QUIET, width=x - rect.x - 8)
