"""The end of a match: the standings, how they came about, and the best hand."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

import pygame
from pygame import FRect

from game.art.svg import disc, line
from game.engine import events as e
from game.language import mark, tr
from game.records.outline import outcomes
from game.records.save import Save
from game.records.stops import Stops
from game.records.timeline import Timeline
from game.rulebook.names import variant_name, words_of
from game.rulebook.schema import Rules
from game.rulebook.wording import commas
from game.ui.advice.sheet import Sheet
from game.ui.art.raster import render
from game.ui.hands import draw_winning_hand
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.ui.replay import grades
from game.ui.replay.judging import Judging
from game.ui.replay.luck import draw_luck
from game.ui.replay.screen import ReplayScreen
from game.ui.screen import Screen
from game.ui.shell import App
from game.words.retelling import retold
from game.words.table import Cast, capital, hand_count, hand_title, number, ordinal, pattern_names, sentence, signed

_COLOURS = (theme.GOLD, theme.SKY, theme.MINT, theme.CORAL)


class MatchResultScreen(Screen):
    """`again` starts another match like this one, on the same deals if it is given `True`."""

    first_focus = "Home"
    _reviewed = False

    def __init__(self, app: App, cast: Cast, saved: Save, path: Path | None, again: Callable[[bool], object]) -> None:
        super().__init__(app)
        self.cast, self.path, self.again = cast, path, again
        self.timeline = Timeline(saved)
        history = self.timeline.events
        self.end = next(event for event in reversed(history) if isinstance(event, e.MatchEnded))
        self.order = [seat for seat in self.end.order if seat < cast.rules.players]
        self.wins = [event for event in history if isinstance(event, e.Won)]
        self._endings = {seat: [each.ending for each in outcomes(saved.by_hand(), seat)] for seat in self.order}
        self.course = [*(hand.standing.scores for hand in self.timeline.hands), self.end.scores]
        self.seat = cast.people[0] if cast.people else self.order[0]
        """Whose play is looked back on."""
        self.judging = self._judge()
        self._guarded = partial(app.guarded, app.now)
        self._luck_scroll = Scroll()
        self._chart: pygame.Surface | None = None

    def update(self) -> None:
        self.judging.update()

    def close(self) -> None:
        self.judging.close()

    def resumed(self) -> None:
        if self._reviewed:
            self._look_back_on(self.seat)

    def translated(self) -> None:
        self._reviewed = True  # so that the review is taken up afresh on the way back

    def rules_on_show(self) -> Rules:
        return self.cast.rules

    def back(self) -> None:
        self.app.go_home()
        self.app.gui.focus = None  # one Enter too many must not start another game

    def shortcuts(self) -> list[Shortcut]:
        return [Shortcut("enter", tr("Home"), self.back), Shortcut("r", tr("Review"), self._review)]

    def draw(self, gui: Gui) -> None:
        sheet = widgets.centred((1112, 772), gui.bounds)
        widgets.card(gui, sheet)
        area, hands = sheet.inflate(-64, -40), len(self.course) - 1
        gui.text(self._headline(), (area.x, area.y + 28), theme.BANNER, theme.GOLD, bold=True, width=area.width)
        about = f"{variant_name(self.cast.rules.name)}  ·  {hand_count(hands)}"
        if alone := len(self.order) == 1:
            about += "  ·  " + tr("{count} won", count=len(self.wins))
        gui.text(about, (area.x, area.y + 70), colour=theme.QUIET, width=area.width)
        for place, seat in enumerate(() if alone else self.order):
            self._draw_standing(gui, FRect(area.x, area.y + 94 + 62 * place, 480, 56), place, seat)
        left = 0 if alone else 492
        self._draw_chart(gui, FRect(area.x + left, area.y + 94, area.width - left, 242))
        self._draw_luck(gui, FRect(area.x, area.y + 348, 480, 190))
        self._draw_costliest(gui, FRect(area.x + 492, area.y + 348, area.width - 492, 190))
        self._draw_best_hand(gui, FRect(area.x, area.y + 550, area.width, 116))
        foot = FRect(area.x, area.bottom - 52, 220, 50)
        widgets.button(gui, foot, tr("Review"), self._guarded(self._review), icon="eye", key="R")
        foot = foot.move(232, 0)
        widgets.button(
            gui, foot, tr("Rematch"), self._guarded(lambda: self.again(False)), tip=tr("The same table, new tiles")
        )
        widgets.button(gui, foot.move(232, 0), tr("Same deals again"), self._guarded(lambda: self.again(True)))
        widgets.button(
            gui,
            foot.move_to(right=area.right),
            tr("Home"),
            self._guarded(self.back),
            look="main",
            key="Enter",
            name="Home",
        )

    def _judge(self) -> Judging:
        return Judging(self.app, self.timeline.saved, self.seat, wanted=self.app.settings.reviewing)

    def _look_back_on(self, seat: int) -> None:
        self.judging.close()
        self.seat, self._reviewed = seat, False
        self.judging = self._judge()

    def _review(self, step: int | None = None) -> None:
        """The replay takes the review over, from the hands that are done."""
        self.judging.close()
        self._reviewed, stops = True, Stops(self.timeline)
        self.app.push(ReplayScreen(self.app, stops, self.seat, 0 if step is None else stops.of_step(step), self.path))

    def _headline(self) -> str:
        cast = self.cast
        if len(self.order) == 1:
            return tr("{points} points", points=number(self.end.scores[0]))
        if len(cast.people) == 1 and cast.people[0] != self.order[0]:
            place = ordinal(self.order.index(cast.people[0]))
            return cast.says(cast.people[0], mark("You finish {place}"), mark("{name} finishes {place}"), place=place)
        return cast.says(self.order[0], mark("You win the match"), mark("{name} wins the match"))

    def _draw_standing(self, gui: Gui, row: FRect, place: int, seat: int) -> None:
        cast, end = self.cast, self.end
        tip = "" if seat == self.seat else tr("Show this seat's luck and costliest decisions")
        spot = gui.spot(f"standing {seat}", row, partial(self._look_back_on, seat), tip=tip)
        ground = theme.RAISED if seat == self.seat or spot.hovered else theme.CARD
        gui.box(row, ground, theme.RULE if place else theme.GOLD)
        gui.focus_ring(spot, row)
        gui.text(
            ordinal(place), (row.x + 18, row.centery), theme.SCORE, theme.QUIET if place else theme.GOLD, bold=True
        )
        used = gui.text(cast.names[seat], (row.x + 76, row.y + 18), theme.SCORE, bold=True, width=150)
        gui.text(cast.roles[seat], (row.x + 86 + used, row.y + 20), theme.CAPTION, theme.QUIET, width=230 - used)
        won, dealt = self._endings[seat].count("won"), self._endings[seat].count("dealt in")
        record = tr("Won {won}  ·  dealt in {dealt}", won=won, dealt=dealt)
        gui.text(record, (row.x + 76, row.y + 41), theme.CAPTION, theme.QUIET)
        y = row.y + 19 if end.results else row.centery
        gui.text(number(end.scores[seat]), (row.right - 18, y), theme.HEADING, bold=True, align="right")
        if end.results:
            result, colour = (
                tr("{result} with placement", result=signed(round(end.results[seat], 1))),
                theme.gain_colour(end.results[seat]),
            )
            gui.text(result, (row.right - 18, row.y + 42), theme.CAPTION, colour, align="right")

    def _draw_chart(self, gui: Gui, rect: FRect) -> None:
        gui.box(rect, theme.CARD, theme.RULE)
        widgets.caption(gui, tr("Score after each hand"), (rect.x + 18, rect.y + 24))
        plot = FRect(rect.x + 74, rect.y + 50, rect.width - 160, rect.height - 84)
        scores = [scores[seat] for scores in self.course for seat in self.order]
        low, high, hands = min(scores), max(scores), len(self.course) - 1

        def height(score: float) -> float:
            return plot.bottom - plot.height * ((score - low) / (high - low) if high > low else 0.5)

        start = self.course[0][0]
        for score in {start, *(each for each in (low, high) if abs(height(each) - height(start)) > 16)}:
            gui.rule(plot.x, height(score), plot.width, theme.OUTLINE if score == start else theme.RULE)
            gui.text(number(score), (plot.x - 10, height(score)), theme.CAPTION, theme.QUIET, align="right")
        for hand in range(0, hands + 1, 1 + hands // 12):
            at = (plot.x + plot.width * hand / hands, plot.bottom + 20)
            gui.text(str(hand), at, theme.CAPTION, theme.QUIET, align="centre")
        size = gui.pixels(rect).size
        if self._chart is None or self._chart.size != size:
            markup = ""
            for seat in reversed(self.order):
                across = [plot.x - rect.x + plot.width * hand / hands for hand in range(hands + 1)]
                points = [
                    (x * gui.scale, (height(at[seat]) - rect.y) * gui.scale)
                    for x, at in zip(across, self.course, strict=True)
                ]
                markup += line("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points), _COLOURS[seat], 2.5 * gui.scale)
                markup += disc(*points[-1], 4.5 * gui.scale, _COLOURS[seat])
            self._chart = render(markup, size)
        gui.image(self._chart, rect.center)
        y = 0.0
        for place, seat in enumerate(self.order):  # each name by the end of its line, and clear of the others
            y = min(max(y + 17, height(self.end.scores[seat])), rect.bottom - 14 - 17 * (3 - place))
            gui.text(self.cast.names[seat], (plot.right + 12, y), theme.CAPTION, _COLOURS[seat], bold=True, width=68)

    def _draw_box(self, gui: Gui, rect: FRect, title: str) -> None:
        gui.box(rect, theme.CARD, theme.RULE)
        used = widgets.caption(gui, title, (rect.x + 18, rect.y + 22))
        name = self.cast.names[self.seat] * (self.cast.people != (self.seat,))
        gui.text(name, (rect.x + 28 + used, rect.y + 22), theme.CAPTION, theme.QUIET, width=160)

    def _draw_luck(self, gui: Gui, rect: FRect) -> None:
        self._draw_box(gui, rect, tr("Skill and luck"))
        body = FRect(rect.x + 18, rect.y + 36, rect.width - 38, rect.height - 42)
        with gui.scrolling("luck", body, self._luck_scroll) as scroll:
            draw_luck(sheet := Sheet(gui, body.x, scroll.top, body.width), self.judging.luck())
            scroll.bottom = sheet.y - 4

    def _draw_costliest(self, gui: Gui, rect: FRect) -> None:
        judging, findings, rules = self.judging, self.judging.findings, self.cast.rules
        self._draw_box(gui, rect, tr("Costliest decisions"))
        if judging.running:
            widgets.progress_bar(gui, FRect(rect.right - 138, rect.y + 19, 120, 6), judging.progress)
        elif findings.summary.decisions:
            agreement = tr("{agreement:.0%} agreement", agreement=findings.summary.agreement)
            gui.text(agreement, (rect.right - 18, rect.y + 22), theme.CAPTION, theme.QUIET, align="right")
        costliest = findings.review.costliest(3)
        for place, judged in enumerate(costliest):
            row = FRect(rect.x + 8, rect.y + 40 + 47 * place, rect.width - 16, 47)
            spot = gui.spot(f"costliest {place + 1}", row, self._guarded(partial(self._review, judged.step)))
            widgets.button_face(gui, spot, row, "quiet")
            grades.draw_grade(gui, judged.grade, (row.x + 23, row.centery))
            where = hand_title(rules, self.timeline.hands[judged.hand - 1].standing)
            gui.text(where, (row.x + 46, row.centery - 9), theme.CAPTION, bold=True, width=136)
            about = tr("Turn {turn} · {kind}", turn=judged.turn, kind=grades.kind_name(rules, judged.kind))
            gui.text(about, (row.x + 46, row.centery + 9), theme.CAPTION, theme.QUIET, width=136)
            grades.draw_moves(gui, rules, judged, (row.x + 190, row.centery), 190)
            loss = tr("{loss} {unit} lost", loss=findings.figure(judged.loss), unit=tr(findings.review.unit))
            gui.text(loss, (row.right - 10, row.centery), theme.CAPTION, align="right", width=row.width - 396)
        if not costliest:
            area = FRect(rect.x + 18, rect.y + 90, rect.width - 36, 66)
            gui.paragraph(self._why_none(), area, colour=theme.QUIET, align="centre")

    def _why_none(self) -> str:
        judging = self.judging
        if not judging.wanted:
            return tr("The review is off. Choose an advisor in the replay.")
        return (
            sentence(judging.trouble)
            if judging.trouble
            else tr("Reviewing...")
            if judging.running
            else tr("Not one slip")
        )

    def _draw_best_hand(self, gui: Gui, rect: FRect) -> None:
        gui.box(rect, "#16382F", radius=12)
        if not self.wins:
            gui.text(tr("Nobody won a hand."), rect.center, colour=theme.QUIET, align="centre")
            return
        best = max(self.wins, key=lambda won: (won.score.total, won.changes[won.seat]))
        x = rect.x + 30 + widgets.caption(gui, tr("Best hand"), (rect.x + 18, rect.y + 22), theme.GOLD)
        patterns = commas(map(capital, pattern_names(self.cast.rules, best.score)))
        title = retold(self.cast.rules, best.settlement.title)
        worth = f"{best.score.total} {words_of(self.cast.rules).unit}"
        about = "  ·  ".join(filter(None, (self.cast.names[best.seat], worth, title, patterns)))
        gui.text(about, (x, rect.y + 22), width=rect.right - 18 - x)
        draw_winning_hand(gui, best.win, best.score, FRect(rect.x + 16, rect.y + 44, rect.width - 32, 60))
