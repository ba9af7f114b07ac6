"""The cards that end a hand: one for each winner, or one for a draw."""

from collections.abc import Callable, Sequence
from functools import partial

from pygame import FRect

from game.engine.events import NoWinner, Won
from game.engine.table import Table
from game.language import mark, tr, tr_in
from game.rulebook.names import beside, local, words_of
from game.rulebook.wording import commas
from game.scoring.results import Scored
from game.tiles import HIDDEN, Tile, in_order
from game.ui.hands import draw_winning_hand
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Run, Scroll, ease_out
from game.ui.table.layout import STAGE
from game.words.retelling import retold
from game.words.table import DRAW_REASONS, Cast, fu_line, hand_name, number, pattern_name, sentence, signed

WIDTH = 872

_FOOT = 76
_MARGIN = 32
_SCORES = 96
_LINE = 40
_LINE_DELAY = 0.12


class ResultCard:
    """`since` is when the card came up, and `pace` scales the time that its lines take to appear."""

    def __init__(self, table: Table, cast: Cast, since: float, pace: float) -> None:
        self.table, self.cast, self.since, self.pace = table, cast, since, pace
        self._before = _scores_before_ending(table)

    def draw(self, gui: Gui, centre: tuple[float, float]) -> FRect:
        """Returns the card's place."""
        raise NotImplementedError

    def show(
        self, gui: Gui, onward: tuple[str, Run], peek: Run, peek_key: str = "", pause: tuple[str, Run] | None = None
    ) -> None:
        """Over the stage, with its buttons. `peek` uncovers the table; the others come with their labels."""
        gui.cover()
        gui.dim(0.45)
        rect = self.draw(gui, STAGE.center)
        foot = FRect(rect.x + _MARGIN, rect.bottom - _FOOT + 8, 240, 46)
        widgets.button(gui, foot, tr("See the table"), peek, icon="eye", key=peek_key, name="Table", size=theme.BODY)
        foot.right = rect.right - _MARGIN
        widgets.button(gui, foot, *onward, look="main", key="Enter", name="Go on")
        if pause:
            widgets.button(gui, FRect(foot.x - 152, foot.y, 140, 46), *pause, name="Pause", size=theme.BODY)

    def _sheet(self, gui: Gui, centre: tuple[float, float], body: float, title: str, subtitle: str, note: str) -> FRect:
        """Draws the card and its heading. Returns the area, `body` high, between that and the scores."""
        rect = FRect(0, 0, WIDTH, 96 + body + _SCORES + _FOOT).move_to(center=centre)
        widgets.card(gui, rect)
        x, width = rect.x + _MARGIN, WIDTH - 2 * _MARGIN
        gui.text(title, (x, rect.y + 42), theme.HEADING, theme.GOLD, bold=True, width=width - 200)
        gui.text(subtitle, (x, rect.y + 73), colour=theme.QUIET, width=width, height=26)
        gui.text(note, (x + width, rect.y + 42), colour=theme.QUIET, align="right")
        return FRect(x, rect.y + 96, width, body)

    def _draw_scores(self, gui: Gui, body: FRect, scores: Sequence[int], changes: Sequence[int], delay: float) -> FRect:
        share = self._progress(gui, delay, 0.6)
        seats = range(self.table.rules.players)
        width = (body.width - 36) / 4
        for seat in seats:
            cell = FRect(body.x + seat * (width + 12), body.bottom + 16, width, _SCORES - 20)
            change, before = changes[seat], scores[seat]
            gui.box(cell, theme.CARD, theme.RULE)
            used = gui.text(signed(change), (cell.right - 14, cell.y + 22), theme.BODY, theme.gain_colour(change),
                            bold=True, align="right")  # fmt: skip
            gui.text(self.cast.names[seat], (cell.x + 14, cell.y + 22), bold=True, width=width - 36 - used)
            gui.text(f"{number(before)} →", (cell.x + 14, cell.y + 53), theme.CAPTION, theme.QUIET)
            now = number(round(before + change * share))
            gui.text(now, (cell.right - 14, cell.y + 52), theme.SCORE, bold=True, align="right")
        return FRect(body.x - _MARGIN, body.y - 96, WIDTH, 96 + body.height + _SCORES + _FOOT)

    def _progress(self, gui: Gui, delay: float, seconds: float) -> float:
        if not (gui.motion and self.pace):
            return 1
        share = ease_out(((gui.now - self.since) / self.pace - delay) / seconds)
        if share < 1:
            gui.redraw()
        return share


class WinCard(ResultCard):
    def __init__(
        self, table: Table, cast: Cast, since: float, pace: float, place: int, open_rule: Callable[[str], object]
    ) -> None:
        super().__init__(table, cast, since, pace)
        self.place, self.won, self.open_rule = place, table.wins[place], open_rule
        self._patterns, self._working = Scroll(), Scroll()

    def draw(self, gui: Gui, centre: tuple[float, float]) -> FRect:
        won, table, cast = self.won, self.table, self.cast
        extras = [
            (label, tiles)
            for label, tiles in (
                (tr("Bonus tiles"), in_order(won.win.bonus)),
                (tr("Dora indicators"), won.win.indicators),
                (tr("Hidden indicators"), won.win.hidden_indicators),
            )
            if tiles
        ]
        top = 92 + 52 * bool(extras)
        working = self._working_lines()
        needed = 84 + sum(gui.paragraph_height(line, 340, gui.reading(theme.CAPTION)) + 4 for line in working)
        lists = min(max(_LINE * len(won.score.patterns) + 22, needed, 132), 470 - top)
        liable = "" if won.liable is None else cast.says(won.liable, mark("You are liable."), mark("{name} is liable."))
        count = (
            "  ·  " + tr("{number} of {count}", number=self.place + 1, count=len(table.wins))
            if len(table.wins) > 1
            else ""
        )
        how = sentence(tr("{subject}: {detail}", subject=cast.how_won(won), detail=tr(won.win.tile.name)))
        subtitle = f"{how} {liable}"
        note = hand_name(table.rules, table.standing) + count
        body = self._sheet(
            gui, centre, top + lists, cast.says(won.seat, mark("You win"), mark("{name} wins")), subtitle, note
        )

        gui.box(FRect(body.topleft, (body.width, top)), "#16382F", radius=12)
        pointed = self._draw_patterns(gui, FRect(body.x, body.y + top + 12, 424, lists - 12))
        draw_winning_hand(gui, won.win, won.score, FRect(body.x + 16, body.y + 14, body.width - 32, 64), pointed)
        x = body.centerx - sum(gui.measure(label, theme.CAPTION) + 27 * len(tiles) + 32 for label, tiles in extras) / 2
        for label, tiles in extras:
            x += gui.text(label, (x + 12, body.y + 112), theme.CAPTION, theme.QUIET) + 20
            for tile in tiles:
                lit = pointed is not None and tile.is_bonus and tile in pointed.tiles
                x = gui.tiles([tile], (x, body.y + 94), 27, "same" if lit else "plain").right
            x += 12
        delay = _LINE_DELAY * len(won.score.patterns)
        if self._progress(gui, delay, 0.01) >= 1:
            self._draw_total(gui, FRect(body.right - 348, body.y + top + 12, 340, lists - 12), working)
        earlier = [each.changes for each in table.wins[: self.place]]
        before = [sum(parts) for parts in zip(self._before, *earlier, strict=True)]
        return self._draw_scores(gui, body, before, won.changes, delay + 0.2)

    def _draw_patterns(self, gui: Gui, area: FRect) -> Scored | None:
        """Returns the pattern that is pointed at."""
        rules, pointed = self.table.rules, None
        if not self.won.score.patterns:
            gui.text(tr("A complete hand, with no pattern."), (area.x + 10, area.y + 18), colour=theme.QUIET)
        with gui.scrolling("patterns", area, self._patterns) as scroll:
            for place, pattern in enumerate(self.won.score.patterns):
                share = self._progress(gui, _LINE_DELAY * place, 0.2)
                row = FRect(area.x, scroll.top + 4 + place * _LINE, area.width, _LINE)
                scroll.bottom = row.bottom + 4
                if share <= 0:
                    continue
                known = rules.patterns.get(pattern.name)
                spot = gui.spot(
                    f"pattern {place}",
                    row,
                    partial(self.open_rule, pattern.name),
                    tip=local(rules, known.about) if known else "",
                )
                widgets.button_face(gui, spot, row.inflate(0, -2), "quiet")
                pointed = pattern if spot.hovered or (spot.focused and gui.by_keyboard) else pointed
                name = pattern_name(rules, pattern)
                x = row.x + 10 + 20 * (1 - share)
                x += gui.text(name, (x, row.centery), bold=True, width=row.width - 120, height=28) + 10
                native = beside(name, known.native) if known else ""
                if gui.measure(native, theme.CAPTION) < row.right - 104 - x:
                    gui.text(native, (x, row.centery), theme.CAPTION, theme.QUIET)
                value = f"{pattern.value} {words_of(rules).unit}"
                gui.text(value, (row.right - 10, row.centery), align="right", width=90, height=28)
        return pointed

    def _working_lines(self) -> list[str]:
        won, rules = self.won, self.table.rules
        stakes = [tr("Stakes from the table: {stakes:,}", stakes=won.stakes)] if won.stakes else []
        return [*fu_line(rules, won.score), *(retold(rules, line) for line in won.settlement.working), *stakes]

    def _draw_total(self, gui: Gui, area: FRect, working: Sequence[str]) -> None:
        won, rules = self.won, self.table.rules
        gui.box(FRect(area.x - 20, area.y + 4, 1, area.height - 4), theme.RULE, radius=0)
        x = area.x + gui.text(str(won.score.total), (area.x, area.y + 30), theme.BANNER, theme.GOLD, bold=True) + 8
        fu = "  " + tr("{fu} fu", fu=won.score.fu) if won.score.fu and not won.score.limits else ""
        x += gui.text(words_of(rules).unit + fu, (x, area.y + 39), theme.SCORE, bold=True) + 12
        if title := retold(rules, won.settlement.title):
            width = min(gui.measure(title, theme.BUTTON, True) + 24, area.right - x)
            badge = FRect(area.right - width, area.y + 16, width, 34)
            gui.box(badge, theme.GOLD, radius=8)
            gui.text(title, badge.center, theme.BUTTON, theme.INK, bold=True, align="centre", width=width - 8)
        with gui.scrolling(
            "working", FRect(area.x, area.y + 66, area.width, area.height - 66), self._working
        ) as scroll:
            for line in working:
                place = FRect(area.x, scroll.bottom, area.width, 0)
                scroll.bottom += gui.paragraph(line, place, gui.reading(theme.CAPTION), theme.QUIET) + 4


class DrawCard(ResultCard):
    def __init__(self, table: Table, cast: Cast, since: float, pace: float, draw: NoWinner) -> None:
        super().__init__(table, cast, since, pace)
        self.ending = draw

    def draw(self, gui: Gui, centre: tuple[float, float]) -> FRect:
        table, cast, ending = self.table, self.cast, self.ending
        seats = ending.seats if ending.is_abort else range(table.rules.players)
        by = f" ({commas(cast.names[seat] for seat in ending.seats)})" if ending.seats else ""
        title = tr("Hand called off") if ending.is_abort else tr("No winner")
        note = hand_name(table.rules, table.standing)
        body = self._sheet(gui, centre, 68 * len(seats), title, sentence(tr(DRAW_REASONS[ending.reason]) + by), note)
        for place, seat in enumerate(seats):
            row = FRect(body.x, body.y + 68 * place, body.width, 62)
            waits = ending.waits[seat]
            gui.box(row, "#16382F" if waits or ending.is_abort else theme.CARD)
            state = "" if ending.is_abort else tr("Ready") if waits else tr("Not ready")
            gui.text(cast.names[seat], (row.x + 14, row.centery - 10 * bool(state)), bold=True, width=92)
            gui.text(state, (row.x + 14, row.centery + 12), theme.CAPTION, theme.MINT if waits else theme.QUIET)
            shown = waits or ending.is_abort or not cast.people or cast.people == (seat,)
            self._draw_hand(gui, row, seat, bool(shown))
        return self._draw_scores(gui, body, self._before, ending.changes, 0.3)

    def _draw_hand(self, gui: Gui, row: FRect, seat: int, shown: bool) -> None:
        table, waits = self.table, self.ending.waits[seat]
        groups: list[Sequence[Tile]] = [table.hands[seat] if shown else [HIDDEN] * len(table.hands[seat])]
        groups += [meld.tiles for meld in table.melds[seat]]
        room = row.width - 128 - 6 * len(groups) - 36 * bool(waits)
        width = min(33, int(room / (sum(map(len, groups)) + len(waits))) - 1)
        x, y = row.x + 112, row.centery - width * 2 / 3
        for group in groups:
            x = gui.tiles(group, (x, y), width).right + 6
        if waits:
            left = gui.tiles(waits, (row.right - 12 - gui.snap(width) * len(waits), y), width).left
            gui.text(
                tr_in("before the tiles that a hand waits on", "on"),
                (left - 8, row.centery),
                theme.CAPTION,
                theme.QUIET,
                align="right",
            )


def _scores_before_ending(table: Table) -> list[int]:
    """The scores just before the hand's wins or draw. The table's own may already hold the end of the match."""
    replay = Table(table.rules)
    for event in table.events:
        if isinstance(event, Won | NoWinner):
            break
        replay.apply(event)
    return list(replay.scores)
