"""The box that says where the player's hand stands: how far from ready, or its waits and what each is worth."""

from typing import TYPE_CHECKING

from pygame import FRect

from game.engine.actions import WIN
from game.language import tr
from game.rulebook.names import words_of
from game.rulebook.schema import Rules
from game.rulebook.wording import commas
from game.scoring.results import Score
from game.ui.art import Tint
from game.ui.kit import theme
from game.ui.kit.gui import Gui
from game.ui.table.controls import Controls
from game.ui.table.layout import STATUS
from game.words.retelling import retold
from game.words.table import capital, pattern_names, sentence

if TYPE_CHECKING:
    from game.engine.outlook import Outlook, Wait

_HEAD = 30
_ROW = 43
_MOST_ROWS = 3


def draw_status(gui: Gui, controls: Controls) -> None:
    playback, prompt = controls.playback, controls.prompt
    if playback.viewer is None or playback.table.phase == "over":
        return
    outlook, ahead = playback.outlooks.get(playback.viewer), False
    if prompt and prompt.after:
        pointed, drawn = controls.discard_of(controls.pointed), controls.discard_of(controls.selected)
        discard = pointed or (drawn if drawn and prompt.after[drawn].waits else None)
        if WIN in prompt.decision.legal and discard and discard.tile == prompt.view.drawn:
            discard = None  # a hand that can win is not shown as it would be without the winning tile
        outlook, ahead = (prompt.after[discard], pointed is not None) if discard else (prompt.outlook, False)
    if outlook:
        draw_outlook(gui, playback.rules, outlook, ahead, playback.unseen())


def worth(rules: Rules, wait: "Wait") -> tuple[str, str]:
    """What a win on `wait` counts: a short line, and a second where drawing it differs from claiming it."""

    def figure(score: Score) -> str:
        if score.valid:
            return f"{score.total} {words_of(rules).unit}"
        return (
            tr("{total} of {minimum} {unit}", total=score.total, minimum=rules.minimum, unit=words_of(rules).unit)
            if 0 < score.total < rules.minimum
            else words_of(rules).no_pattern
        )

    claimed, drawn = figure(wait.claimed), figure(wait.self_drawn)
    if rules.players == 1:
        return capital(drawn), ""
    if wait.barred:
        return tr("Draw it") if wait.self_drawn.valid else tr("Barred"), drawn
    return capital(claimed), tr("{drawn} drawn", drawn=drawn) if drawn != claimed else ""


def _can_claim(rules: Rules, wait: "Wait") -> bool:
    return wait.self_drawn.valid if rules.players == 1 else wait.claimed.valid and not wait.barred


def _heading(rules: Rules, outlook: "Outlook") -> tuple[str, str]:
    waits = outlook.waits
    if not waits:
        if outlook.shanten < 0:
            return tr("complete"), theme.GOLD
        return (
            (tr("{shanten} from ready", shanten=outlook.shanten), theme.QUIET)
            if outlook.shanten
            else (tr("ready in reach"), theme.MINT)
        )
    if any(_can_claim(rules, wait) for wait in waits):
        return tr("ready"), theme.MINT
    if any(wait.barred for wait in waits):
        return tr("furiten") if rules.bars.furiten else tr("barred"), theme.ORANGE
    if any(wait.self_drawn.valid for wait in waits):
        return tr("self-draw only"), theme.ORANGE
    return words_of(rules).no_pattern if rules.minimum <= 1 else tr(
        "under {minimum} {unit}", minimum=rules.minimum, unit=words_of(rules).unit
    ), theme.ORANGE


def draw_outlook(gui: Gui, rules: Rules, outlook: "Outlook", ahead: bool, unseen: bytearray) -> None:
    """`ahead` means that it is of the hand after a discard still to be made."""
    waits = outlook.waits
    columns = 1 if len(waits) <= _MOST_ROWS else 2 if len(waits) <= 6 else 3 if len(waits) <= 9 else 5
    rows = -(-len(waits) // columns)
    rect = FRect(STATUS.x, 0, STATUS.width, _HEAD + _ROW * rows + 4).move_to(bottom=STATUS.bottom)
    heading, colour = _heading(rules, outlook)
    gui.box(rect, theme.PANEL if waits else theme.GLASS)
    gui.spot("status", rect, tip=tr("A hand is ready when one more tile would complete it."))
    total = tr("{count} left", count=sum(unseen[wait.tile] for wait in waits)) if waits and colour == theme.MINT else ""
    used = gui.text(total, (rect.right - 10, rect.y + 18), theme.CAPTION, theme.QUIET, align="right")
    gui.text(
        tr("Then {heading}", heading=heading) if ahead else capital(heading),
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
    why = retold(rules, wait.barred or score.reason) or commas(pattern_names(rules, score))
    tip = (
        sentence(tr("{tile}, {unseen} unseen", tile=capital(tr(wait.tile.name)), unseen=unseen))
        + " "
        + sentence(f"{first} ({second})" if second else first)
    )
    gui.spot(f"wait {wait.tile}", cell, tip=f"{tip} {sentence(why)}" if why else tip)
    colour = theme.TEXT if _can_claim(rules, wait) else theme.ORANGE
    tint: Tint = "plain" if unseen else "dim"
    if cell.width < 40:
        tile = gui.tiles([wait.tile], (cell.x + 3, cell.y), 20, tint)
        gui.text(f"×{unseen}", (tile.centerx, tile.bottom + 8), theme.CAPTION, colour, align="centre")
        return
    tile = gui.tiles([wait.tile], (cell.x - 2, cell.y + 3), 26 if cell.width > 60 else 23, tint)
    if cell.width < 100:
        figure = f"{score.total} {words_of(rules).unit}" if cell.width > 60 else str(score.total)
        gui.text(f"×{unseen}", (tile.right + 2, tile.y + 7), theme.CAPTION, theme.QUIET)
        gui.text(figure, (tile.right + 3, tile.y + 24), theme.CAPTION, colour, bold=True, width=cell.right - tile.right)
        return
    x, y = tile.right + 8, tile.centery - 8 * bool(second)
    used = gui.text(f"×{unseen}", (cell.right - 4, y), theme.CAPTION, theme.QUIET, align="right")
    gui.text(first, (x, y), theme.CAPTION, colour, bold=True, width=cell.right - x - used - 8)
    gui.text(second, (x, y + 17), theme.CAPTION, theme.QUIET, width=cell.right - x)
