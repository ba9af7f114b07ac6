"""A seat's review as the window follows it. It is made on a thread, and taken up a few times a second."""

from dataclasses import dataclass
from functools import cached_property
from math import floor, log10

from game.engine.review import Analysis, Judged, Review, Reviewer, SkillAndLuck, Summary, Thresholds
from game.errors import SparrowError
from game.records.quiz import Question
from game.records.save import Save
from game.ui import crash
from game.ui.background import in_background
from game.ui.shell import App
from game.words import advice as words

_EVERY = 0.25


def reviewer_of(app: App, saved: Save | None = None) -> Reviewer:
    """By the advisor that the player chose, unless it cannot judge `saved`. This is not for the window's thread."""
    offered = app.roster.advisors_for(saved.setup.rules) if saved else app.roster.advisors
    chosen = app.settings.review_by
    return app.roster.reviewer(chosen * any(entry.spec == chosen for entry in offered), app.settings.review_strictness)


def judged_again(app: App, question: Question) -> Judged | None:
    """The same finding in the language now in use, unless the advisor has changed. Not for the window's thread."""
    saved, before = question.saved, question.judged

    def found() -> Judged | None:
        return next((each for each in analysis.review.decisions if each.step == before.step), None)

    try:
        analysis = reviewer_of(app, saved).analyse(saved.setup.rules, saved.steps, question.view.seat)
        analysis.focus(before.hand)
        analysis.run(lambda: analysis.cancel() if found() else app.between_frames.wait())
    except SparrowError:
        return None
    again = found()
    return again if again and (again.best, again.loss) == (before.best, before.loss) else None


def loss_figure(loss: float, thresholds: Thresholds | None) -> str:
    """With the decimals that give the least graded loss two digits, and none from 100 on."""
    return words.amount(loss, max(0, 1 - floor(log10(thresholds.slip))) if thresholds and loss < 100 else 0)


@dataclass(frozen=True, eq=False)
class Findings:
    """A review so far, with what is worked out from it. Pictures are kept under its identity."""

    review: Review

    @cached_property
    def summary(self) -> Summary:
        return self.review.summary

    @cached_property
    def by_step(self) -> dict[int, Judged]:
        return {each.step: each for each in self.review.decisions}

    @cached_property
    def by_hand(self) -> dict[int, list[Judged]]:
        hands: dict[int, list[Judged]] = {}
        for each in self.review.decisions:
            hands.setdefault(each.hand, []).append(each)
        return hands

    def figure(self, loss: float) -> str:
        return loss_figure(loss, self.review.thresholds)


class Judging:
    """`trouble` is a sentence if the review failed. With `wanted` false, only `luck` is ever worked out."""

    def __init__(self, app: App, saved: Save, seat: int, hand: int = 1, *, wanted: bool = True) -> None:
        self.app, self.saved, self.seat, self.wanted = app, saved, seat, wanted
        self.findings = Findings(Review(by="", seat=seat, hands=saved.hands))
        self.running = wanted
        self.progress = 0.0
        self.trouble = ""
        self._analysis: Analysis | None = None
        self._hand = hand
        self._cancelled = False
        self._due = 0.0
        self._luck: SkillAndLuck | None = None
        self._luck_asked = False
        if wanted:
            app.when_done(in_background(self._run), self._finish)

    def luck(self) -> SkillAndLuck | None:
        """`None` until it is known. The first call sets the work going."""
        if not self._luck_asked:
            self._luck_asked = True
            self.app.when_done(in_background(self._split), lambda luck: setattr(self, "_luck", luck))
        return self._luck

    def focus(self, hand: int) -> None:
        if hand != self._hand:
            self._hand = hand
            if self._analysis:
                self._analysis.focus(hand)

    def update(self) -> None:
        if self.running and self.app.now >= self._due:
            self._due = self.app.now + _EVERY
            self._take_up()

    def close(self) -> None:
        self._cancelled = True
        if self._analysis:
            self._analysis.cancel()

    def _take_up(self) -> None:
        if self._analysis and (review := self._analysis.review) is not self.findings.review:
            self.findings, self.progress = Findings(review), self._analysis.progress
            self.app.gui.redraw()

    def _run(self) -> str:
        try:
            analysis = reviewer_of(self.app, self.saved).analyse(self.saved.setup.rules, self.saved.steps, self.seat)
            self._analysis = analysis
            analysis.focus(self._hand)
            if not self._cancelled:
                analysis.run(self.app.between_frames.wait)
        except Exception as error:
            return crash.explain(error)
        return ""

    def _finish(self, trouble: str) -> None:
        self.running, self.trouble = False, trouble
        self._take_up()

    def _split(self) -> SkillAndLuck:
        try:
            return self.app.roster.reviewer().skill_and_luck(self.saved.setup.rules, self.saved.steps, self.seat)
        except Exception as error:
            return SkillAndLuck(note=crash.explain(error))
