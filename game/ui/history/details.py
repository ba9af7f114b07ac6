"""The card beside the list: the chosen game's standings, its hands, and its buttons."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from pygame import FRect

from game.engine.match import ranking
from game.records.index import Listed
from game.records.outline import Outcome, Outline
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


class Command(NamedTuple):
    label: str
    icon: Icon
    key: str
    run: Run


def draw_details(app: App, card: FRect, listed: Listed | None, commands: Sequence[Command], claim: Claim) -> None:
    gui = app.gui
    if listed is None:
        gui.box(card, theme.GLASS, theme.RULE, 14)
        return
    widgets.card(gui, card)
    area = card.inflate(-40, -36)
    area.height -= _height_of(commands) + 30
    if outline := listed.outline:
        _draw_game(app, area, listed, outline, claim, opens=any(each.label == "Replay" for each in commands))
    else:
        gui.icon("warning", (area.x + 12, area.y + 16), 24, theme.CORAL)
        gui.text("Damaged file", (area.x + 34, area.y + 16), theme.SCORE, bold=True)
        problem = listed.problem.replace(plain(str(listed.path)), "It", 1)
        y = area.y + 56 + gui.paragraph(f"{problem.rstrip('.')}.", FRect(area.x, area.y + 44, area.width, 260))
        kept = plain(f"Sparrow leaves it as it is, in {listed.path.parent}")
        gui.paragraph(kept, FRect(area.x, y, area.width, 160), theme.CAPTION, theme.QUIET)
    gui.text(listed.path.name, (area.x, area.bottom + 12), theme.CAPTION, theme.FAINT, width=area.width)
    _draw_buttons(gui, FRect(area.x, area.bottom + 30, area.width, 0), commands)


def _draw_game(app: App, area: FRect, listed: Listed, outline: Outline, claim: Claim, opens: bool) -> None:
    gui, seat = app.gui, outline.own_seat(app.settings.own_names)
    gui.text(outline.title, (area.x, area.y + 14), theme.SCORE, bold=True, width=area.width)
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
        labels = ["None of them is me", *(f"I am {plain(outline.names[each], 40)}" for each in named)]
        seats: list[int | None] = [None, *named]
        rect = FRect(area.x, y, area.width, 40)
        chosen = seats.index(seat) if seat in seats else 0
        dropdown(app, "Me", rect, labels, chosen, lambda place: claim(outline.names, seats[place]))
        gui.spots["Me"].tip = "Every imported game with your name in it counts in your statistics."
        y += 48
    if seat is not None and (hands := outline.tallies[seat].hands):
        open_hand = partial(replay, app, listed.path, seat) if opens else None
        _draw_hands(gui, FRect(area.x, y + 4, area.width, min(190, area.bottom - y - 8)), hands, open_hand)


def _draw_standings(app: App, row: FRect, outline: Outline, own: int | None) -> float:
    gui, cast = app.gui, words.cast_of(outline, app.roster.levels)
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


def _draw_hands(gui: Gui, area: FRect, hands: Sequence[Outcome], open_hand: Callable[[int], object] | None) -> None:
    """A bar for each hand: up for a gain, down for a loss."""
    won, dealt = (sum(hand.ending == ending for hand in hands) for ending in ("won", "dealt in"))
    widgets.caption(gui, "Your hands", (area.x, area.y + 10))
    gui.text(
        f"Won {won}{words.DOT}dealt in {dealt}", (area.right, area.y + 10), theme.CAPTION, theme.QUIET, align="right"
    )
    plot = FRect(area.x, area.y + 28, area.width, area.height - 32)
    high, low = max(0, *(hand.change for hand in hands)), min(0, *(hand.change for hand in hands))
    per_point = (plot.height - 8) / max(1, high - low)
    zero = plot.y + 4 + high * per_point if high > low else plot.centery
    step = min(40, plot.width / len(hands))
    gui.rule(plot.x, zero, plot.width, theme.OUTLINE)
    for number, hand in enumerate(hands, 1):
        column = FRect(plot.x + (number - 1) * step, plot.y, step, plot.height)
        tip = f"Hand {number}: {words.ending_text(hand).lower()}, {signed(hand.change)}"
        click = partial(open_hand, number) if open_hand else None
        if gui.spot(f"hand {number}", column, click, focusable=False, tip=tip).hovered:
            gui.box(column, "#FFFFFF1C", radius=4)
        height = max(3, abs(hand.change) * per_point)
        bar = FRect(column.x + 0.18 * step, zero - height if hand.change > 0 else zero, 0.64 * step, height)
        gui.box(bar, theme.gain_colour(hand.change), radius=2)


def _height_of(commands: Sequence[Command]) -> float:
    return 48 + 50 * (len(commands) // 2)


def _draw_buttons(gui: Gui, area: FRect, commands: Sequence[Command]) -> None:
    """The first is wide, and the rest go two to a row."""
    half = (area.width - 8) / 2
    for place, command in enumerate(commands):
        rect = FRect(area.x + (place + 1) % 2 * (half + 8), area.y + 6 + 50 * ((place + 1) // 2), half, 42)
        if place == 0:
            rect = area.move_to(height=48)
        elif len(commands) % 2 == 0:  # the odd one out has the second row to itself
            rect = FRect(area.x + place % 2 * (half + 8), area.y + 56 + 50 * (place // 2), half, 42)
            rect = rect.move_to(x=area.x, width=area.width) if place == 1 else rect
        main = place == 0 and command.key != "delete"
        widgets.button(
            gui,
            rect,
            command.label,
            command.run,
            look="main" if main else "plain",
            icon=command.icon,
            key="Enter" if main else "",
            tip=f"{command.label} ({key_label(command.key)})" if command.key and not main else "",
            size=theme.BUTTON if main else theme.BODY,
        )
