"""What the table, the replay and the quiz share: a stage, and a side panel that becomes a drawer in a small window."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pygame import FRect

from game.language import tr
from game.rulebook.names import variant_name
from game.rulebook.schema import Rules
from game.ui.keys import Shortcut, key_label
from game.ui.kit import theme, widgets
from game.ui.kit.canvas import Point
from game.ui.kit.gui import Gui, Run
from game.ui.kit.shapes import Icon
from game.ui.screen import Screen
from game.ui.screens.rules import RulesScreen
from game.ui.table import layout
from game.ui.table.layout import PANEL_WIDTH, STAGE
from game.ui.table.stage import Stage

_LEAST_PANEL_SCALE = 0.8
_TOOL = 46


class Tool(NamedTuple):
    """A button at the head of the panel, or in the stage's corner while the panel is shut."""

    icon: Icon
    name: str
    key: str
    run: Run | None


class StageScreen(Screen):
    """A subclass sets `stage`, and draws the stage and the panel's contents."""

    stage: Stage
    _panel_wanted = True
    _drawer = False
    _prepared_for = 0.0

    @property
    def title(self) -> str:
        return variant_name(self.rules_on_show().name)

    @property
    def card_shows(self) -> bool:
        """Whether a card lies over the stage."""
        return False

    @property
    def panel_wanted(self) -> bool:
        return self._panel_wanted

    @property
    def panel_shows(self) -> bool:
        return self.panel_wanted if self.panel_fits(self.app.gui.surface.size) else self._drawer

    def want_panel(self, wanted: bool) -> None:
        self._panel_wanted = wanted

    def tools(self) -> Sequence[Tool]:
        """At most four."""
        raise NotImplementedError

    def draw_stage(self, gui: Gui) -> None:
        """In the stage's coordinates."""
        raise NotImplementedError

    def draw_panel(self, gui: Gui, area: FRect) -> None:
        raise NotImplementedError

    def least_size(self, window: Point) -> Point:
        return STAGE.width + PANEL_WIDTH * (self.panel_fits(window) and self.panel_wanted), STAGE.height

    def rules_on_show(self) -> Rules:
        return self.stage.playback.rules

    def shortcuts(self) -> list[Shortcut]:
        app, key = self.app, self.app.settings.key
        return [
            Shortcut(key("indices"), tr("Corner indices"), lambda: app.change("indices", not app.settings.indices)),
            Shortcut(key("panel"), tr("Side panel"), self.toggle_panel),
        ]

    def toggle_panel(self) -> None:
        if self.panel_fits(self.app.gui.surface.size):
            self.want_panel(not self.panel_wanted)
        else:
            self._drawer = not self._drawer

    def shut_drawer(self) -> bool:
        """Answers whether it was open."""
        was, self._drawer = self._drawer and not self.panel_fits(self.app.gui.surface.size), False
        return was

    def panel_tool(self) -> Tool:
        return Tool("list", tr("Side panel"), self.app.settings.key("panel"), self.toggle_panel)

    def open_rules(self, pattern: str = "") -> None:
        self.app.push(RulesScreen(self.app, self.rules_on_show(), pattern))

    def draw(self, gui: Gui) -> None:
        beside = self.panel_shows and self.panel_fits(gui.surface.size)
        panel = min(400, max(PANEL_WIDTH, gui.bounds.width - STAGE.width - 64)) if beside else 0
        margin = ((gui.bounds.width - panel - STAGE.width) / 2, (gui.bounds.height - STAGE.height) / 2)
        self.stage.mark_fresh = self.app.settings.mark_fresh_discards
        with gui.shifted(margin):
            self.stage.arrange(gui)
            self.draw_stage(gui)
        if self.panel_shows:
            width = panel or PANEL_WIDTH
            self._draw_side(gui, FRect(gui.bounds.right - width, 0, width, gui.bounds.height))
        elif margin[0] >= 56:
            self._draw_tools(gui, (gui.bounds.right - 52, 8), (0, _TOOL), 4)
        elif not self.card_shows:
            self._draw_tools(gui, (margin[0] + layout.TOOLS.x, margin[1] + layout.TOOLS.y), (_TOOL, 0), 2)
        if self._prepared_for != gui.scale:
            self._prepared_for = gui.scale
            self.app.chores.append(self.pictures_ahead(gui))

    def pictures_ahead(self, gui: Gui) -> Iterator[object]:
        """Work for between frames, after each change of scale."""
        return self.stage.pictures_ahead(gui)

    def panel_fits(self, window: Point) -> bool:
        """Whether the panel can stand beside the stage without making it too small."""
        width = window[0] / (STAGE.width + PANEL_WIDTH)
        return width >= min(_LEAST_PANEL_SCALE, window[1] / STAGE.height)

    def _draw_side(self, gui: Gui, rect: FRect) -> None:
        gui.box(rect.inflate(0, 4).move(1, 0), theme.PANEL, radius=0)
        gui.spot("panel", rect)
        area = FRect(rect.x + 18, 68, rect.width - 36, rect.height - 78)
        self._draw_tools(gui, (rect.right - 190, 8), (_TOOL, 0), 4)
        room = rect.width - 26 - _TOOL * len(self.tools())
        size = theme.BODY if gui.measure(self.title, theme.BODY, True) < room else theme.CAPTION
        height = min(2, len(gui.wrap(self.title, room, size, True))) * size * theme.LINE_HEIGHT
        gui.paragraph(self.title, FRect(area.x, 30 - height / 2, room, height), size, bold=True)
        gui.rule(rect.x, 60, rect.width)
        self.draw_panel(gui, area)

    def _draw_tools(self, gui: Gui, corner: Point, step: Point, per_row: int) -> None:
        tools = self.tools()
        for place, tool in enumerate(reversed(tools) if step[1] else tools, 0 if step[1] else 4 - len(tools)):
            row, column = divmod(place, per_row)
            rect = FRect(corner[0] + column * step[0], corner[1] + column * step[1] + _TOOL * row, 44, 44)
            tip = f"{tool.name} ({key_label(tool.key)})" if tool.key else tool.name
            widgets.icon_button(gui, rect, tool.icon, tip, tool.run, tool.name)
