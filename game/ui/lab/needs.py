"""What a hand between turns needs: the tiles that bring it nearer, or its waits and what each is worth."""

from functools import partial
from typing import TYPE_CHECKING

from pygame import FRect

from game.language import tr
from game.rulebook.names import words_of
from game.rulebook.wording import commas
from game.scoring.results import Score
from game.tiles import Tile
from game.ui.advice.sheet import Sheet
from game.ui.kit import theme, widgets
from game.ui.lab import edits
from game.ui.lab.facts import Facts
from game.ui.lab.study import Study
from game.ui.lab.targets import worth
from game.words.advice import fit_text, target_name
from game.words.retelling import retold
from game.words.table import capital, pattern_names, sentence

if TYPE_CHECKING:
    from game.engine.outlook import Wait

_TARGETS = 4


def draw_needs(sheet: Sheet, study: Study, facts: Facts) -> None:
    def draw(tile: Tile) -> None:
        study.bench.edit(partial(edits.drawing, tile=tile), keep_turn=False)

    if facts.waits:
        sheet.heading(
            tr("Waits"), tr("{count} unseen. Click one to draw it.", count=sum(wait.unseen for wait in facts.waits))
        )
        for wait in facts.waits:
            row = sheet.row(80).inflate(0, -8)
            spot = sheet.gui.spot(f"draw {wait.tile}", row, partial(draw, wait.tile) if wait.unseen else None)
            sheet.gui.box(row, theme.CARD)
            widgets.button_face(sheet.gui, spot, row, "quiet")
            _draw_wait(sheet, row, study, wait)
    else:
        count = sum(facts.useful.values())
        sheet.heading(
            tr("Useful tiles"),
            tr("{count} unseen, of {kinds} kinds. Click one to draw it.", count=count, kinds=len(facts.useful)),
        )
        sheet.y += 6
        sheet.useful(facts.useful, 40, draw)
    targets = next((advice.targets for advice in study.answered().values() if advice.targets), ())
    for target in [each for each in targets if each.nearest][:_TARGETS]:
        fit = tr("{fit} of {size} tiles fit", fit=fit_text(target), size=target.size)
        sheet.heading(
            target_name(study.view.rules, target.name),
            "  ·  ".join(filter(None, (worth(study.view.rules, target), fit))),
        )
        sheet.split(target.nearest[0], 33)


def _draw_wait(sheet: Sheet, row: FRect, study: Study, wait: "Wait") -> None:
    gui, rules = sheet.gui, study.view.rules
    tile = gui.tiles([wait.tile], (row.x + 10, row.y + 12), 36, "plain" if wait.unseen else "dim")
    gui.text(tr("{unseen} unseen", unseen=wait.unseen), (tile.right + 12, row.centery), colour=theme.QUIET)
    ways: list[tuple[str, Score, str]] = [(tr("On a discard"), wait.claimed, wait.barred)] * (rules.players > 1)
    ways.append((tr("Self-drawn"), wait.self_drawn, ""))
    width = (row.width - 150) / len(ways)
    for place, (way, score, barred) in enumerate(ways):
        x, wins = row.x + 150 + place * width, score.valid and not barred
        head = f"{way}: {score.total} {words_of(rules).unit}" if wins else tr("{way}: no win", way=way)
        gui.text(head, (x, row.y + 19), colour=theme.TEXT if wins else theme.ORANGE, bold=True)
        why = (
            commas(map(capital, pattern_names(rules, score)))
            if wins
            else sentence(retold(rules, barred or score.reason))
        )
        gui.paragraph(why, FRect(x, row.y + 29, width - 16, 36), theme.CAPTION, theme.QUIET)
