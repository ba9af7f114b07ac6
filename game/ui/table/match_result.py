"""The end of a match: the standings, how they came about, and the best hand."""

from collections.abc import Callable, Sequence

import pygame
from pygame import FRect

from game.art.svg import disc, line
from game.engine import events as e
from game.rulebook.schema import Rules
from game.ui.art.raster import render
from game.ui.hands import draw_winning_hand
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.screen import Screen
from game.ui.shell import App
from game.words.table import Cast, capital, number, ordinal, signed

_COLOURS = (theme.GOLD, theme.SKY, theme.MINT, theme.CORAL)


class MatchResultScreen(Screen):
    """`again` starts another match like this one, on the same deals if it is given `True`."""

    first_focus = "Home"

    def __init__(
        self, app: App, cast: Cast, history: Sequence[e.Event], end: e.MatchEnded, again: Callable[[bool], object]
    ) -> None:
        super().__init__(app)
        self.cast, self.end, self.again = cast, end, again
        self.order = [seat for seat in end.order if seat < cast.rules.players]
        self.wins = [event for event in history if isinstance(event, e.Won)]
        self.course = [event.standing.scores for event in history if isinstance(event, e.HandStarted)] + [end.scores]
        self._since = app.now
        self._chart: pygame.Surface | None = None

    def rules_on_show(self) -> Rules:
        return self.cast.rules

    def back(self) -> None:
        self.app.go_home()
        self.app.gui.focus = None  # one Enter too many must not start another game

    def shortcuts(self) -> list[Shortcut]:
        return [Shortcut("enter", "Home", self.back)]

    def draw(self, gui: Gui) -> None:
        sheet = widgets.centred((1040, 712), gui.bounds)
        widgets.card(gui, sheet)
        area, hands = sheet.inflate(-72, -48), len(self.course) - 1
        gui.text(self._headline(), (area.x, area.y + 32), theme.BANNER, theme.GOLD, bold=True, width=area.width)
        about = f"{self.cast.rules.name}  ·  {hands} {'hand' if hands == 1 else 'hands'}"
        if alone := len(self.order) == 1:
            about += f"  ·  {len(self.wins)} won"
        gui.text(about, (area.x, area.y + 76), colour=theme.QUIET, width=area.width)
        for place, seat in enumerate(() if alone else self.order):
            self._draw_standing(gui, FRect(area.x, area.y + 108 + 80 * place, 480, 72), place, seat)
        left = 0 if alone else 500
        self._draw_chart(gui, FRect(area.x + left, area.y + 108, area.width - left, 312))
        self._draw_best_hand(gui, FRect(area.x, area.y + 440, area.width, 144))
        foot = FRect(area.x, area.bottom - 56, 220, 50)
        widgets.button(gui, foot, "Rematch", self._guarded(lambda: self.again(False)), tip="The same table, new tiles")
        widgets.button(gui, foot.move(232, 0), "Same deals again", self._guarded(lambda: self.again(True)))
        widgets.button(gui, foot.move_to(right=area.right), "Home", self._guarded(self.back), look="main", key="Enter")

    def _guarded(self, run: Callable[[], object]) -> Callable[[], object]:
        """The second half of a double click on the last card must not press a button here."""
        return lambda: run() if self.app.gui.by_keyboard or self.app.now - self._since > 0.3 else None

    def _headline(self) -> str:
        cast = self.cast
        if len(self.order) == 1:
            return f"{number(self.end.scores[0])} points"
        if len(cast.people) == 1 and cast.people[0] != self.order[0]:
            return f"{cast.does(cast.people[0], 'finish', 'finishes')} {ordinal(self.order.index(cast.people[0]))}"
        return f"{cast.does(self.order[0], 'win')} the match"

    def _draw_standing(self, gui: Gui, row: FRect, place: int, seat: int) -> None:
        cast, end = self.cast, self.end
        gui.box(row, theme.RAISED if seat in cast.people else theme.CARD, theme.RULE if place else theme.GOLD)
        gui.text(
            ordinal(place), (row.x + 18, row.centery), theme.SCORE, theme.QUIET if place else theme.GOLD, bold=True
        )
        used = gui.text(cast.names[seat], (row.x + 76, row.y + 25), theme.SCORE, bold=True, width=150)
        gui.text(cast.roles[seat], (row.x + 86 + used, row.y + 27), theme.CAPTION, theme.QUIET, width=230 - used)
        won, dealt = sum(each.seat == seat for each in self.wins), sum(each.discarder == seat for each in self.wins)
        record = f"Won {won}  ·  dealt in {dealt}"
        gui.text(record, (row.x + 76, row.y + 51), theme.CAPTION, theme.QUIET)
        y = row.y + 25 if end.results else row.centery
        gui.text(number(end.scores[seat]), (row.right - 18, y), theme.HEADING, bold=True, align="right")
        if end.results:
            result, colour = (
                f"{signed(round(end.results[seat], 1))} with placement",
                theme.gain_colour(end.results[seat]),
            )
            gui.text(result, (row.right - 18, row.y + 53), theme.CAPTION, colour, align="right")

    def _draw_chart(self, gui: Gui, rect: FRect) -> None:
        gui.box(rect, theme.CARD, theme.RULE)
        widgets.caption(gui, "Score after each hand", (rect.x + 18, rect.y + 24))
        plot = FRect(rect.x + 74, rect.y + 56, rect.width - 160, rect.height - 92)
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

    def _draw_best_hand(self, gui: Gui, rect: FRect) -> None:
        gui.box(rect, "#16382F", radius=12)
        if not self.wins:
            gui.text("Nobody won a hand.", rect.center, colour=theme.QUIET, align="centre")
            return
        best = max(self.wins, key=lambda won: (won.score.total, won.changes[won.seat]))
        x = rect.x + 30 + widgets.caption(gui, "Best hand", (rect.x + 18, rect.y + 26), theme.GOLD)
        patterns = ", ".join(capital(pattern.name) for pattern in best.score.patterns)
        worth = f"{best.score.total} {self.cast.rules.words.unit}"
        about = "  ·  ".join(filter(None, (self.cast.names[best.seat], worth, best.settlement.title, patterns)))
        gui.text(about, (x, rect.y + 26), width=rect.right - 18 - x)
        draw_winning_hand(gui, best.win, best.score, FRect(rect.x + 16, rect.y + 54, rect.width - 32, 72))
