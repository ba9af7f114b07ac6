"""The review panel, from the top: the advisor, the summary, the graph, the list, and the selected decision."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Literal

from pygame import FRect

from game.engine.review import GRADES, KINDS, Grade, Judged
from game.language import mark, tr
from game.ui.advice.ranking import Ranking
from game.ui.advice.sheet import Sheet
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.ui.replay import grades
from game.ui.replay.graph import draw_graph
from game.ui.replay.judging import Findings, Judging
from game.ui.replay.listing import Filter, Listing, chosen
from game.ui.replay.luck import draw_luck
from game.ui.replay.reel import Reel
from game.ui.screens.dialogs import dropdown
from game.ui.shell import App
from game.ui.table.log import EventLog
from game.words.table import sentence

Page = Literal["decisions", "hands", "log"]

_VIEWS: list[tuple[str, str, Page, Grade | None]] = [
    (mark("Decisions"), mark("Every decision that had more than one answer"), "decisions", None),
    (mark("Slips +"), mark("Slips, mistakes and blunders"), "decisions", "slip"),
    (mark("Mistakes +"), mark("Mistakes and blunders"), "decisions", "mistake"),
    (mark("Blunders"), mark("Only the worst"), "decisions", "blunder"),
    (mark("Hands"), mark("Totals for each hand, and skill and luck"), "hands", None),
    (mark("Log"), mark("What has happened in this hand"), "log", None),
]
_STRICTNESS = {
    mark("Forgiving"): 0.25,
    mark("Lenient"): 0.5,
    mark("Normal"): 1.0,
    mark("Strict"): 2.0,
    mark("Exacting"): 4.0,
}
_NO_REVIEW = mark("No review")
_PLURALS: dict[Grade, str] = {"slip": mark("Slips"), "mistake": mark("Mistakes"), "blunder": mark("Blunders")}


class _Log(EventLog):
    def __init__(self, app: App, reel: Reel) -> None:
        super().__init__(app, reel.playback)
        self._reel = reel

    def text(self) -> str:
        return "".join(f"{line}\n" for line in map(self._reel.cast.tell, self._reel.timeline.events) if line)


class ReviewPanel:
    """It owns the `judging` of the seat on show, and the `filter` that the keys and the quiz follow too."""

    def __init__(self, app: App, reel: Reel, seek: Callable[[int], object]) -> None:
        self.app, self.reel, self.seek = app, reel, seek
        self.filter = Filter()
        self.page: Page = "decisions"
        self.log = _Log(app, reel)
        self.judging = self._begin()
        self._listing = Listing(reel, seek)
        self._shown: tuple[Judged, Ranking] | None = None
        self._coming: tuple[Judged, Ranking] | None = None
        self._drawn_at = -1
        self._marks: tuple[object, dict[int, Grade]] = (None, {})
        self._scroll = Scroll()

    @property
    def findings(self) -> Findings:
        return self.judging.findings

    @property
    def current(self) -> Judged | None:
        """The decision that is open at the stop on show."""
        return self.findings.by_step.get(self.reel.stops.decisions(self.reel.seat).get(self.reel.index, -1))

    @property
    def selected(self) -> Judged | None:
        """The latest decision of this hand."""
        reel = self.reel
        made = reversed(self.findings.by_hand.get(reel.hand.number, ()))
        return next((each for each in made if reel.stops.of_step(each.step) <= reel.index), None)

    def marked(self) -> list[Judged]:
        """The graded decisions that pass the filter, in its order."""
        return chosen(self.findings, replace(self.filter, least=self.filter.least or "slip"))

    def marks(self) -> dict[int, Grade]:
        """The same by their stops."""
        if self._marks[0] is not (marked := self.marked()):
            self._marks = marked, {self.reel.stops.of_step(each.step): each.grade for each in marked if each.grade}
        return self._marks[1]

    def judge_again(self) -> None:
        self.judging.close()
        self.judging = self._begin()

    def draw(self, gui: Gui, area: FRect) -> None:
        sheet = Sheet(gui, area.x, area.y, area.width)
        self._draw_advisor(sheet.row(40))
        if not self.judging.wanted:
            self.log.draw(gui, FRect(area.x, sheet.y + 4, area.width, area.bottom - sheet.y - 4))
            return
        self._draw_summary(gui, sheet.row(58))
        draw_graph(gui, graph := sheet.row(96), self.reel, self.findings, self.seek)
        if self.judging.running:
            widgets.progress_bar(gui, FRect(graph.x, graph.bottom + 2, graph.width, 4), self.judging.progress)
        sheet.y += 8
        self._draw_filters(gui, sheet.row(40))
        rest = FRect(area.x, sheet.y + 4, area.width - 2, area.bottom - sheet.y - 4)
        if self.page == "log":
            self.log.draw(gui, rest)
            return
        above = rest.move_to(height=round(rest.height * (0.38 if self.page == "decisions" else 0.58)))
        self._draw_list(gui, above)
        gui.rule(area.x - 18, above.bottom + 2, area.width + 36)
        below = FRect(rest.x, above.bottom + 4, rest.width, rest.bottom - above.bottom)
        with gui.scrolling("reasons", below, self._scroll) as scroll:
            sheet = Sheet(gui, below.x, scroll.top + 6, below.width)
            if self.page == "decisions":
                self._draw_selected(sheet)
            else:
                widgets.caption(gui, tr("Skill and luck"), sheet.row(28).midleft, theme.GOLD)
                draw_luck(sheet, self.judging.luck())
            scroll.bottom = sheet.y

    def _begin(self) -> Judging:
        reel = self.reel
        return Judging(self.app, reel.timeline.saved, reel.seat, reel.hand.number, wanted=self.app.settings.reviewing)

    def _set(self, **settings: object) -> None:
        for name, value in settings.items():
            self.app.change(name, value)
        self.judge_again()

    def _draw_advisor(self, row: FRect) -> None:
        app, entries = self.app, list(self.app.roster.advisors_for(self.reel.timeline.rules))
        by = self.findings.review.by or app.settings.review_by
        place = next((at for at, entry in enumerate(entries) if entry.spec == by), 0)

        def choose(at: int) -> None:
            self._set(reviewing=True, review_by=entries[at].spec) if at < len(entries) else self._set(reviewing=False)

        labels = [*(tr(entry.label) for entry in entries), tr(_NO_REVIEW)]
        notes = [*(tr(entry.about) for entry in entries), tr("Only the replay")]
        left = row.move_to(width=row.width - 122 * self.judging.wanted)
        dropdown(app, "Advisor", left, labels, place if self.judging.wanted else len(entries), choose, notes)
        if self.judging.wanted:
            self._draw_strictness(FRect(row.right - 116, row.y, 116, row.height))

    def _draw_strictness(self, rect: FRect) -> None:
        levels, now, review = list(_STRICTNESS.values()), self.app.settings.review_strictness, self.findings.review
        notes = []
        if limits := review.thresholds:
            for level in levels:
                slip, mistake, blunder = (
                    f"{float(f'{each * now / level:.2g}'):,g}" for each in (limits.slip, limits.mistake, limits.blunder)
                )
                notes.append(
                    tr(
                        "A slip from about {slip} {unit}, a mistake from {mistake}, a blunder from {blunder}",
                        slip=slip,
                        unit=tr(review.unit),
                        mistake=mistake,
                        blunder=blunder,
                    )
                )
        nearest = min(range(len(levels)), key=lambda at: abs(levels[at] - now))
        dropdown(
            self.app,
            "Thresholds",
            rect,
            list(map(tr, _STRICTNESS)),
            nearest,
            lambda at: self._set(review_strictness=levels[at]),
            notes,
        )

    def _draw_summary(self, gui: Gui, row: FRect) -> None:
        findings, summary = self.findings, self.findings.summary
        unit = tr(summary.unit)
        top, foot, width = row.y + 21, row.y + 43, (row.width - 3 * 40) / 2
        figures = [
            (
                f"{summary.agreement:.0%}",
                tr("agreement"),
                tr(
                    "{agreed} of {decisions} decisions were the advisor's best, or about as good.",
                    agreed=summary.agreed,
                    decisions=summary.decisions,
                ),
            ),
            (
                findings.figure(summary.mean_loss),
                tr("mean loss"),
                tr("In {unit} for each decision: the value of the best choice, less that of the one made.", unit=unit),
            ),
        ]
        for place, (figure, label, tip) in enumerate(figures):
            cell = FRect(row.x + place * (width - 8), row.y + 4, width - 8 + 16 * place, row.height - 8)
            used = gui.text(figure if summary.decisions else "–", (cell.x, top), theme.SCORE, bold=True, width=width)
            if place and gui.measure(unit, theme.CAPTION) < cell.width - used - 4:
                gui.text(unit, (cell.x + used + 4, top + 2), theme.CAPTION, theme.QUIET)
            gui.text(label, (cell.x, foot), theme.CAPTION, theme.QUIET, width=cell.width - 10)
            gui.spot(label, cell, tip=tip * bool(summary.decisions))
        for place, grade in enumerate(GRADES):
            cell = FRect(row.right - 40 * (3 - place) + 2, row.y + 5, 40, row.height - 7)
            least = findings.review.thresholds and findings.figure(getattr(findings.review.thresholds, grade))
            name = tr(_PLURALS[grade])
            tip = tr("{name}: a loss of {least} {unit} or more", name=name, least=least, unit=unit) if least else name
            spot = gui.spot(_PLURALS[grade], cell, partial(self._view, 1 + place), focusable=False, tip=tip)
            widgets.button_face(gui, spot, cell, "quiet")
            gui.text(str(summary.count(grade)), (cell.centerx, top), theme.SCORE, bold=True, align="centre")
            grades.draw_grade(gui, grade, (cell.centerx, foot))

    def _view(self, place: int) -> None:
        _, _, self.page, least = _VIEWS[place]
        self.filter, self._scroll = replace(self.filter, least=least), Scroll()

    def _draw_filters(self, gui: Gui, row: FRect) -> None:
        app, rules, wanted = self.app, self.reel.timeline.rules, self.filter
        half = (row.width - 52) / 2
        place = [view[2:] for view in _VIEWS].index((self.page, wanted.least))
        labels, notes = [tr(view[0]) for view in _VIEWS], [tr(view[1]) for view in _VIEWS]
        dropdown(app, "Show", row.move_to(width=half + 6), labels, place, self._view, notes)
        if self.page == "log":
            return
        absent = {"ready": rules.ready is None, "call": rules.players == 1, "defence": rules.players == 1}
        kinds = [None, *(kind for kind in KINDS if not absent.get(kind) or kind == wanted.kind)]

        def choose(at: int) -> None:
            self.filter = replace(self.filter, kind=kinds[at])

        def toggle_order() -> None:
            self.filter = replace(self.filter, by_loss=not self.filter.by_loss)

        labels = [grades.kind_name(rules, kind) if kind else tr("Any kind") for kind in kinds]
        dropdown(app, "Kind", FRect(row.x + half + 12, row.y, half - 4, 40), labels, kinds.index(wanted.kind), choose)
        rect = FRect(row.right - 40, row.y, 40, 40)
        gui.box(rect, theme.RAISED if wanted.by_loss else None, theme.SKY if wanted.by_loss else None)
        tip = tr("Back to the order of play") if wanted.by_loss else tr("Sort by loss")
        widgets.icon_button(gui, rect, "sort", tip, toggle_order, "Sort by loss")

    def _draw_list(self, gui: Gui, area: FRect) -> None:
        judging = self.judging
        if self.page == "hands":
            self._listing.draw_hands(gui, area, self.findings, self.filter)
        elif chosen(self.findings, self.filter):
            self._listing.draw_decisions(gui, area, self.findings, self.filter, self.selected)
        else:
            empty = tr("Reviewing...") if judging.running else tr("No decision of this seat is like that.")
            gui.text(empty * (not judging.trouble), area.center, theme.CAPTION, theme.FAINT, align="centre")

    def _draw_selected(self, sheet: Sheet) -> None:
        self._follow_selection(sheet)
        if self.judging.trouble:
            sheet.prose(sentence(self.judging.trouble), theme.ORANGE)
        if self._shown is None:
            sheet.prose(tr("Each decision is judged from what this seat could see at the time."), theme.QUIET)
            for note in self.findings.review.notes:
                sheet.prose(note, theme.ORANGE)
            return
        judged, ranking = self._shown
        heading = grades.heading_of(judged.grade, judged.played == judged.best)
        kind = grades.kind_name(self.reel.timeline.rules, judged.kind)
        grades.draw_verdict(sheet, judged.grade, heading, tr("Turn {turn} · {kind}", turn=judged.turn, kind=kind))
        ranking.draw(sheet)

    def _follow_selection(self, sheet: Sheet) -> None:
        """The frame of a seek has enough to do, so new cards are painted in the next few, one in each."""
        judged, reel = self.selected, self.reel
        if judged is None:
            self._shown = None
        elif self._shown is None or self._shown[0] != judged:
            sheet.gui.redraw()
            if self._drawn_at != reel.index:
                self._drawn_at = reel.index
            elif self._coming is None or self._coming[0] != judged:
                view = reel.timeline.table(reel.timeline.before(judged.step)).view(reel.seat)
                ranking = Ranking(
                    view, judged.advice, judged.near_best, judged.played, tr("Played"), played_second=True
                )
                self._coming = judged, ranking
            elif not self._coming[1].prepare(sheet):
                self._shown, self._scroll.offset = self._coming, 0
