"""The challenge screen: a new challenge, a friend's code, and the latest ones played."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from pygame import FRect

from game import folders
from game.errors import SparrowError
from game.language import mark, tr, tr_in
from game.records import challenge_code
from game.records.challenge import SEAT, Challenge, challenge_from, new_challenge
from game.records.challenge_code import LENGTHS
from game.records.index import Listed, Mark, Query
from game.rulebook.names import options_in_words, variant_name
from game.rulebook.schema import Rules
from game.rulebook.wording import commas
from game.text import plain
from game.ui.challenge.comparison import label_of
from game.ui.challenge.table import start_challenge
from game.ui.history import words
from game.ui.history.librarian import Librarian
from game.ui.history.opening import compare, resume
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.field import TextField, pasted_text
from game.ui.kit.gui import Gui, Run
from game.ui.lane import Lane
from game.ui.screen import Screen, page
from game.ui.screens.dialogs import Menu, dropdown
from game.ui.screens.home import with_shelf
from game.ui.screens.new_game import chosen_options
from game.ui.shelf import Shelf
from game.ui.shell import App
from game.words.table import hand_count, sentence

_Made: TypeAlias = Challenge | str
"""A challenge, or why there is none."""

_ABOUT = mark(
    "You play a few hands, and a bot plays your seat at a second table, with the same walls and the same "
    "opponents. Then you compare, hand by hand. There is no undo and no coach."
)
_RECENT = 3
_CARD = 424


def open_challenge(app: App) -> None:
    with_shelf(app, lambda shelf: app.push(ChallengeScreen(app, shelf)))


class ChallengeScreen(Screen):
    """`code` is typed in for the player."""

    def __init__(self, app: App, shelf: Shelf, code: str = "") -> None:
        super().__init__(app)
        self.shelf, self.last = shelf, app.settings.challenge
        self.first_focus = "Accept" if code else "Start"
        self.file = shelf.find(self.last.rules or app.settings.last_game.rules)
        self.given: _Made = ""
        self._field = TextField("Code", tr("Type or paste a code"), 1400, self._read_code)
        self._field.entered = self._accept_typed
        self._lane = Lane[_Made](app)
        self._recent: list[Listed] = []
        self._librarian = Librarian(app, self._list_recent)
        self._list_recent()
        self._field.set(code)
        self._read_code(code)

    def rules_on_show(self) -> Rules | None:
        return self.given.setup.rules if isinstance(self.given, Challenge) else self.file.rules if self.file else None

    def update(self) -> None:
        self._librarian.update()

    def close(self) -> None:
        self._librarian.close()

    def shortcuts(self) -> list[Shortcut]:
        return [Shortcut("ctrl+v", tr("Paste a code"), self._paste)]

    def draw(self, gui: Gui) -> None:
        area = page(gui, self, tr("Challenge"))
        widgets.icon_button(
            gui, FRect(area.right - 44, area.y - 62, 44, 44), "help", tr("Keys (?)"), self.app.list_keys, "Keys"
        )
        gui.paragraph(tr(_ABOUT), FRect(area.x + 2, area.y - 6, 900, 48))
        card = FRect(area.x, area.y + 52, (area.width - 12) / 2, _CARD)
        self._draw_new(gui, card)
        self._draw_given(gui, card.move_to(right=area.right))
        self._draw_recent(gui, FRect(area.x, card.bottom + 12, area.width, 54 + 50 * _RECENT))

    def _draw_new(self, gui: Gui, card: FRect) -> None:
        row = _begin_card(gui, card, tr("A new challenge"))
        if (file := self.file) is None:
            gui.paragraph(tr("Every rule file is missing or broken."), row, colour=theme.ORANGE)
            return
        files = self.shelf.files
        labels = [variant_name(each.rules.name) for each in files]
        dropdown(self.app, "Variant", _labelled(gui, row, tr("Variant")), labels, files.index(file), self._set_file)
        lengths = list(map(hand_count, LENGTHS))
        tips = [tr("One round: you have each wind once."), tr("Four rounds: you have each wind in each.")]
        control, chosen = _labelled(gui, row, tr("Length")), LENGTHS.index(self._hands)
        widgets.segments(gui, "Length", control, lengths, chosen, lambda at: self._set("hands", LENGTHS[at]), tips)
        if file.rules.players > 1:
            self._draw_level(_labelled(gui, row, tr("Opponents")), "Opponents", "opponent")
        self._draw_level(_labelled(gui, row, tr("In your seat")), "Rival", "rival")
        if options := chosen_options(self.app, self.shelf, file):
            control = _labelled(gui, row, tr("My options"))
            listed = commas(options_in_words(file.rules, options))
            gui.paragraph(listed, FRect(control.x, control.y + 3, control.width - 62, 36), theme.CAPTION, theme.QUIET)
            about = tr("Play with the options chosen under New game. The code carries them.")
            widgets.switch(
                gui, "My options", control, self.last.with_options, partial(self._set, "with_options"), about
            )
        look: widgets.Look = "plain" if isinstance(self.given, Challenge) else "main"
        widgets.button(gui, _foot(card), tr_in("start a game", "Play"), self._start_new, look=look, name="Start")

    def _draw_given(self, gui: Gui, card: FRect) -> None:
        row, given = _begin_card(gui, card, tr("A friend's challenge")), self.given
        typing = gui.focus == "Code" and challenge_code.is_partial(self._field.text)
        wrong = given if isinstance(given, str) and not typing else ""
        self._field.draw(gui, FRect(row.x, row.y, row.width - 52, 44), outline=theme.CORAL if wrong else None)
        widgets.icon_button(
            gui, FRect(row.right - 44, row.y, 44, 44), "paste", tr("Paste a code (Ctrl+V)"), self._paste, "Paste"
        )
        body = FRect(row.x, row.y + 58, row.width, 200)
        if isinstance(given, Challenge):
            self._draw_terms(gui, body, given)
        elif wrong:
            _draw_warning(gui, body, wrong)
        else:
            about = tr("Every challenge shows a code beside its scores. Whoever has it plays the same walls.")
            gui.paragraph(about, body, colour=theme.QUIET)
        ready = isinstance(given, Challenge)
        label = tr("Play with my rules") if isinstance(given, Challenge) and given.doubt else tr("Play this challenge")
        widgets.button(gui, _foot(card), label, self._accept if ready else None, look="main", name="Accept")

    def _draw_terms(self, gui: Gui, area: FRect, challenge: Challenge) -> None:
        rules, players = challenge.setup.rules, challenge.setup.players
        gui.text(variant_name(rules.name), (area.x, area.y + 14), theme.SCORE, theme.GOLD, bold=True, width=area.width)
        terms = [
            hand_count(challenge.code.hands),
            *(tr("against {level} bots", level=label_of(self.app, spec)) for spec in players[1:2]),
        ]
        terms += options_in_words(rules, rules.chosen)
        gui.paragraph(words.DOT.join(terms), FRect(area.x, area.y + 30, area.width, 44), colour=theme.QUIET)
        if challenge.doubt:
            _draw_warning(gui, FRect(area.x, area.y + 70, area.width, 72), challenge.doubt, theme.CAPTION)
        row = FRect(area.x, area.y + 156, area.width, 42)
        self._draw_level(_labelled(gui, row, tr("In your seat")), "Rival for the code", "rival")

    def _draw_level(self, rect: FRect, name: str, setting: str) -> None:
        levels = self.app.roster.levels
        specs = [entry.spec for entry in levels]
        labels, notes = [tr(entry.label) for entry in levels], [tr(entry.about) for entry in levels]
        chosen = specs.index(self._level(setting))
        dropdown(self.app, name, rect, labels, chosen, lambda at: self._set(setting, specs[at]), notes)

    def _draw_recent(self, gui: Gui, card: FRect) -> None:
        widgets.card(gui, card)
        widgets.caption(gui, tr("Your latest challenges"), (card.x + 24, card.y + 26), theme.GOLD)
        if not self._recent:
            gui.text(
                tr("None yet. You can leave one at any moment, and resume it here."),
                card.center,
                colour=theme.QUIET,
                align="centre",
            )
        elif len(self._recent) == _RECENT:
            gui.text(
                tr("History has them all"), (card.right - 24, card.y + 26), theme.CAPTION, theme.QUIET, align="right"
            )
        for place, listed in enumerate(self._recent):
            if not ((outline := listed.outline) and outline.challenge and SEAT in outline.tallies):
                continue
            row = FRect(card.x + 24, card.y + 46 + 50 * place, card.width - 48, 42)
            done = tr("{count} played", count=len(outline.tallies[SEAT].hands))
            gui.text(words.day(listed.when), (row.x, row.centery), colour=theme.QUIET, width=110)
            gui.text(variant_name(outline.title), (row.x + 120, row.centery), bold=True, width=220)
            gui.text(outline.challenge.code, (row.x + 350, row.centery), colour=theme.QUIET, width=220)
            gui.text(done, (row.x + 664, row.centery), colour=theme.QUIET, align="right")
            colour = theme.gain_colour(outline.score(SEAT) or 0)
            gui.text(
                words.score_text(outline, SEAT), (row.x + 770, row.centery), colour=colour, bold=True, align="right"
            )
            button = FRect(row.right - 132, row.y, 132, row.height)
            if outline.state == "unfinished":
                go_on = partial(resume, self.app, listed.path)
                widgets.button(
                    gui, button.move(-140, 0), tr("Resume"), go_on, icon="play", name=f"Resume {place}", size=theme.BODY
                )
            show = partial(compare, self.app, listed.path)
            widgets.button(gui, button, tr("Compare"), show, icon="trophy", name=f"Compare {place}", size=theme.BODY)

    @property
    def _hands(self) -> int:
        return self.last.hands if self.last.hands in LENGTHS else LENGTHS[0]

    def _level(self, setting: str) -> str:
        """The stored choice, or if that is no longer on offer, the usual bot."""
        spec: str = getattr(self.last, setting)
        return spec if any(entry.spec == spec for entry in self.app.roster.levels) else self.app.roster.default

    def _set(self, name: str, value: object) -> None:
        setattr(self.last, name, value)
        self.app.change("challenge", self.last)

    def _set_file(self, place: int) -> None:
        self.file = self.shelf.files[place]
        self._set("rules", self.shelf.name_of(self.file))

    def _list_recent(self) -> None:
        self._recent = self._librarian.index.page(Query(marks=Mark.CHALLENGE), 0, _RECENT)

    def _paste(self) -> None:
        self._field.set(plain(pasted_text().strip()))
        self._read_code(self._field.text)

    def _read_code(self, typed: str) -> None:
        def show(made: _Made) -> None:
            self.given = made if typed == self._field.text else self.given

        self.given = ""
        if typed.strip():
            shelf = self.app.shelf()  # read again, in case a rule file has just been put in place
            self._make(lambda: challenge_from(challenge_code.parse(typed), shelf.result().files, self.app.roster), show)

    def _start_new(self) -> None:
        if file := self.file:
            options = chosen_options(self.app, self.shelf, file) if self.last.with_options else {}
            self._make(partial(new_challenge, file, options, self._hands, self._level("opponent")), self._begin)

    def _make(self, make: Callable[[], Challenge], then: Callable[[_Made], object]) -> None:
        def work() -> _Made:
            try:
                return make()
            except SparrowError as error:
                return sentence(str(error))

        self._lane.run(work, then)

    def _accept_typed(self) -> None:
        """Enter in the field plays a sound code, and otherwise looks at it again."""
        if isinstance(self.given, Challenge) and not self.given.doubt:
            self._accept()
        else:
            self._read_code(self._field.text)
            self.app.gui.focus = "Accept"

    def _accept(self) -> None:
        self._begin(self.given)

    def _begin(self, made: _Made) -> None:
        app = self.app
        if app.screen is not self:
            return
        if isinstance(made, str):
            app.notify(made, warning=True)
            return
        earlier = self._librarian.index.attempts(str(made.code))
        start = partial(start_challenge, app, made, self._level("rival"), bool(earlier))
        if not earlier:
            start()
            return
        entries: list[tuple[str, Run]] = [(tr("Play it again"), start), (tr("Cancel"), lambda: None)]
        if (latest := earlier[0]).outline and latest.path.parent == folders.saves():
            over = latest.outline.state != "unfinished"
            entries.insert(
                0,
                (
                    tr("See the result") if over else tr("Resume"),
                    partial(compare if over else resume, app, latest.path),
                ),
            )
        app.push(
            Menu(
                app,
                tr("You know these tiles"),
                tr("You have played this challenge before. Another try is tagged as aided."),
                entries,
            )
        )


def _begin_card(gui: Gui, card: FRect, title: str) -> FRect:
    """Returns the first row."""
    widgets.card(gui, card)
    widgets.caption(gui, title, (card.x + 24, card.y + 30), theme.GOLD)
    return FRect(card.x + 24, card.y + 54, card.width - 48, 42)


def _foot(card: FRect) -> FRect:
    return FRect(card.x + 24, card.bottom - 76, card.width - 48, 52)


def _labelled(gui: Gui, row: FRect, label: str) -> FRect:
    """Draws the label of `row` and moves the row on. Returns the place for its control."""
    control = FRect(row.right - 330, row.y, 330, row.height)
    gui.text(label, (row.x, row.centery), width=control.x - row.x - 8)
    row.y += 54
    return control


def _draw_warning(gui: Gui, area: FRect, text: str, size: int = theme.BODY) -> None:
    gui.icon("warning", (area.x + 10, area.y + 11), 20, theme.ORANGE)
    gui.paragraph(text, FRect(area.x + 30, area.y, area.width - 30, area.height), size, theme.ORANGE)
