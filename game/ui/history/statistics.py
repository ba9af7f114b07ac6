"""The statistics of one variant: its figures, one of them over time, the places, and the patterns collected."""

from dataclasses import dataclass, replace
from functools import partial

from pygame import FRect

from game.engine.review import Reviewer, Summary
from game.errors import RecordError
from game.language import tr, tr_count
from game.records import save
from game.records.index import Mark, Query
from game.records.statistics import Measure, Played, Statistics, own_games, statistics_of
from game.rulebook.names import local
from game.rulebook.schema import Rules
from game.rulebook.wording import listed
from game.ui.art import emblem
from game.ui.history import words
from game.ui.history.chart import draw_trend
from game.ui.history.filters import PERIODS, since, variant_labels
from game.ui.history.librarian import Librarian
from game.ui.history.measures import WORDINGS, figure_text, interval_text, sample_text
from game.ui.history.reviewing import Reviewing
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.gui import Gui, Scroll
from game.ui.lane import Lane
from game.ui.replay.judging import reviewer_of
from game.ui.screens.dialogs import dropdown
from game.ui.screens.rules import RulesScreen
from game.words.table import capital, hand_count, ordinal

_REVIEWS_AT_ONCE = 10
_PLACES = 300
_PATTERN_COLUMNS = 5


@dataclass(frozen=True)
class _Found:
    """`rules` are those of the latest game, if it could be read."""

    variants: dict[str, str]
    variant: str | None
    statistics: Statistics
    rules: Rules | None


class StatisticsTab:
    def __init__(self, librarian: Librarian) -> None:
        self.app, self.librarian = librarian.app, librarian
        self.found: _Found | None = None
        self.measure: Measure = "place"
        self._query = Query(marks=Mark.OWN)
        self._period = 0
        self._lane = Lane[_Found](self.app)
        self._stale, self._asked_at = True, -10.0
        self._reviews: dict[tuple[str, str], Summary] = {}
        self._reviewing: Reviewing | None = None
        self._patterns = Scroll()

    @property
    def rules(self) -> Rules | None:
        return self.found.rules if self.found else None

    def look_again(self) -> None:
        self._stale = True

    def update(self) -> None:
        """While saves are still being read, the figures follow once a second."""
        if self._stale and (self.librarian.settled or self.app.now > self._asked_at + 1):
            self._ask(self._query)

    def shortcuts(self) -> list[Shortcut]:
        return [
            Shortcut("[", tr("Chart the figure before"), partial(self._step, -1)),
            Shortcut("]", tr("Chart the next figure"), partial(self._step, 1)),
        ]

    def stop_reviewing(self) -> None:
        if self._reviewing:
            self._reviewing.stop()

    def draw(self, gui: Gui, area: FRect) -> None:
        found = self.found
        if found and found.variants:
            self._draw_filters(gui, area.move_to(height=42), found)
            area = FRect(area.x, area.y + 54, area.width, area.height - 54)
        if not (found and found.statistics.games):
            self._draw_nothing(gui, area)
            return
        statistics = found.statistics
        width = (area.width + 8) / len(statistics.figures)
        for place, measure in enumerate(statistics.figures):
            self._draw_figure(gui, FRect(area.x + place * width, area.y, width - 8, 116), statistics, measure)
        middle = FRect(area.x, area.y + 128, area.width, 276)
        if "place" in statistics.figures:
            middle.width -= _PLACES + 12
            _draw_places(gui, FRect(middle.right + 12, middle.y, _PLACES, middle.height), statistics)
        self._draw_chart(gui, middle, statistics)
        self._draw_patterns(gui, FRect(area.x, middle.bottom + 12, area.width, area.bottom - middle.bottom - 12), found)

    def _draw_filters(self, gui: Gui, row: FRect, found: _Found) -> None:
        names = list(found.variants)
        chosen = names.index(found.variant) if found.variant in names else 0
        rect = row.move_to(width=240)
        labels = variant_labels(found.variants)
        dropdown(
            self.app, "Variant", rect, labels, chosen, lambda at: self._ask(replace(self._query, variant=names[at]))
        )
        rect = FRect(rect.right + 8, row.y, 164, row.height)
        dropdown(self.app, "Period", rect, list(map(tr, PERIODS)), self._period, self._set_period)
        rect = FRect(rect.right + 8, row.y, 210, row.height)
        gui.box(rect, theme.RAISED, theme.OUTLINE)
        gui.text(tr("Aided games"), (rect.x + 14, rect.centery))
        about = tr("Count games that were played with undo, with the coach, or on tiles seen before.")
        widgets.switch(gui, "Aided games", rect.inflate(-16, 0), not self._query.without, self._count_aided, about)
        games = found.statistics.games
        size = listed([words.games(len(games)), hand_count(sum(len(game.hands) for game in games))])
        gui.text(size, (row.right - 4, row.centery), align="right")

    def _draw_nothing(self, gui: Gui, card: FRect) -> None:
        widgets.card(gui, card)
        if self.found is None:
            gui.text(tr("Counting..."), card.center, colour=theme.QUIET, align="centre")
            return
        x, y = card.center
        title = tr("No game fits these filters") if self.found.variants else tr("No statistics yet")
        more = tr("Statistics count the hands that you finish against bots, and imported games in which you are named.")
        gui.image(emblem(gui.real(88)), (x, y - 66))
        gui.text(title, (x, y + 14), theme.SCORE, bold=True, align="centre")
        gui.text(more, (x, y + 46), colour=theme.QUIET, align="centre", width=card.width - 48)

    def _draw_figure(self, gui: Gui, rect: FRect, statistics: Statistics, measure: Measure) -> None:
        wording, figure, chosen = WORDINGS[measure], statistics.figures[measure], measure == self.measure
        spot = gui.spot(wording.label, rect, partial(setattr, self, "measure", measure), tip=tr(wording.about))
        outline = theme.GOLD if chosen else theme.OUTLINE if spot.hovered else theme.RULE
        gui.box(rect, theme.RAISED if chosen or spot.hovered else theme.PANEL, outline, 12, 2 if chosen else 1)
        gui.focus_ring(spot, rect, 12)
        x, width = rect.x + 14, rect.width - 22
        gui.text(
            tr(wording.label),
            (x, rect.y + 20),
            theme.CAPTION,
            theme.GOLD if chosen else theme.QUIET,
            bold=True,
            width=width,
        )
        if figure:
            used = gui.text(figure_text(measure, figure.mean), (x, rect.y + 49), theme.HEADING, bold=True, width=width)
            unit = tr(statistics.loss_unit) if measure == "loss" else tr("points") * (measure == "value")
            if gui.measure(unit, theme.CAPTION) <= width - used - 5:
                gui.text(unit, (x + used + 5, rect.y + 54), theme.CAPTION, theme.QUIET)
            gui.text(interval_text(measure, figure), (x, rect.y + 79), theme.CAPTION, theme.SKY, width=width)
        else:
            gui.text("–", (x, rect.y + 49), theme.HEADING, theme.FAINT, bold=True)
        gui.text(sample_text(measure, figure), (x, rect.y + 98), theme.CAPTION, theme.QUIET, width=width)

    def _draw_chart(self, gui: Gui, card: FRect, statistics: Statistics) -> None:
        widgets.card(gui, card)
        measure, figure = self.measure, statistics.figures.get(self.measure)
        label = tr(WORDINGS[measure].label)
        title = (
            tr("{label} over time, in {loss_unit}", label=label, loss_unit=tr(statistics.loss_unit))
            if measure == "loss" and figure
            else tr("{label} over time", label=label)
        )
        widgets.caption(gui, title, (card.x + 20, card.y + 28))
        right = self._draw_reviewing(gui, card, statistics) if measure == "loss" else card.right - 20
        if figure is None:
            nothing = (
                tr("No game has been reviewed yet.") if measure == "loss" else tr("There is nothing to count yet.")
            )
            gui.text(nothing, card.center, colour=theme.QUIET, align="centre")
            return
        x = right - gui.text(tr("overall"), (right, card.y + 28), theme.CAPTION, theme.QUIET, align="right") - 24
        gui.rule(x, card.y + 28, 6, theme.GOLD)
        gui.rule(x + 12, card.y + 28, 6, theme.GOLD)
        x -= gui.text(tr("95% interval"), (x - 16, card.y + 28), theme.CAPTION, theme.QUIET, align="right") + 32
        gui.box(FRect(x, card.y + 19, 10, 18), theme.SKY + "38", radius=5)
        body = FRect(card.x + 12, card.y + 52, card.width - 24, card.height - 56)
        draw_trend(gui, body, measure, statistics.trends[measure], figure.mean)

    def _draw_reviewing(self, gui: Gui, card: FRect, statistics: Statistics) -> float:
        """The button that reviews more games. Returns where the room beside it ends."""
        rect = FRect(card.right - 232, card.y + 8, 220, 40)
        due = [game for game in reversed(statistics.games) if game.review is None][:_REVIEWS_AT_ONCE]
        if (reviewing := self._reviewing) and reviewing.running:
            label = tr("Stop at game {done} of {count}", done=reviewing.done + 1, count=len(reviewing.games))
            widgets.button(gui, rect, label, reviewing.stop, name="Review", size=theme.BODY)
            widgets.progress_bar(gui, FRect(rect.x + 8, rect.bottom - 7, rect.width - 16, 4), reviewing.share)
            gui.redraw(0.25)
        elif due:
            label, about = tr("Review {games}", games=words.games(len(due))), tr("The latest that have no review.")
            widgets.button(gui, rect, label, partial(self._review, due), name="Review", tip=about, size=theme.BODY)
        else:
            return card.right - 20
        return rect.x - 16

    def _draw_patterns(self, gui: Gui, card: FRect, found: _Found) -> None:
        widgets.card(gui, card)
        counts, rules = found.statistics.patterns, found.rules
        names = list(dict.fromkeys([*(name for name, _ in counts.most_common()), *(rules.patterns if rules else ())]))
        used = widgets.caption(gui, tr("Patterns collected"), (card.x + 20, card.y + 26))
        wins = sample_text("value", found.statistics.figures["value"])
        gui.text(
            tr("{number} of {count}, in {wins}", number=len(counts), count=len(names), wins=wins),
            (card.x + 34 + used, card.y + 26),
            theme.CAPTION,
            theme.GOLD,
        )
        body = FRect(card.x + 20, card.y + 44, card.width - 44, card.height - 54)
        width = (body.width + 6) / _PATTERN_COLUMNS
        with gui.scrolling("patterns", body, self._patterns) as scroll:
            for place, name in enumerate(names):
                row, column = divmod(place, _PATTERN_COLUMNS)
                rect = FRect(body.x + column * width, scroll.top + 4 + row * 46, width - 6, 40)
                read = partial(self._read_rule, rules, name) if rules and name in rules.patterns else None
                spot, scroll.bottom = gui.spot(f"pattern {name}", rect, read), rect.bottom + 4
                if gui.shows(rect):
                    ground = theme.HOVERED if spot.hovered else theme.RAISED if counts[name] else None
                    gui.box(rect, ground, None if counts[name] else theme.RULE, 8)
                    gui.focus_ring(spot, rect, 8)
                    times = f"{counts[name]:,}" if counts[name] else ""
                    used = gui.text(times, (rect.right - 12, rect.centery), colour=theme.GOLD, bold=True, align="right")
                    colour = theme.TEXT if counts[name] else theme.FAINT
                    title = capital(local(rules, name) if rules else name)
                    gui.text(title, (rect.x + 12, rect.centery), colour=colour, width=rect.width - 28 - used)

    def _read_rule(self, rules: Rules, pattern: str) -> None:
        self.app.push(RulesScreen(self.app, rules, pattern))

    def _step(self, by: int) -> None:
        if self.found:
            measures = list(self.found.statistics.figures)
            self.measure = measures[(measures.index(self.measure) + by) % len(measures)]

    def _set_period(self, period: int) -> None:
        self._period = period
        self._ask(replace(self._query, since=since(period)))

    def _count_aided(self, wanted: bool) -> None:
        self._ask(replace(self._query, without=0 if wanted else Mark.AIDED))

    def _review(self, games: list[Played]) -> None:
        self._reviewing = Reviewing(self.app, games, self.look_again)

    def _ask(self, query: Query) -> None:
        self._query, self._stale, self._asked_at = query, False, self.app.now
        self._lane.run(partial(self._gather, query), self._show)

    def _gather(self, query: Query) -> _Found:
        """Until a variant is chosen, it is the last played of those that have something to show."""
        variants = self.librarian.index.variants(Mark.OWN)
        if query.variant in variants:
            return self._count(query, variants)
        empty = []
        for variant in variants:
            found = self._count(replace(query, variant=variant), variants)
            if found.statistics.games:
                return found
            empty.append(found)
        return empty[0] if empty else self._count(replace(query, variant=None), variants)

    def _count(self, query: Query, variants: dict[str, str]) -> _Found:
        page = self.librarian.index.page(query)
        try:
            latest = save.load(page[0].path) if page else None
        except RecordError:
            latest = None
        games = own_games(page, self.app.settings.own_names, partial(self._summary, reviewer_of(self.app, latest)))
        return _Found(variants, query.variant, statistics_of(games), latest.setup.rules if latest else None)

    def _summary(self, reviewer: Reviewer, key: str) -> Summary | None:
        if (reviewer.by, key) not in self._reviews and (summary := reviewer.summary(key)):
            self._reviews[reviewer.by, key] = summary
        return self._reviews.get((reviewer.by, key))

    def _show(self, found: _Found) -> None:
        if self.found and self.found.variant != found.variant:
            self._patterns = Scroll()
        self.found = found
        if self.measure not in found.statistics.figures:
            self.measure = next(iter(found.statistics.figures))


def _draw_places(gui: Gui, card: FRect, statistics: Statistics) -> None:
    widgets.card(gui, card)
    total = sum(statistics.places)
    widgets.caption(gui, tr("Places"), (card.x + 20, card.y + 28))
    finished = tr_count("{count:,} finished game", "{count:,} finished games", total)
    gui.text(finished, (card.right - 20, card.y + 28), theme.CAPTION, theme.QUIET, align="right")
    for place, count in enumerate(statistics.places):
        y, colour = card.y + 72 + 52 * place, theme.SKY if place else theme.GOLD
        gui.text(ordinal(place), (card.x + 20, y), colour=theme.TEXT if place else colour, bold=True)
        gui.text(f"{count:,}", (card.right - 84, y), theme.CAPTION, theme.QUIET, align="right")
        gui.text(f"{count / total:.0%}" if total else "–", (card.right - 20, y), bold=True, align="right")
        track = FRect(card.x + 20, y + 15, card.width - 40, 8)
        gui.box(track, theme.RAISED, radius=4)
        if count:
            gui.box(track.move_to(width=max(8, track.width * count / total)), colour, radius=4)
