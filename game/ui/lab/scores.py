"""A complete hand, scored line by line under each variant that its tiles fit."""

from functools import partial

from pygame import FRect

from game.language import tr
from game.rulebook.names import local, variant_name, words_of
from game.scoring.results import Scored
from game.tiles import WIND_NAMES
from game.ui.advice.sheet import Sheet
from game.ui.hands import draw_winning_hand
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.lab import edits
from game.ui.lab.facts import Facts, Scoring
from game.ui.lab.study import Study
from game.ui.screens.rules import RulesScreen
from game.words.retelling import retold
from game.words.table import fu_line, pattern_name, sentence, signed

_GAP = 12


class Scores:
    def __init__(self, study: Study) -> None:
        self._study = study
        self.first_turn = False

    def draw(self, sheet: Sheet, facts: Facts) -> None:
        self._draw_circumstances(sheet.gui, sheet.row(56).inflate(0, -16), facts)
        scorings = (self.first_turn and facts.first_turn_scorings) or facts.scorings
        width = (sheet.width - _GAP) / 2
        columns = [Sheet(sheet.gui, sheet.x + place * (width + _GAP), sheet.y, width) for place in range(2)]
        for scoring in scorings:
            outline = theme.GOLD if scoring is scorings[0] else theme.RULE
            min(columns, key=lambda column: column.y).boxed(partial(self._draw_card, scoring), theme.CARD, outline)
        sheet.y = max(column.y for column in columns)

    def _draw_circumstances(self, gui: Gui, row: FRect, facts: Facts) -> None:
        view, edit = self._study.view, self._study.bench.edit
        chosen = int(view.offer is not None)
        if view.rules.players > 1:
            labels, place = [tr("Self-drawn"), tr("On a discard")], row.move_to(width=260)
            widgets.segments(gui, "Won", place, labels, chosen, lambda at: at != chosen and edit(edits.won_otherwise))
        if facts.first_turn_scorings:
            rect = FRect(row.right - 196, row.y, 196, row.height)
            gui.text(tr("On the first turn"), rect.midleft, colour=theme.QUIET)
            widgets.switch(gui, "On the first turn", rect, self.first_turn, partial(setattr, self, "first_turn"))

    def _draw_card(self, scoring: Scoring, sheet: Sheet) -> None:
        gui, rules, score, settlement = sheet.gui, scoring.rules, scoring.score, scoring.settlement
        row = sheet.row(30)
        fu = " " + tr("{fu} fu", fu=score.fu) if score.fu and score.valid and not score.limits else ""
        colour = theme.GOLD if score.valid else theme.QUIET
        total = f"{score.total} {words_of(rules).unit}{fu}"
        used = gui.text(total, row.midright, theme.BUTTON, colour, bold=True, align="right")
        gui.text(variant_name(rules.name), row.midleft, theme.BUTTON, bold=True, width=row.width - used - 12)
        picture, pointed = sheet.row(44).inflate(0, -8), None
        for pattern in score.patterns:
            pointed = pattern if self._draw_line(sheet, scoring, pattern) else pointed
        draw_winning_hand(gui, scoring.win, score, picture, pointed, centred=False)
        gui.rule(sheet.x, sheet.row(10).centery, sheet.width)
        if settlement is None:
            sheet.prose(tr("No win. {reason}", reason=sentence(retold(rules, score.reason))), theme.ORANGE)
            return
        for line in [*fu_line(rules, score), *(retold(rules, line) for line in settlement.working)]:
            sheet.prose(line, theme.QUIET)
            sheet.y -= 2
        seat = self._study.view.seat
        label = tr("{wind} gains", wind=tr(WIND_NAMES[seat])) + (
            f" ({retold(rules, settlement.title)})" if settlement.title else ""
        )
        sheet.pair(label, signed(settlement.changes[seat]), colour=theme.MINT, bold=True)
        sheet.y += 2

    def _draw_line(self, sheet: Sheet, scoring: Scoring, pattern: Scored) -> bool:
        """Returns whether it is pointed at. A click opens its rule."""
        gui, rules, app = sheet.gui, scoring.rules, self._study.app
        row, known = sheet.row(40), rules.patterns.get(pattern.name)
        spot = gui.spot(
            f"{rules.id}: {pattern.name}",
            row.inflate(12, 0),
            lambda: app.push(RulesScreen(app, rules, pattern.name)),
            tip=local(rules, known.about) if known else "",
        )
        widgets.button_face(gui, spot, row.inflate(12, 0), "quiet")
        gui.text(pattern_name(rules, pattern), row.midleft, width=row.width - 50)
        gui.text(str(pattern.value), row.midright, align="right")
        return spot.hovered or (spot.focused and gui.by_keyboard)
