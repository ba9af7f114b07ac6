"""The table of choices: a row for each legal action, with every advisor's value of it."""

from collections.abc import Sequence
from functools import partial

from pygame import FRect

from game.engine.actions import Action, Discard
from game.engine.advice import Advice, Option
from game.engine.players import Entry
from game.engine.reading import disagree, standing
from game.language import mark, tr, tr_count
from game.rulebook.wording import listed
from game.ui.advice import marks
from game.ui.advice.ranking import places_of
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.lab.grid import Grid
from game.ui.lab.study import Opened, Study
from game.words import advice as words

PIN_LETTERS = "AB"


def dissenters(study: Study) -> list[Entry]:
    """The advisors that disagree with the leading one."""
    lead = study.advice(study.leads)
    return [entry for entry, advice in study.answered().items() if lead and disagree(lead, advice)]


def verdict(study: Study) -> tuple[str, str]:
    """A line on whether the advisors agree, and its colour."""
    if others := [tr(entry.label) for entry in dissenters(study)]:
        who = listed(others) if len(others) <= 2 else tr("{count} others", count=len(others))
        lead = tr(study.leads.label)
        return tr_count(
            "{who} disagrees with {lead}", "{who} disagree with {lead}", len(others), who=who, lead=lead
        ), theme.ORANGE
    answers = [advice for advice in study.answered().values() if advice.options]
    return (
        tr("All {count} agree", count=len(answers)) if len(answers) == len(study.analysis.advisors) > 1 else ""
    ), theme.MINT


class Choices(Grid[Action]):
    title = mark("Click a number for its reasons.")
    lead_width = 246
    head_height = 112

    def rows(self) -> Sequence[Action]:
        facts, advice = self.study.analysis.facts, self.study.advice(self.study.leads)
        if advice and advice.options:
            return [option.action for option in advice.options]
        return facts.legal if facts else ()

    def unit(self, advisor: Entry) -> str:
        advice = self.study.advice(advisor)
        return tr(advice.unit) if advice else ""

    def draw_summary(self, gui: Gui, rect: FRect, advisor: Entry) -> None:
        advice, lead = self.study.advice(advisor), self.study.advice(self.study.leads)
        if not (advice and advice.options):
            return
        action, differs = advice.options[0].action, lead is not None and disagree(lead, advice)
        tiles, name = words.action_tiles(action), words.action_name(self.study.view, action)
        label = "" if (isinstance(action, Discard) and not action.ready) or len(tiles) > 1 else name
        parts = [22 * differs, gui.measure(label, theme.CAPTION, True) + 4 * bool(label and tiles), 22 * len(tiles)]
        x = rect.centerx - sum(parts) / 2
        if differs:
            gui.icon("warning", (x + 8, rect.centery), 17, theme.ORANGE)
        gui.text(label, (x + parts[0], rect.centery), theme.CAPTION, bold=True)
        gui.tiles(tiles, (x + parts[0] + parts[1], rect.centery - 15), 22)

    def draw_lead(self, gui: Gui, rect: FRect, row: Action) -> None:
        self._draw_pin(gui, rect.move_to(width=40), row)
        tiles = words.action_tiles(row)
        x = gui.tiles(tiles, (rect.x + 40, rect.y + 3), 26).right + 8 * bool(tiles)
        answers = self.study.answered().values()
        judged = [(advice, option) for advice in answers for option in advice.options if option.action == row]
        progress = next((words.progress(option) for _, option in judged if option.shanten is not None), "")
        name = words.action_name(self.study.view, row)
        gui.text(name, (x, rect.centery - 8 * bool(progress)), theme.CAPTION, bold=True)
        gui.text(progress, (x, rect.centery + 9), theme.CAPTION, theme.QUIET, width=rect.right - x)
        for advice, option in [each for each in judged if each[1].dangers][:1]:
            place = FRect(rect.right - 78, rect.y + 3, 70, 18)
            marks.draw_risk(gui, place, option.dangers, option.risk, advice.calibrated)

    def draw_cell(self, gui: Gui, rect: FRect, row: Action, advisor: Entry) -> None:
        answer = self.study.analysis.answers.get(advisor)
        option = answer.option(row) if answer else None
        if answer is None or option is None:
            gui.text("–" if answer else "·", rect.center, colour=theme.FAINT, align="centre")
            return
        lit = self.number(gui, rect, Opened(advisor, row)).hovered or self.study.opened == Opened(advisor, row)
        ground = theme.HOVERED if lit else self.ground
        gui.kept((answer, row, ground), rect.inflate(-12, -9), ground, partial(_draw_value, answer.advice, option))

    def _draw_pin(self, gui: Gui, rect: FRect, action: Action) -> None:
        pins = self.study.pins
        tip = "" if pins else tr("Pin two to compare them (P)")
        spot = gui.spot(f"pin {action}", rect, partial(self.study.pin, action), tip=tip)
        widgets.button_face(gui, spot, rect.inflate(-8, -8), "quiet")
        if action in pins:
            draw_pin_letter(gui, rect.center, pins.index(action))
        else:
            gui.icon("pin", rect.center, 17, theme.TEXT if spot.hovered else theme.FAINT)


def draw_pin_letter(gui: Gui, centre: tuple[float, float], place: int) -> None:
    gui.dot(centre, 11, theme.GOLD)
    gui.text(PIN_LETTERS[place], centre, theme.CAPTION, theme.INK, bold=True, align="centre")


def _draw_value(advice: Advice, option: Option, gui: Gui) -> None:
    rank, room = standing(advice, option), gui.bounds
    text = words.amount(option.value, places_of(advice))
    pill = FRect(0, 1, min(room.width, 72), 21).move_to(centerx=room.centerx)
    gui.box(pill, theme.SKY if rank == "best" else None, theme.SKY if rank == "near" else None, 10.5)
    colour = theme.INK if rank == "best" else theme.TEXT
    gui.text(text, pill.center, theme.CAPTION, colour, bold=rank != "behind", align="centre", width=room.width)
    _draw_bar(gui, FRect(pill.x + 4, 25, pill.width - 8, 3), advice, option)


def _draw_bar(gui: Gui, track: FRect, advice: Advice, option: Option) -> None:
    """The value between the column's worst and best, with whiskers for its 95% interval."""
    low = min(each.value - (each.error or 0) for each in advice.options)
    high = max(each.value + (each.error or 0) for each in advice.options)

    def x(value: float) -> float:
        return track.x + track.width * ((value - low) / (high - low) if high > low else 1)

    gui.box(track, theme.RULE, radius=1.5)
    gui.box(track.move_to(width=max(2, x(option.value) - track.x)), theme.OUTLINE, radius=1.5)
    if option.error:
        left, right = x(option.value - option.error), x(option.value + option.error)
        gui.rule(left, track.y + 1, right - left, theme.TEXT)
        for end in (left, right):
            gui.box(FRect(end, track.y - 2, gui.snap(1), 7), theme.TEXT, radius=0)
