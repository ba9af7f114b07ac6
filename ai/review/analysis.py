"""Judges one seat's decisions, a hand at a time, starting where the player looks."""

import threading
from collections import Counter
from collections.abc import Callable, Generator, Sequence
from functools import cached_property
from typing import Protocol

from msgspec.structs import replace

from ai.review.cache import Cache, HandFindings, Totals
from ai.review.grading import Finding, graded, mark_of, scaled, thresholds_for
from ai.review.reasons import explain
from game.engine.actions import Action
from game.engine.advice import Advice
from game.engine.events import Step, WallBuilt
from game.engine.players import HUMAN, Setup
from game.engine.review import Judged, Review, Thresholds
from game.engine.view import View
from game.language import in_use, mark, tr
from game.records.review_key import review_key
from game.records.save import RECORDED, Save
from game.records.timeline import Choice, Hand, Timeline
from game.rulebook.schema import Rules

_NOTES = {
    "assumed": mark("Claims left unjudged, since the record does not say how the seat answered: {count}."),
    "illegal": mark("Moves left unjudged, since this version's rules do not allow them: {count}."),
}


class Judge(Protocol):
    def weigh(self, view: View, legal: Sequence[Action]) -> Advice: ...


class GameAnalysis:
    """The `Analysis` of the front end. Neither `advisor` nor `cache` is called until it is needed."""

    def __init__(
        self,
        rules: Rules,
        steps: Sequence[Step],
        seat: int,
        *,
        by: str,
        strictness: float,
        advisor: Callable[[Rules], Judge],
        cache: Callable[[], Cache],
    ) -> None:
        self._rules, self._steps, self._seat, self._strictness = rules, list(steps), seat, strictness
        self._make_advisor, self._cache = advisor, cache
        self._judged: dict[int, list[Judged]] = {}
        self._skipped = Counter[str]()
        self._unscaled: Thresholds | None = None
        self._tongue = in_use()
        self._wanted = 1
        self._cancelled = threading.Event()
        self.review = Review(by=by, seat=seat, hands=sum(step.action is None for step in self._steps))

    @property
    def progress(self) -> float:
        review = self.review
        if review.complete:
            return 1.0
        begun = {each.hand: each.step for each in review.decisions if each.hand not in review.done}
        hands = self._timeline.hands if begun else ()
        parts = [(step - hands[hand - 1].steps.start) / len(hands[hand - 1].steps) for hand, step in begun.items()]
        return (len(review.done) + sum(parts)) / review.hands

    def focus(self, hand: int) -> None:
        self._wanted = hand

    def cancel(self) -> None:
        self._cancelled.set()

    def recall(self, give_way: Callable[[], object] = lambda: None) -> Review:
        """Take the hands that the cache has."""
        for hand in self._timeline.hands:
            give_way()
            if self._cancelled.is_set():
                break
            if hand.number not in self.review.done and (kept := self._cache().read(self._key(hand), HandFindings)):
                self._unscaled = kept.thresholds or self._unscaled
                self._judged[hand.number] = [self._graded(hand, finding) for finding in kept.findings]
                self._finish(hand, kept)
        return self.review

    def run(self, give_way: Callable[[], object] = lambda: None) -> Review:
        self.recall(give_way)
        work = {hand.number: self._judge(hand) for hand in self._timeline.hands if hand.number not in self.review.done}
        had_work = bool(work)
        while work and not self._cancelled.is_set():
            give_way()
            number = min(work, key=lambda number: (number < self._wanted, number))
            if not next(work[number], False):
                del work[number]
        if self.review.complete:
            self._keep_totals()
        if had_work:
            self._cache().tidy()
        return self.review

    @cached_property
    def _timeline(self) -> Timeline:
        walls = (event for step in self._steps[:1] for event in step.events if isinstance(event, WallBuilt))
        player = RECORDED if any(wall.layout.kind == "scripted" for wall in walls) else HUMAN
        return Timeline(Save(Setup(rules=self._rules, players=(player,) * 4), self._steps))

    @cached_property
    def _advisor(self) -> Judge:
        return self._make_advisor(self._rules)

    def _key(self, hand: Hand) -> str:
        """Findings hold sentences, so each language has its own."""
        key = review_key(self._rules, self._steps[hand.steps.start : hand.steps.stop], self._seat)
        return key + "".join(self._tongue).replace("_", "")

    def _judge(self, hand: Hand) -> Generator[bool, None, None]:
        """Pauses after each decision."""
        findings, skipped = [], Counter(illegal=sum(self._steps[step].seat == self._seat for step in hand.steps))
        judged = self._judged[hand.number] = []
        for choice in self._timeline.choices(self._seat, hand.number):
            skipped["illegal"] -= 1
            if choice.assumed:
                skipped["assumed"] += 1
            elif not choice.forced:
                findings.append(self._finding(hand, choice))
                self._unscaled = self._unscaled or thresholds_for(self._rules, findings[-1].advice.unit)
                judged.append(self._graded(hand, findings[-1]))
                self._publish(self.review.done)
                yield True
        kept = HandFindings(tuple(findings), self._unscaled, dict(+skipped))
        if in_use() == self._tongue:
            self._cache().write(self._key(hand), kept)
        self._finish(hand, kept)

    def _finding(self, hand: Hand, choice: Choice) -> Finding:
        advice = replace(self._advisor.weigh(choice.view, choice.decision.legal), targets=(), steps=())
        played = next(option for option in advice.options if option.action == choice.played)
        kind, reason = explain(choice.view, advice, played)
        offset = choice.step - hand.steps.start
        return Finding(offset=offset, turn=choice.turn, played=choice.played, kind=kind, reason=reason, advice=advice)

    @property
    def _thresholds(self) -> Thresholds | None:
        return self._unscaled and scaled(self._unscaled, 1 / self._strictness)

    def _graded(self, hand: Hand, finding: Finding) -> Judged:
        thresholds = self._thresholds
        assert thresholds
        return graded(self._rules, finding, thresholds, hand.number, hand.steps.start)

    def _finish(self, hand: Hand, kept: HandFindings) -> None:
        self._skipped.update(kept.skipped)
        self._publish(self.review.done | {hand.number})

    def _publish(self, done: frozenset[int]) -> None:
        decisions = tuple(each for hand in sorted(self._judged) for each in self._judged[hand])
        self.review = replace(
            self.review,
            done=done,
            unit=decisions[0].advice.unit if decisions else "",
            thresholds=self._thresholds,
            decisions=decisions,
            notes=tuple(tr(note, count=self._skipped[why]) for why, note in _NOTES.items() if self._skipped[why]),
        )

    def _keep_totals(self) -> None:
        key, review = review_key(self._rules, self._steps, self._seat), self.review
        marks = tuple(mark_of(each.advice, each.option(each.played)) for each in review.decisions)
        totals = Totals(review.unit, self._unscaled, marks)
        if self._cache().read(key, Totals) != totals:
            self._cache().write(key, totals)
