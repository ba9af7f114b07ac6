"""Steps through an advisor's local search: its swaps, its reshuffles, and how many tiles fit after each."""

from collections.abc import Sequence
from functools import partial

from pygame import FRect

from game.engine.advice import SearchStep
from game.engine.players import Entry
from game.language import tr, tr_count, tr_in
from game.rulebook.wording import listed
from game.ui.advice.sheet import Sheet
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui
from game.ui.lab.study import Opened, Study
from game.ui.screens.dialogs import dropdown
from game.words.advice import target_name


def searches(study: Study) -> dict[Opened, list[SearchStep]]:
    found: dict[Opened, list[SearchStep]] = {}
    for advisor, advice in study.answered().items():
        for step in advice.steps:
            found.setdefault(Opened(advisor, target=step.target), []).append(step)
    return found


def _current(study: Study) -> tuple[Opened, list[SearchStep]] | None:
    found = searches(study)
    return next((each for each in found.items() if each[0] == study.traced), next(iter(found.items()), None))


def step_by(study: Study, by: int) -> None:
    if study.tab == "Search" and (current := _current(study)):
        study.step = min(max(study.step + by, 0), len(current[1]) - 1)


def draw_search(gui: Gui, area: FRect, study: Study) -> None:
    if not (current := _current(study)):
        return
    traced, steps = current
    study.step = place = min(study.step, len(steps) - 1)
    _draw_controls(gui, FRect(area.x + 8, area.y + 4, area.width - 16, 42), study, traced, len(steps))
    step, sheet = steps[place], Sheet(gui, area.x + 8, area.y + 60, area.width - 16)
    row = sheet.row(30)
    gui.text(_title(steps, place), row.midleft, theme.SCORE, bold=True)
    gui.text(tr("{fit} tiles fit", fit=step.fit), row.midright, theme.SCORE, theme.GOLD, bold=True, align="right")
    sheet.prose(_sentence(steps, place), theme.QUIET, theme.BODY)
    sheet.y = row.bottom + 46
    sheet.split(step.split, 38 if study.view.rules.tiles.hand < 16 else 33, step.moved)
    top = max(sheet.y, row.bottom + 168)
    _draw_chart(gui, FRect(sheet.x, top, sheet.width, min(230, area.bottom - top - 8)), study, steps)


def _draw_controls(gui: Gui, row: FRect, study: Study, traced: Opened, count: int) -> None:
    found = list(searches(study))
    several = len({each.advisor for each in found}) > 1

    def label(advisor: Entry, target: str) -> str:
        name = target_name(study.view.rules, target)
        return f"{tr(advisor.label)}: {name}" if several else name

    labels = [label(each.advisor, each.target) for each in found]
    x = (
        row.x
        + gui.text(tr("{label} looks for", label=tr(traced.advisor.label)), row.midleft, colour=theme.QUIET, width=160)
        + 12
    )
    chosen, rect = found.index(traced), FRect(x, row.y, 250, row.height)
    dropdown(study.app, "Target", rect, labels, chosen, lambda at: study.trace(found[at].advisor, found[at].target))
    onward = FRect(row.right - 110, row.y, 110, row.height)
    steps = tr("Step {step} of {count}", step=study.step + 1, count=count)
    gui.text(steps, (onward.x - 130, row.centery), colour=theme.QUIET, align="right")
    widgets.button(
        gui,
        onward.move(-118, 0),
        tr_in("a step of a search", "Back"),
        partial(step_by, study, -1),
        key="[",
        name="Previous step",
        size=theme.BODY,
    )
    widgets.button(gui, onward, tr("Next"), partial(step_by, study, 1), key="]", name="Next step", size=theme.BODY)


def _title(steps: Sequence[SearchStep], place: int) -> str:
    if steps[place].kind != "reshuffle":
        return tr_in("a step of a search", "Start") if steps[place].kind == "start" else tr("Swap")
    shuffles = [at for at, step in enumerate(steps) if step.kind == "reshuffle"]
    return tr("Reshuffle {number} of {count}", number=shuffles.index(place) + 1, count=len(shuffles))


def _sentence(steps: Sequence[SearchStep], place: int) -> str:
    step, best = steps[place], max(each.fit for each in steps)
    if step.kind == "swap":
        moved = listed([str(tile) for tile in step.moved]) or tr("a tile")
        gain = step.fit - steps[place - 1].fit
        gains = tr_count(
            "Moves {moved}, and {count} more fits.", "Moves {moved}, and {count} more fit.", gain, moved=moved
        )
        text = gains if gain > 0 else tr("Moves {moved}.", moved=moved)
    else:
        text = tr("The tiles are laid out in groups.") if step.kind == "start" else tr("The tiles are laid out afresh.")
    if place + 1 < len(steps) and steps[place + 1].kind == "swap":
        return text
    outcome = (
        tr("none does better") if step.fit == best else tr("a local optimum, since another reaches {best}", best=best)
    )
    return text + " " + tr("This climb ends here: {outcome}.", outcome=outcome)


def _draw_chart(gui: Gui, area: FRect, study: Study, steps: Sequence[SearchStep]) -> None:
    """A bar for each step. A gap opens at each reshuffle, and the climb before it ends in its figure."""
    widgets.caption(gui, tr("Tiles that fit, step by step"), (area.x, area.y + 10), theme.GOLD)
    plot = FRect(area.x, area.y + 48, area.width, area.height - 52)
    fits, gaps = [step.fit for step in steps], sum(step.kind == "reshuffle" for step in steps)
    width, floor, x = min(40, plot.width / (len(steps) + gaps)), min(fits) - 2, plot.x
    gui.rule(plot.x, plot.bottom, plot.width)
    for place, step in enumerate(steps):
        x += width * (step.kind == "reshuffle")
        column = FRect(x, plot.y, width, plot.height)
        spot = gui.spot(f"step {place}", column, partial(setattr, study, "step", place), focusable=False)
        height = plot.height * (step.fit - floor) / (max(fits) - floor)
        colour = theme.SKY if place == study.step else theme.OUTLINE if spot.hovered else "#3A5159"
        gui.box(FRect(x + 1, plot.bottom - height, width - 2, height), colour, radius=3)
        if place == study.step or place + 1 == len(steps) or steps[place + 1].kind != "swap":
            ink = theme.GOLD if step.fit == max(fits) else theme.QUIET
            top = (column.centerx, plot.bottom - height - 11)
            gui.text(str(step.fit), top, theme.CAPTION, ink, bold=True, align="centre")
        x += width
