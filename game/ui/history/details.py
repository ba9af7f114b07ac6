"""The card beside the list: the chosen game's standings, its hands, and its buttons."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.engine.match import ranking
from game.language import tr
from game.records.index import Listed
from game.records.outline import Outcome, Outline
from game.rulebook.names import variant_name
from game.text import plain
from game.ui.history import words
from game.ui.history.opening import replay
from game.ui.keys import key_label
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Run
from game.ui.kit.shapes import Icon
from game.ui.screens.dialogs import dropdown
from game.ui.shell import App
from game.words.table import ordinal, signed

Claim = Callable[[tuple[str, ...], int | None], object]
"""Says which of a record's players is the user, if any."""

_BUTTONS = 52


class Command(NamedTuple):
    label: str
    icon: Icon
    key: str
    run: Run


def draw_details(app: App, card: FRect, listed: Listed, commands: Sequence[Command], claim: Claim) -> None:
    gui = app.gui
    widgets.card(gui, card)
    area = card.inflate(-40, -36)
    rows = _in_rows(commands)
    area.height -= _BUTTONS * len(rows) + 22
    if outline := listed.outline:
        _draw_game(app, area, listed, outline, claim)
    else:
        gui.icon("warning", (area.x + 12, area.y + 16), 24, theme.CORAL)
        gui.text(tr("Damaged file"), (area.x + 34, area.y + 16), theme.SCORE, bold=True)
        problem = listed.problem.replace(plain(str(listed.path)), "It", 1)
        y = area.y + 56 + gui.paragraph(f"{problem.rstrip('.')}.", FRect(area.x, area.y + 44, area.width, 260))
        kept = plain(tr("Sparrow leaves it as it is, in {parent}", parent=listed.path.parent))
        gui.paragraph(kept, FRect(area.x, y, area.width, 160), theme.CAPTION, theme.QUIET)
    gui.text(listed.path.name, (area.x, area.bottom + 12), theme.CAPTION, theme.FAINT, width=area.width)
    _draw_buttons(gui, FRect(area.x, area.bottom + 30, area.width, 0), rows)


def _draw_game(app: App, area: FRect, listed: Listed, outline: Outline, claim: Claim) -> None:
    gui, seat = app.gui, outline.own_seat(app.settings.own_names)
    gui.text(variant_name(outline.title), (area.x, area.y + 14), theme.SCORE, bold=True, width=area.width)
    gui.text(f"{words.day(listed.when)}, {words.hour(listed.when)}", (area.x, area.y + 42), colour=theme.QUIET)
    x, y = area.x, area.y + 64
    for tag in words.tags(outline):
        rect = widgets.chip(gui, tag.text, (x, y + 11), tag.colour, theme.HOVERED)
        gui.spot(f"tag {tag.text}", rect, tip=tag.about)
        x = rect.right + 6
    y = _draw_standings(app, FRect(area.x, y + 32 * (x > area.x), area.width, 38), outline, seat) + 8
    if outline.imported and (
        named := [each for each in outline.tallies if outline.names[each:] and outline.names[each]]
    ):
        labels = [tr("None of them is me"), *(tr("I am {name}", name=plain(outline.names[each], 40)) for each in named)]
        seats: list[int | None] = [None, *named]
        rect = FRect(area.x, y, area.width, 40)
        chosen = seats.index(seat) if seat in seats else 0
        dropdown(app, "Me", rect, labels, chosen, lambda place: claim(outline.names, seats[place]))
        gui.spots["Me"].tip = tr("Every imported game with your name in it counts in your statistics.")
        y += 48
    if seat is not None and (hands := outline.tallies[seat].hands):
        open_hand = partial(replay, app, listed.path, seat)
        _draw_hands(gui, FRect(area.x, y + 4, area.width, min(190, area.bottom - y - 8)), hands, open_hand)


def _draw_standings(app: App, row: FRect, outline: Outline, own: int | None) -> float:
    gui, cast = app.gui, words.cast_of(outline, app.roster.named)
    placed = len(outline.players) > 1 and len(set(outline.scores)) > 1 and not outline.challenge
    for place, seat in enumerate(ranking(outline.scores)):
        gui.box(row, theme.HOVERED if seat == own else theme.CARD, radius=8)
        x = row.x + (48 if placed else 12)
        if placed:
            colour = theme.QUIET if place else theme.GOLD
            gui.text(ordinal(place), (row.x + 12, row.centery), theme.CAPTION, colour, bold=True)
        score = words.score_text(outline, seat)
        right = row.right - 22 - gui.text(score, (row.right - 12, row.centery), bold=True, align="right", width=100)
        x += gui.text(cast.names[seat], (x, row.centery), bold=seat == own, width=right - x) + 8
        if not outline.imported:
            gui.text(cast.roles[seat], (x, row.centery + 1), theme.CAPTION, theme.QUIET, width=right - x)
        row.y += row.height + 4
    return row.y


def _draw_hands(gui: Gui, area: FRect, hands: Sequence[Outcome], open_hand: Callable[[int], object]) -> None:
    """A bar for each hand: up for a gain, down for a loss."""
    won, dealt = (sum(hand.ending == ending for hand in hands) for ending in ("won", "dealt in"))
    widgets.caption(gui, tr("Your hands"), (area.x, area.y + 10))
    gui.text(
        tr("Won {won}  ·  dealt in {dealt}", won=won, dealt=dealt),
        (area.right, area.y + 10),
        theme.CAPTION,
        theme.QUIET,
        align="right",
    )
    plot = FRect(area.x, area.y + 28, area.width, area.height - 32)
    high, low = max(0, *(hand.change for hand in hands)), min(0, *(hand.change for hand in hands))
    per_point = (plot.height - 8) / max(1, high - low)
    zero = plot.y + 4 + high * per_point if high > low else plot.centery
    step = min(40, plot.width / len(hands))
    gui.rule(plot.x, zero, plot.width, theme.OUTLINE)
    for number, hand in enumerate(hands, 1):
        column = FRect(plot.x + (number - 1) * step, plot.y, step, plot.height)
        ending = words.ending_text(hand).lower()
        tip = tr("Hand {number}: {ending}, {change}", number=number, ending=ending, change=signed(hand.change))
        if gui.spot(f"hand {number}", column, partial(open_hand, number), focusable=False, tip=tip).hovered:
            gui.box(column, "#FFFFFF1C", radius=4)
        height = max(3, abs(hand.change) * per_point)
        bar = FRect(column.x + 0.18 * step, zero - height if hand.change > 0 else zero, 0.64 * step, height)
        gui.box(bar, theme.gain_colour(hand.change), radius=2)


def _in_rows(commands: Sequence[Command]) -> list[Sequence[Command]]:
    """Two to a row, but for the first, and for the second if it would leave one over."""
    alone = min(len(commands), 2 - len(commands) % 2)
    return [*([each] for each in commands[:alone]), *(commands[at : at + 2] for at in range(alone, len(commands), 2))]


def _draw_buttons(gui: Gui, area: FRect, rows: Sequence[Sequence[Command]]) -> None:
    for row, commands in enumerate(rows):
        width = (area.width + 8) / len(commands)
        for column, (label, icon, key, run) in enumerate(commands):
            rect = FRect(area.x + column * width, area.y + _BUTTONS * row, width - 8, _BUTTONS - 8)
            if row == 0 and key != "delete":
                widgets.button(gui, rect, label, run, look="main", icon=icon, key="Enter")
            else:
                widgets.button(gui, rect, label, run, icon=icon, tip=f"{label} ({key_label(key)})", size=theme.BODY)
