"""A result, split into what the tiles gave and what the play did."""

from pygame import FRect

from game.engine.review import SkillAndLuck
from game.language import mark, tr
from game.ui.advice.sheet import Sheet
from game.ui.kit import theme
from game.words import advice as words
from game.words.table import sentence

_TIPS = {
    mark("The deals"): mark("How much better or worse than usual the starting hands were."),
    mark("The draws"): mark("How much better or worse than usual the tiles were that came after the deal."),
    mark("The play"): mark("The rest of the result: what this seat's play did, against that of the others."),
    mark("Result"): mark("Points won or lost in the hands that are over."),
}


def luck_places(luck: SkillAndLuck) -> int:
    return int(max(abs(luck.total.result), abs(luck.total.deal), abs(luck.total.draws)) < 100)


def draw_luck(sheet: Sheet, luck: SkillAndLuck | None) -> None:
    """Three parts, each with a bar to either side of a middle line, and their sum."""
    if luck is None or not luck.hands:
        sheet.prose(
            sentence(luck.note or tr("no hand is over yet")) if luck else tr("Weighing the tiles..."), theme.FAINT
        )
        return
    gui, total = sheet.gui, luck.total
    parts = dict(zip(_TIPS, (total.deal, total.draws, total.play, total.result), strict=True))
    largest, reach = max(map(abs, parts.values())) or 1, (sheet.width - 148) / 2
    for label, value in parts.items():
        is_sum = label == "Result"
        if is_sum:
            gui.rule(sheet.x, sheet.row(5).centery, sheet.width)
        text = words.amount(value, luck_places(luck), sign=True)
        row = sheet.pair(tr(label), text, colour=theme.gain_colour(value), bold=is_sum)
        middle, length = row.x + 80 + reach, max(1, round(reach * abs(value) / largest))
        gui.box(FRect(middle, row.y, 1, row.height), theme.RULE, radius=0)
        gui.box(FRect(middle - length * (value < 0), row.centery - 4, length, 9), theme.gain_colour(value), radius=2)
        gui.spot(f"luck: {label}", row, tip=tr(_TIPS[label]))
    sheet.y += 4
    sheet.prose(luck.note, theme.FAINT)
