"""How a judged decision is shown: its grade as a sign and a colour, the moves, and the verdict in words."""

from pygame import FRect

from game.engine.actions import Action, Call, DeclareWin, Discard, Pass
from game.engine.review import SIGNS, Grade, Judged, Kind
from game.language import mark, tr, tr_in
from game.rulebook.names import words_of
from game.rulebook.schema import Rules
from game.ui.advice.sheet import Fill, Sheet, draw_boxed
from game.ui.kit import theme
from game.ui.kit.canvas import Canvas, Point
from game.ui.kit.gui import Gui
from game.ui.table.layout import NOTE, SOLO_NOTE
from game.words import advice as words
from game.words.table import call_name

COLOURS: dict[Grade | None, str] = {
    None: theme.MINT,
    "slip": theme.GOLD,
    "mistake": theme.ORANGE,
    "blunder": theme.CORAL,
}
NAMES: dict[Grade, str] = {"slip": mark("Slip"), "mistake": mark("Mistake"), "blunder": mark("Blunder")}
_TILE = 20


def draw_grade(canvas: Canvas, grade: Grade | None, centre: Point) -> None:
    if grade is None:
        canvas.icon("check", centre, 15, COLOURS[None])
        return
    canvas.box(FRect(0, 0, 26, 20).move_to(center=centre), COLOURS[grade], radius=6)
    canvas.text(SIGNS[grade], centre, theme.CAPTION, theme.INK, bold=True, align="centre")


def kind_name(rules: Rules, kind: Kind) -> str:
    names = {
        "speed": tr_in("kind of decision", "Speed"),
        "value": tr_in("kind of decision", "Value"),
        "defence": tr("Defence"),
        "call": tr_in("kind of decision", "Call"),
        "ready": words_of(rules).ready,
        "win": tr("Win"),
    }
    return names[kind]


def draw_move(canvas: Canvas, rules: Rules, action: Action, at: Point, room: float, colour: str = theme.TEXT) -> float:
    """A word and tiles, from the middle of their left edge. A plain discard is its tile alone. Returns the width."""
    tiles, x = words.action_tiles(action), at[0]
    if word := _word(rules, action):
        x += canvas.text(word, at, theme.CAPTION, colour, width=room - _TILE * len(tiles) - 3) + 3
    return canvas.tiles(tiles, (x, at[1] - _TILE * 2 / 3), _TILE).right - at[0]


def draw_moves(canvas: Canvas, rules: Rules, judged: Judged, at: Point, room: float) -> None:
    """What was played, and if that has a grade, what was better."""
    half = (room - 20) / 2
    x = at[0] + draw_move(canvas, rules, judged.played, at, half)
    if judged.grade:
        canvas.text("→", (x + 10, at[1]), theme.CAPTION, theme.QUIET, align="centre")
        draw_move(canvas, rules, judged.best, (x + 20, at[1]), at[0] + room - x - 20, theme.SKY)


def draw_verdict(sheet: Sheet, grade: Grade | None, heading: str, loss: str) -> None:
    gui, row = sheet.gui, sheet.row(28)
    draw_grade(gui, grade, (row.x + 13, row.y + 12))
    x = row.x + 34
    x += gui.text(heading, (x, row.y + 12), colour=COLOURS[grade], bold=True, width=row.right - x)
    gui.text(loss, (row.right, row.y + 13), theme.CAPTION, theme.QUIET, align="right", width=row.right - x - 8)


def draw_note(gui: Gui, rules: Rules, fill: Fill, ground: str, outline: str | None) -> None:
    """In the stage's free corner. A long one grows upward, over the far hand and not the river."""
    place = NOTE if rules.players > 1 else SOLO_NOTE
    rect = place.move_to(height=Sheet(gui, 0, 0, place.width).box_height(fill))
    if rules.players > 1:
        rect.y = max(4, min(rect.y, place.bottom - rect.height))
    draw_boxed(gui, rect, fill, ground, outline)


def heading_of(grade: Grade | None, is_best: bool) -> str:
    return tr(NAMES[grade]) if grade else tr("Best") if is_best else tr("About as good")


def _word(rules: Rules, action: Action) -> str:
    match action:
        case Discard(ready=ready):
            return words_of(rules).ready * ready
        case Call(kind):
            return call_name(rules, kind)
        case DeclareWin():
            return tr("Win")
    return tr("Pass") if isinstance(action, Pass) else tr("Call off")
