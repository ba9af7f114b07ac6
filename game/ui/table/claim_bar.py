"""The row of buttons over the hand, and the message beside them."""

from collections.abc import Sequence
from dataclasses import dataclass

from pygame import FRect

from game.tiles import Tile
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Run
from game.ui.table.layout import CLAIM_BAR, STATUS

_GAP = 8
_LEAST_WIDTH = 132
_TILE = 26


@dataclass
class Choice:
    """A button. `tiles` picture the finished set, `called` among them."""

    name: str
    command: str
    label: str
    key: str
    run: Run
    accent: str | None = None
    tiles: tuple[Tile, ...] = ()
    called: Tile | None = None


def draw_claim_bar(gui: Gui, choices: Sequence[Choice]) -> FRect:
    """Right-aligned. When crowded, numbered pictures lose their labels, then a row is added. Returns the room left."""
    needed = sum(_width(gui, choice, False, theme.BUTTON) + _GAP for choice in choices)
    brief, labels = needed > CLAIM_BAR.width, [choice.label for choice in choices]
    room = CLAIM_BAR.width - needed + sum(gui.measure(label, theme.BUTTON, True) for label in labels)
    size = gui.label_size(labels, theme.BUTTON, room, CLAIM_BAR.height, True)
    x, y = CLAIM_BAR.right, CLAIM_BAR.y
    for choice in reversed(choices):
        width = _width(gui, choice, brief, size)
        if x - width < CLAIM_BAR.left:
            x, y = STATUS.left - _GAP, y - CLAIM_BAR.height - _GAP
        _draw_choice(gui, FRect(x - width, y, width, CLAIM_BAR.height), choice, brief, size)
        x -= width + _GAP
    return FRect(CLAIM_BAR.x, y, x - CLAIM_BAR.x if y == CLAIM_BAR.y else 0, CLAIM_BAR.height)


def draw_message(gui: Gui, text: str, colour: str, room: FRect) -> None:
    """In `room`. A warning that does not fit there goes above it; anything else is then left out."""
    if not text:
        return
    fitting = (size for size in (gui.reading(), theme.BODY) if gui.measure(text, size) + 28 <= room.width)
    size = next(fitting, theme.CAPTION)
    if len(gui.wrap(text, max(40, room.width - 28), size)) > 2:
        if colour != theme.ORANGE:
            return
        room = CLAIM_BAR.move_to(y=room.y - CLAIM_BAR.height - _GAP)
    lines = gui.wrap(text, room.width - 28, size)[:2]
    width, height = max(gui.measure(line, size) for line in lines) + 2, len(lines) * size * theme.LINE_HEIGHT
    rect = FRect(room.x, 0, width + 26, max(34, height + 8)).move_to(centery=room.centery)
    warning = colour == theme.ORANGE
    gui.box(rect, theme.PANEL if warning else theme.GLASS, theme.ORANGE if warning else None)
    gui.paragraph(text, FRect(rect.x + 14, rect.centery - height / 2, width, height), size, colour)


def _label(choice: Choice, brief: bool) -> str:
    return "" if brief and choice.tiles and choice.key.isdigit() else choice.label


def _contents(gui: Gui, choice: Choice, brief: bool, size: int) -> float:
    parts = [gui.measure(_label(choice, brief), size, True), gui.snap(_TILE) * len(choice.tiles)]
    parts.append(widgets.key_cap_width(gui, choice.key) if choice.key else 0)
    return sum(part + _GAP for part in parts if part) - _GAP


def _width(gui: Gui, choice: Choice, brief: bool, size: int) -> float:
    return max(_contents(gui, choice, brief, size) + (14 if brief else 22), 0 if choice.tiles else _LEAST_WIDTH)


def _draw_choice(gui: Gui, rect: FRect, choice: Choice, brief: bool, size: int) -> None:
    spot = gui.spot(choice.name, rect, choice.run)
    colour = widgets.button_face(gui, spot, rect, "main" if choice.accent else "plain", choice.accent or "")
    x = rect.centerx - _contents(gui, choice, brief, size) / 2
    if label := _label(choice, brief):
        x += gui.text(label, (x, rect.centery), size, colour, bold=True) + _GAP
    lit = choice.tiles.index(choice.called) if choice.called in choice.tiles else None
    for place, tile in enumerate(choice.tiles):
        x = gui.tiles([tile], (x, rect.centery - _TILE * 2 / 3), _TILE, "same" if place == lit else "plain").right
    if choice.key:
        widgets.key_cap(
            gui, choice.key, (x + _GAP * bool(choice.tiles), rect.centery), colour if choice.accent else theme.QUIET
        )
