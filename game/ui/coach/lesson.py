"""One decision, as the coach follows it."""

from dataclasses import dataclass

from game.engine.actions import Action
from game.engine.advice import Advice, Option
from game.ui.advice.asking import Answer
from game.ui.table.messages import Prompt


@dataclass(eq=False)
class Lesson:
    """`asked` is the advisor that has been asked.

    `toggled` means that the player pressed for a hint, or put away one that came by itself.
    """

    prompt: Prompt
    asked: str = ""
    answer: Answer | None = None
    toggled: bool = False
    browsed: bool = False
    """Whether the selection has moved along the hand."""
    played: Action | None = None

    @property
    def advice(self) -> Advice | None:
        return self.answer.advice if self.answer and self.answer.advice.options else None

    @property
    def played_option(self) -> Option | None:
        return self.answer.option(self.played) if self.answer and self.played else None
