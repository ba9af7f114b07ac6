"""The glossary in the window: a tooltip for the term under the pointer, and a list of those on the screen."""

from collections.abc import Sequence

from pygame import FRect

from game.language import tr
from game.rulebook.schema import Rules
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.ui.screens.dialogs import Overlay
from game.ui.shell import App
from game.words.terms import Term, find_terms

_WIDTH = 720


def rules_in_sight(app: App) -> Rules | None:
    return next(filter(None, (screen.rules_on_show() for screen in reversed(app.screens))), None)


def term_tips(app: App, text: str) -> list[tuple[int, int, str]]:
    """For `Gui.explain`."""
    found = find_terms(text, rules_in_sight(app)) if app.settings.term_tips else []
    return [(each.start, each.end, str(each.term)) for each in found]


def list_terms(app: App) -> None:
    rules = rules_in_sight(app)
    terms = {each.term for line in app.gui.lines for each in find_terms(line.whole, rules)}
    if terms:
        app.push(TermList(app, sorted(terms)))
    else:
        app.notify(tr("There are no Mahjong terms on this screen."))


class TermList(Overlay):
    first_focus = "Close"

    def __init__(self, app: App, terms: Sequence[Term]) -> None:
        super().__init__(app)
        self.terms = terms
        self._scroll = Scroll()

    def shortcuts(self) -> list[Shortcut]:
        return [Shortcut("f2", "", self.back)]

    def draw(self, gui: Gui) -> None:
        width, size = _WIDTH - 72, gui.reading()
        needed = sum(gui.paragraph_height(f"{term.title}\n{term.line}", width, size) + 12 for term in self.terms)
        rect = widgets.centred((_WIDTH, min(needed + 104, gui.bounds.height - 48)), gui.bounds)
        self.sheet(gui, rect)
        gui.text(tr("Terms on this screen"), (rect.x + 32, rect.y + 44), theme.HEADING, bold=True, width=width - 40)
        widgets.icon_button(gui, FRect(rect.right - 64, rect.y + 22, 44, 44), "close", "", self.back, "Close")
        with gui.scrolling("terms", FRect(rect.x + 32, rect.y + 80, width, rect.height - 96), self._scroll) as scroll:
            for term in self.terms:
                area = FRect(rect.x + 32, scroll.bottom, width, 0)
                area.y += gui.paragraph(term.title, area, size, theme.GOLD, bold=True)
                scroll.bottom = area.y + gui.paragraph(term.line, area, size) + 12
