"""The list of games, and what can be done with the chosen one."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from pygame import FRect

from game.errors import SparrowError
from game.language import mark, tr
from game.records import bin
from game.records.index import Listed, Order
from game.rulebook.names import variant_name
from game.ui.art import emblem
from game.ui.history import words
from game.ui.history.details import Command, draw_details
from game.ui.history.dialogs import ExportDialog
from game.ui.history.filters import Filters
from game.ui.history.librarian import Librarian
from game.ui.history.opening import compare, quiz, replay, resume
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Align
from game.ui.kit.gui import Gui
from game.ui.kit.rows import Rows
from game.ui.screens.dialogs import Menu
from game.words.table import ordinal, sentence

LIST = "Games"
_CHUNK = 32
_DETAILS = 340
_FOOT = 52
_COLUMNS: tuple[tuple[str, Order, float, float, Align], ...] = (
    (mark("Date"), "played", 0, 116, "left"),
    (mark("Variant"), "title", 116, 150, "left"),
    (mark("Place"), "place", 540, 84, "right"),
    (mark("Score"), "score", 624, 100, "right"),
)


class GamesTab:
    def __init__(self, librarian: Librarian) -> None:
        self.app, self.librarian, self.index = librarian.app, librarian, librarian.index
        self.filters = Filters(self.app, self._filtered)
        self.rows = Rows(LIST, 54, self._open, self._pin)
        self._chunks: dict[int, list[Listed]] = {}
        self._pinned: Path | None = None
        """The game that the player chose, which stays chosen when others arrive above it."""
        self._deleted: list[Path] = []
        self._key_held = False
        self.rows.reset(self.index.count(self.filters.query))

    @property
    def chosen(self) -> Listed | None:
        return self.game(self.rows.chosen)

    def game(self, row: int) -> Listed | None:
        chunk, place = divmod(row, _CHUNK)
        if chunk not in self._chunks:
            self._chunks[chunk] = self.index.page(self.filters.query, chunk * _CHUNK, _CHUNK)
        return self._chunks[chunk][place] if place < len(self._chunks[chunk]) else None

    def reload(self) -> None:
        self._chunks = {}
        self.rows.resize(self.index.count(self.filters.query))
        if self.librarian.settled or not self.filters.variants:
            shown = {name: title for name, title in self.filters.variants.items() if name == self.filters.query.variant}
            self.filters.variants = self.index.variants() | shown
        if self._pinned and not (self.chosen and self.chosen.path == self._pinned):
            row = self.index.row_of(self.filters.query, self._pinned)
            self.rows.choose(self.rows.chosen if row is None else row)
            self._pin()

    def show(self, path: Path) -> None:
        """Choose a game, dropping the filters if they hide it."""
        if self.index.row_of(self.filters.query, path) is None:
            self.filters.clear()
        self._pinned = path
        self.reload()

    def update(self) -> None:
        self._key_held &= not {"delete", "backspace"}.isdisjoint(self.app.held_keys.values())

    def shortcuts(self) -> list[Shortcut]:
        commands = self._commands()
        keys = [Shortcut(key, tr("Choose a game"), partial(self._arrow, key)) for key in ("up", "down")]
        keys += [Shortcut("enter", each.label, each.run) for each in commands[:1] if each.key != "delete"]
        keys += [Shortcut(each.key, each.label, each.run) for each in commands if each.key not in ("", "delete")]
        if removal := next((each for each in commands if each.key == "delete"), None):
            keys += [Shortcut(key, removal.label, partial(self._once, removal)) for key in ("delete", "backspace")]
        return [*keys, *(Shortcut(key, tr("Undo a delete"), self._undo) for key in ("u", "ctrl+z"))]

    def draw(self, gui: Gui, area: FRect) -> None:
        left = area.move_to(width=area.width - _DETAILS - 12)
        self.filters.draw(left.move_to(height=42))
        card = FRect(left.x, left.y + 54, (left if self.rows.count else area).width, left.height - 54)
        widgets.card(gui, card)
        body = FRect(card.x + 12, card.y + 48, card.width - 36, card.height - 48 - _FOOT)
        if self.rows.count:
            self._draw_heads(gui, FRect(body.x, card.y + 4, body.width, 40))
            self.rows.draw(gui, body, partial(self._draw_row, gui))
        else:
            self._draw_nothing(gui, body)
        self._draw_foot(gui, FRect(card.x + 24, card.bottom - _FOOT, card.width - 36, _FOOT))
        if listed := self.chosen:
            details = FRect(area.right - _DETAILS, area.y, _DETAILS, area.height)
            draw_details(self.app, details, listed, self._commands(), self._claim)

    def _draw_heads(self, gui: Gui, row: FRect) -> None:
        query = self.filters.query
        for label, order, x, width, align in _COLUMNS:
            rect, sorts = FRect(row.x + x, row.y, width, row.height), order == query.order
            spot = gui.spot(f"sort {label}", rect, partial(self.filters.sort, order))
            widgets.button_face(gui, spot, rect.inflate(0, -6), "quiet")
            used = gui.measure(tr(label).upper(), theme.CAPTION, True)
            start = rect.x + 12 if align == "left" else rect.right - 12 - used
            widgets.caption(gui, tr(label), (start, rect.centery), theme.GOLD if sorts else theme.QUIET)
            if sorts:
                at = (start + used + 11 if align == "left" else start - 11, rect.centery)
                gui.icon("down" if query.descending else "up", at, 14, theme.GOLD)
        gui.rule(row.x - 11, row.bottom + 1, row.width + 34)

    def _draw_row(self, gui: Gui, rect: FRect, row: int) -> None:
        if (listed := self.game(row)) is None:
            return
        upper, lower, outline = rect.centery - 10, rect.centery + 11, listed.outline
        gui.text(words.day(listed.when), (rect.x + 12, upper), width=108)
        gui.text(words.hour(listed.when), (rect.x + 12, lower), theme.CAPTION, theme.QUIET)
        x, right = rect.x + 128, rect.x + 562
        tags = words.tags(outline) if outline else [words.Tag(tr("Damaged"), theme.CORAL, "")]
        for tag in reversed(tags):
            right = widgets.chip(gui, tag.text, (right, rect.centery), tag.colour, theme.HOVERED, "right").x - 6
        gui.text(variant_name(outline.title) if outline else listed.path.name, (x, upper), bold=True, width=right - x)
        about = words.company(outline, self.app.roster.named) if outline else tr("This file cannot be read")
        gui.text(about, (x, lower), theme.CAPTION, theme.QUIET, width=right - x)
        if outline:
            seat = outline.own_seat(self.app.settings.own_names)
            if place := outline.place(seat):
                colour = theme.GOLD if place == 1 else theme.TEXT
                gui.text(
                    ordinal(place - 1), (rect.x + 612, rect.centery), theme.BUTTON, colour, bold=True, align="right"
                )
            colour = theme.TEXT if outline.state == "finished" else theme.QUIET
            score = words.score_text(outline, seat)
            gui.text(score, (rect.x + 712, rect.centery), theme.BUTTON, colour, align="right", width=92)

    def _draw_nothing(self, gui: Gui, area: FRect) -> None:
        x, y = area.center
        if self.filters.narrowed:
            title, more = tr("No game fits these filters"), ""
            widgets.button(
                gui, FRect(x - 90, y + 56, 180, 44), tr("Show all games"), self.filters.clear, size=theme.BODY
            )
        elif self.filters.query.binned:
            title, more = tr("Nothing has been deleted"), tr("Deleted games wait here until you remove them for good.")
        elif not self.librarian.settled:
            title, more = tr("Reading your games"), ""
        else:
            title, more = (
                tr("No games yet"),
                tr("Every game that you play is kept here. Drop a record on the window to add it."),
            )
        gui.image(emblem(gui.real(88)), (x, y - 66))
        gui.text(title, (x, y + 14), theme.SCORE, bold=True, align="centre")
        gui.text(more, (x, y + 46), colour=theme.QUIET, align="centre", width=area.width)

    def _draw_foot(self, gui: Gui, row: FRect) -> None:
        gui.rule(row.x - 23, row.y, row.width + 34)
        librarian, button = self.librarian, FRect(row.right - 132, row.y + 6, 132, 40)
        count = words.games(self.rows.count)
        count = (
            tr("{count} so far, and {unread:,} still to read", count=count, unread=librarian.unread)
            if librarian.unread > 1
            else count
        )
        gui.text(count, (row.x, row.centery), theme.CAPTION, theme.QUIET)
        if importing := librarian.importing:
            note = tr("Importing: {games} read", games=words.games(len(importing.new) + importing.known))
            widgets.button(gui, button, tr("Stop"), lambda: setattr(importing, "stopped", True), size=theme.BODY)
            gui.redraw(0.2)
        elif self._deleted:
            note = tr("{games} moved to Deleted", games=words.games(len(self._deleted)))
            widgets.button(gui, button, tr("Undo"), self._undo, icon="undo", key="U", size=theme.BODY)
        else:
            return
        gui.text(note, (button.x - 14, row.centery), align="right")

    def _commands(self) -> list[Command]:
        """What can be done with the chosen game. The first is what Enter does."""
        app, listed = self.app, self.chosen
        if listed is None:
            return []
        path, outline = listed.path, listed.outline
        if self.filters.query.binned:
            restore = Command(tr("Restore"), "undo", "", partial(self._restore, path))
            return [restore, Command(tr("Delete for good"), "trash", "delete", partial(self._ask_to_destroy, path))]
        delete = Command(tr("Delete"), "trash", "delete", partial(self._delete, path))
        if outline is None:
            return [delete]
        seat, commands = outline.own_seat(app.settings.own_names), []
        if outline.state == "unfinished":
            commands.append(Command(tr("Resume"), "play", "", partial(resume, app, path)))
        if outline.challenge:
            commands.append(Command(tr("Compare"), "trophy", "c", partial(compare, app, path)))
        commands.append(Command(tr("Replay"), "eye", "r", partial(replay, app, path, seat)))
        if seat is not None and (not outline.challenge or outline.state == "finished"):
            commands.append(Command(tr("Quiz"), "quiz", "shift+q", partial(quiz, app, [path])))
        return [*commands, Command(tr("Export"), "export", "x", partial(self._export, path)), delete]

    def _open(self) -> None:
        if (commands := self._commands()) and commands[0].key != "delete":
            commands[0].run()

    def _arrow(self, key: str) -> None:
        """After a click on some button nothing has the focus, and the arrows then go back to the list."""
        gui = self.app.gui
        if gui.focused or not self.rows.count:
            gui.navigate(key)
        else:
            gui.focus = LIST

    def _once(self, command: Command) -> None:
        """A key that is held down repeats, and must not empty the list."""
        if not self._key_held:
            self._key_held = True
            command.run()

    def _pin(self) -> None:
        self._pinned = self.chosen.path if self.chosen else None

    def _filtered(self) -> None:
        self._chunks, self._pinned = {}, None
        self.rows.reset(self.index.count(self.filters.query))

    def _claim(self, names: tuple[str, ...], seat: int | None) -> None:
        others = [name for name in self.app.settings.own_names if name not in names]
        self.app.change("own_names", others if seat is None else [*others, names[seat]])
        self._pin()
        self.librarian.look_again()

    def _export(self, path: Path) -> None:
        query = self.filters.query

        def all_listed() -> list[Path]:
            return [each.path for each in self.index.page(query) if each.outline]

        self.app.push(ExportDialog(self.app, path, self.rows.count, all_listed))

    def _delete(self, path: Path) -> None:
        self._attempt(lambda: self._deleted.append(bin.delete(self.index, path)))

    def _undo(self) -> None:
        if self._deleted:
            self._attempt(lambda: self.show(bin.restore(self.index, self._deleted.pop())))

    def _restore(self, path: Path) -> None:
        def restore() -> None:
            bin.restore(self.index, path)
            self._deleted = [each for each in self._deleted if each != path]
            self.app.notify(tr("The game is back in History."))

        self._attempt(restore)

    def _ask_to_destroy(self, path: Path) -> None:
        def destroy() -> None:
            self._deleted = [each for each in self._deleted if each != path]
            self._attempt(lambda: bin.destroy(self.index, path))

        entries = [(tr("Keep it"), lambda: None), (tr("Delete for good"), destroy)]
        self.app.push(Menu(self.app, tr("Delete for good?"), tr("This cannot be undone."), entries))

    def _attempt(self, change: Callable[[], object]) -> None:
        try:
            change()
        except SparrowError as error:
            self.app.notify(sentence(str(error)), warning=True)
            self.librarian.look_again()
        self.librarian.tell()
