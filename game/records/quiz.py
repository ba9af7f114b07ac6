"""A quiz on a player's own mistakes: each is met again as it was, and any near-best answer is right."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import TypeAlias

from game.engine.actions import Action
from game.engine.players import HUMAN
from game.engine.review import Analysis, Grade, Judged, Review, Reviewer, Thresholds, as_listed
from game.engine.view import View
from game.errors import IllegalActionError
from game.records import library
from game.records.save import RECORDED, Save
from game.records.stops import disclosed
from game.records.timeline import Choice, Timeline

QUESTIONS = 10
RECENT_GAMES = 10

Runner: TypeAlias = Callable[[Analysis], Review]
"""Runs an analysis, and may show its progress or cancel it."""


@dataclass(frozen=True, eq=False)
class Question:
    """A graded decision of the game `saved`, which is in the file `path` if it has one."""

    saved: Save
    judged: Judged
    thresholds: Thresholds
    path: Path | None = None

    @cached_property
    def choice(self) -> Choice:
        """This loads the kernels."""
        choice = Timeline(self.saved).choice(self.judged.step)
        assert choice
        return choice

    @property
    def view(self) -> View:
        return self.choice.view

    @property
    def legal(self) -> tuple[Action, ...]:
        """In the table's order, which gives nothing away."""
        return self.choice.decision.legal

    @property
    def weight(self) -> float:
        """The loss in blunders, by which games of different rules can be compared."""
        return self.judged.loss / self.thresholds.blunder


@dataclass(frozen=True)
class Attempt:
    """An answer. One that is not `right` has a `grade`."""

    action: Action
    loss: float
    grade: Grade | None

    @property
    def right(self) -> bool:
        return self.grade is None


class Quiz:
    """A question may be tried again, but only the first answer counts."""

    def __init__(self, questions: Iterable[Question]) -> None:
        self.questions = tuple(questions)
        self.index = 0
        self.attempts: dict[int, Attempt] = {}
        """The first at each question, by its index."""

    @property
    def current(self) -> Question | None:
        """`None` once the quiz is over."""
        return self.questions[self.index] if self.index < len(self.questions) else None

    @property
    def score(self) -> int:
        return sum(attempt.right for attempt in self.attempts.values())

    @property
    def missed(self) -> list[Question]:
        """Those passed so far without a right first answer, for another round."""
        right = {index for index, attempt in self.attempts.items() if attempt.right}
        return [question for index, question in enumerate(self.questions[: self.index]) if index not in right]

    def answer(self, action: Action) -> Attempt:
        question, action = self.current, as_listed(action)
        if question is None:
            raise IllegalActionError("the quiz is over")
        judged = question.judged
        if all(option.action != action for option in judged.advice.options):
            raise IllegalActionError(f"cannot {action} in this position")
        attempt = Attempt(action, judged.loss_of(action), judged.grades[action])
        self.attempts.setdefault(self.index, attempt)
        return attempt

    def advance(self) -> None:
        """To the next question, answered or not."""
        self.index = min(self.index + 1, len(self.questions))


def questions_from(saved: Save, review: Review, path: Path | None = None, least: Grade = "slip") -> list[Question]:
    """The decisions of one game with the grade `least` or worse, in the order of play."""
    thresholds = review.thresholds
    graded = [each for each in review.decisions if each.is_at_least(least)]
    return [Question(saved, each, thresholds, path) for each in graded] if thresholds else []


def worst_of(questions: Sequence[Question], count: int = QUESTIONS) -> list[Question]:
    """The costliest, in the order given. A hand gives a second only once all have given one: errors come in runs."""
    taken: dict[tuple[int, int], int] = {}
    rounds = {}
    for question in sorted(questions, key=lambda question: -question.weight):
        hand = id(question.saved), question.judged.hand
        rounds[question] = taken[hand] = taken.get(hand, 0) + 1
    chosen = set(sorted(rounds, key=rounds.__getitem__)[:count])
    return [question for question in questions if question in chosen]


def questions_in(
    reviewer: Reviewer,
    games: Iterable[tuple[Path, Save]],
    count: int = QUESTIONS,
    run: Runner | None = None,
    own_names: Collection[str] = (),
) -> list[Question]:
    """The worst decisions that people made in `games`: from the reviews there are, or with `run` from new ones."""
    questions = []
    for path, whole in games:
        saved = disclosed(whole)
        for seat in people_in(saved, own_names):
            game = saved.setup.rules, saved.steps, seat
            review = run(reviewer.analyse(*game)) if run else reviewer.cached(*game)
            questions += [each for each in questions_from(saved, review, path) if each.judged.step >= saved.branched]
    return worst_of(questions, count)


def recent_questions(
    reviewer: Reviewer,
    count: int = QUESTIONS,
    games: int = RECENT_GAMES,
    run: Runner | None = None,
    own_names: Collection[str] = (),
) -> list[Question]:
    """The same for the newest so many of the library's games in which a person played."""
    return questions_in(reviewer, islice(_own_games(own_names), games), count, run, own_names)


def _own_games(own_names: Collection[str]) -> Iterator[tuple[Path, Save]]:
    games = library.saved_games()
    return ((game.path, game.saved) for game in games if game.saved and people_in(game.saved, own_names))


def people_in(saved: Save, own_names: Collection[str]) -> list[int]:
    """The seats that were played at our own table, or in another program's record under one of `own_names`."""
    players = enumerate(saved.setup.players[: saved.setup.rules.players])
    return [
        seat for seat, player in players if player == HUMAN or (player == RECORDED and saved.names[seat] in own_names)
    ]
