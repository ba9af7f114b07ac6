"""The rules screen, built from the loaded rules: flow, payments, and each pattern with an example."""

from collections.abc import Sequence
from functools import partial

from pygame import FRect

from game import text
from game.language import mark, tr
from game.rulebook.describe.patterns import PatternText, describe_pattern
from game.rulebook.describe.sections import Section, describe
from game.rulebook.names import beside, options_in_words, variant_name
from game.rulebook.schema import Rules
from game.rulebook.wording import FACTS, commas
from game.scoring.results import Score, Win
from game.tiles import WIND_KINDS, WIND_NAMES, mask_of
from game.ui.background import in_background
from game.ui.hands import draw_winning_hand
from game.ui.keys import Shortcut
from game.ui.kit import theme, widgets
from game.ui.kit.field import TextField
from game.ui.kit.gui import Gui, Scroll
from game.ui.screen import Screen
from game.ui.screens.dialogs import dropdown
from game.ui.shell import App
from game.words.table import capital, sentence
from game.words.terms import glossary

_PATTERNS = mark("Patterns")
_EXAMPLE = 60

_Example = tuple[Win, Score]


class RulesScreen(Screen):
    """Opens over whatever asked for it, at `pattern` if one is named. `others` are rules that it can switch to."""

    dims = 0.55
    first_focus = "Search"

    def __init__(self, app: App, rules: Rules, pattern: str = "", others: Sequence[Rules] = ()) -> None:
        super().__init__(app)
        self.others = others
        self.search = TextField("Search", tr("Search the rules"), 60, self._searched)
        self._marked = pattern
        self._go_to = pattern
        self._open = True
        self._load(rules)

    def close(self) -> None:
        self._open = False

    def rules_on_show(self) -> Rules:
        return self.rules

    def shortcuts(self) -> list[Shortcut]:
        return [
            Shortcut("ctrl+f", tr("Search"), self._focus_search),
            Shortcut("page up", tr("Scroll"), partial(self._turn, -520)),
            Shortcut("page down", tr("Scroll"), partial(self._turn, 520)),
            Shortcut("f1", "", self.back),
        ]

    def found(self) -> tuple[list[Section], list[PatternText]]:
        """What has every word of the search in it. Patterns whose names match come first."""
        words = text.folded(self.search.text).split()

        def has(*parts: str) -> bool:
            whole = text.folded(" ".join(parts))
            return all(word in whole for word in words)

        sections = [
            Section(title, tuple(line for line in lines if has(title, line))) for title, lines in self._sections
        ]
        patterns = [each for each in self._patterns if has(each.name, each.title, each.native, each.value, each.about)]
        patterns.sort(key=lambda each: not has(each.name, each.title, each.native))
        return [section for section in sections if section.lines], patterns

    def draw(self, gui: Gui) -> None:
        sheet = widgets.centred((1096, gui.bounds.height - 48), gui.bounds)
        gui.spot("outside", gui.bounds, self.back, focusable=False)
        widgets.card(gui, sheet)
        head = FRect(sheet.x + 28, sheet.y + 20, sheet.width - 48, 44)
        if gui.focus is None and self.app.screen is self:
            self._focus_search()
        self.search.draw(gui, FRect(head.right - 376, head.y, 320, 44), "search")
        if self.others:
            names, chosen = [variant_name(rules.name) for rules in self.others], self.others.index(self.rules)
            dropdown(self.app, "Variant", FRect(head.x + 96, head.y, 320, 44), names, chosen, self._switch)
        name = variant_name(self.rules.name)
        title = tr("Rules") if self.others else f"{name}  {beside(name, self.rules.native)}"
        gui.text(title, head.midleft, theme.HEADING, bold=True, width=head.width - 400)
        widgets.icon_button(gui, FRect(head.right - 44, head.y, 44, 44), "close", "", self.back, "Close")
        gui.rule(sheet.x + 1, head.bottom + 18, sheet.width - 2)
        body = FRect(sheet.x + 288, head.bottom + 20, sheet.width - 320, sheet.bottom - head.bottom - 28)
        self._draw_body(gui, body)
        self._draw_contents(gui, FRect(sheet.x + 20, body.y + 16, 236, 42))

    def _load(self, rules: Rules) -> None:
        self.rules = rules
        changes = tuple(map(sentence, options_in_words(rules, rules.chosen)))
        self._sections = [*([Section(tr("Options chosen"), changes)] if changes else []), *describe(rules)]
        self._sections.append(Section(tr("Glossary"), tuple(map(str, glossary()))))
        self._patterns = [describe_pattern(rules, name) for name in rules.patterns]
        self._examples: dict[str, _Example | None] = {}
        self._seeking = False
        self._searched("")

    def _switch(self, place: int) -> None:
        self._load(self.others[place])

    def _searched(self, _text: str) -> None:
        self._found = self.found()
        self._scroll = Scroll()
        self._tops: dict[str, float] = {}

    def _focus_search(self) -> None:
        self.app.gui.focus = self.search.name

    def _turn(self, by: float) -> None:
        self._scroll.move(by)

    def _draw_contents(self, gui: Gui, row: FRect) -> None:
        sections, patterns = self._found
        titles = [section.title for section in sections]
        if patterns:
            titles.insert(0 if self.search.text else len(titles), tr(_PATTERNS))
        at_end = 0 < self._scroll.limit <= self._scroll.offset
        passed = [title for title in titles if at_end or self._tops.get(title, 0) <= self._scroll.offset + 24]
        for title in titles:
            current = title == (passed or titles[:1])[-1]
            if current:
                gui.box(row, theme.RAISED)
                gui.box(FRect(row.x, row.y + 10, 4, 22), theme.GOLD, radius=2)
            widgets.button_face(gui, gui.spot(f"contents {title}", row, partial(self._jump, title)), row, "quiet")
            gui.text(
                title, (row.x + 18, row.centery), colour=theme.TEXT if current else theme.QUIET, width=210, height=26
            )
            if title == tr(_PATTERNS):
                gui.text(str(len(patterns)), (row.right - 14, row.centery), theme.CAPTION, theme.QUIET, align="right")
            row = row.move(0, 46)

    def _jump(self, title: str) -> None:
        self._scroll.move(self._tops.get(title, 0) - self._scroll.offset)

    def _draw_body(self, gui: Gui, body: FRect) -> None:
        sections, patterns = self._found
        if not sections and not patterns:
            gui.text(
                tr("Nothing in these rules matches “{text}”.", text=self.search.text),
                body.center,
                colour=theme.QUIET,
                align="centre",
                width=body.width,
            )
        with gui.scrolling("rules", body, self._scroll) as scroll:
            for draw in (self._draw_sections, self._draw_patterns)[:: -1 if self.search.text else 1]:
                draw(gui, body, scroll)
            scroll.bottom += 16
        if self._go_to:
            self._jump(f"pattern {self._go_to}")
            self._go_to = ""
            gui.redraw()

    def _draw_heading(self, gui: Gui, body: FRect, scroll: Scroll, title: str) -> None:
        self._tops[title] = scroll.bottom - scroll.top
        gui.text(title, (body.x, scroll.bottom + 36), theme.SCORE, theme.GOLD, bold=True, height=40)
        scroll.bottom += 60

    def _draw_sections(self, gui: Gui, body: FRect, scroll: Scroll) -> None:
        for section in self._found[0]:
            self._draw_heading(gui, body, scroll, section.title)
            for line in section.lines:
                row = FRect(body.x + 18, scroll.bottom, body.width - 26, 0)
                row.height = gui.paragraph_height(line, row.width, gui.reading())
                if gui.shows(row):
                    gui.dot((body.x + 4, row.y + 11 * gui.text_scale), 2, theme.OUTLINE)
                    gui.paragraph(line, row, gui.reading())
                scroll.bottom += row.height + 8

    def _draw_patterns(self, gui: Gui, body: FRect, scroll: Scroll) -> None:
        if self._found[1]:
            self._draw_heading(gui, body, scroll, tr(_PATTERNS))
        width, size, small = body.width - 40, gui.reading(), gui.reading(theme.CAPTION)
        for pattern in self._found[1]:
            notes = " ".join(pattern.notes)
            about = gui.paragraph_height(pattern.about, width, size)
            height = 50 + about + (gui.paragraph_height(notes, width, small) + 4 if notes else 0)
            rect = FRect(body.x, scroll.bottom, body.width - 4, height + _EXAMPLE + 8)
            self._tops[f"pattern {pattern.name}"] = rect.y - scroll.top - 16
            scroll.bottom = rect.bottom + 10
            if not gui.shows(rect):
                continue
            gui.box(rect, theme.CARD, theme.GOLD if pattern.name == self._marked else theme.RULE)
            x, y = rect.x + 18, rect.y + 26
            used = gui.text(pattern.value, (rect.right - 18, y), size, theme.GOLD, bold=True, align="right")
            name = gui.text(capital(pattern.title), (x, y), theme.BUTTON, bold=True, width=width - used - 20, height=32)
            native = beside(pattern.title, pattern.native)
            gui.text(native, (x + name + 12, y), size, theme.QUIET, width=max(20, width - used - name - 28))
            gui.paragraph(pattern.about, FRect(x, rect.y + 44, width, 0), size)
            gui.paragraph(notes, FRect(x, rect.y + 48 + about, width, 0), small, theme.QUIET)
            self._draw_example(gui, pattern.name, FRect(x, rect.y + height + 4, width, _EXAMPLE - 12))

    def _draw_example(self, gui: Gui, name: str, area: FRect) -> None:
        example = self._examples.get(name)
        if example is None:
            sought = name in self._examples
            words = tr("No example hand could be found.") if sought else tr("Finding an example...")
            gui.text(words, area.midleft, theme.CAPTION, theme.FAINT)
            if not sought:
                self._seek(name)
            return
        win, score = example
        opener = FRect(area.right - 34, area.y + 2, 40, 40)
        widgets.icon_button(gui, opener, "flask", tr("Open in the lab"), partial(self._open_lab, win), f"lab {name}")
        area.width -= 38
        scored = next((each for each in score.patterns if each.name == name and (each.groups or each.tiles)), None)
        beside = (*win.bonus, *win.indicators, *win.hidden_indicators)
        circumstances = _circumstances(win)
        room = area.width - 25 * len(beside) - 110 * bool(circumstances)
        x = draw_winning_hand(gui, win, score, FRect(area.topleft, (room, 44)), scored, centred=False)
        x = gui.tiles(beside, (x + 2, area.y + 6), 24).right + 8 * bool(beside)
        if circumstances:
            note = FRect(
                x, 0, area.right - x, min(53, gui.paragraph_height(circumstances, area.right - x, theme.CAPTION))
            )
            gui.paragraph(circumstances, note.move_to(centery=area.y + 22), theme.CAPTION, theme.QUIET)

    def _open_lab(self, win: Win) -> None:
        from game.ui.lab.screen import open_win  # the lab opens this screen too

        open_win(self.app, self.rules, win)

    def _seek(self, name: str) -> None:
        """One at a time, as they come into view. The scorer checks each, so this is no work for a frame."""
        if self._seeking:
            return
        self._seeking, rules, examples, compiling = True, self.rules, self._examples, self.app.compiling.start()

        def find() -> _Example | None:
            compiling.exception()
            from game.scoring.examples import example_for
            from game.scoring.scorer import scorer_for

            win = example_for(rules, name) if self._open else None
            return (win, scorer_for(rules).score(win)) if win else None

        def keep(example: _Example | None) -> None:
            examples[name], self._seeking = example, False

        self.app.when_done(in_background(find), keep)


def _circumstances(win: Win) -> str:
    """What an example needs that its tiles do not show."""
    facts = [tr("dora indicator")] * bool(win.indicators or win.hidden_indicators)
    facts += [tr(FACTS[fact]) for fact in sorted(win.facts)]
    tiles = [*win.concealed, win.tile, *(tile for meld in win.melds for tile in meld.tiles)]
    if win.bonus or mask_of(tiles) & WIND_KINDS:
        facts.append(tr("{seat} seat, {round} round", seat=tr(WIND_NAMES[win.seat]), round=tr(WIND_NAMES[win.round])))
    return capital(commas(facts))
