"""The new-game screen: a variant, its options, and who sits where."""

import secrets
from functools import partial

from pygame import FRect

from game.engine.players import HUMAN, Entry, Setup
from game.errors import SparrowError
from game.language import mark, tr, tr_in
from game.notation import parse_hand
from game.rulebook.describe.play import tile_count
from game.rulebook.loader import Option, RuleFile
from game.rulebook.names import beside, local, variant_name, words_of
from game.rulebook.schema import Rules, WallKind
from game.tiles import WIND_NAMES
from game.ui.coach.presets import draw_presets
from game.ui.kit import theme, widgets
from game.ui.kit.field import TextField
from game.ui.kit.gui import Gui, Scroll
from game.ui.screen import Screen, page
from game.ui.screens.dialogs import Menu, dropdown
from game.ui.screens.rules import RulesScreen
from game.ui.shelf import Broken, Shelf
from game.ui.shell import App

_PERSON = Entry(HUMAN, mark("Person"), mark("Plays at this screen. With several, hands hide between turns."))
_WALLS: dict[WallKind | None, tuple[str, str]] = {
    None: (mark("As the rules say"), mark("The wall that this variant is played with.")),
    "plain": (mark("Plain"), mark("One shuffled wall for all.")),
    "stable": (mark("Stable"), mark("Calls barely change what each seat draws.")),
    "duplicate": (mark("Duplicate"), mark("Each seat draws from a wall of its own.")),
}
_CARD = (326, 164)
_ROW = 50


def seated(app: App, rules: Rules) -> list[str]:
    """The players of the last game. Any that is no longer on offer gives way to the usual bot."""
    offered = [entry.spec for entry in _on_offer(app, rules)]
    if rules.players == 1:
        alone = app.settings.last_game.solo_player
        return [alone if alone in offered else HUMAN]
    stored = app.settings.last_game.players
    stored = stored if len(stored) == 4 else [HUMAN, "", "", ""]
    return [spec if spec in offered else app.roster.default for spec in stored]


def chosen_options(app: App, shelf: Shelf, file: RuleFile) -> dict[str, str]:
    """The stored changes to `file` that it still offers."""
    stored = app.settings.last_game.options.get(shelf.name_of(file), {})
    return {
        name: choice for name, choice in stored.items() if name in file.options and choice in file.options[name].choices
    }


def start_last_game(app: App, shelf: Shelf, seed: int | None = None) -> None:
    """Start a game as the new-game screen was last left."""
    from game.ui.table.screen import open_table  # the home screen comes up sooner without it

    last = app.settings.last_game
    try:
        file = shelf.find(last.rules)
        if file is None:
            raise SparrowError(tr("There are no rules to play by: every rule file is missing or broken."))
        rules = file.choose(chosen_options(app, shelf, file))
    except SparrowError as error:
        app.notify(str(error), warning=True)
        return
    seed = secrets.randbelow(10**9) if seed is None else seed
    open_table(app, Setup(rules=rules, seed=seed, wall=last.wall, players=tuple(seated(app, rules))))


def _on_offer(app: App, rules: Rules) -> list[Entry]:
    """It looks on the disk for models, so it is no work for a frame."""
    return [_PERSON, *app.roster.opponents_for(rules)]


class NewGameScreen(Screen):
    first_focus = "Start"

    def __init__(self, app: App, shelf: Shelf) -> None:
        super().__init__(app)
        self.shelf = shelf
        self.last = app.settings.last_game
        self.file = shelf.find(self.last.rules)
        self.unfolded = False
        self._chosen: dict[RuleFile, Rules] = {}
        self._offered: list[Entry] = []
        self._players: list[str] = []
        self._seed = TextField("Seed", tr("Random"), 15, allow=lambda sign: sign in "0123456789")
        self._cards, self._form = Scroll(), Scroll()
        self._apply()

    def rules_on_show(self) -> Rules | None:
        return self._chosen.get(self.file, self.file.rules) if self.file else None

    def draw(self, gui: Gui) -> None:
        area = page(gui, self, tr("New game"))
        with gui.scrolling("variants", FRect(area.x, area.y - 6, 2 * _CARD[0] + 12, area.height + 12), self._cards):
            entries: list[RuleFile | Broken] = [*self.shelf.broken, *self.shelf.own_first()]
            width, height = _CARD[0], _CARD[1] + 170 * (gui.text_scale - 1)
            for place, entry in enumerate(entries):
                row, column = divmod(place, 2)
                rect = FRect(area.x + column * (width + 12), self._cards.top + 6 + row * (height + 12), width, height)
                if isinstance(entry, Broken):
                    self._draw_broken(gui, rect, entry)
                else:
                    self._draw_variant(gui, rect, entry)
                self._cards.bottom = rect.bottom + 5
        if self.file:
            self._draw_form(gui, FRect(area.right - 424, area.y, 424, min(area.height, 692)), self.file)

    def _draw_variant(self, gui: Gui, rect: FRect, file: RuleFile) -> None:
        rules, chosen = self._chosen.get(file, file.rules), file is self.file
        spot = gui.spot(f"variant {self.shelf.name_of(file)}", rect, partial(self._select, file))
        if not gui.shows(rect):
            return
        outline = theme.GOLD if chosen else theme.OUTLINE if spot.hovered else theme.RULE
        gui.box(rect, theme.RAISED if chosen or spot.hovered else theme.PANEL, outline, 12, 2 if chosen else 1)
        gui.focus_ring(spot, rect, 12)
        x, width = rect.x + 16, rect.width - 32
        name = variant_name(rules.name)
        used = gui.text(name, (x, rect.y + 25), theme.BUTTON, bold=True, width=width - 26, height=28)
        native = beside(name, rules.native)
        if gui.measure(native) <= width - used - 36:
            gui.text(native, (x + used + 10, rect.y + 26), colour=theme.QUIET)
        if chosen:
            gui.dot((rect.right - 24, rect.y + 25), 10, theme.GOLD)
            gui.icon("check", (rect.right - 24, rect.y + 25), 13, theme.INK)
        gui.text(_summary(rules), (x, rect.y + 49), theme.CAPTION, theme.GOLD, width=width)
        about = FRect(x, rect.y + 62, width, rect.height - 111)
        gui.paragraph(local(rules, rules.about), about, gui.reading(theme.CAPTION), theme.QUIET)
        if rules.sample:
            hand = parse_hand(rules.sample)
            tiles = hand.tiles()
            step = gui.real(width) // max(14, len(tiles)) / gui.scale
            gui.tiles(tiles, (x, rect.bottom - 15 - step * 4 / 3), step)

    def _draw_broken(self, gui: Gui, rect: FRect, broken: Broken) -> None:
        def explain() -> None:
            self.app.push(Menu(self.app, broken.path.name, broken.cause, [(tr("Close"), lambda: None)]))

        gui.focus_ring(gui.spot(f"broken {broken.path}", rect, explain), rect, 12)
        gui.box(rect, theme.GLASS, theme.RULE, 12)
        gui.icon("warning", (rect.x + 26, rect.y + 25), 20, theme.ORANGE)
        gui.text(broken.path.name, (rect.x + 44, rect.y + 26), theme.BUTTON, theme.QUIET, bold=True, width=266)
        gui.text(tr("This file cannot be played"), (rect.x + 16, rect.y + 49), theme.CAPTION, theme.ORANGE)
        area = FRect(rect.x + 16, rect.y + 62, rect.width - 32, rect.height - 74)
        gui.paragraph(broken.cause, area, gui.reading(theme.CAPTION), theme.QUIET)

    def _draw_form(self, gui: Gui, sheet: FRect, file: RuleFile) -> None:
        widgets.card(gui, sheet)
        body = FRect(sheet.x + 22, sheet.y + 8, sheet.width - 44, sheet.height - 96)
        with gui.scrolling("options", body, self._form) as scroll:
            y = self._draw_seats(gui, FRect(body.x, scroll.top + 24, body.width, 0), file.rules)
            plays = HUMAN in self._players
            if plays:
                draw_presets(self.app, FRect(body.right - 280, y + 6, 280, 42))
                widgets.caption(gui, tr("Aids"), (body.x, y + 27), theme.GOLD)
                y += 54
            widgets.caption(gui, tr("Rules"), (body.x, y + 20), theme.GOLD)
            row = FRect(body.x, y + 36, body.width, _ROW)
            for option in file.options.values():
                if option.common:
                    self._draw_option(gui, row, file, option)
            self._draw_fold(gui, row, file)
            scroll.bottom = row.y + 8
        gui.rule(sheet.x + 1, sheet.bottom - 88, sheet.width - 2)
        rules = FRect(body.x, sheet.bottom - 70, 124, 52)
        widgets.button(gui, rules, tr("Rules"), self._read_rules, icon="book", tip=tr("Read these rules"))
        start = FRect(rules.right + 12, rules.y, body.width - 136, 52)
        widgets.button(
            gui,
            start,
            tr_in("start a game", "Play") if plays else tr("Watch"),
            self._start,
            look="main",
            name="Start",
        )

    def _draw_seats(self, gui: Gui, area: FRect, rules: Rules) -> float:
        widgets.caption(gui, tr("Players") if rules.players > 1 else tr("Player"), area.topleft, theme.GOLD)
        entries, players = self._offered, self._players
        labels, notes = [tr(entry.label) for entry in entries], [tr(entry.about) for entry in entries]
        width = (area.width - 12) / 2 if rules.players > 1 else area.width
        rect = area
        for seat, spec in enumerate(players):
            rect = FRect(area.x + seat % 2 * (width + 12), area.y + 38 + seat // 2 * 70, width, 42)
            title = (
                tr("{wind}, deals first", wind=tr(WIND_NAMES[seat]))
                if seat == 0 and rules.players > 1
                else tr(WIND_NAMES[seat])
            )
            gui.text(title, (rect.x + 2, rect.y - 13), theme.CAPTION, theme.QUIET)
            chosen, change = [entry.spec for entry in entries].index(spec), partial(self._seat, rules, seat)
            dropdown(self.app, f"seat {seat}", rect, labels, chosen, change, notes)
        return rect.bottom + 12

    def _draw_option(self, gui: Gui, row: FRect, file: RuleFile, option: Option) -> None:
        """Draws in `row`, and moves it on."""
        changed = chosen_options(self.app, self.shelf, file).get(option.name)
        choices, current = list(option.choices), changed or file.defaults[option.name]
        chosen, labels = choices.index(current) if current else None, [local(file.rules, each) for each in choices]
        control = _labelled(gui, row, local(file.rules, option.name), changed is not None)

        def change(place: int) -> None:
            self._set_option(file, option.name, choices[place])

        if labels and widgets.segments_fit(gui, labels, control.width):
            widgets.segments(gui, f"option {option.name}", control, labels, chosen, change)
        elif labels:
            dropdown(self.app, f"option {option.name}", control, labels, chosen, change)

    def _draw_fold(self, gui: Gui, row: FRect, file: RuleFile) -> None:
        changed = chosen_options(self.app, self.shelf, file)
        hidden = sum(not file.options[name].common for name in changed) + bool(self.last.wall) + bool(self._seed.text)
        rect = row.inflate(0, -8)
        widgets.button_face(gui, gui.spot("More", rect, self._toggle_fold), rect, "quiet")
        gui.icon("down" if self.unfolded else "next", (rect.x + 12, rect.centery), 16, theme.QUIET)
        gui.text(tr("House rules, wall and seed"), (rect.x + 28, rect.centery), bold=True, height=24)
        if hidden:
            widgets.chip(
                gui,
                tr("{hidden} changed", hidden=hidden),
                (rect.right - 4, rect.centery),
                theme.INK,
                theme.GOLD,
                "right",
            )
        row.y += _ROW
        if not self.unfolded:
            return
        walls = list(_WALLS)
        labels, notes = [tr(label) for label, _ in _WALLS.values()], [tr(note) for _, note in _WALLS.values()]
        control = _labelled(gui, row, tr("Wall"), self.last.wall is not None)
        dropdown(self.app, "Wall", control, labels, walls.index(self.last.wall), self._set_wall, notes)
        self._seed.draw(gui, _labelled(gui, row, tr("Seed"), bool(self._seed.text))).tip = tr(
            "The same seed deals the same tiles."
        )
        for option in file.options.values():
            if not option.common:
                self._draw_option(gui, row, file, option)
        reset = partial(self._reset, file) if changed or hidden else None
        widgets.button(gui, row.inflate(0, -8).move(0, 6), tr("Usual rules"), reset, icon="undo", size=theme.BODY)
        row.y += _ROW + 6

    def _toggle_fold(self) -> None:
        self.unfolded = not self.unfolded

    def _select(self, file: RuleFile) -> None:
        self.file, self.last.rules, self._form = file, self.shelf.name_of(file), Scroll()
        self._apply()

    def _seat(self, rules: Rules, seat: int, place: int) -> None:
        players = list(self._players)
        players[seat] = self._offered[place].spec
        if rules.players == 1:
            self.last.solo_player = players[0]
        else:
            self.last.players = players
        self._apply()

    def _set_wall(self, place: int) -> None:
        self.last.wall = list(_WALLS)[place]
        self._apply()

    def _set_option(self, file: RuleFile, name: str, choice: str) -> None:
        options = chosen_options(self.app, self.shelf, file) | {name: choice}
        self.last.options[self.shelf.name_of(file)] = {
            option: value for option, value in options.items() if value != file.defaults[option]
        }
        self._apply()

    def _reset(self, file: RuleFile) -> None:
        self.last.options.pop(self.shelf.name_of(file), None)
        self.last.wall = None
        self._seed.set("")
        self._apply()

    def _apply(self) -> None:
        """Work out the rules that the choices add up to, and remember the choices."""
        self.app.change("last_game", self.last)
        if self.file:
            self._offered, self._players = _on_offer(self.app, self.file.rules), seated(self.app, self.file.rules)
            options = chosen_options(self.app, self.shelf, self.file)
            try:
                if options != self._chosen.get(self.file, self.file.rules).chosen:
                    self._chosen[self.file] = self.file.choose(options)
            except SparrowError as error:
                self.app.notify(str(error), warning=True)

    def _read_rules(self) -> None:
        if rules := self.rules_on_show():
            self.app.push(RulesScreen(self.app, rules))

    def _start(self) -> None:
        start_last_game(self.app, self.shelf, int(self._seed.text) if self._seed.text else None)


def _labelled(gui: Gui, row: FRect, label: str, changed: bool) -> FRect:
    """Draws the label of `row` and moves the row on. Returns the place for its control."""
    control = FRect(row.right - 216, row.y + 4, 216, 42)
    x = row.x + 14 * changed
    width = control.x - x - 8
    size = gui.label_size([label], theme.BODY, width, 26, False) if gui.measure(label) <= width else theme.CAPTION
    height = min(gui.paragraph_height(label, width, size), 36)
    gui.paragraph(label, FRect(x, row.centery - height / 2, width, height), size, theme.GOLD if changed else theme.TEXT)
    if changed:
        gui.dot((row.x + 4, row.centery), 3.5, theme.GOLD)
    row.y += _ROW
    return control


def _summary(rules: Rules) -> str:
    minimum = (
        tr("{minimum} {unit} to win", minimum=rules.minimum, unit=words_of(rules).unit)
        if rules.minimum
        else tr("no minimum")
    )
    return tr(
        "{tile_count} tiles  ·  {hand} in hand  ·  {minimum}",
        tile_count=tile_count(rules),
        hand=rules.tiles.hand,
        minimum=minimum,
    )
