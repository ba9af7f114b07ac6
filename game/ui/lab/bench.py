"""The position in the lab, kept in step with its text, and the way back through its changes."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple
from urllib.parse import unquote

from game.engine.position import format_position, parse_position
from game.engine.position_words import MAX_LENGTH, Words
from game.engine.view import View
from game.errors import SparrowError
from game.language import tr
from game.rulebook.schema import Rules
from game.text import folded
from game.ui.kit.field import TextField
from game.ui.lab import edits
from game.ui.lab.faults import Span, locate
from game.words.retelling import retold
from game.words.table import sentence

_HISTORY = 500
_AWAITING_A_SUIT = re.compile(r"(?<![^\s\])a-z])\+?\d+$|\+$")


class Fault(NamedTuple):
    """What is wrong. It has a `span` if it is the text that is wrong, and none if an edit was refused."""

    message: str
    span: Span | None = None


class Bench:
    """`view` is always a position that its own text gives, so what the lab shows is what `sparrow hint` would.

    While the field holds an error, `view` is the last sound position. `changed` is called for each new one.
    """

    def __init__(self, rules: Rules, changed: Callable[[], object]) -> None:
        self.view = edits.empty(rules)
        self.variants: Sequence[Rules] = ()
        self.field = TextField("Position", tr("Type a hand, such as 123m406p789s1122z"), MAX_LENGTH, self._typed)
        self.fault: Fault | None = None
        self.note = ""
        self._changed = changed
        self._past: list[View] = []
        self._future: list[View] = []
        self._typing = False

    @property
    def text(self) -> str:
        return format_position(self.view)

    @property
    def can_undo(self) -> bool:
        return bool(self._past or (self.fault and self.fault.span))

    @property
    def can_redo(self) -> bool:
        return bool(self._future)

    def open(self, text: str) -> None:
        """The first position, which no undo goes behind."""
        self.load(text)
        self._past.clear()

    def load(self, text: str, note: str = "") -> None:
        self._typing = False
        self.field.set(text)
        self._read(text)
        self.note = note

    def edit(self, change: edits.Edit, *, keep_turn: bool = True) -> None:
        """A change that leads to no sound position is refused. `keep_turn` fits the draws left to the new tiles."""
        try:
            view = edits.keeping_the_turn(self.view, change(self.view)) if keep_turn else change(self.view)
            view = parse_position(format_position(view), view.rules, keep_rules=True, unfinished=True)
        except SparrowError as error:
            self.field.set(self.text)
            self.fault = Fault(self._told(error))
            return
        self._typing = False
        self._move_to(view)
        self.field.set(self.text)

    def undo(self) -> None:
        if self.fault and self.fault.span:
            self._restore(self.view)
        elif self._past:
            self._future.append(self.view)
            self._restore(self._past.pop())

    def redo(self) -> None:
        if self._future:
            self._past.append(self.view)
            self._restore(self._future.pop())

    def _typed(self, text: str) -> None:
        """Digits at the end of the hand are a tile on its way, and no error. A run of typing is one step to undo."""
        pending = _AWAITING_A_SUIT.search(text) if "=" not in text.rpartition(" ")[2] else None
        before = self.view
        self._read(text[: pending.start()] if pending else text)
        self._typing |= self.view is not before
        if pending and not self.fault:
            self.note = tr("Now the suit: m, p, s or z.")

    def _read(self, text: str) -> None:
        try:
            self._move_to(parse_position(text, self._rules_for(text), unfinished=True))
        except SparrowError as error:
            self.fault = Fault(self._told(error), locate(text, error))

    def _told(self, error: SparrowError) -> str:
        return sentence(retold(self.view.rules, str(error)))

    def _rules_for(self, text: str) -> Rules:
        """Rules that are loaded already, if the text names them: reading a file takes longer than a frame."""
        words, rules = Words(text, {}), self.view.rules
        name = folded(words.read("rules", unquote, rules.id))
        if "rules" not in words or (name == folded(rules.id) and ("options" in words or not rules.chosen)):
            return rules
        return next((each for each in self.variants if folded(each.id) == name), rules)

    def _move_to(self, view: View) -> None:
        self.fault, self.note = None, ""
        if view != self.view:
            if not self._typing:
                self._past = [*self._past[-_HISTORY:], self.view]
            self.view, self._future = view, []
            self._changed()

    def _restore(self, view: View) -> None:
        self.view, self.fault, self.note, self._typing = view, None, "", False
        self.field.set(self.text)
        self._changed()
