"""The table's controls, narrowed to the one move that the guide asks for."""

from game.engine.actions import WIN, Action, Call, Discard
from game.language import tr
from game.rulebook.names import words_of
from game.ui.guide.script import STEPS, Step
from game.ui.keys import key_label
from game.ui.table.controls import Controls
from game.ui.table.messages import Prompt
from game.ui.table.rack import Held
from game.words.table import call_name


class GuidedControls(Controls):
    """`place` is that of the step to come. While it is one to read, the table's decision stays shut."""

    place = 0

    @property
    def step(self) -> Step:
        return STEPS[self.place]

    @property
    def instruction(self) -> str:
        action, rules = self.step.action, self.playback.rules
        if isinstance(action, Discard):
            return tr("Discard {tile}: click it, or press Enter.", tile=tr(action.tile.name))
        if isinstance(action, Call):
            command, label = str(action.kind), call_name(rules, action.kind)
        else:
            command, label = ("win", words_of(rules).win) if action == WIN else ("pass", tr("Pass"))
        return tr("Click {button}, or press {key}.", button=label, key=key_label(self.app.settings.key(command)))

    def update(self) -> None:
        before = self.prompt
        if self.step.action is None:
            self.prompt = None
            return
        super().update()
        if self.prompt and self.prompt is not before:
            self.app.gui.focus = None if isinstance(self.step.action, Discard) else str(self.step.action)

    def discard_of(self, held: Held | None) -> Discard | None:
        discard = super().discard_of(held)
        return discard if discard == self.step.action else None

    def choose(self, action: Action, held: Held | None = None) -> None:
        if action != self.step.action:
            self.remark = self.instruction
        elif self.prompt:
            super().choose(action, held)
            self.place += self.prompt is None

    def why_not(self, prompt: Prompt) -> str:
        return self.instruction
