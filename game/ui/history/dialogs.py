"""The sheets for import and export."""

from collections.abc import Callable, Iterator
from pathlib import Path

from pygame import FRect

from game.errors import RecordError, SparrowError
from game.language import mark, tr
from game.records import exchange, save
from game.ui.background import in_background
from game.ui.history import words
from game.ui.history.chooser import Chooser
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.field import TextField
from game.ui.kit.gui import Gui
from game.ui.shell import App
from game.words.table import sentence

_FORMATS = {
    "sparrow": ("Sparrow", mark("Any rules, with nothing left out.")),
    "mjai": ("mjai", mark("Riichi only. Mortal and akochan read it.")),
    "tenhou6": ("tenhou6", mark("Riichi only. Tenhou's viewer reads it.")),
    "botzone": ("Botzone", mark("Chinese Official only, finished hands only.")),
}
_NOT_IN_NAMES = '/\\:*?"<>|'


class ImportDialog(Chooser):
    """`take_in` is given a record or a folder of them."""

    title = mark("Import games")
    foot_height = 46

    def __init__(self, app: App, take_in: Callable[[Path], object]) -> None:
        super().__init__(app)
        self._take_in = take_in

    def take(self, file: Path) -> None:
        self.app.pop()
        self._take_in(file)

    def dropped(self, path: Path) -> None:
        self.take(path)

    def draw_foot(self, gui: Gui, area: FRect) -> None:
        about = tr("Sparrow saves, mjai, mjlog, tenhou6 and Botzone records, packed with gzip or not.")
        gui.paragraph(about, FRect(area.x, area.y + 5, 340, 40), theme.CAPTION, theme.QUIET)
        label = tr("Open") if self.chosen and self.chosen.is_folder else tr("Import")
        button = FRect(area.right - 180, area.y, 180, area.height)
        whole = (lambda: self.take(self.folder)) if any(not item.is_folder for item in self.items) else None
        widgets.button(
            gui, FRect(button.x - 212, area.y, 200, area.height), tr("Every file here"), whole, size=theme.BODY
        )
        widgets.button(gui, button, label, self.open_chosen if self.chosen else None, look="main", name="Take")


class ExportDialog(Chooser):
    """Exports the game at `path`, or in one file the `count` games that `all_listed` gives."""

    title = mark("Export")
    foot_height = 128
    first_focus = "Write"

    def __init__(self, app: App, path: Path, count: int, all_listed: Callable[[], list[Path]]) -> None:
        super().__init__(app)
        self._game, self._count, self._all_listed = path, count, all_listed
        self._format, self._all = 0, False
        self._name = TextField("Name", tr("Name"), 120, allow=lambda sign: sign not in _NOT_IN_NAMES)
        self._name.set("".join(sign if sign.isprintable() else "-" for sign in path.stem))
        self._name.entered = self._export
        self._written: int | None = None
        """How many games an export under way has got to."""

    def shortcuts(self) -> list[Shortcut]:
        return [*super().shortcuts(), Shortcut("ctrl+s", tr("Export"), self._export)]

    def draw_foot(self, gui: Gui, area: FRect) -> None:
        labels, notes = zip(*_FORMATS.values(), strict=True)
        widgets.segments(gui, "Format", FRect(area.x, area.y, 420, 42), labels, self._format, self._set_format)
        gui.text(tr(notes[self._format]), (area.x + 2, area.y + 58), theme.CAPTION, theme.QUIET)
        if self._count > 1:
            scopes = [tr("This game"), tr("All {count:,} listed", count=self._count)]
            widgets.segments(gui, "Games", FRect(area.right - 320, area.y, 320, 42), scopes, self._all, self._set_scope)
        row = FRect(area.x, area.bottom - 46, area.width, 46)
        spot = self._name.draw(gui, row.move_to(width=420), "file")
        spot.tip = tr("A file that is already there is never replaced: the new one gets a number.")
        gui.text(self._suffix, (row.x + 428, row.centery), colour=theme.QUIET)
        button = FRect(row.right - 220, row.y, 220, row.height)
        if self._written is None:
            widgets.button(gui, button, tr("Export here"), self._export, look="main", icon="export", name="Write")
        else:
            widgets.button(
                gui, button, tr("Writing game {written:,}", written=self._written), None, name="Write", size=theme.BODY
            )
            gui.redraw(0.2)

    @property
    def _to(self) -> str:
        return list(_FORMATS)[self._format]

    @property
    def _suffix(self) -> str:
        return exchange.SUFFIXES[self._to]

    def _set_format(self, place: int) -> None:
        self._format, self.problem = place, ""

    def _set_scope(self, place: int) -> None:
        self._all = bool(place)
        if self._name.text in (self._game.stem, "games"):
            self._name.set("games" if self._all else self._game.stem)

    def _export(self) -> None:
        if self._written is not None:
            return
        name = self._name.text.strip().removesuffix(self._suffix).strip(".") or "games"
        to, wanted, everything = self._to, self.folder / f"{name}{self._suffix}", self._all
        compiled = self.app.compiling.start()

        def write() -> Path | SparrowError:
            if to != save.FORMAT:  # it is read back through the engine
                compiled.exception()
            try:
                return exchange.export_games(
                    self._games(self._all_listed() if everything else [self._game]), to, wanted
                )
            except SparrowError as error:
                return error

        self._written, self.problem = 1, ""
        self.app.when_done(in_background(write), self._exported)

    def _games(self, paths: list[Path]) -> Iterator[save.Save]:
        for self._written, path in enumerate(paths, 1):
            if self not in self.app.screens:
                raise RecordError("the export was stopped")
            self.app.between_frames.wait()
            yield save.load(path)

    def _exported(self, result: Path | SparrowError) -> None:
        written, self._written = self._written or 0, None
        if isinstance(result, SparrowError):
            self.problem = sentence(str(result))
            return
        if self.app.screen is self:
            self.app.pop()
        self.app.notify(tr("Wrote {games} to {path}", games=words.games(written), path=result))
