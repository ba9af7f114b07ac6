"""The player's side of a decision: the hand, the claim bar, the automatic answers, and their keys."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import pygame
from pygame import FRect

from game.engine.actions import ABORT, PASS, WIN, Action, Call, Decision, Discard
from game.language import tr
from game.rulebook.names import words_of
from game.tiles import KINDS, TILES, Tile, in_order
from game.ui.art import Tint
from game.ui.keys import Shortcut, key_label
from game.ui.kit import theme
from game.ui.kit.canvas import Point
from game.ui.kit.gui import Gui
from game.ui.shell import App
from game.ui.table.claim_bar import Choice, draw_claim_bar, draw_message
from game.ui.table.layout import Sprite
from game.ui.table.messages import Prompt
from game.ui.table.playback import Playback
from game.ui.table.rack import Held
from game.ui.table.stage import Stage
from game.words.retelling import retold
from game.words.table import call_name, capital, sentence

_AUTOMATIC_PAUSE = 0.45
_LIFT = 10


@dataclass
class Automatic:
    """What one person has asked to have done for them."""

    win: bool = False
    no_calls: bool = False
    discard: bool = False

    def answer(self, decision: Decision, drawn: Tile | None) -> Action | None:
        """`None` if the person must decide, or must be told why the tile just drawn does not win."""
        legal = decision.legal
        if decision.refusal and decision.kind == "turn":
            return None
        if len(legal) == 1:
            return legal[0]
        if WIN in legal:
            return WIN if self.win else None
        if PASS in legal:
            return PASS if self.no_calls else None
        stops = any(isinstance(action, Call) for action in legal)
        return Discard(drawn) if self.discard and drawn and not stops else None


class Controls:
    """`send` is given each answer, and whether it was automatic."""

    def __init__(self, app: App, stage: Stage, send: Callable[[Prompt, Action, bool], object]) -> None:
        self.app, self.stage, self._send = app, stage, send
        self.playback: Playback = stage.playback
        self.automatic = [Automatic() for _ in range(4)]
        self.prompt: Prompt | None = None
        """The decision now open to the person whose hand is on show."""
        self.selected: Held | None = None
        self.hovered: Sprite | None = None
        self.declaring = False
        self._since = 0.0
        self._picked = False
        self._dragged: Held | None = None
        self._passing_up: Action | None = None
        self.remark = ""
        self._toggled_at: Prompt | None = None

    @property
    def pointed(self) -> Held | None:
        """The tile of the hand that the player is looking at, by mouse or by keyboard."""
        if self.hovered and self.hovered.seat == self.playback.viewer and self.hovered.held:
            return self.hovered.held
        return self.selected if self.prompt and (self._picked or self.app.gui.by_keyboard) else None

    def discard_of(self, held: Held | None) -> Discard | None:
        """The legal action that lets `held` go, if there is one."""
        discard = Discard(held.tile, self.declaring) if held else None
        return discard if self.prompt and discard in self.prompt.decision.legal else None

    def update(self) -> None:
        waiting = self.playback.prompt
        if waiting is None:
            self.prompt = None
            return
        seat, legal = waiting.decision.seat, waiting.decision.legal
        held_back = waiting.revisited and len(legal) > 1 and waiting is not self._toggled_at
        automatic = None if held_back else self.automatic[seat].answer(waiting.decision, waiting.view.drawn)
        if automatic and (waiting.decision.kind == "claim" or seat != self.playback.viewer):
            self._answer(waiting, automatic, automatic=True)
        elif seat != self.playback.viewer:
            self.prompt = None
        elif waiting is not self.prompt:
            self._open(waiting, chime=automatic is None)
        elif automatic and self.app.now >= self._since + _AUTOMATIC_PAUSE * self.playback.pace:
            self._answer(waiting, automatic, automatic=True)

    def choose(self, action: Action, held: Held | None = None) -> None:
        prompt = self.prompt
        if prompt is None or not self.app.heeds(self._since):
            return
        asks = WIN in prompt.decision.legal and action != WIN and self.app.settings.confirm_passed_wins
        if asks and self._passing_up != action:
            self._passing_up = action
            return
        self.playback.chosen = held
        if isinstance(action, Discard) and held and held.tile == prompt.view.drawn:
            action = Discard(action.tile, action.ready, held != self.playback.racks[prompt.decision.seat].drawn)
        self._answer(prompt, action, automatic=False)

    def toggle(self, name: str) -> None:
        """Switch a field of `Automatic` for the person whose hand is on show. It applies to the open prompt too."""
        if self.playback.viewer is not None:
            automatic = self.automatic[self.playback.viewer]
            setattr(automatic, name, not getattr(automatic, name))
            self._toggled_at = self.prompt

    def sort(self, seat: int) -> None:
        self.playback.racks[seat].sort()
        self.playback.version += 1

    def clicked(self, button: int) -> None:
        """A mouse button went down, anywhere. The right one backs out of declaring, or else passes."""
        if button == pygame.BUTTON_RIGHT:
            self.app.gui.by_keyboard = False
            if self.declaring:
                self.back()
            else:
                self._pass()

    def _pass(self) -> None:
        if self.prompt and PASS in self.prompt.decision.legal:
            self.choose(PASS)

    def back(self) -> bool:
        """Back out of a half-made choice, and answer whether there was one."""
        was = self.declaring or self._passing_up is not None
        self.declaring, self._passing_up, self.remark = False, None, ""
        return was

    def shortcuts(self) -> list[Shortcut]:
        words, key = words_of(self.playback.rules), self.app.settings.key
        claiming = self.prompt is not None and self.prompt.decision.kind != "turn"
        named = {"chow": words.chow, "pung": words.pung, "kong": words.kong, "ready": words.ready, "win": tr("Win")}
        if self.playback.rules.ready is None:
            del named["ready"]
        if self.playback.rules.players == 1:
            del named["chow"], named["pung"]
        return [
            Shortcut("left", tr("Select a tile"), partial(self._step, -1, claiming)),
            Shortcut("right", tr("Select a tile"), partial(self._step, 1, claiming)),
            Shortcut("enter", tr("Discard it"), self._enter),
            Shortcut("shift+left", "", partial(self._shift, -1)),
            Shortcut("shift+right", tr("Move it along (or Left)"), partial(self._shift, 1)),
            *(Shortcut(key(command), label, partial(self._command, command)) for command, label in named.items()),
            *(
                Shortcut(str(digit), tr("Pick among choices"), partial(self._pick, str(digit)))
                for digit in range(1, 10)
            ),
            Shortcut(key("pass"), tr("Pass (or right click)"), self._pass),
        ]

    def mark_tiles(self, gui: Gui) -> None:
        """Before the stage is drawn: make its tiles answer the pointer, and say which lift, dim and light up."""
        own, shown = self.stage.own_hand(), self.playback.shown
        places = {sprite.key: place for place, sprite in enumerate(own)}
        self.hovered = None
        for sprite in self.stage.sprites:
            if sprite.zone != "hand" or sprite.seat in shown:
                self._add_spot(gui, sprite, places.get(sprite.key))
        choosing = self.prompt is not None and bool(self.prompt.after)
        held = [sprite.held for sprite in own if sprite.held]
        tints: dict[Held, Tint] = {each: "dim" for each in held if choosing and not self.discard_of(each)}
        pointed = self.pointed
        lifted = {pointed, self.selected if self._picked else None, *self._used_by_pointed_call(gui)}
        self.stage.lifts = {each: gui.ease(each, _LIFT * (each in lifted and each not in tints), 0.08) for each in held}
        tile = self.hovered.tile if self.hovered else pointed.tile if pointed else None
        self.stage.lit = tile.kind if tile and self.app.settings.tint_copies else None
        self.stage.tints = tints | ({pointed: "plain"} if pointed and pointed not in tints else {})

    def draw(self, gui: Gui) -> None:
        for sprite in self.stage.own_hand():
            if self.prompt and sprite.held and sprite.held == self.selected and (gui.by_keyboard or self._picked):
                gui.ring(sprite.rect.move(0, -self.stage.lifts.get(sprite.held, 0)), theme.SKY, 3, 10)
        room = draw_claim_bar(gui, self._choices())
        draw_message(gui, *self._message(), room)

    def _open(self, prompt: Prompt, chime: bool) -> None:
        self.prompt, self._since, self._picked = prompt, self.app.now, False
        self.back()
        self._select_first()
        if chime and any(not isinstance(action, Discard) or action.ready for action in prompt.decision.legal):
            self.app.sounds.play("prompt")
        self.app.gui.redraw()

    def _select_first(self) -> None:
        """The drawn tile, or else the last that may go."""
        self.selected = next((held for held in reversed(self._held()) if self.discard_of(held)), None)

    def _held(self) -> list[Held]:
        return self.playback.racks[self.prompt.decision.seat].held if self.prompt else []

    def _answer(self, prompt: Prompt, action: Action, automatic: bool) -> None:
        playback = self.playback
        if isinstance(action, Discard):
            playback.outlooks[prompt.decision.seat] = prompt.after[Discard(action.tile, action.ready)]
        self.prompt = playback.prompt = self.selected = None
        self.back()
        if not automatic:
            self.app.gui.focus = None
        self._send(prompt, action, automatic)
        self.app.gui.redraw()

    def _used_by_pointed_call(self, gui: Gui) -> list[Held]:
        name = gui.focus if gui.by_keyboard else gui.hovered
        legal = self.prompt.decision.legal if self.prompt else ()
        wanted = next((call.tiles for call in legal if isinstance(call, Call) and str(call) == name), ())
        alike = {tile: [held for held in self._held() if held.tile == tile] for tile in wanted}
        return [alike[tile].pop() for tile in wanted if alike[tile]]

    def _add_spot(self, gui: Gui, sprite: Sprite, place: int | None) -> None:
        if place is None or sprite.held is None:
            spot = gui.spot(f"tile {sprite.key}", sprite.rect)
        else:
            reach = FRect(sprite.rect.x, sprite.rect.y - _LIFT, sprite.rect.width, sprite.rect.height + 2 * _LIFT)
            spot = gui.spot(f"hand {place}", reach, partial(self._click, sprite.held), focusable=False)
            if sprite.held != self.playback.racks[sprite.seat].drawn:
                spot.on_drag = self._drag
                self._dragged = sprite.held if spot.held and not gui.dragging else self._dragged
        if spot.hovered and not gui.by_keyboard and not gui.dragging:
            self.hovered = sprite

    def _drag(self, pointer: Point) -> None:
        first, seat = self.app.gui.spots.get("hand 0"), self.playback.viewer
        if first and self._dragged and seat is not None:
            self.playback.racks[seat].move(self._dragged, int((pointer[0] - first.rect.x) // max(1, first.rect.width)))
            self.playback.version += 1

    def _shift(self, by: int) -> None:
        if self.prompt and self.selected in self._held():
            self.playback.racks[self.prompt.decision.seat].move(self.selected, self._held().index(self.selected) + by)
            self.playback.version += 1

    def _click(self, held: Held) -> None:
        if self.prompt is None or not self.prompt.after:
            return
        if (
            self.app.settings.confirm_discards
            and self.discard_of(held)
            and not (self._picked and held == self.selected)
        ):
            self.selected, self._picked = held, True
        elif discard := self.discard_of(held):
            self.choose(discard, held)

    def _enter(self) -> None:
        if discard := self.discard_of(self.selected):
            self.choose(discard, self.selected)

    def _step(self, by: int, claiming: bool) -> None:
        """Left and right: along the claim bar when there is no tile to choose, and otherwise along the hand."""
        gui = self.app.gui
        if claiming or not any(map(self.discard_of, self._held())):
            self._focus_next([choice.name for choice in self._choices()], by)
            return
        allowed = [held for held in self._held() if self.discard_of(held)]
        place = allowed.index(self.selected) + by if self.selected in allowed else 0
        self.selected, gui.focus = allowed[place % len(allowed)], None

    def _focus_next(self, names: list[str], by: int) -> None:
        gui = self.app.gui
        if names:
            gui.focus = names[(names.index(gui.focus) + by) % len(names) if gui.focus in names else min(by, 0)]

    def _command(self, command: str) -> None:
        choices = [choice for choice in self._choices() if choice.command == command]
        if len(choices) == 1:
            choices[0].run()
        elif choices:
            self._focus_next([choice.name for choice in choices], 1)
            self.remark = tr("Press {first} to {last}, or Enter", first=choices[0].key, last=choices[-1].key)
        elif command == "win" and self.prompt:
            self.remark = self._told(self.prompt.decision.refusal) or tr("The hand is not complete.")

    def _pick(self, digit: str) -> None:
        for choice in self._choices():
            if choice.key == digit:
                choice.run()
                return

    def _toggle_declaring(self) -> None:
        self.declaring, self._passing_up, self.app.gui.focus = not self.declaring, None, None
        if not self.discard_of(self.selected):
            self._select_first()

    def _choices(self) -> list[Choice]:
        """The claim bar's buttons, from left to right."""
        if self.prompt is None:
            return []
        legal, offer, words = self.prompt.decision.legal, self.prompt.view.offer, words_of(self.playback.rules)

        def choice(command: str, label: str, action: Action, accent: str | None = None) -> Choice:
            key = key_label(self.app.settings.key(command))
            return Choice(str(action), command, label, key, partial(self.choose, action), accent)

        if self.declaring:
            return [Choice("cancel", "ready", tr("Cancel"), "Esc", self._toggle_declaring)]
        choices = []
        if WIN in legal:
            choices.append(
                choice("win", words.self_draw if self.prompt.decision.kind == "turn" else words.win, WIN, theme.GOLD)
            )
        if any(isinstance(action, Discard) and action.ready for action in legal):
            key = key_label(self.app.settings.key("ready"))
            choices.append(Choice("ready", "ready", words.ready, key, self._toggle_declaring, theme.ORANGE))
        calls = [action for action in legal if isinstance(action, Call)]
        commands = [call.kind if call.kind in ("chow", "pung") else "kong" for call in calls]
        digits = iter("123456789")
        for call, command in zip(calls, commands, strict=True):
            choices.append(choice(command, call_name(self.playback.rules, call.kind), call))
            choices[-1].tiles = _finished_set(call, offer.tile if offer else None)
            choices[-1].called = offer.tile if offer else None
            if commands.count(command) > 1:
                choices[-1].key = next(digits, "")
        if ABORT in legal:
            choices.append(Choice("abort", "", tr("Call the hand off"), next(digits, ""), partial(self.choose, ABORT)))
        if PASS in legal:
            choices.append(choice("pass", tr("Pass"), PASS))
        return choices

    def _message(self) -> tuple[str, str]:
        """What to say beside the claim bar, and in which colour."""
        prompt, playback = self.prompt, self.playback
        if self._passing_up is not None:
            return tr("You can win. Choose that again to pass up the win."), theme.ORANGE
        if self.remark:
            return self.remark, theme.ORANGE
        if prompt and prompt.after and self.pointed and not self.discard_of(self.pointed):
            return self.why_not(prompt), theme.ORANGE
        refused = playback.refusals.get(playback.viewer) if playback.viewer is not None else None
        if prompt and prompt.decision.refusal:
            return tr("Complete, but no win. {reason}", reason=self._told(prompt.decision.refusal)), theme.ORANGE
        if self.declaring:
            return tr("{ready}: choose a discard", ready=words_of(playback.rules).ready), theme.TEXT
        if refused and not playback.table.wins and not (prompt and WIN in prompt.decision.legal):
            return tr(
                "No win on {tile}. {reason}", tile=tr(refused.tile.name), reason=self._told(refused.reason)
            ), theme.ORANGE
        tile = self.hovered.tile if self.hovered else self.pointed.tile if self.pointed else None
        if tile and tile.kind < KINDS and playback.viewer is not None:
            return tr(
                "{tile}, {unseen} unseen", tile=capital(tr(tile.name)), unseen=playback.unseen()[tile.kind]
            ), theme.TEXT
        if tile and (tile.kind < KINDS or tile.is_bonus):
            return capital(tr(tile.name)), theme.TEXT
        if prompt and (offer := prompt.view.offer):
            if offer.kind == "discard":
                return playback.cast.discards(offer.seat, offer.tile), theme.TEXT
            name = playback.cast.names[offer.seat]
            return tr("{name} makes a kong of {tile}.", name=name, tile=tr(offer.tile.name)), theme.TEXT
        if prompt and prompt.decision.kind == "flowers":
            return tr("You may win with your flowers"), theme.TEXT
        return (tr("Your turn") if prompt else ""), theme.TEXT

    def _told(self, refusal: str) -> str:
        return refusal and sentence(retold(self.playback.rules, refusal))

    def why_not(self, prompt: Prompt) -> str:
        if self.declaring:
            return tr("Without this tile the hand would not be ready.")
        if prompt.view.ready[prompt.view.seat]:
            return tr(
                "After {ready} the hand is locked: only the drawn tile may go.",
                ready=words_of(self.playback.rules).ready,
            )
        return tr("You may not discard a tile that could have stood in for the one you claimed.")


def _finished_set(call: Call, offered: Tile | None) -> tuple[Tile, ...]:
    if call.kind == "added-kong":
        return (*[TILES[call.tiles[0].kind]] * 3, *call.tiles)
    return in_order((*call.tiles, offered) if offered else call.tiles)
