"""The quiz: a mistake is met again at the table, with the table's own controls, and the answer is kept back."""

from collections.abc import Sequence
from functools import partial

from msgspec.structs import replace
from pygame import FRect

from game.engine.actions import Action
from game.engine.position import format_position
from game.engine.review import Judged
from game.language import in_use, tr
from game.records.quiz import Attempt, Question, Quiz
from game.records.stops import stops_of
from game.records.timeline import Timeline
from game.rulebook.names import variant_name
from game.ui.advice.ranking import Ranking
from game.ui.advice.sheet import Sheet
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Run, Scroll
from game.ui.lab.screen import LabScreen
from game.ui.lane import Lane
from game.ui.replay import grades
from game.ui.replay.judging import judged_again, loss_figure
from game.ui.replay.reel import cast_of
from game.ui.replay.worth import draw_worth
from game.ui.screens.dialogs import Menu
from game.ui.shell import App
from game.ui.table import layout
from game.ui.table.controls import Controls
from game.ui.table.frame import StageScreen, Tool
from game.ui.table.log import EventLog
from game.ui.table.messages import Prompt, Rewound
from game.ui.table.playback import Playback
from game.ui.table.stage import Stage
from game.ui.table.status import draw_status
from game.ui.table.worker import prompt_for
from game.words import advice as words

_MARK = 28


class QuizScreen(StageScreen):
    """`attempt` is the answer on show, if any. There must be a question, and the kernels must be loaded."""

    def __init__(self, app: App, questions: Sequence[Question]) -> None:
        super().__init__(app)
        self._prompts: Lane[Prompt] = Lane(app)
        self._retellings: Lane[Judged | None] = Lane(app)
        self._tongue = in_use()
        """That in which the questions were judged."""
        self._begin(questions)

    @property
    def title(self) -> str:
        return tr("Quiz")

    def update(self) -> None:
        self.stage.playback.pace = self.app.speed
        self.controls.update()

    def translated(self) -> None:
        self.stage.playback.retell()
        self._retell()

    def close(self) -> None:
        self._prompts.drop()
        self._retellings.drop()

    def back(self) -> None:
        if not (self.shut_drawer() or self.controls.back()):
            self.app.pop()

    def clicked(self, button: int) -> None:
        self.controls.clicked(button)

    def shortcuts(self) -> list[Shortcut]:
        if self.attempt is None:
            keys = [*self.controls.shortcuts(), Shortcut("s", tr("Skip"), self._next)]
        else:
            keys = [
                Shortcut("enter", tr("Next"), self._guarded(self._next)),
                Shortcut(self.app.settings.key("undo"), tr("Try again"), self._pose),
                Shortcut("g", tr("See it in the game"), self._open_replay),
                Shortcut(self.app.settings.key("lab"), tr("Open in the lab"), self._open_lab),
            ]
        return [*keys, *super().shortcuts()]

    def tools(self) -> list[Tool]:
        return [
            Tool(
                "flask", tr("Open in the lab"), self.app.settings.key("lab"), self._open_lab if self.attempt else None
            ),
            Tool("book", tr("Rules"), "f1", self.open_rules),
            self.panel_tool(),
            Tool("close", tr("Close the quiz"), "escape", self.app.pop),
        ]

    def draw_stage(self, gui: Gui) -> None:
        question, attempt = self._question, self.attempt
        self.controls.mark_tiles(gui)
        if attempt:
            self.stage.lifts = {}
        self.stage.draw(gui)
        outline = grades.COLOURS[attempt.grade] if attempt else None
        grades.draw_note(gui, question.saved.setup.rules, self._draw_note, theme.PANEL, outline)
        if attempt is None:
            if self.app.settings.show_waits:
                draw_status(gui, self.controls)
            self.controls.draw(gui)
            skip = FRect(layout.TOGGLES.x, layout.TOGGLES.bottom - 40, layout.TOGGLES.width, 40)
            widgets.button(gui, skip, tr("Skip"), self._next, key="S", size=theme.BODY)
            return
        chosen = {tr("You"): attempt.action, tr("Played"): question.judged.played}
        draw_worth(gui, self.stage.own_hand(), question.judged, question.thresholds, chosen)
        rect = layout.CLAIM_BAR.move_to(width=180).move_to(right=layout.CLAIM_BAR.right)
        label = tr("Next") if self.quiz.index + 1 < len(self.quiz.questions) else tr("Finish")
        widgets.button(gui, rect, label, self._guarded(self._next), look="main", key="Enter", name="Next")
        widgets.button(gui, rect.move(-188, 0), tr("Try again"), self._guarded(self._pose), icon="undo")
        rect = rect.move_to(x=layout.CLAIM_BAR.x, width=240)
        widgets.button(gui, rect, tr("See it in the game"), self._guarded(self._open_replay), key="G", size=theme.BODY)

    def draw_panel(self, gui: Gui, area: FRect) -> None:
        quiz, sheet = self.quiz, Sheet(gui, area.x, area.y, area.width)
        row = sheet.row(36)
        gui.text(
            tr("{number} of {count}", number=self._place + 1, count=len(quiz.questions)),
            row.midleft,
            theme.SCORE,
            bold=True,
        )
        gui.text(
            tr("{score} right", score=quiz.score),
            row.midright,
            colour=theme.MINT if quiz.score else theme.QUIET,
            align="right",
        )
        self._draw_progress(gui, sheet.row(_MARK + 10))
        gui.rule(area.x - 18, sheet.y + 4, area.width + 36)
        rest = FRect(area.x, sheet.y + 6, area.width - 2, area.bottom - sheet.y - 6)
        if self._ranking is None:
            self._log.draw(gui, rest)
            return
        with gui.scrolling("reasons", rest, self._scroll) as scroll:
            sheet = Sheet(gui, rest.x, scroll.top + 10, rest.width)
            self._ranking.draw(sheet)
            scroll.bottom = sheet.y

    def _begin(self, questions: Sequence[Question]) -> None:
        self.quiz = Quiz(questions)
        self._pose()

    def _pose(self) -> None:
        app, question = self.app, self.quiz.current
        assert question
        self._question, self._place, self._scroll = question, self.quiz.index, Scroll()
        self.attempt: Attempt | None = None
        self._ranking: Ranking | None = None
        timeline, step = Timeline(question.saved), question.judged.step
        position, seat = timeline.before(step), timeline.steps[step].seat or 0
        playback = Playback(cast_of(question.saved, app.roster, seat), app.sounds.play)
        playback.receive(Rewound(timeline.events[timeline.hand_at(position).events.start : position]))
        self.stage, self._log = Stage(playback), EventLog(app, playback)
        self.controls = Controls(app, self.stage, self._answered)
        self._prompts.run(
            lambda: prompt_for(question.choice.decision, question.view, revisited=True),
            partial(setattr, playback, "prompt"),
        )
        self._retell()
        app.gui.focus = None

    def _retell(self) -> None:
        """A finding holds sentences, so another language needs it made again."""
        question = self._question

        def keep(again: Judged | None) -> None:
            if again and question is self._question:
                self._explain(replace(question.judged, reason=again.reason, advice=again.advice))

        self._explain(question.judged)
        if in_use() != self._tongue:
            self._retellings.run(partial(judged_again, self.app, question), keep)

    def _explain(self, judged: Judged) -> None:
        view, attempt, self._judged = self._question.view, self.attempt, judged
        self._ranking = Ranking(view, judged.advice, judged.near_best, attempt.action) if attempt else None

    def _answered(self, _prompt: Prompt, action: Action, _automatic: bool) -> None:
        self._since = self.app.now
        self.attempt = self.quiz.answer(action)
        self._explain(self._judged)
        self.app.sounds.play("bonus" if self.attempt.right else "discard")

    def _guarded(self, run: Run) -> Run:
        return self.app.guarded(self._since, run)

    def _next(self) -> None:
        self.quiz.advance()
        if self.quiz.current:
            self._pose()
            return
        quiz, app = self.quiz, self.app
        entries: list[tuple[str, Run]] = [(tr("Close the quiz"), app.pop)]
        if quiz.missed:
            entries.insert(0, (tr("Try the rest again"), partial(self._begin, quiz.missed)))
        about = tr("Only the first answer to each counts.") if quiz.missed else tr("Every one, at the first try.")
        app.push(Menu(app, tr("{score} of {count} right", score=quiz.score, count=len(quiz.questions)), about, entries))
        quiz.index = self._place  # Esc comes back to the last question

    def _open_replay(self) -> None:
        from game.ui.replay.screen import ReplayScreen  # which opens quizzes

        question = self._question
        stops = stops_of(question.saved)
        self.app.push(
            ReplayScreen(self.app, stops, question.view.seat, stops.of_step(question.judged.step), question.path)
        )

    def _open_lab(self) -> None:
        view = self._question.view
        self.app.push(LabScreen(self.app, view.rules, format_position(view)))

    def _draw_note(self, sheet: Sheet) -> None:
        question, attempt = self._question, self.attempt
        judged = self._judged
        if attempt is None:
            row = sheet.row(28)
            used = sheet.gui.text(
                tr("{number} of {count}", number=self._place + 1, count=len(self.quiz.questions)),
                (row.right, row.y + 13),
                theme.CAPTION,
                theme.QUIET,
                align="right",
            )
            sheet.gui.text(
                tr("Find the best move"), (row.x, row.y + 12), colour=theme.SKY, bold=True, width=row.width - used - 8
            )
            sheet.prose(
                tr(
                    "{variant} rules · turn {turn}",
                    variant=variant_name(question.saved.setup.rules.name),
                    turn=judged.turn,
                ),
                theme.QUIET,
            )
            return
        loss = (
            ""
            if attempt.right
            else tr(
                "{loss} {unit} lost", loss=loss_figure(attempt.loss, question.thresholds), unit=tr(judged.advice.unit)
            )
        )
        grades.draw_verdict(sheet, attempt.grade, grades.heading_of(attempt.grade, attempt.action == judged.best), loss)
        then, best = (words.action_text(question.view, action) for action in (judged.played, judged.best))
        sheet.prose(
            tr("In the game: {then}", then=then)
            if attempt.action == judged.best
            else tr("Best: {best} · In the game: {then}", best=best, then=then)
        )
        sheet.prose(judged.reason, theme.QUIET)

    def _draw_progress(self, gui: Gui, row: FRect) -> None:
        """A mark for each question, or for as many round this one as fit."""
        quiz, fit = self.quiz, int(row.width // _MARK)
        first = max(0, min(self._place - fit // 2, len(quiz.questions) - fit))
        for column, place in enumerate(range(first, min(first + fit, len(quiz.questions)))):
            centre, attempt = (row.x + (column + 0.5) * _MARK - 2, row.centery), quiz.attempts.get(place)
            colour = (theme.MINT if attempt.right else theme.CORAL) if attempt else None
            gui.dot(centre, 11, colour, theme.SKY if place == self._place else None if colour else theme.RULE)
            if attempt:
                gui.icon("check" if attempt.right else "close", centre, 13, theme.INK)
