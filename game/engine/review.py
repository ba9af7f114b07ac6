"""A review: each decision of one seat, judged from what that seat could see.

All that the front end draws is here, and it reaches a `Reviewer` through its `Roster`, so it need know no advisor.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import Literal, Protocol, TypeAlias, get_args

from msgspec import Struct

from game.engine.actions import Action, Discard
from game.engine.advice import Advice, Option
from game.engine.events import Step
from game.rulebook.schema import Rules

Grade: TypeAlias = Literal["slip", "mistake", "blunder"]
Kind: TypeAlias = Literal["speed", "value", "defence", "call", "ready", "win"]
"""What a decision turned on. `ready` is whether to declare, and `win` whether to end the hand."""

GRADES: tuple[Grade, ...] = get_args(Grade)
"""Mildest first."""
KINDS: tuple[Kind, ...] = get_args(Kind)
SIGNS: dict[Grade, str] = {"slip": "?!", "mistake": "?", "blunder": "??"}


class Thresholds(Struct, frozen=True):
    """The least loss that earns each grade."""

    slip: float
    mistake: float
    blunder: float

    def grade(self, loss: float) -> Grade | None:
        if loss < self.slip:
            return None
        return "slip" if loss < self.mistake else "mistake" if loss < self.blunder else "blunder"


class Judged(Struct, frozen=True, kw_only=True):
    """A decision that had more than one answer. `steps[step]` holds the action, so `steps[:step]` is the position.

    `hand` counts the game's deals from 1, and `turn` the seat's own discards in it, from 1. `loss` is the best value
    less that of `played`, in the advice's unit. `grades` has the one that each legal action would get.
    `reason` is one sentence, with tiles in notation. `advice` has every legal action, but no targets or search steps.
    """

    step: int
    hand: int
    turn: int
    played: Action
    best: Action
    loss: float
    grade: Grade | None
    kind: Kind
    reason: str
    grades: dict[Action, Grade | None]
    advice: Advice

    @property
    def near_best(self) -> tuple[Action, ...]:
        return tuple(action for action, grade in self.grades.items() if grade is None)

    def option(self, action: Action) -> Option:
        """The advice on a legal action."""
        action = as_listed(action)
        return next(option for option in self.advice.options if option.action == action)

    def loss_of(self, action: Action) -> float:
        return self.advice.options[0].value - self.option(action).value

    def is_at_least(self, grade: Grade) -> bool:
        return self.grade is not None and GRADES.index(self.grade) >= GRADES.index(grade)


class Summary(Struct, frozen=True, kw_only=True):
    """Some decisions in all: how many `agreed` with the advisor, as best or near it, and their total `loss`."""

    unit: str = ""
    decisions: int = 0
    agreed: int = 0
    loss: float = 0.0
    slips: int = 0
    mistakes: int = 0
    blunders: int = 0

    @classmethod
    def of(cls, decisions: Iterable[Judged]) -> "Summary":
        judged = list(decisions)
        return cls.of_marks(judged[0].advice.unit if judged else "", [(each.loss, each.grade) for each in judged])

    @classmethod
    def of_marks(cls, unit: str, marks: Sequence[tuple[float, Grade | None]]) -> "Summary":
        grades = [grade for _, grade in marks]
        return cls(
            unit=unit,
            decisions=len(marks),
            agreed=grades.count(None),
            loss=sum(loss for loss, _ in marks),
            slips=grades.count("slip"),
            mistakes=grades.count("mistake"),
            blunders=grades.count("blunder"),
        )

    @property
    def agreement(self) -> float:
        """A share from 0 to 1; 1 where there was nothing to decide."""
        return self.agreed / self.decisions if self.decisions else 1.0

    @property
    def mean_loss(self) -> float:
        return self.loss / self.decisions if self.decisions else 0.0

    def count(self, grade: Grade) -> int:
        return {"slip": self.slips, "mistake": self.mistakes, "blunder": self.blunders}[grade]


class Review(Struct, frozen=True, kw_only=True):
    """What the advisor `by` has found so far. `decisions` are in the order of play.

    `done` are the hands, of `hands` in all, that are wholly judged. `unit` is empty, and `thresholds` is `None`, until
    there is a decision. `notes` are sentences about anything that could not be judged.
    """

    by: str
    seat: int
    hands: int
    done: frozenset[int] = frozenset()
    unit: str = ""
    thresholds: Thresholds | None = None
    decisions: tuple[Judged, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def complete(self) -> bool:
        return len(self.done) == self.hands

    @property
    def summary(self) -> Summary:
        return Summary.of(self.decisions)

    def of_hand(self, hand: int) -> list[Judged]:
        return [each for each in self.decisions if each.hand == hand]

    def at(self, step: int) -> Judged | None:
        return next((each for each in self.decisions if each.step == step), None)

    def costliest(self, count: int | None = None, least: Grade = "slip") -> list[Judged]:
        """The decisions with the grade `least` or worse, greatest loss first."""
        return sorted((each for each in self.decisions if each.is_at_least(least)), key=lambda each: -each.loss)[:count]


class Share(Struct, frozen=True):
    """A `result` in the rules' points, and the part of it that is owed to the `deal` and to the later `draws`."""

    result: float = 0.0
    deal: float = 0.0
    draws: float = 0.0

    @property
    def luck(self) -> float:
        return self.deal + self.draws

    @property
    def play(self) -> float:
        """The rest: what the seat's play did, against that of the others."""
        return self.result - self.luck


class SkillAndLuck(Struct, frozen=True, kw_only=True):
    """A seat's result, split. `hands` has the finished hands, by their number from 1.

    Show `note` with it: that says how far to trust the split, or, if `hands` is empty, why there is none.
    """

    hands: dict[int, Share] = {}
    note: str = ""

    @property
    def total(self) -> Share:
        shares = self.hands.values()
        return Share(sum(s.result for s in shares), sum(s.deal for s in shares), sum(s.draws for s in shares))


class Analysis(Protocol):
    """A review in the making. One thread calls `run`; any may use the rest meanwhile, and none of that waits."""

    @property
    def review(self) -> Review:
        """The findings so far: a new object after each decision, and otherwise the same one."""

    @property
    def progress(self) -> float:
        """From 0 to 1."""

    def run(self, give_way: Callable[[], object] = ...) -> Review:
        """Take what is cached, then judge the rest until done or cancelled. It may compile, or raise `SparrowError`.

        `give_way` is called before each decision, and may wait.
        """

    def focus(self, hand: int) -> None:
        """Judge this hand next, counting from 1, and then those that follow it."""

    def cancel(self) -> None:
        """`run` returns after the decision that it is on. The hands that are done stay cached."""


class Reviewer(Protocol):
    """Reviews games by one advisor. Only `analyse` and `key` are quick enough for the frame loop."""

    @property
    def by(self) -> str:
        """The advisor, as a player's name with options."""

    def analyse(self, rules: Rules, steps: Sequence[Step], seat: int) -> Analysis:
        """Nothing is read or judged until its `run`. The steps are copied."""

    def cached(self, rules: Rules, steps: Sequence[Step], seat: int) -> Review:
        """The hands that have been judged before, which may be none. It never makes the advisor."""

    def key(self, rules: Rules, steps: Sequence[Step], seat: int) -> str:
        """The `review_key` of a seat of a game as it stands."""

    def summary(self, key: str) -> Summary | None:
        """That of a complete review, if there has been one. It reads one small file, and needs no save."""

    def skill_and_luck(self, rules: Rules, steps: Sequence[Step], seat: int) -> SkillAndLuck:
        """It may compile. It does not depend on the advisor."""


def as_listed(action: Action) -> Action:
    """An action as the legal ones spell it."""
    return Discard(action.tile, action.ready) if isinstance(action, Discard) else action
