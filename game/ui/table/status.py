"""The box that says where the player's hand stands: how far from ready, or its waits and what each is worth."""

from typing import TYPE_CHECKING

from pygame import FRect

from game.engine.actions import WIN
from game.rulebook.schema import Rules
from game.scoring.results import Score
from game.ui.art import Tint
from game.ui.kit import theme
from game.ui.kit.gui import Gui
from game.ui.table.controls import Controls
from game.ui.table.layout import STATUS
from game.words.table import capital, sentence

if TYPE_CHECKING:
    from game.engine.outlook import Outlook, Wait

_HEAD = 30
_ROW = 43
_MOST_ROWS = 3


def draw_status(gui: Gui, controls: Controls) -> None:
    playback, prompt = controls.playback, controls.prompt
    if playback.viewer is None or playback.table.phase == "over":
        return
    outlook, lead = playback.outlooks.get(playback.viewer), ""
    if prompt and prompt.after:
        pointed, drawn = controls.discard_of(controls.pointed), controls.discard_of(controls.selected)
        discard = pointed or (drawn if drawn and prompt.after[drawn].waits else None)
        if WIN in prompt.decision.legal and discard and discard.tile == prompt.view.drawn:
            discard = None  # a hand that can win is not shown as it would be without the winning tile
        outlook, lead = (prompt.after[discard], "Then " if pointed else "") if discard else (prompt.outlook, "")
    if outlook:
        draw_outlook(gui, playback.rules, outlook, lead, playback.unseen())


def worth(rules: Rules, wait: "Wait") -> tuple[str, str]:
    """What a win on `wait` counts: a short line, and a second where drawing it differs from claiming it."""

    def figure(score: Score) -> str:
        if score.valid:
            return f"{score.total} {rules.words.unit}"
        return (
            f"{score.total} of {rules.minimum} {rules.words.unit}"
            if 0 < score.total < rules.minimum
            else rules.words.no_pattern
        )

    claimed, drawn = figure(wait.claimed), figure(wait.self_drawn)
    if rules.players == 1:
        return capital(drawn), ""
    if wait.barred:
        return "Draw it" if wait.self_drawn.valid else "Barred", drawn
    return capital(claimed), f"{drawn} drawn" if drawn != claimed else ""


def _can_claim(rules: Rules, wait: "Wait") -> bool:
    return wait.self_drawn.valid if rules.players == 1 else wait.claimed.valid and not wait.barred


def _heading(rules: Rules, outlook: "Outlook") -> tuple[str, str]:
    waits = outlook.waits
    if not waits:
        if outlook.shanten < 0:
            return "complete", theme.GOLD
        return (f"{outlook.shanten} from ready", theme.QUIET) if outlook.shanten else ("ready in reach", theme.MINT)
    if any(_can_claim(rules, wait) for wait in waits):
        return "ready", theme.MINT
    if any(wait.barred for wait in waits):
        return "furiten" if rules.bars.furiten else "barred", theme.ORANGE
    if any(wait.self_drawn.valid for wait in waits):
        return "self-draw only", theme.ORANGE
    return rules.words.no_pattern if rules.minimum <= 1 else f"under {rules.minimum} {rules.words.unit}", theme.ORANGE


def draw_outlook(gui: Gui, rules: Rules, outlook: "Outlook", lead: str, unseen: bytearray) -> None:
    waits = outlook.waits
    columns = 1 if len(waits) <= _MOST_ROWS else 2 if len(waits) <= 6 else 3 if len(waits) <= 9 else 5
    rows = -(-len(waits) // columns)
    rect = FRect(STATUS.x, 0, STATUS.width, _HEAD + _ROW * rows + 4).move_to(bottom=STATUS.bottom)
    heading, colour = _heading(rules, outlook)
    gui.box(rect, theme.PANEL if waits else theme.GLASS)
    gui.spot("status", rect, tip="A hand is ready when one more tile would complete it.")
    total = f"{sum(unseen[wait.tile] for wait in waits)} left" if waits and colour == theme.MINT else ""
    used = gui.text(total, (rect.right - 10, rect.y + 18), theme.CAPTION, theme.QUIET, align="right")
    gui.text(
        capital(lead + heading),
        (rect.x + 10, rect.y + 18),
        theme.CAPTION,
        colour,
        bold=True,
        width=rect.width - 20 - used,
    )
    for place, wait in enumerate(waits):
        row, column = divmod(place, columns)
        width = (rect.width - 16) / columns
        cell = FRect(rect.x + 10 + column * width, rect.y + _HEAD + row * _ROW, width, _ROW)
        _draw_wait(gui, cell, rules, wait, unseen[wait.tile])


def _draw_wait(gui: Gui, cell: FRect, rules: Rules, wait: "Wait", unseen: int) -> None:
    first, second = worth(rules, wait)
    score = wait.self_drawn if rules.players == 1 or wait.barred else wait.claimed
    why = wait.barred or score.reason or ", ".join(pattern.name for pattern in score.patterns)
    tip = f"{capital(wait.tile.name)}, {unseen} unseen. {first}{f' ({second})' if second else ''}."
    gui.spot(f"wait {wait.tile}", cell, tip=f"{tip} {sentence(why)}" if why else tip)
    colour = theme.TEXT if _can_claim(rules, wait) else theme.ORANGE
    tint: Tint = "plain" if unseen else "dim"
    if cell.width < 40:
        tile = gui.tiles([wait.tile], (cell.x + 3, cell.y), 20, tint)
        gui.text(f"×{unseen}", (tile.centerx, tile.bottom + 8), theme.CAPTION, colour, align="centre")
        return
    tile = gui.tiles([wait.tile], (cell.x - 2, cell.y + 3), 26 if cell.width > 60 else 23, tint)
    if cell.width < 100:
        figure = f"{score.total} {rules.words.unit}" if cell.width > 60 else str(score.total)
        gui.text(f"×{unseen}", (tile.right + 2, tile.y + 7), theme.CAPTION, theme.QUIET)
        gui.text(figure, (tile.right + 3, tile.y + 24), theme.CAPTION, colour, bold=True, width=cell.right - tile.right)
        return
    x, y = tile.right + 8, tile.centery - 8 * bool(second)
    used = gui.text(f"×{unseen}", (cell.right - 4, y), theme.CAPTION, theme.QUIET, align="right")
    gui.text(first, (x, y), theme.CAPTION, colour, bold=True, width=cell.right - x - used - 8)
    gui.text(second, (x, y + 17), theme.CAPTION, theme.QUIET, width=cell.right - x)
