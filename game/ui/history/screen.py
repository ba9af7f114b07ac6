"""The History screen: its two tabs, and the ways to bring games in."""

from functools import partial
from pathlib import Path

from pygame import FRect

from game.language import mark, tr, tr_count
from game.rulebook.schema import Rules
from game.ui.history import words
from game.ui.history.dialogs import ImportDialog
from game.ui.history.games import LIST, GamesTab
from game.ui.history.librarian import Imported, Librarian
from game.ui.history.opening import quiz
from game.ui.history.statistics import StatisticsTab
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.screen import Screen, page
from game.ui.screens.dialogs import Menu
from game.ui.shell import App

_TABS = (mark("Games"), mark("Statistics"))


class HistoryScreen(Screen):
    first_focus = LIST

    def __init__(self, app: App) -> None:
        super().__init__(app)
        self.librarian = Librarian(app, self._reload)
        self.games = GamesTab(self.librarian)
        self.statistics = StatisticsTab(self.librarian)
        self.tab: GamesTab | StatisticsTab = self.games
        self._drawn = False

    def rules_on_show(self) -> Rules | None:
        return self.statistics.rules if self.tab is self.statistics else None

    def update(self) -> None:
        if self._drawn:  # the first frame shows what the index knows, and does not wait for the folder
            self.librarian.update()
            self.tab.update()

    def resumed(self) -> None:
        self.librarian.look_again()

    def close(self) -> None:
        self.statistics.stop_reviewing()
        self.librarian.close()

    def dropped(self, path: Path) -> None:
        self._show_tab(0)
        self.librarian.take_in(path, self._imported)

    def shortcuts(self) -> list[Shortcut]:
        return [
            *self.tab.shortcuts(),
            Shortcut("i", tr("Import"), self._choose_file),
            Shortcut("q", tr("Quiz on recent games"), partial(quiz, self.app)),
            *(Shortcut(str(place + 1), tr(name), partial(self._show_tab, place)) for place, name in enumerate(_TABS)),
        ]

    def draw(self, gui: Gui) -> None:
        self._drawn = True
        area = page(gui, self, tr("History"))
        top, shown = area.y - 62, int(self.tab is self.statistics)
        widgets.segments(gui, "Tab", FRect(area.x + 190, top, 260, 44), list(map(tr, _TABS)), shown, self._show_tab)
        about = tr("Try your costliest decisions of recent games again.")
        rect = FRect(area.right - 392, top, 166, 44)
        widgets.button(
            gui, rect, tr("Quiz me"), partial(quiz, self.app), icon="quiz", key="Q", tip=about, size=theme.BODY
        )
        about = tr("Add a record from a file. Dropping it on this screen does the same.")
        widgets.button(
            gui, rect.move(174, 0), tr("Import"), self._choose_file, icon="import", key="I", tip=about, size=theme.BODY
        )
        widgets.icon_button(
            gui, FRect(area.right - 44, top, 44, 44), "help", tr("Keys (?)"), self.app.list_keys, "Keys"
        )
        self.tab.draw(gui, area)

    def _show_tab(self, place: int) -> None:
        self.tab = self.statistics if place else self.games
        if not place:
            self.app.gui.focus = LIST

    def _reload(self) -> None:
        self.games.reload()
        self.statistics.look_again()

    def _choose_file(self) -> None:
        self.app.push(ImportDialog(self.app, self.dropped))

    def _imported(self, result: Imported) -> None:
        app, said = self.app, []
        if result.new:
            said.append(tr("Imported {games}.", games=words.games(len(result.new))))
        if result.known:
            said.append(tr("History already had {games}.", games=words.games(result.known)))
        if self in app.screens:
            self.librarian.tell()
            if result.new:
                self.games.show(result.new[-1])
        if not result.problems:
            app.notify(" ".join(said) or tr("Nothing was imported."))
            return
        said.append(f"{result.problems[0].rstrip('.')}.")
        if more := len(result.problems) - 1:
            said.append(
                tr_count(
                    "{count:,} more file could not be imported.", "{count:,} more files could not be imported.", more
                )
            )
        if app.screen is self:
            title = tr("Some games were left out") if result.new or result.known else tr("Nothing was imported")
            app.push(Menu(app, title, "\n".join(said), [(tr("Close"), lambda: None)]))
        else:
            app.notify(" ".join(said), warning=True)
