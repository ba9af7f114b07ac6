"""A sheet for finding a file or a folder. pygame has no dialog of the system's."""

import os
from functools import partial
from pathlib import Path
from typing import ClassVar, NamedTuple

import platformdirs
from pygame import FRect

from game import folders, text
from game.language import mark, tr
from game.ui.background import in_background
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.field import TextField
from game.ui.kit.gui import Gui
from game.ui.kit.rows import Rows
from game.ui.screens.dialogs import Overlay
from game.ui.shell import App


class Item(NamedTuple):
    path: Path
    is_folder: bool


class Chooser(Overlay):
    """Shows the `items` of a `folder`. A subclass draws `foot_height` of controls beneath, and may `take` files."""

    title: ClassVar[str]
    foot_height: ClassVar[float]
    first_focus = "Files"

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.items: list[Item] = []
        self.problem = ""
        self.rows = Rows("Files", 40, self.open_chosen)
        self._path = TextField("Path", tr("Type or paste a path"), 1000)
        self._path.entered = self._go_to_typed
        self._places = _places()
        usual = self._places.get("Downloads") or self._places.get("Home folder") or folders.ROOT
        self.folder = self._wanted = Path(app.settings.last_folder) if app.settings.last_folder else usual
        self.go_to(self.folder)

    @property
    def chosen(self) -> Item | None:
        return self.items[self.rows.chosen] if self.items else None

    def take(self, file: Path) -> None:
        """A file was opened, typed or dropped."""

    def draw_foot(self, gui: Gui, area: FRect) -> None:
        raise NotImplementedError

    def shortcuts(self) -> list[Shortcut]:
        return [
            Shortcut("backspace", tr("The folder above"), self._go_up),
            Shortcut("ctrl+l", tr("Type a path"), self._type),
        ]

    def dropped(self, path: Path) -> None:
        self.go_to(path)

    def open_chosen(self) -> None:
        if self.chosen:
            self.go_to(self.chosen.path)

    def go_to(self, path: Path) -> None:
        """Show a folder, or take a file. A slow drive holds up no frame."""
        self._wanted = path
        self.app.when_done(in_background(lambda: _listing(path)), partial(self._arrive, path))

    def draw(self, gui: Gui) -> None:
        sheet = widgets.centred((820, 700), gui.bounds)
        self.sheet(gui, sheet)
        area = sheet.inflate(-56, -40)
        gui.text(tr(self.title), (area.x, area.y + 22), theme.HEADING, bold=True)
        row = FRect(area.x, area.y + 56, area.width, 42)
        above = self._go_up if self.folder.parent != self.folder else None
        widgets.icon_button(gui, row.move_to(width=42), "up", tr("The folder above (Backspace)"), above, "Up")
        self._path.draw(gui, FRect(row.x + 50, row.y, row.width - 50, row.height), "folder")
        body = FRect(area.x + 150, row.bottom + 12, area.width - 150, area.bottom - row.bottom - 50 - self.foot_height)
        for place, (label, folder) in enumerate(self._places.items()):
            rect = FRect(area.x, body.y + 46 * place, 138, 40)
            widgets.button(gui, rect, tr(label), partial(self.go_to, folder), name=label, size=theme.BODY)
        gui.box(body, None, theme.RULE)
        self.rows.draw(
            gui, FRect(body.x + 6, body.y + 4, body.width - 28, body.height - 8), partial(self._draw_item, gui)
        )
        if not self.items and self.folder == self._wanted:
            gui.text(tr("Nothing is in this folder"), body.center, colour=theme.QUIET, align="centre")
        gui.paragraph(self.problem, FRect(area.x, body.bottom + 3, area.width, 36), theme.CAPTION, theme.ORANGE)
        self.draw_foot(gui, FRect(area.x, area.bottom - self.foot_height, area.width, self.foot_height))
        widgets.icon_button(gui, FRect(area.right - 36, area.y, 44, 44), "close", tr("Close (Esc)"), self.back, "Close")

    def _draw_item(self, gui: Gui, rect: FRect, row: int) -> None:
        path, is_folder = self.items[row]
        icon_colour = theme.GOLD if is_folder else theme.QUIET
        gui.icon("folder" if is_folder else "file", (rect.x + 22, rect.centery), 20, icon_colour)
        gui.text(path.name, (rect.x + 44, rect.centery), width=rect.width - 56)

    def _arrive(self, path: Path, found: list[Item] | str | None) -> None:
        if path != self._wanted or self not in self.app.screens:
            return
        self.problem = found if isinstance(found, str) else ""
        if isinstance(found, list):
            left, self.items = self.folder, found
            self.folder = path
            self.rows.reset(len(found))
            self.rows.choose(next((row for row, item in enumerate(found) if item.path == left), 0))
            self._path.set(text.plain(str(path)))
            if self._path.text == str(path):
                self.app.change("last_folder", str(path))
        self._wanted = self.folder
        if found is None and self.app.screen is self:
            self.take(path)

    def _go_up(self) -> None:
        self.go_to(self.folder.parent)

    def _type(self) -> None:
        self.app.gui.focus = "Path"
        self._path.select_all()

    def _go_to_typed(self) -> None:
        typed = os.path.expanduser(self._path.text.strip().strip("\"'"))  # noqa: PTH111 (the method may raise)
        self.go_to(Path(os.path.normpath(self.folder / typed)))


def _listing(path: Path) -> list[Item] | str | None:
    """A folder's items, folders first; `None` for a file; or else what is wrong."""
    try:
        if path.is_file():
            return None
        with os.scandir(path) as entries:
            items = [Item(Path(each.path), _is_folder(each)) for each in entries if not each.name.startswith(".")]
    except OSError as error:
        return text.plain(tr("{path} cannot be opened: {cause}.", path=path, cause=text.cause_of(error)))
    except ValueError:
        return text.plain(tr("{path} is not a path.", path=path))
    return sorted(items, key=lambda item: (not item.is_folder, item.path.name.casefold()))


def _is_folder(entry: os.DirEntry[str]) -> bool:
    try:
        return entry.is_dir()
    except OSError:
        return False


def _places() -> dict[str, Path]:
    places = {
        mark("Home folder"): os.path.expanduser("~"),  # noqa: PTH111 (the method may raise)
        mark("Downloads"): platformdirs.user_downloads_dir(),
        mark("Documents"): platformdirs.user_documents_dir(),
        mark("Desktop"): platformdirs.user_desktop_dir(),
    }
    return {label: Path(place) for label, place in places.items() if os.path.isdir(place)}  # noqa: PTH112
