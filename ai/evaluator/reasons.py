"""Turns a judgement into advice: the same numbers, with the hand's split, the dangers, and sentences for a player."""

from typing import Protocol

from ai.evaluator import judgement as term
from ai.evaluator.aims import aim_of, progress_of, view_after
from ai.evaluator.dangers import danger_of, rival_of
from ai.evaluator.judgement import Line, ends
from ai.evaluator.models import Models
from ai.evaluator.rivals import Readings
from ai.evaluator.situation import Situation
from ai.players.moves import copies_of
from game.engine.actions import Abort, Call, DeclareWin, Discard
from game.engine.advice import Advice, Figure, Option, Term
from game.engine.view import View
from game.jit import Record
from game.language import mark, tr, tr_count
from game.tiles import Tile, format_tiles
from game.words.advice import action_named, distance, progress_sentence, then_discard

_OTHER_CAUSES = {
    term.READY_AT_DRAW: (
        mark("likelier to be ready if the hand is drawn"),
        mark("less likely to be ready if the hand is drawn"),
    ),
    term.UNREADY_AT_DRAW: (
        mark("less likely to pay if the hand is drawn"),
        mark("likelier to pay if the hand is drawn"),
    ),
    term.STAKE: (mark("risks less of a stake"), mark("may lose the stake")),
    term.KONG: (mark("the kong is worth more than it risks"), mark("the kong's gains and risks count against it")),
}
"""What to say of the better move, and of the worse."""


class Verdict(Protocol):
    """A judgement of one decision: the evaluator's, or the MDP player's."""

    @property
    def lines(self) -> list[Line]: ...
    @property
    def situation(self) -> Situation: ...
    @property
    def readings(self) -> Readings | None: ...
    def aim(self, line: Line) -> tuple[View, Record]: ...


def advice_from(view: View, judgement: Verdict, models: Models) -> Advice:
    readings = judgement.readings or Readings(view, view.unseen(), models)
    lines = sorted(judgement.lines, key=lambda line: -line.value)
    explainer = _Explainer(view, judgement, readings, lines)
    return Advice(
        unit=mark("draws") if judgement.situation.speed else mark("points"),
        options=tuple(map(explainer.option, lines)),
        rivals=tuple(rival_of(view, reading) for reading in readings.rivals),
        calibrated=models.calibrated and bool(readings.rivals),
    )


class _Explainer:
    def __init__(self, view: View, judgement: Verdict, readings: Readings, lines: list[Line]) -> None:
        self._view, self._judgement, self._readings, self._lines = view, judgement, readings, lines
        self._unseen = view.unseen()

    def option(self, line: Line) -> Option:
        view, action = self._view, line.action
        terms = tuple(Term(name, value) for name, value in line.terms.items() if value)
        if ends(view, action):
            shanten = -1 if isinstance(action, DeclareWin) else None
            return Option(
                action=action,
                value=line.value,
                terms=terms,
                reasons=(_ending(line),),
                shanten=shanten,
                figures=line.figures,
            )
        after = view_after(view, action, line.then)
        aim = None
        if line.aim >= 0:
            listed_for, found = self._judgement.aim(line)
            aim = aim_of(listed_for, after, found)
        shanten, useful = progress_of(after, self._unseen)
        kind = action.tile.kind if isinstance(action, Discard) else line.then
        rivals = range(len(self._readings.rivals) if kind is not None else 0)
        reasons = [
            *self._stance(line),
            *then_discard(line.then),
            self._progress(line, shanten, useful),
            *self._against_the_best(line),
            *([aim.sentence] if aim else []),
        ]
        return Option(
            action=action,
            value=line.value,
            terms=terms,
            reasons=tuple(reasons),
            shanten=shanten,
            useful=useful,
            figures=self._figures(line),
            split=aim.split if aim else None,
            dangers=tuple(danger_of(view, self._readings, rival, kind or 0) for rival in rivals),
        )

    def _stance(self, line: Line) -> list[str]:
        """Where safety decides the matter, that comes first."""
        best, sentences = self._lines[0], []
        if line.folds and line is best:
            sentences.append(tr("Folds: what this hand may win is less than pushing on would risk."))
        if line is best and term.NOW in line.terms:
            boldest = max(self._lines, key=lambda other: other.terms.get(term.WINNING, 0.0))
            if boldest.terms.get(term.NOW, 0.0) < line.terms[term.NOW] - self._judgement.situation.plain / 100:
                sentences.append(
                    tr(
                        "For the hand alone, {move} is better, but this is safer.",
                        move=action_named(self._view.rules, boldest.action),
                    )
                )
        if isinstance(line.action, Discard) and line.action.ready:
            sentences.append(tr("Declaring adds to the hand's worth, but warns the others and ends its defence."))
        if isinstance(line.action, Call) and term.KONG in line.terms:
            sentences.append(tr("The kong brings a replacement draw."))
        return sentences

    def _helping(self, line: Line) -> dict[Tile, int]:
        """The useful tiles. Where a complete hand may fail to win, only those toward a listed hand that does."""
        after, situation = view_after(self._view, line.action, line.then), self._judgement.situation
        shanten, useful = progress_of(after, self._unseen)
        declares = situation.record[0]["declares"] and not any(meld.is_claimed for meld in after.own_melds)
        if (declares or not after.rules.minimum) and line.missing in (0, shanten + 1):
            return useful
        return copies_of(line.useful, self._unseen)

    def _copies(self, line: Line) -> int:
        return sum(self._helping(line).values())

    def _progress(self, line: Line, shanten: int, useful: dict[Tile, int]) -> str:
        helping = self._helping(line)
        if not helping:
            return tr("{distance} in shape, but off every likely way to a win.", distance=distance(max(shanten, 0)))
        if line.missing <= shanten + 1 and (shanten <= 0 or sum(helping.values()) >= sum(useful.values())):
            return progress_sentence(shanten, helping)
        if line.missing <= shanten + 1:
            return tr_count(
                "Of the useful tiles, {count} leads toward a hand that can win: {tiles}.",
                "Of the useful tiles, {count} lead toward a hand that can win: {tiles}.",
                sum(helping.values()),
                tiles=format_tiles(helping),
            )
        return tr(
            "{distance} in shape, but {missing} tiles from a hand worth playing for; these lead there: {tiles}.",
            distance=distance(max(shanten, 0)),
            missing=line.missing,
            tiles=format_tiles(helping),
        )

    def _against_the_best(self, line: Line) -> list[str]:
        """The best line is set against the second, and every other against the best."""
        best = self._lines[0]
        other = best if line is not best else next(iter(self._lines[1:]), best)
        better, worse = (line, other) if line is best else (other, line)
        names = better.terms.keys() | worse.terms.keys()
        gaps = {name: better.terms.get(name, 0.0) - worse.terms.get(name, 0.0) for name in sorted(names)}
        name = max(gaps, key=gaps.__getitem__, default=term.HABIT)
        if line is other or ends(self._view, other.action):
            return []
        if name == term.HABIT or better.value - worse.value <= 0.01 * abs(better.value):
            return [tr("Much the same as {move}.", move=action_named(self._view.rules, other.action))]
        move, why = action_named(self._view.rules, other.action), self._why(name, better, worse, line)
        return [
            tr("Ahead of {move}: {why}.", move=move, why=why)
            if line is best
            else tr("Behind {move}: {why}.", move=move, why=why)
        ]

    def _why(self, name: str, better: Line, worse: Line, line: Line) -> str:
        ahead = line is better
        mine, theirs = (better, worse) if ahead else (worse, better)
        if name == term.NOW:
            return tr("safer now") if ahead else tr("riskier now")
        if name == term.LATER:
            return tr("safer in the turns to come") if ahead else tr("riskier in the turns to come")
        if name in (term.WINNING, term.RIVALS_WIN, term.DRAWS):
            if name == term.WINNING and better.chance <= worse.chance * 1.02 and worse.chance:
                return tr(
                    "a win is worth about {worth:,.0f} against {other_worth:,.0f}",
                    worth=_worth(mine),
                    other_worth=_worth(theirs),
                )
            if better.missing and (better.missing < worse.missing or not worse.missing):
                return tr("nearer to a win") if ahead else tr("further from a win")
            if self._copies(better) > self._copies(worse):
                return tr(
                    "{copies} useful tiles against {other_copies}",
                    copies=self._copies(mine),
                    other_copies=self._copies(theirs),
                )
            return tr("better shapes to come") if ahead else tr("poorer shapes to come")
        return tr(_OTHER_CAUSES[name][not ahead])

    def _figures(self, line: Line) -> tuple[Figure, ...]:
        figures = [Figure(mark("Tiles to a win"), line.missing, mark("tiles"))] if line.missing else []
        if line.chance and not line.figures:
            figures += [
                Figure(mark("Chance to win"), line.chance, "chance"),
                Figure(mark("Likely value"), _worth(line), "points"),
            ]
        return (*figures, *line.figures)


def _worth(line: Line) -> float:
    return line.terms.get(term.WINNING, 0.0) / max(line.chance, 1e-9)


def _ending(line: Line) -> str:
    if isinstance(line.action, DeclareWin):
        return tr("Takes the win.")
    return (
        tr("Calls the hand off: nobody gains or loses.") if isinstance(line.action, Abort) else tr("Lets the win go.")
    )
