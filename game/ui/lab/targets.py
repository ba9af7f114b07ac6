"""The table of targets: for each pattern, how many tiles of such a hand each advisor finds already there."""

from collections.abc import Sequence

from pygame import FRect

from game.engine.advice import Target
from game.engine.players import Entry
from game.language import mark, tr
from game.rulebook.names import words_of
from game.rulebook.schema import Rules
from game.tiles import in_order
from game.ui.kit import theme
from game.ui.kit.gui import Gui
from game.ui.lab.grid import Grid
from game.ui.lab.study import Opened
from game.words import advice as words

_NAME = 214


def worth(rules: Rules, target: Target) -> str:
    return "" if target.value is None else f"{target.value} {words_of(rules).unit}"


class Targets(Grid[Target]):
    title = mark("Patterns in reach, and the tiles that the nearest such hand needs.")
    lead_width = 400

    def rows(self) -> Sequence[Target]:
        found: dict[str, Target] = {}
        for advice in self.study.answered().values():
            for target in advice.targets:
                found.setdefault(target.name, target)
        return list(found.values())

    def columns(self) -> Sequence[Entry]:
        advice = self.study.advice
        return [entry for entry in super().columns() if (given := advice(entry)) is None or given.targets]

    def unit(self, advisor: Entry) -> str:
        return tr("tiles that fit")

    def draw_lead(self, gui: Gui, rect: FRect, row: Target) -> None:
        value = worth(self.study.view.rules, row)
        name = words.target_name(self.study.view.rules, row.name)
        gui.text(name, (rect.x + 8, rect.centery - 8 * bool(value)), theme.CAPTION, bold=True, width=200)
        gui.text(value, (rect.x + 8, rect.centery + 9), theme.CAPTION, theme.QUIET)
        if row.nearest and (missing := in_order(row.nearest[0].missing)):
            width = min(24, int((rect.width - _NAME - 8) / len(missing)))
            gui.tiles(missing, (rect.x + _NAME, rect.centery - width * 2 / 3), width)

    def draw_cell(self, gui: Gui, rect: FRect, row: Target, advisor: Entry) -> None:
        advice = self.study.advice(advisor)
        target = next((each for each in advice.targets if each.name == row.name), None) if advice else None
        if target is None:
            gui.text("–" if advice else "·", rect.center, colour=theme.FAINT, align="centre")
            return
        spot, differs = self.number(gui, rect, Opened(advisor, target=row.name)), target.fit != row.fit
        text, colour = words.fit_text(target), theme.ORANGE if differs else theme.TEXT
        used = gui.text(text, (rect.centerx, rect.centery), colour=colour, bold=True, align="right")
        gui.text(f" / {target.size}", (rect.centerx, rect.centery + 1), theme.CAPTION, theme.QUIET)
        if differs:
            gui.icon("warning", (rect.centerx - used - 12, rect.centery), 15, theme.ORANGE)
            spot.tip = tr("{fit} here, against {leading} in the leading column", fit=target.fit, leading=row.fit)
