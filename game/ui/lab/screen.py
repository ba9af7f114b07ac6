"""The lab screen: the builder at the left, the hand and its text at the top, and the answers beneath."""

from functools import partial

from pygame import FRect

from game.engine.position import format_position
from game.engine.position_examples import EXAMPLES, Example
from game.language import mark, tr, tr_count
from game.rulebook.schema import Rules
from game.scoring.results import Win
from game.text import plain
from game.ui.advice.prose import draw_prose
from game.ui.advice.sheet import Sheet
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Point
from game.ui.kit.field import copy_text, pasted_text
from game.ui.kit.gui import Gui, Run, Scroll
from game.ui.kit.shapes import Icon
from game.ui.lab import edits, search
from game.ui.lab.builder import Builder
from game.ui.lab.choices import Choices, verdict
from game.ui.lab.facts import OF_THE_FIRST_TURN
from game.ui.lab.hand import draw_hand
from game.ui.lab.inspector import Inspector
from game.ui.lab.needs import draw_needs
from game.ui.lab.scores import Scores
from game.ui.lab.study import Opened, Study, tab_name
from game.ui.lab.targets import Targets
from game.ui.lab.wins import position_of
from game.ui.screen import Screen
from game.ui.screens.dialogs import Picker
from game.ui.screens.rules import RulesScreen
from game.ui.shelf import Shelf
from game.ui.shell import App
from game.words import advice as words
from game.words.retelling import retold
from game.words.table import sentence

_SIDE = 436
_WIDEST = 1240
_EXAMPLES = mark("Examples")


def open_win(app: App, rules: Rules, win: Win) -> None:
    text = format_position(position_of(rules, win))
    app.push(LabScreen(app, rules, text, first_turn=bool(win.facts & OF_THE_FIRST_TURN)))


class LabScreen(Screen):
    """Opens at the position `text`, under `rules` unless that names others. With none, it opens as it was left."""

    is_aid = True

    def __init__(self, app: App, rules: Rules, text: str | None = None, *, first_turn: bool = False) -> None:
        super().__init__(app)
        self.study = study = Study(app, rules)
        self.bench = study.bench
        self._builder, self._inspector = Builder(study), Inspector(study)
        self._choices, self._targets, self._scores = Choices(study), Targets(study), Scores(study)
        self._scores.first_turn = first_turn
        self._scroll, self._scrolled = Scroll(), tuple[object, ...]()
        self._share = app.compiling.share
        shelf = app.shelf()
        self.bench.variants = [rules]
        self.bench.open((app.settings.lab_position or EXAMPLES[0].text) if text is None else text)
        app.when_done(shelf, self._stock)

    def least_size(self, window: Point) -> Point:
        return 1280, 800

    def update(self) -> None:
        if self._share != self.app.compiling.share:
            self._share = self.app.compiling.share
            self.app.gui.redraw()

    def close(self) -> None:
        self.study.analysis.stop()
        self.app.change("lab_position", self.bench.text)

    def back(self) -> None:
        if self.study.opened:
            self.study.open(None)
        elif self.app.gui.focus == self.bench.field.name:
            self.app.gui.focus = None
        else:
            self.app.pop()

    def shortcuts(self) -> list[Shortcut]:
        bench, study = self.bench, self.study
        keys = [
            Shortcut("ctrl+l", tr("Type a position"), self._start_typing),
            Shortcut("b", tr("Go to the palette"), self._focus_palette),
            Shortcut("a", tr("Go to the answers"), self._focus_answers),
            *(Shortcut(str(place + 1), tr("Choose a tab"), partial(self._pick_tab, place)) for place in range(5)),
            Shortcut("p", tr("Pin the chosen row"), self._pin_focused),
            Shortcut("g", tr("Play the best, and draw"), self._go_on() or self._explain_no_move),
            Shortcut("r", tr("Random hand"), self._deal),
            Shortcut("x", tr("Examples"), self._list_examples),
            Shortcut("backspace", tr("Take out the last tile"), self._builder.remove_last),
            Shortcut("[", tr("Step through a search"), partial(search.step_by, study, -1)),
            Shortcut("]", tr("Step through a search"), partial(search.step_by, study, 1)),
            Shortcut("ctrl+c", tr("Copy the position"), self._copy),
            Shortcut("ctrl+v", tr("Paste a position"), self._paste),
            Shortcut("ctrl+s", tr("Keep it among the examples"), self._toggle_kept),
            Shortcut("ctrl+z", tr("Undo"), bench.undo),
            Shortcut(self.app.settings.key("undo"), "", bench.undo),
            Shortcut("ctrl+y", tr("Redo"), bench.redo),
        ]
        if study.opened:
            keys += [Shortcut("page up", "", partial(self._inspector.turn, -1))]
            keys += [Shortcut("page down", "", partial(self._inspector.turn, 1))]
        return keys

    def rules_on_show(self) -> Rules:
        return self.bench.view.rules

    def draw(self, gui: Gui) -> None:
        self._draw_side(gui, FRect(0, 0, _SIDE, gui.bounds.height))
        room = gui.bounds.width - _SIDE
        area = FRect(0, 12, min(_WIDEST, room - 40), gui.bounds.height - 28).move_to(centerx=_SIDE + room / 2)
        self._draw_text(gui, area.move_to(height=44))
        draw_hand(gui, FRect(area.x, area.y + 84, area.width, 72), self.study)
        self._draw_actions(gui, FRect(area.x, area.y + 184, area.width, 40))
        self._draw_answers(gui, FRect(area.x, area.y + 232, area.width, area.height - 232))

    def _stock(self, shelf: Shelf) -> None:
        self.bench.variants = [file.rules for file in shelf.files]
        facts = self.study.analysis.facts
        if self in self.app.screens and (facts is None or facts.scorings):
            self.study.analysis.start(self.study.view, self.bench.variants)

    def _draw_side(self, gui: Gui, rect: FRect) -> None:
        gui.box(rect.inflate(2, 4).move(-1, 0), theme.PANEL, radius=0)
        widgets.icon_button(gui, FRect(8, 10, 44, 44), "back", tr("Back (Esc)"), self.app.pop, "Back")
        gui.text(tr("Lab"), (56, 32), theme.HEADING, bold=True)
        bench = self.bench
        tools: list[tuple[Icon, str, str, Run | None]] = [
            ("undo", tr("Undo"), "Ctrl+Z", bench.undo if bench.can_undo else None),
            ("redo", tr("Redo"), "Ctrl+Y", bench.redo if bench.can_redo else None),
            ("book", tr("Rules"), "F1", lambda: self.app.push(RulesScreen(self.app, bench.view.rules))),
            ("help", tr("Keys"), "?", self.app.list_keys),
        ]
        _draw_tools(gui, FRect(rect.right - 10 - 44 * len(tools), 10, 44, 44), tools)
        area = FRect(16, 64, rect.width - 36, rect.height - 72)
        if self.study.opened:
            self._inspector.draw(gui, area, self.study.opened)
        else:
            self._builder.draw(gui, area)

    def _draw_text(self, gui: Gui, row: FRect) -> None:
        bench, kept = self.bench, self.bench.text in self.app.settings.kept_positions
        fault, span = bench.fault, bench.fault.span if bench.fault else None
        bench.field.draw(gui, row.move_to(width=row.width - 140), outline=span and theme.CORAL, underline=span)
        tools: list[tuple[Icon, str, str, Run | None]] = [
            ("copy", tr("Copy"), "Ctrl+C", self._copy),
            ("paste", tr("Paste"), "Ctrl+V", self._paste),
            ("check" if kept else "bookmark", tr("Forget") if kept else tr("Keep"), "Ctrl+S", self._toggle_kept),
        ]
        _draw_tools(gui, FRect(row.right - 132, row.y, 44, 44), tools)
        line = FRect(row.x + 2, row.bottom + 6, row.width - 4, 26)
        if fault:
            text = plain(fault.message, 300)
            line.width = min(line.width, gui.measure(text, theme.CAPTION, True) + 44)
            gui.box(line.move(-2, 0), theme.PANEL, radius=8)
            gui.icon("warning", (line.x + 14, line.centery), 16, theme.CORAL)
            gui.text(text, (line.x + 28, line.centery), theme.CAPTION, theme.CORAL, bold=True, width=line.width - 38)
        else:
            draw_prose(gui, bench.note, line.move(0, 0 if any(sign.isdigit() for sign in bench.note) else 5))

    def _draw_actions(self, gui: Gui, row: FRect) -> None:
        full = edits.is_full(self.study.view) or self.study.view.offer is not None
        buttons: list[tuple[str, str, float, Run | None]] = [
            (tr(_EXAMPLES), "X", 132, self._list_examples),
            (tr("Random"), "R", 124, self._deal),
            (tr("Clear"), "", 76, lambda: self.bench.edit(lambda view: edits.empty(view.rules), keep_turn=False)),
            (tr("Play and draw") if full else tr("Draw"), "G", 168, self._go_on()),
        ]
        x = row.right - sum(width + 8 for _, _, width, _ in buttons) + 8
        gui.text(self._status(), row.midleft, theme.BODY, bold=True, width=x - row.x - 8)
        for label, key, width, run in buttons:
            rect, main = FRect(x, row.y, width, row.height), key == "G"
            look: widgets.Look = "main" if main else "plain"
            widgets.button(gui, rect, label, run, look=look, key=key, name="Go on" if main else None, size=theme.BODY)
            x += width + 8

    def _status(self) -> str:
        view, facts = self.study.view, self.study.analysis.facts
        left = tr_count("{count} draw left", "{count} draws left", view.left)
        return f"{words.distance(-1 if facts.scorings else facts.shanten)}  ·  {left}" if facts else left

    def _draw_answers(self, gui: Gui, card: FRect) -> None:
        study, facts = self.study, self.study.analysis.facts
        widgets.card(gui, card)
        if facts is None:
            self._draw_waiting(gui, card)
            return
        tab = study.tab
        self._draw_tabs(gui, FRect(card.x + 12, card.y + 4, card.width - 30, 44))
        body = FRect(card.x + 12, card.y + 56, card.width - 34, card.height - 64)
        if tab == "Choices":
            self._choices.draw(gui, body)
        elif tab == "Targets":
            self._targets.draw(gui, body)
        elif tab == "Search":
            search.draw_search(gui, body, study)
        else:
            if self._scrolled != (tab, study.view):
                self._scroll, self._scrolled = Scroll(), (tab, study.view)
            with gui.scrolling("answers", body.inflate(0, 8), self._scroll) as scroll:
                sheet = Sheet(gui, body.x + 8, scroll.top, body.width - 8)
                self._scores.draw(sheet, facts) if tab == "Score" else draw_needs(sheet, study, facts)
                scroll.bottom = sheet.y + 8

    def _draw_tabs(self, gui: Gui, row: FRect) -> None:
        study, facts, x = self.study, self.study.analysis.facts, row.x
        gui.rule(row.x - 11, row.bottom + 2, row.width + 28)
        for tab in study.tabs():
            rect, chosen = FRect(x, row.y, gui.measure(tab_name(tab), bold=True) + 28, row.height), tab == study.tab
            widgets.button_face(
                gui, gui.spot(f"tab {tab}", rect, partial(study.show, tab)), rect.inflate(0, -6), "quiet"
            )
            gui.text(
                tab_name(tab), rect.center, colour=theme.TEXT if chosen else theme.QUIET, bold=chosen, align="centre"
            )
            if chosen:
                gui.box(FRect(rect.x + 8, rect.bottom, rect.width - 16, 3), theme.GOLD, radius=1.5)
            x = rect.right
        right = row.right
        if study.tab == "Choices" and len(study.pins) == 2:
            compare = partial(study.open, Opened(study.opened.advisor if study.opened else study.leads))
            widgets.button(gui, FRect(right - 104, row.y + 2, 104, 40), tr("Compare"), compare, size=theme.BODY)
            right -= 116
        text, colour = verdict(study) if study.tab == "Choices" else ("", theme.TEXT)
        if facts and facts.decision and facts.decision.refusal:
            text, colour = (
                tr("No win. {reason}", reason=sentence(retold(study.view.rules, facts.decision.refusal))),
                theme.ORANGE,
            )
        if text:
            used = gui.text(text, (right, row.centery), theme.CAPTION, colour, align="right", width=right - x - 40)
            gui.icon("warning" if colour == theme.ORANGE else "check", (right - used - 14, row.centery), 16, colour)

    def _draw_waiting(self, gui: Gui, card: FRect) -> None:
        view, compiling, (x, y) = self.study.view, self.app.compiling, card.center
        if (lacking := view.rules.tiles.hand - edits.size(view)) > 0:
            gui.text(
                tr("Add {lacking} more tiles", lacking=lacking + 1), (x, y - 30), theme.SCORE, bold=True, align="centre"
            )
            about = tr("Click them in the palette, or type them above. One fewer shows what the hand needs.")
            gui.text(about, (x, y + 4), colour=theme.QUIET, align="centre")
        elif compiling.share is not None and not compiling.done:
            about = tr("The first start fits the advisors to this computer. It happens only once.")
            gui.text(about, (x, y - 20), colour=theme.QUIET, align="centre")
            widgets.progress_bar(gui, FRect(x - 200, y + 8, 400, 10), compiling.share)
        elif gui.ease("lab waiting", 1, 0.4, start=0) == 1:
            gui.text(tr("Thinking..."), (x, y - 14), colour=theme.FAINT, align="centre")

    def _go_on(self) -> Run | None:
        study, facts = self.study, self.study.analysis.facts
        if facts is None or (facts.legal and study.next_move() is None):
            return None
        return partial(study.play, study.next_move() if facts.legal else None)

    def _explain_no_move(self) -> None:
        self.app.notify(tr("There is no move to play on with."))

    def _deal(self) -> None:
        self.bench.edit(partial(edits.dealt, random=self.study.random), keep_turn=False)

    def _copy(self) -> None:
        copied = copy_text(self.bench.text)
        self.app.notify(
            tr("Copied. “sparrow hint” reads this text too.") if copied else tr("The clipboard cannot be reached.")
        )

    def _paste(self) -> None:
        """A whole `sparrow hint '...'` or `sparrow lab '...'` will do."""
        text = " ".join(pasted_text()[: self.bench.field.limit].split())
        text = text.removeprefix("sparrow hint ").removeprefix("sparrow lab ")
        if text := text.strip("'\""):
            self.bench.load(plain(text, len(text)))
        else:
            self.app.notify(tr("There is no text on the clipboard."))

    def _toggle_kept(self) -> None:
        text, kept = self.bench.text, self.app.settings.kept_positions
        self.app.notify(tr("No longer among the examples.") if text in kept else tr("Kept among the examples."))
        self.app.change("kept_positions", [each for each in kept if each != text] if text in kept else [*kept, text])

    def _list_examples(self) -> None:
        kept = enumerate(self.app.settings.kept_positions, 1)
        examples = [
            *EXAMPLES,
            *(Example(tr("Your position {number}", number=number), plain(text, 200), text) for number, text in kept),
        ]

        def load(place: int) -> None:
            example, study = examples[place], self.study
            self.bench.load(example.text, tr(example.about) if example in EXAMPLES else "")
            study.wanted_tab, study.traced, study.step = None, None, 0
            if any(entry.spec == example.advisor for entry in study.analysis.advisors):
                study.wanted_tab = "Search"

        titles, notes = [tr(each.title) for each in examples], [tr(each.about) for each in examples]
        self.app.push(Picker(self.app, tr(_EXAMPLES), titles, notes, None, load))

    def _start_typing(self) -> None:
        self.app.gui.focus = self.bench.field.name
        self.bench.field.select_all()

    def _focus_palette(self) -> None:
        self.study.open(None)
        self.app.gui.focus = "palette 1m"

    def _focus_answers(self) -> None:
        """The first number of the leading column, or failing that the tab."""
        gui, start = self.app.gui, f"{tr(self.study.leads.label)}: "
        numbers = (name for name, spot in gui.spots.items() if name.startswith(start) and spot.visible)
        gui.focus = next(numbers, f"tab {self.study.tab}")

    def _pick_tab(self, place: int) -> None:
        for tab in self.study.tabs()[place : place + 1]:
            self.study.show(tab)

    def _pin_focused(self) -> None:
        gui, facts = self.app.gui, self.study.analysis.facts
        for name in (gui.focus, gui.hovered):
            for action in facts.legal if facts and name else ():
                if str(name).endswith((f": {action}", f"pin {action}")):
                    self.study.pin(action)
                    return


def _draw_tools(gui: Gui, first: FRect, tools: list[tuple[Icon, str, str, Run | None]]) -> None:
    for place, (icon, name, key, run) in enumerate(tools):
        widgets.icon_button(gui, first.move(place * first.width, 0), icon, f"{name} ({key})", run, name)
