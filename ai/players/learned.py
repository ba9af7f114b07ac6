"""`learned`: a trained network scores every legal move. It needs no torch."""

from collections.abc import Sequence

from ai.evaluator.aims import aim_of, progress_of, view_after
from ai.evaluator.judgement import ends
from ai.learned.features import position_of
from ai.learned.models import read_model
from ai.learned.network import chances, scores
from ai.learned.prospects import Outcome, Prospects
from ai.learned.shelf import model_path
from ai.players.bot import Bot, best_first
from game.engine.actions import Action
from game.engine.advice import Advice, Figure, Option, Term
from game.engine.view import View
from game.language import mark, tr
from game.notation import parse_tiles
from game.rulebook.loader import load_rules
from game.rulebook.schema import Rules
from game.tiles import format_tiles, tiles_in
from game.words.advice import then_discard

UNIT = mark("percent")


class Learned(Bot):
    """`model` is a file, in place of the one that goes with the rules."""

    def __init__(self, rules: Rules, seed: int = 0, seat: int = 0, *, epsilon: float = 0.0, model: str = "") -> None:
        super().__init__(rules, seed, seat, epsilon=epsilon)
        self._weights = read_model(model_path(rules, model)).weights

    def best(self, view: View, legal: Sequence[Action]) -> Action:
        return legal[int(scores(self._weights, position_of(view, legal)).argmax())]

    def advise(self, view: View, legal: Sequence[Action]) -> Advice:
        if not legal:
            return Advice(unit=UNIT, options=())
        ahead = Prospects(view, legal)
        shares = chances(scores(self._weights, position_of(view, legal, ahead))).tolist()
        judged = zip(legal, shares, ahead.outcomes, strict=True)
        return Advice(unit=UNIT, options=best_first(_explained(view, ahead, *each) for each in judged))

    @classmethod
    def warm_up(cls) -> None:
        """It needs no model."""
        Prospects(View(rules=load_rules("riichi"), hand=parse_tiles("23478m4569p1234s"), left=60), ())


def _explained(view: View, ahead: Prospects, action: Action, share: float, outcome: Outcome) -> Option:
    """The network gives no reasons of its own, so these say what it was shown."""
    value, terms = 100 * share, (Term(mark("The network's preference"), 100 * share),)
    reasons = [_preference(share)]
    if ends(view, action):
        return Option(action=action, value=value, terms=terms, reasons=tuple(reasons))
    after, unseen = view_after(view, action, outcome.then), view.unseen()
    reasons += then_discard(outcome.then)
    aim = aim_of(view, after, ahead.listed.hands[outcome.aim]) if outcome.aim >= 0 else None
    figures: tuple[Figure, ...] = ()
    if outcome.missing:
        helping = tiles_in(outcome.useful)
        tiles = format_tiles(helping)
        reasons.append(tr("It sees that the nearest hands that may win lack some of {tiles}.", tiles=tiles))
        copies = sum(unseen[tile] for tile in helping)
        figures = Figure(mark("Tiles to a legal win"), outcome.missing), Figure(mark("Unseen tiles toward one"), copies)
    shanten, useful = progress_of(after, unseen)
    return Option(
        action=action,
        value=value,
        terms=terms,
        reasons=(*reasons, *([aim.sentence] if aim else ())),
        shanten=shanten,
        useful=useful,
        figures=figures,
        split=aim.split if aim else None,
    )


def _preference(share: float) -> str:
    if share < 0.005:
        return tr("The network all but rules this out.")
    return tr("The network gives this {share:.0%} of its preference.", share=share)
