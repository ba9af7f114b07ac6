"""A number laid open, in the place of the palette: an action's value, a target's fit, or two actions compared."""

from functools import partial

from pygame import FRect

from game.engine.actions import Action, Call
from game.engine.advice import Advice, Option, Target
from game.engine.players import Entry
from game.engine.reading import standing, term_pairs, useful_count
from game.language import mark, tr
from game.rulebook.names import local
from game.tiles import WIND_NAMES
from game.ui.advice.ranking import places_of
from game.ui.advice.sheet import Sheet
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.ui.lab.choices import PIN_LETTERS, draw_pin_letter
from game.ui.lab.study import Opened, Study
from game.ui.lab.targets import worth
from game.ui.screens.dialogs import dropdown
from game.words import advice as words
from game.words.table import capital, sentence

_TARGETS = 3
_STEP = 76
_BOUNDS = {
    "exact": mark("The count is exact."),
    "at most": mark("An upper bound: the pattern depends on more than its tiles and groups."),
    "at least": mark("A lower bound: a nearer hand may exist."),
    "about": mark("An estimate, from a search that can miss the nearest hand."),
}


class Inspector:
    def __init__(self, study: Study) -> None:
        self._study = study
        self._scroll = Scroll()
        self._shown: Opened | None = None

    def draw(self, gui: Gui, area: FRect, opened: Opened) -> None:
        study, advisors = self._study, self._study.analysis.advisors
        if opened != self._shown:
            self._shown, self._scroll = opened, Scroll()

        def switch(place: int) -> None:
            study.opened = opened._replace(advisor=advisors[place])

        labels, notes = [tr(entry.label) for entry in advisors], [tr(entry.about) for entry in advisors]
        head = FRect(area.x, area.y, area.width - 108, 40)
        dropdown(study.app, "Advisor", head, labels, advisors.index(opened.advisor), switch, notes)
        close = FRect(area.right - 100, area.y, 100, 40)
        widgets.button(gui, close, tr("Close"), partial(study.open, None), icon="close", size=theme.BODY)
        plays = opened.action is not None and study.can_play(opened.action)
        body = FRect(area.x, area.y + 48, area.width, area.height - 48 - 58 * plays)
        with gui.scrolling("reasons", body, self._scroll) as scroll:
            sheet = Sheet(gui, body.x, scroll.top + 6, body.width)
            self._draw_body(sheet, opened)
            scroll.bottom = sheet.y + 12
        if plays:
            label = tr("Play this") if isinstance(opened.action, Call) else tr("Play this, and draw")
            foot = FRect(area.x, area.bottom - 50, area.width, 44)
            widgets.button(gui, foot, label, partial(study.play, opened.action), name="Play this", size=theme.BODY)

    def turn(self, pages: int) -> None:
        self._scroll.move(480 * pages)

    def _draw_body(self, sheet: Sheet, opened: Opened) -> None:
        answer, name = self._study.analysis.answers.get(opened.advisor), tr(opened.advisor.label)
        if answer is None or answer.trouble:
            sheet.prose(answer.trouble if answer else tr("{name} is thinking...", name=name), theme.QUIET, theme.BODY)
            return
        advice, pinned = answer.advice, [option for action in self._study.pins if (option := answer.option(action))]
        if opened.action and (option := answer.option(opened.action)):
            self._draw_option(sheet, advice, option)
        elif target := next((each for each in advice.targets if each.name == opened.target), None):
            self._draw_target(sheet, opened.advisor, advice, target)
        elif opened == Opened(opened.advisor) and len(pinned) == 2:
            self._draw_comparison(sheet, advice, pinned)
        else:
            sheet.prose(tr("{name} has no figure for this.", name=name), theme.QUIET, theme.BODY)

    def _draw_title(self, gui: Gui, row: FRect, action: Action, note: str, width: float) -> None:
        tiles = words.action_tiles(action)
        x = gui.tiles(tiles, (row.x, row.centery - width * 2 / 3), width).right + 10 * bool(tiles)
        size = theme.SCORE if width > 30 else theme.BODY
        gui.text(words.action_name(self._study.view, action), (x, row.centery - 10), size, bold=True)
        gui.text(note, (x, row.centery + 12), theme.CAPTION, theme.QUIET, width=row.right - x)

    def _draw_option(self, sheet: Sheet, advice: Advice, option: Option) -> None:
        gui, row, best = sheet.gui, sheet.row(64), advice.options[0]
        places, rank = places_of(advice), standing(advice, option)
        behind = tr("{amount} behind the best", amount=words.amount(best.value - option.value, places))
        note = {"best": tr("The best choice"), "near": tr("About as good as the best"), "behind": behind}[rank]
        self._draw_title(gui, row, option.action, note, 39)
        value, colour = words.amount(option.value, places), theme.SKY if rank == "best" else theme.TEXT
        gui.text(value, (row.right, row.centery - 10), theme.SCORE, colour, bold=True, align="right")
        error = "" if option.error is None else f"± {words.amount(option.error, places)}"
        gui.text(error, (row.right, row.centery + 12), theme.CAPTION, theme.QUIET, align="right")
        for reason in words.fresh_reasons(option):
            sheet.prose(reason)
        sheet.y -= 8
        sheet.heading(tr("Terms"))
        sheet.terms(option, tr(advice.unit), max(2, places), bars=True)
        if option.figures:
            sheet.heading(tr("Figures"))
        for figure in option.figures:
            sheet.pair(tr(figure.name), words.figure_text(figure, advice.calibrated))
        if option.split:
            sheet.heading(tr("Split"), tr("faded tiles are missing") if option.split.missing else "")
            sheet.split(option.split, 23)
        if option.useful:
            sheet.heading(tr("Useful tiles"), words.progress(option))
            sheet.useful(option.useful, 26)
        if option.dangers:
            sheet.heading(
                tr("Risk"), tr("{risk} in all", risk=words.risk_text(option.dangers, option.risk, advice.calibrated))
            )
            sheet.dangers(option, advice, list(map(tr, WIND_NAMES)), option.dangers)
        if advice.rivals:
            sheet.heading(tr("Opponents"))
            sheet.rivals(self._study.view, advice, list(map(tr, WIND_NAMES)), reasons=True)
        if targets := [each for each in advice.targets if each.nearest][:_TARGETS]:
            sheet.heading(tr("Target hands"), tr("from the hand as it stands"))
            for target in targets:
                fit = tr("{number} of {count}", number=words.fit_text(target), count=target.size)
                sheet.pair(words.target_name(self._study.view.rules, target.name), fit, bold=True)
                sheet.split(target.nearest[0], 23)

    def _draw_target(self, sheet: Sheet, advisor: Entry, advice: Advice, target: Target) -> None:
        gui, rules, row = sheet.gui, self._study.view.rules, sheet.row(44)
        used = gui.text(worth(rules, target), row.midright, colour=theme.GOLD, bold=True, align="right")
        gui.text(
            words.target_name(rules, target.name), row.midleft, theme.SCORE, bold=True, width=row.width - used - 12
        )
        if pattern := rules.patterns.get(target.name):
            sheet.prose(local(rules, pattern.about), theme.QUIET)
        sheet.heading(tr("Terms"))
        sheet.pair(tr("Tiles of a complete hand"), str(target.size))
        sheet.pair(tr("Missing"), words.amount(target.fit - target.size, 0))
        gui.rule(sheet.x, sheet.row(5).centery, sheet.width)
        sheet.pair(tr("Tiles that fit"), words.fit_text(target), bold=True)
        sheet.prose(tr(_BOUNDS[target.bound]), theme.QUIET)
        if target.nearest:
            sheet.heading(tr("Nearest hands"), tr("faded tiles are missing"))
        for split in target.nearest:
            sheet.split(split, 23)
            sheet.y += 12
        if any(step.target == target.name for step in advice.steps):
            trace = partial(self._study.trace, advisor, target.name)
            widgets.button(gui, sheet.row(52).inflate(0, -8), tr("Step through the search"), trace, size=theme.BODY)

    def _draw_comparison(self, sheet: Sheet, advice: Advice, pinned: list[Option]) -> None:
        gui, (first, second) = sheet.gui, pinned
        for place, option in enumerate(pinned):
            row = sheet.row(46)
            draw_pin_letter(gui, (row.x + 11, row.centery), place)
            self._draw_title(
                gui, FRect(row.x + 32, row.y, row.width - 32, 46), option.action, words.progress(option), 28
            )
        places = places_of(advice)
        fine = places or 1
        pairs = {tr(name): values for name, values in term_pairs(first, second).items()}
        gap = first.value - second.value
        sheet.y += 6
        sheet.prose(_outcome(pairs, gap, places, tr(advice.unit)), size=theme.BODY)
        sheet.pair("", *PIN_LETTERS, "A − B", colour=theme.GOLD, bold=True, step=_STEP - 14)
        for name, (one, other) in (pairs | {capital(tr(advice.unit)): (first.value, second.value)}).items():
            is_total = name not in pairs
            if is_total:
                gui.rule(sheet.x, sheet.row(5).centery, sheet.width)
            figures = words.amount(one, fine), words.amount(other, fine), words.amount(one - other, fine, sign=True)
            colour = theme.TEXT if one != other else theme.FAINT
            sheet.pair(name, *figures, colour=colour, bold=is_total, step=_STEP - 14)
        _draw_other_figures(sheet, advice, first, second)
        for letter, mine, theirs in ("A", first, second), ("B", second, first):
            if only := {tile: copies for tile, copies in mine.useful.items() if tile not in theirs.useful}:
                sheet.heading(
                    tr("Useful only after {letter}", letter=letter), tr("{count} unseen", count=sum(only.values()))
                )
                sheet.useful(only, 26)
        for letter, option in zip(PIN_LETTERS, pinned, strict=True):
            sheet.heading(tr("After {letter}", letter=letter))
            if option.split:
                sheet.split(option.split, 23)
            for reason in words.fresh_reasons(option) or option.reasons:
                sheet.prose(reason)


def _outcome(pairs: dict[str, tuple[float, float]], gap: float, places: int, unit: str) -> str:
    if not gap:
        return tr("The two are level.")
    cause = max(pairs, key=lambda name: (pairs[name][0] - pairs[name][1]) * gap, default="")
    lead = words.amount(abs(gap), places if round(gap, places) else 4)
    leads = tr("{letter} leads by {lead} {unit}", letter=PIN_LETTERS[gap < 0], lead=lead, unit=unit)
    return tr("{leads}, most of all in “{cause}”.", leads=leads, cause=cause) if cause else sentence(leads)


def _draw_other_figures(sheet: Sheet, advice: Advice, first: Option, second: Option) -> None:
    def figures(option: Option) -> dict[str, str]:
        found = {tr("Useful tiles"): str(useful_count(option))} if option.useful else {}
        if option.dangers:
            found[tr("Chance of dealing in")] = words.risk_text(option.dangers, option.risk, advice.calibrated)
        return found | {tr(each.name): words.figure_text(each, advice.calibrated) for each in option.figures}

    ones, others = figures(first), figures(second)
    if ones | others:
        sheet.heading(tr("Figures"))
    for name in ones | others:
        sheet.pair(name, ones.get(name, "–"), others.get(name, "–"), step=_STEP + 24)
