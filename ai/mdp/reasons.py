"""What the MDP player adds to the evaluator's sentences: how the hand may end, and pushing against folding."""

from msgspec.structs import replace

from ai.evaluator import judgement as term
from ai.evaluator.judgement import Line
from ai.mdp.judgement import CHANCES, FOLDING, Judgement
from game.engine.advice import Advice, Option
from game.language import tr
from game.words.advice import percent


def with_push_or_fold(advice: Advice, judgement: Judgement, *, for_place: bool) -> Advice:
    """`for_place` says that the rules pay for places, so that a win is not worth just what it pays."""
    lines = {line.action: line for line in judgement.lines}
    folding = max(
        (figure.value for line in lines.values() for figure in line.figures if figure.name == FOLDING), default=None
    )
    pushing = max((line.value for line in lines.values() if line.chance and not line.folds), default=None)
    options = []
    for option in advice.options:
        line, sentences = lines[option.action], _endings(option)
        if judgement.threatened and folding is not None and term.NOW in line.terms:
            sentences = _against_the_other_way(line, folding, pushing) + sentences
        if for_place and line.chance:
            sentences.append(tr("Values count your place in the match, so they differ from the points paid."))
        options.append(replace(option, reasons=(*option.reasons, *sentences)))
    return replace(advice, options=tuple(options))


def _against_the_other_way(line: Line, folding: float, pushing: float | None) -> list[str]:
    value = line.value
    if not line.folds:
        return [
            tr("Pushing on is worth {value:+,.0f}, and the best fold {folding:+,.0f}.", value=value, folding=folding)
        ]
    if pushing is None:
        return []
    return [tr("Folding is worth {value:+,.0f}, and the best push {pushing:+,.0f}.", value=value, pushing=pushing)]


def _endings(option: Option) -> list[str]:
    figures = {figure.name: figure.value for figure in option.figures}
    if FOLDING not in figures:
        return []
    wins, loses, drawn, other = (percent(figures.get(name, 0.0)) for name in CHANCES)
    return [
        tr(
            "Ends in a win {wins}, a deal-in {loses}, a draw {drawn}, another's win {other}.",
            wins=wins,
            loses=loses,
            drawn=drawn,
            other=other,
        )
    ]
